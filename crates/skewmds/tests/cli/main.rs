//! The commands, run as a user runs them.

mod diff;
mod equiv;
mod prove;
mod rtl;
mod search;
mod support;
