//! Another static library from Rust, with its own copy of the runtime.

/// Unwinding needs the parts of the runtime that two libraries would both define.
#[unsafe(no_mangle)]
pub extern "C" fn other_catches_a_panic() -> bool {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(()))).is_err()
}
