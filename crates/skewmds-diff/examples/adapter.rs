//! An adapter in Rust. Put your own layer in place of `mix_column`.
//!
//! ```sh
//! rustc -O --edition 2024 adapter.rs && skewmds diff aes -- ./adapter
//! ```

use std::error::Error;
use std::io::{self, BufWriter, Write};

/// AES MixColumns.
fn mix_column(x: [u8; 4]) -> [u8; 4] {
    let double = |a: u8| (a << 1) ^ ((a >> 7) * 0x1b);
    let all = x[0] ^ x[1] ^ x[2] ^ x[3];
    std::array::from_fn(|i| x[i] ^ all ^ double(x[i] ^ x[(i + 1) % 4]))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut out = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        match line?.strip_prefix("apply ") {
            Some(word) => {
                let y = mix_column(u32::from_str_radix(word, 16)?.to_be_bytes());
                writeln!(out, "{:08x}", u32::from_be_bytes(y))?;
            }
            None => writeln!(out, "unsupported")?,
        }
    }
    Ok(out.flush()?)
}
