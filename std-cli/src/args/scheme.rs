//! The flag that chooses a definition of canonical forms.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use vsep::Scheme;

#[derive(Args, Clone, Copy, Debug)]
pub struct SchemeArgs {
    /// The definition of canonical forms and keys. Those of two schemes cannot be compared [default: 1]
    #[arg(long, value_name = "NUMBER", value_parser = scheme_parser())]
    pub scheme: Option<Scheme>,
}

impl SchemeArgs {
    pub fn or_default(self) -> Scheme {
        self.scheme.unwrap_or(Scheme::One)
    }
}

fn scheme_parser() -> impl TypedValueParser<Value = Scheme> {
    PossibleValuesParser::new([
        PossibleValue::new("1").help("Needs the least memory, and holds only short labels"),
        PossibleValue::new("2").help("Far faster on hard graphs, and holds labels of any length"),
    ])
    .map(|number| if number == "1" { Scheme::One } else { Scheme::Two })
}
