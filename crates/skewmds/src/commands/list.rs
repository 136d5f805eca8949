//! `skewmds list`.

use serde_json::json;
use skewmds_spec::Spec;
use skewmds_spec::notation::modulus_hex;

use crate::outcome::{Outcome, Status};
use crate::output::{print, print_json};

/// List the built-in specs, or print one as a file to start from
#[derive(clap::Args)]
#[command(after_help = "Example:\n  skewmds list\n  skewmds list skew8 > mine.toml")]
pub(crate) struct Args {
    /// The built-in spec to print
    name: Option<String>,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    if let Some(name) = args.name {
        let spec = Spec::builtin(&name)?;
        if args.json {
            print_json(&spec.to_json())
        } else {
            print(spec.to_toml().trim_end())
        }?;
        return Ok(Status::Held);
    }

    let specs = Spec::builtin_names()
        .map(Spec::builtin)
        .collect::<Result<Vec<_>, _>>()?;
    if args.json {
        let entry = |spec: &Spec| {
            json!({
                "name": spec.name(),
                "description": spec.description(),
                "kind": spec.construction().kind(),
                "size": spec.matrix().size(),
                "degree": spec.field().degree(),
                "modulus": modulus_hex(spec.field()),
            })
        };
        print_json(&json!({ "specs": specs.iter().map(entry).collect::<Vec<_>>() }))?;
    } else {
        let width = specs
            .iter()
            .map(|spec| spec.name().len())
            .max()
            .unwrap_or(0);
        let line = |spec: &Spec| {
            let shape = format!("{0}×{0}", spec.matrix().size());
            format!(
                "{:width$}  {shape:5}  GF(2^{})  {}",
                spec.name(),
                spec.field().degree(),
                spec.description()
            )
        };
        print(specs.iter().map(line).collect::<Vec<_>>().join("\n"))?;
    }
    Ok(Status::Held)
}
