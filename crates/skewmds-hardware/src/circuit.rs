//! The parallel core: one XOR network for the whole matrix.

use skewmds_reference::Matrix;
use skewmds_spec::Spec;

use crate::factor::factorings;
use crate::xor::{BitMatrix, Network, Product, synthesise};
use crate::{Error, Options};

/// Whether a core computes a spec's matrix or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// y = M·x.
    Forward,
    /// y = M⁻¹·x.
    Inverse,
}

impl Direction {
    /// M or M⁻¹.
    pub fn matrix(self, spec: &Spec) -> Result<Matrix, Error> {
        Ok(match self {
            Self::Forward => spec.matrix().clone(),
            Self::Inverse => spec.matrix().inverse()?,
        })
    }
}

/// A network of two-input XOR gates that computes y = M·x. It has been run on
/// every unit vector, which for a linear circuit settles all inputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circuit {
    pub(crate) network: Network,
    least_depth: u32,
}

impl Circuit {
    /// Searches for a small circuit. It uses the current rayon pool, except at effort 0.
    pub fn new(matrix: &Matrix, options: &Options) -> Result<Self, Error> {
        let products = || {
            let bits = |factors: Vec<Matrix>| factors.iter().map(bits_of).collect();
            factorings(matrix).into_iter().map(bits).collect()
        };
        Self::search(&bits_of(matrix), products, options)
    }

    pub(crate) fn of_bits(bits: &BitMatrix, options: &Options) -> Result<Self, Error> {
        Self::search(bits, Vec::new, options)
    }

    fn search(
        bits: &BitMatrix,
        products: impl FnOnce() -> Vec<Product>,
        options: &Options,
    ) -> Result<Self, Error> {
        Ok(Self {
            network: synthesise(bits, products, options)?,
            least_depth: bits.least_depth(),
        })
    }

    /// The number of two-input XOR gates.
    pub fn xor_gates(&self) -> usize {
        self.network.gates().len()
    }

    /// The number of gates on the longest path.
    pub fn depth(&self) -> u32 {
        self.network.depth()
    }

    /// The least depth that any circuit for this matrix has.
    pub fn least_depth(&self) -> u32 {
        self.least_depth
    }
}

pub(crate) fn bits_of(matrix: &Matrix) -> BitMatrix {
    let field = matrix.field();
    BitMatrix::of_map(matrix.size(), field.degree() as usize, |column, a| {
        let rows = matrix.rows().iter();
        rows.map(|row| field.mul(row[column], a)).collect()
    })
}
