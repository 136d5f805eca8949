//! The answer to a query, with each hit confirmed.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;
use skewmds_reference::Mds;
use skewmds_spec::notation::hex;
use skewmds_spec::{Expect, Spec};

use crate::rank::rank;
use crate::relatives::representative;
use crate::{Error, Property, Query, Search};

/// Up to this size the reference computes every minor of a hit.
const REFERENCE_SIZE: usize = 8;

/// A matrix that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit {
    pub(crate) spec: Spec,
    elements: Vec<u128>,
    /// Gates and depth.
    pub(crate) circuit: Option<(usize, u32)>,
    group: Option<usize>,
}

impl Hit {
    /// The matrix, named `found`, with what was asked of it as its expectations.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// g with its leading 1, or the first row.
    pub fn elements(&self) -> &[u128] {
        &self.elements
    }

    /// The XOR gates of its circuit, if a cost was minimized.
    pub fn xor_gates(&self) -> Option<usize> {
        self.circuit.map(|(gates, _)| gates)
    }

    /// The depth of that circuit.
    pub fn depth(&self) -> Option<u32> {
        self.circuit.map(|(_, depth)| depth)
    }

    /// If groups were asked for, the number that it shares with its relatives, from 0.
    pub fn group(&self) -> Option<usize> {
        self.group
    }
}

/// What a finished search found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    query: Query,
    divisors: bool,
    candidates: Option<u64>,
    examined: u64,
    count: u64,
    groups: Option<u64>,
    hits: Vec<Hit>,
}

impl Report {
    /// The query, with its defaults filled in.
    pub fn query(&self) -> &Query {
        &self.query
    }

    /// Whether the candidates were the right divisors of X^(2m) − 1, which were
    /// then all the involutions. Otherwise they were the whole family.
    pub fn used_divisors(&self) -> bool {
        self.divisors
    }

    /// How many candidates there are; `None` if they are too many to list, and were sampled.
    pub fn candidates(&self) -> Option<u64> {
        self.candidates
    }

    /// How many candidates were examined.
    pub fn examined(&self) -> u64 {
        self.examined
    }

    /// Whether every candidate was examined. Only then do fewer hits than the limit mean that no more exist.
    pub fn is_exhausted(&self) -> bool {
        self.candidates == Some(self.examined)
    }

    /// The count that was asked for or, with a limit, the number of hits.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Into how many groups of relatives those matrices fall, if that was asked.
    pub fn groups(&self) -> Option<u64> {
        self.groups
    }

    /// The matrices found, in the order of the search or cheapest first. A count has none.
    pub fn hits(&self) -> &[Hit] {
        &self.hits
    }

    /// Whether the reference computed every minor of each hit, as it does up to
    /// 8×8. Above that the fast implementation did, apart from the search. The
    /// reference builds each hit and tests its other properties at every size.
    pub fn is_confirmed_by_reference(&self) -> bool {
        self.query.size <= REFERENCE_SIZE
    }
}

/// Adds up work from several threads, and passes it on as (done, total).
pub(crate) struct Meter<'a> {
    done: AtomicU64,
    total: u64,
    progress: &'a (dyn Fn(u64, u64) + Sync),
}

impl<'a> Meter<'a> {
    pub(crate) fn new(total: u64, progress: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        Self {
            done: AtomicU64::new(0),
            total,
            progress,
        }
    }

    pub(crate) fn add(&self, work: u64) {
        (self.progress)(
            self.done.fetch_add(work, Ordering::Relaxed) + work,
            self.total,
        );
    }
}

