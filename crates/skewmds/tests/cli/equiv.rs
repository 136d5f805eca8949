//! `skewmds equiv`.
