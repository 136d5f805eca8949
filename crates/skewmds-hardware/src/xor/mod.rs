//! Small XOR networks for a bit matrix.
//!
//! Paar's heuristic gives a first network. The effort then goes to a race among
//! annealing runs from several starts. Work is counted in steps, never in time, so that
//! every machine finds the same network.

mod anneal;
mod bounds;
mod boyar_peralta;
mod butterflies;
mod depth_budget;
mod graph;
mod invert;
mod network;
mod paar;
mod product;
mod race;
mod repair;
mod starts;
mod tables;
mod walk;

pub(crate) use bounds::least_depth;
use bounds::{least_gates, terms};
use depth_budget::DepthBudget;
pub(crate) use network::{Network, Signal, chain_computes};
use product::Product;
pub(crate) use skewmds_fast::bits::BitMatrix;
use skewmds_support::stream::Stream;

use crate::{Error, Options};

/// Takes the work begun, and all the work.
pub(crate) type Progress<'a> = &'a (dyn Fn(u64, u64) + Sync);

/// Takes the steps just spent. It is called often, since a job can be cancelled only there.
type Spend<'a> = &'a (dyn Fn(u64) + Sync);

/// Paar's heuristic may take this many steps at any effort.
const FREE_STEPS: u64 = 60_000_000;

/// What a network is wanted for.
struct Problem<'a> {
    matrix: &'a BitMatrix,
    cell_bits: usize,
    products: &'a (dyn Fn() -> Vec<Product> + Sync),
    max_depth: Option<u32>,
}

/// A network for `matrix`, checked against it. The matrix acts on cells of `cell_bits`
/// bits, and `products` gives ways to factor it that its bits do not show.
pub(crate) fn synthesise(
    matrix: &BitMatrix,
    cell_bits: usize,
    products: &(dyn Fn() -> Vec<Product> + Sync),
    options: &Options,
    progress: Progress,
) -> Result<Network, Error> {
    options.allow_depth(least_depth(matrix))?;
    let problem = Problem {
        matrix,
        cell_bits,
        products,
        max_depth: options.max_depth,
    };
    let network = search(&problem, options, progress);
    if network.is_within(options.max_depth) && network.computes(matrix) {
        Ok(network)
    } else {
        Err(Error::WrongCircuit)
    }
}

fn search(problem: &Problem, options: &Options, progress: Progress) -> Network {
    let (matrix, max_depth) = (problem.matrix, problem.max_depth);
    if paar::steps(matrix) > options.steps().max(FREE_STEPS) {
        return tables::tables(matrix, max_depth);
    }
    let random = &mut Stream::new(options.seed, "", u64::MAX);
    let first = paar::paar(matrix, max_depth, random);
    let budget = options.steps().saturating_sub(paar::steps(matrix));
    if budget == 0 || first.cost() == (least_gates(matrix), least_depth(matrix)) {
        return first;
    }
    race::race(problem, first, budget, options.seed, progress)
}

/// A random 64-bit tag for each input. The XOR of their tags stands for a sum
/// of inputs, at any width. Two sums share a tag with chance 2^−64, and the
/// final check of the network would catch the result.
fn tags(inputs: usize, random: &mut Stream) -> Vec<u64> {
    (0..inputs).map(|_| random.next_u64()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A matrix whose bits are set with chance `eighths`/8.
    pub(super) fn random_matrix(width: usize, eighths: usize, random: &mut Stream) -> BitMatrix {
        let mut bit = |_| u128::from(random.below(8) < eighths);
        let columns: Vec<Vec<_>> = (0..width)
            .map(|_| (0..width).map(&mut bit).collect())
            .collect();
        BitMatrix::of_map(width, 1, |column, _| columns[column].clone())
    }

    #[test]
    fn each_heuristic_computes_the_matrix_within_the_depth_limit() {
        let random = &mut Stream::new(1, "", 0);
        for case in 0..300 {
            let matrix = random_matrix(1 + case % 19, case % 9, random);
            let limit = [None, Some(0), Some(1), Some(100)][case % 4];
            let limit = limit.map(|slack| least_depth(&matrix) + slack);
            for start in [
                tables::tables(&matrix, limit),
                paar::paar(&matrix, limit, random),
                boyar_peralta::boyar_peralta(&matrix, limit, 1 + case % 12, random),
            ] {
                let annealed = anneal::anneal(start.clone(), limit, 200, 40_000, random, &drop);
                assert!(annealed.cost() <= start.cost(), "case {case}");
                for network in [start, annealed] {
                    assert!(network.computes(&matrix), "case {case}");
                    assert!(network.depth() <= limit.unwrap_or(u32::MAX), "case {case}");
                    assert_eq!(network, network.pruned(), "case {case}");
                }
            }
        }
    }

    /// The matrices are sparse and dense, and some have zero rows and columns.
    #[test]
    fn a_transposed_inverted_or_repaired_network_computes_its_matrix() {
        let random = &mut Stream::new(4, "", 0);
        let (mut invertible, mut too_deep) = (0, 0);
        for case in 0..200 {
            let matrix = random_matrix(1 + case % 19, case % 9, random);
            let network = boyar_peralta::boyar_peralta(&matrix, None, 2, random);
            assert!(
                network.transposed().computes(&matrix.transpose()),
                "case {case}"
            );

            match (
                invert::inverted(&network, u64::MAX, random),
                matrix.inverse(),
            ) {
                (Some(inverted), Some(inverse)) => {
                    assert!(inverted.computes(&inverse), "case {case}");
                    invertible += 1;
                }
                (inverted, inverse) => assert_eq!((inverted, inverse), (None, None)),
            }

            let least = least_depth(&matrix);
            let (repaired, _) = repair::repaired(&network, least, u64::MAX, random).unwrap();
            assert!(repaired.computes(&matrix), "case {case}");
            assert_eq!(repaired.depth(), least, "case {case}");
            if network.depth() > least {
                assert_eq!(repair::repaired(&network, least, 0, random), None);
                too_deep += 1;
            }
        }
        assert!(invertible > 10 && too_deep > 10, "{invertible} {too_deep}");
    }

    #[test]
    fn strips_may_straddle_words() {
        let matrix = random_matrix(200, 4, &mut Stream::new(2, "", 0));
        for limit in [None, Some(least_depth(&matrix))] {
            let network = tables::tables(&matrix, limit);
            assert!(network.computes(&matrix));
            assert!(network.depth() <= limit.unwrap_or(u32::MAX));
        }
    }

    /// Boyar and Peralta's example: 4 gates with cancellation, 5 without.
    #[test]
    fn boyar_peralta_lets_inputs_cancel() {
        let rows = [0b0011, 0b0111, 0b1111, 0b1110];
        let matrix = BitMatrix::of_map(4, 1, |j, _| rows.iter().map(|row| row >> j & 1).collect());
        let random = &mut Stream::new(3, "", 0);
        assert_eq!(paar::paar(&matrix, None, random).gates().len(), 5);
        let network = boyar_peralta::boyar_peralta(&matrix, None, 12, random);
        assert_eq!(network.gates().len(), 4);
    }
}
