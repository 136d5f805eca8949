//! Hadamard powers and the reciprocal, which turn one good matrix into several.
//!
//! - σ(a) = a^(2^t) is an automorphism that commutes with θ. Applied to β and to
//!   the coefficients, it turns M into σ(M).
//! - For δ = 0, the reciprocal g_∗ read in the ring of θ⁻¹ runs g's recurrence
//!   backwards. It turns the r-th power M into θ^(m−r+1)(J·M⁻¹·J), where J reverses.
//!
//! Both keep the MDS property and each [`Property`](crate::Property). They commute,
//! and the reciprocal undoes itself, so a matrix has at most 2n relatives.

use std::collections::HashSet;

use skewmds_reference::{Matrix, Ring};
use skewmds_spec::{Construction, Spec};

use crate::{Error, Family};

/// A matrix with the same properties as another, by construction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relative {
    spec: Spec,
    elements: Vec<u128>,
    hadamard_power: u128,
    reciprocal: bool,
}

impl Relative {
    /// The matrix. Its ring may have another θ or β than the original's.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Its g with the leading 1, or its first row.
    pub fn elements(&self) -> &[u128] {
        &self.elements
    }

    /// The power of two to which each coefficient was raised.
    pub fn hadamard_power(&self) -> u128 {
        self.hadamard_power
    }

    /// Whether the reciprocal was taken, and θ replaced by θ⁻¹.
    pub fn is_reciprocal(&self) -> bool {
        self.reciprocal
    }
}

/// The distinct relatives of a quasi-recursive or circulant matrix, itself first.
///
/// The reference builds each, and finds it equal to M with an automorphism
/// applied to its entries, or to M⁻¹ reversed and treated likewise. So each is
/// MDS, involutory or orthogonal, semi- or not, exactly if M is.
///
/// ```
/// let spec = skewmds_spec::Spec::builtin("skew8")?;
/// let relatives = skewmds_search::relatives(&spec)?;
/// assert_eq!(relatives.len(), 16);
/// assert!(relatives.iter().all(|relative| relative.spec().matrix().is_involutory()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn relatives(spec: &Spec) -> Result<Vec<Relative>, Error> {
    let (ring, field, n) = (spec.ring(), spec.field(), spec.field().degree());
    let (elements, power) = match spec.construction() {
        Construction::QuasiRecursive { g, power } => (g, Some(*power)),
        Construction::Circulant { first_row } => (first_row, None),
        other => {
            return Err(Error::Query(format!(
                "only a quasi-recursive or circulant matrix has relatives, and this one's kind is {}",
                other.kind()
            )));
        }
    };
    let mut sources = vec![(
        false,
        ring.frobenius(),
        elements.clone(),
        spec.matrix().clone(),
    )];
    if let Some(power) = power.filter(|_| !ring.has_derivation() && elements[0] != 0) {
        let m = spec.matrix().size();
        let reversed = spec
            .matrix()
            .inverse()?
            .permutation_conjugate(&(0..m).rev().collect::<Vec<_>>())?;
        let matrix = ring.twist(&reversed, m as i64 - i64::from(power) + 1)?;
        let g = ring
            .reciprocal(&ring.poly(elements)?)?
            .coefficients()
            .to_vec();
        sources.push((true, (n - ring.frobenius()) % n, g, matrix));
    }

    let square = |values: &[u128]| values.iter().map(|&a| field.mul(a, a)).collect::<Vec<_>>();
    let (mut relatives, mut seen) = (Vec::new(), HashSet::new());
    for (reciprocal, k, mut elements, mut matrix) in sources {
        for t in 0..n {
            let beta = if ring.has_derivation() {
                field.frobenius(ring.beta(), t)
            } else {
                ring.beta()
            };
            if seen.insert((k, beta, elements.clone())) {
                let construction = match power {
                    Some(power) => Construction::QuasiRecursive {
                        g: elements.clone(),
                        power,
                    },
                    None => Construction::Circulant {
                        first_row: elements.clone(),
                    },
                };
                let built = Spec::new(spec.name(), &Ring::new(field, k, beta)?, construction)?;
                let spec = if spec.is_transposed() {
                    built.transpose()
                } else {
                    built
                };
                if *spec.matrix() != matrix {
                    return Err(Error::Unconfirmed(
                        "a relative is not the matrix that it should be".to_owned(),
                    ));
                }
                relatives.push(Relative {
                    spec,
                    elements: elements.clone(),
                    hadamard_power: 1 << t,
                    reciprocal,
                });
            }
            elements = square(&elements);
            matrix = Matrix::new(
                field,
                &matrix
                    .rows()
                    .iter()
                    .map(|row| square(row))
                    .collect::<Vec<_>>(),
            )?;
        }
    }
    Ok(relatives)
}

/// The least parameters of any relative in the same ring, which name the group.
pub(crate) fn representative(
    ring: &skewmds_fast::Ring,
    family: Family,
    parameters: &[u128],
) -> Result<Vec<u128>, Error> {
    let (field, beta) = (ring.field(), ring.beta());
    let mut sources = vec![parameters.to_vec()];
    let is_reversible =
        family == Family::QuasiRecursive && !ring.has_derivation() && parameters[0] != 0;
    if is_reversible && ring.theta_order() <= 2 {
        let reciprocal = ring.reciprocal(&ring.poly(&family.elements(parameters))?)?;
        sources.push(reciprocal.coefficients()[..parameters.len()].to_vec());
    }
    let mut least = parameters.to_vec();
    for t in
        (0..field.degree()).filter(|&t| !ring.has_derivation() || field.frobenius(beta, t) == beta)
    {
        for source in &sources {
            let image = source.iter().map(|&a| field.frobenius(a, t));
            if image.clone().lt(least.iter().copied()) {
                least = image.collect();
            }
        }
    }
    Ok(least)
}
