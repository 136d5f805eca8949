//! The report of `check` as JSON. What is undecided is null.

use serde_json::{Value, json};
use skewmds_fast::{BranchNumber, Mds};
use skewmds_spec::Layout;
use skewmds_spec::notation::{hex, json_list, json_rows};

use super::findings::{Diagonals, Findings};

pub(super) fn report(findings: &Findings<'_>, layout: Layout) -> Value {
    let (spec, diffusion) = (findings.spec, &findings.diffusion);
    let diagonals = |found: &Option<Diagonals>| {
        found
            .as_ref()
            .map(|(left, right)| json!({ "left": json_list(left), "right": json_list(right) }))
    };
    let bounds = |branch: &BranchNumber| json!({ "at_least": branch.at_least(), "at_most": branch.at_most(), "witness": layout.format(branch.witness()) });
    let expectations = findings
        .expectations()
        .into_iter()
        .map(|each| json!({ "key": each.key, "expected": each.expected, "met": each.met }));
    json!({
        "name": spec.name(),
        "spec": spec.to_json(),
        "matrix": json_rows(spec.matrix().rows()),
        "inverse": findings.inverse.as_ref().map(|inverse| json_rows(inverse.rows())),
        "determinant": hex(findings.determinant),
        "mds": findings.mds(),
        "method": findings.mds().map(|_| diffusion.decided_by().name()),
        "confirmed_by_reference": findings.is_fully_confirmed(),
        "singular_minor": match diffusion.mds() {
            Mds::No(minor) => json!({ "rows": minor.rows(), "cols": minor.cols() }),
            _ => Value::Null,
        },
        "branch_number": { "differential": diffusion.differential().exact(), "linear": diffusion.linear().exact() },
        "branch_bounds": { "differential": bounds(diffusion.differential()), "linear": bounds(diffusion.linear()) },
        "involutory": findings.involutory,
        "orthogonal": findings.orthogonal,
        "semi_involutory": findings.semi_involutory.is_some(),
        "semi_involutory_diagonals": diagonals(&findings.semi_involutory),
        "semi_orthogonal": findings.semi_orthogonal.is_some(),
        "semi_orthogonal_diagonals": diagonals(&findings.semi_orthogonal),
        "xor_naive": findings.xor_naive,
        "expectations": expectations.collect::<Vec<_>>(),
    })
}
