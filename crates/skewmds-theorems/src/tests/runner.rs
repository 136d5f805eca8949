//! A check that tested nothing, or went wrong, is never a pass.

use super::claim;
use super::faulty::Fault;
use crate::algebra::{Implementation, REFERENCE};
use crate::case::Shape::Element;
use crate::case::any;
use crate::claim::UNSIZED;
use crate::domain::{GF4, over};
use crate::hypothesis::on_case;
use crate::verdict::{Held, equal};
use crate::{Claim, Depth, Status};

const TRIVIAL: Claim = Claim {
    id: "trivial",
    variables: &[any("a", Element)],
    conclusion: |_, _| Ok(Held::Plainly),
    domains: &[over(GF4, 1)],
    ..UNSIZED
};

#[track_caller]
fn assert_fails(claim: &'static Claim, fault: &str) {
    let finding = claim.check(Depth::Quick, 0);
    assert_eq!(finding.status(), Status::Failed);
    assert!(!finding.is_as_recorded());
    assert!(finding.fault().unwrap().contains(fault), "{finding:?}");
}

#[test]
fn a_domain_is_counted_whole() {
    // θ = id once, and θ ≠ id with each of four β.
    let finding = TRIVIAL.check(Depth::Quick, 0);
    let evidence = &finding.evidence()[0];
    assert_eq!(
        (evidence.cases, evidence.with_theta, evidence.with_delta),
        (20, 16, 12)
    );
}

#[test]
fn no_case_is_a_failure() {
    const UNMET: Claim = Claim {
        hypotheses: &[on_case("false", |_, _| Ok(false))],
        ..TRIVIAL
    };
    const NOWHERE: Claim = Claim {
        domains: &[],
        ..TRIVIAL
    };
    assert_fails(&UNMET, "no case met the hypotheses in GF(2^2)");
    assert_fails(&NOWHERE, "no case met the hypotheses");
}

#[test]
fn a_one_sided_equivalence_is_a_failure() {
    const ONE_SIDED: Claim = Claim {
        conclusion: |_, _| Ok(Held::BothSides(false)),
        ..TRIVIAL
    };
    assert_fails(&ONE_SIDED, "the same value in every case");
}

#[test]
fn a_counterexample_that_does_not_come_out_is_a_failure() {
    const NOT_FALSE: Claim = Claim {
        refuted_in: &[over(GF4, 1)],
        ..TRIVIAL
    };
    const NOT_NEEDED: Claim = Claim {
        hypotheses: &[on_case("a ≠ 0", |_, case| Ok(case.element("a") != 0)).needed(over(GF4, 1))],
        ..TRIVIAL
    };
    assert_fails(&NOT_FALSE, "no counterexample came out in");
    assert_fails(&NOT_NEEDED, "no counterexample came out without \"a ≠ 0\"");
}

#[test]
fn an_error_refutes_nothing() {
    const DIVIDES_BY_ZERO: Claim = Claim {
        conclusion: |ring, case| ring.inv(case.element("a")).map(|_| Held::Plainly),
        ..TRIVIAL
    };
    assert_fails(&DIVIDES_BY_ZERO, "division by zero");
}

#[test]
fn a_false_claim_recorded_as_true_is_refuted() {
    const FIXED: Claim = Claim {
        conclusion: |ring, case| {
            let a = case.element("a");
            equal(("θ(a)", ring.theta(a)), ("a", a))
        },
        ..TRIVIAL
    };
    let finding = FIXED.check(Depth::Quick, 0);
    assert_eq!(finding.status(), Status::Refuted);
    assert!(!finding.is_as_recorded());
    let counterexample = &finding.counterexamples()[0];
    assert_eq!(counterexample.case(), "modulus 0x7, k = 1, β = 0, a = 2");
    assert_eq!(counterexample.reason(), "θ(a) is 3, but a is 2");
}

#[test]
fn implementations_that_differ_refute_nothing() {
    let faulty = Implementation {
        name: "faulty",
        open: &|ring| Fault::DeltaDropped.open(ring),
    };
    let finding = claim("example-1").check_on(&[REFERENCE, faulty], Depth::Quick, 0);
    assert_eq!(finding.status(), Status::Failed);
    let fault = finding.fault().unwrap();
    assert!(
        fault.contains("reference finds the claim true, but faulty finds that"),
        "{fault}"
    );
}
