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
