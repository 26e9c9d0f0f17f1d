//! `vsep aut --fix`: finds the named vertices, and colors each apart.

use crate::failure::Failure;
use crate::input::Item;
use crate::report::NameList;
use std::collections::HashMap;

/// Colors under which the automorphisms are those that fix the vertices in `lists`.
pub fn colors(item: &Item, lists: &[String]) -> Result<Vec<u32>, Failure> {
    let failed = |cause: String| Failure::input(format!("{}: {cause}", item.place()));
    let (names, count) = (item.record().names(), item.graph().vertex_count());
    let mut by_name = HashMap::new();
    if names.first_number().is_none() {
        by_name
            .try_reserve(count)
            .map_err(|_| failed("no memory for the names of --fix".into()))?;
        by_name.extend((0..count).map(|vertex| (names.name(vertex), vertex as u32)));
    }
    let find = |name: &str| match names.first_number() {
        Some(first) => {
            name.parse::<u32>().ok()?.checked_sub(first).filter(|&vertex| (vertex as usize) < count)
        }
        None => by_name.get(name).copied(),
    };
    let mut fixed = Vec::new();
    for list in lists {
        // A name may itself hold a comma.
        let parts = if find(list).is_some() { vec![&**list] } else { list.split(',').collect() };
        for name in parts {
            fixed.push(find(name).or_else(|| find(name.trim())).ok_or_else(|| {
                let example =
                    (count != 0).then(|| format!("; the first is {:?}", names.get(0).to_string()));
                failed(format!(
                    "--fix names {name:?}, which is not a vertex{}",
                    example.unwrap_or_default()
                ))
            })?);
        }
    }
    item.graph().colors_fixing(&fixed).map_err(|error| failed(error.to_string()))
}
