//! A diagnosis as JSON, for `diff`, `verify` and `equiv`.

use serde_json::{Map, Value, json};
use skewmds_diff::{Diagnosis, Fault, Operation, Unexplained};
use skewmds_spec::notation::json_rows;

/// Sets the keys `diagnoses` and `unexplained` of a report. Without a diagnosis both are empty lists.
pub(crate) fn add_json(report: &mut Value, diagnosis: Option<&Diagnosis>) {
    let explanations = diagnosis.map_or(&[][..], Diagnosis::explanations);
    let unexplained = diagnosis.map_or(&[][..], Diagnosis::unexplained);
    let exact = explanations
        .iter()
        .enumerate()
        .flat_map(|(index, explanation)| {
            explanation
                .faults()
                .iter()
                .map(move |fault| entry(fault, explanation.operations(), Some(index)))
        });
    let witnesses = unexplained
        .iter()
        .filter_map(|it| Some(entry(it.non_linearity()?, &[it.operation()], None)));
    report["diagnoses"] = exact.chain(witnesses).collect();
    report["unexplained"] = unexplained.iter().map(unexplained_entry).collect();
}

/// Faults that act together have the same `explanation`. One with none is a fact that explains no other answer.
fn entry(fault: &Fault, operations: &[Operation], explanation: Option<usize>) -> Value {
    let mut entry = Map::from_iter([("fault".to_owned(), fault.name().into())]);
    entry.extend(fault.details().clone());
    let mut entry = Value::from(entry);
    entry["operations"] = operations
        .iter()
        .map(|operation| operation.name())
        .collect();
    entry["explanation"] = explanation.into();
    entry["message"] = fault.to_string().into();
    entry
}

fn unexplained_entry(unexplained: &Unexplained) -> Value {
    json!({
        "operation": unexplained.operation().name(),
        "matrix": unexplained.matrix().map(|matrix| json_rows(matrix.rows())),
        "message": unexplained.to_string(),
    })
}
