//! A large binary layer that is a matrix over a field in other bases of its cells is analysed as that matrix.
//!
//! The fast implementation finds the form in the bits, whatever kind the spec has, and the reference verifies it.

use skewmds_fast::{Diffusion, Mds};
use skewmds_reference::{BitMatrix, Field, Matrix, Ring};
use skewmds_spec::{Construction, Spec};

use super::{CheckOptions, agreed, over_field};
use crate::error::Result;

#[derive(Clone, Copy, Debug)]
pub(super) struct FieldForm {
    pub(super) degree: u32,
    /// Whether the reference confirmed the verdicts over the field too.
    pub(super) is_confirmed: bool,
}

/// The verdicts over cells of n bits, if the layer has such a form and that decides the MDS property.
pub(super) fn analyse(
    fast: &skewmds_fast::bits::BitMatrix,
    matrix: &BitMatrix,
    n: usize,
    options: &CheckOptions,
    progress: &(dyn Fn(u64, u64) + Sync),
) -> Result<Option<(Diffusion, FieldForm)>> {
    let fits = fast.width() / n <= Matrix::MAX_SIZE;
    let Some(form) = fits.then(|| fast.field_form(n)).flatten() else {
        return Ok(None);
    };
    let degree = form.field.degree();
    let ring = Ring::new(&Field::with_degree(degree, form.field.tail())?, 0, 0)?;
    let rows = form.rows.clone();
    let spec = Spec::new("field-form", &ring, Construction::Explicit { rows })?;
    let generator = BitMatrix::from_fn(n, |i, j| form.generator.rows()[i][j]);
    let holds = matrix.has_field_form(spec.matrix(), &generator);
    agreed("the form over a field", holds, true)?;

    let report = over_field::check(&spec.clone().into(), &spec, options, progress)?;
    let found = FieldForm {
        degree,
        is_confirmed: report.is_confirmed_by_reference(),
    };
    let is_decided = *report.diffusion.mds() != Mds::Undecided;
    Ok(is_decided.then(|| (form.carry(&report.diffusion), found)))
}

#[cfg(test)]
mod tests {
    use skewmds_fast::bits::BitMatrix as FastBitMatrix;
    use skewmds_support::stream::Stream;

    use super::*;
    use crate::check::binary::is_witnessed;

    /// A random 3×3 matrix with no zero on `copies` elements in each cell, and a random basis for each input and output.
    fn disguised(field: &Field, copies: u32, random: &mut Stream) -> FastBitMatrix {
        let (degree, n) = (field.degree(), (field.degree() * copies) as usize);
        let mut unit = |_| 1 + random.below(field.mask() as usize) as u128;
        let entries: Vec<u128> = (0..9).map(&mut unit).collect();
        let matrices = std::iter::repeat_with(|| random.bits(n * n))
            .map(|bits| BitMatrix::from_fn(n, |i, j| bits[i * n + j]));
        let bases: Vec<_> = matrices.filter_map(|it| it.inverse()).take(6).collect();
        FastBitMatrix::of_map(3, n, |j, a| {
            let a = bases[j].apply_to_cells(&[a])[0];
            let times = |c| {
                let parts = (0..copies).map(|copy| copy * degree);
                parts
                    .map(|at| field.mul(c, a >> at & field.mask()) << at)
                    .sum()
            };
            let output = |i: usize| bases[3 + i].apply_to_cells(&[times(entries[3 * i + j])])[0];
            (0..3).map(output).collect()
        })
    }

    fn plain(fast: &FastBitMatrix) -> BitMatrix {
        BitMatrix::from_fn(fast.width(), |i, j| fast.rows()[i][j])
    }

    fn analysed(fast: &FastBitMatrix, matrix: &BitMatrix) -> Result<Option<Diffusion>> {
        let found = analyse(
            fast,
            matrix,
            fast.width() / 3,
            &Default::default(),
            &|_, _| {},
        )?;
        Ok(found.map(|it| it.0))
    }

    #[test]
    fn the_form_is_found_and_gives_the_verdicts_of_the_bits() {
        let (random, mut verdicts) = (&mut Stream::new(0, "field form", 0), [0; 2]);
        for case in 0..120 {
            let field = Field::new([0x3, 0x7, 0xb, 0x13, 0x43][case % 5]).unwrap();
            let fast = disguised(&field, 1 + case as u32 % 3, random);
            let (matrix, n) = (plain(&fast), fast.width() / 3);
            let found = analysed(&fast, &matrix).unwrap().unwrap();
            let is_mds = *found.mds() == Mds::Yes;
            assert_eq!(is_mds, matrix.is_mds(n), "case {case}");
            verdicts[usize::from(is_mds)] += 1;
            for (side, branch) in [
                (matrix.transpose(), found.linear()),
                (matrix, found.differential()),
            ] {
                assert!(is_witnessed(&side, branch), "case {case}");
                assert!(
                    !side.has_pair_within(n, branch.at_most() - 1),
                    "case {case}"
                );
            }
        }
        assert!(verdicts.iter().all(|&count| count >= 20), "{verdicts:?}");
    }

    #[test]
    fn any_one_wrong_bit_ends_the_form() {
        let random = &mut Stream::new(1, "field form", 0);
        let fast = disguised(&Field::new(0x13).unwrap(), 1, random);
        for (i, j) in (0..12).flat_map(|i| (0..12).map(move |j| (i, j))) {
            let mut rows = fast.rows().to_vec();
            rows[i].toggle(j);
            let wrong = FastBitMatrix::from_rows(rows);
            assert!(analysed(&wrong, &plain(&wrong)).unwrap().is_none());
            let refusal = analysed(&fast, &plain(&wrong)).unwrap_err();
            assert!(matches!(refusal, crate::Error::Disagreement(_)));
        }
    }

    /// Over GF(4) the matrix is MDS. With A = 0 or A = I the same polynomials give bits that are not.
    #[test]
    fn the_reference_wants_the_modulus_and_invertible_blocks() {
        let matrix = Matrix::new(&Field::new(0x7).unwrap(), &[[1, 1], [1, 2]]).unwrap();
        let holds = |a: [[u8; 2]; 2], lower_left: bool| {
            let bits = BitMatrix::from_fn(4, |i, j| match (i / 2, j / 2) {
                (0, _) => i == j % 2,
                (_, 0) => lower_left && i % 2 == j,
                _ => lower_left && a[i % 2][j % 2] == 1,
            });
            bits.has_field_form(&matrix, &BitMatrix::from_fn(2, |i, j| a[i][j] == 1))
        };
        assert!(holds([[0, 1], [1, 1]], true));
        assert!(!holds([[0, 1], [1, 1]], false));
        assert!(!holds([[1, 0], [0, 1]], true));
        assert!(!holds([[0, 0], [0, 0]], true));
    }
}
