//! Why there is no verdict.

use std::fmt::Display;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A file, name or port is wrong, or the source does not compile.
    BadInput,
    /// The output depends on a flip-flop or a written memory with no clock given, or on what one wakes with.
    Register,
    /// On some input the output is a value held from before.
    Latch,
    /// The output depends on a signal that depends on itself, or a loop does not end.
    Loop,
    /// On some input an undriven signal reaches the output.
    Undriven,
    /// On some input an x, a z or an undefined result reaches the output.
    Unknown,
    /// A signal has more than one driver.
    MultipleDrivers,
    /// The output depends on an input port that is neither data nor tied.
    FreeInput,
    /// A module is missing, or is a black box.
    MissingModule,
    /// The source shows different code to different tools.
    HiddenCode,
    /// The design uses a construct that cannot be followed.
    Unsupported,
    /// Yosys or GHDL is missing, or broke down.
    Tool,
    /// The time or a size limit ran out.
    Limit,
    /// Two of this crate's methods disagree.
    Internal,
    /// A simulator does not do what the netlist does: it gives another value or an unknown one, hangs or stops.
    Disagreement,
    /// The netlist is right, but no simulator could confirm that reading of the source.
    Unconfirmed,
    /// The output depends on a second clock, a gated one, or the clock as data.
    Clock,
    /// The output depends on the order in which two clocked blocks run.
    Race,
    /// `done` does not rise, or not always at the same edge.
    Handshake,
    /// The output still needs data that have left the input, since they pass no register.
    Bypass,
}

impl Cause {
    /// The name in reports, such as `multiple-drivers`.
    pub fn name(self) -> &'static str {
        match self {
            Self::BadInput => "bad-input",
            Self::Register => "register",
            Self::Latch => "latch",
            Self::Loop => "loop",
            Self::Undriven => "undriven",
            Self::Unknown => "unknown",
            Self::MultipleDrivers => "multiple-drivers",
            Self::FreeInput => "free-input",
            Self::MissingModule => "missing-module",
            Self::HiddenCode => "hidden-code",
            Self::Unsupported => "unsupported",
            Self::Tool => "tool",
            Self::Limit => "limit",
            Self::Internal => "internal",
            Self::Disagreement => "disagreement",
            Self::Unconfirmed => "unconfirmed",
            Self::Clock => "clock",
            Self::Race => "race",
            Self::Handshake => "handshake",
            Self::Bypass => "bypass",
        }
    }

    pub(crate) fn error(self, message: impl Display) -> Error {
        Error {
            cause: self,
            message: skewmds_support::text::printable(&message.to_string()),
        }
    }
}

/// Why a design was neither proved nor refuted.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    cause: Cause,
    message: String,
}

impl Error {
    /// The kind of error.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// The same with lines of help below it.
    pub(crate) fn helped(mut self, lines: impl IntoIterator<Item = String>) -> Self {
        for line in lines {
            self.message += &format!("\n{}", skewmds_support::text::printable(&line));
        }
        self
    }
}

impl From<skewmds_support::Error> for Error {
    fn from(error: skewmds_support::Error) -> Self {
        Cause::BadInput.error(error)
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;
