//! AVX-512 with GFNI.
#![expect(unsafe_code, reason = "intrinsics")]

use std::arch::x86_64::*;

use super::affine::Affine;
use super::vector::Simd;
use crate::lanes::{Bitwise, Cpu, Integer};

/// Proof that the CPU has AVX-512 (F and BW) and GFNI.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("gfni"))
        .then_some(Self(()))
    }
}

impl Cpu for Avx512 {
    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,gfni")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { enabled(work) }
    }
}

impl Bitwise for Avx512 {
    type Vector = __m512i;
    const WORDS: usize = 8;

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn load_words(self, from: &[u64]) -> __m512i {
        self.load(from)
    }

    #[inline(always)]
    fn store_words(self, vector: __m512i, to: &mut [u64]) {
        self.store(vector, to);
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe { _mm512_xor_si512(a, b) }
    }
}

impl Simd for Avx512 {
    #[inline(always)]
    fn load<T: Integer>(self, from: &[T]) -> __m512i {
        let from = &from[..64 / size_of::<T>()];
        // SAFETY: `self` proves AVX-512, and `from` is 64 bytes.
        unsafe { _mm512_loadu_si512(from.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store<T: Integer>(self, vector: __m512i, to: &mut [T]) {
        let to = &mut to[..64 / size_of::<T>()];
        // SAFETY: `self` proves AVX-512, and `to` is 64 bytes that may take any value.
        unsafe { _mm512_storeu_si512(to.as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn high_bytes(self, a: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe { _mm512_srli_epi16::<8>(a) }
    }

    #[inline(always)]
    fn pack(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe { _mm512_packus_epi16(a, b) }
    }

    #[inline(always)]
    fn unpack(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves that the CPU has AVX-512.
        unsafe { [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)] }
    }
}

impl Affine for Avx512 {
    #[inline(always)]
    fn affine(self, x: __m512i, matrices: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has AVX-512 and GFNI.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(x, matrices) }
    }
}
