//! The transcripts in the README and in docs/. This is a test binary of its own,
//! because it changes the working directory.

use std::path::{Path, PathBuf};

/// `TRYCMD=overwrite cargo test -p skewmds --test manual` rewrites them.
#[test]
fn the_transcripts_are_what_the_commands_print() {
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")).unwrap();
    trycmd::TestCases::new()
        .register_bin("skewmds", PathBuf::from(env!("CARGO_BIN_EXE_skewmds")))
        .case("README.md")
        .case("docs/*.md");
}
