//! The answer to any test: computed by the reference, confirmed by the fast implementation.

mod fast;
mod reference;

use skewmds_spec::{Layout, Order, Spec};

use self::fast::Fast;
use self::reference::Reference;
use crate::{Error, Operation};

const MAX_ITERATIONS: u32 = 1 << 16;
const MAX_ANGLE: u32 = 1 << 10;

/// Answers the operations of one spec.
pub struct Oracle {
    reference: Reference,
    fast: Fast,
    layout: Layout,
    /// The last serial test (input, clock, state), from which the next one usually goes on.
    trace: Option<(Vec<u128>, u32, Vec<u128>)>,
}

impl Oracle {
    /// Builds both implementations of `spec`.
    pub fn new(spec: &Spec, order: Order) -> Result<Self, Error> {
        let (inverse, fast_inverse) = spec.confirmed_inverse()?.unzip();
        Ok(Self {
            reference: Reference::new(spec, inverse),
            fast: Fast::new(spec, fast_inverse)?,
            layout: spec.layout(order),
            trace: None,
        })
    }

    /// An error that says why, if the spec has no such operation.
    pub fn require(&self, operation: Operation) -> Result<(), Error> {
        match operation {
            Operation::Inverse => self.reference.inverse().map(drop),
            Operation::Serial | Operation::Step => self.reference.serial().map(drop),
            Operation::InverseStep => self
                .reference
                .serial()
                .and(self.reference.inverse())
                .map(drop),
            _ => Ok(()),
        }
    }

    /// The output for `inputs`, which must match the operation's [`Columns`](crate::Columns).
    pub fn evaluate(
        &mut self,
        operation: Operation,
        inputs: &[Vec<u128>],
    ) -> Result<Vec<u128>, Error> {
        let count = |limit: u32| match u32::try_from(inputs[1][0]) {
            Ok(count) if count <= limit => Ok(count),
            _ => Err(Error::new(format!(
                "the count {} is above the limit of {limit} for {operation}",
                inputs[1][0]
            ))),
        };
        match operation {
            Operation::MonteCarlo => (0..count(MAX_ITERATIONS)?)
                .try_fold(inputs[0].clone(), |x, _| {
                    Ok(self.feed_back(&self.confirmed(Operation::Apply, &[x])?))
                }),
            Operation::Serial => {
                self.state_after(&inputs[0], count(self.reference.serial()?.clocks())?)
            }
            Operation::Angle => count(MAX_ANGLE).and_then(|_| self.confirmed(operation, inputs)),
            _ => self.confirmed(operation, inputs),
        }
    }

    fn confirmed(&self, operation: Operation, inputs: &[Vec<u128>]) -> Result<Vec<u128>, Error> {
        let output = self.reference.evaluate(operation, inputs)?;
        if self.fast.evaluate(operation, inputs).as_ref() != Some(&output) {
            return Err(Error::disagreement(format!("{operation} of {inputs:x?}")));
        }
        Ok(output)
    }

    fn state_after(&mut self, input: &[u128], clock: u32) -> Result<Vec<u128>, Error> {
        let (done, state) = match self.trace.take() {
            Some((start, done, state)) if start == input && done <= clock => (done, state),
            _ => (0, input.to_vec()),
        };
        let state =
            (done..clock).try_fold(state, |state, _| self.confirmed(Operation::Step, &[state]))?;
        self.trace = Some((input.to_vec(), clock, state.clone()));
        Ok(state)
    }

    /// 5y + 1 mod 2^(mn). Its carries are not linear over GF(2), and as a
    /// bijection it never hides a wrong y.
    fn feed_back(&self, y: &[u128]) -> Vec<u128> {
        let mut carry = 1;
        let next_bit = |bit: bool| {
            let sum = carry + 5 * u8::from(bit);
            carry = sum >> 1;
            sum & 1 == 1
        };
        self.layout.from_bits(
            &self
                .layout
                .to_bits(y)
                .into_iter()
                .map(next_bit)
                .collect::<Vec<_>>(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_fast_implementation_stops_every_answer_that_it_touches() {
        let spec = Spec::builtin("skew4-delta").unwrap();
        let other = Spec::builtin("example-4").unwrap();
        let mut oracle = Oracle::new(&spec, Order::MsbFirst).unwrap();
        oracle.fast = Fast::new(&other, None).unwrap();
        for (operation, inputs) in [
            (Operation::Apply, vec![vec![1, 2, 3, 4]]),
            (Operation::Inverse, vec![vec![1, 2, 3, 4]]),
            (Operation::MonteCarlo, vec![vec![1, 2, 3, 4], vec![2]]),
            (Operation::Mul, vec![vec![8], vec![2]]),
            (Operation::Theta, vec![vec![2]]),
            (
                Operation::SkewMul,
                vec![vec![0, 1, 0, 0, 0], vec![2, 0, 0, 0, 0]],
            ),
        ] {
            assert!(
                oracle
                    .evaluate(operation, &inputs)
                    .unwrap_err()
                    .is_disagreement(),
                "{operation}"
            );
        }
    }
}
