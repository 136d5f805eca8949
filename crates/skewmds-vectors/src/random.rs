//! Seeded elements that are the same on every machine and in every release.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use skewmds_reference::Field;

/// The raw ChaCha8 stream under a key made of the seed (8 bytes, little-endian)
/// and a label padded with zeros. An element takes the low n bits of the next 16 bytes.
pub struct Random {
    stream: ChaCha8Rng,
    mask: u128,
}

impl Random {
    /// Labels that differ in their first 24 bytes give independent streams.
    pub fn new(field: &Field, seed: u64, label: &str) -> Self {
        let mut key = [0; 32];
        for (slot, byte) in key
            .iter_mut()
            .zip(seed.to_le_bytes().into_iter().chain(label.bytes()))
        {
            *slot = byte;
        }
        Self {
            stream: ChaCha8Rng::from_seed(key),
            mask: field.mask(),
        }
    }

    /// The next element.
    pub fn element(&mut self) -> u128 {
        let mut bytes = [0; 16];
        self.stream.fill_bytes(&mut bytes);
        u128::from_le_bytes(bytes) & self.mask
    }

    /// The next `elements` elements.
    pub fn word(&mut self, elements: usize) -> Vec<u128> {
        (0..elements).map(|_| self.element()).collect()
    }
}
