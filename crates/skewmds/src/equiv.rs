//! Proving that RTL computes a layer on every input.
//!
//! ```no_run
//! use skewmds::equiv::Design;
//! use skewmds::{Layer, Report};
//!
//! let design = Design::new(["mix.v"], "mix").inputs(["a0", "a1", "a2", "a3"]).tie("decrypt", 0);
//! Layer::load("aes")?.prove(&design, &Default::default())?.assert_passed();
//!
//! let mut pipeline = skewmds::rtl::Module::new("mix");
//! pipeline.cycles = Some(2);
//! Layer::load("aes")?.prove(&Design::of_module(["mix.v"], pipeline), &Default::default())?.assert_passed();
//! # Ok::<(), skewmds::Error>(())
//! ```

use std::collections::HashMap;
use std::time::Duration;

use serde::Serialize;
use skewmds_diagnosis::Diagnosis;
pub use skewmds_equiv::{Cause, Counterexample, Design, FrontEnd};
use skewmds_equiv::{Core, Limits, Proof, Suggestion, Verdict};
use skewmds_spec::Map;
use skewmds_support::text::printable;
use skewmds_vectors::Operation;

use crate::error::Result;
use crate::report::report;
use crate::style::{BAD, GOOD, UNSURE, paint};
use crate::{Error, Layer, Outcome};

/// What to prove, and within what limits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProofOptions {
    /// Whether the design should compute M⁻¹.
    pub inverse: bool,
    /// The time allowed for reading, proving and confirming. Five minutes by default.
    pub timeout: Duration,
    /// The most decision-diagram nodes to hold at once. Four million by default.
    pub max_nodes: usize,
}

impl Default for ProofOptions {
    fn default() -> Self {
        Self {
            inverse: false,
            timeout: Limits::DEFAULT_TIMEOUT,
            max_nodes: Limits::DEFAULT_NODES,
        }
    }
}

impl Layer {
    /// Proves that the design computes the layer on every input, or finds an input on which it does not.
    /// It runs Yosys or GHDL, and a simulator.
    pub fn prove(&self, design: &Design, options: &ProofOptions) -> Result<ProofReport, Error> {
        self.watcher.run(|| {
            let map = self.map(options.inverse)?;
            let limits = Limits::default()
                .timeout(options.timeout)
                .max_nodes(options.max_nodes);
            let during = |stage| {
                let progress = self.watcher.stage(stage);
                limits.clone().watched(move || progress(0, 0))
            };
            let core = design.read_for(Some(map), &during("reading the design"));
            let proof = core.as_ref().map_err(Clone::clone);
            let mut report = ProofReport {
                layer: self.model.clone(),
                design: design.clone(),
                operation: if options.inverse {
                    Operation::Inverse
                } else {
                    Operation::Apply
                },
                proof: proof.and_then(|core| core.prove(map, &during("comparing with the matrix"))),
                front_end: None,
                diagnosis: Diagnosis::default(),
                notes: Vec::new(),
                scope: Vec::new(),
                suggestion: None,
            };
            match (&report.proof, core) {
                (Err(error), _) if error.cause() == Cause::BadInput => {
                    return Err(error.clone().into());
                }
                (_, Ok(core)) => report.explain(&core, map, &during("looking for the cause")),
                _ => {}
            }
            Ok(report)
        })
    }
}

/// The verdict on a design, and what it rests on.
#[derive(Clone, Debug)]
#[must_use = "a wrong design is not an error: call `assert_passed` or read the outcome"]
pub struct ProofReport {
    layer: skewmds_spec::Layer,
    design: Design,
    operation: Operation,
    proof: Result<Proof, skewmds_equiv::Error>,
    front_end: Option<FrontEnd>,
    diagnosis: Diagnosis,
    notes: Vec<String>,
    /// When the output is read, and what the verdict does not cover.
    scope: Vec<String>,
    suggestion: Option<Suggestion>,
}

report!(ProofReport, |it| it
    .equivalent()
    .map_or(Outcome::Undecided, Outcome::passed_if));

impl ProofReport {
    /// Whether the design computes the layer on every input. `None` is undecided.
    pub fn equivalent(&self) -> Option<bool> {
        self.verdict()
            .ok()
            .map(|verdict| *verdict == Verdict::Equivalent)
    }

