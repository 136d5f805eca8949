//! `skewmds._native`: the `skewmds` library behind plain Python values.
//!
//! The package in `python/skewmds` gives it signatures and documentation, and converts NumPy, galois and
//! Sage objects. Nothing is computed in either.

#![cfg(feature = "python")]

mod error;
mod find;
mod hardware;
mod job;
mod layer;
mod options;
mod ports;
mod report;
mod testing;
mod vectors;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        find::{construct, search},
        hardware::{prove, prove_program, rtl, trade_off},
        layer::Layer,
        report::Report,
        testing::{check, test},
        vectors::{Vectors, verify, verify_pairs},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
