//! A pyramid of grids that hold lower bounds on the distance to the tree.
//!
//! One byte, at a level to suit the walker's last jump, tells both how far it may jump and which
//! level to read next. A bound that is too low costs time, never accuracy.

use std::collections::TryReserveError;

use super::grid::{ByteGrid, ROWS_IN_LINE};
use super::stamp::{ALL_SIDES, Metric, OCCUPIED, PARTS, Stamp};
use crate::grow::math::point::ONE;
use crate::tree::{FRACTION_BITS, Fixed};

/// The level for walkers so near the tree that they must look at single particles. It holds no
/// distances, but counts the particles in each window of `Neighbours`.
pub const NEAR: u8 = 0;
const FINEST: u8 = 1;
/// The coarsest level.
const TOP: u8 = LEVELS as u8 - 1;
const LEVELS: usize = 8;

/// Each level's cell width as a power of two, and how many cells far it sees. Wide ranges make
/// jumps longer and particles dearer to add; coarse levels seldom change, so can afford them.
const SHAPES: [(u32, usize); LEVELS] = [
    (2, 0),
    (0, 8),
    (1, 16),
    (2, 24),
    (4, 24),
    (6, 24),
    (8, 24),
    (10, 24),
];

/// On the finest level, a disc is placed within its cell to one part in this many.
const SUBCELLS: i32 = 4;

/// After a jump shorter than this, in units, a walker looks at single particles.
const NEAR_RADIUS: f64 = 0.75;

/// A byte of the pyramid, and where it came from.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub(super) address: u32,
    pub level: u8,
    pub value: u8,
}

impl Reading {
    /// A reading yet to be taken.
    pub fn of_level(level: u8) -> Self {
        Reading::at(0, level)
    }

    /// Completes one that has been located.
    #[inline(always)]
    pub fn taken((located, &value): (Self, &u8)) -> Self {
        Reading { value, ..located }
    }

    #[inline(always)]
    pub(super) fn at(address: u32, level: u8) -> Self {
        Reading {
            address,
            level,
            value: 0,
        }
    }
}

struct Level {
    grid: ByteGrid,
    /// From a fixed-point coordinate to this level's cell.
    shift: u32,
    /// For each value, the jump's radius in fixed point, and the level to read after it.
    radius: [i32; 256],
    next: [u8; 256],
    /// One for each place in a cell that is told apart.
    stamps: Vec<Stamp>,
}

impl Level {
    fn new(level: u8, metric: Metric) -> Self {
        let (bits, range) = SHAPES[usize::from(level)];
        let width = f64::from(1 << bits);
        let blank = Stamp::reading(metric, width, [range as f64, 0.0]);
        let radius = |value: usize| value.saturating_sub(1) as f64 * width / f64::from(PARTS);
        let next = |value: usize| match radius(value) {
            _ if value >= usize::from(blank) => TOP.min(level + 1),
            radius if level == FINEST && radius < NEAR_RADIUS => NEAR,
            0.0 => level.saturating_sub(1),
            // A jump is as likely to lead away as nearer, so the distance stays about what it was.
            radius => Clearance::level_for(radius + 1.0 + width),
        };
        let parts = if level == FINEST && matches!(metric, Metric::Circle) {
            SUBCELLS
        } else {
            1
        };
        let interval = |part: i32| [part, part + 1].map(|end| f64::from(end) / f64::from(parts));
        let stamp =
            |at: i32| Stamp::new(metric, width, range, [at % parts, at / parts].map(interval));
        Level {
            grid: ByteGrid::new(blank),
            shift: FRACTION_BITS + bits,
            radius: std::array::from_fn(|value| (radius(value) * f64::from(ONE)) as i32),
            next: std::array::from_fn(next),
            stamps: (0..parts * parts).map(stamp).collect(),
        }
    }

    #[inline(always)]
    fn cell(&self, at: Fixed) -> [i32; 2] {
        at.map(|coordinate| coordinate >> self.shift)
    }
}

pub struct Clearance {
    levels: [Level; LEVELS],
}

impl Clearance {
    pub fn new(metric: Metric) -> Self {
        Clearance {
            levels: std::array::from_fn(|level| Level::new(level as u8, metric)),
        }
    }

