//! A network made factor by factor.

use super::{BitMatrix, Network, Spend, Stream, anneal, least_gates, paar};

/// Factors in the order in which they act.
pub(crate) type Product = Vec<BitMatrix>;

/// A product may start this many percent above Paar's network and still be worth a run.
const HANDICAP: usize = 15;
/// Unless the user sets a limit, it may start at most this many times as deep:
/// sixteen chained steps save Kuznyechik 4% of its gates at ten times the depth.
const DEEPENING: u32 = 4;
/// The most products kept, and the most with one number of factors.
const MOST_KEPT: usize = 4;
const MOST_ALIKE: usize = 2;
/// What a row of a factor costs in steps, beside those of Paar's heuristic.
const STEPS_PER_ROW: u64 = 30;

/// A network for each different factor of a product.
pub(super) struct Chain {
    links: Vec<Link>,
    /// Indices into `links`.
    order: Vec<usize>,
}

struct Link {
    network: Network,
    /// The gates that it has above the lower bound.
    surplus: u64,
}

/// The products that may rival `rival`, the most promising first, and the steps spent on
/// choosing them, which are at most `budget`. Each of `tries` takes `steps_per_try`.
pub(super) fn best(
    mut tries: impl Iterator<Item = Option<Product>>,
    steps_per_try: u64,
    rival: &Network,
    max_depth: Option<u32>,
    budget: u64,
    random: &mut Stream,
) -> (Vec<Chain>, u64) {
    let (mut found, mut spent) = (Vec::new(), 0);
    let to_beat = rival.gates().len() * (100 + HANDICAP) / 100;
    // Annealing takes off about half of the depth.
    let max_depth = max_depth.map_or(DEEPENING * rival.depth(), |limit| limit.saturating_mul(2));
    while spent + steps_per_try <= budget
        && let Some(tried) = tries.next()
    {
        spent += steps_per_try;
        let Some(product) = tried else { continue };
        let steps = |factor| paar::steps(factor) + STEPS_PER_ROW * rival.inputs() as u64;
        let steps: u64 = product.iter().map(steps).sum();
        if spent + steps > budget {
            continue;
        }
        spent += steps;
        let chain = Chain::new(&product, random);
        let network = chain.joined(|link| link.network.clone());
        if network.gates().len() < to_beat && network.depth() <= max_depth {
            found.push((network.cost(), chain));
        }
    }
    found.sort_by_key(|(cost, _)| *cost);
    let mut kept: Vec<Chain> = Vec::new();
    for (_, chain) in found {
        let alike = kept.iter().filter(|it| it.order.len() == chain.order.len());
        if alike.count() < MOST_ALIKE && kept.len() < MOST_KEPT {
            kept.push(chain);
        }
    }
    (kept, spent)
}

impl Chain {
    fn new(factors: &[BitMatrix], random: &mut Stream) -> Self {
        let (mut links, mut order) = (Vec::new(), Vec::new());
        for (index, factor) in factors.iter().enumerate() {
            order.push(match factors[..index].iter().position(|f| f == factor) {
                Some(earlier) => order[earlier],
                None => {
                    let network = paar::paar(factor, None, random);
                    let surplus = (network.gates().len() - least_gates(factor)) as u64;
                    links.push(Link { network, surplus });
                    links.len() - 1
                }
            });
        }
        Self { links, order }
    }

    /// The network after `steps` steps of annealing its factors apart, where a gate saved
    /// in a factor that repeats is saved many times.
    pub(super) fn annealed(
        &self,
        warmth: u64,
        steps: u64,
        random: &mut Stream,
        spend: Spend,
    ) -> Network {
        let surplus: u64 = self.links.iter().map(|link| link.surplus).sum();
        self.joined(|link| {
            let steps = steps / surplus.max(1) * link.surplus;
            anneal::anneal(link.network.clone(), None, warmth, steps, random, spend)
        })
    }

    fn joined(&self, network_for: impl FnMut(&Link) -> Network) -> Network {
        let networks: Vec<_> = self.links.iter().map(network_for).collect();
        let first = networks[self.order[0]].clone();
        let rest = self.order[1..].iter();
        rest.fold(first, |network, &next| network.then(&networks[next]))
    }
}
