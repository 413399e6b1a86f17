//! A slab on the printer's bed, with round corners.

use std::f32::consts::PI;

use crate::settings::palettes::Rgb;

pub(super) struct Plate {
    pub(super) center: [f32; 2],
    pub(super) half: [f32; 2],
    pub(super) corner: f32,
    pub(super) height: f32,
    pub(super) color: Rgb,
}

impl Plate {
    pub(super) fn distance(&self, [x, y, z]: [f32; 3]) -> f32 {
        let past = |axis: usize, at: f32| {
            ((at - self.center[axis]).abs() - self.half[axis] + self.corner).max(0.0)
        };
        let (across, down) = (past(0, x), past(1, y));
        ((across * across + down * down).sqrt() - self.corner).max(z - self.height)
    }

    pub(super) fn bounds(&self) -> [[f32; 3]; 2] {
        let ([x, y], [across, down]) = (self.center, self.half);
        [
            [x - across, y - down, 0.0],
            [x + across, y + down, self.height],
        ]
    }

    pub(super) fn area(&self) -> f32 {
        let [across, down] = self.half;
        2.0 * (4.0 * across * down - (4.0 - PI) * self.corner * self.corner)
            + 4.0 * (across + down) * self.height
    }
}
