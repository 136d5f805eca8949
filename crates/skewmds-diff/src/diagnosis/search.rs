//! The search for every fault, and every pair of faults, that gives all the answers to one operation.

use std::collections::BTreeSet;
use std::slice;

use super::clues::Clues;
use super::evidence::Answer;
use super::observed::{Observed, Shape};
use super::tables;
use crate::fault::{Flaw, catalogue};
use crate::model::Modeller;
use crate::signature::{is_layer, is_linear};

/// Up to this degree every modulus is tried where the answers do not show it.
const EVERY_MODULUS_DEGREE: u32 = 8;

/// Faults that together give every answer, in order.
pub(crate) type Cause = Vec<Flaw>;

struct Search<'a> {
    modeller: &'a Modeller<'a>,
    observed: &'a Observed<'a>,
    /// Answers at both ends of the wrong ones, which dispose of nearly every candidate.
    telling: Vec<&'a Answer>,
    fitting: BTreeSet<Cause>,
    found: BTreeSet<Cause>,
}

/// The causes that fit, each without a part that would fit by itself.
///
/// `suspects` are faults with parameters that other operations have shown.
pub(super) fn causes(
    modeller: &Modeller<'_>,
    observed: &Observed<'_>,
    suspects: &[Flaw],
) -> BTreeSet<Cause> {
    if matches!(observed.shape, Shape::Inconsistent(_)) {
        return BTreeSet::new();
    }
    let wrong = || observed.answers.wrong();
    let telling = wrong().take(1).chain(wrong().rev().take(3)).collect();
    let mut search = Search {
        modeller,
        observed,
        telling,
        fitting: BTreeSet::new(),
        found: BTreeSet::new(),
    };
    search.run(suspects);
    search.found
}

impl Search<'_> {
    fn run(&mut self, suspects: &[Flaw]) {
        let operation = self.modeller.signature.operation;
        let mut known = catalogue(self.modeller.spec, &self.modeller.signature);
        let clues = self.clues(&[]);
        let shown = clues.moduli();
        let shows_modulus = is_layer(operation) && !shown.is_empty();
        known.extend(self.wrong_moduli(shown));
        known.extend(clues.log_entries());
        known.extend(
            suspects
                .iter()
                .filter(|flaw| flaw.touches(operation))
                .cloned(),
        );
        if is_linear(operation) {
            known.extend(clues.stuck_inputs());
        }
        known.sort();
        known.dedup();
        let lone = clues.wrong_answers();
        let moduli = if shows_modulus {
            Vec::new()
        } else {
            self.every_modulus()
        };
        for flaw in known.iter().chain(&moduli).chain(&lone) {
            self.attempt(&[], slice::from_ref(flaw));
        }
        self.complete(&[]);

        for (index, flaw) in known.iter().enumerate() {
            let base = slice::from_ref(flaw);
            if self.found.contains(base) {
                continue;
            }
            let moduli = match flaw {
                Flaw::Shuffled(..) => self.wrong_moduli(self.clues(base).moduli()),
                _ => Vec::new(),
            };
            self.pair(flaw, known[index + 1..].iter().chain(&moduli));
            self.complete(base);
        }
        if self.found.is_empty() {
            let moduli = self.every_modulus();
            known.iter().for_each(|flaw| self.pair(flaw, &moduli));
        }
        if matches!(self.observed.shape, Shape::NonLinear(_)) {
            self.tables(known);
        }
    }

    fn clues<'c>(&self, base: &'c [Flaw]) -> Clues<'c>
    where
        Self: 'c,
    {
        Clues {
            modeller: self.modeller,
            observed: self.observed,
            base,
        }
    }

    /// A modulus of x^n alone goes by the name of a missing reduction.
    fn wrong_moduli(&self, tails: impl IntoIterator<Item = u128>) -> Vec<Flaw> {
        let right = self.modeller.spec.field().tail();
        tails
            .into_iter()
            .filter(|&tail| tail != right && tail != 0)
            .map(Flaw::WrongModulus)
            .collect()
    }

    fn every_modulus(&self) -> Vec<Flaw> {
        let field = self.modeller.spec.field();
        self.wrong_moduli(
            1..=if field.degree() <= EVERY_MODULUS_DEGREE {
                field.mask()
            } else {
                0
            },
        )
    }

    fn pair<'f>(&mut self, flaw: &Flaw, partners: impl IntoIterator<Item = &'f Flaw>) {
        for partner in partners
            .into_iter()
            .filter(|partner| flaw.goes_with(partner))
        {
            self.attempt(slice::from_ref(flaw), slice::from_ref(partner));
        }
    }

    /// Tries `base` with each fault that can be read from what it leaves unexplained, up to two faults in all.
    fn complete(&mut self, base: &[Flaw]) {
        let modeller = self.modeller;
        if !is_linear(modeller.signature.operation) {
            return;
        }
        let (clues, room) = (self.clues(base), 2 - base.len());
        let mut rests: Vec<Cause> = clues
            .coefficients()
            .into_iter()
            .map(|flaw| vec![flaw])
            .collect();
        for model in modeller.models(base) {
            rests.extend(clues.entries(&model, room));
            rests.extend(clues.wires(&model, room));
            rests.extend(
                clues
                    .constant_errors(&model)
                    .into_iter()
                    .map(|flaw| vec![flaw]),
            );
        }
        for rest in rests {
            if !rest.is_empty() && base.iter().all(|flaw| flaw.goes_with(&rest[0])) {
                self.attempt(base, &rest);
            }
        }
    }

    /// Tries wrong tables. They could absorb any other fault of a linear map, so
    /// tables that are wrong in many places come last.
    fn tables(&mut self, mut bases: Vec<Flaw>) {
        let (modeller, observed) = (self.modeller, self.observed);
        let m = modeller.signature.input_len;
        let Some(right) = modeller.models(&[]).next() else {
            return;
        };
        let alone = tables::fit(observed, &right, m);
        if let Some(sparse) = alone.as_ref().filter(|tables| tables.are_sparse)
            && self.attempt(&[], &sparse.flaws)
        {
            return;
        }
        bases.extend(self.clues(&[]).entries(&right, 2).into_iter().flatten());
        bases.extend(self.clues(&[]).coefficients());
        let mut explained = false;
        for base in bases.iter().map(slice::from_ref) {
            let close = modeller
                .models(base)
                .filter(|model| tables::is_close(observed, model));
            for tables in close.filter_map(|model| tables::fit(observed, &model, m)) {
                explained |= tables.are_sparse && self.attempt(base, &tables.flaws);
            }
        }
        if let Some(dense) = alone.filter(|_| !explained) {
            self.attempt(&[], &dense.flaws);
        }
    }

    /// Whether the two lists together are a cause that fits, and neither fits alone.
    fn attempt(&mut self, base: &[Flaw], rest: &[Flaw]) -> bool {
        let mut cause = [base, rest].concat();
        cause.sort();
        if !self.fits(&cause) {
            return false;
        }
        let is_minimal = base.is_empty() || !(self.fits(base) || self.fits(rest));
        if is_minimal {
            self.found.insert(cause);
        }
        is_minimal
    }

    fn fits(&mut self, cause: &[Flaw]) -> bool {
        if self.fitting.contains(cause) {
            return true;
        }
        let answers = || {
            self.telling
                .iter()
                .copied()
                .chain(&self.observed.answers.list)
        };
        let fits = self.modeller.models(cause).any(|model| {
            answers().all(|answer| model.answer(&answer.input).as_ref() == Some(&answer.actual))
        });
        if fits {
            self.fitting.insert(cause.to_vec());
        }
        fits
    }
}