impl Search {
    /// Ranks and confirms the hits of a finished search, on the current rayon pool.
    ///
    /// `effort` is that of [`skewmds_hardware::Options`], and matters only if a
    /// cost is minimized. `progress(done, total)` is called from any thread.
    pub fn report(
        &self,
        effort: u32,
        progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Result<Report, Error> {
        if !self.is_finished() {
            return Err(Error::Unfinished);
        }
        let (examiner, query) = (&self.examiner, self.query());
        let hits = self
            .tally
            .hits
            .par_iter()
            .map(|found| hit(query, &examiner.parameters(found.position)?));
        let mut hits = hits.collect::<Result<Vec<_>, _>>()?;
        if let Some((cost, limit)) = query.minimize.zip(query.limit) {
            hits = rank(
                hits,
                cost,
                limit.min(Query::MAX_HITS) as usize,
                effort,
                progress,
            )?;
        }
        let meter = Meter::new(hits.len() as u64, progress);
        hits.par_iter()
            .try_for_each(|hit| confirm(query, hit).inspect(|()| meter.add(1)))?;

        let mut numbers = HashMap::new();
        for hit in hits.iter_mut().filter(|_| query.group) {
            let key = representative(
                &examiner.tables.ring,
                query.family,
                &hit.elements[..query.size],
            )?;
            let next = numbers.len();
            hit.group = Some(*numbers.entry(key).or_insert(next));
        }
        let (count, groups) = match query.limit {
            Some(_) => (hits.len() as u64, numbers.len() as u64),
            None => (self.tally.count, self.tally.groups),
        };
        Ok(Report {
            query: query.clone(),
            divisors: examiner.space.is_divisors(),
            candidates: examiner.space.size(),
            examined: self.examined,
            count,
            groups: query.group.then_some(groups),
            hits,
        })
    }
}

fn hit(query: &Query, parameters: &[u128]) -> Result<Hit, Error> {
    let asked = |property| query.asks(property).then_some(true);
    let mut expect = Expect::default();
    expect.mds = Some(true);
    expect.involutory = asked(Property::Involutory);
    expect.orthogonal = asked(Property::Orthogonal);
    expect.semi_involutory = asked(Property::SemiInvolutory);
    expect.semi_orthogonal = asked(Property::SemiOrthogonal);
    Ok(Hit {
        spec: query.spec("found", parameters)?.with_expect(expect),
        elements: query.family.elements(parameters),
        circuit: None,
        group: None,
    })
}

fn confirm(query: &Query, hit: &Hit) -> Result<(), Error> {
    let matrix = hit.spec.matrix();
    let is_mds = if query.size <= REFERENCE_SIZE {
        matrix.mds(u64::MAX) == Mds::Yes
    } else {
        hit.spec.fast_matrix()?.mds() == skewmds_fast::Mds::Yes
    };
    let lacking = query
        .properties
        .iter()
        .find(|property| !property.holds_of(matrix));
    let Some(lacking) = lacking
        .map(|property| property.name())
        .or((!is_mds).then_some("MDS"))
    else {
        return Ok(());
    };
    let elements: Vec<String> = hit.elements.iter().copied().map(hex).collect();
    Err(Error::Unconfirmed(format!(
        "the hit {} = [{}] was not confirmed to be {lacking}",
        query.family.key(),
        elements.join(", ")
    )))
}

#[cfg(test)]
mod tests {
    use skewmds_reference::{Field, Ring};

    use super::*;
    use crate::Family;

    #[test]
    fn a_false_hit_is_not_confirmed() {
        let ring = Ring::new(&Field::new(0x13).unwrap(), 0, 0).unwrap();
        let verdict = |query: &Query, g: &[u128]| {
            confirm(query, &hit(query, g).unwrap()).map_err(|e| e.to_string())
        };
        let (led, query) = ([4, 1, 2, 2], Query::new(&ring, Family::QuasiRecursive, 4));
        assert_eq!(verdict(&query, &led), Ok(()));
        assert!(
            verdict(&query, &[1, 1, 2, 2])
                .unwrap_err()
                .contains("to be MDS")
        );
        for &property in Property::ALL {
            let query = Query {
                properties: [property].into(),
                ..query.clone()
            };
            assert!(verdict(&query, &led).unwrap_err().contains(property.name()));
        }
        let large = Query::new(&ring, Family::Circulant, REFERENCE_SIZE + 1);
        assert!(
            verdict(&large, &[1, 2, 3, 4, 5, 6, 7, 8, 9])
                .unwrap_err()
                .contains("to be MDS")
        );
    }
}
