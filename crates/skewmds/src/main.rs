//! The skewmds command.

fn main() {}
