//! The Yosys script. Nothing of the user's stands in it but plain paths and checked identifiers.

use std::fmt::Write;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::error::{Cause, Error, Result};
use crate::source::{Language, Remarks};
use crate::tool::{Workshop, is_plain, read_text, scratch_failed};
use crate::{Design, Limits};

/// The design as RTLIL, and Yosys's warnings.
pub(super) fn elaborate(
    design: &Design,
    remarks: &mut Remarks,
    limits: &Limits,
) -> Result<(String, Vec<String>)> {
    let workshop = Workshop::new()?;
    let mut paths = Paths {
        workshop: &workshop,
        stand_ins: Vec::new(),
    };
    let mut options = String::new();
    for (name, value) in &design.defines {
        let _ = write!(options, " -D{name}={value}");
    }
    for directory in &design.includes {
        let _ = write!(options, " -I{}", paths.plain(directory)?);
    }
    let mut sources = Vec::new();
    for file in &design.files {
        let directory = file
            .parent()
            .filter(|parent| parent.components().next().is_some());
        let directory = paths.plain(directory.unwrap_or(Path::new(".")))?;
        let path = match file.file_name().map(Path::new) {
            _ if let Some(copy) = paths.without_byte_order_mark(file)? => copy,
            _ if is_plain(file) => file.display().to_string(),
            Some(name) if is_plain(name) => format!("{directory}/{}", name.display()),
            _ => paths.plain(file)?,
        };
        sources.push((
            Language::of(file)?,
            format!("{options} -I{directory} {path}"),
        ));
    }

    let [netlist, files, script] =
        ["netlist.il", "files", "script.ys"].map(|name| workshop.path(name));
    // Recent versions write numbers for names, unless they are asked not to.
    let help = workshop.run(
        "Yosys",
        Command::new("yosys").args(["-Q", "-T", "-p", "help write_rtlil"]),
        limits,
    )?;
    let style = if help.stdout.contains("-readable") {
        "-readable "
    } else {
        ""
    };
    let destination = format!("{style}{}", netlist.display());
    let attempt = |all_system_verilog: bool| {
        let text = script_text(design, &sources, all_system_verilog, &destination);
        std::fs::write(&script, text).map_err(scratch_failed)?;
        let mut command = Command::new("yosys");
        command
            .arg("-q")
            .arg("-E")
            .arg(&files)
            .arg("-s")
            .arg(&script);
        workshop.run("Yosys", &mut command, limits)
    };
    let mut run = attempt(false)?;
    // Many a file that ends in .v holds SystemVerilog.
    let mut language = sources
        .iter()
        .map(|source| source.0)
        .find(|&language| language != Language::Verilog);
    if !run.succeeded && sources.iter().any(|source| source.0 == Language::Verilog) {
        let second = attempt(true)?;
        if second.succeeded || failure(&second.stderr).cause() != Cause::BadInput {
            (run, language) = (second, Some(Language::SystemVerilog));
        }
    }
    let log = paths.restore(&run.stderr);
    if !run.succeeded {
        return Err(failure(&log));
    }
    let read = read_text(&files)
        .map_err(scratch_failed)?
        .replace("\\ ", "\0");
    for file in read
        .split_whitespace()
        .skip(1)
        .map(|file| file.replace('\0', " "))
    {
        if Path::new(&file) != script {
            remarks.read(
                Path::new(&file),
                &paths.restore(&file),
                language.unwrap_or(Language::Verilog),
            )?;
        }
    }
    Ok((
        read_text(&netlist).map_err(scratch_failed)?,
        warnings(&log)?,
    ))
}

fn script_text(
    design: &Design,
    sources: &[(Language, String)],
    all_system_verilog: bool,
    destination: &str,
) -> String {
    let mut script = String::new();
    for (language, arguments) in sources {
        let dialect = if all_system_verilog || *language == Language::SystemVerilog {
            " -sv"
        } else {
            ""
        };
        let _ = writeln!(script, "read_verilog -defer{dialect}{arguments}");
    }
    let _ = write!(script, "hierarchy -check -top \\{}", design.top);
    for (name, value) in &design.parameters {
        let _ = write!(script, " -chparam {name} {value}");
    }
    let _ = writeln!(script, "\nwrite_rtlil {destination}");
    script
}

