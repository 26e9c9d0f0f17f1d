//! A board under QEMU, with its UART on a pair of pipes.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// The longest that a read waits.
pub const READ_TIMEOUT: Duration = Duration::from_millis(50);

/// The one board that is no Cortex-M, and that QEMU knows by another name.
const RISCV_VIRT: &str = "riscv-virt";

/// A running board. It ends when this is dropped, or when this process ends in any way.
pub struct Qemu {
    // Dropped first, so that it never holds the number of a process that is gone.
    _watchdog: Option<Owned>,
    process: Owned,
    to_board: ChildStdin,
    from_board: Receiver<Vec<u8>>,
    unread: io::Cursor<Vec<u8>>,
}

impl Qemu {
    /// The program that emulates a board.
    pub fn program(board: &str) -> &'static str {
        if board == RISCV_VIRT { "qemu-system-riscv32" } else { "qemu-system-arm" }
    }

    /// Boots `firmware`, with these further options for QEMU. The board's clock advances one
    /// nanosecond for each instruction, unless they have another `-icount`.
    pub fn boot(board: &str, firmware: &Path, options: &[&str]) -> io::Result<Self> {
        let mut command = Command::new(Self::program(board));
        match board {
            RISCV_VIRT => command.args(["-machine", "virt", "-bios", "none"]),
            _ => command.args(["-machine", board]),
        };
        command.args(["-icount", "shift=0"]).args(options);
        command.arg("-kernel").arg(firmware);
        command.args(["-nic", "none", "-display", "none", "-monitor", "none", "-serial", "stdio"]);
        let mut process = Owned::spawn(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        let _watchdog = cfg!(unix).then(|| watch_over(&process.0)).transpose()?;
        let pipes = process.0.stdin.take().zip(process.0.stdout.take());
        let (to_board, output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        let from_board = forward(output)?;
        Ok(Self { _watchdog, process, to_board, from_board, unread: io::Cursor::default() })
    }

    /// Explains a closed pipe by what QEMU said as it ended.
    fn last_words(&mut self) -> io::Error {
        let mut said = String::new();
        if let Some(mut errors) = self.process.0.stderr.take() {
            let _ = self.process.0.kill();
            let _ = errors.read_to_string(&mut said);
        }
        let cause =
            said.lines().find(|line| line.starts_with("qemu")).unwrap_or("it gave no cause");
        io::Error::other(format!("QEMU ended: {cause}"))
    }
}

impl Read for Qemu {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.position() == self.unread.get_ref().len() as u64 {
            self.unread = match self.from_board.recv_timeout(READ_TIMEOUT) {
                Ok(bytes) => io::Cursor::new(bytes),
                Err(RecvTimeoutError::Timeout) => return Err(io::ErrorKind::TimedOut.into()),
                Err(RecvTimeoutError::Disconnected) => return Err(self.last_words()),
            };
        }
        self.unread.read(buffer)
    }
}

impl Write for Qemu {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.to_board.write(bytes).map_err(|_| self.last_words())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.to_board.flush()
    }
}

/// A pipe has no time-out of its own, so a thread waits on it.
fn forward(mut output: ChildStdout) -> io::Result<Receiver<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(4096);
    thread::Builder::new().spawn(move || {
        let mut buffer = [0; 1024];
        while let Ok(length @ 1..) = output.read(&mut buffer)
            && sender.send(buffer[..length].to_vec()).is_ok()
        {}
    })?;
    Ok(receiver)
}

/// QEMU outlives its pipes. This shell sees its own pipe close if we are killed, and ends it.
fn watch_over(qemu: &Child) -> io::Result<Owned> {
    let script = format!("read _; kill -KILL {}", qemu.id());
    Owned::spawn(
        Command::new("sh").args(["-c", &script]).stdout(Stdio::null()).stderr(Stdio::null()),
    )
}

/// A child process that is killed when it is dropped.
struct Owned(Child);

impl Owned {
    fn spawn(command: &mut Command) -> io::Result<Self> {
        // Ctrl-C must reach only us, so that the board can still report what it has found.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.stdin(Stdio::piped()).spawn().map(Self)
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
