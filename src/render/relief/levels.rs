//! The grids that a land is made on. Cells of level 0 are about a bond apart, and each level up
//! doubles that.

use crate::render::style::wrapping::Wrapping;
use crate::settings::Settings;
use crate::settings::rules::World;

/// Nothing finer than this is added, however close the view.
const LOWEST: i32 = -10;

/// A box's shorter side has this many cells at its top level, and its longer at most this many.
const TOP_CELLS: [f64; 2] = [16.0, 256.0];

/// The top level of any other world, which no branch is long enough to reach.
const HIGHEST: i32 = 15;

#[derive(Clone, Copy)]
pub struct Levels {
    pub top: i32,
    /// At level 0, in diameters. A box's are stretched so that it has a whole number of cells.
    pitch: [f64; 2],
    /// The cells after which the top level repeats: a multiple of 4, or 0 if it does not.
    periods: [i64; 2],
}

impl Levels {
    pub fn of(settings: &Settings) -> Self {
        let bond = settings.grain() * (1.0 - settings.overlap);
        if settings.world != World::Box {
            return Self {
                top: HIGHEST,
                pitch: [bond; 2],
                periods: [0; 2],
            };
        }
        let sides @ [cols, rows] = [settings.cols, settings.rows].map(f64::from);
        let widest = (cols.min(rows) / TOP_CELLS[0]).max(cols.max(rows) / TOP_CELLS[1]);
        let cells = sides.map(|side| 4.0 * libm::floor(side / widest / 4.0 + 0.5).max(1.0));
        let top = libm::ilogb(widest / bond * std::f64::consts::SQRT_2).clamp(LOWEST, HIGHEST);
        let wraps = wraps(settings);
        Self {
            top,
            pitch: [0, 1].map(|axis| libm::ldexp(sides[axis] / cells[axis], -top)),
            periods: [0, 1].map(|axis| cells[axis] as i64 * i64::from(wraps[axis])),
        }
    }

    /// How far apart a level's cells are, across and down.
    pub fn pitch(&self, level: i32) -> [f64; 2] {
        self.pitch.map(|pitch| libm::ldexp(pitch, level))
    }

    /// The same as one number, by which the level's heights are scaled.
    pub fn unit(&self, level: i32) -> f32 {
        let [across, down] = self.pitch(level);
        across.max(down) as f32
    }

    /// The highest level whose cells are at most `step` apart, or else the lowest.
    pub fn within(&self, step: f64) -> i32 {
        libm::ilogb(step / f64::from(self.unit(0))).clamp(LOWEST, 60)
    }

    /// The cells after which a level repeats, or 0. Levels above the top are flat, and need none.
    pub fn periods(&self, level: i32) -> [i64; 2] {
        self.periods.map(|cells| {
            if level > self.top {
                0
            } else {
                cells << (self.top - level)
            }
        })
    }
}

/// Whether the world repeats across, and down.
pub fn wraps(settings: &Settings) -> [bool; 2] {
    Wrapping::of(settings).map_or([false; 2], |wrapping| wrapping.axes)
}

/// The first cell of a repeating row that is the same as `cell`.
#[inline]
pub fn folded(cell: i64, period: i64) -> i64 {
    match period {
        0 => cell,
        _ => cell.rem_euclid(period),
    }
}
