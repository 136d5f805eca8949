//! A layer or its inverse in both implementations.

mod in_place;

use std::borrow::Cow;
use std::sync::OnceLock;

use skewmds_fast::bits::{BitMatrix as FastBitMatrix, ByteTables};
use skewmds_reference::{BitMatrix, Matrix};

use super::{Definition, Layer};
use crate::Error;

/// M or M⁻¹, found equal in both implementations, on the words of a layer.
#[derive(Clone, Debug)]
pub struct Map {
    layer: Layer,
    twins: Twins,
    /// For a column with a byte for each cell, and for a word as a number, once they are needed.
    column_tables: OnceLock<Result<ByteTables, Error>>,
    number_tables: OnceLock<Result<ByteTables, Error>>,
}

#[derive(Clone, Debug)]
enum Twins {
    Field(Matrix, skewmds_fast::Matrix),
    Binary(BitMatrix, FastBitMatrix),
}

/// A matrix over a field as one over GF(2), by the reference's products.
pub fn bits_of(matrix: &Matrix) -> FastBitMatrix {
    let field = matrix.field();
    FastBitMatrix::of_map(matrix.size(), field.degree() as usize, |column, a| {
        let rows = matrix.rows().iter();
        rows.map(|row| field.mul(row[column], a)).collect()
    })
}

fn agreed(reference: BitMatrix, fast: FastBitMatrix, about: &str) -> Result<Twins, Error> {
    let width = reference.width();
    let agrees = |j| (0..width).all(|i| reference.entry(i, j) == fast.rows()[i][j]);
    if !(0..width).all(agrees) {
        return Err(Error::disagreement(about));
    }
    Ok(Twins::Binary(reference, fast))
}

impl Layer {
    /// M.
    pub fn map(&self) -> Result<Map, Error> {
        Ok(self.with_twins(match &*self.definition {
            Definition::Field(spec) => Twins::Field(spec.matrix().clone(), spec.fast_matrix()?),
            Definition::Binary(binary) => {
                agreed(binary.matrix().clone(), binary.fast_matrix(), "the matrix")?
            }
        }))
    }

    /// M⁻¹, or `None` if both implementations find M singular.
    pub fn inverse_map(&self) -> Result<Option<Map>, Error> {
        let twins = match &*self.definition {
            Definition::Field(spec) => spec
                .confirmed_inverse()?
                .map(|(reference, fast)| Twins::Field(reference, fast)),
            Definition::Binary(binary) => {
                match (binary.matrix().inverse(), binary.fast_matrix().inverse()) {
                    (Some(reference), Some(fast)) => {
                        Some(agreed(reference, fast, "the inverse matrix")?)
                    }
                    (None, None) => None,
                    _ => return Err(Error::disagreement("the inverse matrix")),
                }
            }
        };
        Ok(twins.map(|twins| self.with_twins(twins)))
    }

    /// M⁻¹ if `inverse`, and else M. It is an error if there is none.
    pub fn directed_map(&self, inverse: bool) -> Result<Map, Error> {
        if !inverse {
            return self.map();
        }
        Ok(self
            .inverse_map()?
            .ok_or(skewmds_reference::Error::Singular)?)
    }

    fn with_twins(&self, twins: Twins) -> Map {
        Map {
            layer: self.clone(),
            twins,
            column_tables: OnceLock::new(),
            number_tables: OnceLock::new(),
        }
    }
}

impl Map {
    pub fn layer(&self) -> &Layer {
        &self.layer
    }

    /// The matrix over the layer's field, if it has one.
    pub fn matrix(&self) -> Option<&Matrix> {
        match &self.twins {
            Twins::Field(matrix, _) => Some(matrix),
            Twins::Binary(..) => None,
        }
    }

