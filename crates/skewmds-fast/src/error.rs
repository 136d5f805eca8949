//! What can be wrong with an argument.

use crate::Backend;

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum Error {
    /// The modulus has no leading term of degree 1 to 128.
    #[error("the modulus must have a degree from 1 to 128")]
    ModulusDegree,
    /// The modulus is a multiple of `factor`.
    #[error("the modulus is reducible: it has the factor {factor:#x}")]
    ReducibleModulus { factor: u128 },
    /// `value` has more than `degree` bits.
    #[error("{value:#x} is not an element of GF(2^{degree})")]
    NotInField { value: u128, degree: u32 },
    /// The divisor is the zero element or the zero polynomial.
    #[error("division by zero")]
    DivisionByZero,
    /// The polynomial is constant, or its leading coefficient is not 1.
    #[error("the polynomial must be monic, of degree at least 1")]
    NotMonic,
    /// The polynomial's constant term is zero.
    #[error("the polynomial's constant term is zero")]
    ZeroConstantTerm,
    /// The polynomial generates no cyclic code of this `length`.
    #[error("a cyclic code needs a length from 1 to 1024 and a right divisor of X^{length} - 1")]
    NotCodeGenerator { length: usize },
    /// A matrix of this `size` is empty or too large.
    #[error("a matrix must have 1 to 32 rows, not {size}")]
    MatrixSize { size: usize },
    /// Row `row` has `found` entries in a matrix of `expected` rows.
    #[error(
        "row {row} has {found} entries, but a square matrix of {expected} rows needs {expected}"
    )]
    RaggedRow {
        row: usize,
        expected: usize,
        found: usize,
    },
    /// An operand has size `found` where `expected` is needed.
    #[error("an operand has size {found} where {expected} is needed")]
    SizeMismatch { expected: usize, found: usize },
    /// The operands belong to different fields.
    #[error("the operands belong to different fields")]
    FieldMismatch,
    /// The matrix has no inverse.
    #[error("the matrix is singular: it has no inverse")]
    Singular,
    /// The list does not hold each index exactly once.
    #[error("a permutation must hold each index exactly once")]
    NotPermutation,
    /// A Hadamard matrix cannot have this `size`.
    #[error("the size of a Hadamard matrix must be a power of two, not {size}")]
    NotPowerOfTwo { size: usize },
    /// In a Cauchy matrix, the x of `row` equals the y of `col`.
    #[error("xs[{row}] equals ys[{col}], so 1/(x + y) divides by zero")]
    CauchyCollision { row: usize, col: usize },
    /// The caller's limit was reached before the answer.
    #[error("undecided within the limit")]
    Undecided,
    /// This CPU lacks instructions that `backend` needs.
    #[error("this CPU cannot run the {backend} back end")]
    BackendUnavailable { backend: Backend },
    /// This CPU offers the instructions, but `backend` disagreed with the portable code.
    #[error("the {backend} back end failed its self-test on this CPU")]
    BackendFaulty { backend: Backend },
    /// An integer of `bits` bits is too narrow for a field of this `degree`.
    #[error("{bits} bits cannot hold an element of GF(2^{degree})")]
    ElementWidth { bits: u32, degree: u32 },
    /// Candidates of this `size` have too many minors to be tested in numbers.
    #[error("candidates must have 1 to 16 rows to be tested for MDS, not {size}")]
    SieveSize { size: usize },
}

pub(crate) fn expect_size(expected: usize, found: usize) -> Result<(), Error> {
    (expected == found)
        .then_some(())
        .ok_or(Error::SizeMismatch { expected, found })
}
