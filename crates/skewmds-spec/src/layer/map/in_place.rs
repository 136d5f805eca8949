//! Mapping many words at once, by the fast implementation alone.
//!
//! The vector kernels want one array for each coordinate. For up to 16 cells of up to a byte, looking each
//! cell up in a table takes less time than sorting the cells into such arrays and back.

use skewmds_fast::bits::ByteTables;
use skewmds_fast::{Bulk, Element};

use super::{Map, Twins, narrow};
use crate::{Error, StateLayout};

impl Map {
    /// Maps each of the words whose cells are laid end to end.
    pub fn apply_in_place<T: Copy + Into<u128> + TryFrom<u128>>(
        &self,
        words: &mut [T],
    ) -> Result<(), Error> {
        let layer = &self.layer;
        if !words.len().is_multiple_of(layer.cells()) {
            return Err(Error::new(format!(
                "{} cells are no whole number of words of {}",
                words.len(),
                layer.cells()
            )));
        }
        narrow::<T>(layer.cell_mask())?;
        if T::try_from(layer.cell_mask().saturating_add(1)).is_ok() {
            self.check(words)?;
        }
        match (&self.twins, layer.cell_bits(), layer.size()) {
            (_, ..=8, ..=4) => self.by_tables::<4, T>(self.column_tables()?, words),
            (_, ..=8, ..=8) => self.by_tables::<8, T>(self.column_tables()?, words),
            (_, ..=8, ..=16) => self.by_tables::<16, T>(self.column_tables()?, words),
            (Twins::Field(_, fast), ..=8, _) => self.in_bulk::<u8, T>(fast, words),
            (Twins::Field(_, fast), ..=16, _) => self.in_bulk::<u16, T>(fast, words),
            (Twins::Field(_, fast), ..) => self.in_bulk::<u128, T>(fast, words),
            (Twins::Binary(_, fast), ..) => words.chunks_mut(layer.cells()).try_for_each(|word| {
                let x: Vec<u128> = word.iter().map(|&a| a.into()).collect();
                let y = self.each_column(&x, |x| Some(fast.apply_to_cells(x)))?;
                word.iter_mut()
                    .zip(y)
                    .try_for_each(|(cell, a)| T::try_from(a).ok().map(|a| *cell = a))
            }),
        }
        .ok_or_else(|| Error::disagreement("whether the inputs are words"))
    }

    /// Maps words of up to 64 bits, each given as the number that its hex digits spell.
    pub fn apply_to_numbers<T: Copy + Into<u128> + TryFrom<u128>>(
        &self,
        words: &mut [T],
    ) -> Result<(), Error> {
        let bits = self.layer.layout().bits();
        if bits > 64 {
            return Err(Error::new(format!("a word has {bits} bits, more than 64")));
        }
        let mask = u64::MAX >> (64 - bits);
        narrow::<T>(mask.into())?;
        let tables = self.number_tables()?;
        for word in words {
            let x = (*word).into();
            if x > mask.into() {
                return Err(Error::new(format!("{x:#x} has more than {bits} bits")));
            }
            *word = narrow(match bits {
                ..=32 => tables.apply((x as u32).to_le_bytes()),
                _ => tables.apply((x as u64).to_le_bytes()),
            })?;
        }
        Ok(())
    }

    fn column_tables(&self) -> Result<&ByteTables, Error> {
        let (m, n) = (self.layer.size(), self.layer.cell_bits() as usize);
        let image = |i: usize| {
            let (cell, bit) = (i / 8, i % 8);
            if cell >= m || bit >= n {
                return Ok(0);
            }
            let mut x = vec![0; m];
            x[cell] = 1 << bit;
            let y = self.confirmed(&x);
            let y = y.ok_or_else(|| Error::disagreement(format!("the image of {x:x?}")))?;
            Ok(y.iter().rev().fold(0, |bytes, a| bytes << 8 | a))
        };
        let tables = || tabulate(m.next_power_of_two().max(4), image);
        let tables = self.column_tables.get_or_init(tables);
        tables.as_ref().map_err(Clone::clone)
    }

