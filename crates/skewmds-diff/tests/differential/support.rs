//! Small implementations, and ways to read a report.

use skewmds_diff::{Fault, Report, Verdict};
use skewmds_spec::Spec;

pub(crate) const AES: [[u8; 4]; 4] = [[2, 3, 1, 1], [1, 2, 3, 1], [1, 1, 2, 3], [3, 1, 1, 2]];

pub(crate) fn spec(name: &str) -> Spec {
    Spec::builtin(name).unwrap()
}

/// A product under a modulus of degree 8 or less.
pub(crate) fn mul_mod(modulus: u16, a: u8, b: u8) -> u8 {
    let n = modulus.ilog2();
    let whole = (0..n)
        .filter(|t| (b >> t) & 1 == 1)
        .fold(0, |sum, t| sum ^ (u16::from(a) << t));
    (0..n)
        .rev()
        .fold(whole, |rest, t| rest.min(rest ^ (modulus << t))) as u8
}

pub(crate) fn mul(a: u8, b: u8) -> u8 {
    mul_mod(0x11b, a, b)
}

pub(crate) fn product<const M: usize>(
    matrix: [[u8; M]; M],
    x: &[u8],
    mul: impl Fn(u8, u8) -> u8,
) -> Vec<u8> {
    matrix
        .iter()
        .map(|row| row.iter().zip(x).fold(0, |sum, (&c, &a)| sum ^ mul(c, a)))
        .collect()
}

pub(crate) fn mix(x: &[u8]) -> Vec<u8> {
    product(AES, x, mul)
}

/// Each explanation of a failed test, as `name` or `name + name`.
#[track_caller]
pub(crate) fn explanations(report: &Report) -> Vec<String> {
    assert_eq!(report.verdict(), Verdict::Fails, "{report}");
    let names = |faults: &[Fault]| {
        faults
            .iter()
            .map(Fault::name)
            .collect::<Vec<_>>()
            .join(" + ")
    };
    report
        .diagnosis()
        .explanations()
        .iter()
        .map(|it| names(it.faults()))
        .collect()
}

/// Asserts that the first explanation has these faults, and between them these parameters.
#[track_caller]
pub(crate) fn assert_explained(report: &Report, names: &str, parameters: &[(&str, &str)]) {
    assert_eq!(
        explanations(report).first().map(String::as_str),
        Some(names),
        "{report}"
    );
    let faults = report.diagnosis().explanations()[0].faults();
    for &(key, value) in parameters {
        assert_eq!(
            faults
                .iter()
                .find_map(|fault| fault.parameter(key))
                .as_deref(),
            Some(value),
            "{report}"
        );
    }
}
