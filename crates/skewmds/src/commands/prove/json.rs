//! The report for scripts.

use serde_json::{Value, json};
use skewmds_theorems::{Claim, Counterexample, Depth, Evidence, Finding, Method};

pub(super) fn report(findings: &[Finding], depth: Depth, seed: u64) -> Value {
    json!({
        "depth": depth.name(),
        "seed": seed,
        "as_recorded": findings.iter().all(Finding::is_as_recorded),
        "claims": findings.iter().map(claim).collect::<Value>(),
    })
}

fn claim(finding: &Finding) -> Value {
    let claim = finding.claim();
    let counterexamples = finding.counterexamples();
    let needed = finding.needed_hypotheses().iter().map(|(hypothesis, witness)| {
        json!({ "hypothesis": hypothesis, "counterexample": counterexample(witness) })
    });
    let proofs = claim.coq_proofs();
    let proofs = proofs.map(|proof| json!({ "lemma": proof.lemma, "scope": proof.scope }));
    json!({
        "id": claim.id(),
        "status": finding.status().name(),
        "recorded": claim.recorded().name(),
        "statement": claim.statement(),
        "hypotheses": claim.hypotheses().collect::<Value>(),
        "note": claim.note(),
        "evidence": finding.evidence().iter().map(evidence).collect::<Value>(),
        "counterexample": counterexamples.first().map(counterexample),
        "further_counterexamples": counterexamples.iter().skip(1).map(counterexample).collect::<Value>(),
        "repair": claim.repair().map(Claim::id),
        "needed_hypotheses": needed.collect::<Value>(),
        "coq": proofs.collect::<Value>(),
        "fault": finding.fault(),
    })
}

fn evidence(evidence: &Evidence) -> Value {
    let mut value = json!({
        "method": evidence.method.name(),
        "domain": evidence.domain,
        "cases": evidence.cases,
        "with_theta": evidence.with_theta,
        "with_delta": evidence.with_delta,
    });
    if let Method::Sampled { seed, .. } = evidence.method {
        value["seed"] = seed.into();
    }
    if evidence.both_true + evidence.both_false > 0 {
        value["both_true"] = evidence.both_true.into();
        value["both_false"] = evidence.both_false.into();
    }
    value
}

fn counterexample(counterexample: &Counterexample) -> Value {
    json!({
        "case": counterexample.case(),
        "reason": counterexample.reason(),
        "spec": counterexample.spec().to_toml(),
    })
}
