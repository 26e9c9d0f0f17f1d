//! `vsep aut --fix` and `--fix-set`: finds the named vertices, and colors them apart.

use crate::failure::Failure;
use crate::input::Item;
use crate::report::NameList;
use std::collections::HashMap;
use vsep::SymmetryError;

/// Colors under which the automorphisms are those that fix the vertices in the lists of `fixed`, and map
/// each of `sets` to itself. `None` if there are no such demands.
pub fn colors(item: &Item, fixed: &[String], sets: &[String]) -> Result<Option<Vec<u32>>, Failure> {
    if fixed.is_empty() && sets.is_empty() {
        return Ok(None);
    }
    let failed = |error: SymmetryError| Failure::input(format!("{}: {error}", item.place()));
    let fixed = vertices(item, "--fix", fixed)?.concat();
    let mut colors = item.graph().colors_fixing(&fixed).map_err(failed)?;
    for set in vertices(item, "--fix-set", sets)? {
        let graph = item.graph().with_colors(&colors).map_err(|error| failed(error.into()))?;
        colors = graph.colors_keeping(&set).map_err(failed)?;
    }
    Ok(Some(colors))
}

/// The vertices that each of the `lists` of a `flag` names.
fn vertices(item: &Item, flag: &str, lists: &[String]) -> Result<Vec<Vec<u32>>, Failure> {
    let failed = |cause: String| Failure::input(format!("{}: {cause}", item.place()));
    let (names, count) = (item.record().names(), item.graph().vertex_count());
    let mut by_name = HashMap::new();
    if names.first_number().is_none() && !lists.is_empty() {
        by_name
            .try_reserve(count)
            .map_err(|_| failed(format!("no memory for the names of {flag}")))?;
        by_name.extend((0..count).map(|vertex| (names.name(vertex), vertex as u32)));
    }
    let find = |name: &str| match names.first_number() {
        Some(first) => {
            name.parse::<u32>().ok()?.checked_sub(first).filter(|&vertex| (vertex as usize) < count)
        }
        None => by_name.get(name).copied(),
    };
    let vertex = |name: &str| {
        find(name).or_else(|| find(name.trim())).ok_or_else(|| {
            let example =
                (count != 0).then(|| format!("; the first is {:?}", names.get(0).to_string()));
            let example = example.unwrap_or_default();
            failed(format!("{flag} names {name:?}, which is not a vertex{example}"))
        })
    };
    // A name may itself hold a comma.
    let named = |list: &String| match find(list) {
        Some(vertex) => Ok(vec![vertex]),
        None => list.split(',').map(vertex).collect(),
    };
    lists.iter().map(named).collect()
}
