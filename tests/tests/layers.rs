//! The shape of the core's source: its modules form layers, and the target chooses no behavior.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../core/src");
const PAGE: &str = include_str!("../../docs/architecture.md");

/// Each file of the core that is no test, with its top-level module and its code without comments.
fn files() -> Vec<(PathBuf, String, String)> {
    let (mut open, mut files) = (vec![PathBuf::from(SOURCE)], Vec::new());
    while let Some(path) = open.pop() {
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        } else if path.is_dir() {
            open.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let top = Path::new(path.strip_prefix(SOURCE).unwrap().iter().next().unwrap());
        let module = top.file_stem().unwrap().to_str().unwrap().to_owned();
        let text = std::fs::read_to_string(&path).unwrap();
        let before_tests = text.split("\n#[test]").next().unwrap().lines();
        let code: Vec<_> =
            before_tests.filter(|line| !line.trim_start().starts_with("//")).collect();
        files.push((path, module, code.join("\n")));
    }
    files
}

fn first_word(text: &str) -> &str {
    let text = text.trim_start();
    &text[..text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())]
}

/// The first name of a path, or of each path in a list in braces.
fn first_names(path: &str) -> Vec<&str> {
    let (mut names, mut depth) = (Vec::new(), 0);
    if !path.starts_with('{') {
        return vec![first_word(path)];
    }
    for (at, character) in path.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match (character, depth) {
            ('{' | ',', 1) => names.push(first_word(&path[at + 1..])),
            (_, 0) => break,
            _ => {}
        }
    }
    names.into_iter().filter(|name| !name.is_empty()).collect()
}

/// Each module's row in the page's table of layers.
fn layers() -> BTreeMap<&'static str, usize> {
    let section = PAGE.split("## The core's layers").nth(1).unwrap().split("\n## ").next().unwrap();
    let rows = section.lines().filter(|line| line.starts_with("| `"));
    let names = |row: &'static str| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2);
    // Within a row, a module may use those that are named before it.
    rows.flat_map(names).zip(0..).collect()
}

#[test]
fn a_module_imports_only_those_before_it_in_the_table_of_layers() {
    let (files, layers) = (files(), layers());
    let root = &files.iter().find(|file| file.1 == "lib").unwrap().2;
    let mut home = BTreeMap::new();
    for (module, names) in root.split("pub use ").skip(1).filter_map(|path| path.split_once("::")) {
        home.extend(first_names(names).into_iter().map(|name| (name, module)));
    }
    let mut modules = BTreeSet::new();
    for (path, module, code) in files.iter().filter(|file| file.1 != "lib") {
        let own = layers.get(module.as_str()).unwrap_or_else(|| panic!("{module} has no layer"));
        let depth = path.strip_prefix(SOURCE).unwrap().iter().count();
        let to_root = "super::".repeat(depth - usize::from(path.ends_with("mod.rs")));
        assert!(!code.contains(&to_root), "{path:?} reaches the root by `super`");
        for name in code.split("crate::").skip(1).flat_map(first_names) {
            let used = home.get(name).unwrap_or(&name);
            let theirs = layers.get(used).unwrap_or_else(|| panic!("{path:?} uses {name}"));
            assert!(theirs <= own, "{path:?} uses {name}, which is in the later layer {used}");
        }
        modules.insert(module.as_str());
    }
    assert_eq!(modules, layers.into_keys().collect());
}

#[test]
fn the_target_only_chooses_what_is_inlined() {
    let mut hints = 0;
    for (path, _, code) in files() {
        for line in code.lines().map(str::trim).filter(|line| line.contains("target_os")) {
            assert!(
                line.starts_with("#[cfg_attr(") && line.contains(", inline"),
                "{path:?}: {line}"
            );
            hints += 1;
        }
    }
    assert!(hints > 0, "the source was not read");
}
