//! Shares the effort among runs from different starts.
//!
//! Each heat anneals every run that is left, and the best third go on to the next, until
//! one is left. The heats get equal steps. A run depends only on the seed, its heat and its
//! own number, so threads change nothing.

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::{Network, Problem, Progress, Stream, anneal, least_depth, starts};

/// One step in this many may go to choosing the starts, and to lowering the winner's depth.
const CHOOSING_SHARE: u64 = 12;
const SETTLING_SHARE: u64 = 16;
/// There is one run for this many steps times the square of the gate count, since a
/// longer run gains less than a new one.
const STEPS_PER_GATE_SQUARED: u64 = 1_000;
const FEWEST_STEPS_PER_RUN: u64 = 1_000_000;
/// There are no more runs than can have this many rounds of annealing each.
const FEWEST_ROUNDS_PER_RUN: u64 = 12;
/// Runs take these in turn, since no one temperature suits every matrix. A depth limit
/// blocks many moves, so it needs more.
const WARMTHS: [u64; 3] = [100, 200, 40];
const WARMTHS_UNDER_A_LIMIT: [u64; 3] = [400, 1000, 150];

struct Run {
    number: u64,
    warmth: u64,
    network: Network,
}

/// A network no worse than `first`, which is Paar's, in about `budget` steps.
pub(super) fn race(
    problem: &Problem,
    first: Network,
    budget: u64,
    seed: u64,
    progress: Progress,
) -> Network {
    let done = AtomicU64::new(0);
    let spend = &|steps| progress(done.fetch_add(steps, Ordering::Relaxed).min(budget), budget);
    let (starts, spent) = starts::choose(problem, &first, budget / CHOOSING_SHARE, seed, spend);
    let settling = budget / SETTLING_SHARE;
    let budget = budget - spent - settling;
    let heats = heats(&first, starts.len() as u64, budget);
    let steps_in = |runs: u64| budget / heats.len() as u64 / runs;
    let advance = |run: Run, steps, random: &mut Stream| {
        let network = anneal::anneal(
            run.network,
            problem.max_depth,
            run.warmth,
            steps,
            random,
            spend,
        );
        Run { network, ..run }
    };

    let warmths = problem.max_depth.map_or(WARMTHS, |_| WARMTHS_UNDER_A_LIMIT);
    let enter = |number: u64| {
        let (steps, random) = (steps_in(heats[0]), &mut Stream::new(seed, "heat 0", number));
        let (turn, start) = (
            number as usize / starts.len(),
            number as usize % starts.len(),
        );
        let built = starts[start].build(problem, steps / 2, random, spend);
        let (network, spent) = built.unwrap_or_else(|| (first.clone(), 0));
        let warmth = warmths[(turn + start) % warmths.len()];
        advance(
            Run {
                number,
                warmth,
                network,
            },
            steps - spent,
            random,
        )
    };
    let mut runs: Vec<Run> = (0..heats[0]).into_par_iter().map(enter).collect();
    for (heat, &count) in heats.iter().enumerate().skip(1) {
        runs.sort_by_key(|run| (run.network.rank(problem.max_depth), run.number));
        runs.truncate(count as usize);
        let again = |run: Run| {
            let random = &mut Stream::new(seed, &format!("heat {heat}"), run.number);
            advance(run, steps_in(count), random)
        };
        runs = runs.into_par_iter().map(again).collect();
    }
    let winner = std::cmp::min_by_key(first, runs.swap_remove(0).network, |it| {
        it.rank(problem.max_depth)
    });
    let random = &mut Stream::new(seed, "settling", 0);
    anneal::settle(
        winner,
        least_depth(problem.matrix),
        problem.max_depth,
        settling,
        random,
        spend,
    )
}

/// The runs in each heat. The last has one.
fn heats(first: &Network, starts: u64, budget: u64) -> Vec<u64> {
    let longest = STEPS_PER_GATE_SQUARED * (first.gates().len() as u64).pow(2);
    let wanted = (budget / longest.max(FEWEST_STEPS_PER_RUN)).max(starts);
    let affordable = budget / (FEWEST_ROUNDS_PER_RUN * anneal::steps_per_round(first));
    let runs = wanted.min(affordable.max(2));
    std::iter::successors(Some(runs), |&runs| (runs > 1).then_some((runs + 1) / 3)).collect()
}
