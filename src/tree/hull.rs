//! The outermost particles of a solid tree, kept as it grows, so that a camera can frame it from
//! any side without visiting the rest.

use super::Fixed3;

/// The directions are those to the whole points of a cube from −2 to 2. No other is more than
/// 18° from one of them, so the hull of their extremes is at most 5% too small.
const SIDE: usize = 5;
const DIRECTIONS: usize = SIDE * SIDE * SIDE;

/// The x of each direction, then the y, then the z.
const AXES: [[f32; DIRECTIONS]; 3] = {
    let mut axes = [[0.0; DIRECTIONS]; 3];
    let mut at = 0;
    while at < 3 * DIRECTIONS {
        let (axis, direction) = (at / DIRECTIONS, at % DIRECTIONS);
        axes[axis][direction] = (direction / SIDE.pow(axis as u32) % SIDE) as f32 - 2.0;
        at += 1;
    }
    axes
};

#[derive(Clone, Copy, Debug)]
pub struct Hull {
    reaches: [f32; DIRECTIONS],
    corners: [Fixed3; DIRECTIONS],
}

impl Hull {
    pub fn new() -> Self {
        Hull {
            reaches: [f32::MIN; DIRECTIONS],
            corners: [[0; 3]; DIRECTIONS],
        }
    }

    #[inline(never)]
    pub fn add(&mut self, at: Fixed3) {
        let [x, y, z] = at.map(|coordinate| coordinate as f32);
        let reach = |nth: usize| x * AXES[0][nth] + y * AXES[1][nth] + z * AXES[2][nth];
        // Without a branch, this test is made four directions at a time. Few particles pass it.
        if (0..DIRECTIONS).fold(false, |any, nth| any | (reach(nth) > self.reaches[nth])) {
            for nth in 0..DIRECTIONS {
                if reach(nth) > self.reaches[nth] {
                    (self.reaches[nth], self.corners[nth]) = (reach(nth), at);
                }
            }
        }
    }

    /// The origin, until there is a particle.
    pub fn corners(&self) -> &[Fixed3] {
        &self.corners
    }
}
