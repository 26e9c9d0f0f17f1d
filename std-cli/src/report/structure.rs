//! The factors of a group.

use super::lists::{Punctuation, write_list};
use super::names::Syntax;
use super::{Names, Printer, text};
use std::io::{self, ErrorKind, Write};
use vsep::{Factor, Structure};

/// A structure with all that takes memory or time to work out, so that it is printed whole.
pub struct Factors<'a> {
    pub primes: Vec<(u32, u64)>,
    /// Each with the digits of its order, if that is huge and the style shows them.
    pub factors: Vec<(&'a Factor, Option<String>)>,
}

impl<'a> Factors<'a> {
    pub fn new(structure: &'a Structure, printer: &Printer) -> io::Result<Self> {
        let order = structure.symmetry().order_at_least();
        let primes = order.prime_factors().or(Err(ErrorKind::OutOfMemory))?;
        let mut factors = Vec::new();
        factors.try_reserve_exact(structure.factors().len())?;
        for factor in structure.factors() {
            factors.push((factor, printer.digits(factor.order(), &mut ())?));
        }
        Ok(Self { primes, factors })
    }

    pub fn write_text<W: Write>(&self, out: &mut W, names: Names) -> io::Result<()> {
        if self.factors.is_empty() {
            return out.write_all(b"structure: none\n");
        }
        let product = Punctuation("structure: order ", " * ", "\n");
        write_list(out, &self.primes, product, |out, &(prime, exponent)| match exponent {
            1 => write!(out, "{prime}"),
            _ => write!(out, "{prime}^{exponent}"),
        })?;
        let name = |out: &mut W, &vertex: &u32| names.write(out, vertex, Syntax::Terminal);
        for (factor, digits) in &self.factors {
            write!(out, "  {}, order ", factor.kind().name())?;
            text::write_order(out, factor.order(), digits.as_deref())?;
            let moved = factor.vertices();
            let Some(mut rows) = factor.matrix() else {
                write_list(out, moved, Punctuation(":\n    {", " ", "}\n"), name)?;
                continue;
            };
            let (height, width) = (rows.len(), rows.clone().next().map_or(0, <[u32]>::len));
            match moved.len() - height * width {
                0 => writeln!(out, ", {height} by {width}:")?,
                rest => writeln!(out, ", {height} by {width}, and {rest} vertices that follow:")?,
            }
            rows.try_for_each(|row| write_list(out, row, Punctuation("    [", " ", "]\n"), name))?;
        }
        Ok(())
    }
}
