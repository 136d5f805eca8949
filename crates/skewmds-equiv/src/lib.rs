//! Proof that combinational RTL computes a diffusion matrix.
