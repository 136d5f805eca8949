//! A search under way.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use skewmds_hardware::Options;

use crate::examine::{Examiner, Tally};
use crate::{Error, Query, Report, Shard};

/// Steps grow or shrink to last about this long. The clock decides nothing else.
const STEP: Range<Duration> = Duration::from_millis(100)..Duration::from_millis(800);
/// Several pieces a thread even out the load.
const PIECES_PER_THREAD: usize = 8;

/// One shard of a search, and how far it has come. Clones are cheap.
///
/// ```
/// use skewmds_reference::{Field, Ring};
/// use skewmds_search::{Checkpoint, Family, Query, Search, Shard};
///
/// let query = Query::new(&Ring::new(&Field::new(0x13)?, 2, 0)?, Family::QuasiRecursive, 2);
/// let mut shards = Vec::new();
/// for index in 0..3 {
///     let mut search = Search::new(&query, Shard::new(index, 3)?)?;
///     while !search.is_finished() {
///         search.step()?;
///     }
///     let file = search.checkpoint()?.to_string();
///     shards.push((format!("shard-{index}.json"), file.parse::<Checkpoint>()?));
/// }
/// assert_eq!(Search::merge(&shards)?.finish()?.count(), 210);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Search {
    pub(crate) examiner: Arc<Examiner>,
    pub(crate) shard: Shard,
    /// How many positions of the shard's slice are done, from its start.
    pub(crate) examined: u64,
    pub(crate) tally: Tally,
    /// The candidates in one task: a power of two.
    piece: u64,
}

impl Search {
    /// A search that has examined nothing yet.
    pub fn new(query: &Query, shard: Shard) -> Result<Self, Error> {
        Ok(Self::start(Arc::new(Examiner::new(query)?), shard))
    }

    pub(crate) fn start(examiner: Arc<Examiner>, shard: Shard) -> Self {
        Self {
            examiner,
            shard,
            examined: 0,
            tally: Tally::default(),
            piece: 1,
        }
    }

    /// The query, with its defaults filled in.
    pub fn query(&self) -> &Query {
        &self.examiner.query
    }

    pub(crate) fn slice(&self) -> Range<u64> {
        self.shard.slice(self.examiner.space.positions())
    }

    /// (done, total) in candidates or, if the limit will be reached first, in hits.
    pub fn progress(&self) -> (u64, u64) {
        let (slice, hits) = (self.slice(), self.tally.hits.len() as u64);
        let total = slice.end - slice.start;
        let is_ahead = |&limit: &u64| {
            u128::from(hits) * u128::from(total) > u128::from(self.examined) * u128::from(limit)
        };
        self.stops_at()
            .filter(is_ahead)
            .map_or((self.examined, total), |limit| (hits, limit))
    }

    /// The number of hits that ends the search early.
    fn stops_at(&self) -> Option<u64> {
        self.query()
            .limit
            .filter(|_| self.query().minimize.is_none())
    }

    fn has_enough(&self) -> bool {
        self.stops_at() == Some(self.tally.hits.len() as u64)
    }

    /// Whether nothing is left to examine.
    pub fn is_finished(&self) -> bool {
        self.slice().start + self.examined == self.slice().end || self.has_enough()
    }

    /// Examines more candidates on the current rayon pool, for under a second
    /// unless a single one takes longer.
    pub fn step(&mut self) -> Result<(), Error> {
        if self.is_finished() {
            return Ok(());
        }
        let (started, slice, piece) = (Instant::now(), self.slice(), self.piece);
        let per_thread = if piece == 1 { 1 } else { PIECES_PER_THREAD };
        // Pieces end at multiples of their length, which suits the sieve.
        let ends = std::iter::successors(Some(slice.start + self.examined), |&start| {
            (start < slice.end).then(|| (start + 1).next_multiple_of(piece).min(slice.end))
        });
        let ends: Vec<u64> = ends
            .take(per_thread * rayon::current_num_threads() + 1)
            .collect();
        let hits = &self.tally.hits;
        let bar = hits
            .last()
            .copied()
            .filter(|_| hits.len() as u64 == self.query().kept());
        let tallies = ends
            .par_windows(2)
            .map(|pair| self.examiner.examine(pair[0]..pair[1], bar));
        let tallies = tallies.collect::<Result<Vec<_>, _>>()?;
        self.advance(ends[ends.len() - 1] - ends[0], tallies);

        match started.elapsed() {
            time if time < STEP.start / 8 && piece > 1 => self.piece = piece * 4,
            time if time < STEP.start => self.piece = piece * 2,
            time if time > STEP.end => self.piece = piece.div_ceil(2),
            _ => {}
        }
        Ok(())
    }

    /// Takes in the results of the next `candidates`.
    pub(crate) fn advance(&mut self, candidates: u64, tallies: impl IntoIterator<Item = Tally>) {
        self.examined += candidates;
        self.tally.add(tallies, self.examiner.query.kept());
        // What was examined past the last hit depends on the threads, so it does not count.
        if let Some(last) = self.tally.hits.last().filter(|_| self.has_enough()) {
            self.examined = last.position + 1 - self.slice().start;
        }
    }

    /// Runs to the end, and reports with the default effort for circuits.
    pub fn finish(mut self) -> Result<Report, Error> {
        while !self.is_finished() {
            self.step()?;
        }
        self.report(Options::DEFAULT_EFFORT, &|_, _| {})
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("query", self.query())
            .field("shard", &self.shard)
            .field("examined", &self.examined)
            .finish_non_exhaustive()
    }
}
