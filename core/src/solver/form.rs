//! The way to a canonical labelling under the scheme that the config names.

use super::{Solver, WholeMethod};
use crate::search::{Context, Labelling, Method, OnGenerator, OnGroup};
use crate::{Error, Graph, Index, Observer, Requirement, Scheme};

/// The solver's method, with the budget checked for the form of one graph.
pub(crate) struct Labeller<'a, I: Index>(&'a mut WholeMethod<I>);

impl<I: Index> Solver<I> {
    /// Like `run`, for a job that wants the canonical labelling of `graph`.
    #[inline(always)]
    pub(crate) fn run_for_form<'a, T>(
        &'a mut self,
        graph: &Graph<'_, I>,
        observer: &mut dyn Observer<I>,
        job: impl FnOnce(Labeller<'a, I>, Context<'a, '_>, &mut OnGenerator<'_, I>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if !cfg!(feature = "scheme-2") && self.config.scheme != Scheme::One {
            return Err(Error::SchemeNotBuilt);
        }
        self.begin(Requirement::of_form(self.config.scheme, graph), graph.vertex_count())?;
        self.run_begun(observer, |method, context, on_generator| {
            job(Labeller(method), context, on_generator)
        })
    }
}

impl<'a, I: Index> Labeller<'a, I> {
    #[inline(always)]
    pub(crate) fn label(
        self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        #[cfg(feature = "scheme-2")]
        if context.config.scheme == Scheme::Two {
            return self.0.second_form(context, graph);
        }
        self.0.canonical(context, graph)
    }

    /// The same, and it first reports the generators and the group.
    #[inline(always)]
    pub(crate) fn label_with_group(
        self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
        on_generator: &mut OnGenerator<'_, I>,
        on_group: &mut OnGroup<'_, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        #[cfg(feature = "scheme-2")]
        if context.config.scheme == Scheme::Two {
            let config = &context.config.for_a_form();
            let group = self.0.automorphisms(Context { config, ..context }, graph, on_generator)?;
            if let crate::Status::Stopped(limit) = group.status() {
                return Err(Error::Stopped(limit));
            }
            on_group(group);
            return self.0.second_form(context, graph);
        }
        self.0.canonical_and_group(context, graph, on_generator, on_group)
    }

    /// The labelling of scheme 1, with the least code.
    #[inline(always)]
    pub(crate) fn label_leanly(
        self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
    ) -> Result<Labelling<'a, I>, Error> {
        if context.config.scheme != Scheme::One {
            return Err(Error::SchemeNotBuilt);
        }
        self.0.engine().canonical_leanly(context, graph)
    }
}
