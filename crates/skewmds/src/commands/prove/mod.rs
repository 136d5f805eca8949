//! `skewmds prove`.

mod json;
mod text;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;
use skewmds_theorems::{Claim, Depth, Finding};

use crate::args::{number, one_of};
use crate::outcome::{Failure, Outcome, Status};
use crate::output::{print, print_json};
use crate::progress::Progress;

/// Check the claims of the paper on both implementations
///
/// Small domains are exhausted and large ones are sampled. A false claim is reported as refuted,
/// with a counterexample. The exit status is 0 when every claim comes out as recorded, refuted
/// ones included.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  skewmds prove\n  skewmds prove theorem-5 theorem-7 --depth deep\n  skewmds prove theorem-7 --spec > counterexample.toml"
)]
pub(crate) struct Args {
    /// The claims to check and show in full, such as theorem-5 [default: all, a line each]
    #[arg(value_name = "ID", value_parser = claim(), hide_possible_values = true)]
    claims: Vec<&'static Claim>,

    /// How large the domains are, and how many the samples
    #[arg(long, default_value = Depth::default().name(), value_parser = one_of(Depth::ALL, Depth::name))]
    depth: Depth,

    /// The seed of the samples
    #[arg(long, value_name = "S", default_value_t = 0, value_parser = number)]
    seed: u64,

    /// Show every claim in full
    #[arg(long)]
    verbose: bool,

    /// Print only the counterexample to one claim, as a spec for `skewmds check`
    #[arg(long, conflicts_with_all = ["json", "verbose"])]
    spec: bool,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn claim() -> impl TypedValueParser<Value = &'static Claim> {
    PossibleValuesParser::new(Claim::all().map(Claim::id))
        .try_map(|id| Claim::find(&id).ok_or("not a claim"))
}

pub(crate) fn run(args: Args) -> Outcome {
    if args.spec && args.claims.len() != 1 {
        return Err(Failure::bad_input("--spec needs exactly one ID"));
    }
    let findings = check(&args);
    if args.spec {
        print_spec(&findings[0])?;
    } else if args.json {
        print_json(&json::report(&findings, args.depth, args.seed))?;
    } else {
        let in_full = args.verbose || !args.claims.is_empty();
        print(text::report(&findings, args.depth, args.seed, in_full))?;
    }
    Ok(Status::held_if(
        findings.iter().all(Finding::is_as_recorded),
    ))
}

fn check(args: &Args) -> Vec<Finding> {
    let claims = match args.claims[..] {
        [] => Claim::all().collect(),
        _ => args.claims.clone(),
    };
    // Claims differ too much in cost for their number to tell the time left.
    let _progress = Progress::new("checking claims");
    let check = |claim: &&'static Claim| claim.check(args.depth, args.seed);
    claims.par_iter().map(check).collect()
}

fn print_spec(finding: &Finding) -> Result<(), Failure> {
    let id = finding.claim().id();
    match (finding.fault(), finding.counterexamples()) {
        (Some(fault), _) => Err(Failure::undecided(format!("{id}: {fault}"))),
        (None, []) => Err(Failure::bad_input(format!(
            "{id} holds, so it has no counterexample"
        ))),
        (None, [first, ..]) => print(first.spec().to_toml().trim_end()),
    }
}
