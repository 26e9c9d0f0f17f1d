//! Slips in a policy that would give a wrong answer marked as proven. None of them may compile.

use std::fs;
use std::path::Path;
use std::process::Command;

/// A change to one place in one file of `core/src/search/policy`, and the error that has to stop it.
struct Slip {
    file: &'static str,
    right: &'static str,
    wrong: &'static str,
    error: &'static str,
}

const SIBLING_TEST: &str = "if let Some(sibling) = proof.sibling(walker, vertex) {";
const GUESSED_CONCLUSION: &str = "guessed.conclude(climbed, sampled.bound)";

const SLIPS: [Slip; 9] = [
    // A vertex outside the cell would be refuted in place of a sibling.
    Slip {
        file: "siblings.rs",
        right: SIBLING_TEST,
        wrong: "if let Some(sibling) = proof.is_open(vertex).then_some(vertex) {",
        error: "error[E0308]: mismatched types: expected `Sibling<'_, I>`, found `usize`",
    },
    Slip {
        file: "siblings.rs",
        right: SIBLING_TEST,
        wrong: "if let Some(sibling) = proof.is_open(vertex).then_some(Sibling { proof, vertex }) {",
        error: "error[E0451]: fields `proof` and `vertex` of struct `Sibling` are private",
    },
    // The group of a guessed root would pass for the whole group.
    Slip {
        file: "heuristics.rs",
        right: "root.guess_known_orbits(search);",
        wrong: "Ok(root); search.reference.split_root(&mut search.tools.scout.walker, |v| v);",
        error: "error[E0624]: method `split_root` is private",
    },
    Slip {
        file: "heuristics.rs",
        right: GUESSED_CONCLUSION,
        wrong: "root.prove(climbed).into()",
        error: "error[E0382]: use of moved value: `root`",
    },
    Slip {
        file: "heuristics.rs",
        right: GUESSED_CONCLUSION,
        wrong: "search.begin().prove(climbed).into()",
        error: "error[E0599]: no method named `begin`",
    },
    Slip {
        file: "heuristics.rs",
        right: GUESSED_CONCLUSION,
        wrong: "crate::Status::Proven",
        error: "error[E0308]: `match` arms have incompatible types",
    },
    // A level would be settled without a rule.
    Slip {
        file: "lean.rs",
        right: "self.patience = LEAST_PATIENCE;",
        wrong: "proof.orbits().refute(0);",
        error: "error[E0596]: cannot borrow data in a `&` reference as mutable",
    },
    // A sibling would outlive its level, which algebra settles.
    Slip {
        file: "algebraic.rs",
        right: "return Ok(is_settled.then_some(",
        wrong: "let kept = self.siblings.next(&scout.walker, proof); \
                small_cells::settle(scout, (reference, proof), self.depth)?; \
                seek(scout, reference, kept, &mut Aid::None)?; return Ok(is_settled.then_some(",
        error: "error[E0502]: cannot borrow `*proof` as mutable",
    },
    // Trees under chosen vertices would count toward the error bound.
    Slip {
        file: "sample/pool.rs",
        right: "(self.store.next_record(), tree.uniform())",
        wrong: "(self.store.next_record(), Some(Uniform(())))",
        error: "error[E0423]: cannot initialize a tuple struct which contains private fields",
    },
];

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &to.join(entry.file_name())),
            false => {
                fs::write(to.join(entry.file_name()), fs::read(entry.path()).unwrap()).unwrap()
            }
        }
    }
}

/// Makes `copy` a workspace of the core alone. Its `target` stays, with the dependencies in it.
fn copy_core(copy: &Path) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    fs::remove_dir_all(copy.join("core")).ok();
    copy_folder(&root.join("core"), &copy.join("core"));
    fs::copy(root.join("Cargo.lock"), copy.join("Cargo.lock")).unwrap();
    let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap();
    let (before, members) = manifest.split_once("members = [").unwrap();
    let after = members.split_once(']').unwrap().1;
    fs::write(copy.join("Cargo.toml"), format!("{before}members = [\"core\"]{after}")).unwrap();
}

/// The compiler's messages, if the copy does not compile.
fn errors(copy: &Path) -> Option<String> {
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--message-format=short", "--color=never"])
        .args(["--target-dir", "target"])
        .current_dir(copy)
        .output()
        .unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn the_core_compiles_but_with_no_slip_in_a_policy() {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("slips");
    copy_core(&copy);
    assert_eq!(errors(&copy), None);
    let mut faults = Vec::new();
    for Slip { file, right, wrong, error } in SLIPS {
        let path = copy.join("core/src/search/policy").join(file);
        let source = fs::read_to_string(&path).unwrap();
        assert_eq!(source.matches(right).count(), 1, "{file} no longer has `{right}` once");
        fs::write(&path, source.replace(right, wrong)).unwrap();
        let errors = errors(&copy).unwrap_or_else(|| "it compiles".into());
        if !errors.lines().any(|line| line.contains(file) && line.contains(error)) {
            faults.push(format!("`{wrong}` should give {error}, but:\n{errors}"));
        }
        fs::write(&path, source).unwrap();
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
