//! A child process that leaves nothing running behind it.

use std::io;
use std::process::{self, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

static RUNNING: Mutex<Vec<u32>> = Mutex::new(Vec::new());

fn running() -> MutexGuard<'static, Vec<u32>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Kills every program under test, and blocks all tests from going on. For a process that is about to exit.
pub fn end_all_programs() {
    let running = running();
    running.iter().copied().for_each(kill_group);
    std::mem::forget(running);
}

#[cfg(unix)]
fn kill_group(leader: u32) {
    use nix::sys::signal::{Signal, killpg};
    // The group is usually gone already.
    let _ = killpg(
        nix::unistd::Pid::from_raw(leader.cast_signed()),
        Signal::SIGKILL,
    );
}

/// Elsewhere Ctrl-C reaches the child by itself, and a time-out kills the child alone.
#[cfg(not(unix))]
fn kill_group(_: u32) {}

/// A process with piped streams, at the head of a process group that is killed when this is dropped.
pub(super) struct Child(pub(super) process::Child);

impl Child {
    pub(super) fn spawn(command: &mut Command) -> io::Result<Self> {
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        // Holding the lock keeps an interrupt from falling between the start and the record of it.
        let mut running = running();
        let child = command.spawn()?;
        running.push(child.id());
        Ok(Self(child))
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        let id = self.0.id();
        kill_group(id);
        // The child itself may have left its group.
        let _ = self.0.kill();
        running().retain(|&other| other != id);
        let _ = self.0.wait();
    }
}
