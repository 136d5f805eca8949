//! Known-answer vectors for diffusion matrices: generation, file formats and grading.
