//! What a spec says that its matrix is.

/// The `[expect]` table. `None` leaves a property open.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expect {
    /// Every square submatrix is non-singular.
    pub mds: Option<bool>,
    /// M² = I.
    pub involutory: Option<bool>,
    /// M·Mᵀ = I.
    pub orthogonal: Option<bool>,
    /// M⁻¹ = D₁·M·D₂ for diagonal D₁ and D₂.
    pub semi_involutory: Option<bool>,
    /// (M⁻¹)ᵀ = D₁·M·D₂ for diagonal D₁ and D₂.
    pub semi_orthogonal: Option<bool>,
    /// The least wt(x) + wt(M·x).
    pub differential_branch_number: Option<usize>,
    /// The least wt(x) + wt(Mᵀ·x).
    pub linear_branch_number: Option<usize>,
    /// The XOR gates of a network that shares none.
    pub xor_naive: Option<usize>,
}
