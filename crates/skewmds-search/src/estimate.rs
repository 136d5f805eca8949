//! A quick guess at a candidate's gates, which decides whether it gets a circuit.
//! Checkpoints of version 1 depend on its exact value.

use skewmds_fast::{Field, Ring};

use crate::Cost;
use crate::rows::Rows;

/// Fields up to this degree have their weights in a table.
const TABLE_DEGREE: u32 = 16;

pub(crate) struct Estimate {
    ring: Ring,
    cost: Cost,
    weights: Vec<u32>,
}

impl Estimate {
    pub(crate) fn new(ring: &Ring, cost: Cost) -> Self {
        let field = ring.field();
        let elements = (0..=field.mask()).take_while(|_| field.degree() <= TABLE_DEGREE);
        Self {
            ring: ring.clone(),
            cost,
            weights: elements.map(|a| weight(field, a)).collect(),
        }
    }

    /// In parallel, the weights of all entries. In series, the gates to multiply by
    /// each distinct coefficient, before or after θ⁻¹: equal ones share a multiplier.
    pub(crate) fn of(&self, parameters: &[u128], rows: &mut Rows<'_>) -> u32 {
        match self.cost {
            Cost::Parallel => {
                rows.build(parameters);
                rows.entries().iter().map(|&a| self.weight(a)).sum()
            }
            Cost::Serial => {
                let distinct = parameters
                    .iter()
                    .enumerate()
                    .filter(|(i, a)| !parameters[..*i].contains(a));
                let lighter = |a| {
                    self.weight(a)
                        .min(self.weight(self.ring.theta_power(a, -1)))
                };
                let n = self.ring.field().degree();
                distinct.map(|(_, &a)| lighter(a).saturating_sub(n)).sum()
            }
        }
    }

    fn weight(&self, a: u128) -> u32 {
        let known = self.weights.get(a as usize).copied();
        known.unwrap_or_else(|| weight(self.ring.field(), a))
    }
}

/// The ones in the bit matrix of x ↦ a·x.
fn weight(field: &Field, a: u128) -> u32 {
    let times_alpha = |&column: &u128| {
        let overflow = column >> (field.degree() - 1);
        Some(((column << 1) & field.mask()) ^ (overflow * field.tail()))
    };
    let columns = std::iter::successors(Some(a), times_alpha).take(field.degree() as usize);
    columns.map(u128::count_ones).sum()
}