fn failure(log: &str) -> Error {
    let line = log
        .lines()
        .find(|line| line.contains("ERROR:"))
        .or(log.lines().last());
    let line = line
        .unwrap_or("it gave no reason")
        .replacen("ERROR: ", "", 1)
        .replacen("ERROR:", "", 1)
        .replace("`\\", "`");
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| line.contains(phrase));
    let cause = if says(&["is not part of the design"])
        || (line.starts_with("Module ") && says(&["not found"]))
    {
        Cause::MissingModule
    } else if says(&["driving constant bits", "is connected to constants"]) {
        Cause::MultipleDrivers
    } else if says(&["Assert `"]) || !log.contains("ERROR:") {
        Cause::Tool
    } else if says(&["nsupported", "not supported"]) {
        Cause::Unsupported
    } else {
        Cause::BadInput
    };
    cause.error(format_args!("Yosys cannot read the design: {line}"))
}

fn warnings(log: &str) -> Result<Vec<String>> {
    const OF_NO_CONSEQUENCE: [&str; 2] = ["with list of registers", "hot comments"];
    let mut kept = Vec::new();
    for line in log.lines().filter(|line| line.contains("Warning: ")) {
        let line = line.replacen("Warning: ", "", 1).replace("`\\", "`");
        let declared = line
            .strip_suffix("' is implicitly declared.")
            .and_then(|start| start.rsplit_once('`'));
        if let Some((_, name)) = declared.filter(|(_, name)| name.contains('.')) {
            return Err(Cause::Unsupported.error(format_args!(
                "Yosys does not follow the hierarchical name `{name}`, and takes it for a new wire"
            )));
        }
        if !OF_NO_CONSEQUENCE.iter().any(|phrase| line.contains(phrase)) {
            kept.push(format!("Yosys: {line}"));
        }
    }
    Ok(kept)
}

/// Links and copies with plain names that stand in for other paths.
struct Paths<'a> {
    workshop: &'a Workshop,
    stand_ins: Vec<(String, PathBuf)>,
}

impl Paths<'_> {
    fn plain(&mut self, path: &Path) -> Result<String> {
        if is_plain(path) {
            return Ok(path.display().to_string());
        }
        self.stand_in(path, |name| link(&std::path::absolute(path)?, name))
    }

    /// Yosys takes a byte order mark for the end of the file. This makes a copy without it, if there is one.
    fn without_byte_order_mark(&mut self, file: &Path) -> Result<Option<String>> {
        let text = read_text(file).unwrap_or_default();
        let Some(text) = text.strip_prefix('\u{feff}') else {
            return Ok(None);
        };
        self.stand_in(file, |copy| std::fs::write(copy, text))
            .map(Some)
    }

    fn stand_in(
        &mut self,
        path: &Path,
        make: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<String> {
        let stand_in = self
            .workshop
            .path(&format!("{}.source", self.stand_ins.len()));
        make(&stand_in).map_err(scratch_failed)?;
        self.stand_ins
            .push((stand_in.display().to_string(), path.into()));
        Ok(stand_in.display().to_string())
    }

    /// `text` with the user's own paths.
    fn restore(&self, text: &str) -> String {
        self.stand_ins
            .iter()
            .fold(text.into(), |text, (stand_in, path)| {
                text.replace(
                    stand_in,
                    &skewmds_spec::text::printable(&path.to_string_lossy()),
                )
            })
    }
}

#[cfg(unix)]
fn link(target: &Path, name: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, name)
}

#[cfg(not(unix))]
fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::Error::other(
        "on this system a path may hold only letters, digits and _-./",
    ))
}
