//! Where wind has carried a walker past all hope of return.
//!
//! For Brownian motion with the drift w, exp(w (n − ŵ) · x) is a martingale for any unit vector n.
//! So the chance of ever meeting a region that lies the way v off is at most exp(−w (|v| − v · ŵ)).

use super::drift::wind;
use crate::grow::math::vector::Vector;
use crate::settings::Settings;
use crate::settings::rules::Root;

/// A walker is given up once that chance is under e to minus this, or one in nine million.
const NEGLIGIBLE: f64 = 16.0;

/// The region grows in steps of this many diameters. In flight, each step spoils all paths.
const STEP: f64 = 2.0;

/// A half-infinite cylinder along the wind that holds the tree.
#[derive(Clone)]
pub struct Downwind {
    heading: Vector,
    /// [`NEGLIGIBLE`] over the wind, in units, as are the rest.
    slack: f64,
    /// How far the cylinder reaches downwind, and its radius.
    end: f64,
    radius: f64,
    /// From a particle's centre to the farthest place where a walker touches it, and one step more.
    reach: f64,
    step: f64,
    /// Over the ground only the level part of the wind counts, since the ground takes the rest.
    /// Under a wind that blows straight up, its push only adds to the wind's.
    has_ground: bool,
}

impl Downwind {
    /// `None` unless walkers may be given up, and wind is the only force on them.
    pub fn new(s: &Settings, unit: f64) -> Option<Self> {
        let mut wind = wind(s, unit);
        let blows_straight_up = wind.x.abs() < 1e-9 && wind.y < 0.0;
        let has_ground = s.is_solid() && s.root == Root::Floor && !blows_straight_up;
        wind.y *= f64::from(u8::from(!has_ground));
        (s.takes_shortcuts() && s.blows_walkers_away() && wind.length() > 1e-9).then(|| Self {
            heading: (wind / wind.length()).into(),
            slack: NEGLIGIBLE / wind.length(),
            end: f64::MIN,
            // A lattice turns its drift a little off the wind, so only the way straight back is known.
            radius: if s.walk.is_lattice() { f64::MAX } else { 0.0 },
            reach: (s.spacing + 1.0) / unit,
            step: STEP / unit,
            has_ground,
        })
    }

    /// Another for the same solid tree, which holds nothing yet.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn emptied(&self) -> Self {
        Self {
            end: f64::MIN,
            radius: 0.0,
            ..*self
        }
    }

    /// How far `at` lies downwind, and the square of its distance from the axis.
    #[inline(always)]
    fn split(&self, at: Vector) -> (f64, f64) {
        let along = at.dot(self.heading);
        let across = if self.has_ground {
            at.z * at.z
        } else {
            (at.squared() - along * along).max(0.0)
        };
        (along, across)
    }

    /// Takes in a particle or a wall. Returns whether the region has grown.
    pub fn enclose(&mut self, at: Vector) -> bool {
        let (along, across) = self.split(at);
        let mut grows = false;
        for (limit, needed) in [(&mut self.end, along), (&mut self.radius, across.sqrt())] {
            if needed + self.reach > *limit {
                (*limit, grows) = (needed + self.reach + self.step, true);
            }
        }
        grows
    }

    #[inline]
    pub fn has_lost(&self, at: Vector) -> bool {
        let (along, across) = self.split(at);
        let (ahead, aside) = (self.end - along, (across.sqrt() - self.radius).max(0.0));
        ahead < -self.slack / 2.0 || aside * aside > self.slack * (self.slack + 2.0 * ahead)
    }
}
