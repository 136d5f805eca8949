//! Recomputing a vector file, and grading a log against it.

mod log;
mod question;
mod report;

use std::path::{Path, PathBuf};

use skewmds_spec::text::excerpt;
use skewmds_spec::{Order, Spec};

use self::log::Log;
use self::question::{Answer, Examiner};
pub use self::report::{Problem, ProblemKind, Report};
use crate::format::{Header, Item, Record, Source};
use crate::manifest::{self, Manifest};
use crate::{Error, Operation, Test};

/// Sees each well-formed answer, right or wrong, beside its test.
type Observer<'a> = &'a mut dyn FnMut(&Test, &[u128]);

/// Checks vector files of any format. No answer in a file is trusted: each is recomputed.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Verifier {
    responses: Option<PathBuf>,
    group: Option<Operation>,
    spec: Option<Spec>,
    order: Option<Order>,
}

impl Verifier {
    /// A verifier that recomputes a file's own answers.
    pub fn new() -> Self {
        Self::default()
    }

    /// Grades the answers in this log, which may have any of the formats.
    pub fn responses(mut self, log: impl Into<PathBuf>) -> Self {
        self.responses = Some(log.into());
        self
    }

    /// Grades one group only. For a file with no header, it names the group that the file holds.
    pub fn group(mut self, group: Operation) -> Self {
        self.group = Some(group);
        self
    }

    /// The spec of a file with no header. A file that has one must describe the same matrix.
    pub fn spec(mut self, spec: &Spec) -> Self {
        self.spec = Some(spec.clone());
        self
    }

    /// The order of a file with no header. A file that has one must agree.
    pub fn order(mut self, order: Order) -> Self {
        self.order = Some(order);
        self
    }

    /// Checks a vector file, or a manifest and each file that it lists. `-` is standard input.
    ///
    /// A wrong, missing or extra answer is a problem in the report. An error
    /// means that a file could not be understood.
    pub fn verify(&self, file: impl AsRef<Path>) -> Result<Report, Error> {
        Ok(self.observe(file.as_ref(), &mut |_, _| {})?.0)
    }

    /// The same, with an observer of the answers. It also gives the spec and order of a file that is no manifest.
    #[doc(hidden)]
    pub fn observe(
        &self,
        file: &Path,
        observer: Observer<'_>,
    ) -> Result<(Report, Option<(Spec, Order)>), Error> {
        let source = Source::open(file)?;
        let mut report = Report::default();
        let subject = if source.is_manifest {
            self.manifest(file, &mut report)?;
            None
        } else {
            let header = self.header(&source)?;
            let digits = header.spec.layout(header.order).digits();
            let log = self
                .responses
                .as_deref()
                .map(|path| Log::open(Source::open(path)?, digits))
                .transpose()?;
            Run::new(&source, &header, self.group, log, &mut report, observer)?.run()?;
            Some((header.spec, header.order))
        };
        if report.tests == 0 && report.problem_count() == 0 {
            let scope = self
                .group
                .map_or(String::new(), |group| format!(" of the group {group}"));
            report.add(Problem::new(
                ProblemKind::Missing,
                file,
                format!("the file holds no tests{scope}"),
            ));
        }
        Ok((report, subject))
    }

    fn header(&self, source: &Source) -> Result<Header, Error> {
        let recorded = match source.header()? {
            None if source.is_blank => {
                return Err(Error::new("the file is empty").in_file(&source.path));
            }
            None => Manifest::header_for(&source.path)?,
            own => own,
        };
        let given = self.spec.clone().map(|spec| Header {
            spec,
            order: self.order.unwrap_or_default(),
            tests: None,
            table: Some((self.group.unwrap_or(Operation::Apply), 1)),
            groups: Vec::new(),
        });
        let header = recorded.or(given).ok_or_else(|| {
            Error::new("the file has no skewmds header, and no manifest beside it lists it")
                .help("for a hex file, give --spec, and --group unless it holds apply")
                .in_file(&source.path)
        })?;
        self.check_agrees(&header)
            .map_err(|error| error.in_file(&source.path))?;
        Ok(header)
    }

    fn check_agrees(&self, header: &Header) -> Result<(), Error> {
        if let Some(spec) = self
            .spec
            .as_ref()
            .filter(|spec| spec.matrix() != header.spec.matrix())
        {
            return Err(Error::new(format!(
                "the file is for {}, whose matrix is not that of {}",
                header.spec.name(),
                spec.name()
            )));
        }
        match self.order {
            Some(order) if order != header.order => Err(Error::new(format!(
                "the file's words are {}, not {order}",
                header.order
            ))
            .help(format!("make the vectors with --order {order}"))),
            _ => Ok(()),
        }
    }

