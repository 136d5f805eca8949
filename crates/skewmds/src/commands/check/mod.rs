//! `skewmds check`.

mod findings;
mod json;
mod relatives;
mod text;

use skewmds_fast::Method;
use skewmds_spec::Spec;

use self::findings::Findings;
use self::text::Notation;
use crate::args::{OrderArg, SpecArg};
use crate::outcome::{Failure, Outcome};
use crate::output::{UNSURE, note, paint, print, print_json};
use crate::progress::Progress;

/// Build a matrix, analyse it, and compare it with the spec's expectations
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  skewmds check aes\n  skewmds check example-3 --notation powers\n  skewmds check mine.toml --json"
)]
pub(crate) struct Args {
    #[command(flatten)]
    spec: SpecArg,

    /// How to decide the MDS property
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodArg,

    /// How to write elements in the report
    #[arg(long, value_enum, default_value = "hex")]
    notation: Notation,

    /// Also list the Hadamard powers and the reciprocal, which share the matrix's properties
    #[arg(long)]
    relatives: bool,

    #[command(flatten)]
    order: OrderArg,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodArg {
    /// Take any short cut that is a proof
    Auto,
    /// Compute every minor
    Minors,
}

pub(crate) fn run(args: Args) -> Outcome {
    let spec = args.spec.load()?;
    let related = args
        .relatives
        .then(|| skewmds_search::relatives(&spec))
        .transpose()?;
    let method = match args.method {
        MethodArg::Auto => Method::Auto,
        MethodArg::Minors => Method::Minors,
    };
    let progress = Progress::new("analysing the matrix");
    let findings = Findings::new(&spec, method, &|done, total| progress.set(done, total))?;
    drop(progress);

    let layout = spec.layout(args.order.order);
    if args.json {
        let mut report = json::report(&findings, layout);
        if let Some(related) = &related {
            report["relatives"] = relatives::json(related, &findings);
        }
        print_json(&report)
    } else {
        let mut blocks = vec![text::report(&findings, layout, args.notation)];
        blocks.extend(related.as_deref().map(relatives::text));
        print(blocks.join("\n\n"))
    }?;
    Ok(findings.status())
}

/// Vectors are right for the matrix as written, but a false expectation suggests that it was mistyped.
pub(crate) fn warn_of_unmet_expectations(spec: &Spec) -> Result<(), Failure> {
    if *spec.expect() != skewmds_spec::Expect::default() {
        for unmet in Findings::new(spec, Method::Auto, &|_, _| {})?
            .expectations()
            .iter()
            .filter(|expectation| expectation.met == Some(false))
        {
            note(format_args!(
                "{} the spec expects {} = {}, which is false; see `skewmds check`",
                paint(UNSURE, "warning:"),
                unmet.key,
                unmet.expected
            ));
        }
    }
    Ok(())
}
