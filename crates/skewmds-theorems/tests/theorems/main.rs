//! What needs files outside this crate: the manual, and the comparison with SageMath.

mod manual;
mod sage;

use std::path::{Path, PathBuf};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}
