//! MixColumns of the `aes` crate and its inverse, on column COLUMN of a block.
//!
//!     skewmds diff aes -- aes-hazmat 0

use std::error::Error;
use std::io::{self, BufWriter, Write};

use aes::{Block, hazmat};

fn main() -> Result<(), Box<dyn Error>> {
    let column: usize = std::env::args()
        .nth(1)
        .ok_or("usage: aes-hazmat COLUMN")?
        .parse()?;
    let mut out = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let line = line?;
        let (layer, word): (fn(&mut Block), _) = match line.split_once(' ') {
            Some(("apply", word)) => (hazmat::mix_columns, word),
            Some(("inverse", word)) => (hazmat::inv_mix_columns, word),
            _ => {
                writeln!(out, "unsupported")?;
                continue;
            }
        };
        let mut block = Block::from([0xa5; 16]);
        block.as_chunks_mut().0[column] = u32::from_str_radix(word, 16)?.to_be_bytes();
        layer(&mut block);
        writeln!(
            out,
            "{:08x}",
            u32::from_be_bytes(block.as_chunks().0[column])
        )?;
    }
    Ok(out.flush()?)
}
