//! The part of the world in which a photo shows.

use std::ops::Range;

use super::{Placement, frame};
use crate::settings::Settings;
use crate::settings::rules::World;

/// Lengths under this many diameters are rounding errors.
const SLIVER: f64 = 1e-6;

/// Marks are found in blocks of at least this many particles a side, and at most this many across.
const LEAST_BLOCK: f64 = 6.0;
const MOST_BLOCKS: f64 = 512.0;

/// Some of the squares of a grid.
struct Squares {
    /// The top left corner of the first.
    corner: [f64; 2],
    side: f64,
    size: [usize; 2],
    /// Row by row.
    is_set: Vec<bool>,
}

impl Squares {
    /// The columns, or along axis 1 the rows, that lie between two places.
    fn between(&self, axis: usize, places: [f64; 2]) -> Range<usize> {
        let [from, to] = places.map(|at| (at - self.corner[axis]) / self.side);
        (from as usize).min(self.size[axis])..(to.ceil() as usize).min(self.size[axis])
    }

    fn any_between(&self, across: [f64; 2], down: [f64; 2]) -> bool {
        let cols = self.between(0, across);
        let holds_one =
            |row: usize| self.is_set[row * self.size[0]..][cols.clone()].contains(&true);
        self.between(1, down).any(holds_one)
    }
}

/// What lies within all of a rectangle, a disc and some grids of squares.
pub(crate) struct Shown {
    /// From where to where, across and down.
    limits: [[f64; 2]; 2],
    radius: f64,
    grids: Vec<Squares>,
}

impl Shown {
    /// What Fit shows of the finished tree: the world, or its shape. `None` if a photo has no effect.
    pub(crate) fn by_fit(settings: &Settings) -> Option<Self> {
        settings.photo()?;
        let (center, span) = frame(settings);
        let shape = settings.shape().map(|shape| {
            let size = [shape.cols(), shape.rows()];
            Squares {
                corner: [0, 1]
                    .map(|axis| settings.center()[axis] - f64::from(size[axis] / 2) - 0.5),
                side: 1.0,
                size: size.map(|side| side as usize),
                is_set: shape.cells().iter().map(|&cell| cell != 0).collect(),
            }
        });
        Some(Self {
            limits: [0, 1].map(|axis| [-0.5, 0.5].map(|half| center[axis] + half * span[axis])),
            radius: match settings.world {
                World::Disc => settings.radius,
                World::Box | World::Open => f64::INFINITY,
            },
            grids: Vec::from_iter(shape),
        })
    }

    /// Leaves only what lies in the rectangle with this `center` and these sides.
    pub(crate) fn keep_within(&mut self, center: [f64; 2], span: [f64; 2]) {
        for (axis, [from, to]) in self.limits.iter_mut().enumerate() {
            *from = from.max(center[axis] - span[axis] / 2.0);
            *to = to.min(center[axis] + span[axis] / 2.0);
        }
    }

    pub(crate) fn keep_nothing(&mut self) {
        self.limits = [[0.0; 2]; 2];
    }

    /// Leaves only the surroundings of these `marks`. The gaps between a tree's limbs are part of its picture.
    pub(crate) fn keep_near(&mut self, settings: &Settings, marks: impl Iterator<Item = [f64; 2]>) {
        let (center, span) = frame(settings);
        let gap = if settings.fills() {
            settings.fill.reach()
        } else {
            0.0
        };
        let side = (LEAST_BLOCK * settings.spacing.max(1.0))
            .max(gap)
            .max(span[0].max(span[1]) / MOST_BLOCKS);
        let size = span.map(|length| (length / side).ceil() as usize);
        let mut blocks = Squares {
            corner: [0, 1].map(|axis| center[axis] - span[axis] / 2.0),
            side,
            size,
            is_set: vec![false; size[0] * size[1]],
        };
        for mark in marks {
            let [cols, rows] =
                [0, 1].map(|axis| blocks.between(axis, [mark[axis] - side, mark[axis] + side]));
            for row in rows {
                blocks.is_set[row * size[0]..][cols.clone()].fill(true);
            }
        }
        if blocks.is_set.contains(&false) {
            self.grids.push(blocks);
        }
    }

    /// For each sample of a picture of this `size` that is placed so, whether any of it shows.
    pub(crate) fn mask(&self, size: [usize; 2], placement: Placement) -> Vec<bool> {
        let [columns, rows] =
            [0, 1].map(|axis| Vec::from_iter(self.extents(axis, size[axis], placement)));
        let samples = rows
            .iter()
            .flat_map(|down| columns.iter().map(move |across| across.zip(*down)));
        samples
            .map(|sample| sample.is_some_and(|(across, down)| self.meets(across, down)))
            .collect()
    }

    /// From where to where each of so many columns or rows lies, as far as it is within the limits.
    fn extents(
        &self,
        axis: usize,
        count: usize,
        placement: Placement,
    ) -> impl Iterator<Item = Option<[f64; 2]>> {
        let [least, most] = self.limits[axis];
        (0..count).map(move |nth| {
            let edge =
                |side: f64| placement.origin[axis] + (nth as f64 + side) / placement.per_diameter;
            let (from, to) = (edge(-0.5).max(least) + SLIVER, edge(0.5).min(most) - SLIVER);
            (from < to).then_some([from, to])
        })
    }

    fn meets(&self, across: [f64; 2], down: [f64; 2]) -> bool {
        let [x, y] = [across, down].map(|[from, to]| 0.0_f64.clamp(from, to));
        x * x + y * y <= self.radius * self.radius
            && self.grids.iter().all(|grid| grid.any_between(across, down))
    }
}
