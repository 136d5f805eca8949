//! The report of `check` as JSON. What is undecided is null, and what needs a field is left out without one.

use serde::Serialize;
use serde_json::Value;
use skewmds_fast::BranchNumber;
use skewmds_spec::notation::{hex, json_list, json_rows};

use super::expectations::Expectation;
use super::over_field::Diagonals;
use super::{CheckReport, relatives};

#[derive(Serialize)]
struct Json<'a> {
    name: &'a str,
    spec: Value,
    mds: Option<bool>,
    method: Option<&'static str>,
    confirmed_by_reference: bool,
    singular_minor: Option<Minor<'a>>,
    branch_number: Sides<Option<usize>>,
    branch_bounds: Sides<Bounds>,
    involutory: bool,
    orthogonal: bool,
    xor_naive: usize,
    bit_branch_number: Sides<Option<usize>>,
    /// A number, or from 2^64 on its decimal digits.
    order: Option<Value>,
    fixed_point_dimension: Option<usize>,
    minimal_polynomial: Option<String>,
    #[serde(flatten)]
    over_field: Option<OverField>,
    expectations: Vec<Expectation>,
}

#[derive(Serialize)]
struct OverField {
    matrix: Value,
    inverse: Option<Value>,
    determinant: String,
    semi_involutory: bool,
    semi_involutory_diagonals: Option<Factors>,
    semi_orthogonal: bool,
    semi_orthogonal_diagonals: Option<Factors>,
    #[serde(skip_serializing_if = "Option::is_none")]
    relatives: Option<Vec<relatives::Json>>,
}

#[derive(Serialize)]
struct Minor<'a> {
    rows: &'a [usize],
    cols: &'a [usize],
}

#[derive(Serialize)]
struct Sides<T> {
    differential: T,
    linear: T,
}

impl<T> Sides<T> {
    fn new([differential, linear]: [T; 2]) -> Self {
        Self {
            differential,
            linear,
        }
    }
}

#[derive(Serialize)]
struct Bounds {
    at_least: usize,
    at_most: usize,
    witness: String,
}

#[derive(Serialize)]
struct Factors {
    left: Value,
    right: Value,
}

impl CheckReport {
    pub(super) fn json(&self) -> impl Serialize {
        let factors = |(left, right): &Diagonals| Factors {
            left: json_list(left),
            right: json_list(right),
        };
        let bounds = |branch: &BranchNumber| Bounds {
            at_least: branch.at_least(),
            at_most: branch.at_most(),
            witness: self.column_layout().format(branch.witness()),
        };
        let branches = [self.diffusion.differential(), self.diffusion.linear()];
        Json {
            name: self.layer.name(),
            spec: self.layer.to_json(),
            mds: self.mds(),
            method: self.mds().map(|_| self.diffusion.decided_by().name()),
            confirmed_by_reference: self.is_confirmed_by_reference(),
            singular_minor: self.singular_minor().map(|minor| Minor {
                rows: minor.rows(),
                cols: minor.cols(),
            }),
            branch_number: Sides::new(branches.map(BranchNumber::exact)),
            branch_bounds: Sides::new(branches.map(bounds)),
            involutory: self.involutory,
            orthogonal: self.orthogonal,
            xor_naive: self.xor_naive,
            bit_branch_number: Sides::new(self.bit_branch_numbers()),
            order: self.order().map(|order| {
                u64::try_from(order).map_or_else(|_| order.to_string().into(), Value::from)
            }),
            fixed_point_dimension: self.fixed_point_dimension(),
            minimal_polynomial: self.over_bits.as_ref().and_then(|it| it.polynomial_hex()),
            over_field: self.over_field.as_ref().map(|it| OverField {
                matrix: json_rows(it.spec.matrix().rows()),
                inverse: it.inverse.as_ref().map(|inverse| json_rows(inverse.rows())),
                determinant: hex(it.determinant),
                semi_involutory: it.semi_involutory.is_some(),
                semi_involutory_diagonals: it.semi_involutory.as_ref().map(factors),
                semi_orthogonal: it.semi_orthogonal.is_some(),
                semi_orthogonal_diagonals: it.semi_orthogonal.as_ref().map(factors),
                relatives: it
                    .relatives
                    .as_ref()
                    .map(|list| relatives::json(list, self)),
            }),
            expectations: self.expectations(),
        }
    }

    pub(super) fn column_layout(&self) -> skewmds_spec::Layout {
        self.layer.layout_of(self.layer.size())
    }
}
