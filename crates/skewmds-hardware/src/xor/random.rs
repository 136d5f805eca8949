//! Seeded choices, drawn from raw ChaCha output so that they outlive upgrades of `rand`.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

pub(super) struct Random(ChaCha8Rng);

impl Random {
    /// Streams of one seed are independent.
    pub(super) fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut generator = ChaCha8Rng::from_seed(key);
        generator.set_stream(stream);
        Self(generator)
    }

    pub(super) fn u32(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// An index below `count`.
    pub(super) fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.u32()) * count as u64) >> 32) as usize
    }

    /// A random 64-bit tag for each input. The XOR of their tags stands for a sum
    /// of inputs, at any width. Two sums share a tag with chance 2^−64, and the
    /// final check of the network would catch the result.
    pub(super) fn tags(&mut self, inputs: usize) -> Vec<u64> {
        (0..inputs).map(|_| self.0.next_u64()).collect()
    }
}