    /// The finest level that sees as far as `distance`, in units.
    pub fn level_for(distance: f64) -> u8 {
        let sees = |level: &u8| {
            let (bits, range) = SHAPES[usize::from(*level)];
            (range << bits) as f64 >= distance
        };
        (FINEST..TOP).find(sees).unwrap_or(TOP)
    }

    #[inline(always)]
    fn level(&self, level: u8) -> &Level {
        &self.levels[usize::from(level) % LEVELS]
    }

    #[inline(always)]
    pub fn read(&self, level: u8, at: Fixed) -> Reading {
        Reading::taken(self.locate(level, at))
    }

    /// The first half of [`Self::read`]: a reading without its value, and the byte that holds that.
    #[inline(always)]
    pub fn locate(&self, level: u8, at: Fixed) -> (Reading, &u8) {
        let grid = &self.level(level).grid;
        let address = grid.address(self.level(level).cell(at));
        (Reading::at(address, level), grid.at(address))
    }

    /// Whether reading at `at` again would give the same.
    #[inline(always)]
    pub fn still_reads(&self, reading: Reading, at: Fixed) -> bool {
        if ByteGrid::is_shared(reading.address) {
            return self.read(reading.level, at).value == reading.value;
        }
        *self.level(reading.level).grid.at(reading.address) == reading.value
    }

    /// What a reading means: how far to jump, in fixed point, and the level to read next.
    #[inline(always)]
    pub fn advice(&self, reading: Reading) -> (i32, u8) {
        let (level, value) = (self.level(reading.level), usize::from(reading.value));
        (level.radius[value], level.next[value])
    }

    /// A lower bound on the clearance at `at`, in fixed point, starting from the level in `hint`
    /// and leaving there the one for next time.
    #[inline(always)]
    pub fn around(&self, at: Fixed, hint: &mut u8) -> i32 {
        loop {
            let level = (*hint).max(FINEST);
            let radius;
            (radius, *hint) = self.advice(self.read(level, at));
            if radius > 0 || level == FINEST {
                return radius;
            }
        }
    }

    /// Asks for the cells that adding a particle `at` a place is sure to need. Asking for coarser
    /// stamps too gains nothing.
    #[inline(always)]
    pub fn warm(&self, at: Fixed) {
        let [near, finest, second, third, ..] = &self.levels;
        let ([x, y], range) = (finest.cell(at), SHAPES[usize::from(FINEST)].1 as i32);
        for right in [-range, range] {
            for down in (-range..=range).step_by(ROWS_IN_LINE) {
                finest.grid.warm([x + right, y + down]);
            }
        }
        for level in [near, second, third] {
            level.grid.warm(level.cell(at));
        }
    }

    #[inline]
    pub fn add(&mut self, at: Fixed) -> Result<(), TryReserveError> {
        let [_, finest, coarser @ ..] = &mut self.levels;
        // Lattice points lie in the first subcell, whose stamp is the only one that they have.
        let [x, y] = at.map(|coordinate| (coordinate & (ONE - 1)) / (ONE / SUBCELLS));
        let cell = finest.cell(at);
        finest.stamps[(y * SUBCELLS + x) as usize].press(&mut finest.grid, cell, [ALL_SIDES; 2])?;
        for level in coarser {
            let cell = level.cell(at);
            if level.grid.get(cell) == OCCUPIED {
                break;
            }
            let is_free =
                |right, down| level.grid.get([cell[0] + right, cell[1] + down]) != OCCUPIED;
            let sides = [
                [is_free(-1, 0), is_free(1, 0)],
                [is_free(0, -1), is_free(0, 1)],
            ];
            level.stamps[0].press(&mut level.grid, cell, sides)?;
        }
        Ok(())
    }

    /// Changes the reading at level [`NEAR`] wherever a search for neighbours would find `at`.
    #[inline]
    pub fn count_arrival(&mut self, at: Fixed) -> Result<(), TryReserveError> {
        for window in super::neighbours::windows_with(at) {
            let count = self.levels[usize::from(NEAR)].grid.get_mut(window)?;
            *count = count.wrapping_add(1);
        }
        Ok(())
    }
}
