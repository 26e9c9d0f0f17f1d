//! Pins scheme 2's colors and tables. Each graph is encoded as it is numbered.

use super::ColorPart::{self, Close, Complex, Fraction, Open, Whole};
use super::tests::{as_numbered, graph};
use super::{CanonicalKey, Color, ColoredGraph, KeyError};
use crate::{GraphBuf, Scheme};
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

fn whole(number: i128) -> Color {
    Color::whole(number).unwrap()
}

fn float(number: f64) -> Color {
    Color::float(number).unwrap()
}

fn text(text: &str) -> Color {
    Color::text(text).unwrap()
}

fn tuple(items: &[Color]) -> Color {
    Color::tuple(items).unwrap()
}

fn part(part: ColorPart<'_>) -> Color {
    Color::from_parts([part]).unwrap()
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// `graph` with the value at its place in a list for each of its colors.
fn colored(graph: GraphBuf, of_vertices: &[Color], of_edges: &[Color]) -> ColoredGraph {
    let vertex_color = |place| Ok(of_vertices[place as usize].clone());
    ColoredGraph::new(graph.as_graph(), vertex_color, |place| Ok(of_edges[place as usize].clone()))
        .unwrap()
}

fn encoded(colored: &ColoredGraph) -> CanonicalKey {
    as_numbered(colored.graph(), Scheme::Two, |canonical| colored.key(canonical)).unwrap()
}

/// Colors in rising order, with the bytes that the specification gives them.
fn rising_colors() -> Vec<(Color, String)> {
    let fraction = |numerator, denominator| part(Fraction { numerator, denominator });
    let zeros = |count| "00".repeat(count);
    vec![
        (Color::missing().unwrap(), "01".into()),
        (float(f64::NEG_INFINITY), "04fff0000000000000".into()),
        (float(f64::MIN), format!("028001fffffffffffff8{}", zeros(121))),
        (whole(i128::MIN), format!("021080{}", zeros(15))),
        (whole(-256), "02020100".into()),
        (whole(-2), "020102".into()),
        (float(-1.5), "04bff8000000000000".into()),
        (whole(-1), "020101".into()),
        (whole(0), "0300".into()),
        (float(5e-324), "040000000000000001".into()),
        (float(0.1), "043fb999999999999a".into()),
        (whole(255), "0301ff".into()),
        (whole(300), "0302012c".into()),
        (whole((1 << 52) - 1), "03070fffffffffffff".into()),
        (float(4503599627370495.5), "04432fffffffffffff".into()),
        (whole(1 << 52), "030710000000000000".into()),
        (whole(1 << 64), format!("030901{}", zeros(8))),
        (whole((1 << 64) + 1), format!("030901{}01", zeros(7))),
        (float(f64::INFINITY), "047ff0000000000000".into()),
        (float(f64::NAN), "047ff8000000000000".into()),
        (fraction(-1, 3), format!("05{}{}03", "ff".repeat(16), zeros(15))),
        (fraction(1, 10), format!("05{0}01{0}0a", zeros(15))),
        (part(Complex { real: 0.0, imaginary: -1.0 }), format!("06{}bff0{}", zeros(8), zeros(6))),
        (part(Complex { real: 0.0, imaginary: 1.0 }), format!("06{}3ff0{}", zeros(8), zeros(6))),
        (text(""), "0700".into()),
        (text("2"), "070132".into()),
        (text(&"a".repeat(200)), format!("07c801{}", "61".repeat(200))),
        (text("b"), "070162".into()),
        (text("é"), "0702c3a9".into()),
        (Color::bytes(b"").unwrap(), "0800".into()),
        (Color::bytes(b"\0\xff").unwrap(), "080200ff".into()),
        (tuple(&[]), "0900".into()),
        (tuple(&[whole(1)]), "0903010100".into()),
        (tuple(&[whole(1), text("b")]), "0903010107016200".into()),
        (tuple(&[tuple(&[]), whole(0)]), "090900030000".into()),
        (tuple(&[tuple(&[whole(0)])]), "090903000000".into()),
    ]
}

#[test]
fn colors_have_the_bytes_and_the_order_of_the_specification() {
    let colors = rising_colors();
    for (place, (color, bytes)) in colors.iter().enumerate() {
        assert_eq!(&hexadecimal(&color.bytes), bytes);
        assert_eq!(Color::read(&mut &color.bytes[..]).as_ref(), Ok(color));
        for (other_place, (other, _)) in colors.iter().enumerate() {
            assert_eq!(color.cmp(other), place.cmp(&other_place), "{color:?} {other:?}");
        }
    }
}

#[test]
fn equal_values_are_one_color() {
    for (first, second) in [
        (float(-0.0), whole(0)),
        (part(Whole { negative: true, magnitude: &[0, 0] }), whole(0)),
        (part(Whole { negative: true, magnitude: &[0, 1, 0] }), float(-256.0)),
        (float(-f64::NAN), float(f64::from_bits(u64::MAX >> 1))),
        (part(Fraction { numerator: -6, denominator: 3 }), whole(-2)),
        (part(Fraction { numerator: -3, denominator: 12 }), float(-0.25)),
        (
            part(Fraction { numerator: 2, denominator: 6 }),
            part(Fraction { numerator: 1, denominator: 3 }),
        ),
        (part(Complex { real: 2.0, imaginary: -0.0 }), whole(2)),
        (part(Complex { real: -0.0, imaginary: 1.0 }), part(Complex { real: 0.0, imaginary: 1.0 })),
    ] {
        assert_eq!(first, second);
    }
    for shift in 0..74 {
        let number = ((1 << 53) - 1) << shift;
        assert_eq!(float(number as f64), whole(number));
        assert_ne!(float(number as f64), whole(number + 1));
    }
    let rounded = (1 << 53) + 1;
    assert_ne!(part(Fraction { numerator: rounded, denominator: 4 }), float(rounded as f64 / 4.0));
}

#[test]
fn parts_must_make_one_value() {
    let no_value = Fraction { numerator: 1, denominator: 0 };
    for parts in [&[][..], &[Open], &[Close], &[Open, Close, Open, Close], &[no_value]] {
        assert!(matches!(Color::from_parts(parts.iter().copied()), Err(KeyError::Malformed(_))));
    }
}

#[test]
fn deep_tuples_need_no_stack() {
    let nested = |depth| Color::from_parts([Open, Close].iter().flat_map(|&p| vec![p; depth]));
    let colors = [nested(200_001).unwrap(), nested(200_000).unwrap()];
    let key = encoded(&colored(graph(2, false, &[0, 1], &[]), &colors, &[]));
    let decoded = CanonicalKey::from_bytes(key.as_bytes()).unwrap().to_colored_graph::<u16>();
    assert!(decoded.unwrap().vertex_table().iter().rev().eq(&colors));
}

/// Graphs with the bytes that the specification gives them.
fn samples() -> [(ColoredGraph, &'static str); 7] {
    let path = |colors: &[u32], [a, b]: [u64; 2]| graph(3, false, colors, &[(0, 2, a), (1, 2, b)]);
    let (none, pair) = (&[whole(0)], [Color::missing().unwrap(), tuple(&[text("x"), whole(2)])]);
    [
        (colored(graph(0, false, &[], &[]), &[], &[]), "020000"),
        (colored(path(&[1, 1, 0], [0, 0]), &[whole(300), float(1.0)], none), "0202030102ac020118"),
        (
            colored(path(&[1, 1, 0], [0, 0]), &[text("O"), text("H")], none),
            "022203000201011807014807014f",
        ),
        (colored(path(&[], [0, 0]), none, &[float(-1.0)]), "02400318020101"),
        (
            colored(path(&[], [1, 0]), &[whole(1 << 32)], &pair),
            "027403020301010003050100000000010907017803010200",
        ),
        (colored(path(&[], [0, 0]), none, &[whole(1 << 32)]), "02140302038080808010018080808010"),
        // Two numbers that stand for one value make a double edge.
        (
            colored(graph(1, true, &[], &[(0, 0, 0), (0, 0, 1)]), none, &[float(0.5), float(0.5)]),
            "025901010002043fe0000000000000",
        ),
    ]
}

#[test]
fn bytes_follow_the_specification_and_decode() {
    for (colored, text) in samples() {
        let key = encoded(&colored);
        assert_eq!((key.to_string().as_str(), key.scheme()), (text, Scheme::Two));
        assert_eq!(text.parse::<CanonicalKey>().unwrap().to_colored_graph(), Ok(colored));
        for len in (0..text.len()).step_by(2) {
            assert_eq!(text[..len].parse::<CanonicalKey>(), Err(KeyError::Truncated), "{text}");
        }
    }
}

#[test]
fn numbers_as_values_have_the_key_of_the_plain_graph() {
    let plain = graph(2, true, &[u32::MAX, 7], &[(0, 1, u64::MAX), (1, 1, 0)]);
    let stand_in = graph(2, true, &[0, 1], &[(0, 1, 0), (1, 1, 1)]);
    let of_edges = [whole(u64::MAX.into()), float(-0.0)];
    let key = encoded(&colored(stand_in, &[float(u32::MAX.into()), whole(7)], &of_edges));
    assert_eq!(Ok(key), as_numbered(plain.as_graph(), Scheme::Two, |canonical| canonical.key()));
}

#[test]
fn a_changed_key_is_refused_or_is_the_encoding_of_another_graph() {
    let mut accepted = 0;
    for (sample, _) in samples() {
        let original = encoded(&sample).bytes;
        for (place, byte) in (1..original.len()).flat_map(|at| (0..=255).map(move |b| (at, b))) {
            let mut bytes = original.clone();
            bytes[place] = byte;
            let Ok(key) = CanonicalKey::from_bytes(&bytes) else { continue };
            let decoded: ColoredGraph = key.to_colored_graph().unwrap();
            let value = |table: &[Color], number: u64| match table {
                [] => Color::whole(number.into()),
                _ => Color::from_parts(table[number as usize].parts()),
            };
            let again = ColoredGraph::new(
                decoded.graph(),
                |number| value(decoded.vertex_table(), number.into()),
                |number| value(decoded.edge_table(), number),
            );
            assert_eq!(encoded(&again.unwrap()), key);
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn a_refusal_names_its_cause() {
    for (text, cause) in [
        ("0120010001", "unknown flag"),
        ("02a0010001", "unknown flag"),
        ("022000", "flags do not suit"),
        ("02400100", "flags do not suit"),
        ("02200100030107", "flags do not suit"),
        ("022001000101", "bytes follow"),
        ("022201010100010700", "nothing has"),
        ("02220200010101000101", "out of order"),
        ("0220010002020001", "another encoding"),
        ("02200100044000000000000000", "another encoding"),
        ("022001000701ff", "UTF-8"),
        ("022001000a", "unknown kind"),
        ("0220010000", "one whole value"),
    ] {
        let message = text.parse::<CanonicalKey>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_key_needs_the_labelling_of_its_own_graph_and_scheme() {
    let [_, (other, _), (own, _), ..] = samples();
    for (graph, scheme) in [(other.graph(), Scheme::Two), (own.graph(), Scheme::One)] {
        let key = as_numbered(graph, scheme, |canonical| own.key(canonical));
        assert_eq!(key, Err(KeyError::WrongLabelling));
    }
}

/// `printf '\002\000\000' | sha256sum` gives the value.
#[cfg(feature = "digest")]
#[test]
fn the_digest_is_the_sha_256_of_the_bytes() {
    let digest = CanonicalKey::from_bytes(&[2, 0, 0]).unwrap().digest();
    assert_eq!(
        hexadecimal(&digest),
        "070b13c004e9475fa155cd84d90de9f87db1b7dea6707329638a6ce66043d246"
    );
}
