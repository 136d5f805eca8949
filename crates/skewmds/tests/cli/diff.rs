//! `skewmds diff`.
