//! Section 4: the operation ⟨i⟩.

use crate::Claim;
use crate::algebra::{Algebra, Rows};
use crate::case::Shape::{self, Element, Integer, Matrix};
use crate::case::{Case, Variable, any, drawn};
use crate::claim::{OF_ORDER_M, UNSIZED};
use crate::construct::fixed_element;
use crate::domain::{GF4, GF8, GF16, GF64, over, over_degrees};
use crate::hypothesis::{COMMUTING, Hypothesis, NO_DERIVATION, on_case};
use crate::plain::iterate;
use crate::verdict::{Outcome, equal, require};

pub(super) const CLAIMS: &[Claim] = &[
    WITHOUT_DERIVATION,
    PROPOSITION_2,
    EXAMPLE_5,
    PROPOSITION_3,
    PROPOSITION_4,
];

pub(super) const EXPONENT: Shape = Integer(|_, _| 0..=7);

pub(super) const NO_NEED_TO_COMMUTE: Option<&str> =
    Some("The standing assumption of Section 4, δθ = θδ, is not needed.");

const WITHOUT_DERIVATION: Claim = Claim {
    id: "angle-without-derivation",
    statement: "a^⟨i⟩ = θ^i(a).",
    note: Some("Equation (6)."),
    variables: &[any("a", Element), any("i", EXPONENT)],
    hypotheses: &[NO_DERIVATION.needed(over(GF4, 1))],
    conclusion: |ring, case| {
        let (a, i) = (case.element("a"), case.integer("i"));
        equal(
            ("a^⟨i⟩", ring.angle(a, i)),
            ("θ^i(a)", iterate(a, i as usize, |a| ring.theta(a))),
        )
    },
    domains: &[over_degrees(2, 4, 1), over_degrees(5, 7, 1).deep()],
    sampled_sizes: &[1],
    ..UNSIZED
};

const PROPOSITION_2: Claim = Claim {
    id: "proposition-2",
    statement: "(A^⟨i⟩)^⟨j⟩ = A^⟨i+j⟩.",
    note: Some("The hypothesis is the standing assumption of Section 4."),
    variables: &[any("A", Matrix), any("i", EXPONENT), any("j", EXPONENT)],
    hypotheses: &[COMMUTING.needed(over(GF16, 1).ring(1, 2))],
    conclusion: |ring, case| {
        let (a, i, j) = (case.matrix("A"), case.integer("i"), case.integer("j"));
        equal(
            (
                "(A^⟨i⟩)^⟨j⟩",
                ring.angle_matrix(&ring.angle_matrix(&a, i)?, j)?,
            ),
            ("A^⟨i+j⟩", ring.angle_matrix(&a, i + j)?),
        )
    },
    domains: &[
        over(GF8, 1),
        over(GF16, 1).ring(2, 6),
        over(GF16, 1).standard(),
        over(GF4, 2).deep(),
        over_degrees(5, 6, 1).deep(),
    ],
    sampled_sizes: &[1, 2, 3, 4],
    ..OF_ORDER_M
};

/// (AB)^⟨1⟩ and A^⟨1⟩B^⟨1⟩.
fn both_products(ring: &dyn Algebra, case: &Case) -> Outcome<(Rows, Rows)> {
    let (a, b) = (case.matrix("A"), case.matrix("B"));
    let angle = |a: &Rows| ring.angle_matrix(a, 1);
    Ok((
        angle(&ring.matrix_mul(&a, &b)?)?,
        ring.matrix_mul(&angle(&a)?, &angle(&b)?)?,
    ))
}

const EXAMPLE_5: Claim = Claim {
    id: "example-5",
    statement: "For the printed A and B, (AB)^⟨1⟩ ≠ A^⟨1⟩B^⟨1⟩.",
    variables: &[any("A", Matrix), any("B", Matrix)],
    conclusion: |ring, case| {
        let (left, right) = both_products(ring, case)?;
        require(left != right, || "(AB)^⟨1⟩ = A^⟨1⟩B^⟨1⟩".into())
    },
    domains: &[over(GF16, 2)
        .ring(2, 6)
        .given(&[("A", &[1, 0, 2, 2]), ("B", &[0, 1, 2, 2])])],
    ..OF_ORDER_M
};

const A_B_AND_I: &[Variable] = &[
    drawn("a", Element, fixed_element),
    any("b", Element),
    any("i", EXPONENT),
];

const FIXED: Hypothesis = on_case("θ(a) = a", |ring, case| {
    Ok(ring.is_fixed(case.element("a")))
});

const PROPOSITION_3: Claim = Claim {
    id: "proposition-3",
    statement: "δ^i(ab) = aδ^i(b).",
    note: NO_NEED_TO_COMMUTE,
    variables: A_B_AND_I,
    hypotheses: &[FIXED.needed(over(GF16, 1).ring(2, 6))],
    conclusion: |ring, case| {
        let (a, b) = (case.element("a"), case.element("b"));
        let derived = |b| iterate(b, case.integer("i") as usize, |b| ring.delta(b));
        equal(
            ("δ^i(ab)", derived(ring.mul(a, b))),
            ("aδ^i(b)", ring.mul(a, derived(b))),
        )
    },
    domains: &[
        over(GF16, 1).ring(2, 6),
        over(GF16, 1).standard(),
        over(GF64, 1).ring(3, 2).deep(),
    ],
    sampled_sizes: &[1],
    ..UNSIZED
};

const PROPOSITION_4: Claim = Claim {
    id: "proposition-4",
    statement: "(ab)^⟨i⟩ = a·b^⟨i⟩.",
    conclusion: |ring, case| {
        let (a, b, i) = (case.element("a"), case.element("b"), case.integer("i"));
        equal(
            ("(ab)^⟨i⟩", ring.angle(ring.mul(a, b), i)),
            ("a·b^⟨i⟩", ring.mul(a, ring.angle(b, i))),
        )
    },
    ..PROPOSITION_3
};
