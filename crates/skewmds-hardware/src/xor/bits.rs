//! The square bit matrix that a network must compute.

/// Bit b of element j has index j·n + b, whatever order a word is written in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BitMatrix {
    rows: Vec<Vec<u64>>,
}

impl BitMatrix {
    /// The matrix of a GF(2)-linear map on `size` elements of `bits` bits each.
    /// `image(j, a)` is its value where element j is a and all others are zero.
    pub(crate) fn of_map(
        size: usize,
        bits: usize,
        image: impl Fn(usize, u128) -> Vec<u128>,
    ) -> Self {
        let width = size * bits;
        let mut rows = vec![vec![0; width.div_ceil(64)]; width];
        for column in 0..width {
            let elements = image(column / bits, 1 << (column % bits));
            for (element, rows) in elements.iter().zip(rows.chunks_mut(bits)) {
                for (bit, row) in rows.iter_mut().enumerate() {
                    row[column / 64] |= ((element >> bit) as u64 & 1) << (column % 64);
                }
            }
        }
        Self { rows }
    }

    /// The number of inputs, and of outputs.
    pub(crate) fn width(&self) -> usize {
        self.rows.len()
    }

    /// A row, 64 columns to a word.
    pub(crate) fn row(&self, row: usize) -> &[u64] {
        &self.rows[row]
    }

    /// The inputs that an output sums, ascending.
    pub(crate) fn terms(&self, row: usize) -> Vec<u32> {
        let is_set = |column: &u32| self.rows[row][*column as usize / 64] >> (column % 64) & 1 == 1;
        (0..self.width() as u32).filter(is_set).collect()
    }

    /// The number of ones in each row.
    pub(crate) fn weights(&self) -> impl Iterator<Item = u64> {
        let weight = |row: &Vec<u64>| row.iter().map(|word| u64::from(word.count_ones())).sum();
        self.rows.iter().map(weight)
    }

    /// No network is shallower than a balanced tree for the heaviest row.
    pub(crate) fn least_depth(&self) -> u32 {
        self.weights()
            .max()
            .unwrap_or(0)
            .next_power_of_two()
            .ilog2()
    }

    /// No network has fewer gates than there are different rows that need one.
    pub(crate) fn least_gates(&self) -> usize {
        let mut sums: Vec<_> = (self.rows.iter().zip(self.weights()))
            .filter_map(|(row, weight)| (weight > 1).then_some(row))
            .collect();
        sums.sort_unstable();
        sums.dedup();
        sums.len()
    }
}
