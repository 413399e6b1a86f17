//! From which side a solid tree is seen. The projection is parallel, so a [`View`](super::View)
//! of the projected plane zooms and pans as that of a flat tree does.

use crate::settings::Settings;

/// In degrees. The default looks along z, as at a flat tree.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    pub turn: f64,
    pub tilt: f64,
}

/// The picture's directions in the world: right, down, and towards the viewer.
#[derive(Clone, Copy)]
pub struct Axes(pub [[f64; 3]; 3]);

impl Pose {
    pub fn of(settings: &Settings) -> Self {
        let Settings { turn, tilt, .. } = *settings;
        if settings.is_solid() {
            Self { turn, tilt }
        } else {
            Self::default()
        }
    }

    /// To tenths of a degree, within half a turn either way, and no farther than the poles.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), allow(dead_code))]
    pub fn rounded(self) -> Self {
        // Adding 0 turns -0 into 0.
        let tenths = |degrees: f64| libm::round(10.0 * degrees) / 10.0 + 0.0;
        Self {
            turn: tenths(self.turn - 360.0 * libm::round(self.turn / 360.0)),
            tilt: tenths(self.tilt.clamp(-90.0, 90.0)),
        }
    }

    pub fn axes(self) -> Axes {
        let [(sin, cos), (rise, level)] =
            [self.turn, self.tilt].map(|degrees| libm::sincos(degrees.to_radians()));
        Axes([
            [cos, 0.0, -sin],
            [sin * rise, level, cos * rise],
            [sin * level, -rise, cos * level],
        ])
    }
}

impl Axes {
    /// Where a point lies in the projected plane.
    pub fn flatten(&self, [x, y, z]: [f64; 3]) -> [f64; 2] {
        [self.0[0], self.0[1]].map(|axis| axis[0] * x + axis[1] * y + axis[2] * z)
    }
}
