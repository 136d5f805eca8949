//! How a command ends.

use std::fmt;
use std::process::ExitCode;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Held = 0,
    Failed = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Status {
    pub(crate) fn held_if(held: bool) -> Self {
        if held { Self::Held } else { Self::Failed }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command stopped without a result.
#[derive(Debug)]
pub(crate) struct Failure {
    status: Status,
    message: String,
}

pub(crate) type Outcome = Result<Status, Failure>;

impl Failure {
    pub(crate) fn bad_input(message: impl fmt::Display) -> Self {
        Self {
            status: Status::BadInput,
            message: message.to_string(),
        }
    }

    pub(crate) fn undecided(message: impl fmt::Display) -> Self {
        Self {
            status: Status::Undecided,
            message: message.to_string(),
        }
    }

    pub(crate) fn status(&self) -> Status {
        self.status
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl From<skewmds_spec::Error> for Failure {
    fn from(error: skewmds_spec::Error) -> Self {
        if error.is_disagreement() {
            Self::undecided(error)
        } else {
            Self::bad_input(error)
        }
    }
}

impl From<skewmds_reference::Error> for Failure {
    fn from(error: skewmds_reference::Error) -> Self {
        Self::bad_input(error)
    }
}
