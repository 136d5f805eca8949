//! PCLMULQDQ, for fields of more than 16 bits.
#![expect(unsafe_code, reason = "intrinsics")]

use std::arch::x86_64::{__m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128};

use crate::carryless::Carryless;
use crate::lanes::Cpu;

/// Proof that the CPU has PCLMULQDQ.
#[derive(Clone, Copy)]
pub(super) struct Pclmul(());

impl Pclmul {
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("pclmulqdq").then_some(Self(()))
    }
}

impl Cpu for Pclmul {
    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "pclmulqdq")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the CPU has this feature.
        unsafe { enabled(work) }
    }
}

impl Carryless for Pclmul {
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves PCLMULQDQ, and any 128 bits are a `u128`.
        unsafe {
            let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            std::mem::transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0>(a, b))
        }
    }
}
