//! The report of `check` for people.

use skewmds_fast::{BranchNumber, Mds};
use skewmds_reference::Matrix;
use skewmds_spec::notation::{modulus_hex, modulus_polynomial, polynomial};
use skewmds_spec::{Binary, BinaryConstruction, Construction, Layout, Spec};
use skewmds_support::text::printable;

use super::expectations::Expectation;
use super::over_bits::OverBits;
use super::over_field::{Diagonals, OverField};
use super::pen::Pen;
use super::{CheckReport, relatives};
use crate::style::{BAD, GOOD, HEADING, UNSURE, paint};

/// A line of the table of verdicts.
type Row = (&'static str, String);

impl CheckReport {
    pub(super) fn text(&self) -> String {
        let mut title = paint(HEADING, printable(self.layer.name()));
        if !self.layer.description().is_empty() {
            title += &format!(": {}", printable(self.layer.description()));
        }
        let (body, rows) = match &self.over_field {
            Some(found) => over_field(self, found),
            None => self
                .layer
                .binary()
                .map(|it| binary(self, it))
                .unwrap_or_default(),
        };
        let rows = [("MDS", mds(self))]
            .into_iter()
            .chain(rows)
            .chain([("XOR gates, naive", self.xor_naive.to_string())])
            .chain(self.over_bits.iter().flat_map(over_bits));
        let verdicts: Vec<String> = rows
            .map(|(label, verdict)| format!("{label:21}{verdict}"))
            .collect();
        let mut blocks = vec![title + "\n" + &body, verdicts.join("\n")];
        blocks.extend(expectations(self));
        blocks.extend(
            self.over_field
                .iter()
                .filter_map(|it| it.relatives.as_deref())
                .map(relatives::text),
        );
        blocks.join("\n\n")
    }
}

/// What stands between the title and the verdicts, and the verdicts that depend on the kind of layer.
fn over_field(report: &CheckReport, found: &OverField) -> (String, Vec<Row>) {
    let (spec, layout) = (&found.spec, report.column_layout());
    let (matrix, transpose) = (spec.matrix(), spec.matrix().transpose());
    let pen = &Pen::new(spec.field(), report.notation);
    let inverse = match &found.inverse {
        None => "M is singular: it has no inverse.".to_owned(),
        Some(_) if report.involutory => "M is its own inverse.".to_owned(),
        Some(inverse) => format!("M⁻¹:\n{}", pen.matrix(inverse)),
    };
    let branch = |found: &BranchNumber, name, matrix: &Matrix| {
        branch(
            found,
            name,
            &matrix.apply(found.witness()).unwrap_or_default(),
            layout,
        )
    };
    let rows = vec![
        (
            "differential branch",
            branch(report.diffusion.differential(), "M", matrix),
        ),
        (
            "linear branch",
            branch(report.diffusion.linear(), "Mᵀ", &transpose),
        ),
        ("involutory", is_identity("M²", matrix, matrix, pen)),
        ("orthogonal", is_identity("M·Mᵀ", matrix, &transpose, pen)),
        (
            "semi-involutory",
            diagonals("M⁻¹", &found.semi_involutory, pen),
        ),
        (
            "semi-orthogonal",
            diagonals("(M⁻¹)ᵀ", &found.semi_orthogonal, pen),
        ),
        ("determinant", pen.element(found.determinant)),
    ];
    (
        format!(
            "{}\n\nM, with y = M·x:\n{}\n\n{inverse}",
            definition(spec, pen),
            pen.matrix(matrix)
        ),
        rows,
    )
}

/// The same for a binary layer.
fn binary(report: &CheckReport, binary: &Binary) -> (String, Vec<Row>) {
    /// A wider matrix is not shown.
    const WIDEST: usize = 64;
    let (matrix, n) = (binary.matrix(), binary.cell_bits() as usize);
    let (width, layout) = (matrix.width(), report.column_layout());
    let mut body = format!(
        "matrix  {width}×{width} {}, as {} cells of {n} bit{}",
        report.layer.kind(),
        width / n,
        if n == 1 { "" } else { "s" }
    );
    if let BinaryConstruction::Rotations { left, .. } = binary.construction() {
        body += &format!(", left by {left:?}");
    } else if width <= WIDEST {
        body += "\n\nM, with y = M·x and bit 0 of cell 0 first:";
        for i in 0..width {
            let entry = |j: usize| {
                [" ", ""][usize::from(!j.is_multiple_of(n) || (n == 1 && j > 0))].to_owned()
                    + if matrix.entry(i, j) { "1" } else { "0" }
            };
            body += &format!("\n {}", (0..width).map(entry).collect::<String>());
        }
    }
    let branch = |found: &BranchNumber, name, matrix: &skewmds_reference::BitMatrix| {
        let advice = if found.exact().is_none() { MORE } else { "" };
        branch(found, name, &matrix.apply_to_cells(found.witness()), layout) + advice
    };
    let verdict = |holds: bool, product: &str| {
        if holds {
            format!("yes: {product} = I")
        } else {
            "no".to_owned()
        }
    };
    let rows = vec![
        (
            "differential branch",
            branch(report.diffusion.differential(), "M", matrix),
        ),
        (
            "linear branch",
            branch(report.diffusion.linear(), "Mᵀ", &matrix.transpose()),
        ),
        ("involutory", verdict(report.involutory, "M²")),
        ("orthogonal", verdict(report.orthogonal, "M·Mᵀ")),
    ];
    (body, rows)
}

const MORE: &str = "; --effort allows more work";

fn over_bits(found: &OverBits) -> [Row; 4] {
    /// A polynomial of more terms is written in hex.
    const TERMS: usize = 12;
    let range = |(least, most): (usize, usize)| {
        if least == most {
            most.to_string()
        } else {
            format!("{least} to {most}")
        }
    };
    let [differential, linear] = found.branch_bounds.map(range);
    let advice = if found.branch_numbers().contains(&None) {
        MORE
    } else {
        ""
    };
    let term = |&i: &usize| match i {
        0 => "1".to_owned(),
        1 => "x".to_owned(),
        _ => format!("x^{i}"),
    };
    let (polynomial, order) = match found.minimal_polynomial.as_deref() {
        None => (format!("not found{MORE}"), "not found".to_owned()),
        Some(exponents) => (
            match found.polynomial_hex().filter(|_| exponents.len() > TERMS) {
                Some(hex) => format!("{hex}, of degree {}", exponents[exponents.len() - 1]),
                None => exponents
                    .iter()
                    .rev()
                    .map(term)
                    .collect::<Vec<_>>()
                    .join(" + "),
            },
            match found.order {
                Some(order) => order.to_string(),
                None if exponents[0] > 0 => "none, as M is singular".to_owned(),
                None => "not found: it needs numbers of more than 128 bits".to_owned(),
            },
        ),
    };
    [
        (
            "branch over bits",
            format!("differential {differential}, linear {linear}{advice}"),
        ),
        ("order", order),
        (
            "fixed points",
            format!("dimension {} over GF(2)", found.fixed_point_dimension),
        ),
        ("minimal polynomial", polynomial),
    ]
}

fn definition(spec: &Spec, pen: &Pen) -> String {
    let (field, ring) = (spec.field(), spec.ring());
    let mut lines = vec![format!(
        "field   GF(2^{}) under {} = {}",
        field.degree(),
        modulus_hex(field),
        modulus_polynomial(field)
    )];
    if ring.frobenius() != 0 {
        let delta = if ring.has_derivation() {
            format!("δ(a) = {}·(θ(a) + a)", pen.element(ring.beta()))
        } else {
            "δ = 0".to_owned()
        };
        lines.push(format!(
            "ring    θ(a) = a^(2^{}) of order {}, {delta}",
            ring.frobenius(),
            ring.theta_order()
        ));
    } else if ring.beta() != 0 {
        lines.push("ring    θ = id, so δ = 0 whatever β is".to_owned());
    }
    let parameters = match spec.construction() {
        Construction::QuasiRecursive { g, power } => format!(
            ", power {power}, g = {}",
            polynomial(g, "X", |a| pen.element(a))
        ),
        Construction::QuasiPower { power, .. } => format!(", power {power}"),
        _ => String::new(),
    };
    let transposed = if spec.is_transposed() {
        ", transposed"
    } else {
        ""
    };
    lines.push(format!(
        "matrix  {0}×{0} {1}{parameters}{transposed}",
        spec.matrix().size(),
        spec.construction().kind()
    ));
    lines.join("\n")
}

fn mds(report: &CheckReport) -> String {
    let set = |indices: &[usize]| {
        indices
            .iter()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join(", ")
    };
    match report.diffusion.mds() {
        Mds::Yes => {
            let by = if report.is_confirmed_by_reference() {
                "the reference agrees"
            } else {
                "too large for the reference to repeat without --confirm"
            };
            let form = report.field_form.map_or(String::new(), |form| {
                format!(", over GF(2^{}) in another basis of each cell", form.degree)
            });
            format!(
                "{}: proved by {}{form}; {by}",
                paint(GOOD, "yes"),
                report.diffusion.decided_by()
            )
        }
        Mds::No(minor) => format!(
            "{}: rows {{{}}} × columns {{{}}} are singular",
            paint(BAD, "no"),
            set(minor.rows()),
            set(minor.cols())
        ),
        Mds::Undecided => format!(
            "{}: there are too many minors, and none of those tried is singular",
            paint(UNSURE, "undecided")
        ),
    }
}

fn branch(found: &BranchNumber, name: &str, image: &[u128], layout: Layout) -> String {
    let value = match found.exact() {
        Some(exact) => exact.to_string(),
        None => format!(
            "{}, from {} to {}",
            paint(UNSURE, "undecided"),
            found.at_least(),
            found.at_most()
        ),
    };
    format!(
        "{value}: {name} takes {} to {}",
        layout.format(found.witness()),
        layout.format(image)
    )
}

/// Whether a·b = I, with the first entry that says otherwise.
fn is_identity(name: &str, a: &Matrix, b: &Matrix, pen: &Pen) -> String {
    let rows = a
        .mul(b)
        .map(|product| product.rows().to_vec())
        .unwrap_or_default();
    let mut entries = rows
        .iter()
        .enumerate()
        .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &entry)| (i, j, entry)));
    match entries.find(|&(i, j, entry)| entry != u128::from(i == j)) {
        None => format!("yes: {name} = I"),
        Some((i, j, entry)) => format!("no: entry ({i}, {j}) of {name} is {}", pen.element(entry)),
    }
}

fn diagonals(name: &str, found: &Option<Diagonals>, pen: &Pen) -> String {
    match found {
        None => format!("no: {name} is not D₁·M·D₂ for any diagonal D₁ and D₂"),
        Some((left, right)) if left.iter().chain(right).all(|&a| a == 1) => {
            format!("yes: {name} = M")
        }
        Some((left, right)) => format!(
            "yes: {name} = diag({})·M·diag({})",
            pen.list(left),
            pen.list(right)
        ),
    }
}

fn expectations(report: &CheckReport) -> Option<String> {
    let line = |expectation: &Expectation| {
        let verdict = match expectation.met {
            Some(true) => paint(GOOD, "met"),
            Some(false) => paint(BAD, "NOT MET"),
            None => paint(UNSURE, "undecided"),
        };
        format!(
            "expect {} = {}: {verdict}",
            expectation.key, expectation.expected
        )
    };
    report
        .expectations()
        .iter()
        .map(line)
        .reduce(|text, line| text + "\n" + &line)
}
