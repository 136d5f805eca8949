//! A port held at a constant.

use std::fmt;
use std::str::FromStr;

const MAX_BITS: usize = 4096;

/// `PORT=VALUE`. The digits of the value give the width of the port, which VHDL must know.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tie {
    pub(super) port: String,
    /// Binary digits, the most significant first.
    pub(super) digits: String,
}

impl FromStr for Tie {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (port, value) = text.split_once('=').ok_or("write it as PORT=VALUE")?;
        let (digits, bits) = match (value.split_at_checked(2), value) {
            (Some(("0b", digits)), _) => (digits, 1),
            (Some(("0x", digits)), _) => (digits, 4),
            (_, "0" | "1") => (value, 1),
            _ => ("", 1),
        };
        let binary = |c: char| Some(format!("{:0bits$b}", c.to_digit(1 << bits)?));
        match digits.chars().map(binary).collect::<Option<String>>() {
            Some(digits) if digits.len() > MAX_BITS => Err("the value has more than 4096 bits"),
            Some(digits) if !digits.is_empty() => Ok(Self {
                port: port.to_owned(),
                digits,
            }),
            _ => Err("the value must be 0, 1, or show the port's width in its digits: 0b01, 0x3f"),
        }
    }
}

impl fmt::Display for Tie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}=0b{}", self.port, self.digits)
    }
}
