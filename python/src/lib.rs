//! The native part of the Python module. It knows only vertex numbers, color numbers and plain values: the
//! Python code in `package/vsep/` deals with names, attributes and other libraries' graphs.
//!
//! `package/vsep/_native.pyi` declares everything that is exported here.

mod batch;
mod chain;
mod colors;
mod convert;
mod errors;
mod files;
mod graph;
mod group;
mod search;
mod settings;
mod watch;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::batch::batch;
    #[pymodule_export]
    use crate::chain::{Chain, Elements};
    #[pymodule_export]
    use crate::colors::Values;
    #[pymodule_export]
    use crate::files::{Reader, parse};
    #[pymodule_export]
    use crate::graph::{
        Graph, check_key, decode_key, edge_color_from_text, edge_color_to_text,
        vertex_color_from_text,
    };
    #[pymodule_export]
    use crate::group::{Found, Sets, automorphisms, prime_factors, structure};
    #[pymodule_export]
    use crate::search::{canonical_key, canonical_labels, isomorphism, isomorphisms};
    #[pymodule_export]
    use crate::settings::Settings;

    /// pyo3 makes this class when it first handles an exception, which may be for lack of memory.
    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.py().get_type::<pyo3::panic::PanicException>();
        Ok(())
    }

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
