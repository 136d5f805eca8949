//! Checking a published XOR circuit: a straight-line program, or a file of NIST's collection.

use std::path::Path;

use serde::Serialize;
use skewmds_diagnosis::Diagnosis;
use skewmds_fast::bits::{from_cells, to_cells};
use skewmds_hardware::program::Program;
use skewmds_support::text::printable;
use skewmds_vectors::Operation;

use crate::equiv::ProofOptions;
use crate::report::report;
use crate::style::{BAD, GOOD, paint};
use crate::{Error, Layer, Outcome};

impl Layer {
    /// Proves that the program in this file computes the layer, and counts its gates. It needs no other tool.
    ///
    /// Its lines are like `t3 = x0 + x8` or `XOR t3 x0 x8`. Bit b of cell j is input and output j·n + b,
    /// counted from 0 or from 1.
    pub fn prove_program(
        &self,
        file: impl AsRef<Path>,
        options: &ProofOptions,
    ) -> Result<ProgramReport, Error> {
        let (map, layout, n) = (
            self.map(options.inverse)?,
            self.model.layout(),
            self.cell_bits() as usize,
        );
        let program = Program::read(file.as_ref(), layout.bits())?;
        let run = |x: &[u128]| {
            to_cells(
                &(&program.matrix.apply(&from_cells(x, n)) ^ &program.constant),
                n,
            )
        };
        let operation = if options.inverse {
            Operation::Inverse
        } else {
            Operation::Apply
        };
        let mut report = Findings {
            name: self.name().to_owned(),
            file: file.as_ref().to_string_lossy().into(),
            operation,
            input_bits: layout.bits(),
            equivalent: true,
            counterexample: None,
            xor_gates: program.gates,
            depth: program.depth,
            front_end: "program",
            confirmed_by: None,
            diagnosis: Diagnosis::default(),
        };
        // Zero and the words of one bit settle an affine map.
        let units =
            (0..layout.bits()).map(|i| skewmds_vectors::single(self.cells(), i / n, 1 << (i % n)));
        for x in [vec![0; self.cells()]].into_iter().chain(units) {
            let (expected, actual) = (map.apply(&x)?, run(&x));
            if expected != actual {
                report.diagnosis = Diagnosis::of_map(&self.model, operation, &x, run)?;
                let [input, expected, actual] =
                    [x, expected, actual].map(|word| layout.format(&word));
                (report.equivalent, report.counterexample) = (
                    false,
                    Some(Words {
                        input,
                        expected,
                        actual,
                    }),
                );
                break;
            }
        }
        Ok(ProgramReport(report))
    }
}

#[derive(Clone, Debug, Serialize)]
struct Words {
    input: String,
    expected: String,
    actual: String,
}

#[derive(Clone, Debug, Serialize)]
struct Findings {
    name: String,
    file: String,
    operation: Operation,
    input_bits: usize,
    equivalent: bool,
    counterexample: Option<Words>,
    xor_gates: usize,
    depth: u32,
    front_end: &'static str,
    confirmed_by: Option<&'static str>,
    #[serde(flatten)]
    diagnosis: Diagnosis,
}

/// The verdict on a straight-line program, and its cost.
#[derive(Clone, Debug)]
#[must_use = "a wrong program is not an error: call `assert_passed` or read the outcome"]
pub struct ProgramReport(Findings);

report!(ProgramReport, |it| Outcome::passed_if(it.0.equivalent));

impl ProgramReport {
    /// The two-input gates that it has, used or not.
    pub fn xor_gates(&self) -> usize {
        self.0.xor_gates
    }

    /// The gates on its longest path.
    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    /// The faults that explain a wrong program.
    pub fn diagnosis(&self) -> &Diagnosis {
        &self.0.diagnosis
    }

    fn text(&self) -> String {
        let Findings {
            input_bits,
            xor_gates,
            depth,
            diagnosis,
            ..
        } = &self.0;
        let (file, name) = (printable(&self.0.file), printable(&self.0.name));
        let inverse = if self.0.operation == Operation::Inverse {
            "inverse "
        } else {
            ""
        };
        let cost = format!("{xor_gates} XOR gates, depth {depth}");
        match &self.0.counterexample {
            None => format!(
                "{}: {file} computes the {inverse}matrix of {name} on all 2^{input_bits} inputs, with {cost}.",
                paint(GOOD, "Equivalent")
            ),
            Some(Words {
                input,
                expected,
                actual,
            }) => format!(
                "{}: {file} ({cost}) does not compute the {inverse}matrix of {name}.\n  \
                 input     {input}\n  expected  {expected}\n  actual    {actual}\n\n{diagnosis}\n\
                 Note: in a program, bit b of element j has the number j·n + b, whatever --order, --reflect-bits and --swap-bytes say.",
                paint(BAD, "Not equivalent")
            ),
        }
    }

    fn json(&self) -> impl Serialize {
        &self.0
    }
}
