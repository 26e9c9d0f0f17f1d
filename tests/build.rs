//! The corpus tests exist only when `VSEP_CORPUS` names a corpus, so they never pass idly.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    println!("cargo::rerun-if-env-changed=VSEP_CORPUS");
    if std::env::var_os("VSEP_CORPUS").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=corpus");
    }
}
