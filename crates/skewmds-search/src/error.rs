//! What can go wrong in a search.

/// Why a search has no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The question is past a limit, or its parts do not fit together.
    #[error("{0}")]
    Query(String),
    /// The text is not a checkpoint of this search, or is damaged.
    #[error("{0}")]
    Checkpoint(String),
    /// The shards are not exactly the finished parts of one search.
    #[error("{0}")]
    Shards(String),
    /// A report was asked of a search that has candidates left.
    #[error("the search is not finished")]
    Unfinished,
    /// A second computation contradicted the first.
    #[error("{0}; this is a fault in skewmds or in this machine")]
    Unconfirmed(String),
    /// The fast arithmetic gave no answer.
    #[error(transparent)]
    Arithmetic(#[from] skewmds_fast::Error),
    /// A spec could not be built.
    #[error(transparent)]
    Spec(#[from] skewmds_spec::Error),
    /// A circuit could not be built.
    #[error(transparent)]
    Hardware(#[from] skewmds_hardware::Error),
}

impl Error {
    /// Whether the caller's input is at fault, and not the computation.
    pub fn is_bad_input(&self) -> bool {
        match self {
            Self::Query(_) | Self::Checkpoint(_) | Self::Shards(_) => true,
            Self::Spec(error) => !error.is_disagreement(),
            _ => false,
        }
    }
}

impl From<skewmds_reference::Error> for Error {
    fn from(error: skewmds_reference::Error) -> Self {
        Self::Spec(error.into())
    }
}
