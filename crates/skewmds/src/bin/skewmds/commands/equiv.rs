//! `skewmds equiv`.

use std::path::PathBuf;
use std::time::Duration;

use skewmds::equiv::{Design, ProofOptions};
use skewmds::rtl::Arch;
use skewmds_support::files;
use skewmds_support::ports::quoted;

use crate::args::{SpecArg, WordArgs, one_of, seconds};
use crate::outcome::Outcome;
use crate::ports::{PortArgs, setting};
use crate::progress::Progress;

/// Prove that a module computes the matrix on every input
#[derive(clap::Args)]
#[command(
    after_help = "Verilog and SystemVerilog need a Yosys with slang (`pip install pyosys`), and `iverilog` or \
    `verilator` to confirm a pass. VHDL needs `ghdl`.\n\n\
    Example:\n  skewmds equiv aes mix.v --top mix\n  \
    skewmds equiv aes mix.vhd --top mix --input a0,a1,a2,a3 --output b0,b1,b2,b3 --tie decrypt=1 --inverse\n  \
    skewmds equiv aes round.sv --top round --columns 4 --input shifted --output mixed\n  \
    skewmds equiv aes mix.v --top mix --clock clk --cycles 2 --stream"
)]
pub(crate) struct Args {
    #[command(flatten)]
    spec: SpecArg,

    /// The design: files that end in .v, .sv and .lib, or in .vhd and .vhdl; or one straight-line program
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Compare with the inverse matrix
    #[arg(long)]
    inverse: bool,

    #[command(flatten)]
    words: WordArgs,

    /// With serial, the module has a start/done handshake
    #[arg(long, default_value = "parallel",
          value_parser = one_of(&[Arch::Parallel, Arch::Serial], Arch::name))]
    arch: Arch,

    /// Define a Verilog macro
    #[arg(long, value_name = "NAME[=VALUE]", value_parser = setting)]
    define: Vec<(String, String)>,

    /// Look for included Verilog files here too
    #[arg(long, value_name = "DIR")]
    include: Vec<PathBuf>,

    /// Accept translate_off, `ifdef SYNTHESIS and the like, and prove what Yosys or GHDL synthesises
    #[arg(long)]
    synthesis_view: bool,

    /// The time allowed for reading and proving
    #[arg(long, value_name = "SECONDS", default_value_t = ProofOptions::default().timeout.as_secs_f64(), value_parser = seconds)]
    timeout: f64,

    /// The most decision-diagram nodes to hold at once
    #[arg(long, value_name = "N", default_value_t = ProofOptions::default().max_nodes)]
    max_nodes: usize,

    /// Print JSON
    #[arg(long)]
    json: bool,

    /// Write a counterexample's waveform to this file
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,

    #[command(flatten)]
    ports: PortArgs,
}

impl Args {
    /// The words of this command that a suggestion keeps.
    fn start(&self) -> String {
        let paths = [&self.spec.spec].into_iter().chain(&self.files);
        let mut words: Vec<String> = paths.map(|path| path.to_string_lossy().into()).collect();
        for (name, value) in &self.define {
            words.extend(["--define".into(), format!("{name}={value}")]);
        }
        for directory in &self.include {
            words.extend(["--include".into(), directory.to_string_lossy().into()]);
        }
        words.extend(self.spec.matrix_arguments());
        words.extend(self.synthesis_view.then(|| "--synthesis-view".into()));
        let words: Vec<String> = words.iter().map(|word| quoted(word)).collect();
        format!("skewmds equiv {}", words.join(" "))
    }
}

pub(crate) fn run(args: Args) -> Outcome {
    let progress = Progress::new();
    let layer = args.words.apply(args.spec.load(&progress)?)?;
    let mut options = ProofOptions::default();
    (options.inverse, options.max_nodes) = (args.inverse, args.max_nodes);
    options.timeout = Duration::from_secs_f64(args.timeout);
    if let (None, [file]) = (&args.ports.top, &args.files[..])
        && !Design::is_source(file)
    {
        return progress.deliver(&layer.prove_program(file, &options)?, args.json);
    }
    let (start, mut module) = (args.start(), args.ports.module());
    module.serial = args.arch == Arch::Serial;
    let mut design = Design::of_module(&args.files, module)
        .synthesis_view(args.synthesis_view)
        .command(start);
    for (name, value) in &args.define {
        design = design.define(name, value);
    }
    let design = args.include.iter().fold(design, Design::include);
    let report = layer.prove(&design, &options)?;
    if let (Some(path), Some(example)) = (&args.vcd, report.counterexample()) {
        files::write(path, example.vcd())?;
    }
    progress.deliver(&report, args.json)
}
