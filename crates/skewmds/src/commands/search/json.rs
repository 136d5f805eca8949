//! The report of a search as JSON.

use std::path::PathBuf;

use serde_json::{Value, json};
use skewmds_search::{Cost, Hit, Report};
use skewmds_spec::notation::{hex, json_list, modulus_hex};

pub(super) fn report(report: &Report, paths: &[PathBuf]) -> Value {
    let query = report.query();
    let mut value = json!({
        "family": query.family.name(),
        "modulus": modulus_hex(query.ring.field()),
        "size": query.size,
        "frobenius": query.ring.frobenius(),
        "beta": hex(query.ring.beta()),
        "mds": query.mds,
        "properties": query.properties.iter().map(|property| property.name()).collect::<Vec<_>>(),
        "space": if report.used_divisors() { "divisors" } else { "family" },
        "candidates": report.candidates(),
        "examined": report.examined(),
        "exhausted": report.is_exhausted(),
    });
    if let Some(groups) = report.groups() {
        value["groups"] = json!(groups);
    }
    if query.limit.is_none() {
        value["count"] = json!(report.count());
        return value;
    }
    let hits = report.hits().iter().enumerate();
    value["minimize"] = json!(query.minimize.map(Cost::name));
    value["confirmed_by"] = json!(if report.is_confirmed_by_reference() {
        "reference"
    } else {
        "fast"
    });
    value["found"] = hits
        .map(|(i, found)| hit(found, query.family.key(), paths.get(i)))
        .collect();
    value
}

fn hit(hit: &Hit, key: &str, path: Option<&PathBuf>) -> Value {
    let entries = [
        (key, json_list(hit.elements())),
        ("xor_gates", json!(hit.xor_gates())),
        ("depth", json!(hit.depth())),
        ("group", json!(hit.group())),
        ("file", json!(path.map(|path| path.to_string_lossy()))),
    ];
    entries
        .into_iter()
        .filter(|(_, value)| !value.is_null())
        .collect()
}
