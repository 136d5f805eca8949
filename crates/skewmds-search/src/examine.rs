//! Testing a range of candidates, on one thread.

use std::ops::Range;

use skewmds_fast::Sieve;

use crate::estimate::Estimate;
use crate::relatives::representative;
use crate::rows::Rows;
use crate::space::Space;
use crate::tables::Tables;
use crate::{Error, Family, Property, Query};

/// How many candidates go to the sieve together.
const BATCH: usize = 1024;

/// A hit. The least are the ones to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Found {
    /// 0 unless a cost is minimized.
    pub(crate) estimate: u32,
    pub(crate) position: u64,
}

/// What some candidates came to. A count has no `hits`, and a search with a limit has only them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) count: u64,
    pub(crate) groups: u64,
    pub(crate) hits: Vec<Found>,
}

impl Tally {
    /// The sum, with its `kept` least hits in order. It does not depend on how the candidates were cut up.
    pub(crate) fn add(&mut self, others: impl IntoIterator<Item = Self>, kept: u64) {
        for other in others {
            self.count += other.count;
            self.groups += other.groups;
            self.hits.extend(other.hits);
        }
        self.hits.sort();
        self.hits.truncate(kept.try_into().unwrap_or(usize::MAX));
    }
}

/// All that does not change while a search runs.
pub(crate) struct Examiner {
    pub(crate) query: Query,
    pub(crate) tables: Tables,
    pub(crate) space: Space,
    sieve: Sieve,
    estimate: Option<Estimate>,
}

impl Examiner {
    pub(crate) fn new(query: &Query) -> Result<Self, Error> {
        let query = query.settled()?;
        let ring = query.fast_ring()?;
        let space = Space::new(&query, &ring)?;
        if query.kept().min(space.positions()) > Query::MAX_HITS {
            return Err(Error::Query(format!(
                "a search holds at most {} matrices, not {}",
                Query::MAX_HITS,
                query.kept()
            )));
        }
        let family = match query.family {
            Family::QuasiRecursive => skewmds_fast::Family::QuasiRecursive,
            Family::Circulant => skewmds_fast::Family::Circulant,
        };
        Ok(Self {
            sieve: Sieve::new(&ring, family, query.size)?,
            estimate: query.minimize.map(|cost| Estimate::new(&ring, cost)),
            query,
            tables: Tables::new(&ring),
            space,
        })
    }

    /// The m parameters of the candidate at `position`.
    pub(crate) fn parameters(&self, position: u64) -> Result<Vec<u128>, Error> {
        let mut parameters = vec![0; self.query.size];
        self.space
            .candidate(position, &mut parameters, &mut Vec::new())?;
        Ok(parameters)
    }

    pub(crate) fn rows(&self) -> Rows<'_> {
        Rows::new(&self.tables, self.query.family, self.query.size)
    }

    pub(crate) fn found(&self, position: u64, parameters: &[u128], rows: &mut Rows<'_>) -> Found {
        let estimate = self
            .estimate
            .as_ref()
            .map_or(0, |estimate| estimate.of(parameters, rows));
        Found { estimate, position }
    }

    /// Tests the candidates at these positions. One that is not less than `bar` is passed over.
    pub(crate) fn examine(
        &self,
        positions: Range<u64>,
        bar: Option<Found>,
    ) -> Result<Tally, Error> {
        let (query, mut tally) = (&self.query, Tally::default());
        if self.space.is_in_sieve_order()
            && query.mds
            && query.properties.is_empty()
            && !query.group
        {
            tally.count = self
                .sieve
                .count(positions.start.into()..positions.end.into());
            return Ok(tally);
        }
        let (mut rows, mut scratch, mut parameters) =
            (self.rows(), Vec::new(), vec![0; query.size]);
        let (mut batch, mut flat) = (Vec::new(), Vec::new());
        for position in positions {
            self.space
                .candidate(position, &mut parameters, &mut scratch)?;
            let found = self.found(position, &parameters, &mut rows);
            if bar.is_none_or(|bar| found < bar) && self.passes_quick_tests(&parameters, &mut rows)
            {
                batch.push(found);
                flat.extend(&parameters);
            }
            if batch.len() == BATCH {
                self.sift(&batch, &flat, &mut tally)?;
                batch.clear();
                flat.clear();
            }
        }
        self.sift(&batch, &flat, &mut tally)?;
        Ok(tally)
    }

    /// The properties that few candidates have, and that are cheaper to refute than MDS.
    fn passes_quick_tests(&self, parameters: &[u128], rows: &mut Rows<'_>) -> bool {
        let involutory = self.query.asks(Property::Involutory) && !self.space.is_divisors();
        let orthogonal = self.query.asks(Property::Orthogonal);
        if involutory || orthogonal {
            rows.build(parameters);
        }
        (!involutory || rows.is_involutory()) && (!orthogonal || rows.is_orthogonal())
    }

    /// Tests the other properties of a batch, whose parameters follow one another in `flat`.
    fn sift(&self, batch: &[Found], flat: &[u128], tally: &mut Tally) -> Result<(), Error> {
        let (query, mut rows) = (&self.query, self.rows());
        let candidates: Vec<&[u128]> = flat.chunks_exact(query.size).collect();
        let verdicts = if query.mds {
            self.sieve.filter(&candidates)?
        } else {
            vec![true; batch.len()]
        };
        for ((&found, parameters), verdict) in batch.iter().zip(candidates).zip(verdicts) {
            if !verdict || !self.passes_slow_tests(parameters, &mut rows)? {
                continue;
            }
            if query.limit.is_some() {
                tally.hits.push(found);
            } else {
                tally.count += 1;
                let leads = query.group
                    && representative(&self.tables.ring, query.family, parameters)? == parameters;
                tally.groups += u64::from(leads);
            }
        }
        Ok(())
    }

    fn passes_slow_tests(&self, parameters: &[u128], rows: &mut Rows<'_>) -> Result<bool, Error> {
        let involutory = self.query.asks(Property::SemiInvolutory);
        let orthogonal = self.query.asks(Property::SemiOrthogonal);
        if !involutory && !orthogonal {
            return Ok(true);
        }
        rows.build(parameters);
        let matrix = rows.matrix()?;
        Ok((!involutory || matrix.semi_involutory().is_some())
            && (!orthogonal || matrix.semi_orthogonal().is_some()))
    }
}
