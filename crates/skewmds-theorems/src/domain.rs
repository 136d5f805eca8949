//! Finite sets of cases, which can be listed and can say what they hold.

use std::ops::RangeInclusive;

use skewmds_reference::Field;

use crate::algebra::RingId;
use crate::case::{Case, Shape, Variable};
use crate::verdict::Show;
use crate::{Claim, Depth};

pub(crate) const GF4: u128 = 0x7;
pub(crate) const GF8: u128 = 0xb;
pub(crate) const GF16: u128 = 0x13;
pub(crate) const GF64: u128 = 0x43;

type Given = &'static [(&'static str, &'static [u128])];

/// Every case with these parameters. What is not given takes every value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Domain {
    /// The least depth at which it is exhausted.
    pub depth: Depth,
    /// Every irreducible modulus from the first to the second.
    moduli: (u128, u128),
    m: usize,
    ring: Option<(u32, u128)>,
    given: Given,
}

/// The cases of size m under one modulus.
pub(crate) const fn over(modulus: u128, m: usize) -> Domain {
    Domain {
        depth: Depth::Quick,
        moduli: (modulus, modulus),
        m,
        ring: None,
        given: &[],
    }
}

/// The cases of size m under every modulus of degree `least` to `most`.
pub(crate) const fn over_degrees(least: u32, most: u32, m: usize) -> Domain {
    Domain {
        moduli: (1 << least, (2 << most) - 1),
        ..over(0, m)
    }
}

impl Domain {
    pub(crate) const fn ring(mut self, k: u32, beta: u128) -> Self {
        self.ring = Some((k, beta));
        self
    }

    pub(crate) const fn given(mut self, values: Given) -> Self {
        self.given = values;
        self
    }

    pub(crate) const fn standard(mut self) -> Self {
        self.depth = Depth::Standard;
        self
    }

    pub(crate) const fn deep(mut self) -> Self {
        self.depth = Depth::Deep;
        self
    }

    pub(crate) fn size(&self) -> usize {
        self.m
    }

    /// Its rings. θ = id comes once, since every β then gives δ = 0.
    pub(crate) fn rings(&self, claim: &Claim) -> Vec<RingId> {
        let mut rings = Vec::new();
        for field in (self.moduli.0..=self.moduli.1).filter_map(|p| Field::new(p).ok()) {
            let (degree, tail) = (field.degree(), field.tail());
            let id = |(k, beta)| RingId {
                degree,
                tail,
                k,
                beta,
            };
            rings.push(id(self.ring.unwrap_or((0, 0))));
            if self.ring.is_none() && claim.is_skew {
                let pairs = (1..degree).flat_map(|k| (0..=field.mask()).map(move |b| (k, b)));
                rings.extend(pairs.map(id));
            }
        }
        rings
    }

    /// Its cases in one ring, with the last variable changing fastest.
    pub(crate) fn cases(&self, claim: &Claim, ring: RingId) -> impl Iterator<Item = Case> {
        let ranges_of = |variable: &Variable| match self.value_of(variable) {
            Some(value) => value.iter().map(|&c| c..=c).collect(),
            None => variable.shape.ranges(ring, self.m),
        };
        let ranges: Vec<Vec<RangeInclusive<u128>>> =
            claim.variables.iter().map(ranges_of).collect();
        let least = |ranges: &Vec<RangeInclusive<u128>>| -> Vec<u128> {
            ranges.iter().map(|range| *range.start()).collect()
        };
        let values = claim
            .variables
            .iter()
            .copied()
            .zip(ranges.iter().map(least));
        let first = claim.case(ring, self.m, values.collect());
        std::iter::successors(Some(first), move |case| following(case, &ranges))
            .filter(|case| case.values.iter().all(|(v, value)| v.shape.admits(value)))
    }

    pub(crate) fn describe(&self, claim: &Claim) -> String {
        let (least, most) = (self.moduli.0.ilog2(), self.moduli.1.ilog2());
        let mut parts = vec![match self.moduli {
            (only, last) if only == last => format!("GF(2^{least}) under {only:#x}"),
            _ => format!("every modulus of degree {least} to {most}"),
        }];
        match self.ring {
            Some((k, beta)) => parts.push(format!("k = {k}, β = {}", beta.show())),
            None if claim.is_skew => parts.push("every θ and δ that the hypotheses allow".into()),
            None => {}
        }
        parts.extend(claim.size_name.map(|size| format!("{size} = {}", self.m)));
        let ring = self.rings(claim)[0];
        let describe = |variable| self.describe_variable(variable, ring);
        parts.extend(claim.variables.iter().map(describe));
        parts.join(", ")
    }

    fn describe_variable(&self, variable: &Variable, ring: RingId) -> String {
        let name = variable.name;
        match (self.value_of(variable), variable.shape) {
            (Some(value), shape) => format!("{name} = {}", shape.show(value, self.m)),
            (None, Shape::Integer(range)) => {
                let (least, most) = range(ring, self.m).into_inner();
                format!("{name} from {least} to {most}")
            }
            (None, Shape::Polynomial) => format!("every {name} of degree below {}", self.m),
            (None, Shape::Monic) => format!("every monic {name}"),
            (None, _) => format!("every {name}"),
        }
    }

    fn value_of(&self, variable: &Variable) -> Option<&'static [u128]> {
        let (_, value) = self.given.iter().find(|(name, _)| *name == variable.name)?;
        Some(value)
    }
}

/// The next case, as on an odometer.
fn following(case: &Case, ranges: &[Vec<RangeInclusive<u128>>]) -> Option<Case> {
    let mut next = case.clone();
    for ((_, value), ranges) in next.values.iter_mut().zip(ranges).rev() {
        for (digit, range) in value.iter_mut().zip(ranges) {
            if *digit < *range.end() {
                *digit += 1;
                return Some(next);
            }
            *digit = *range.start();
        }
    }
    None
}
