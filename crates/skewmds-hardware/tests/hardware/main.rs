//! Tests of the circuits and their text. Those that run simulators are with the binary.

mod circuits;
mod names;
mod programs;
mod ties;

use proptest::test_runner::{Config, RngSeed};

fn seeded(seed: u64) -> Config {
    Config {
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    }
}
