//! The candidates of a search, each at a position.

use skewmds_fast::Ring;

use crate::divisors::Divisors;
use crate::order::{Bits, MAX_BITS, Shuffle};
use crate::{Error, Family, Property, Query};

/// Distinct candidates, at the positions from 0 up to [`positions`](Self::positions).
pub(crate) struct Space {
    degree: u32,
    /// `None` is the whole family, in which candidate i has the digits of i as its parameters.
    divisors: Option<Divisors>,
    size: Option<u64>,
    positions: u64,
    shuffle: Option<Shuffle>,
    seed: u64,
}

impl Space {
    /// The smallest known space that holds every answer to a settled query.
    pub(crate) fn new(query: &Query, ring: &Ring) -> Result<Self, Error> {
        let degree = ring.field().degree();
        let involutions =
            query.family == Family::QuasiRecursive && query.asks(Property::Involutory);
        let divisors = if involutions {
            Divisors::new(ring, query.size)?
        } else {
            None
        };
        let (size, bits) = match &divisors {
            Some(divisors) => (divisors.count(), divisors.balanced_bits()),
            None => {
                let bits = degree * query.size as u32;
                ((bits <= MAX_BITS).then(|| 1 << bits), bits)
            }
        };
        let (length, shuffle) = (size.unwrap_or(1 << MAX_BITS), query.limit.is_some());
        if size.is_none() && !shuffle {
            return Err(Error::Query(format!(
                "there are at least 2^{bits} candidates, and a count is limited to about 2^{MAX_BITS}; \
                 a search with a limit samples them"
            )));
        }
        Ok(Self {
            degree,
            divisors,
            size,
            positions: length.min(query.tries.unwrap_or(length)),
            shuffle: shuffle.then(|| Shuffle::new(length, query.seed)),
            seed: query.seed,
        })
    }

    /// The number of candidates, unless they are too many to list.
    pub(crate) fn size(&self) -> Option<u64> {
        self.size
    }

    /// How many of them the search may examine.
    pub(crate) fn positions(&self) -> u64 {
        self.positions
    }

    pub(crate) fn is_divisors(&self) -> bool {
        self.divisors.is_some()
    }

    /// Whether a position is the index that [`Sieve`](skewmds_fast::Sieve) gives its candidate.
    pub(crate) fn is_in_sieve_order(&self) -> bool {
        self.divisors.is_none() && self.shuffle.is_none()
    }

    /// Writes the m parameters of the candidate at `position`.
    pub(crate) fn candidate(
        &self,
        position: u64,
        parameters: &mut [u128],
        scratch: &mut Vec<u128>,
    ) -> Result<(), Error> {
        let index = self
            .shuffle
            .as_ref()
            .map_or(position, |shuffle| shuffle.apply(position));
        let bits = || match self.size {
            Some(_) => Bits::of(index),
            None => Bits::sampled(index, self.seed),
        };
        match &self.divisors {
            Some(divisors) if self.size.is_some() => divisors.listed(index, parameters, scratch),
            Some(divisors) => divisors.sampled(bits(), parameters, scratch),
            None => {
                let mut bits = bits();
                parameters.fill_with(|| bits.take(self.degree));
                Ok(())
            }
        }
    }
}
