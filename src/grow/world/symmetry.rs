//! The copies of a point under `symmetry` and `mirror`.

use std::f64::consts::TAU;

use crate::grow::math::point::Point;
use crate::settings::Settings;

/// Copies nearer than this, in units, are one point that rounding has split.
const SAME_POINT: f64 = 1e-3;

pub struct Symmetry {
    turns: Vec<Point>,
    mirror: bool,
}

impl Symmetry {
    pub fn new(settings: &Settings) -> Self {
        let turn =
            |index: u32| Point::at_angle(TAU * f64::from(index) / f64::from(settings.symmetry));
        Symmetry {
            turns: (0..settings.symmetry).map(turn).collect(),
            mirror: settings.mirror,
        }
    }

    pub fn is_trivial(&self) -> bool {
        self.turns.len() == 1 && !self.mirror
    }

    /// `at` and then its distinct copies, each on the grid of fixed point.
    pub fn orbit(&self, at: Point) -> Vec<Point> {
        let copies = self.orbit_with(at, at).into_iter();
        copies.map(|[copy, _]| copy).collect()
    }

    /// The same, each with the matching copy of `companion`.
    pub fn orbit_with(&self, at: Point, companion: Point) -> Vec<[Point; 2]> {
        let pair = [at, companion];
        let reflected = pair.map(|Point { x, y }| Point::new(-x, y));
        let mut orbit: Vec<[Point; 2]> = Vec::new();
        for [original, companion] in [Some(pair), self.mirror.then_some(reflected)]
            .into_iter()
            .flatten()
        {
            for &turn in &self.turns {
                let copy = Point::of_fixed((original * turn).fixed());
                if orbit
                    .iter()
                    .all(|&[other, _]| (copy - other).length() > SAME_POINT)
                {
                    orbit.push([copy, companion * turn]);
                }
            }
        }
        orbit
    }
}