    fn manifest(&self, path: &Path, report: &mut Report) -> Result<(), Error> {
        if self.responses.is_some() {
            return Err(Error::new("a log answers one vector file, not a manifest").in_file(path));
        }
        let manifest = Manifest::read(path)?;
        for entry in &manifest.files {
            let file = entry.path(path)?;
            match manifest::sha256(&file) {
                Err(error) => report.add(Problem::new(
                    ProblemKind::Missing,
                    &file,
                    format!("cannot read the file: {error}"),
                )),
                Ok(sum) if !sum.eq_ignore_ascii_case(&entry.sha256) => {
                    let sums = (Some(excerpt(&entry.sha256)), Some(sum));
                    report.add(Problem {
                        expected: sums.0,
                        actual: sums.1,
                        ..Problem::new(
                            ProblemKind::Checksum,
                            &file,
                            "the SHA-256 sum is not the manifest's",
                        )
                    });
                }
                Ok(_) if entry.format == crate::Format::Req.name() => {}
                Ok(_) => {
                    let header = manifest
                        .header(entry)
                        .and_then(|header| self.check_agrees(&header).map(|()| header))
                        .map_err(|error| error.in_file(path))?;
                    Run::new(
                        &Source::open(&file)?,
                        &header,
                        self.group,
                        None,
                        report,
                        &mut |_, _| {},
                    )?
                    .run()?;
                }
            }
        }
        Ok(())
    }
}

/// One pass over one file.
struct Run<'a> {
    source: &'a Source,
    header: &'a Header,
    examiner: Examiner<'a>,
    group: Option<Operation>,
    log: Option<Log>,
    report: &'a mut Report,
    observer: Observer<'a>,
    records: u64,
    answered: u64,
    last_id: u64,
}

impl<'a> Run<'a> {
    fn new(
        source: &'a Source,
        header: &'a Header,
        group: Option<Operation>,
        log: Option<Log>,
        report: &'a mut Report,
        observer: Observer<'a>,
    ) -> Result<Self, Error> {
        Ok(Self {
            source,
            header,
            examiner: Examiner::new(header)?,
            group,
            log,
            report,
            observer,
            records: 0,
            answered: 0,
            last_id: 0,
        })
    }

    fn run(mut self) -> Result<(), Error> {
        let (source, graded_before) = (self.source, self.report.tests);
        source.read(&mut |item| match item {
            Item::Record(record) => self.grade(&record).map_err(|error| match record.line {
                Some(line) if !error.is_placed() => error.on_line(line),
                _ => error,
            }),
            Item::Stray(_, text) if text.starts_with('#') => Ok(()),
            Item::Stray(line, text) => Err(Error::new(format!(
                "`{}` is not a line of a vector file",
                excerpt(&text)
            ))
            .on_line(line)),
        })?;

        if let Some(declared) = self
            .header
            .tests
            .filter(|&declared| declared != self.records)
        {
            let kind = if declared > self.records {
                ProblemKind::Missing
            } else {
                ProblemKind::Extra
            };
            self.report.add(Problem::new(
                kind,
                &source.path,
                format!(
                    "the file holds {} tests, but numberOfTests is {declared}",
                    self.records
                ),
            ));
        }
        match self.log {
            Some(log) => log.finish(self.report)?,
            None if self.answered == 0 && self.report.tests > graded_before => {
                return Err(Error::new("the file holds questions but no answers")
                    .help("give a device's answers with --responses")
                    .in_file(&source.path));
            }
            None => {}
        }
        Ok(())
    }

    fn grade(&mut self, record: &Record) -> Result<(), Error> {
        let (operation, id) = self.examiner.identify(record, self.records)?;
        self.records += 1;
        if std::mem::replace(&mut self.last_id, id) >= id {
            self.report.add(Problem {
                line: record.line,
                tc_id: Some(id),
                ..Problem::new(
                    ProblemKind::Extra,
                    &self.source.path,
                    "the tcId is repeated or out of order",
                )
            });
        }
        if self.group.is_some_and(|group| group != operation) {
            self.report.ungraded += 1;
            self.log.iter_mut().for_each(|log| log.ignore(id));
            return Ok(());
        }

        let question = self
            .examiner
            .question(operation, id, record, self.source.format)?;
        let own = question.answer(record, self.source.format);
        let is_request = matches!(own, Answer::Absent);
        self.answered += u64::from(!is_request);
        let own_problem = question.problem(&own, self.source, record.line);
        let (answer, problem) = match &mut self.log {
            None => (own, own_problem),
            Some(log) => {
                // A wrong answer in the file fails the run even if the device is right.
                own_problem
                    .filter(|_| !is_request)
                    .into_iter()
                    .for_each(|problem| self.report.add(problem));
                let logged = log.take(id)?;
                let answer = logged.as_ref().map_or(Answer::Absent, |logged| {
                    question.logged_answer(logged, log.source.format)
                });
                let problem =
                    question.problem(&answer, &log.source, logged.and_then(|logged| logged.line));
                (answer, problem)
            }
        };
        if let Answer::Word(word) = &answer {
            (self.observer)(&question.test, word);
        }
        self.report.tests += 1;
        match problem {
            Some(problem) => self.report.add(problem),
            None => self.report.correct += 1,
        }
        Ok(())
    }
}
