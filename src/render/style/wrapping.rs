//! The border of `edge=wrap`, which makes a picture a tile.
//!
//! A mark that reaches over the border is drawn whole, and again from the opposite side. Nothing is
//! clipped, so a picture that shows more than the box has a fringe, as it has with any other border.

use crate::settings::Settings;
use crate::settings::rules::{Edge, Launch};
use crate::tree::Bounds;

/// A mark is repeated at most this many boxes away, which only matters in a box smaller than it.
const FARTHEST: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct Wrapping {
    /// The box's width and height.
    pub sides: [f64; 2],
    /// Whether each axis wraps. Walkers from the top have a floor and a ceiling.
    pub axes: [bool; 2],
}

impl Wrapping {
    pub fn of(settings: &Settings) -> Option<Self> {
        (settings.edge == Edge::Wrap).then(|| Self {
            sides: [settings.cols, settings.rows].map(f64::from),
            axes: [true, settings.launch() != Launch::Top],
        })
    }

    /// The box, as a picture frames it.
    pub fn bounds(&self) -> Bounds {
        Bounds {
            min: [-0.5; 2],
            max: self.sides.map(|side| side - 0.5),
        }
    }

    /// The shift, by whole boxes, that brings `point` nearest to `other`.
    #[inline(never)]
    pub fn shift_toward(&self, point: [f64; 2], other: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            let (away, side) = (other[axis] - point[axis], self.sides[axis]);
            match self.axes[axis] && 2.0 * away.abs() > side {
                true => side.copysign(away),
                false => 0.0,
            }
        })
    }

    /// Whether `point`, or any of its repeats, lies in `window`.
    pub fn repeats_in(&self, point: [f64; 2], window: &Bounds) -> bool {
        (0..2).all(|axis| {
            let (past, side) = (point[axis] - window.min[axis], self.sides[axis]);
            past - (past / side).floor() * side < window.max[axis] - window.min[axis]
        })
    }

    /// Gives `draw` each shift, by one box or more, that brings into the box some of a mark which
    /// lies within `reach` of the line between its `ends`.
    #[inline(never)]
    pub fn repeat(&self, [a, b]: [[f64; 2]; 2], reach: f64, draw: &mut dyn FnMut([f64; 2])) {
        let [across, down] = [0, 1].map(|axis| {
            let most = if self.axes[axis] { FARTHEST } else { 0.0 };
            let boxes =
                |at: f64| -((at + 0.5) / self.sides[axis]).floor().clamp(-most, most) as i32;
            boxes(a[axis].max(b[axis]) + reach)..boxes(a[axis].min(b[axis]) - reach) + 1
        });
        for row in down {
            for col in across.clone().filter(|&col| (col, row) != (0, 0)) {
                draw([
                    f64::from(col) * self.sides[0],
                    f64::from(row) * self.sides[1],
                ]);
            }
        }
    }
}
