//! Differential testing and fault diagnosis for diffusion layers.
