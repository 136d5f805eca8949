//! Prints this crate's results over GF(16) as a Coq file of lemmas.
//!
//! `ci/proofs` has Coq prove each of them from the definitions in
//! `specs/proofs/Statements.v`. `specs/proofs/Comparison.v` gives the meaning of
//! each kind of fact.

use skewmds_reference::{Error, Field, Matrix, Mds, Poly, Ring};

/// Coq reads a long list slowly, so a lemma holds at most this many facts.
const FACTS_PER_LEMMA: usize = 200;

fn main() -> Result<(), Error> {
    let field = Field::new(0x13)?;
    let mut facts = Facts::default();
    println!("From SkewMDS Require Import Prelude GF16 Comparison.");

    example_6(&mut facts, &field)?;
    facts.print("example_6");
    known_matrices(&mut facts, &field)?;
    facts.print("known_matrices");
    every_product_of_elements(&mut facts, &field)?;
    facts.print("elements");
    for beta in [0, 6] {
        every_quadratic(&mut facts, &Ring::new(&field, 2, beta)?)?;
    }
    facts.print("quadratics");

    let mut random = Random(1);
    for k in 0..4 {
        for beta in 0..16 {
            let ring = Ring::new(&field, k, beta)?;
            // Each θ meets each size from 1 to 5.
            let size = 1 + (beta as usize + 3) % 5;
            polynomials(&mut facts, &ring, &mut random)?;
            matrices(&mut facts, &ring, size, &mut random)?;
        }
    }
    facts.print("every_ring");
    Ok(())
}

fn example_6(facts: &mut Facts, field: &Field) -> Result<(), Error> {
    let ring = Ring::new(field, 2, 0)?;
    let g = ring.poly(&[0xc, 2, 1])?;
    facts.product(&ring, &ring.poly(&[0xa, 2, 1])?, &g);
    facts.remainder(&ring, &ring.poly(&[1, 0, 0, 0, 1])?, &g)?;
    let c_g = facts.companion(&ring, &g)?;
    facts.twist(&ring, &c_g, 1)?;
    facts.quasi_power(&ring, &c_g, 2)?;
    facts.quasi_recursive(&ring, &g, 2)
}

/// Random matrices of size 4 are seldom MDS or involutory, so some are named.
fn known_matrices(facts: &mut Facts, field: &Field) -> Result<(), Error> {
    // Example 3, which is not MDS.
    facts.circulant(&Ring::new(field, 2, 2)?, &[1, 8, 2, 7])?;
    // Two involutory MDS matrices with δ ≠ 0.
    let ring = Ring::new(field, 2, 6)?;
    facts.circulant(&ring, &[0xc, 2, 1, 1])?;
    facts.quasi_recursive(&ring, &ring.poly(&[0xf, 0xf, 4, 1, 1])?, 4)?;
    // A Cauchy matrix is MDS. Each value of one entry spoils other minors, or none.
    let cauchy = Matrix::cauchy(field, &[0, 1, 2, 3], &[4, 5, 6, 8])?;
    let mut rows = cauchy.rows().to_vec();
    for corner in 0..16 {
        rows[3][3] = corner;
        facts.properties(&Matrix::new(field, &rows)?)?;
    }
    Ok(())
}

/// The multiplication table: each element times the polynomial of all elements.
fn every_product_of_elements(facts: &mut Facts, field: &Field) -> Result<(), Error> {
    let ring = Ring::new(field, 0, 0)?;
    let all = ring.poly(&Vec::from_iter(0..16))?;
    for a in 0..16 {
        facts.product(&ring, &ring.poly(&[a])?, &all);
    }
    Ok(())
}

fn every_quadratic(facts: &mut Facts, ring: &Ring) -> Result<(), Error> {
    for low in 0..256 {
        facts.quasi_recursive(ring, &ring.poly(&[low % 16, low / 16, 1])?, 2)?;
    }
    Ok(())
}

fn polynomials(facts: &mut Facts, ring: &Ring, random: &mut Random) -> Result<(), Error> {
    // X times the polynomial of all elements shows θ and δ on the whole field.
    let all = ring.poly(&Vec::from_iter(0..16))?;
    facts.product(ring, &Poly::monomial(1), &all);
    for _ in 0..2 {
        let (f, g) = (random.poly(ring, 9)?, random.poly(ring, 5)?);
        facts.product(ring, &f, &g);
        if !g.is_zero() {
            facts.remainder(ring, &f, &g)?;
        }
        facts.push("Weight", &[&f, &f.weight()]);
        let s = random.below(17);
        facts.push(
            "HadamardPower",
            &[&s, &f, &ring.hadamard_power(&f, s as u128)],
        );
    }
    Ok(())
}

