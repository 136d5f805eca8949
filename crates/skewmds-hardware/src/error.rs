//! What can go wrong in making a core.

/// Why there is no circuit or no file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The depth limit is below what any circuit can reach.
    #[error("no circuit has depth {limit}: the output with most terms needs depth {least}")]
    DepthTooSmall {
        /// The limit asked for.
        limit: u32,
        /// The least depth that can be had.
        least: u32,
    },
    /// The circuit found failed its check, and was thrown away.
    #[error("the circuit found failed its check against the matrix; this is a bug in skewmds")]
    WrongCircuit,
    /// Checking so many steps against the matrix would take too long.
    #[error("a serial core of this size may take at most {limit} clocks, not {clocks}")]
    TooManyClocks {
        /// The spec's power.
        clocks: u32,
        /// The limit for its size.
        limit: u64,
    },
    /// A name cannot stand in the code as a module or a port.
    #[error("{name:?} cannot be a {language} name here: {cause}")]
    BadName {
        /// The name as given.
        name: String,
        /// `Verilog` or `VHDL`.
        language: &'static str,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// The ports named cannot share a word equally.
    #[error("{ports} ports cannot share a word of {bits} bits equally")]
    UnevenPorts {
        /// How many were named.
        ports: usize,
        /// The width of the word.
        bits: usize,
    },
    /// The spec has no serial form.
    #[error(transparent)]
    Spec(#[from] skewmds_spec::Error),
    /// The arithmetic failed: the matrix has no inverse, say.
    #[error(transparent)]
    Arithmetic(#[from] skewmds_reference::Error),
}
