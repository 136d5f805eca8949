//! Section 2: MDS matrices and MDS codes.

use crate::Claim;
use crate::algebra::{Algebra, Rows};
use crate::case::Shape::Matrix;
use crate::case::{Case, drawn};
use crate::claim::OF_ORDER_M;
use crate::construct::{mds_matrix, mds_or_nearly};
use crate::distance::all_words_heavy;
use crate::domain::{GF4, GF8, GF16, over};
use crate::hypothesis::on_case;
use crate::plain::{halves, identity, transpose};
use crate::verdict::{Outcome, iff, require};

pub(super) const CLAIMS: &[Claim] = &[DEFINITION_3, LEMMA_1, LEMMA_2];

/// Whether each word q·[M | I] other than zero has weight above m.
fn code_is_mds(ring: &dyn Algebra, case: &Case) -> Outcome<bool> {
    let on_rows = transpose(&case.matrix("M"));
    all_words_heavy(ring, case, |q| Ok([&ring.apply(&on_rows, q)?, q].concat()))
}

const DEFINITION_3: Claim = Claim {
    id: "definition-3",
    statement: "The code that [M | I] generates has distance m + 1 if and only if every square \
                submatrix of M is nonsingular.",
    note: Some("M is square, as in the rest of the paper."),
    is_skew: false,
    variables: &[drawn("M", Matrix, mds_or_nearly)],
    conclusion: |ring, case| {
        let by_minors = ring.is_mds(&case.matrix("M"))?;
        iff(
            ("the distance is m + 1", code_is_mds(ring, case)?),
            ("M is MDS", by_minors),
        )
    },
    domains: &[
        over(GF4, 2),
        over(GF8, 2).standard(),
        over(GF16, 2).deep(),
        over(GF4, 3).deep(),
    ],
    sampled_sizes: &[2, 3, 4],
    ..OF_ORDER_M
};

/// Whether any m of the rows of `a` and of I are independent.
fn any_m_independent(ring: &dyn Algebra, a: Rows) -> Outcome<bool> {
    let m = a.len();
    let rows = [a, identity(m)].concat();
    for choice in halves(m) {
        if ring.determinant(&choice.iter().map(|&i| rows[i].clone()).collect())? == 0 {
            return Ok(false);
        }
    }
    Ok(true)
}

const LEMMA_1: Claim = Claim {
    id: "lemma-1",
    statement: "M is MDS if and only if any m columns of [M | I] are independent, and if and \
                only if any m rows of I stacked on M are.",
    note: None,
    conclusion: |ring, case| {
        let matrix = case.matrix("M");
        let mds = ("M is MDS", ring.is_mds(&matrix)?);
        let columns = any_m_independent(ring, transpose(&matrix))?;
        iff(mds, ("any m columns are independent", columns))?;
        iff(
            mds,
            (
                "any m rows are independent",
                any_m_independent(ring, matrix)?,
            ),
        )
    },
    ..DEFINITION_3
};

const LEMMA_2: Claim = Claim {
    id: "lemma-2",
    statement: "Every word other than zero of the [2m, m] code that [M | I] generates has \
                weight at least m + 1.",
    note: None,
    variables: &[drawn("M", Matrix, mds_matrix)],
    hypotheses: &[
        on_case("M is MDS", |ring, case| ring.is_mds(&case.matrix("M")))
            .needed(over(GF4, 2).given(&[("M", &[1, 1, 1, 1])])),
    ],
    conclusion: |ring, case| {
        require(code_is_mds(ring, case)?, || {
            "some word has weight at most m".into()
        })
    },
    ..DEFINITION_3
};
