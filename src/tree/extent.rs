//! How far a tree reached when it had some number of particles.
//!
//! A picture of an earlier moment is framed and lit as that younger tree would be, in every frame of
//! a scrub. Visiting all its particles would be too slow, so the tree keeps checkpoints as it grows.

use std::collections::TryReserveError;

use super::{Bounds, Fixed, Tree};

/// There is a checkpoint after each run of this many particles.
const RUN: usize = 1024;

pub struct Extent {
    pub bounds: Bounds,
    /// In three dimensions, the outermost centres in many directions. They span nearly the convex
    /// hull, and exactly the bounding box.
    pub extremes: Vec<[f64; 3]>,
}

impl Extent {
    /// The least and the greatest x, y and z.
    pub fn bounding_box(&self) -> [[f64; 3]; 2] {
        let Bounds { min, max } = self.bounds;
        let z = |pick: fn(f64, f64) -> f64| self.extremes.iter().map(|at| at[2]).reduce(pick);
        [
            [min[0], min[1], z(f64::min).unwrap_or(0.0)],
            [max[0], max[1], z(f64::max).unwrap_or(0.0)],
        ]
    }
}

/// Widens the least and greatest x and y to take in `at`.
#[inline(always)]
pub(super) fn widen([min, max]: &mut [Fixed; 2], at: Fixed) {
    for axis in 0..2 {
        min[axis] = min[axis].min(at[axis]);
        max[axis] = max[axis].max(at[axis]);
    }
}

impl Tree {
    /// Must come before each particle is added.
    #[inline]
    pub(super) fn keep_checkpoint(&mut self) -> Result<(), TryReserveError> {
        let len = self.len();
        if len.is_multiple_of(RUN) && self.checkpoints.len() == len / RUN {
            if let Some(solid) = self.solid.as_mut().filter(|it| it.hulls.len() == len / RUN) {
                solid.hulls.push(solid.hull)?;
            }
            self.checkpoints.push(self.corners)?;
        }
        Ok(())
    }

    /// That of the first `len` roots and particles.
    pub(crate) fn extent(&self, len: usize) -> Extent {
        let (corners, hull) = self.reach(len);
        let extremes = hull.iter().flat_map(|hull| hull.corners());
        Extent {
            bounds: self.bounds_of(corners),
            extremes: extremes.map(|&at| self.diameters3(at)).collect(),
        }
    }

    /// Lets `read` see the tree as it was with `len` roots and particles, without copying it.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn as_it_was<T>(&mut self, len: usize, read: impl FnOnce(&Tree) -> T) -> T {
        let mut other = (len.min(self.len()), self.reach(len));
        let mut swap = |tree: &mut Tree| {
            let (len, (corners, hull)) = &mut other;
            tree.particles.swap_len(len);
            std::mem::swap(&mut tree.corners, corners);
            if let (Some(solid), Some(hull)) = (&mut tree.solid, hull) {
                std::mem::swap(&mut solid.hull, hull);
            }
        };
        swap(self);
        let result = read(self);
        swap(self);
        result
    }

    fn reach(&self, len: usize) -> ([Fixed; 2], Option<super::Hull>) {
        if len >= self.len() {
            return (self.corners, self.solid.as_ref().map(|solid| solid.hull));
        }
        let mut corners = self.checkpoints[len / RUN];
        let mut hull = self.solid.as_ref().map(|solid| solid.hulls[len / RUN]);
        for index in len - len % RUN..len {
            widen(&mut corners, self.fixed(index));
            if let Some(hull) = &mut hull {
                hull.add(self.fixed3(index));
            }
        }
        (corners, hull)
    }
}

#[cfg(test)]
mod tests {
    use crate::{Growth, Settings, Tree};

    #[test]
    fn a_tree_as_it_was_is_the_younger_tree() {
        let facts = |tree: &Tree| {
            let extent = tree.extent(tree.len());
            (tree.fingerprint(), tree.bounds(), extent.extremes)
        };
        for link in ["", "dimensions=3"] {
            let grown = |particles: usize| {
                let link = format!("seed=1&particles={particles}&{link}");
                let mut growth = Growth::new(&Settings::from_link(&link).unwrap());
                growth.finish();
                growth.into_tree()
            };
            let mut tree = grown(3000);
            for particles in [1, 1022, 1023, 1024, 2500, 3000] {
                let expected = facts(&grown(particles));
                assert_eq!(tree.as_it_was(particles + 1, facts), expected);
            }
        }
    }
}
