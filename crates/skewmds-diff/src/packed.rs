//! Words of up to 128 bits as one integer, to and from text with no allocation.
//!
//! This is a short cut for the protocol's inner loops. [`Layout`] defines the format, and handles all other cases.

use skewmds_spec::{Layout, Order};

const DIGITS: &[u8; 16] = b"0123456789abcdef";

/// The value of each byte as a digit, or 16.
const VALUES: [u8; 256] = {
    let (mut values, mut value) = ([16; 256], 0);
    while value < 16 {
        values[DIGITS[value] as usize] = value as u8;
        values[DIGITS[value].to_ascii_uppercase() as usize] = value as u8;
        value += 1;
    }
    values
};

/// The layout of a short word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packed {
    element_bits: u32,
    bits: u32,
    digits: usize,
    order: Order,
}

impl Packed {
    pub(crate) fn new(layout: Layout) -> Option<Self> {
        (layout.bits() <= 128).then(|| Self {
            element_bits: (layout.bits() / layout.elements()) as u32,
            bits: layout.bits() as u32,
            digits: layout.digits(),
            order: layout.order(),
        })
    }

    pub(crate) fn write(&self, word: &[u128], text: &mut Vec<u8>) {
        let append = |packed: u128, &a: &u128| packed.wrapping_shl(self.element_bits) | a;
        let mut packed = match self.order {
            Order::MsbFirst => word.iter().fold(0, append),
            Order::LsbFirst => word.iter().rfold(0, append),
        };
        let mut digits = [0; 32];
        for digit in digits[..self.digits].iter_mut().rev() {
            *digit = DIGITS[packed as usize % 16];
            packed >>= 4;
        }
        text.extend(&digits[..self.digits]);
    }

    /// Reads a line that is exactly the digits of a word. For any other it gives false.
    pub(crate) fn read(&self, line: &[u8], word: &mut [u128]) -> bool {
        let values = line.iter().map(|&byte| VALUES[usize::from(byte)]);
        let (mut packed, seen) = values.fold((0, 0), |(packed, seen), value| {
            (packed << 4 | u128::from(value), seen | value)
        });
        if line.len() != self.digits || seen >= 16 || packed.unbounded_shr(self.bits) != 0 {
            return false;
        }
        for a in word.iter_mut() {
            *a = packed & (u128::MAX >> (128 - self.element_bits));
            packed = packed.wrapping_shr(self.element_bits);
        }
        if self.order == Order::MsbFirst {
            word.reverse();
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use skewmds_reference::Field;
    use skewmds_vectors::Random;

    use super::*;

    #[test]
    fn it_agrees_with_the_layout_on_words_and_on_damaged_words() {
        for (degree, tail) in [
            (1, 1),
            (4, 3),
            (5, 5),
            (8, 0x1b),
            (64, 0x1b),
            (127, 3),
            (128, 0x87),
        ] {
            let field = Field::with_degree(degree, tail).unwrap();
            let mut random = Random::new(&field, 0, "packed");
            for (m, order) in (1..=128 / degree as usize)
                .flat_map(|m| [(m, Order::MsbFirst), (m, Order::LsbFirst)])
            {
                let (layout, word, mut text) =
                    (Layout::new(&field, m, order), random.word(m), Vec::new());
                let packed = Packed::new(layout).unwrap();
                packed.write(&word, &mut text);
                let text = String::from_utf8(text).unwrap();
                assert_eq!(text, layout.format(&word));
                let rest = &text[1..];
                for line in [
                    text.clone(),
                    text.to_uppercase(),
                    format!("0{text}"),
                    rest.to_owned(),
                    format!("F{rest}"),
                    format!("g{rest}"),
                ] {
                    let mut read = vec![0; m];
                    assert_eq!(
                        packed.read(line.as_bytes(), &mut read).then_some(read),
                        layout.parse(&line).ok(),
                        "{line}"
                    );
                }
            }
        }
    }
}