    /// The map on one column as a packed matrix over GF(2).
    pub fn column_bits(&self) -> Cow<'_, FastBitMatrix> {
        match &self.twins {
            Twins::Field(matrix, _) => Cow::Owned(bits_of(matrix)),
            Twins::Binary(_, fast) => Cow::Borrowed(fast),
        }
    }

    /// The same for a whole word.
    pub fn word_bits(&self) -> FastBitMatrix {
        let (layer, bits) = (&self.layer, self.column_bits());
        FastBitMatrix::of_map(layer.cells(), layer.cell_bits() as usize, |j, a| {
            let mut word = vec![0; layer.cells()];
            word[j] = a;
            self.each_column(&word, |x| Some(bits.apply_to_cells(x)))
                .unwrap_or_default()
        })
    }

    /// The image of a word, by the reference, confirmed by the fast implementation.
    pub fn apply(&self, x: &[u128]) -> Result<Vec<u128>, Error> {
        if x.len() != self.layer.cells() {
            return Err(Error::new(format!(
                "a word has {} cells, not {}",
                self.layer.cells(),
                x.len()
            )));
        }
        self.check(x)?;
        let y = self.each_column(x, |x| self.confirmed(x));
        y.ok_or_else(|| Error::disagreement(format!("the image of {x:x?}")))
    }

    /// The image of one column, if both implementations give it.
    fn confirmed(&self, x: &[u128]) -> Option<Vec<u128>> {
        match &self.twins {
            Twins::Field(reference, fast) => reference
                .apply(x)
                .ok()
                .filter(|y| fast.apply(x).as_ref() == Ok(y)),
            Twins::Binary(reference, fast) => {
                Some(reference.apply_to_cells(x)).filter(|y| fast.apply_to_cells(x) == *y)
            }
        }
    }

    fn check<T: Copy + Into<u128>>(&self, cells: &[T]) -> Result<(), Error> {
        let mask = self.layer.cell_mask();
        match cells.iter().position(|&a| a.into() > mask) {
            None => Ok(()),
            Some(j) => Err(Error::new(format!(
                "cell {j} is {:#x}, which has more than {} bits",
                cells[j].into(),
                self.layer.cell_bits()
            ))),
        }
    }

    fn each_column(
        &self,
        x: &[u128],
        map: impl Fn(&[u128]) -> Option<Vec<u128>>,
    ) -> Option<Vec<u128>> {
        let layer = &self.layer;
        if layer.columns() == 1 {
            return map(x);
        }
        let mut y = vec![0; x.len()];
        for column in 0..layer.columns() {
            let cells = (0..layer.size()).map(|row| layer.cell(column, row));
            let input: Vec<u128> = cells.clone().map(|cell| x[cell]).collect();
            // Most columns of a structured vector are zero, and so are their images.
            if input.iter().any(|&a| a != 0) {
                cells.zip(map(&input)?).for_each(|(cell, a)| y[cell] = a);
            }
        }
        Some(y)
    }
}

/// A cell in the caller's integer type.
pub fn narrow<T: TryFrom<u128>>(value: u128) -> Result<T, Error> {
    T::try_from(value).map_err(|_| {
        Error::new(format!(
            "the type {} cannot hold the element {value:#x}",
            std::any::type_name::<T>()
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_fast_implementation_stops_the_answer() {
        let [aes, anubis] = ["aes", "anubis"].map(|name| crate::Spec::builtin(name).unwrap());
        let plain = BitMatrix::from_fn(32, |i, j| i == j);
        assert!(agreed(plain.clone(), bits_of(aes.matrix()), "it").is_err());
        for twins in [
            Twins::Field(aes.matrix().clone(), anubis.fast_matrix().unwrap()),
            Twins::Binary(plain, bits_of(aes.matrix())),
        ] {
            let map = Layer::from(aes.clone()).with_twins(twins);
            for result in [
                map.apply(&[1, 2, 3, 4]).map(drop),
                map.apply_in_place(&mut [1u8, 2, 3, 4]),
                map.apply_to_numbers(&mut [1u32]),
            ] {
                assert!(result.unwrap_err().is_disagreement());
            }
        }
    }
}
