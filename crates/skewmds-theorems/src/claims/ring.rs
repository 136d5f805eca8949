//! Section 2: derivations, and the ring F[X;θ,δ].

use crate::Claim;
use crate::algebra::Algebra;
use crate::case::Shape::{Element, Polynomial};
use crate::case::{Case, Variable, any, drawn};
use crate::claim::{OF_ORDER_M, UNSIZED};
use crate::construct::nonzero_poly;
use crate::domain::{GF4, GF8, GF16, over, over_degrees};
use crate::hypothesis::{NO_DERIVATION, beta_is_fixed, on_case, on_ring};
use crate::plain::{iterate, sum, trimmed, xor};
use crate::verdict::{Check, Show, all_of, equal, iff, require};

pub(super) const CLAIMS: &[Claim] = &[
    EXAMPLE_1,
    FACT_1,
    COMMUTING_DERIVATION,
    EXAMPLE_2,
    INNER_DERIVATION,
    DEFINITION_2,
    RING_LAWS,
    REMARK_1,
    PROPOSITION_1,
];

const A_AND_B: &[Variable] = &[any("a", Element), any("b", Element)];

/// A claim about polynomials of degree below d.
const OF_POLYNOMIALS: Claim = Claim {
    size_name: Some("d"),
    sampled_sizes: &[2, 3, 4, 6],
    ..OF_ORDER_M
};

fn basis(case: &Case) -> impl Iterator<Item = u128> + Clone {
    (0..case.ring.degree).map(|i| 1 << i)
}

fn leibniz(ring: &dyn Algebra, delta: impl Fn(u128) -> u128, a: u128, b: u128) -> Check {
    let rule = ring.mul(delta(a), b) ^ ring.mul(ring.theta(a), delta(b));
    equal(("δ(ab)", delta(ring.mul(a, b))), ("δ(a)b + θ(a)δ(b)", rule))
}

/// The ring's δ is β(a² − a), and obeys both rules of a θ-derivation.
fn is_square_derivation(ring: &dyn Algebra, case: &Case) -> Check {
    let (a, b) = (case.element("a"), case.element("b"));
    let delta = |a| ring.delta(a);
    let printed = ring.mul(case.ring.beta, ring.mul(a, a) ^ a);
    equal(("δ(a)", delta(a)), ("β(a² − a)", printed))?;
    equal(
        ("δ(a + b)", delta(a ^ b)),
        ("δ(a) + δ(b)", delta(a) ^ delta(b)),
    )?;
    leibniz(ring, delta, a, b)
}

const EXAMPLE_1: Claim = Claim {
    id: "example-1",
    statement: "On GF(16) with θ(a) = a², δ(a) = a² − a is a θ-derivation.",
    variables: A_AND_B,
    conclusion: is_square_derivation,
    domains: &[over(GF16, 1).ring(1, 1)],
    ..UNSIZED
};

const EXAMPLE_2: Claim = Claim {
    id: "example-2",
    statement: "On GF(16) with θ(a) = a², δ(a) = α(a² − a) is a θ-derivation.",
    domains: &[over(GF16, 1).ring(1, 2)],
    ..EXAMPLE_1
};

/// Both compositions are additive, so a basis decides.
fn commute(ring: &dyn Algebra, case: &Case) -> bool {
    basis(case).all(|r| ring.delta(ring.theta(r)) == ring.theta(ring.delta(r)))
}

const FACT_1: Claim = Claim {
    id: "fact-1",
    statement: "Some r has δ(θ(r)) ≠ θ(δ(r)).",
    hypotheses: &[
        on_ring("θ(β) ≠ β", |ring, _| !beta_is_fixed(ring)).needed(over(GF4, 1).ring(1, 1))
    ],
    conclusion: |ring, case| require(!commute(ring, case), || "δθ = θδ".into()),
    domains: &[over_degrees(2, 5, 1), over_degrees(6, 8, 1).deep()],
    sampled_sizes: &[1],
    ..UNSIZED
};

const COMMUTING_DERIVATION: Claim = Claim {
    id: "commuting-derivation",
    statement: "δθ = θδ if and only if θ(β) = β.",
    note: Some("This is Fact 1 with its converse. Other claims test δθ = θδ in this form."),
    hypotheses: &[],
    conclusion: |ring, case| {
        let beta = case.ring.beta;
        iff(
            ("δθ = θδ", commute(ring, case)),
            ("θ(β) = β", ring.theta(beta) == beta),
        )
    },
    ..FACT_1
};

const INNER_DERIVATION: Claim = Claim {
    id: "inner-derivation",
    statement: "A map is a θ-derivation if and only if it is b(θ − id) for some b.",
    note: Some(
        "From the introduction and the end of Section 3. The product rule leaves one \
         candidate for each value d at α, and that candidate is judged.",
    ),
    variables: &[any("d", Element)],
    conclusion: inner_derivation,
    domains: &[
        over_degrees(2, 3, 1),
        over(GF16, 1),
        over_degrees(4, 6, 1).deep(),
    ],
    sampled_sizes: &[1],
    ..UNSIZED
};

fn inner_derivation(ring: &dyn Algebra, case: &Case) -> Check {
    const ALPHA: u128 = 2;
    let d = case.element("d");
    // The image of α·α^i is d·α^i + θ(α) times the image of α^i.
    let theta_alpha = ring.theta(ALPHA);
    let step = |image: &mut u128, power| {
        let next = ring.mul(d, power) ^ ring.mul(theta_alpha, *image);
        Some(std::mem::replace(image, next))
    };
    let images: Vec<u128> = basis(case).scan(0, step).collect();
    let map = |a: u128| {
        xor(basis(case)
            .zip(&images)
            .map(|(e, &y)| if a & e == 0 { 0 } else { y }))
    };
    // α generates the field, so the rule for α and a basis gives it for every pair.
    let is_derivation = basis(case).all(|b| leibniz(ring, map, ALPHA, b).is_ok());

    let b = match theta_alpha ^ ALPHA {
        0 => 0,
        difference => ring.mul(d, ring.inv(difference)?),
    };
    let inner = ring.sibling(case.ring.k, b)?;
    let is_inner = basis(case).all(|a| map(a) == inner.delta(a));
    iff(
        ("it is a θ-derivation", is_derivation),
        ("it is b(θ − id)", is_inner),
    )
}

