//! Sparse nauty and Traces, with their default options.

use super::{Answer, Magnitude, fingerprint};
use crate::{clock::Clock, staged::Arrays};
use anyhow::{Result, ensure};
use nauty_Traces_sys as sys;
use std::ffi::c_int;
use std::sync::{Mutex, PoisonError};
use vsep::{Graph, GraphBuf};

/// Both solvers keep their workspace in global variables.
static WORKSPACE: Mutex<()> = Mutex::new(());

#[derive(Clone, Copy)]
pub enum Engine {
    Nauty,
    Traces,
}

pub struct Solution {
    seconds: f64,
    pub order: Magnitude,
    /// For each vertex, the least vertex of its orbit.
    pub orbits: Vec<u32>,
    vertex_of_label: Vec<c_int>,
}

impl Solution {
    pub fn answer(&self) -> Answer {
        let orbits = Some(fingerprint(self.orbits.as_slice()));
        Answer { seconds: self.seconds, order: Some(self.order), orbits, ..Answer::default() }
    }
}

/// A simple undirected graph, relabelled canonically by nauty.
pub fn canonical_form(graph: Graph<'_>) -> Result<GraphBuf> {
    let solution = solve(Engine::Nauty, Arrays::of(graph), true, Clock::default())?;
    let mut labels = vec![0; graph.vertex_count()];
    (0..).zip(solution.vertex_of_label).for_each(|(label, vertex)| labels[vertex as usize] = label);
    Ok(graph.relabelled(&labels)?)
}

pub fn solve(engine: Engine, arrays: Arrays, canonical: bool, clock: Clock) -> Result<Solution> {
    let mut call = Call::new(arrays, canonical);
    let _alone = WORKSPACE.lock().unwrap_or_else(PoisonError::into_inner);
    let ((status, order), seconds) = clock.time(|| match engine {
        Engine::Nauty => call.nauty(),
        Engine::Traces => call.traces(),
    });
    ensure!(status == 0, "error status {status}");
    let orbits = least_of_each_orbit(&call.orbits);
    Ok(Solution { seconds, order, orbits, vertex_of_label: call.labels })
}

/// Traces may name an orbit by any of its vertices.
fn least_of_each_orbit(names: &[c_int]) -> Vec<u32> {
    let mut least = vec![None; names.len()];
    (0..).zip(names).map(|(vertex, &name)| *least[name as usize].get_or_insert(vertex)).collect()
}

/// The arguments that the two solvers share.
struct Call {
    graph: sys::SparseGraph,
    /// Room for the canonical form, if it is wanted.
    form: Option<sys::SparseGraph>,
    /// The vertices by color, with a 0 in `continues` where a color ends.
    labels: Vec<c_int>,
    continues: Vec<c_int>,
    orbits: Vec<c_int>,
}

impl Call {
    fn new(Arrays { offsets, neighbors, colors }: Arrays, canonical: bool) -> Self {
        let vertices = colors.len();
        let mut labels: Vec<c_int> = (0..vertices as c_int).collect();
        labels.sort_by_key(|&vertex| colors[vertex as usize]);
        let color = |place: usize| labels.get(place).map(|&vertex| colors[vertex as usize]);
        Self {
            form: canonical.then(|| sys::SparseGraph::new(vertices, neighbors.len())),
            graph: sys::SparseGraph {
                v: offsets[..vertices].iter().map(|&start| start as usize).collect(),
                d: offsets.windows(2).map(|pair| (pair[1] - pair[0]) as c_int).collect(),
                e: neighbors.into_iter().map(|vertex| vertex as c_int).collect(),
            },
            continues: (0..vertices)
                .map(|place| (color(place) == color(place + 1)).into())
                .collect(),
            labels,
            orbits: vec![0; vertices],
        }
    }

    fn nauty(&mut self) -> (c_int, Magnitude) {
        let mut options = sys::optionblk::default_sparse();
        (options.defaultptn, options.getcanon) = (sys::FALSE, self.form.is_some().into());
        let mut stats = sys::statsblk::default();
        self.invoke(sys::sparsenauty, &mut options, &mut stats);
        (stats.errstatus, Magnitude::precise(stats.grpsize1, stats.grpsize2.into()))
    }

    fn traces(&mut self) -> (c_int, Magnitude) {
        let mut options = sys::TracesOptions::default();
        (options.defaultptn, options.getcanon) = (sys::FALSE, self.form.is_some().into());
        let mut stats = sys::TracesStats::default();
        self.invoke(sys::Traces, &mut options, &mut stats);
        (stats.errstatus, Magnitude::precise(stats.grpsize1, stats.grpsize2.into()))
    }

    fn invoke<O, S>(&mut self, entry: Entry<O, S>, options: &mut O, stats: &mut S) {
        let mut form = self.form.as_mut().map(sys::sparsegraph::from);
        // SAFETY: each array has an entry for every vertex, and the form has the graph's size, so
        // the solver never reallocates it. The caller holds the lock on the workspace.
        unsafe {
            entry(
                &mut (&mut self.graph).into(),
                self.labels.as_mut_ptr(),
                self.continues.as_mut_ptr(),
                self.orbits.as_mut_ptr(),
                options,
                stats,
                form.as_mut().map_or(std::ptr::null_mut(), std::ptr::from_mut),
            );
        }
    }
}

type Entry<Options, Stats> = unsafe extern "C" fn(
    *mut sys::sparsegraph,
    *mut c_int,
    *mut c_int,
    *mut c_int,
    *mut Options,
    *mut Stats,
    *mut sys::sparsegraph,
);
