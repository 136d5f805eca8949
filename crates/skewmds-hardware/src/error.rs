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
    /// The arithmetic failed: the matrix has no inverse, say.
    #[error(transparent)]
    Arithmetic(#[from] skewmds_reference::Error),
}
