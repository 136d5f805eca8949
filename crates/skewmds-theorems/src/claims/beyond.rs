//! What the paper leaves open or leaves out.

use super::recursive::{G, THEOREM_5_INVOLUTION, involution_iff_divisor};
use crate::Claim;
use crate::algebra::Algebra;
use crate::case::Shape::{Element, Monic, Row};
use crate::case::{Case, any, drawn};
use crate::claim::{OF_ORDER_M, UNSIZED};
use crate::construct::{cauchy_points, divisor_or_not};
use crate::domain::{GF4, GF8, GF16, over, over_degrees};
use crate::hypothesis::{
    COMMUTING, DIVISOR, NO_DERIVATION, NO_TWIST, PERIODIC, POWER_OF_TWO, is_divisor, on_case,
    on_ring,
};
use crate::plain::{identity, transpose};
use crate::verdict::{Check, equal, iff, involutory_mds, mds, require};

pub(super) const CLAIMS: &[Claim] = &[
    INNER_SHIFT,
    QUASI_INVOLUTION,
    INVOLUTION_WITH_DERIVATION,
    INVOLUTORY_MDS_RECURSION,
    SKEW_LFSR,
    NO_INVOLUTORY_CIRCULANT,
    INVOLUTORY_MDS_CIRCULANT,
    ORTHOGONAL_MDS_CIRCULANT,
    CAUCHY_MDS,
];

const INNER_SHIFT: Claim = Claim {
    id: "inner-shift",
    statement: "Y = X + β satisfies Y∗a = θ(a)Y, so F[X;θ,δ] is F[Y;θ].",
    variables: &[any("a", Element)],
    conclusion: |ring, case| {
        let (a, y) = (case.element("a"), [case.ring.beta, 1]);
        equal(
            ("Y∗a", ring.poly_mul(&y, &[a])?),
            ("θ(a)Y", ring.poly_mul(&[ring.theta(a)], &y)?),
        )
    },
    domains: &[over_degrees(2, 4, 1), over_degrees(5, 6, 1).deep()],
    sampled_sizes: &[1],
    ..UNSIZED
};

const QUASI_INVOLUTION: Claim = Claim {
    id: "quasi-involution",
    statement: "N_g^[m]·N_g = I if and only if g right-divides X^2m − 1.",
    note: Some("For every θ. This is the identity of Cauchois et al. that Section 5 cites."),
    variables: &[drawn("g", Monic, divisor_or_not)],
    hypotheses: &[NO_DERIVATION.needed(over(GF4, 3).ring(1, 1))],
    conclusion: |ring, case| {
        let n_g = ring.n_g(case.list("g"))?;
        let product = ring.matrix_mul(&ring.twist(&n_g, case.m as i64)?, &n_g)?;
        iff(
            ("N_g^[m]·N_g = I", product == identity(case.m)),
            (DIVISOR.text, is_divisor(ring, case)?),
        )
    },
    ..THEOREM_5_INVOLUTION
};

const INVOLUTION_WITH_DERIVATION: Claim = Claim {
    id: "involution-with-derivation",
    note: Some("N_g has the rows X^(m+i) mod g. The paper's conclusion leaves δ ≠ 0 open."),
    hypotheses: &[
        PERIODIC.needed(over(GF16, 2).ring(1, 0)),
        COMMUTING.needed(over(GF16, 4).ring(1, 8).given(&[("g", &[1, 5, 4, 6, 1])])),
        POWER_OF_TWO.needed(over(GF8, 3).ring(1, 1)),
    ],
    conclusion: involution_iff_divisor,
    domains: &[over(GF16, 2), over(GF4, 4), over(GF16, 4).deep()],
    sampled_sizes: &[2, 4, 8],
    ..THEOREM_5_INVOLUTION
};

const INVOLUTORY_MDS_RECURSION: Claim = Claim {
    id: "involutory-mds-recursion",
    statement: "N_g is MDS and involutory for these g: one of order 4 with δ ≠ 0, and one of \
                order 8 over GF(2^8).",
    variables: &[G],
    conclusion: |ring, case| involutory_mds(ring, "N_g", &ring.n_g(case.list("g"))?),
    domains: &[
        over(GF16, 4).ring(2, 6).given(&[("g", &[15, 15, 4, 1, 1])]),
        over(0x11b, 8)
            .ring(4, 0)
            .given(&[("g", &[0xab, 0x2e, 0xcb, 0x65, 0x6d, 0x64, 0x5e, 0xee, 1])]),
    ],
    ..OF_ORDER_M
};

