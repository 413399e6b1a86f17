//! Where particles may lie, and where one ends the run.

use super::mask::{Mask, centered_corners};
use super::span::{Span, within};
use crate::grow::math::point::Point;
use crate::settings::rules::{Edge, Launch, Root, World};
use crate::settings::{Drawing, Settings};

/// How far from the centre a tree can grow, in units. Walkers go up to eight times as far, which
/// fixed point just holds. A hundred million particles reach about 41,000.
pub const MAX_EXTENT: f64 = 56_000.0;

/// Allows for positions being rounded to fixed point, in units.
const SLACK: f64 = 1e-3;

enum Outline {
    Open,
    /// The least and greatest centres on each axis.
    Box([[f64; 2]; 2]),
    Disc(f64),
}

pub struct Domain {
    outline: Outline,
    shape: Option<Mask>,
    /// The first and the last cell of the box, or of the square around the disc.
    corners: [[i32; 2]; 2],
    launch: Launch,
    is_sticky: bool,
    /// A particle this near the rim, in units, ends the run. `None` if none does.
    rim: Option<f64>,
    /// One diameter, in units.
    diameter: f64,
}

impl Domain {
    pub fn new(s: &Settings, unit: f64) -> Self {
        let (margin, spacing) = (
            if s.walk.is_lattice() { 0.5 } else { 0.0 },
            s.spacing / unit,
        );
        let centres = |Span {
                           ends: [low, high], ..
                       }| [low + margin, high - margin];
        let is_sticky = s.edge == Edge::Stick;
        let (outline, rim) = match s.world {
            World::Open => (Outline::Open, Some(0.0)),
            World::Disc => (
                Outline::Disc(s.radius / unit),
                (!grows_inward(s)).then_some(spacing),
            ),
            World::Box => {
                let blocks_launches =
                    s.launch() == Launch::Top || s.launch() != Launch::Anywhere && !is_sticky;
                let rim = if s.walk.is_lattice() { 0.0 } else { spacing };
                (
                    Outline::Box(Span::both(s, unit).map(centres)),
                    blocks_launches.then_some(rim),
                )
            }
        };
        let corners = match s.world {
            World::Box => centered_corners([s.cols, s.rows]),
            _ => [-1, 1].map(|side| [side * (s.radius + 0.5) as i32; 2]),
        };
        Domain {
            outline,
            shape: s.shape().map(|shape| Mask::new(shape, Drawing::ROOT)),
            corners,
            launch: s.launch(),
            is_sticky,
            rim: rim.filter(|_| !s.fills()),
            diameter: 1.0 / unit,
        }
    }

    /// How far inside `at` lies.
    fn depth(&self, at: Point) -> f64 {
        match self.outline {
            Outline::Open => MAX_EXTENT - at.length(),
            Outline::Box([across, down]) => within(across, at.x).min(within(down, at.y)),
            Outline::Disc(radius) => radius - at.length(),
        }
    }

    /// Whether a particle may lie at `at`.
    pub fn holds(&self, at: Point) -> bool {
        // A round rim's cells stand out of it a little.
        let allowance = if matches!(self.outline, Outline::Box(_)) {
            SLACK
        } else {
            self.diameter
        };
        self.depth(at) >= -allowance && self.is_in_shape(at)
    }

    /// Whether `at` lies in the world and in the shape, with no allowance for a round rim.
    pub fn contains(&self, at: Point) -> bool {
        self.depth(at) >= -SLACK && self.is_in_shape(at)
    }

    fn is_in_shape(&self, at: Point) -> bool {
        self.shape.as_ref().is_none_or(|shape| {
            // The last half diameter of a box that wraps belongs to its first cell.
            let (cell, [first, last]) = ((at / self.diameter).cell(), self.corners);
            shape.covers([0, 1].map(|axis| match cell[axis] > last[axis] {
                true => first[axis],
                false => cell[axis],
            }))
        })
    }

    /// The first and the last cell of a rectangle around all that it contains, from the centre.
    pub fn corners(&self) -> [[i32; 2]; 2] {
        self.shape.as_ref().map_or(self.corners, Mask::corners)
    }

    /// Whether a particle at `at` lies against a border that walkers stick to.
    pub fn is_on_sticky_border(&self, at: Point) -> bool {
        self.is_sticky && self.depth(at) < SLACK
    }

    /// Whether a particle at `at` has reached where walkers start, or where the world ends.
    pub fn is_at_rim(&self, at: Point) -> bool {
        self.rim.is_some_and(|rim| match self.outline {
            Outline::Box([_, [top, _]]) if self.launch == Launch::Top => at.y - top <= rim,
            _ => self.depth(at) <= rim,
        })
    }
}

/// Whether a disc's ring of roots lines its rim, with the walkers inside.
pub fn grows_inward(s: &Settings) -> bool {
    s.world == World::Disc && s.root == Root::Ring && s.launch() == Launch::Anywhere
}
