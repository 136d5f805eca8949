//! `skewmds check`.

use std::path::PathBuf;

use skewmds::certificate::{Certificate, CertificateOptions};
use skewmds::check::{CheckOptions, Method, Notation};
use skewmds_support::text::printable;

use crate::args::{OrderArg, SpecArg};
use crate::outcome::Outcome;
use crate::output::note;
use crate::progress::Progress;

/// Build a matrix, analyse it, and compare it with the spec's expectations
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  skewmds check aes\n  skewmds check example-3 --notation powers\n  skewmds check mine.toml --json\n  skewmds check skew8 --certificate skew8.v"
)]
pub(crate) struct Args {
    #[command(flatten)]
    spec: SpecArg,

    /// How to decide the MDS property
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodArg,

    /// How to write elements in the report
    #[arg(long, value_enum, default_value = "hex")]
    notation: NotationArg,

    /// Allow E times the usual work for a binary layer's cells, and for any layer's bits
    #[arg(long, value_name = "E", default_value_t = 1)]
    effort: u32,

    /// Also list the Hadamard powers and the reciprocal, which share the matrix's properties
    #[arg(long)]
    relatives: bool,

    /// Have the reference repeat the analysis by plain enumeration, even above 8×8. That takes hours at 16×16
    #[arg(long)]
    confirm: bool,

    /// Also write a proof of the verdicts, which `coqc FILE.v` checks
    #[arg(long, value_name = "FILE.v")]
    certificate: Option<PathBuf>,

    /// Add the default apply vectors of `gen` to the certificate
    #[arg(long, requires = "certificate")]
    with_vectors: bool,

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

#[derive(Clone, Copy, clap::ValueEnum)]
enum NotationArg {
    /// Hex digits
    Hex,
    /// Powers of α, or a sum of them for an element that is no small power
    Powers,
}

pub(crate) fn run(args: Args) -> Outcome {
    let progress = Progress::new();
    let layer = args.order.apply(args.spec.load(&progress)?)?;
    let mut options = CheckOptions::default();
    (options.relatives, options.effort) = (args.relatives, args.effort);
    options.confirm = args.confirm;
    options.method = match args.method {
        MethodArg::Auto => Method::Auto,
        MethodArg::Minors => Method::Minors,
    };
    options.notation = match args.notation {
        NotationArg::Hex => Notation::Hex,
        NotationArg::Powers => Notation::Powers,
    };
    let Some(path) = &args.certificate else {
        return progress.deliver(&layer.check_with(&options)?, args.json);
    };
    Certificate::check_path(path)?;
    let mut wanted = CertificateOptions::default();
    (wanted.check, wanted.vectors) = (options, args.with_vectors);
    let certificate = layer.certificate(&wanted)?;
    certificate.write(path)?;
    let status = progress.deliver(certificate.report(), args.json)?;
    let path = printable(&path.to_string_lossy());
    note(format_args!("Wrote {path}. Check it with `coqc {path}`."));
    Ok(status)
}
