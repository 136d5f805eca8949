//! The claims of the skew-polynomial MDS paper, checked on two implementations.
