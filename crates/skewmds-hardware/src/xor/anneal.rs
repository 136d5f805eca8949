//! Simulated annealing on a finished network.
//!
//! The [`Walk`] goes in stages, by turns on the network and on its transpose. The two
//! have as many gates, but one move on either changes many signals of the other.
//!
//! Under a depth limit, the price of a level rises while the network is too deep and
//! falls while it is not. A network that stays too deep at the top price is repaired.

use super::graph::{Graph, Limit};
use super::repair::repaired;
use super::walk::{BIT, Prices, Walk, log2};
use super::{Network, Spend, Stream};

/// A stage is about this many times the work of building its graph.
const BUILDS_PER_STAGE: u64 = 12;
/// The price of a level at first, and the most that it rises to.
const FIRST_LEVEL_PRICE: i64 = 2 * BIT;
const TOP_LEVEL_PRICE: i64 = 12 * BIT;
/// A price that no move can pay.
const PROHIBITIVE: i64 = 256 * BIT;
/// The most rounds for which a network may stay too deep.
const PATIENCE: u64 = 10;
const SETTLING_WARMTH: u64 = 10;

/// About the steps of one round: a stage on the network and one on its transpose.
pub(super) fn steps_per_round(network: &Network) -> u64 {
    2 * BUILDS_PER_STAGE * Graph::steps_to_build(network)
}

/// The network of best [rank](Network::rank) seen in `steps` steps from `start`, which may
/// be too deep. At first a move that costs a gate is taken with chance `warmth` percent
/// divided by the gate count; that chance falls to zero.
pub(super) fn anneal(
    start: Network,
    max_depth: Option<u32>,
    warmth: u64,
    steps: u64,
    random: &mut Stream,
    spend: Spend,
) -> Network {
    let mut search = Annealing::new(start, max_depth, steps, random);
    let rounds = search.rounds;
    let patience = (rounds / 10).min(PATIENCE);
    let (mut level, mut too_deep_for) = (FIRST_LEVEL_PRICE, 0);
    for left in (1..=rounds).rev() {
        // The last rounds keep within the limit, so that what was gained is not lost.
        let strict = left <= rounds / 10 + 1;
        if strict || (level == TOP_LEVEL_PRICE && too_deep_for > patience) {
            search.repair(steps / 4);
            too_deep_for = 0;
        }
        if search.owed > 2 * left * search.steps_per_stage {
            search.offer(search.current.clone());
            break;
        }
        let prices = Prices {
            gate: search.gate_price(warmth) + log2(rounds) - log2(left),
            level: if strict { PROHIBITIVE } else { level },
        };
        search.round(max_depth, prices, 0);
        spend(2 * search.steps_per_stage);
        // Over a whole run the price can cross its range some tens of times.
        let change = level * 60 / rounds.max(120) as i64 + 1;
        if search.current.is_within(max_depth) {
            (level, too_deep_for) = ((level - change / 2).max(BIT / 16), 0);
        } else {
            (level, too_deep_for) = ((level + change).min(TOP_LEVEL_PRICE), too_deep_for + 1);
        }
    }
    search.best
}

/// Lowers the depth of `start`, at most to `least_depth`, at no cost in gates.
pub(super) fn settle(
    start: Network,
    least_depth: u32,
    max_depth: Option<u32>,
    steps: u64,
    random: &mut Stream,
    spend: Spend,
) -> Network {
    let mut search = Annealing::new(start, max_depth, steps, random);
    for _ in 0..search.rounds {
        if search.best.depth() == least_depth {
            break;
        }
        let prices = Prices {
            gate: search.gate_price(SETTLING_WARMTH),
            level: BIT,
        };
        search.round(Some(search.best.depth() - 1), prices, 1);
        spend(2 * search.steps_per_stage);
    }
    search.best
}

struct Annealing<'a> {
    current: Network,
    best: Network,
    max_depth: Option<u32>,
    rounds: u64,
    steps_per_stage: u64,
    /// Steps spent between stages, which the next ones make up for.
    owed: u64,
    random: &'a mut Stream,
}

impl<'a> Annealing<'a> {
    fn new(start: Network, max_depth: Option<u32>, steps: u64, random: &'a mut Stream) -> Self {
        // A quarter of a round is still worth its two graphs.
        let per_round = steps_per_round(&start);
        let rounds = (steps + per_round * 3 / 4) / per_round;
        Self {
            best: start.clone(),
            current: start,
            max_depth,
            rounds,
            steps_per_stage: steps / (2 * rounds).max(1),
            owed: 0,
            random,
        }
    }

    fn gate_price(&self, warmth: u64) -> i64 {
        log2(100 * self.current.gates().len().max(40) as u64) - log2(warmth)
    }

    /// Brings the network within the limit in `budget` steps, or else goes back to the best.
    fn repair(&mut self, budget: u64) {
        if let Some(limit) = self.max_depth.filter(|&it| self.current.depth() > it) {
            let (network, steps) = repaired(&self.current, limit, budget, self.random)
                .unwrap_or_else(|| (self.best.clone(), budget));
            self.current = network;
            self.owed += steps;
        }
    }

    /// Two stages that aim at a depth. They look out for networks with fewer gates than
    /// the best plus `slack`.
    fn round(&mut self, depth: Option<u32>, prices: Prices, slack: usize) {
        let limits = match depth {
            Some(depth) => [Limit::Depth(depth), Limit::TransposedDepth(depth)],
            None => [Limit::None; 2],
        };
        for (limit, transposed) in limits.into_iter().zip([false, true]) {
            self.owed += Graph::steps_to_build(&self.current);
            let paid = self.owed.min(self.steps_per_stage);
            self.owed -= paid;
            let mut walk = Walk::new(&self.current, limit, prices, self.random);
            let to_beat = match self.best.is_within(self.max_depth) {
                true => self.best.gates().len() + slack,
                false => usize::MAX,
            };
            let found = walk.run(self.steps_per_stage - paid, to_beat);
            self.current = walk.to_network().transposed();
            if let Some(found) = found {
                self.offer(if transposed {
                    found.transposed()
                } else {
                    found
                });
            }
        }
        self.offer(self.current.clone());
    }

    fn offer(&mut self, network: Network) {
        if network.rank(self.max_depth) < self.best.rank(self.max_depth) {
            self.best = network;
        }
    }
}
