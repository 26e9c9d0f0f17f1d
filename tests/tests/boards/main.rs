//! Boots the firmware on each board under QEMU. Without QEMU these tests fail; `tests/run`
//! installs it.

mod ceilings;
mod client;
mod clock;
mod command;
mod examples;
mod faults;
mod groups;
mod keys;
mod kinds;
mod memory;
#[path = "../../../std-cli/src/device/qemu.rs"]
mod qemu;
mod rig;
mod versions;
mod whole_solver;
mod work;
