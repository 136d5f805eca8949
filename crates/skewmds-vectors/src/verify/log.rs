//! A device's answers, held until the tests ask for them.

use std::collections::{BTreeMap, VecDeque};

use skewmds_spec::text::excerpt;

use super::{Problem, ProblemKind, Report};
use crate::format::{Item, Record, Source};
use crate::{Error, Format};

/// The answers of a log: by tcId if it names them, and otherwise in order.
pub(super) struct Log {
    pub(super) source: Source,
    by_id: BTreeMap<u64, Record>,
    in_order: VecDeque<Record>,
    /// Reported after the tests, so that the first wrong tcId comes first.
    surplus: Vec<Problem>,
    skipped_lines: u64,
}

impl Log {
    /// `digits` is the width of the matrix's words, by which damage is told from a banner.
    pub(super) fn read(source: Source, digits: usize) -> Result<Self, Error> {
        let (mut by_id, mut in_order, mut surplus, mut skipped_lines) =
            (BTreeMap::new(), VecDeque::new(), Vec::new(), 0);
        source.read(&mut |item| {
            match item {
                Item::Record(record) => match record.id {
                    Some(id) if by_id.contains_key(&id) => {
                        surplus.push(extra(&source, &record, "a second answer to this test"))
                    }
                    Some(id) => drop(by_id.insert(id, record)),
                    None => in_order.push_back(record),
                },
                Item::Stray(_, text) if !may_be_an_answer(&text, source.format, digits) => {
                    skipped_lines += 1
                }
                // It keeps its place, so that the answers after it still meet their tests.
                Item::Stray(line, text) if source.format.is_table() => in_order.push_back(Record {
                    line: Some(line),
                    cells: vec![(None, text)],
                    ..Record::default()
                }),
                Item::Stray(line, text) => {
                    let detail = format!("`{}` looks like a damaged answer", excerpt(&text));
                    surplus.push(Problem {
                        line: Some(line),
                        ..Problem::new(ProblemKind::Damaged, &source.path, detail)
                    });
                }
            }
            Ok(())
        })?;
        Ok(Self {
            source,
            by_id,
            in_order,
            surplus,
            skipped_lines,
        })
    }

    /// Removes the answer to the next test, which has this tcId.
    pub(super) fn take(&mut self, id: u64) -> Option<Record> {
        self.by_id.remove(&id).or_else(|| self.in_order.pop_front())
    }

    /// Drops the answer to a test that is not graded. Only an answer that names its test can be known as such.
    pub(super) fn ignore(&mut self, id: u64) {
        self.by_id.remove(&id);
    }

    /// Reports what no test asked for.
    pub(super) fn finish(self, report: &mut Report) {
        report.skipped_lines += self.skipped_lines;
        let unasked = self.by_id.values().chain(&self.in_order).map(|record| {
            extra(
                &self.source,
                record,
                "an extra answer, for no test in the file",
            )
        });
        self.surplus
            .into_iter()
            .chain(unasked)
            .for_each(|problem| report.add(problem));
    }
}

fn extra(source: &Source, record: &Record, detail: &str) -> Problem {
    Problem {
        line: record.line,
        tc_id: record.id,
        ..Problem::new(ProblemKind::Extra, &source.path, detail)
    }
}

/// Whether a line that does not parse could be an answer gone wrong. A banner
/// that is taken for one fails the run; it can never make a run pass.
fn may_be_an_answer(line: &str, format: Format, digits: usize) -> bool {
    let line = line.trim_start_matches(['#', ' ']);
    let first = line.split([' ', '\t', ',']).next().unwrap_or_default();
    let length = first.chars().count();
    let hex = first
        .chars()
        .filter(|c| c.is_ascii_hexdigit() || "xXzZ?".contains(*c))
        .count();
    let is_word_like = 2 * hex >= length
        && (first == line || length.abs_diff(digits) <= 2)
        && !first.starts_with(['@', '['])
        && !first.ends_with(':');
    let has_word_width =
        first == line && length == digits && first.contains(|c: char| c.is_ascii_digit());
    is_word_like
        || has_word_width
        || match format {
            Format::Rsp | Format::Req => {
                line.to_lowercase().starts_with("out")
                    || line.split_once('=').is_some_and(|(_, value)| {
                        value.trim().len() == digits
                            && value.trim().chars().all(|c| c.is_ascii_hexdigit())
                    })
            }
            Format::C => line.starts_with('{'),
            _ => false,
        }
}
