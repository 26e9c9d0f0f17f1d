//! `vsep device --key`: canonical keys, from labellings that a board finds.

use super::connection::{Connection, OnDemand, unsolved};
use crate::commands::key_of;
use crate::failure::{Exit, Failure};
use crate::input::Item;
use crate::report::json;
use crate::stream::{Job, Output, Watch};
use std::io::Write;
use std::time::Duration;
use vsep::Config;

pub struct FindKey {
    pub board: OnDemand,
    pub config: Config,
    pub json: bool,
    pub digest: bool,
    pub timeout: Option<Duration>,
}

impl Job for FindKey {
    fn run(&mut self, item: &Item, output: &mut Output) -> Result<Exit, Failure> {
        let Connection { client, clock } = self.board.connection()?;
        let (graph, mut watch) = (item.graph(), Watch::new(output, self.timeout, false));
        let (canonical, usage) = client
            .canonical(graph, self.config, &mut watch)
            .map_err(|error| unsolved(error, &item.place()))?;
        let key = key_of(item, &canonical)?;
        let digest = self.digest.then(|| key.digest());
        if self.json {
            let mut form =
                json::Object::of_graph(output, item.file_among_several(), item.number())?;
            form.size_and_key(graph, key.as_bytes(), digest)?;
            form.end_with(&clock.cost(&usage).work(*canonical.stats(), false))?;
        } else if let Some(digest) = digest {
            writeln!(output, "{}", json::Hexadecimal(&digest))?;
        } else {
            writeln!(output, "{key}")?;
        }
        Ok(Exit::Answered)
    }
}
