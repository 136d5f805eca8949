//! Vector kernels. All unsafe code of the crate is here.
//!
//! A file for each instruction set wraps single instructions behind the traits of
//! [`vector`], and holds no logic. What is built from them is generic, so the tests
//! also run it on a software model of the instructions that a CPU may lack.

#[cfg(any(test, target_arch = "x86_64"))]
mod affine;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(test)]
pub(crate) mod model;
#[cfg(any(test, target_arch = "x86_64"))]
mod nibbles;
#[cfg(target_arch = "x86_64")]
mod pclmul;
pub(crate) mod self_test;
#[cfg(any(test, target_arch = "x86_64"))]
mod vector;

use crate::Backend;
use crate::engine::Engine;

/// The kernels of a back end other than the portable one, if this CPU has their instructions.
#[cfg(target_arch = "x86_64")]
pub(crate) fn detect(backend: Backend) -> Option<Box<dyn Engine>> {
    use self::affine::BitMatrices;
    use self::avx2::Avx2;
    use self::avx512::Avx512;
    use self::nibbles::Nibbles;
    use self::vector::engine;
    use crate::engine::{PORTABLE, Parts};

    let carryless = pclmul::Pclmul::detect()?;
    let plain = Avx2::<false>::detect;
    Some(match backend {
        Backend::Avx512Gfni => {
            Avx512::detect().map(|cpu| engine(BitMatrices(cpu), cpu, carryless))?
        }
        Backend::Avx2Gfni => engine(BitMatrices(Avx2::<true>::detect()?), plain()?, carryless),
        Backend::Avx2 => engine(Nibbles(plain()?), plain()?, carryless),
        Backend::Pclmul => Box::new(Parts {
            bytes: PORTABLE.bytes,
            pairs: PORTABLE.pairs,
            bitwise: PORTABLE.bitwise,
            carryless,
        }),
        Backend::Portable => return None,
    })
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn detect(_: Backend) -> Option<Box<dyn Engine>> {
    None
}