    fn number_tables(&self) -> Result<&ByteTables, Error> {
        let layout = self.layer.layout();
        let image = |i: usize| {
            if i >= layout.bits() {
                return Ok(0);
            }
            let unit = Vec::from_iter((0..layout.bits()).map(|j| j == i));
            let y = layout.to_bits(&self.apply(&layout.from_bits(&unit))?);
            Ok(y.iter().rev().fold(0, |y, &bit| y << 1 | u128::from(bit)))
        };
        let tables = self.number_tables.get_or_init(|| tabulate(8, image));
        tables.as_ref().map_err(Clone::clone)
    }

    /// For columns of up to M cells.
    fn by_tables<const M: usize, T: Copy + Into<u128> + TryFrom<u128>>(
        &self,
        tables: &ByteTables,
        words: &mut [T],
    ) -> Option<()> {
        let layer = &self.layer;
        let is_in_order =
            layer.columns() == 1 || layer.packing().layout == StateLayout::ColumnMajor;
        if is_in_order && layer.size() == M {
            for column in words.as_chunks_mut::<M>().0 {
                let y = tables.apply(column.map(|a| a.into() as u8));
                for (cell, a) in column.iter_mut().zip(y.to_le_bytes()) {
                    *cell = T::try_from(a.into()).ok()?;
                }
            }
            return Some(());
        }
        let cells = |column| Vec::from_iter((0..layer.size()).map(|row| layer.cell(column, row)));
        let columns = Vec::from_iter((0..layer.columns()).map(cells));
        for word in words.chunks_exact_mut(layer.cells()) {
            for cells in &columns {
                let byte = |row| cells.get(row).map_or(0, |&j: &usize| word[j].into() as u8);
                let y = tables.apply::<M>(std::array::from_fn(byte));
                for (&j, a) in cells.iter().zip(y.to_le_bytes()) {
                    word[j] = T::try_from(a.into()).ok()?;
                }
            }
        }
        Some(())
    }

    fn in_bulk<E: Element + Default, T: Copy + Into<u128> + TryFrom<u128>>(
        &self,
        matrix: &skewmds_fast::Matrix,
        words: &mut [T],
    ) -> Option<()> {
        /// So many words stay in the cache while they are turned into coordinate arrays and back.
        const WORDS: usize = 1024;
        let (layer, bulk) = (&self.layer, Bulk::<E>::new(matrix).ok()?);
        let (m, cells) = (layer.size(), layer.cells());
        let (mut inputs, mut outputs) = (vec![Vec::new(); m], vec![Vec::new(); m]);
        for words in words.chunks_mut(WORDS * cells) {
            for column in 0..layer.columns() {
                for (row, input) in inputs.iter_mut().enumerate() {
                    let cell = layer.cell(column, row);
                    input.clear();
                    input.extend(
                        words
                            .chunks_exact(cells)
                            .map(|word| E::try_from(word[cell].into()).unwrap_or_default()),
                    );
                    outputs[row].resize(input.len(), E::default());
                }
                bulk.apply(&inputs, &mut outputs).ok()?;
                for (row, output) in outputs.iter().enumerate() {
                    let cell = layer.cell(column, row);
                    for (word, &a) in words.chunks_exact_mut(cells).zip(output) {
                        word[cell] = T::try_from(a.into()).ok()?;
                    }
                }
            }
        }
        Some(())
    }
}

/// The tables for so many bytes, from the image of each bit.
fn tabulate(
    bytes: usize,
    image: impl Fn(usize) -> Result<u128, Error>,
) -> Result<ByteTables, Error> {
    let images: Vec<u128> = (0..8 * bytes).map(image).collect::<Result<_, _>>()?;
    Ok(ByteTables::new(&images))
}
