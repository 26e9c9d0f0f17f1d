//! Graphs of hardware, whose groups need many vertices fixed.

use crate::draft::Draft;
use anyhow::{Result, ensure};

/// The vertex colors of a netlist.
#[derive(Clone, Copy)]
enum Element {
    Net,
    Supply,
    Ground,
    NTransistor,
    PTransistor,
    /// Tells a transistor's gate from the two ends of its channel, which are interchangeable.
    GatePin,
}

/// Each cell is two inverters that feed each other, and two transistors by which the word line of
/// its row opens them to the two bit lines of its column.
pub fn memory_array(rows: usize, columns: usize) -> Draft {
    let mut draft = Draft::default();
    let [supply, ground] = [Element::Supply, Element::Ground].map(|it| draft.add_vertex(it as u32));
    let net = |draft: &mut Draft| draft.add_vertex(Element::Net as u32);
    let bit_lines = Vec::from_iter((0..columns).map(|_| [net(&mut draft), net(&mut draft)]));
    for _ in 0..rows {
        let word_line = net(&mut draft);
        for bit_line in &bit_lines {
            let stored = [net(&mut draft), net(&mut draft)];
            for side in 0..2 {
                let (output, input) = (stored[side], stored[1 - side]);
                add_transistor(&mut draft, Element::PTransistor, input, [output, supply]);
                add_transistor(&mut draft, Element::NTransistor, input, [output, ground]);
                add_transistor(
                    &mut draft,
                    Element::NTransistor,
                    word_line,
                    [output, bit_line[side]],
                );
            }
        }
    }
    draft
}

fn add_transistor(draft: &mut Draft, kind: Element, gate: usize, channel: [usize; 2]) {
    let [transistor, pin] = [kind, Element::GatePin].map(|it| draft.add_vertex(it as u32));
    draft.connect(gate, pin);
    [pin, channel[0], channel[1]].into_iter().for_each(|end| draft.connect(end, transistor));
}

/// `dimension + 1` levels of all words of that many bits. The edges from level i to the next keep a
/// word or flip its bit i.
pub fn butterfly(dimension: usize) -> Result<Draft> {
    ensure!(dimension <= 20, "the dimension must be at most 20");
    let width = 1 << dimension;
    let mut draft = Draft::empty((dimension + 1) * width);
    for level in 0..dimension {
        for word in 0..width {
            for next in [word, word ^ (1 << level)] {
                draft.connect(level * width + word, (level + 1) * width + next);
            }
        }
    }
    Ok(draft)
}
