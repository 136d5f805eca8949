//! Polynomials and linear maps over GF(2), packed into integers.

/// The positions of the set bits, ascending.
pub(crate) fn ones(mut bits: u128) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

/// a mod b, for b ≠ 0.
pub(crate) fn remainder(mut a: u128, b: u128) -> u128 {
    while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
        a ^= b << shift;
    }
    a
}

/// The greatest common divisor.
pub(crate) fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, remainder(a, b));
    }
    a
}

/// A map that is linear over GF(2), held as the images of 1, α, α², ….
#[derive(Clone, Debug)]
pub(crate) struct LinearMap(Vec<u128>);

impl LinearMap {
    /// The map on `bits` bits that agrees with `f` on each single bit.
    pub(crate) fn new(bits: u32, f: impl FnMut(u128) -> u128) -> Self {
        Self((0..bits).map(|i| 1 << i).map(f).collect())
    }

    pub(crate) fn apply(&self, a: u128) -> u128 {
        ones(a).fold(0, |sum, i| sum ^ self.0[i])
    }

    /// The kernel's basis in reduced echelon form, ascending.
    ///
    /// A column that depends on those before it gives one member. That member is
    /// built from independent columns only, so it holds no other member's top bit.
    pub(crate) fn kernel(&self) -> Vec<u128> {
        let mut by_top_bit = [None; 128];
        let mut kernel = Vec::new();
        for (i, &column) in self.0.iter().enumerate() {
            let (mut image, mut source) = (column, 1 << i);
            loop {
                let Some(top) = image.checked_ilog2() else {
                    kernel.push(source);
                    break;
                };
                let Some((other_image, other_source)) = by_top_bit[top as usize] else {
                    by_top_bit[top as usize] = Some((image, source));
                    break;
                };
                image ^= other_image;
                source ^= other_source;
            }
        }
        kernel
    }
}
