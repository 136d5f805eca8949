//! What a search is asked.

use std::collections::BTreeSet;

use skewmds_fast::Sieve;
use skewmds_reference::{Matrix, Ring};
use skewmds_spec::{Construction, Spec};

use crate::Error;
use crate::order::MAX_BITS;

/// A family of m×m matrices with m parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// N_g, with the rows X^m … X^(2m−1) mod g, for each monic g of degree m.
    QuasiRecursive,
    /// The δθ-circulant of each first row.
    Circulant,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[Self::QuasiRecursive, Self::Circulant];

    /// Its `kind` in a spec file.
    pub fn name(self) -> &'static str {
        match self {
            Self::QuasiRecursive => "quasi-recursive",
            Self::Circulant => "circulant",
        }
    }

    /// The key of a spec file that tells its members apart: `g` or `first_row`.
    pub fn key(self) -> &'static str {
        match self {
            Self::QuasiRecursive => "g",
            Self::Circulant => "first_row",
        }
    }

    /// The value of that key for these m parameters: g gains its leading 1.
    pub(crate) fn elements(self, parameters: &[u128]) -> Vec<u128> {
        match self {
            Self::QuasiRecursive => [parameters, &[1]].concat(),
            Self::Circulant => parameters.to_vec(),
        }
    }
}

/// What may be asked of a matrix M besides MDS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Property {
    /// M² = I.
    Involutory,
    /// M·Mᵀ = I.
    Orthogonal,
    /// M⁻¹ = D₁·M·D₂ for diagonal D₁ and D₂.
    SemiInvolutory,
    /// (M⁻¹)ᵀ = D₁·M·D₂ for diagonal D₁ and D₂.
    SemiOrthogonal,
}

impl Property {
    /// Every property.
    pub const ALL: &[Self] = &[
        Self::Involutory,
        Self::Orthogonal,
        Self::SemiInvolutory,
        Self::SemiOrthogonal,
    ];

    /// Its flag on the command line, without the dashes in front.
    pub fn name(self) -> &'static str {
        match self {
            Self::Involutory => "involutory",
            Self::Orthogonal => "orthogonal",
            Self::SemiInvolutory => "semi-involutory",
            Self::SemiOrthogonal => "semi-orthogonal",
        }
    }

    /// The verdict of the reference.
    pub(crate) fn holds_of(self, matrix: &Matrix) -> bool {
        match self {
            Self::Involutory => matrix.is_involutory(),
            Self::Orthogonal => matrix.is_orthogonal(),
            Self::SemiInvolutory => matrix.semi_involutory().is_some(),
            Self::SemiOrthogonal => matrix.semi_orthogonal().is_some(),
        }
    }
}

/// Which XOR gates to count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cost {
    /// Those of one network for the whole matrix.
    Parallel,
    /// Those of the skew LFSR, which a quasi-recursive matrix with δ = 0 has.
    Serial,
}

impl Cost {
    /// Every cost.
    pub const ALL: &[Self] = &[Self::Parallel, Self::Serial];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Parallel => "parallel",
            Self::Serial => "serial",
        }
    }
}

/// What to count or find. [`Search::new`](crate::Search::new) checks it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Query {
    /// The ring, which gives the field, θ and δ.
    pub ring: Ring,
    /// The family.
    pub family: Family,
    /// m, from 1 to 16.
    pub size: usize,
    /// What each matrix must be besides MDS.
    pub properties: BTreeSet<Property>,
    /// Whether each matrix must be MDS. Only a count may do without.
    pub mds: bool,
    /// Whether to tell which matrices are [relatives](crate::relatives) in the same ring.
    pub group: bool,
    /// How many matrices to return, or `None` to count them all.
    pub limit: Option<u64>,
    /// With a limit: return the cheapest that were found, not the first.
    pub minimize: Option<Cost>,
    /// With a cost: how many hits, those with the best estimate, get a circuit.
    pub shortlist: u64,
    /// With a limit: what orders the candidates.
    pub seed: u64,
    /// With a limit: the most candidates to examine. `None` is 2^24, or 2^20 with a cost.
    pub tries: Option<u64>,
}

impl Query {
    /// The shortlist of a new query.
    pub const DEFAULT_SHORTLIST: u64 = 256;
    /// The most hits that a search holds.
    pub const MAX_HITS: u64 = 1_000_000;

    /// Asks for the number of MDS members of a family.
    pub fn new(ring: &Ring, family: Family, size: usize) -> Self {
        Self {
            ring: ring.clone(),
            family,
            size,
            properties: BTreeSet::new(),
            mds: true,
            group: false,
            limit: None,
            minimize: None,
            shortlist: Self::DEFAULT_SHORTLIST,
            seed: 0,
            tries: None,
        }
    }

    /// The same question with defaults filled in and what has no effect set to
    /// zero, so that equal searches have equal queries.
    pub(crate) fn settled(&self) -> Result<Self, Error> {
        self.check().map_err(Error::Query)?;
        let default_tries = if self.minimize.is_some() {
            1 << 20
        } else {
            1 << 24
        };
        Ok(Self {
            shortlist: self
                .minimize
                .and(self.limit)
                .map_or(0, |limit| limit.max(self.shortlist)),
            seed: self.limit.map_or(0, |_| self.seed),
            tries: self.limit.map(|_| self.tries.unwrap_or(default_tries)),
            ..self.clone()
        })
    }

    fn check(&self) -> Result<(), String> {
        let (size, most) = (self.size, Sieve::MAX_SIZE);
        if !(1..=most).contains(&size) {
            return Err(format!("the size must be from 1 to {most}, not {size}"));
        }
        if let Some(tries) = self
            .tries
            .filter(|tries| !(1..=1 << MAX_BITS).contains(tries))
        {
            return Err(format!(
                "the number of tries must be from 1 to 2^{MAX_BITS}, not {tries}"
            ));
        }
        let serial = self.minimize == Some(Cost::Serial);
        Err(match self.limit {
            Some(0) => "the limit must be at least 1",
            Some(_) if !self.mds => "only a count can ignore the MDS property",
            None if self.minimize.is_some() => "minimizing needs a limit",
            _ if serial && self.family != Family::QuasiRecursive => {
                "only a quasi-recursive matrix has a serial circuit"
            }
            _ if serial && self.ring.has_derivation() => {
                "a matrix with δ ≠ 0 has no serial circuit: set β to 0, or minimize the parallel cost"
            }
            _ => return Ok(()),
        }
        .to_owned())
    }

    /// How many hits a settled query keeps while it runs.
    pub(crate) fn kept(&self) -> u64 {
        self.limit.unwrap_or(0).max(self.shortlist)
    }

    pub(crate) fn asks(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }

    /// The member with these m parameters, as the reference builds it.
    pub(crate) fn spec(&self, name: &str, parameters: &[u128]) -> Result<Spec, Error> {
        let elements = self.family.elements(parameters);
        let construction = match self.family {
            Family::QuasiRecursive => Construction::QuasiRecursive {
                g: elements,
                power: self.size as u32,
            },
            Family::Circulant => Construction::Circulant {
                first_row: elements,
            },
        };
        Ok(Spec::new(name, &self.ring, construction)?)
    }

    pub(crate) fn fast_ring(&self) -> Result<skewmds_fast::Ring, Error> {
        let field = self.ring.field();
        let field = skewmds_fast::Field::with_degree(field.degree(), field.tail())?;
        Ok(skewmds_fast::Ring::new(
            &field,
            self.ring.frobenius(),
            self.ring.beta(),
        )?)
    }
}