    /// An input on which it does not.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        match self.verdict() {
            Ok(Verdict::Differs(example)) => Some(example),
            _ => None,
        }
    }

    /// The faults that explain a wrong design.
    pub fn diagnosis(&self) -> &Diagnosis {
        &self.diagnosis
    }

    /// Why it is undecided, if it is.
    pub fn cause(&self) -> Option<Cause> {
        self.verdict().err().map(skewmds_equiv::Error::cause)
    }

    /// The reader that the proof used, if the design could be read.
    pub fn front_end(&self) -> Option<FrontEnd> {
        self.front_end
    }

    /// The simulator that agreed: `iverilog`, `verilator` or `ghdl`. With none, a verdict rests on one reading.
    pub fn confirmed_by(&self) -> Option<&'static str> {
        self.proof.as_ref().ok()?.confirmed_by()
    }

    fn verdict(&self) -> Result<&Verdict, &skewmds_equiv::Error> {
        self.proof.as_ref().map(Proof::verdict)
    }

    fn explain(&mut self, core: &Core, map: &Map, limits: &Limits) {
        self.scope = core.scope();
        let may_be_misdriven = matches!(
            self.cause(),
            Some(Cause::FreeInput | Cause::Register | Cause::Bypass)
        );
        if may_be_misdriven || self.counterexample().is_some() {
            self.suggestion = core.suggestion(map, limits);
        }
        self.front_end = Some(core.front_end());
        self.notes.extend(
            core.notes()
                .iter()
                .chain(self.proof.iter().flat_map(Proof::notes))
                .cloned(),
        );
        if core.front_end() == FrontEnd::Yosys {
            self.notes.push("this Yosys has no slang, which reads the language more faithfully; get one with `pip install pyosys` or `conda install -c conda-forge yosys`".into());
        }
        match self
            .counterexample()
            .map(|example| diagnose(core, map, self.operation, example))
        {
            Some(Ok(diagnosis)) => self.diagnosis = diagnosis,
            Some(Err(error)) => self
                .notes
                .push(format!("there is no diagnosis, since {error}")),
            None => {}
        }
    }

    fn text(&self) -> String {
        let (layout, subject) = (self.layer.layout(), printable(&self.design.subject()));
        let inverse = if self.operation == Operation::Inverse {
            "inverse "
        } else {
            ""
        };
        let mut object = format!("the {inverse}matrix of {}", printable(self.layer.name()));
        if self.layer.columns() > 1 {
            object += &format!(" in {} columns", self.layer.columns());
        }
        let confirmation = self.proof.as_ref().ok().and_then(Proof::confirmation);
        let mut lines = match self.verdict() {
            Ok(Verdict::Equivalent) => vec![format!(
                "{}: {subject} computes {object} on all 2^{} inputs{}",
                paint(GOOD, "Equivalent"),
                layout.bits(),
                confirmation.map_or(
                    ", but this rests on one reading of the source: no simulator confirmed it.",
                    |_| "."
                )
            )],
            Ok(Verdict::Differs(example)) => vec![
                format!(
                    "{}: {subject} does not compute {object}.",
                    paint(BAD, "Not equivalent")
                ),
                format!("  input     {}", layout.format(example.input())),
                format!("  expected  {}", layout.format(example.expected())),
                format!("  actual    {}", layout.format(example.actual())),
            ],
            Err(error) => {
                let line = format!(
                    "{} ({}): {error}",
                    paint(UNSURE, "Undecided"),
                    error.cause().name()
                );
                [line]
                    .into_iter()
                    .chain(advice(error.cause()).map(String::from))
                    .collect()
            }
        };
        let table = self.counterexample().and_then(Counterexample::table);
        lines.extend(table.iter().map(|table| format!("\n{}\n", aligned(table))));
        lines.extend(
            self.scope
                .iter()
                .filter(|_| self.equivalent() == Some(true))
                .cloned(),
        );
        if let (Some(front_end), Ok(_)) = (self.front_end, self.verdict()) {
            lines.push(match confirmation {
                Some((simulator, 1)) => {
                    format!("Read by {front_end}, and confirmed by {simulator} on that input.")
                }
                Some((simulator, words)) => {
                    format!("Read by {front_end}, and confirmed by {simulator} on {words} inputs.")
                }
                None => format!("Read by {front_end} alone."),
            });
        }
        lines.extend((!self.diagnosis.is_empty()).then(|| format!("\n{}", self.diagnosis)));
        lines.extend(
            self.suggestion
                .iter()
                .map(|Suggestion { change, command }| {
                    format!(
                        "\nIt would probably pass {}:\n  {}",
                        printable(change),
                        printable(command)
                    )
                }),
        );
        lines.extend(self.notes.iter().map(|note| format!("Note: {note}")));
        lines.join("\n")
    }

    fn json(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Words {
            input: String,
            expected: String,
            actual: String,
            #[serde(skip_serializing_if = "Option::is_none")]
            steps: Option<Vec<Vec<String>>>,
        }
        #[derive(Serialize)]
        struct Json<'a> {
            name: &'a str,
            top: &'a str,
            operation: Operation,
            #[serde(flatten)]
            packing: serde_json::Map<String, serde_json::Value>,
            input_bits: usize,
            equivalent: Option<bool>,
            counterexample: Option<Words>,
            cause: Option<&'static str>,
            reason: Option<String>,
            front_end: Option<&'static str>,
            confirmed_by: Option<&'static str>,
            notes: &'a [String],
            scope: &'a [String],
            suggestion: Option<&'a str>,
            #[serde(flatten)]
            diagnosis: &'a Diagnosis,
        }
        let layout = self.layer.layout();
        Json {
            name: self.layer.name(),
            top: self.design.top(),
            operation: self.operation,
            packing: self
                .layer
                .packing()
                .entries()
                .into_iter()
                .map(|(key, value)| (key.into(), value))
                .collect(),
            input_bits: layout.bits(),
            equivalent: self.equivalent(),
            counterexample: self.counterexample().map(|example| Words {
                input: layout.format(example.input()),
                expected: layout.format(example.expected()),
                actual: layout.format(example.actual()),
                steps: example.table(),
            }),
            cause: self.cause().map(Cause::name),
            reason: self.verdict().err().map(ToString::to_string),
            front_end: self.front_end.map(FrontEnd::name),
            confirmed_by: self.confirmed_by(),
            notes: &self.notes,
            scope: &self.scope,
            suggestion: self.suggestion.as_ref().map(|it| &*it.command),
            diagnosis: &self.diagnosis,
        }
    }
}

