//! The choice of kernels.

use std::fmt;

use crate::Error;

/// A set of kernels. All give the same results, witnesses included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Tables and plain integer arithmetic, for any CPU.
    Portable,
}

impl Backend {
    /// Every back end, fastest first.
    pub const ALL: &[Self] = &[Self::Portable];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        "portable"
    }

    /// Whether it can run on this CPU.
    pub fn is_available(self) -> bool {
        true
    }

    /// The back end in use.
    pub fn current() -> Self {
        Self::Portable
    }

    /// Makes the whole process use this back end.
    pub fn force(self) -> Result<(), Error> {
        Ok(())
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
