//! The case of an edge list that no header vouches for.
//!
//! Rows of two or more cells can be almost anything, so the ends must look like names, and the
//! edges like a graph. The best evidence is a name that occurs in both columns. No test here knows
//! a format: each says what an edge list is like.

use super::column::{Column, Kind, is_marks, is_syntax, is_unbalanced};
use super::header::Layout;
use crate::formats::brief::bounded;
use crate::formats::read::memory::push_text;
use crate::formats::read::table::load::{Row, Table, Token};
use crate::formats::read::{Result, error::malformed};
use Objection::{Doubt, Fault};
use std::{collections::HashSet, string::String, vec::Vec};

/// What was seen in the rows.
enum Objection {
    /// Real edge lists are like this too, so it is a warning.
    Doubt(Seen),
    Fault(Seen),
}

/// Room for a remark with an excerpt in which every character is escaped.
type Seen = heapless::String<320>;

struct List<'a> {
    table: &'a Table,
    layout: &'a Layout,
    rows: usize,
    ends: [Column; 2],
    /// Some name is in both columns.
    is_joined: bool,
}

/// Refuses the rows or warns of them. `--format` settles a doubt, and makes a fault a warning.
pub fn make(table: &Table, layout: &Layout, warnings: &mut Vec<String>) -> Result<()> {
    match (objection(table, layout)?, table.preamble.options.format) {
        (Some(Fault(seen)), None) => {
            let first = table.row(layout.start.min(table.len() - 1));
            let [from, to] = layout.ends.map(|end| table.shown(first.cell(end)));
            let way =
                format_args!("only if {from} and {to} are two vertices, use --format edgelist");
            return Err(malformed!("this is no plain edge list: {seen}; {way}").at(first.line));
        }
        (Some(Fault(seen)), _) | (Some(Doubt(seen)), None) => push_text(
            warnings,
            format_args!(
                "read this as an edge list, though {seen} and no header says \"source target\""
            ),
        )?,
        _ => {}
    }
    Ok(())
}

pub fn fails(table: &Table, layout: &Layout) -> Result<bool> {
    Ok(matches!(objection(table, layout)?, Some(Fault(_))))
}

fn objection(table: &Table, layout: &Layout) -> Result<Option<Objection>> {
    let (titles, rows) = (&layout.titles, layout.rows(table));
    let has_stop = |cell| table.text(cell).strip_suffix('.');
    let is_sentence = |row: Row<'_>| {
        let last = row.filled().last().and_then(|&last| has_stop(last));
        last.is_some_and(|it| !it.ends_with(char::is_alphabetic)) && has_stop(row.cell(0)).is_none()
    };
    let is_titled = titles.ends().is_some() || titles.are_a_pair(layout.ends[0]);
    let is_marked = table.preamble.is_konect || table.row(0).dictionary.is_some();
    if is_titled || is_marked || table.len() == 0 {
        return Ok(None);
    } else if table.rows_from(0).all(is_sentence) {
        return Ok(Some(Fault(bounded("every row ends with a full stop"))));
    } else if layout.index_columns != 0 && rows.clone().all(|row| table.is_number(row.cell(0))) {
        return Ok(None);
    }
    let column = |at: usize| Column::new(table, rows.clone().map(|row| row.cell(at)));
    let ends = [column(layout.ends[0])?, column(layout.ends[1])?];
    let is_joined = ends[0].count(|name| ends[1].cells.has(name)) != 0;
    let has_third = !is_joined && table.row(layout.start).width() > layout.ends[1] + 1;
    let third = has_third.then(|| column(layout.ends[1] + 1)).transpose()?;
    let list = List { table, layout, rows: rows.count(), ends, is_joined };
    let [left, right] = [0, 1].map(|side| list.label(side, third.as_ref()?));
    let faults = [list.odd_name(), list.long_rows(), left, right, list.parts()?];
    let all = faults.into_iter().chain([list.headings(), list.odd_graph(), list.compounds()?]);
    Ok(all.flatten().min_by_key(|objection| matches!(objection, Doubt(_))))
}