const DEFINITION_2: Claim = Claim {
    id: "definition-2",
    statement: "X∗a = θ(a)X + δ(a) and a∗X = aX, where θ(a) = a^(2^k) and δ(a) = β(θ(a) − a).",
    variables: &[any("a", Element)],
    conclusion: |ring, case| {
        let a = case.element("a");
        let theta = iterate(a, case.ring.k as usize, |a| ring.mul(a, a));
        let rule = trimmed(&[ring.mul(case.ring.beta, theta ^ a), theta]);
        equal(
            ("X∗a", ring.poly_mul(&[0, 1], &[a])?),
            ("θ(a)X + δ(a)", rule),
        )?;
        equal(
            ("a∗X", ring.poly_mul(&[a], &[0, 1])?),
            ("aX", trimmed(&[0, a])),
        )
    },
    domains: &[over_degrees(2, 4, 1), over_degrees(5, 6, 1).deep()],
    sampled_sizes: &[1],
    ..UNSIZED
};

const RING_LAWS: Claim = Claim {
    id: "ring-laws",
    statement: "The product of Definition 2 is associative, and distributes over sums on both sides.",
    variables: &[
        any("f", Polynomial),
        any("g", Polynomial),
        any("h", Polynomial),
    ],
    conclusion: |ring, case| {
        let [f, g, h] = ["f", "g", "h"].map(|name| case.poly(name));
        let mul = |f: &[u128], g: &[u128]| ring.poly_mul(f, g);
        let (fg, gh, fh) = (mul(&f, &g)?, mul(&g, &h)?, mul(&f, &h)?);
        equal(("(f∗g)∗h", mul(&fg, &h)?), ("f∗(g∗h)", mul(&f, &gh)?))?;
        equal(
            ("f∗(g + h)", mul(&f, &sum(&g, &h))?),
            ("f∗g + f∗h", sum(&fg, &fh)),
        )?;
        equal(
            ("(f + g)∗h", mul(&sum(&f, &g), &h)?),
            ("f∗h + g∗h", sum(&fh, &gh)),
        )
    },
    domains: &[
        over(GF4, 2).ring(1, 2),
        over(GF4, 2).standard(),
        over(GF8, 2).ring(1, 2).deep(),
    ],
    ..OF_POLYNOMIALS
};

const REMARK_1: Claim = Claim {
    id: "remark-1",
    statement: "f∗g is the twisted product Σ f_i θ^i(g_j) X^(i+j), and so the ordinary one if θ = id.",
    note: Some(
        "The remark's second ring is its third: by `inner-derivation`, θ = id forces δ = 0 \
         on a finite field.",
    ),
    variables: &[any("f", Polynomial), any("g", Polynomial)],
    hypotheses: &[NO_DERIVATION.needed(over(GF4, 2))],
    conclusion: |ring, case| {
        let (f, g) = (case.poly("f"), case.poly("g"));
        let mut twisted = vec![0; f.len() + g.len()];
        for (i, &f_i) in f.iter().enumerate() {
            for (j, &g_j) in g.iter().enumerate() {
                twisted[i + j] ^= ring.mul(f_i, ring.theta_power(g_j, i as i64));
            }
        }
        equal(
            ("f∗g", ring.poly_mul(&f, &g)?),
            ("the twisted product", trimmed(&twisted)),
        )
    },
    domains: &[over(GF4, 2), over(GF4, 3).standard(), over(GF16, 2).deep()],
    ..OF_POLYNOMIALS
};

const PROPOSITION_1: Claim = Claim {
    id: "proposition-1",
    statement: "deg(f∗g) = deg f + deg g, and f = q∗g + r for exactly one q and r with deg r < deg g. \
                The same is true of f = g∗q + r.",
    note: Some("Division on the other side is not in the paper."),
    variables: &[any("f", Polynomial), drawn("g", Polynomial, nonzero_poly)],
    hypotheses: &[on_case("g ≠ 0", |_, case| Ok(!case.poly("g").is_empty()))],
    conclusion: |ring, case| all_of([divides(ring, case, true), divides(ring, case, false)]),
    domains: &[
        over(GF4, 2),
        over(GF4, 3).standard(),
        over(GF8, 3).ring(1, 2).deep(),
    ],
    ..OF_POLYNOMIALS
};

/// Since degrees add, two quotients would differ by a multiple of g that is no remainder.
fn divides(ring: &dyn Algebra, case: &Case, on_the_right: bool) -> Check {
    let (f, g) = (case.poly("f"), case.poly("g"));
    let multiple = |q: &[u128]| match on_the_right {
        true => ring.poly_mul(q, &g),
        false => ring.poly_mul(&g, q),
    };
    let (q, r) = match on_the_right {
        true => ring.right_divide(&f, &g)?,
        false => ring.left_divide(&f, &g)?,
    };
    let length = if f.is_empty() {
        0
    } else {
        f.len() + g.len() - 1
    };
    equal(
        ("the product's length", multiple(&f)?.len()),
        ("the one due", length),
    )?;
    require(r.len() < g.len(), || {
        format!("the remainder {} is too long", r.show())
    })?;
    equal(("the multiple plus r", sum(&multiple(&q)?, &r)), ("f", f))
}
