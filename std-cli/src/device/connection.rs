//! Reaches a board, over a serial port or under QEMU.

use super::qemu::{Qemu, READ_TIMEOUT};
use crate::args::units::parse_seconds;
use crate::failure::Failure;
use crate::report::Work;
use crate::stream;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::time::Duration;
use vsep::Stats;
use vsep::wire::{Client, ClientError, Fault, Usage};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Board")]
pub struct ConnectionArgs {
    /// The serial port of a real board
    #[arg(long, value_name = "PATH", required_unless_present = "board", conflicts_with = "board")]
    port: Option<String>,
    /// The port's speed
    #[arg(long, value_name = "RATE", default_value_t = 115_200)]
    baud: u32,
    /// Boot this board under QEMU
    #[arg(long, value_name = "NAME", requires = "firmware")]
    #[arg(value_parser = ["microbit", "lm3s6965evb", "riscv-virt"])]
    board: Option<String>,
    /// The firmware's ELF file, as `embedded-demo/build` makes it
    #[arg(long, value_name = "FILE")]
    firmware: Option<PathBuf>,
    /// Give up on a board that is silent for this long. A searching board is not silent
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = parse_seconds)]
    reply_timeout: Duration,
    /// Print the firmware's defmt logs on standard error
    #[cfg(feature = "defmt")]
    #[arg(long, requires = "firmware")]
    logs: bool,
}

pub trait Link: Read + Write {}

impl<T: Read + Write> Link for T {}

/// A board that has answered a greeting.
pub struct Connection {
    pub client: Client<Box<dyn Link>>,
    pub clock: Clock,
}

/// A board that is reached for the first graph, so that a bad file is reported without a boot.
pub struct OnDemand {
    route: ConnectionArgs,
    connection: Option<Connection>,
}

impl OnDemand {
    pub fn new(route: ConnectionArgs) -> Self {
        Self { route, connection: None }
    }

    pub fn connection(&mut self) -> Result<&mut Connection, Failure> {
        Ok(match &mut self.connection {
            Some(connection) => connection,
            none => none.insert(self.route.open()?),
        })
    }
}

impl ConnectionArgs {
    pub fn open(&self) -> Result<Connection, Failure> {
        let mut client = Client::new(self.link()?, self.reply_timeout);
        #[cfg(feature = "defmt")]
        if let (true, Some(firmware)) = (self.logs, &self.firmware) {
            client.on_log(super::logs::printer(firmware)?);
        }
        let name = self.port.as_deref().or(self.board.as_deref()).unwrap_or_default();
        client.count_work();
        let board = client.greet().map_err(|error| unsolved(error, name))?;
        let ticks_per_second = board.ticks_per_second.max(1);
        Ok(Connection { client, clock: Clock { ticks_per_second, emulated: self.board.is_some() } })
    }

    fn link(&self) -> Result<Box<dyn Link>, Failure> {
        match (&self.port, &self.board, &self.firmware) {
            (Some(port), ..) => match serialport::new(port, self.baud).timeout(READ_TIMEOUT).open()
            {
                Ok(port) => Ok(Box::new(port)),
                Err(error) => Err(Failure::input(format!("cannot open {port}: {error}"))),
            },
            (_, Some(board), Some(firmware)) => match Qemu::boot(board, firmware, &[]) {
                Ok(qemu) => Ok(Box::new(qemu)),
                Err(error) => {
                    Err(Failure::input(format!("cannot run {}: {error}", Qemu::program(board))))
                }
            },
            _ => Err(Failure::input("give --port, or --board and --firmware")),
        }
    }
}

/// Sorts a board's errors into limits and the rest.
pub fn unsolved(error: ClientError, place: &str) -> Failure {
    match error {
        ClientError::Refused(
            Fault::TooLarge { .. } | Fault::BudgetTooSmall { .. } | Fault::OutOfMemory,
        ) => Failure::limit(format!("{place}: {error}")),
        ClientError::Stopped(limit) => {
            Failure::limit(format!("{place}: {}", stream::cause(limit).reason()))
        }
        ClientError::Silent(_) => Failure::limit(format!(
            "{place}: {error}; check that it runs the firmware, or raise --reply-timeout"
        )),
        _ => Failure::input(format!("{place}: {error}")),
    }
}

/// A board's timer.
#[derive(Clone, Copy)]
pub struct Clock {
    ticks_per_second: u32,
    emulated: bool,
}

/// What a job took of the board.
pub struct Cost {
    time: Duration,
    figures: Vec<(&'static str, u64)>,
}

impl Clock {
    pub fn cost(self, usage: &Usage) -> Cost {
        let time = Duration::from_secs(usage.ticks) / self.ticks_per_second;
        let mut figures = vec![
            ("budget_bytes", usage.budget_bytes.into()),
            ("peak_heap_bytes", usage.peak_heap_bytes.into()),
            ("peak_stack_bytes", usage.peak_stack_bytes.into()),
        ];
        if self.emulated {
            // QEMU is told to let one nanosecond pass for each instruction.
            figures.push(("instructions", time.as_nanos() as u64));
        }
        Cost { time, figures }
    }
}

impl Cost {
    pub fn work(&self, stats: Stats, plain: bool) -> Work<'_> {
        Work { time: self.time, stats, is_counted: stats.work != 0, plain, extra: &self.figures }
    }
}
