//! The lines along which `bias` changes a lattice's law: the axes, and for eight neighbours the diagonals.
//!
//! Bias draws walkers onto them, and they ride one to the centre. All cells equally far beside a seam
//! have the same surroundings, so they share their tables, which can then soon be large.

use std::f64::consts::SQRT_2;

use super::blocks::Blocks;
use crate::grow::math::point::Point;
use crate::grow::space::lattice::Cell;
use crate::settings::Settings;
use crate::settings::rules::Walk;

/// Cells nearer to a seam than this share tables.
const NEAR: f64 = 4.0;

/// The cell that stands for them all lies this far out, where the largest block meets no other seam.
const FAR_OUT: i32 = 128;

pub struct Seams {
    has_diagonals: bool,
    /// Whether no force differs along a seam.
    is_even: bool,
    pub blocks: Blocks,
}

impl Seams {
    pub fn new(s: &Settings) -> Option<Self> {
        (s.bias > 0.0 && s.walk.is_lattice()).then(|| Self {
            has_diagonals: s.walk == Walk::Grid8,
            is_even: !s.curls(),
            blocks: Blocks::default(),
        })
    }

    pub fn distance(&self, at: Point) -> f64 {
        let [x, y] = [at.x.abs(), at.y.abs()];
        let to_diagonal = if self.has_diagonals {
            (x - y).abs() / SQRT_2
        } else {
            f64::MAX
        };
        x.min(y).min(to_diagonal)
    }

    /// For a cell at that `distance`: the one that stands for it, and the half side of the largest
    /// block around it that meets no other seam.
    pub fn like(&self, at: Point, distance: f64) -> Option<(Cell, i32)> {
        let cell = at.cell();
        let [x, y] = cell.map(i32::abs);
        let (long, short) = (x.max(y), x.min(y));
        let is_on_axis = f64::from(short) == distance;
        let half = match (is_on_axis, self.has_diagonals) {
            (true, true) => (long - short) / 2,
            (true, false) => long,
            (false, _) => short,
        };
        let moved = |at: i32| at + at.signum() * (FAR_OUT - long);
        let like = cell.map(|at| {
            if is_on_axis && at.abs() < long {
                at
            } else {
                moved(at)
            }
        });
        (self.is_even && distance < NEAR).then_some((like, half - 1))
    }
}
