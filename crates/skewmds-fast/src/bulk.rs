//! One matrix applied to many vectors.

use std::marker::PhantomData;

use crate::error::expect_size;
use crate::{Error, Matrix};

/// An integer type in which [`Bulk`] holds elements: `u8`, `u16` or `u128`.
pub trait Element: Copy + Into<u128> + TryFrom<u128> {}

impl Element for u8 {}
impl Element for u16 {}
impl Element for u128 {}

/// A matrix prepared for many vectors.
pub struct Bulk<T>(Matrix, PhantomData<T>);

impl<T: Element> Bulk<T> {
    /// Prepares `matrix`, whose elements must fit in a `T`.
    pub fn new(matrix: &Matrix) -> Result<Self, Error> {
        let (bits, degree) = (8 * size_of::<T>() as u32, matrix.field().degree());
        if degree > bits {
            return Err(Error::ElementWidth { bits, degree });
        }
        Ok(Self(matrix.clone(), PhantomData))
    }

    /// Sets `outputs[i][t]` to element i of M·x, where x is `inputs[0][t]`, `inputs[1][t]`, ….
    pub fn apply(
        &self,
        inputs: &[impl AsRef<[T]>],
        outputs: &mut [impl AsMut<[T]>],
    ) -> Result<(), Error> {
        expect_size(self.0.size(), inputs.len())?;
        expect_size(self.0.size(), outputs.len())?;
        let count = inputs[0].as_ref().len();
        for (input, output) in inputs.iter().zip(outputs.iter_mut()) {
            expect_size(count, input.as_ref().len())?;
            expect_size(count, output.as_mut().len())?;
        }
        for t in 0..count {
            let x: Vec<u128> = inputs
                .iter()
                .map(|plane| plane.as_ref()[t].into())
                .collect();
            for (plane, y) in outputs.iter_mut().zip(self.0.image(&x)) {
                plane.as_mut()[t] = T::try_from(y).ok().expect("elements fit");
            }
        }
        Ok(())
    }
}
