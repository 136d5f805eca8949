//! Lists specs/*.toml, so that each is built into the library.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // `specs` is a link in the repository and a directory in the packaged crate.
    // A checkout without links has only the directory that it points to.
    let directory = fs::canonicalize(if Path::new("specs").is_dir() {
        "specs"
    } else {
        "../../specs"
    })?;
    println!("cargo::rerun-if-changed={}", directory.display());

    let mut entries = Vec::new();
    for entry in fs::read_dir(directory)? {
        let path = entry?.path();
        if let Some(name) = path
            .file_name()
            .and_then(|name| name.to_str()?.strip_suffix(".toml"))
        {
            entries.push(format!("({name:?}, include_str!({path:?}))"));
        }
    }
    entries.sort();
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(
        out.join("builtin.rs"),
        format!("&[{}]", entries.join(",\n")),
    )
}