/// The table with its columns lined up.
fn aligned(table: &[Vec<String>]) -> String {
    let width = |column: usize| table.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..table[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("  {cell:width$}"));
        printable(cells.collect::<String>().trim_end())
    };
    table.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn advice(cause: Cause) -> Option<&'static str> {
    Some(match cause {
        Cause::FreeInput => {
            "Hold the port with --tie PORT=VALUE, or list it in --input or in --mask."
        }
        Cause::HiddenCode => "To prove what Yosys or GHDL synthesises, add --synthesis-view.",
        Cause::Register => {
            "Give --clock and --cycles, with --reset if it needs one; or name the register in --input."
        }
        Cause::Limit => "--timeout and --max-nodes set the limits of time and of the diagrams.",
        _ => return None,
    })
}

fn diagnose(
    core: &Core,
    map: &Map,
    operation: Operation,
    example: &Counterexample,
) -> Result<Diagnosis, skewmds_spec::Error> {
    let layout = map.layer().layout();
    let ask = |design: &mut dyn FnMut(&[u128]) -> Vec<u128>| {
        Diagnosis::of_map(map.layer(), operation, example.input(), design)
    };
    // An unknown output becomes an empty word, which ends the diagnosis.
    let simulate = |inputs: &[Vec<u128>]| {
        let outputs = core.simulate(&layout, inputs).unwrap_or_default();
        outputs.into_iter().map(Option::unwrap_or_default)
    };
    // The netlist takes 64 words at the cost of one, so a rehearsal on the matrix collects the questions first.
    let mut questions = Vec::new();
    ask(&mut |input| {
        questions.push(input.to_vec());
        map.apply(input).unwrap_or_default()
    })?;
    let answers: HashMap<&[u128], Vec<u128>> = questions
        .iter()
        .map(Vec::as_slice)
        .zip(simulate(&questions))
        .collect();
    ask(&mut |input| {
        let answer = answers.get(input).cloned();
        answer
            .or_else(|| simulate(&[input.to_vec()]).next())
            .unwrap_or_default()
    })
}
