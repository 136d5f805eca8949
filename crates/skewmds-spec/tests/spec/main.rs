//! Specs and words, as people write and save them.

mod encodings;
mod errors;
mod kinds;
mod pastes;
mod properties;
mod words;

use skewmds_spec::{Error, Spec};

/// A spec over `modulus` with these lines in `[matrix]`, which start on line 4.
fn parse(modulus: &str, matrix: &str) -> Result<Spec, Error> {
    Spec::parse(
        &format!("[field]\nmodulus = {modulus}\n[matrix]\n{matrix}\n"),
        "test",
    )
}

#[track_caller]
fn rows(modulus: &str, matrix: &str) -> Vec<Vec<u128>> {
    parse(modulus, matrix)
        .unwrap_or_else(|error| panic!("{matrix}\n{error}"))
        .matrix()
        .rows()
        .to_vec()
}

/// Asserts an error whose text holds each of `parts`.
#[track_caller]
fn refused<T: std::fmt::Debug>(result: Result<T, Error>, parts: &[&str]) -> Error {
    let error = result.unwrap_err();
    for part in parts {
        assert!(error.to_string().contains(part), "no {part:?} in: {error}");
    }
    error
}
