//! Searches through the public interface.

mod counts;
mod files;
mod finding;
mod relatives;
mod support;