impl List<'_> {
    fn is_in_both(&self, name: Token) -> bool {
        self.ends.iter().all(|end| end.cells.has(name))
    }

    fn names(&self) -> impl Iterator<Item = Token> {
        self.ends.iter().flat_map(|end| end.cells.entries()).map(|(name, _)| name)
    }

    /// The ends should look like names. An odd spelling is proven by its use in both columns.
    fn odd_name(&self) -> Option<Objection> {
        let Self { table, rows, ends, .. } = self;
        let is_spelled = |name| is_syntax(table, name) && !is_marks(table.text(name));
        let is_proven = self.names().any(|name| self.is_in_both(name) && is_spelled(name));
        let is_odd = |name| is_syntax(table, name) && !(is_proven && is_spelled(name));
        let seen = |name| bounded(format_args!("{} does not look like a name", table.shown(name)));
        // Brackets around a whole list touch only its first and last cells.
        let first = table.row(0).cell(0);
        let opens = is_unbalanced(table.text(first)) || table.text(first).ends_with(':');
        if opens && is_odd(first) && !self.is_in_both(first) {
            return Some(Fault(seen(first)));
        }
        let (odd, side) = (0..2).map(|side| (ends[side].count(is_odd), side)).max()?;
        let seen = seen(self.names().find(|&name| is_odd(name))?);
        let is_beside_numbers = ends[1 - side].kind == Kind::Whole && 8 * odd > *rows;
        if 2 * odd > *rows { Some(Fault(seen)) } else { is_beside_numbers.then_some(Doubt(seen)) }
    }

    /// Names should recur as a whole, and not the words inside them, as in `a-b` or `b|c|d`.
    fn compounds(&self) -> Result<Option<Objection>> {
        let Self { table, rows, ends, is_joined, .. } = self;
        let words = |name| {
            let words = table.text(name).split(|c: char| !c.is_alphanumeric());
            words.filter(move |word| !word.is_empty() && !table.is_number(name))
        };
        let has_compounds = |end: &&Column| end.count(|name| words(name).count() > 1) != 0;
        let sides = ends.iter().filter(has_compounds).count();
        if sides == 0 || sides == 2 && *is_joined {
            return Ok(None);
        }
        let mut firsts = HashSet::new();
        firsts.try_reserve(ends[0].distinct + ends[1].distinct)?;
        firsts.extend(self.names().filter_map(|name| words(name).next()));
        let inner = self.names().flat_map(|name| words(name).skip(1));
        let is_common = 4 * inner.filter(|word| firsts.contains(word)).count() > *rows;
        Ok(is_common.then(|| Doubt(bounded("its names are made of other names"))))
    }

    /// In a long row, something should set the ends apart from the values after them.
    fn long_rows(&self) -> Option<Objection> {
        let Self { table, layout, rows, ends: [one, other], is_joined } = self;
        let first = Some(table.row(layout.start)).filter(|first| first.width() > 3)?;
        let (width, length) = (first.width(), table.text(first.cell(0)).len());
        let cells = || layout.rows(table).flat_map(|row| row.filled().iter().copied());
        let is_run = if cells().all(|it| table.whole(it).is_some_and(|n| n <= 2 * width as u64)) {
            *rows < 3 || other.distinct == 1 && one.distinct < *rows || width > 4 && !is_joined
        } else if (width > 4 || *rows == 1) && cells().all(|it| table.text(it).len() == length) {
            cells().any(|cell| table.is_text(cell))
        } else {
            *rows == 1 && cells().all(|cell| table.is_text(cell))
        };
        is_run.then(|| Fault(bounded(format_args!("each row is {width} cells of one kind"))))
    }

    /// If the third column shares names with the ends on one `side`, and those on the other do not,
    /// then the latter are more likely labels, as in `a likes b` and `edge 1 2`.
    fn label(&self, side: usize, third: &Column) -> Option<Objection> {
        let (Self { table, layout, rows, .. }, end) = (self, &self.ends[side]);
        let labels = &self.ends[1 - side];
        let shares_words = third.count(|cell| end.cells.has(cell) && table.is_text(cell)) != 0;
        // A few small weights are also vertices by chance.
        let chance = if labels.kind == Kind::Whole { 5 } else { 1 };
        let shares_most = 2 * third.count(|cell| end.cells.has(cell)) >= *rows
            && third.distinct > chance.max(end.distinct / 2);
        let (is_middle, has_repeats) = (side == 0, end.distinct < *rows);
        let is_tag = labels.distinct == 1 && labels.kind != Kind::Whole && *rows > 1;
        let is_fault = shares_words && (is_middle || is_tag)
            || is_tag && shares_most && (is_middle || has_repeats)
            || is_tag && is_middle && has_repeats && !third.kind.is_numeric();
        let is_doubt =
            shares_words || shares_most || is_tag && has_repeats && third.kind == end.kind;
        let seen = bounded(format_args!(
            "column {} looks like labels, not ends",
            layout.ends[1 - side] + 1
        ));
        if is_fault { Some(Fault(seen)) } else { is_doubt.then_some(Doubt(seen)) }
    }

    /// All rows should be of one sort, so those above the first break are no list of the vertices.
    fn parts(&self) -> Result<Option<Objection>> {
        let (table, rows) = (self.table, self.layout.rows(self.table));
        let mut steps = rows.clone().zip(rows.clone().skip(1)).zip(1..);
        let Some(((_, next), above)) = steps.find(|((row, next), _)| next.line != row.line + 1)
        else {
            return Ok(None);
        };
        let pairs = rows.map(|row| self.layout.ends.map(|end| row.cell(end)));
        let (mut above, mut below) = (pairs.clone().take(above), pairs.skip(above).flatten());
        let listed = table.tally(above.clone().map(|[name, _]| name))?;
        let is_label = |[name, label]: [Token; 2]| name == label || !listed.has(label);
        let is_plain = |[a, b]: [Token; 2]| a == b || Kind::of(table, a) != Kind::of(table, b);
        let seen = bounded(format_args!(
            "the rows above line {} look like vertices with labels",
            next.line
        ));
        Ok(if listed.has_repeats() || !below.all(|name| listed.has(name)) {
            None
        } else if above.clone().all(|pair| is_label(pair) && is_plain(pair)) {
            Some(Fault(seen))
        } else {
            (next.gap == 0 && above.any(is_label)).then_some(Doubt(seen))
        })
    }

    /// Nor should the first rows, or comments of one word, be headings for the rest.
    fn headings(&self) -> Option<Objection> {
        let Self { table, layout, rows, ends: [one, other], is_joined } = self;
        let has_word = |row: &Row<'_>| layout.ends.iter().any(|&end| table.is_text(row.cell(end)));
        let worded = layout.rows(table).take_while(has_word).count();
        let words = [one, other].map(|end| end.count(|name| table.is_text(name)));
        let distinct = self.names().filter(|&name| table.is_text(name)).count();
        if (2..*rows).contains(&worded) && [words[0] + words[1], distinct] == [worded; 2] {
            return Some(Doubt(bounded("only its first rows have words")));
        }
        let comments = &table.preamble.headings;
        let is_name = |word: &String| table.find(word).is_some_and(|name| one.cells.has(name));
        let are_names = comments.iter().any(is_name) || one.kind != other.kind && !is_joined;
        (are_names && comments.len() > 1 && table.row(0).line == 2)
            .then(|| Doubt(bounded("its comments may name vertices")))
    }

    /// Names should recur, or else be of one kind on both sides. Otherwise the rows more likely
    /// hold measurements, or pair each thing with a fact about it.
    fn odd_graph(&self) -> Option<Objection> {
        let &Self { table, layout, rows, ends: [ref one, ref other], is_joined } = self;
        let values = || self.names().filter_map(|name| table.value(name));
        let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        let distinct = [one.distinct, other.distinct];
        let is_mixed = one.kind != other.kind;
        let is_scattered =
            one.kind == Kind::Pair || one.kind == Kind::Whole && most - least > 8.0 * rows as f64;
        let has_numbers = one.kind.is_numeric() || other.kind.is_numeric();
        let is_serial = other.distinct > 1 && table.is_serial(table.column(layout.start, 0));
        let is_hub = |end: &Column| end.distinct == 1 && !end.kind.is_numeric();
        let is_keyed = distinct.contains(&rows) && !is_hub(one) && !is_hub(other);
        let is_closed =
            |row: Row<'_>| row.width() > 2 && table.text(row.cell(row.width() - 1)) == "-1";
        let has_fractions = least < 1.0 && values().any(|value| value.fract() != 0.0);
        let has_mark = least == -1.0 && table.find("-1").is_some_and(|it| !self.is_in_both(it));
        let seen = if has_fractions && (one.kind == Kind::Pair || other.kind == Kind::Pair) {
            "its ends are mostly fractions"
        } else if rows > 2 && (has_mark || layout.rows(table).all(is_closed)) {
            "-1 may stand for no vertex"
        } else if is_joined {
            return None;
        } else if distinct == [rows; 2] && (is_mixed || is_scattered && rows > 1) {
            "no name occurs twice"
        } else if is_keyed && (is_mixed && has_numbers || is_scattered && is_serial) {
            "it pairs each name once with a number"
        } else {
            return None;
        };
        Some(Doubt(bounded(seen)))
    }
}
