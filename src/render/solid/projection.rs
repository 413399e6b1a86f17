//! From beads in the world to beads in a picture or a map.

use wide::f32x4;

use super::skeleton::Bead;
use crate::render::view::pose::Axes;

pub struct Projection {
    /// What a step in x, y, z and the radius each come to.
    columns: [f32x4; 4],
    origin: f32x4,
}

impl Projection {
    /// `origin` is where the world's origin goes.
    pub fn new(Axes(axes): Axes, scale: f64, origin: [f64; 2]) -> Self {
        let row =
            |[x, y, z]: [f64; 3]| f32x4::from([x, y, z, 0.0].map(|part| (part * scale) as f32));
        let radius = f32x4::from([0.0, 0.0, 0.0, scale as f32]);
        Self {
            columns: f32x4::transpose([row(axes[0]), row(axes[1]), row(axes[2]), radius]),
            origin: f32x4::from([origin[0] as f32, origin[1] as f32, 0.0, 0.0]),
        }
    }

    /// Its z is then its depth: how near it is to the viewer.
    #[inline(always)]
    pub fn of(&self, bead: Bead) -> Bead {
        let [x, y, z, radius] = self.columns;
        (x * bead.shuffle_consts::<0, 0, 0, 0>() + y * bead.shuffle_consts::<1, 1, 1, 1>())
            + (z * bead.shuffle_consts::<2, 2, 2, 2>()
                + radius * bead.shuffle_consts::<3, 3, 3, 3>())
            + self.origin
    }
}
