//! What a program computes if it has certain faults.
//!
//! A model only ever explains. The answers that convict a program come from the reference.

mod arithmetic;
mod matrix;
mod register;
mod skew;
pub(crate) mod wiring;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use skewmds_spec::{Order, Spec};
use skewmds_vectors::Operation;

use self::arithmetic::{Arithmetic, Style};
use self::matrix::{Rows, transpose};
use self::register::Register;
use crate::fault::{self, Flaw, Side};
use crate::signature::{Signature, is_layer, length};

/// The faults with which a matrix was built, and whether it was then inverted.
type Recipe = (Vec<Flaw>, bool);

/// Makes the models of one operation.
pub(crate) struct Modeller<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) signature: Signature,
    order: Order,
    has_register: bool,
    matrices: RefCell<HashMap<Recipe, Option<Rc<Rows>>>>,
}

/// One operation of one faulty program.
pub(crate) struct Model<'a> {
    modeller: &'a Modeller<'a>,
    flaws: &'a [Flaw],
    arithmetic: Arithmetic,
    core: Core,
}

/// What maps a word to a word, in the operations that do.
enum Core {
    Identity,
    Matrix(Rc<Rows>),
    Steps(Register),
    /// A whole layer, computed in this many steps.
    Clocked(Register, u32),
}

impl<'a> Modeller<'a> {
    pub(crate) fn new(spec: &'a Spec, order: Order, operation: Operation) -> Self {
        Self {
            spec,
            signature: Signature::new(spec, order, operation),
            order,
            has_register: spec.serial().is_ok(),
            matrices: RefCell::default(),
        }
    }

    /// The programs that have these faults: one for each way of writing them that may matter.
    pub(crate) fn models<'m>(&'m self, flaws: &'m [Flaw]) -> impl Iterator<Item = Model<'m>> {
        let broken = flaws.iter().any(Flaw::breaks_arithmetic);
        let inexact = broken || flaws.iter().any(Flaw::changes_modulus);
        let has_constants = Flaw::Transposed.touches(self.signature.operation);
        [(false, false), (true, false), (false, true), (true, true)]
            .into_iter()
            .filter(move |&(derives, shortcuts)| {
                (inexact || !derives) && ((broken && has_constants) || !shortcuts)
            })
            .filter_map(move |(derives, shortcuts)| {
                let style = Style { derives, shortcuts };
                let arithmetic = Arithmetic::new(self.spec, flaws, style);
                let core = self.core(flaws, arithmetic, style)?;
                Some(Model {
                    modeller: self,
                    flaws,
                    arithmetic,
                    core,
                })
            })
    }

    fn core(&self, flaws: &[Flaw], arithmetic: Arithmetic, style: Style) -> Option<Core> {
        let operation = self.signature.operation;
        let backward = matches!(operation, Operation::Inverse | Operation::InverseStep)
            != flaws.contains(&Flaw::Inverse);
        let register = || Register::new(self.spec, flaws, arithmetic, backward);
        if !Flaw::ResultDiscarded.touches(operation) || flaws.contains(&Flaw::ResultDiscarded) {
            return Some(Core::Identity);
        }
        if !is_layer(operation) && operation != Operation::MonteCarlo {
            return register().map(Core::Steps);
        }
        let needs_register = |flaw: &Flaw| {
            matches!(flaw, Flaw::WrongInverseStep(_)) || (style.derives && flaw.breaks_arithmetic())
        };
        if !flaws.iter().any(needs_register) {
            return self.matrix(flaws, style).map(Core::Matrix);
        }
        let needs_matrix = |flaw: &Flaw| {
            matches!(
                flaw,
                Flaw::WrongEntry { .. } | Flaw::OtherMatrix(_) | Flaw::ReversedProduct
            )
        };
        if !self.has_register || flaws.iter().any(needs_matrix) {
            return None;
        }
        Some(Core::Clocked(register()?, matrix::power(self.spec, flaws)?))
    }

    /// The matrix by which the program multiplies. Wrong entries are placed last, in that matrix.
    fn matrix(&self, flaws: &[Flaw], style: Style) -> Option<Rc<Rows>> {
        let in_recipe = |flaw: &&Flaw| {
            flaw.changes_construction()
                || matches!(flaw, Flaw::OtherMatrix(_))
                || (style.derives && flaw.changes_modulus())
        };
        let recipe: Vec<Flaw> = flaws.iter().filter(in_recipe).cloned().collect();
        let is_inverse = self.signature.operation == Operation::Inverse;
        let inverts_late = is_inverse
            && flaws.iter().any(|flaw| {
                matches!(
                    flaw,
                    Flaw::WrongEntry {
                        of_inverse: false,
                        ..
                    }
                )
            });
        let mut rows = self.built(
            &recipe,
            flaws.contains(&Flaw::Inverse) != (is_inverse && !inverts_late),
        )?;
        if flaws.contains(&Flaw::Transposed) {
            rows = Rc::new(transpose(&rows));
        }
        let patch = |rows: &mut Rc<Rows>, inverse: bool| {
            for flaw in flaws {
                if let Flaw::WrongEntry {
                    of_inverse,
                    row,
                    col,
                    value,
                } = *flaw
                    && of_inverse == inverse
                {
                    Rc::make_mut(rows)[row][col] = value;
                }
            }
        };
        patch(&mut rows, false);
        if inverts_late {
            rows = Rc::new(self.builder(&recipe).invert(&rows)?);
        }
        patch(&mut rows, true);
        Some(rows)
    }