const SKEW_LFSR: Claim = Claim {
    id: "skew-lfsr",
    statement: "N_g·x = θ^m((θ⁻¹∘C_g)^m x): one fixed skew LFSR, clocked m times, computes the layer.",
    variables: &[G, any("x", Row)],
    hypotheses: &[NO_DERIVATION.needed(over(GF4, 2))],
    conclusion: skew_lfsr,
    domains: &[over(GF4, 2), over(GF8, 2).standard(), over(GF16, 2).deep()],
    sampled_sizes: &[1, 2, 3, 4, 8],
    ..OF_ORDER_M
};

fn skew_lfsr(ring: &dyn Algebra, case: &Case) -> Check {
    let (g, x) = (case.list("g"), case.list("x"));
    let twist = |x: Vec<u128>, i| x.into_iter().map(|a| ring.theta_power(a, i)).collect();
    let companion = ring.companion(g)?;
    let mut state = x.to_vec();
    for _ in 0..case.m {
        state = twist(ring.apply(&companion, &state)?, -1);
    }
    equal(
        ("N_g·x", ring.apply(&ring.n_g(g)?, x)?),
        ("θ^m of the last state", twist(state, case.m as i64)),
    )
}

const NO_INVOLUTORY_CIRCULANT: Claim = Claim {
    id: "no-involutory-circulant",
    statement: "The circulant is not MDS.",
    note: Some("The paper's introduction recalls this for order 4, as the reason for θ."),
    variables: &[any("h", Row)],
    hypotheses: &[
        NO_TWIST.needed(over(GF16, 4).ring(2, 6).given(&[("h", &[12, 2, 1, 1])])),
        on_ring("m ≥ 3", |_, m| m >= 3).needed(over(GF4, 2)),
        on_case("the circulant is involutory", |ring, case| {
            ring.is_involutory(&ring.circulant(case.list("h"))?)
        })
        .needed(over(0x11b, 4).ring(0, 0).given(&[("h", &[2, 3, 1, 1])])),
    ],
    conclusion: |ring, case| {
        let is_mds = ring.is_mds(&ring.circulant(case.list("h"))?)?;
        require(!is_mds, || "it is MDS".into())
    },
    domains: &[
        over(GF4, 4),
        over(GF8, 3),
        over(GF8, 4).standard(),
        over(GF16, 4).deep(),
    ],
    ..OF_ORDER_M
};

const INVOLUTORY_MDS_CIRCULANT: Claim = Claim {
    id: "involutory-mds-circulant",
    statement: "This δθ-circulant of order 4, with δ ≠ 0, is MDS and involutory.",
    variables: &[any("h", Row)],
    conclusion: |ring, case| {
        involutory_mds(ring, "the δθ-circulant", &ring.circulant(case.list("h"))?)
    },
    domains: &[over(GF16, 4).ring(2, 6).given(&[("h", &[12, 2, 1, 1])])],
    ..OF_ORDER_M
};

const ORTHOGONAL_MDS_CIRCULANT: Claim = Claim {
    id: "orthogonal-mds-circulant",
    statement: "This δθ-circulant of order 4, with δ ≠ 0, is MDS and orthogonal.",
    note: Some("The paper's conclusion asks whether a δθ-circulant can be orthogonal."),
    conclusion: |ring, case| {
        let a = ring.circulant(case.list("h"))?;
        equal(
            ("A·Aᵀ", ring.matrix_mul(&a, &transpose(&a))?),
            ("I", identity(case.m)),
        )?;
        mds(ring, "the δθ-circulant", &a)
    },
    domains: &[over(GF16, 4).ring(2, 6).given(&[("h", &[2, 10, 4, 13])])],
    ..INVOLUTORY_MDS_CIRCULANT
};

const CAUCHY_MDS: Claim = Claim {
    id: "cauchy-mds",
    statement: "The matrix with the entries 1/(x_i + y_j) is MDS.",
    note: Some("`check` rests on this when it gives a Cauchy certificate."),
    is_skew: false,
    variables: &[
        drawn("x", Row, cauchy_points),
        drawn("y", Row, cauchy_points),
    ],
    hypotheses: &[on_case("the x_i and y_j are all different", |_, case| {
        let points = [case.list("x"), case.list("y")].concat();
        Ok((0..points.len()).all(|i| !points[..i].contains(&points[i])))
    })],
    conclusion: |ring, case| {
        mds(
            ring,
            "the matrix",
            &ring.cauchy(case.list("x"), case.list("y"))?,
        )
    },
    domains: &[over(GF4, 2), over(GF8, 2).standard(), over(GF8, 3).deep()],
    sampled_sizes: &[2, 3, 4, 5],
    ..OF_ORDER_M
};