fn matrices(facts: &mut Facts, ring: &Ring, m: usize, random: &mut Random) -> Result<(), Error> {
    let g = ring.poly(&[random.elements(m), vec![1]].concat())?;
    facts.companion(ring, &g)?;
    facts.quasi_recursive(ring, &g, m)?;
    facts.quasi_recursive(ring, &g, random.below(10))?;
    if g.coefficient(0) != 0 {
        facts.push("Reciprocal", &[&k(ring), &g, &ring.reciprocal(&g)?]);
    }
    facts.circulant(ring, &random.elements(m))?;

    let rows: Vec<_> = (0..m).map(|_| random.elements(m)).collect();
    let a = Matrix::new(ring.field(), &rows)?;
    facts.twist(ring, &a, random.below(6))?;
    let i = random.below(8);
    facts.push("Angle", &[ring, &i, &a, &ring.angle_matrix(&a, i as u32)?]);
    facts.quasi_power(ring, &a, random.below(6))
}

fn k(ring: &Ring) -> usize {
    ring.frobenius() as usize
}

/// Facts not yet printed, in Coq's syntax.
#[derive(Default)]
struct Facts(Vec<String>);

impl Facts {
    fn push(&mut self, kind: &str, arguments: &[&dyn Coq]) {
        let arguments: Vec<_> = arguments.iter().map(|argument| argument.coq()).collect();
        self.0.push(format!("{kind} {}", arguments.join(" ")));
    }

    fn print(&mut self, name: &str) {
        for (part, facts) in self.0.chunks(FACTS_PER_LEMMA).enumerate() {
            println!("\nLemma {name}_{part} : all_hold [::");
            println!("  {}\n].", facts.join(";\n  "));
            println!("Proof. compare_facts. Qed.");
        }
        self.0.clear();
    }

    fn product(&mut self, ring: &Ring, f: &Poly, g: &Poly) {
        self.push("Product", &[ring, f, g, &ring.mul(f, g)]);
    }

    fn remainder(&mut self, ring: &Ring, f: &Poly, g: &Poly) -> Result<(), Error> {
        self.push("Remainder", &[ring, f, g, &ring.right_divide(f, g)?.1]);
        Ok(())
    }

    fn companion(&mut self, ring: &Ring, g: &Poly) -> Result<Matrix, Error> {
        let c_g = ring.companion(g)?;
        self.push("Companion", &[g, &c_g]);
        Ok(c_g)
    }

    fn twist(&mut self, ring: &Ring, a: &Matrix, i: usize) -> Result<(), Error> {
        self.push("Twist", &[&k(ring), &i, a, &ring.twist(a, i as i64)?]);
        Ok(())
    }

    fn quasi_power(&mut self, ring: &Ring, a: &Matrix, n: usize) -> Result<(), Error> {
        self.push(
            "QuasiPower",
            &[ring, &n, a, &ring.quasi_power(a, n as u32)?],
        );
        Ok(())
    }

    fn quasi_recursive(&mut self, ring: &Ring, g: &Poly, n: usize) -> Result<(), Error> {
        let matrix = ring.quasi_recursive(g, n as u32)?;
        self.push("RemainderRows", &[ring, g, &n, &matrix]);
        self.properties(&matrix)
    }

    fn circulant(&mut self, ring: &Ring, first_row: &[u128]) -> Result<(), Error> {
        let matrix = ring.circulant(first_row)?;
        self.push("Circulant", &[ring, &first_row, &matrix]);
        self.properties(&matrix)
    }

    fn properties(&mut self, matrix: &Matrix) -> Result<(), Error> {
        let mds = match matrix.mds(u64::MAX) {
            Mds::Yes => true,
            Mds::No(_) => false,
            Mds::Undecided => return Err(Error::Undecided),
        };
        self.push("IsMDS", &[matrix, &mds]);
        self.push("IsInvolutory", &[matrix, &matrix.is_involutory()]);
        Ok(())
    }
}

/// A value that Coq can read.
trait Coq {
    fn coq(&self) -> String;
}

impl Coq for usize {
    fn coq(&self) -> String {
        self.to_string()
    }
}

impl Coq for bool {
    fn coq(&self) -> String {
        self.to_string()
    }
}

impl Coq for &[u128] {
    fn coq(&self) -> String {
        list(self.iter().map(|element| format!("x{element:x}")))
    }
}

impl Coq for Poly {
    fn coq(&self) -> String {
        self.coefficients().coq()
    }
}

impl Coq for Matrix {
    fn coq(&self) -> String {
        list(self.rows().iter().map(|row| row.as_slice().coq()))
    }
}

/// A ring is two arguments, k and β.
impl Coq for Ring {
    fn coq(&self) -> String {
        format!("{} x{:x}", self.frobenius(), self.beta())
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[:: {}]", items.collect::<Vec<_>>().join("; "))
}

/// Knuth's MMIX generator, since this crate takes no dependencies.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn elements(&mut self, count: usize) -> Vec<u128> {
        (0..count).map(|_| self.below(16) as u128).collect()
    }

    fn poly(&mut self, ring: &Ring, most_terms: usize) -> Result<Poly, Error> {
        let terms = self.below(most_terms + 1);
        ring.poly(&self.elements(terms))
    }
}
