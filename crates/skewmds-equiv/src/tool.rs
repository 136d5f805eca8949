//! Running Yosys and GHDL: with no shell, under the time-out, and never beyond our own life.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::Limits;
use crate::error::{Cause, Error, Result};

/// The most bytes of a netlist, a log or a source file.
const MAX_FILE: u64 = 1 << 30;

struct Registry {
    stopped: bool,
    /// Each directory in use, and the tool that works in it.
    workshops: BTreeMap<PathBuf, Option<Child>>,
}

static REGISTRY: Mutex<Registry> = Mutex::new(Registry {
    stopped: false,
    workshops: BTreeMap::new(),
});

fn registry() -> MutexGuard<'static, Registry> {
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Kills every running tool, removes its files, and lets no other start. For a process about to exit.
pub fn stop_tools() {
    let mut registry = registry();
    registry.stopped = true;
    for (directory, child) in std::mem::take(&mut registry.workshops) {
        clear(&directory, child);
    }
}

fn clear(directory: &Path, child: Option<Child>) {
    if let Some(mut child) = child {
        let _ = child.kill();
        let _ = child.wait();
    }
    let _ = fs::remove_dir_all(directory);
}

fn interrupted() -> Error {
    Cause::Tool.error("interrupted")
}

pub(crate) fn scratch_failed(error: io::Error) -> Error {
    Cause::Tool.error(format_args!("cannot use a temporary file: {error}"))
}

/// Whether no tool can take this path for anything but a path: no quoting, wildcard, option or `+/`.
pub(crate) fn is_plain(path: &Path) -> bool {
    path.to_str().is_some_and(|text| {
        !text.is_empty()
            && !text.starts_with('-')
            && text
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "_-./".contains(c))
    })
}

pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take(MAX_FILE + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE {
        return Err(io::Error::other("it is larger than 1 GiB"));
    }
    Ok(String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
}

/// What a tool printed, and whether it succeeded.
pub(crate) struct Run {
    pub(crate) succeeded: bool,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// A temporary directory with a plain path, and at most one running tool.
pub(crate) struct Workshop {
    directory: PathBuf,
}

impl Workshop {
    pub(crate) fn new() -> Result<Self> {
        let parent = Some(std::env::temp_dir())
            .filter(|parent| is_plain(parent))
            .unwrap_or_else(|| "/tmp".into());
        let mut registry = registry();
        if registry.stopped {
            return Err(interrupted());
        }
        let directory = tempfile::Builder::new()
            .prefix("skewmds-equiv-")
            .tempdir_in(parent)
            .map_err(scratch_failed)?
            .keep();
        registry.workshops.insert(directory.clone(), None);
        Ok(Self { directory })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.directory.join(name)
    }

    /// Runs `command` to its end. `tool` is its name in messages.
    pub(crate) fn run(&self, tool: &str, command: &mut Command, limits: &Limits) -> Result<Run> {
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| self.path(name));
        command
            .stdin(Stdio::null())
            .stdout(File::create(&stdout).map_err(scratch_failed)?)
            .stderr(File::create(&stderr).map_err(scratch_failed)?);
        self.with_child(|child| {
            *child = Some(command.spawn().map_err(|error| {
                Cause::Tool.error(match error.kind() {
                    ErrorKind::NotFound => format!(
                        "{tool} is needed to read this design, and `{}` is not on the PATH",
                        command.get_program().display()
                    ),
                    _ => format!("cannot start {tool}: {error}"),
                })
            })?);
            Ok(())
        })?;
        let status = self.wait(tool, limits)?;
        if status.code().is_none() {
            return Err(Cause::Tool.error(format_args!("{tool} broke down ({status})")));
        }
        Ok(Run {
            succeeded: status.success(),
            stdout: read_text(&stdout).map_err(scratch_failed)?,
            stderr: read_text(&stderr).map_err(scratch_failed)?,
        })
    }

    fn wait(&self, tool: &str, limits: &Limits) -> Result<ExitStatus> {
        let doing = format!("{tool} was reading the design");
        loop {
            let ended = self.with_child(|child| {
                let child = child.as_mut().ok_or_else(interrupted)?;
                child.try_wait().map_err(|error| Cause::Tool.error(error))
            })?;
            if let Some(status) = ended {
                return Ok(status);
            }
            limits.check(&doing)?;
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    fn with_child<T>(&self, act: impl FnOnce(&mut Option<Child>) -> Result<T>) -> Result<T> {
        let mut registry = registry();
        let child = registry.workshops.get_mut(&self.directory);
        act(child.ok_or_else(interrupted)?)
    }
}

impl Drop for Workshop {
    fn drop(&mut self) {
        let mut registry = registry();
        if let Some(child) = registry.workshops.remove(&self.directory) {
            clear(&self.directory, child);
        }
    }
}
