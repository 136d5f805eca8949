//! `skewmds rtl`.
