//! Compiles the bridge to the system's bliss library.

fn main() {
    const BRIDGE: &str = "src/solvers/bliss.cc";
    println!("cargo::rerun-if-changed={BRIDGE}");
    cc::Build::new().cpp(true).define("BLISS_USE_GMP", None).file(BRIDGE).compile("bliss_bridge");
    println!("cargo::rustc-link-lib=bliss");
    println!("cargo::rustc-link-lib=gmp");
}
