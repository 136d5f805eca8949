//! AVX2, with or without GFNI.
#![expect(unsafe_code, reason = "intrinsics")]

use std::arch::x86_64::*;

use super::affine::Affine;
use super::nibbles::Shuffle;
use super::vector::Simd;
use crate::lanes::{Bitwise, Cpu, Integer};

/// Proof that the CPU has AVX2 and, if `GFNI`, that too.
#[derive(Clone, Copy)]
pub(super) struct Avx2<const GFNI: bool>(());

impl<const GFNI: bool> Avx2<GFNI> {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && (!GFNI || is_x86_feature_detected!("gfni")))
            .then_some(Self(()))
    }
}

impl<const GFNI: bool> Cpu for Avx2<GFNI> {
    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2")]
        fn plain<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        #[target_feature(enable = "avx2,gfni")]
        fn with_gfni<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the CPU has the features of the one that is called.
        unsafe { if GFNI { with_gfni(work) } else { plain(work) } }
    }
}

impl<const GFNI: bool> Bitwise for Avx2<GFNI> {
    type Vector = __m256i;
    const WORDS: usize = 4;

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn load_words(self, from: &[u64]) -> __m256i {
        self.load(from)
    }

    #[inline(always)]
    fn store_words(self, vector: __m256i, to: &mut [u64]) {
        self.store(vector, to);
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_xor_si256(a, b) }
    }
}

impl<const GFNI: bool> Simd for Avx2<GFNI> {
    #[inline(always)]
    fn load<T: Integer>(self, from: &[T]) -> __m256i {
        let from = &from[..32 / size_of::<T>()];
        // SAFETY: `self` proves AVX2, and `from` is 32 bytes.
        unsafe { _mm256_loadu_si256(from.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store<T: Integer>(self, vector: __m256i, to: &mut [T]) {
        let to = &mut to[..32 / size_of::<T>()];
        // SAFETY: `self` proves AVX2, and `to` is 32 bytes that may take any value.
        unsafe { _mm256_storeu_si256(to.as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn high_bytes(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_srli_epi16::<8>(a) }
    }

    #[inline(always)]
    fn pack(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_packus_epi16(a, b) }
    }

    #[inline(always)]
    fn unpack(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)] }
    }
}

impl Shuffle for Avx2<false> {
    #[inline(always)]
    fn shift_nibble(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { _mm256_srli_epi16::<4>(a) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and `table` is 16 bytes.
        unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast()));
            _mm256_shuffle_epi8(table, indices)
        }
    }
}

impl Affine for Avx2<true> {
    #[inline(always)]
    fn affine(self, x: __m256i, matrices: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has AVX2 and GFNI.
        unsafe { _mm256_gf2p8affine_epi64_epi8::<0>(x, matrices) }
    }
}
