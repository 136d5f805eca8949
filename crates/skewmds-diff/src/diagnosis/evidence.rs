//! The answers that a diagnosis must explain.

use std::collections::HashMap;

use skewmds_vectors::Operation;

use crate::signature::{complexity, is_linear, single, support};

/// An operation keeps this many answers, which is more than two bytes have values,
const MAX_ANSWERS: usize = 1 << 17;
/// or as many as hold this many elements, which is more than its structured vectors do,
const MAX_ELEMENTS: usize = 1 << 20;
/// and after them this many wrong ones.
const MAX_LATE: usize = 1 << 12;

pub(crate) struct Answer {
    pub(crate) input: Vec<u128>,
    pub(crate) actual: Vec<u128>,
    pub(crate) is_right: bool,
}

/// The answers to one operation.
#[derive(Default)]
pub(super) struct Answers {
    pub(super) list: Vec<Answer>,
    late: usize,
    /// Whether a wrong answer was dropped for want of room.
    pub(super) overflowed: bool,
}

impl Answers {
    pub(super) fn wrong(&self) -> impl DoubleEndedIterator<Item = &Answer> {
        self.list.iter().filter(|answer| !answer.is_right)
    }
}

/// A program's answers, right and wrong, in bounded memory.
#[derive(Default)]
pub struct Evidence {
    pub(super) operations: HashMap<Operation, Answers>,
}

impl Evidence {
    /// Notes an answer. `input` holds the elements of the operands end to end.
    pub fn record(
        &mut self,
        operation: Operation,
        input: &[u128],
        expected: &[u128],
        actual: &[u128],
    ) {
        let answers = self.operations.entry(operation).or_default();
        let is_right = expected == actual;
        if answers.list.len() >= MAX_ANSWERS.min(MAX_ELEMENTS / (input.len() + actual.len())) {
            if is_right || answers.late == MAX_LATE {
                answers.overflowed |= !is_right;
                return;
            }
            answers.late += 1;
        }
        answers.list.push(Answer {
            input: input.to_vec(),
            actual: actual.to_vec(),
            is_right,
        });
    }

    /// The simplest input that got a wrong answer.
    pub(crate) fn simplest_wrong(&self, operation: Operation) -> Option<&Answer> {
        self.operations
            .get(&operation)?
            .wrong()
            .min_by_key(|answer| complexity(&answer.input))
    }

    /// Inputs that would locate a fault and were not asked: each element of some wrong inputs, alone.
    pub(crate) fn open_questions(&self, operation: Operation) -> Vec<Vec<u128>> {
        const WRONG_INPUTS: usize = 64;
        let Some(answers) = self
            .operations
            .get(&operation)
            .filter(|_| is_linear(operation))
        else {
            return Vec::new();
        };
        let inputs = answers
            .wrong()
            .map(|answer| &answer.input)
            .filter(|input| support(input).count() > 1);
        let mut parts: Vec<Vec<u128>> = inputs
            .take(WRONG_INPUTS)
            .flat_map(|input| {
                support(input).map(|(position, value)| single(input.len(), position, value))
            })
            .collect();
        parts.sort();
        parts.dedup();
        let mut is_open = vec![true; parts.len()];
        for known in answers
            .list
            .iter()
            .filter_map(|answer| parts.binary_search(&answer.input).ok())
        {
            is_open[known] = false;
        }
        parts
            .into_iter()
            .zip(is_open)
            .filter_map(|(part, is_open)| is_open.then_some(part))
            .collect()
    }
}
