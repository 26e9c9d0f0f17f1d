//! How much longer a group takes when the graph is ten times as large, for Vsep and for the peers.

use super::case::GROWTH_FACTOR;
use super::referee::{PeerRun, Referee, fastest};
use super::trial::{CLIFF_RATIO, CLIFF_SECONDS, Trial};
use crate::measure::{Job, Outcome};
use crate::ratio::{FLOOR_SECONDS, Ratio};

/// Growth near that of the graph is no cliff, even where a peer's fixed costs hide its own.
const HARMLESS_GROWTH: f64 = 2.5 * GROWTH_FACTOR as f64;

/// Each pair has the small graph's run, and then the large one's.
pub struct Growth {
    pub own: [Outcome; 2],
    /// The fastest peer at each size. They are asked only if Vsep's growth could be a cliff.
    pub peers: Option<[PeerRun; 2]>,
}

impl Growth {
    /// Adds the runs on the large graph to its trial, where their answers are checked.
    pub fn measure(referee: &Referee, jobs: [Job; 2], small: &Trial, large: &mut Trial) -> Self {
        let mut growth = Self { own: [small.own.clone(), large.own.clone()], peers: None };
        let Some(steep) = growth.suspect_growth() else {
            return growth;
        };
        let Some(before) = fastest(&referee.race(jobs[0], CLIFF_SECONDS)).cloned() else {
            return growth;
        };
        let cliff_below =
            before.1.seconds().unwrap_or(0.0).max(FLOOR_SECONDS) * steep / CLIFF_RATIO;
        // A trial that is a cliff has met its fastest peer already.
        if !large.is_cliff() {
            large.peers.extend(referee.race(jobs[1], cliff_below.min(referee.cap)));
        }
        growth.peers = fastest(&large.peers).map(|after| [before, after.clone()]);
        if growth.is_cliff() {
            growth.own[1] = referee.own_again(jobs[1], &large.own);
        }
        growth
    }

    fn own_growth(&self) -> Option<Ratio> {
        self.own[0].answer().and(Ratio::new(&self.own[1], &self.own[0]))
    }

    fn peer_growth(&self) -> Option<Ratio> {
        let [(_, small), (_, large)] = self.peers.as_ref()?;
        Ratio::new(large, small)
    }

    /// Vsep's growth, if it is steep enough, and ends slow enough, to be a cliff.
    fn suspect_growth(&self) -> Option<f64> {
        let growth = self.own_growth()?.value;
        (growth > HARMLESS_GROWTH && self.own[1].seconds()? > CLIFF_SECONDS).then_some(growth)
    }

    pub fn is_cliff(&self) -> bool {
        let bar = self.peer_growth().map(|it| CLIFF_RATIO * it.value);
        self.suspect_growth().zip(bar).is_some_and(|(own, bar)| own > bar)
    }
}

#[test]
fn a_cliff_ends_slow_and_grows_far_faster_than_the_peers() {
    let is_cliff = |own: [&str; 2], peer: [&str; 2]| {
        let peers = peer.map(|time| (crate::solvers::Solver::Traces, time.parse().unwrap()));
        Growth { own: own.map(|time| time.parse().unwrap()), peers: Some(peers) }.is_cliff()
    };
    assert!(is_cliff(["2", "400"], ["50", "600"]));
    assert!(is_cliff(["2", "> 1000"], ["50", "600"]));
    assert!(!is_cliff(["2", "400"], ["5", "600"]));
    assert!(!is_cliff(["1", "90"], ["5", "50"]));
    assert!(!is_cliff(["20", "300"], ["5", "10"]));
}
