//! `vsep completions` and `vsep man`, both made from the same definitions as the help.

use super::print;
use crate::Cli;
use crate::failure::{Exit, Failure};
use crate::save::save;
use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const MAN_EXAMPLES: &str = "\
Examples:
  vsep man aut | man -l -
  vsep man --dir ~/.local/share/man/man1";

#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(vsep completions bash)")]
pub struct CompletionArgs {
    shell: Shell,
}

#[derive(clap::Args)]
#[command(after_help = MAN_EXAMPLES)]
pub struct ManArgs {
    /// The command to describe, instead of vsep as a whole
    command: Option<String>,
    /// Write every page into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    dir: Option<PathBuf>,
}

pub fn completions(args: CompletionArgs) -> Result<Exit, Failure> {
    // The generator panics if a write fails, so it gets memory to write to.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "vsep", &mut script);
    print(|out| Ok(out.write_all(&script)?))
}

pub fn man(args: ManArgs) -> Result<Exit, Failure> {
    let mut root = Cli::command().disable_help_subcommand(true);
    root.build();
    if let Some(folder) = args.dir {
        std::fs::create_dir_all(&folder)
            .and_then(|()| save_pages(&root, &folder))
            .map_err(|error| Failure::input(format!("{}: {error}", folder.display())))?;
        return Ok(Exit::Answered);
    }
    let page = match &args.command {
        Some(name) => root
            .find_subcommand(name)
            .ok_or_else(|| Failure::input(format!("vsep has no command `{name}`")))?,
        None => &root,
    };
    print(|out| Ok(Man::new(page.clone()).render(out)?))
}

fn save_pages(command: &clap::Command, folder: &Path) -> io::Result<()> {
    let page = Man::new(command.clone());
    save(&folder.join(page.get_filename()), |out| page.render(out))?;
    command.get_subcommands().try_for_each(|command| save_pages(command, folder))
}
