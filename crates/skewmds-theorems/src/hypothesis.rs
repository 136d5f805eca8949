//! Hypotheses, and those that several claims share.

use crate::algebra::{Algebra, REFERENCE, RingId};
use crate::case::Case;
use crate::domain::Domain;
use crate::plain::cycle;
use crate::verdict::Outcome;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hypothesis {
    pub text: &'static str,
    pub test: Test,
    /// Holds a case that meets every other hypothesis, and in which the conclusion is false.
    pub witness: Option<Domain>,
}

impl Hypothesis {
    pub(crate) const fn needed(mut self, witness: Domain) -> Self {
        self.witness = Some(witness);
        self
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Test {
    /// Decided from the parameters and the size, whatever the implementation.
    Ring(fn(RingId, usize) -> bool),
    /// Decided by the implementation under test.
    Case(fn(&dyn Algebra, &Case) -> Outcome<bool>),
}

pub(crate) const fn on_ring(text: &'static str, test: fn(RingId, usize) -> bool) -> Hypothesis {
    Hypothesis {
        text,
        test: Test::Ring(test),
        witness: None,
    }
}

pub(crate) const fn on_case(
    text: &'static str,
    test: fn(&dyn Algebra, &Case) -> Outcome<bool>,
) -> Hypothesis {
    Hypothesis {
        text,
        test: Test::Case(test),
        witness: None,
    }
}

/// Whether θ(β) = β.
pub(crate) fn beta_is_fixed(ring: RingId) -> bool {
    ring.beta <= 1 || (REFERENCE.open)(ring).is_ok_and(|algebra| algebra.is_fixed(ring.beta))
}

/// Whether θ^m = id.
pub(crate) fn has_period(ring: RingId, m: usize) -> bool {
    (ring.k * m as u32).is_multiple_of(ring.degree)
}

/// Whether the field is GF(q^2m) and θ(a) = a^(q^power).
fn is_q_power(ring: RingId, m: usize, power: u32) -> bool {
    let (n, twice_m) = (ring.degree, 2 * m as u32);
    n.is_multiple_of(twice_m) && ring.k == power * n / twice_m % n
}

/// The claim `commuting-derivation` shows that this is θ(β) = β.
pub(crate) const COMMUTING: Hypothesis = on_ring("δθ = θδ", |ring, _| beta_is_fixed(ring));
pub(crate) const PERIODIC: Hypothesis = on_ring("θ^m = id", has_period);
pub(crate) const POWER_OF_TWO: Hypothesis =
    on_ring("m is a power of 2", |_, m| m.is_power_of_two());
pub(crate) const NO_DERIVATION: Hypothesis = on_ring("δ = 0", |ring, _| !ring.has_derivation());
pub(crate) const NO_TWIST: Hypothesis = on_ring("θ = id", |ring, _| ring.k == 0);
pub(crate) const THETA_Q: Hypothesis =
    on_ring("θ(a) = a^q on GF(q^2m)", |ring, m| is_q_power(ring, m, 1));
pub(crate) const THETA_Q_SQUARED: Hypothesis = on_ring("θ(a) = a^(q²) on GF(q^2m)", |ring, m| {
    is_q_power(ring, m, 2)
});

pub(crate) const CONSTANT_TERM: Hypothesis =
    on_case("g_0 ≠ 0", |_, case| Ok(case.element("g") != 0));
pub(crate) const DIVISOR: Hypothesis = on_case("g right-divides X^2m − 1", is_divisor);

pub(crate) fn is_divisor(ring: &dyn Algebra, case: &Case) -> Outcome<bool> {
    let remainder = ring.remainder(&cycle(2 * case.m), case.list("g"))?;
    Ok(remainder.is_empty())
}

/// Whether ord(g) ≥ t + m.
pub(crate) fn has_long_order(ring: &dyn Algebra, case: &Case) -> Outcome<bool> {
    let bound = u64::from(case.integer("t")) + case.m as u64;
    ring.order_reaches(case.list("g"), bound)
}
