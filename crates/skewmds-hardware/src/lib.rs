//! XOR circuits, RTL cores and testbenches for diffusion matrices.
