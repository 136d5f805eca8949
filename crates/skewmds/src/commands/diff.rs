//! `skewmds diff`.

use crate::outcome::{Failure, Outcome};

/// Not available yet
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> Outcome {
    Err(Failure::undecided("diff is not available yet"))
}
