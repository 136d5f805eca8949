//! The networks that annealing starts from.

use super::product::{self, Chain};
use super::{BitMatrix, Network, Problem, Spend, Stream};
use super::{anneal, boyar_peralta, butterflies, invert, paar};

/// The warmth for the factors of a product, and for the inverse.
const WARMTH: u64 = 100;
/// Networks for the inverse that are turned round, of which the smallest result is kept.
const INVERSIONS: u64 = 8;

/// A way to build a network.
pub(super) enum Start {
    Paar,
    BoyarPeralta,
    Product(Chain),
    /// From a network for this matrix, the inverse.
    Inverse(Network),
}

/// The ways worth trying, the most promising first, and the steps spent on choosing them,
/// which are at most `budget`. `first` is Paar's network.
pub(super) fn choose(
    problem: &Problem,
    first: &Network,
    budget: u64,
    seed: u64,
    spend: Spend,
) -> (Vec<Start>, u64) {
    let (matrix, random) = (problem.matrix, &mut Stream::new(seed, "starts", 0));
    let (inverse, inverting) = lighter_inverse(matrix, budget / 2, random);
    let butterflies =
        butterflies::products(matrix, problem.cell_bits, Stream::new(seed, "starts", 1));
    let steps_per_try = butterflies::steps(matrix);
    let (chains, factoring) = product::best(
        (problem.products)()
            .into_iter()
            .map(Some)
            .chain(butterflies)
            .inspect(|_| spend(steps_per_try)),
        steps_per_try,
        first,
        problem.max_depth,
        budget - inverting,
        random,
    );
    let mut products = chains.into_iter().map(Start::Product);
    let starts = [Start::Paar]
        .into_iter()
        .chain(products.next())
        .chain(inverse.map(Start::Inverse))
        .chain([Start::BoyarPeralta])
        .chain(products);
    (starts.collect(), inverting + factoring)
}

/// Paar's network for the inverse, if that has fewer ones, and the steps spent.
fn lighter_inverse(matrix: &BitMatrix, budget: u64, random: &mut Stream) -> (Option<Network>, u64) {
    let width = matrix.width() as u64;
    let inverting = width * width * (1 + width / 512);
    if inverting + paar::steps(matrix) > budget {
        return (None, 0);
    }
    let ones = |matrix: &BitMatrix| matrix.weights().sum::<u64>();
    match matrix.inverse().filter(|it| ones(it) < ones(matrix)) {
        Some(inverse) => {
            let steps = (inverting + paar::steps(&inverse)).min(budget);
            (Some(paar::paar(&inverse, None, random)), steps)
        }
        None => (None, inverting),
    }
}

impl Start {
    /// A network, which may be too deep, and the steps it took, which are about `budget`
    /// at most. `None` if there is none within that.
    pub(super) fn build(
        &self,
        problem: &Problem,
        budget: u64,
        random: &mut Stream,
        spend: Spend,
    ) -> Option<(Network, u64)> {
        let (matrix, max_depth) = (problem.matrix, problem.max_depth);
        match self {
            Self::Paar => {
                let steps = paar::steps(matrix);
                (steps <= budget).then(|| (paar::paar(matrix, max_depth, random), steps))
            }
            Self::BoyarPeralta => {
                let (sums, steps) = boyar_peralta::plan(matrix, budget)?;
                Some((
                    boyar_peralta::boyar_peralta(matrix, max_depth, sums, random),
                    steps,
                ))
            }
            Self::Product(chain) => Some((chain.annealed(WARMTH, budget, random, spend), budget)),
            Self::Inverse(network) => {
                let (mut network, steps) = (network.clone(), budget / (2 * INVERSIONS));
                let inverted = (0..INVERSIONS).filter_map(|_| {
                    network = anneal::anneal(network.clone(), None, WARMTH, steps, random, spend);
                    invert::inverted(&network, steps, random)
                });
                Some((inverted.min_by_key(Network::cost)?, budget))
            }
        }
    }
}
