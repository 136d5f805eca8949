//! A linear map from bytes to 128 bits, as the sum of one table entry for each byte.

/// Entry a of table j is the image of the input whose byte j is a and whose other bytes are zero.
#[derive(Clone, Debug)]
pub struct ByteTables(Vec<[u128; 256]>);

impl ByteTables {
    /// The map that takes bit b of byte j to `images[8 * j + b]`.
    pub fn new(images: &[u128]) -> Self {
        let table = |images: &[u128; 8]| {
            let mut table = [0; 256];
            for a in 1..256usize {
                table[a] = table[a & (a - 1)] ^ images[a.trailing_zeros() as usize];
            }
            table
        };
        Self(images.as_chunks().0.iter().map(table).collect())
    }

    /// The image of M bytes, where the map has at least so many. A constant M lets the loop be unrolled.
    #[inline]
    pub fn apply<const M: usize>(&self, bytes: [u8; M]) -> u128 {
        let terms = self.0[..M].iter().zip(bytes);
        terms.fold(0, |sum, (table, a)| sum ^ table[usize::from(a)])
    }
}
