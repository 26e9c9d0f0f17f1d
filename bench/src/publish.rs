//! Formats figures, and puts a finished report where it is read.

use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};

pub const BENCH_FOLDER: &str = env!("CARGO_MANIFEST_DIR");

#[derive(clap::Args)]
pub struct Destination {
    /// Also put this run's figures in docs/benchmarks.md, whose method must name this machine
    ///
    /// A run of group, auto or canonical replaces the lines of docs/benchmarks.tsv that have its task
    /// and set, or with --only or --skip just those of its graphs.
    #[arg(long)]
    pub update_docs: bool,
}

/// The result of one command.
pub struct Report {
    /// The name of its files, and of its section in the docs.
    pub section: String,
    pub markdown: String,
    /// What the docs leave out, since it tells of this run and not of the product.
    pub details: String,
    /// The checks that failed.
    pub problems: Vec<String>,
}

/// A run on shuffled graphs has a section of its own.
pub fn section(command: &str, shuffle: Option<u64>) -> String {
    format!("{command}{}", if shuffle.is_some() { "-shuffled" } else { "" })
}

impl Destination {
    /// Prints the report and saves it. Fails if any of its checks did.
    pub fn publish(&self, report: Report) -> Result<()> {
        if self.update_docs {
            update_page(&report.section, &report.for_docs())?;
        }
        report.save()
    }
}

impl Report {
    pub fn new(section: impl Into<String>, markdown: String, problems: Vec<String>) -> Self {
        Self { section: section.into(), markdown, details: String::new(), problems }
    }

    fn for_docs(&self) -> String {
        match self.problems.len() {
            0 => self.markdown.clone(),
            count => format!("{}\nFailed checks: **{count}**.\n", self.markdown),
        }
    }

    fn text(&self) -> String {
        let Self { markdown, details, problems, .. } = self;
        let failed: String =
            problems.iter().map(|problem| format!("\n**Failed check:** {problem}\n")).collect();
        format!("{markdown}{details}{failed}\nMeasured on {}.\n", machine())
    }

    /// Prints the report and saves it with the results. Fails if any of its checks did.
    pub fn save(&self) -> Result<()> {
        println!("\n{}", self.text());
        let results = results_folder()?;
        fs::write(results.join(&self.section).with_extension("md"), self.text())?;
        eprintln!("Saved in {}", results.display());
        ensure!(self.problems.is_empty(), "failed checks: {}", self.problems.len());
        Ok(())
    }
}

pub fn results_folder() -> Result<PathBuf> {
    let results = Path::new(BENCH_FOLDER).join("results");
    fs::create_dir_all(&results)?;
    Ok(results)
}

/// The page of the docs, or with another extension its data file or its plot.
pub fn docs_file(extension: &str) -> PathBuf {
    Path::new(BENCH_FOLDER).join("../docs/benchmarks").with_extension(extension)
}

pub fn update_page(section: &str, text: &str) -> Result<()> {
    let page = docs_file("md");
    Ok(fs::write(&page, splice(&fs::read_to_string(&page)?, section, text)?)?)
}

/// Replaces what lies between the markers of `section`.
fn splice(page: &str, section: &str, text: &str) -> Result<String> {
    let (begin, end) = (format!("<!-- begin {section} -->"), format!("<!-- end {section} -->"));
    let parts =
        page.split_once(&begin).and_then(|(head, rest)| Some((head, rest.split_once(&end)?.1)));
    let (head, tail) = parts.with_context(|| format!("the page has no {begin} and {end}"))?;
    Ok(format!("{head}{begin}\n\n{text}\n{end}{tail}"))
}

fn machine() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{} with {cores} cores", model.map_or(std::env::consts::ARCH, |(_, name)| name))
}

/// A Markdown table with its first column on the left and the others on the right.
pub fn table(header: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let body: String = rows.into_iter().map(|row| row.join(" | ") + "\n").collect();
    format!("{}\n---{}\n{body}", header.join(" | "), "|--:".repeat(header.len() - 1))
}

/// Three significant digits, but never an exponent.
pub fn figure(value: f64) -> String {
    // The factor counts a value that rounds up to a power of ten as that power.
    let decimals = (2.0 - (value / 0.9995).log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}

pub fn milliseconds(seconds: f64) -> String {
    figure(seconds * 1e3)
}

pub fn mebibytes(bytes: u64) -> String {
    figure(bytes as f64 / f64::from(1 << 20))
}

#[test]
fn a_figure_has_three_digits_even_when_it_rounds_up() {
    assert_eq!([0.0512, 9.99, 9.9997, 1234.0].map(figure), ["0.0512", "9.99", "10.0", "1234"]);
}

#[test]
fn splicing_replaces_one_section_and_can_be_repeated() {
    let page = "<!-- begin a-b -->kept<!-- end a-b --><!-- begin a -->old<!-- end a -->tail";
    let once = splice(page, "a", "new\n").unwrap();
    assert_eq!(once, page.replace("old", "\n\nnew\n\n"));
    assert_eq!(splice(&once, "a", "new\n").unwrap(), once);
    assert!(splice(page, "b", "new\n").is_err());
}
