//! `skewmds prove`.
