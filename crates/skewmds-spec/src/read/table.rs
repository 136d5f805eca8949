//! TOML tables and values that know where they stand in their file.

use std::fmt::Display;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::Error;
use crate::notation::{Notation, outside_field};

/// Keys that are easily put into the wrong table, and where they belong.
const HOMES: &[(&str, &str)] = &[
    ("name", "above the first table"),
    ("description", "above the first table"),
    ("modulus", "in [field]"),
    ("frobenius", "in [ring]"),
    ("beta", "in [ring]"),
    ("kind", "in [matrix]"),
    ("transpose", "in [matrix]"),
    ("radix", "in [matrix]"),
    ("mds", "in [expect]"),
    ("involutory", "in [expect]"),
];

pub(super) struct Table<'a> {
    source: &'a str,
    entries: &'a DeTable<'a>,
    /// The item that holds this table; none for the whole document.
    holder: Option<Item<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    source: &'a str,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Table<'a> {
    pub(super) fn document(source: &'a str, entries: &'a DeTable<'a>) -> Self {
        Self {
            source,
            entries,
            holder: None,
        }
    }

    pub(super) fn get(&self, key: &'a str) -> Option<Item<'a>> {
        self.entries.get(key).map(|value| Item {
            source: self.source,
            key,
            value,
        })
    }

    pub(super) fn require(&self, key: &'a str) -> Result<Item<'a>, Error> {
        self.get(key).ok_or_else(|| match self.holder {
            Some(holder) => holder.error(format!("[{}] lacks the key `{key}`", holder.key)),
            None => Error::new(format!("the spec lacks the table [{key}]"))
                .help("it needs [field] with a modulus, and [matrix] with a kind"),
        })
    }

    /// Refuses every key but these.
    pub(super) fn allow(&self, known: &[&str]) -> Result<(), Error> {
        let unknown = self
            .entries
            .keys()
            .filter(|key| !known.contains(&key.get_ref().as_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else {
            return Ok(());
        };
        let error =
            Error::unknown("key", key.get_ref(), known.iter().copied()).at_offset(key.span().start);
        let here = self.holder.map(|holder| format!("in [{}]", holder.key));
        Err(match HOMES.iter().find(|home| home.0 == key.get_ref()) {
            Some((key, home)) if here.as_deref() == Some(home) => {
                error.help(format!("`{key}` is only for a matrix over a field"))
            }
            Some((key, home)) => error.help(format!("`{key}` belongs {home}")),
            None => error,
        })
    }

    /// Whether `test` holds for a string of this table or of its lists.
    pub(super) fn any_text(&self, test: &impl Fn(&str) -> bool) -> bool {
        fn any(value: &DeValue<'_>, test: &impl Fn(&str) -> bool) -> bool {
            match value {
                DeValue::String(text) => test(text),
                DeValue::Array(items) => items.iter().any(|item| any(item.get_ref(), test)),
                _ => false,
            }
        }
        self.entries
            .values()
            .any(|value| any(value.get_ref(), test))
    }
}

impl<'a> Item<'a> {
    pub(super) fn value(self) -> &'a DeValue<'a> {
        self.value.get_ref()
    }

    pub(super) fn offset(self) -> usize {
        self.value.span().start
    }

    /// The offset in the file of an offset in this string. Escapes leave only the string's own.
    pub(super) fn offset_of(self, inner: usize) -> usize {
        let verbatim = self
            .value()
            .as_str()
            .and_then(|text| self.written().find(text));
        self.offset() + verbatim.map_or(0, |start| start + inner)
    }

    pub(super) fn error(self, message: impl Display) -> Error {
        Error::new(message).at_offset(self.offset())
    }

    /// Places the error of `result` at this item.
    pub(super) fn blame<T>(self, result: Result<T, impl Into<Error>>) -> Result<T, Error> {
        result.map_err(|error| error.into().at_offset(self.offset()))
    }

    pub(super) fn table(self) -> Result<Table<'a>, Error> {
        let entries = self
            .value()
            .as_table()
            .ok_or_else(|| self.mismatch("a table"))?;
        Ok(Table {
            source: self.source,
            entries,
            holder: Some(self),
        })
    }

    pub(super) fn list(self) -> Result<Vec<Self>, Error> {
        let items = self
            .value()
            .as_array()
            .ok_or_else(|| self.mismatch("a list"))?;
        Ok(items.iter().map(|value| Self { value, ..self }).collect())
    }

    pub(super) fn boolean(self) -> Result<bool, Error> {
        self.value()
            .as_bool()
            .ok_or_else(|| self.mismatch("true or false"))
    }

    pub(super) fn integer<T: TryFrom<i64>>(self) -> Result<T, Error> {
        let number = self
            .value()
            .as_integer()
            .ok_or_else(|| self.mismatch("a whole number"))?;
        let value = i64::from_str_radix(number.as_str(), number.radix())
            .ok()
            .and_then(|value| T::try_from(value).ok());
        value.ok_or_else(|| self.error(format!("`{}` is negative or above its limit", self.key)))
    }

    /// Reads a string with `parse`, and places its errors inside the string.
    pub(super) fn parse_text<T>(
        self,
        parse: impl FnOnce(&'a str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let text = self
            .value()
            .as_str()
            .ok_or_else(|| self.mismatch("a string"))?;
        let result = match text.find('\u{fffd}') {
            Some(offset) if !self.may_hold_comments() && self.written().contains('\u{fffd}') => {
                Err(Error::new("this character is not valid UTF-8")
                    .help("save the file as UTF-8")
                    .at_offset(offset))
            }
            _ => parse(text),
        };
        result.map_err(|error| {
            let offset = self.offset_of(error.offset());
            error.at_offset(offset)
        })
    }

    pub(super) fn element(self, notation: &Notation<'_>) -> Result<u128, Error> {
        let number = match self.value() {
            DeValue::Integer(number) => number,
            DeValue::String(_) => return self.parse_text(|text| notation.element(text)),
            _ => return Err(self.mismatch("an element: a whole number or a string")),
        };
        let (written, value) = (
            self.written(),
            u128::from_str_radix(number.as_str(), number.radix()),
        );
        match value {
            Ok(10..) if number.radix() == 10 && notation.radix == Some(16) => Err(self
                .error(format!(
                    "TOML reads {written} as decimal, but radix = 16 suggests 0x{written}"
                ))
                .help(
                    "radix applies inside strings only; write the number with 0x, or drop radix",
                )),
            Ok(value) if notation.field.contains(value) => Ok(value),
            _ => self.blame(Err(outside_field(notation.field, written))),
        }
    }

    pub(super) fn elements(self, notation: &Notation<'_>) -> Result<Vec<u128>, Error> {
        self.list()?
            .into_iter()
            .map(|item| item.element(notation))
            .collect()
    }

    /// A pasted matrix keeps the comments of its source, in whatever code page.
    fn may_hold_comments(self) -> bool {
        self.key == "rows"
    }

    fn written(self) -> &'a str {
        &self.source[self.value.span()]
    }

    fn mismatch(self, wanted: &str) -> Error {
        self.error(format!(
            "`{}` needs {wanted} here, not this {}",
            self.key,
            self.value().type_str()
        ))
    }
}