    fn builder(&self, recipe: &[Flaw]) -> Arithmetic {
        Arithmetic::new(
            self.spec,
            recipe,
            Style {
                derives: true,
                shortcuts: false,
            },
        )
    }

    fn built(&self, recipe: &[Flaw], inverted: bool) -> Option<Rc<Rows>> {
        let key = (recipe.to_vec(), inverted);
        if let Some(known) = self.matrices.borrow().get(&key) {
            return known.clone();
        }
        let rows = match recipe {
            _ if inverted => self
                .built(recipe, false)
                .and_then(|rows| self.builder(recipe).invert(&rows)),
            [] => Some(self.spec.matrix().rows().to_vec()),
            [Flaw::OtherMatrix(index)] => Some(fault::shipped(*index).matrix().rows().to_vec()),
            _ if recipe
                .iter()
                .any(|flaw| matches!(flaw, Flaw::OtherMatrix(_))) =>
            {
                None
            }
            _ => self.builder(recipe).build(self.spec, recipe),
        };
        let rows = rows.map(Rc::new);
        self.matrices.borrow_mut().insert(key, rows.clone());
        rows
    }
}

impl Model<'_> {
    /// The program's answer. `None` if it would divide by zero.
    pub(crate) fn answer(&self, input: &[u128]) -> Option<Vec<u128>> {
        if self.modeller.signature.operation != Operation::MonteCarlo {
            return self.single_answer(input);
        }
        let (&iterations, start) = input.split_last()?;
        let layout = self.modeller.spec.layout(self.modeller.order);
        (0..iterations).try_fold(start.to_vec(), |x, _| {
            // 5y + 1, on the word as an integer.
            let digits = layout
                .to_bits(&self.single_answer(&[&x[..], &[1]].concat())?)
                .into_iter()
                .scan(1, |carry, bit| {
                    let sum = *carry + 5 * u8::from(bit);
                    *carry = sum / 2;
                    Some(sum % 2 == 1)
                });
            Some(layout.from_bits(&digits.collect::<Vec<_>>()))
        })
    }

    fn single_answer(&self, input: &[u128]) -> Option<Vec<u128>> {
        let n = self.modeller.spec.field().degree();
        let mut seen = input.to_vec();
        wiring::stick(&mut seen, self.flaws, Side::Input);
        let mut start = 0;
        for column in self
            .modeller
            .signature
            .columns
            .inputs
            .iter()
            .filter(|column| column.layout.is_some())
        {
            wiring::shuffle(
                &mut seen[start..][..length(column)],
                n,
                self.flaws,
                Side::Input,
            );
            start += length(column);
        }
        let mut output = self.compute(&seen)?;
        wiring::shuffle(&mut output, n, self.flaws, Side::Output);
        wiring::disturb(input, &mut output, self.flaws);
        wiring::stick(&mut output, self.flaws, Side::Output);
        Some(output)
    }

    fn compute(&self, input: &[u128]) -> Option<Vec<u128>> {
        let (arithmetic, m) = (&self.arithmetic, self.modeller.spec.matrix().size());
        let reversed = || self.flaws.contains(&Flaw::ReversedProduct);
        Some(match self.modeller.signature.operation {
            Operation::Mul => vec![arithmetic.mul(input[0], input[1])],
            Operation::Inv => vec![arithmetic.inv(input[0])],
            Operation::Theta => vec![arithmetic.theta(input[0])],
            Operation::Delta => vec![arithmetic.delta(input[0])],
            Operation::Angle => vec![arithmetic.angle(input[0], input[1] as u32)],
            Operation::SkewMul => match input.split_at(m + 1) {
                (f, g) if reversed() => arithmetic.skew_mul(g, f),
                (f, g) => arithmetic.skew_mul(f, g),
            },
            Operation::SkewRem => {
                let (f, g) = input.split_at(2 * m + 1);
                let stops_early = self.flaws.contains(&Flaw::DivisionStopsEarly);
                arithmetic.skew_rem(f, g, reversed(), stops_early)?[..m].to_vec()
            }
            _ => {
                let (x, clock) = input.split_at(m);
                match &self.core {
                    Core::Identity => x.to_vec(),
                    Core::Matrix(rows) => rows.iter().map(|row| arithmetic.dot(row, x)).collect(),
                    Core::Steps(register) => {
                        register.run(x, clock.first().map_or(1, |&clock| clock as u32))
                    }
                    Core::Clocked(register, clocks) => register.layer(x, *clocks),
                }
            }
        })
    }
}
