//! Slices of a search.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::Error;

const MAX_SHARDS: u32 = 1_000_000;

/// Slice I of N, with I from 0 to N − 1. It is written `I/N`.
///
/// ```
/// use skewmds_search::Shard;
///
/// assert_eq!("2/8".parse::<Shard>()?, Shard::new(2, 8)?);
/// assert!("8/8".parse::<Shard>().is_err());
/// # Ok::<(), skewmds_search::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

impl Shard {
    /// All of a search: 0/1.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Slice `index` of `count`, which is at most a million.
    pub fn new(index: u32, count: u32) -> Result<Self, Error> {
        if !(1..=MAX_SHARDS).contains(&count) {
            return Err(Error::Query(format!(
                "the number of shards must be from 1 to {MAX_SHARDS}, not {count}"
            )));
        }
        if index >= count {
            return Err(Error::Query(format!(
                "shards are numbered from 0, so the last is {}/{count}",
                count - 1
            )));
        }
        Ok(Self { index, count })
    }

    /// Its share of `total` positions.
    pub(crate) fn slice(self, total: u64) -> Range<u64> {
        let start = |index| (u128::from(total) * u128::from(index) / u128::from(self.count)) as u64;
        start(self.index)..start(self.index + 1)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers = text.split_once('/');
        let numbers = numbers.and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
        let malformed = || Error::Query("a shard is written I/N, as in 0/8".to_owned());
        let (index, count) = numbers.ok_or_else(malformed)?;
        Self::new(index, count)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
