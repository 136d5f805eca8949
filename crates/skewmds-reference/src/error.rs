//! What can be wrong with an argument.

use std::fmt;

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum Error {
    /// The modulus has no leading term of degree 1 to 128.
    ModulusDegree,
    /// The modulus is a multiple of `factor`.
    ReducibleModulus { factor: u128 },
    /// `value` has more than `degree` bits.
    NotInField { value: u128, degree: u32 },
    /// The divisor is the zero element or the zero polynomial.
    DivisionByZero,
    /// The polynomial is constant, or its leading coefficient is not 1.
    NotMonic,
    /// The polynomial's constant term is zero.
    ZeroConstantTerm,
    /// The polynomial generates no cyclic code of this `length`.
    NotCodeGenerator { length: usize },
    /// A matrix of this `size` is empty or too large.
    MatrixSize { size: usize },
    /// Row `row` has `found` entries in a matrix of `expected` rows.
    RaggedRow {
        row: usize,
        expected: usize,
        found: usize,
    },
    /// An operand has size `found` where `expected` is needed.
    SizeMismatch { expected: usize, found: usize },
    /// The operands belong to different fields.
    FieldMismatch,
    /// The matrix has no inverse.
    Singular,
    /// The list does not hold each index exactly once.
    NotPermutation,
    /// A Hadamard matrix cannot have this `size`.
    NotPowerOfTwo { size: usize },
    /// In a Cauchy matrix, the x of `row` equals the y of `col`.
    CauchyCollision { row: usize, col: usize },
    /// The caller's limit was reached before the answer.
    Undecided,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ModulusDegree => write!(f, "the modulus must have a degree from 1 to 128"),
            Self::ReducibleModulus { factor } => {
                write!(f, "the modulus is reducible: it has the factor {factor:#x}")
            }
            Self::NotInField { value, degree } => {
                write!(f, "{value:#x} is not an element of GF(2^{degree})")
            }
            Self::DivisionByZero => write!(f, "division by zero"),
            Self::NotMonic => write!(f, "the polynomial must be monic, of degree at least 1"),
            Self::ZeroConstantTerm => write!(f, "the polynomial's constant term is zero"),
            Self::NotCodeGenerator { length } => write!(
                f,
                "a cyclic code needs a length from 1 to 1024 and a right divisor of X^{length} - 1"
            ),
            Self::MatrixSize { size } => write!(f, "a matrix must have 1 to 32 rows, not {size}"),
            Self::RaggedRow {
                row,
                expected,
                found,
            } => write!(
                f,
                "row {row} has {found} entries, but a square matrix of {expected} rows needs {expected}"
            ),
            Self::SizeMismatch { expected, found } => {
                write!(f, "an operand has size {found} where {expected} is needed")
            }
            Self::FieldMismatch => write!(f, "the operands belong to different fields"),
            Self::Singular => write!(f, "the matrix is singular: it has no inverse"),
            Self::NotPermutation => write!(f, "a permutation must hold each index exactly once"),
            Self::NotPowerOfTwo { size } => write!(
                f,
                "the size of a Hadamard matrix must be a power of two, not {size}"
            ),
            Self::CauchyCollision { row, col } => write!(
                f,
                "xs[{row}] equals ys[{col}], so 1/(x + y) divides by zero"
            ),
            Self::Undecided => write!(f, "undecided within the limit"),
        }
    }
}

impl std::error::Error for Error {}

pub(crate) fn same_size(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found {
        Ok(())
    } else {
        Err(Error::SizeMismatch { expected, found })
    }
}
