//! A design against a matrix.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use skewmds_reference::Matrix;
use skewmds_spec::{Layout, Order};

use crate::error::{Cause, Error, Result};
use crate::netlist::{Circuit, Lanes};
use crate::{Limits, prove};

/// Random words that are simulated before the proof, after zero and the words of one bit.
const RANDOM_WORDS: usize = 255;

/// What was proved of a design.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// On every input, every output bit is known and is the matrix's.
    Equivalent,
    /// On this input the design's output is known and wrong.
    Differs(Counterexample),
}

/// An input on which a design is wrong. Words are lists of elements, element 0 first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    input: Vec<u128>,
    expected: Vec<u128>,
    actual: Vec<u128>,
}

impl Counterexample {
    /// The input.
    pub fn input(&self) -> &[u128] {
        &self.input
    }

    /// The product with the matrix, from the reference arithmetic.
    pub fn expected(&self) -> &[u128] {
        &self.expected
    }

    /// The design's output, from a simulation of its netlist.
    pub fn actual(&self) -> &[u128] {
        &self.actual
    }
}

/// A design that has been read: a combinational function from one word to another.
#[derive(Clone, Debug)]
pub struct Core {
    pub(crate) circuit: Circuit,
    /// The ports of the input and of the output, in words, for messages.
    pub(crate) ports: [String; 2],
}

impl Core {
    /// What a verdict rests on, and the tools' warnings.
    pub fn notes(&self) -> &[String] {
        self.circuit.notes()
    }

    /// The design's output on each of `inputs`, or `None` where a bit of it is unknown.
    pub fn simulate(
        &self,
        layout: &Layout,
        inputs: &[Vec<u128>],
    ) -> Result<Vec<Option<Vec<u128>>>, Error> {
        self.check_widths(layout)?;
        let mut outputs = Vec::with_capacity(inputs.len());
        for batch in inputs.chunks(64) {
            let words: Vec<Vec<bool>> = batch.iter().map(|input| layout.to_bits(input)).collect();
            let lanes = self.circuit.simulate(&words);
            outputs.extend(
                (0..batch.len())
                    .map(|lane| word_in(&lanes, lane).map(|bits| layout.from_bits(&bits))),
            );
        }
        Ok(outputs)
    }

    /// Proves that the design computes y = M·x on every input, or finds an input on which it does not.
    pub fn compare(
        &self,
        matrix: &Matrix,
        order: Order,
        limits: &Limits,
    ) -> Result<Verdict, Error> {
        let layout = Layout::new(matrix.field(), matrix.size(), order);
        self.check_widths(&layout)?;
        // Simulation finds most faults at once, with a simple input, and checks the prover's yes.
        for batch in samples(layout.bits()).chunks(64) {
            limits.check("simulating")?;
            if let Some(example) = self.test(matrix, &layout, batch)? {
                return Ok(Verdict::Differs(example));
            }
        }
        let Some(word) = prove::refute(&self.circuit, &Layout::bit_matrix(matrix, order), limits)?
        else {
            return Ok(Verdict::Equivalent);
        };
        let confirmed = self.test(matrix, &layout, &[word])?;
        confirmed.map(Verdict::Differs).ok_or_else(|| {
            Cause::Internal
                .error("the prover's counterexample fails in simulation; this is a bug in skewmds")
        })
    }

    /// The first of `words` on which the netlist and the reference differ. An unknown output is an error.
    fn test(
        &self,
        matrix: &Matrix,
        layout: &Layout,
        words: &[Vec<bool>],
    ) -> Result<Option<Counterexample>> {
        let lanes = self.circuit.simulate(words);
        let mut first = None;
        for (lane, word) in words.iter().enumerate() {
            let input = layout.from_bits(word);
            let Some(output) = word_in(&lanes, lane) else {
                let explained = self.circuit.explain_unknown(word, &layout.format(&input));
                return Err(
                    explained.unwrap_or_else(|| Cause::Unknown.error("an output is unknown"))
                );
            };
            let expected = matrix
                .apply(&input)
                .map_err(|error| Cause::Internal.error(error))?;
            let actual = layout.from_bits(&output);
            if actual != expected {
                first.get_or_insert(Counterexample {
                    input,
                    expected,
                    actual,
                });
            }
        }
        Ok(first)
    }

    fn check_widths(&self, layout: &Layout) -> Result<()> {
        let widths = [self.circuit.inputs, self.circuit.outputs.len()];
        match widths
            .iter()
            .zip(&self.ports)
            .find(|(width, _)| **width != layout.bits())
        {
            None => Ok(()),
            Some((width, ports)) => Err(Cause::BadInput.error(format_args!(
                "{ports} has {width} bits, but a word of this matrix has {}",
                layout.bits()
            ))),
        }
    }
}

fn word_in(lanes: &[Lanes], lane: usize) -> Option<Vec<bool>> {
    lanes.iter().map(|bit| bit.lane(lane)).collect()
}

fn samples(bits: usize) -> Vec<Vec<bool>> {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut words = vec![vec![false; bits]];
    words.extend((0..bits).map(|one| (0..bits).map(|i| i == one).collect()));
    words
        .extend((0..RANDOM_WORDS).map(|_| (0..bits).map(|_| random.next_u32() & 1 == 1).collect()));
    words
}
