//! The claims, in the order of the paper.

mod angle;
mod beyond;
mod circulant;
mod circulant_examples;
mod code;
mod criterion;
mod hadamard;
mod mds;
mod multiples;
mod reciprocal;
mod recursive;
mod ring;
mod similarity;

use crate::Claim;

pub(crate) static ALL: &[&[Claim]] = &[
    ring::CLAIMS,
    mds::CLAIMS,
    circulant::FORMS,
    circulant_examples::CLAIMS,
    circulant::PRODUCTS,
    criterion::CLAIMS,
    angle::CLAIMS,
    similarity::CLAIMS,
    code::CLAIMS,
    recursive::CLAIMS,
    multiples::CLAIMS,
    reciprocal::CLAIMS,
    hadamard::CLAIMS,
    beyond::CLAIMS,
];
