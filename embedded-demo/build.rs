//! Gives the linker the memory map of the chosen board.

use std::path::PathBuf;
use std::{env, fs, io};

const CORTEX_M: &str = include_str!("src/board/cortex_m.x");
const RISC_V: &str = include_str!("src/board/risc_v.x");

fn main() -> io::Result<()> {
    let chosen =
        [cfg!(feature = "microbit"), cfg!(feature = "lm3s6965evb"), cfg!(feature = "riscv-virt")];
    // Each stack is more than the tests allow, so that passing a ceiling is no crash.
    let (map, layout, stack) = match chosen {
        [true, false, false] => (include_str!("src/board/microbit.x"), CORTEX_M, 2128),
        [false, true, false] => (include_str!("src/board/lm3s6965evb.x"), CORTEX_M, 2128),
        [false, false, true] => (include_str!("src/board/riscv_virt.x"), RISC_V, 16 * 1024),
        _ => return Err(io::Error::other("enable the feature of exactly one board")),
    };
    let stack_for_logs = if cfg!(feature = "logs") { 432 } else { 0 };
    let stack = format!("STACK_BYTES = {};\n", stack + stack_for_logs);
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("memory.x"), [&stack, map, layout].concat())?;
    println!("cargo::rustc-link-search={}", out.display());
    println!("cargo::rustc-link-arg=-Tlink.x");
    if cfg!(feature = "logs") {
        println!("cargo::rustc-link-arg=-Tdefmt.x");
    }
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
