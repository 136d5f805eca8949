//! `check --confirm`: the reference's plain enumeration, at sizes where it takes long.
//!
//! A branch number is above w if no x ≠ 0 and its image have all their cells other than zero
//! within w places. For w = m these choices of places are the minors, and that says MDS.

use rayon::prelude::*;
use skewmds_reference::supports;

use super::{CheckReport, agreed};
use crate::Error;
use crate::error::Result;

/// The most submatrices: those of a 21×21 matrix, which take weeks.
const LIMIT: f64 = (1u64 << 40) as f64;
/// Progress is reported after this many.
const BATCH: usize = 1 << 12;

/// Fails unless the reference finds both lower bounds on the branch numbers true. It has checked the witnesses.
pub(super) fn confirm(report: &CheckReport, progress: &dyn Fn(u64, u64)) -> Result<()> {
    let (layer, m) = (&report.layer, report.layer.size());
    let mut weights = vec![report.diffusion.differential().at_least() - 1];
    // The minors of Mᵀ are those of M.
    if report.mds() != Some(true) {
        weights.push(report.diffusion.linear().at_least() - 1);
    }
    let choices = |&weight: &usize| -> f64 {
        let ratios = (0..weight).map(|i| (2 * m - i) as f64 / (i + 1) as f64);
        ratios.product::<f64>().round()
    };
    let total: f64 = weights.iter().map(choices).sum();
    if total > LIMIT {
        return Err(Error::limit(format!(
            "the reference would have to examine {total:.1e} submatrices, and the limit is {LIMIT:.1e}"
        )));
    }

    let n = layer.cell_bits() as usize;
    let over_field = (layer.spec()).map(|it| [it.matrix().clone(), it.matrix().transpose()]);
    let over_bits = (layer.binary()).map(|it| [it.matrix().clone(), it.matrix().transpose()]);
    let mut done = 0;
    for (side, weight) in weights.into_iter().enumerate() {
        let has_pair = |(inputs, zeros): &(Vec<usize>, Vec<usize>)| match (&over_field, &over_bits)
        {
            (Some(sides), _) => sides[side].input_with_zeros(inputs, zeros).is_some(),
            (_, Some(sides)) => sides[side].input_with_zeros(n, inputs, zeros).is_some(),
            _ => unreachable!("a layer is over a field or binary"),
        };
        let mut supports = supports(m, weight).peekable();
        while supports.peek().is_some() {
            let batch: Vec<_> = supports.by_ref().take(BATCH).collect();
            agreed("the branch number", batch.par_iter().any(has_pair), false)?;
            done += batch.len() as u64;
            progress(done, total as u64);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::ops::ControlFlow;

    use crate::check::CheckOptions;
    use crate::{Error, Layer, Watcher};

    #[test]
    fn every_minor_is_examined() {
        let report = Layer::builtin("aes").unwrap().check().unwrap();
        let last = Cell::new((0, 0));
        super::confirm(&report, &|done, total| last.set((done, total))).unwrap();
        assert_eq!(last.get(), (70, 70));
    }

    #[test]
    fn a_layer_that_was_decided_by_its_field_form_is_enumerated_too() {
        let rows = Layer::builtin("whirlpool").unwrap();
        let rows = rows.spec().unwrap().matrix().rows();
        let wide = Layer::from_rows(0x1002b, rows).unwrap();
        let bits = wide.map(false).unwrap().column_bits();
        let row = |i: usize| Vec::from_iter((0..128).map(|j| bits.rows()[i][j]));
        let layer = Layer::from_bits(&Vec::from_iter((0..128).map(row)), 16).unwrap();
        let watcher = Watcher::new(|progress| match progress.stage {
            "confirming by the reference" => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        });
        let options = CheckOptions {
            confirm: true,
            ..Default::default()
        };
        let report = layer.with_watcher(watcher).check_with(&options);
        assert!(matches!(report, Err(Error::Cancelled)));
    }

    #[test]
    fn the_analysis_of_a_better_matrix_is_not_confirmed() {
        let load = |name| Layer::builtin(name).unwrap();
        // The last is worse only in its linear branch number.
        let rows = |rows: [[u128; 3]; 3]| Layer::from_rows(0x13, &rows).unwrap();
        for (better, worse) in [
            (load("whirlpool"), load("whirlpool-0")),
            (load("sm4"), load("midori")),
            (load("midori"), load("skinny")),
            (
                rows([[1, 1, 0], [0, 1, 1], [2, 0, 1]]),
                rows([[1, 0, 0], [1, 1, 2], [0, 2, 1]]),
            ),
        ] {
            let mut report = better.check().unwrap();
            super::confirm(&report, &|_, _| {}).unwrap();
            report.layer = worse.model;
            let result = super::confirm(&report, &|_, _| {});
            assert!(matches!(result, Err(Error::Disagreement(_))), "{result:?}");
        }
    }
}
