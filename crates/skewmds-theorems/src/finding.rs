//! What a check finds.

use skewmds_spec::Spec;

use crate::Claim;

/// How a claim came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The conclusion was true in every case that met the hypotheses.
    Holds,
    /// Both implementations agree on a counterexample.
    Refuted,
    /// The check says nothing about the claim: see [`Finding::fault`].
    Failed,
}

impl Status {
    /// `holds`, `refuted` or `failed`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Refuted => "refuted",
            Self::Failed => "failed",
        }
    }
}

/// How the cases of some [`Evidence`] were chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Every case of the domain.
    Exhausted,
    /// Random cases, constructed to meet the hypotheses.
    #[non_exhaustive]
    Sampled {
        /// The seed that gives the same cases again.
        seed: u64,
    },
    /// The cases of the domain up to its first counterexample.
    Counterexample,
}

impl Method {
    /// `exhausted`, `sampled` or `counterexample`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exhausted => "exhausted",
            Self::Sampled { .. } => "sampled",
            Self::Counterexample => "counterexample",
        }
    }
}

/// Cases that every implementation judged alike.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evidence {
    /// How they were chosen.
    pub method: Method,
    /// Where they lie, in words.
    pub domain: String,
    /// How many met the hypotheses.
    pub cases: u64,
    /// How many of those have θ ≠ id.
    pub with_theta: u64,
    /// How many of those have δ ≠ 0.
    pub with_delta: u64,
    /// For an "if and only if", how many made both sides true.
    pub both_true: u64,
    /// For an "if and only if", how many made both sides false.
    pub both_false: u64,
}

/// A case in which a conclusion is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub(crate) case: String,
    pub(crate) reason: String,
    pub(crate) spec: Spec,
}

impl Counterexample {
    /// The ring and the value of each variable.
    pub fn case(&self) -> &str {
        &self.case
    }

    /// What was computed, and how it differs from the claim.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The ring and the matrix at issue. Its `[expect]` says what that matrix is.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }
}

/// The result of checking one claim.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) claim: &'static Claim,
    pub(crate) evidence: Vec<Evidence>,
    pub(crate) counterexamples: Vec<Counterexample>,
    pub(crate) needed: Vec<(&'static str, Counterexample)>,
    pub(crate) fault: Option<String>,
}

impl Finding {
    /// The claim that was checked.
    pub fn claim(&self) -> &'static Claim {
        self.claim
    }

    /// How it came out.
    pub fn status(&self) -> Status {
        match (&self.fault, &self.counterexamples[..]) {
            (Some(_), _) => Status::Failed,
            (None, []) => Status::Holds,
            (None, _) => Status::Refuted,
        }
    }

    /// Whether the status is the one that the claim [records](Claim::recorded).
    pub fn is_as_recorded(&self) -> bool {
        self.status() == self.claim.recorded()
    }

    /// What the status rests on.
    pub fn evidence(&self) -> &[Evidence] {
        &self.evidence
    }

    /// Cases that meet the hypotheses and refute the claim.
    pub fn counterexamples(&self) -> &[Counterexample] {
        &self.counterexamples
    }

    /// Hypotheses, each with a case in which it alone is not met and the conclusion is false.
    pub fn needed_hypotheses(&self) -> &[(&'static str, Counterexample)] {
        &self.needed
    }

    /// Why the check failed: the implementations differ, one gave an error, no
    /// case met the hypotheses, or a recorded counterexample did not come out.
    pub fn fault(&self) -> Option<&str> {
        self.fault.as_deref()
    }
}
