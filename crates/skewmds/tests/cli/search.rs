//! `skewmds search`.
