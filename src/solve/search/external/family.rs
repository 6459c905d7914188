//! A program and all that it starts, which end together.

use std::io;
use std::path::PathBuf;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

/// How long a family has after SIGTERM: `mpirun` uses it to end its ranks on other machines.
const GRACE: Duration = Duration::from_secs(1);
const NAP: Duration = Duration::from_millis(5);

/// Ends its processes when dropped.
pub(super) struct Family {
    pub leader: Child,
    /// The files that were the leader's standard output and error.
    outputs: Vec<PathBuf>,
    /// The processes found so far, each with its start time, which tells it from a later one of that number.
    known: Vec<(u32, u64)>,
    is_ended: bool,
}

impl Family {
    pub fn start(mut command: Command, outputs: &[PathBuf]) -> io::Result<Self> {
        let outputs = outputs.iter().map(|path| path.canonicalize()).collect::<io::Result<_>>()?;
        set_apart(&mut command);
        Ok(Self { leader: command.spawn()?, outputs, known: Vec::new(), is_ended: false })
    }

    /// Ends the family without asking first.
    pub fn kill(&mut self) {
        let since = Instant::now();
        while !self.is_ended && self.signal(Signal::Kill) && since.elapsed() < GRACE {
            std::thread::sleep(NAP);
        }
        self.is_ended = true;
        let _ = self.leader.kill().and_then(|()| self.leader.try_wait());
    }

    /// Returns whether any process was still there.
    #[cfg(unix)]
    fn signal(&mut self, signal: Signal) -> bool {
        let is_leader_alive = matches!(self.leader.try_wait(), Ok(None));
        let number = match signal {
            Signal::None => 0,
            Signal::Terminate => libc::SIGTERM,
            Signal::Kill => libc::SIGKILL,
        };
        // SAFETY: `kill` touches no memory.
        let send = |target: libc::pid_t| unsafe { libc::kill(target, number) } == 0;
        match self.members() {
            Some(members) => members.into_iter().filter(|&pid| send(pid as libc::pid_t)).count() > 0 || is_leader_alive,
            None => send(-(self.leader.id() as libc::pid_t)),
        }
    }

    #[cfg(not(unix))]
    fn signal(&mut self, _: Signal) -> bool {
        false
    }

    /// The living members, where `/proc` lists processes as Linux does: the leader's session, whatever
    /// writes to its files, and their descendants. A process group would miss the children of `mpirun` or `timeout`.
    #[cfg(unix)]
    fn members(&mut self) -> Option<Vec<u32>> {
        let own = Process::read(std::process::id())?;
        let numbers =
            std::fs::read_dir("/proc").ok()?.filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok());
        let mut others: Vec<Process> =
            numbers.filter_map(Process::read).filter(|other| other.session != own.session).collect();
        let writes_here = |pid: u32| {
            let mut files = [1, 2].into_iter().filter_map(|fd| std::fs::read_link(format!("/proc/{pid}/fd/{fd}")).ok());
            files.any(|file| self.outputs.contains(&file))
        };
        let is_member = |process: &mut Process| {
            process.session == self.leader.id()
                || self.known.contains(&(process.pid, process.start))
                || process.start >= own.start && writes_here(process.pid)
        };
        let mut members: Vec<Process> = others.extract_if(.., is_member).collect();
        let mut done = 0;
        while let Some(parent) = members.get(done).map(|member| member.pid) {
            members.extend(others.extract_if(.., |other| other.parent == parent));
            done += 1;
        }
        self.known = members.iter().map(|member| (member.pid, member.start)).collect();
        Some(members.iter().filter(|member| !member.is_dead).map(|member| member.pid).collect())
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        let since = Instant::now();
        let mut is_alive = !self.is_ended && self.signal(Signal::Terminate);
        while is_alive && since.elapsed() < GRACE {
            std::thread::sleep(NAP);
            is_alive = self.signal(Signal::None);
        }
        self.kill();
    }
}

#[derive(Clone, Copy)]
enum Signal {
    None,
    Terminate,
    Kill,
}

#[cfg(unix)]
struct Process {
    pid: u32,
    parent: u32,
    session: u32,
    start: u64,
    is_dead: bool,
}

#[cfg(unix)]
impl Process {
    fn read(pid: u32) -> Option<Self> {
        let bytes = std::fs::read(format!("/proc/{pid}/stat")).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        // The fields of proc_pid_stat(5) from the third on; the second is a name that may hold anything.
        let fields: Vec<&str> = text.rsplit_once(')')?.1.split_ascii_whitespace().collect();
        Some(Self {
            pid,
            parent: fields.get(1)?.parse().ok()?,
            session: fields.get(3)?.parse().ok()?,
            start: fields.get(19)?.parse().ok()?,
            is_dead: fields[0] == "Z" && fields[17] == "1",
        })
    }
}

/// Gives the program a session of its own. On Linux it also adopts its orphaned descendants, and
/// gets SIGTERM if this program is killed outright.
#[cfg(unix)]
fn set_apart(command: &mut Command) {
    use std::os::unix::process::CommandExt;
    // SAFETY: these are plain system calls, which may be made between fork and exec.
    unsafe {
        command.pre_exec(|| {
            #[cfg(target_os = "linux")]
            {
                libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong);
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGTERM as libc::c_ulong);
            }
            if libc::setsid() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
        });
    }
}

#[cfg(not(unix))]
fn set_apart(_: &mut Command) {}
