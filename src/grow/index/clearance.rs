//! A pyramid of grids that hold lower bounds on the distance to the tree.
//!
//! One byte, at a level to suit the walker's last jump, tells both how far it may jump and which
//! level to read next. A bound that is too low costs time, never accuracy.

use std::collections::TryReserveError;

use super::grid::Grid;
use super::stamp::{Metric, OCCUPIED, PARTS, Stamp};
use crate::grow::point::ONE;
use crate::tree::{FRACTION_BITS, Fixed};

pub(in crate::grow) fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}

/// The level for walkers so near the tree that they must look at single particles.
pub(in crate::grow) const NEAR: u8 = 0;
/// The finest level of distances.
const FINEST: u8 = 1;
/// The coarsest level.
pub(in crate::grow) const TOP: u8 = LEVELS as u8 - 1;
const LEVELS: usize = 8;

/// On the finest level, a particle is placed within its cell to one part in this many.
const SUBCELLS: i32 = 4;

struct Level {
    grid: Grid<u8>,
    /// From a fixed-point coordinate to this level's cell.
    shift: u32,
    /// For each reading, the level to read after the jump.
    next: [u8; 256],
    /// For each reading, the radius in fixed point.
    radius: [i32; 256],
    stamps: Vec<Stamp>,
}

pub(in crate::grow) struct Clearance {
    levels: [Level; LEVELS],
}

impl Clearance {
    pub(in crate::grow) fn new(metric: Metric) -> Self {
        let mut SHAPES: [(u32, usize); LEVELS] = [
            (2, 0),
            (0, 8),
            (1, 16),
            (3, 16),
            (5, 16),
            (7, 16),
            (9, 16),
            (11, 24),
        ];
        for l in 1..LEVELS {
            SHAPES[l] = (
                knob(&format!("S{l}"), SHAPES[l].0 as f64) as u32,
                knob(&format!("R{l}"), SHAPES[l].1 as f64) as usize,
            );
        }
        let (near, ahead) = (knob("NEAR", 1.0), knob("AHEAD", 1.3));
        let levels = std::array::from_fn(|level| {
            let (bits, range) = SHAPES[level];
            let width = f64::from(1 << bits);
            let blank = Stamp::reading(metric, width, [range as f64, 0.0]);
            let parts = if level == usize::from(FINEST) && matches!(metric, Metric::Circle) {
                SUBCELLS
            } else {
                1
            };
            let interval =
                |part: i32| [part, part + 1].map(|end| f64::from(end) / f64::from(parts));
            let stamp = |at: i32| {
                Stamp::new(
                    metric,
                    width,
                    range,
                    [interval(at % parts), interval(at / parts)],
                )
            };
            let radius =
                |reading: usize| reading.saturating_sub(1) as f64 * width / f64::from(PARTS);
            let next = |reading: usize| {
                let reach = |level: u8| {
                    (SHAPES[usize::from(level)].1 << SHAPES[usize::from(level)].0) as f64
                };
                if reading >= usize::from(blank) {
                    return (level as u8 + 1).min(TOP);
                }
                if level as u8 == FINEST && radius(reading) < near {
                    return NEAR;
                }
                let likely = (radius(reading)
                    + 1.0
                    + if level as u8 == FINEST {
                        0.7
                    } else {
                        1.2 * width
                    })
                    * ahead;
                let next = (FINEST..TOP)
                    .find(|&level| reach(level) >= likely)
                    .unwrap_or(TOP);
                if reading <= 1 {
                    next.min((level as u8).saturating_sub(1))
                } else {
                    next
                }
            };
            Level {
                grid: Grid::new(blank),
                shift: FRACTION_BITS + bits,
                next: std::array::from_fn(next),
                radius: std::array::from_fn(|reading| (radius(reading) * f64::from(ONE)) as i32),
                stamps: (0..parts * parts).map(stamp).collect(),
            }
        });
        Clearance { levels }
    }

    /// Makes room for a tree of this many particles if it can.
    pub(in crate::grow) fn expect(&mut self, particles: usize) {
        self.levels[1].grid.expect(particles / 14);
        self.levels[2].grid.expect(particles / 36);
    }

    #[inline(always)]
    pub(in crate::grow) fn read(&self, level: u8, at: Fixed) -> u8 {
        let level = &self.levels[usize::from(level) % LEVELS];
        level
            .grid
            .get(at.map(|coordinate| coordinate >> level.shift))
    }

    /// The finest level that sees as far as `distance`, in units.
    pub(in crate::grow) fn level_for(&self, distance: f64) -> u8 {
        (FINEST..TOP)
            .find(|&l| {
                let l = &self.levels[usize::from(l)];
                f64::from(l.radius[usize::from(l.grid.get([1 << 30; 2]))])
                    >= distance * f64::from(ONE)
            })
            .unwrap_or(TOP)
    }

    /// What a reading means: how far to jump, in fixed point, and the level to read next.
    #[inline(always)]
    pub(in crate::grow) fn advice(&self, level: u8, reading: u8) -> (i32, u8) {
        let level = &self.levels[usize::from(level) % LEVELS];
        (
            level.radius[usize::from(reading)],
            level.next[usize::from(reading)],
        )
    }

    /// A lower bound on the clearance at `at`, in fixed point, starting from the level in `hint`
    /// and leaving there the one for next time.
    #[inline(always)]
    pub(in crate::grow) fn around(&self, at: Fixed, hint: &mut u8) -> i32 {
        loop {
            let level = (*hint).max(FINEST);
            let radius;
            (radius, *hint) = self.advice(level, self.read(level, at));
            if radius > 0 || level == FINEST {
                return radius;
            }
        }
    }

    #[inline]
    pub(in crate::grow) fn add(&mut self, at: Fixed) -> Result<(), TryReserveError> {
        let [_, finest, coarser @ ..] = &mut self.levels;
        let [x, y] = at.map(|coordinate| (coordinate & (ONE - 1)) / (ONE / SUBCELLS));
        let stamp = &finest.stamps[(y * SUBCELLS + x) as usize];
        stamp.press(
            &mut finest.grid,
            at.map(|coordinate| coordinate >> FRACTION_BITS),
        )?;
        for level in coarser {
            let cell = at.map(|coordinate| coordinate >> level.shift);
            if level.grid.get(cell) == OCCUPIED {
                break;
            }
            level.stamps[0].press(&mut level.grid, cell)?;
        }
        Ok(())
    }

    /// Changes the reading at level [`NEAR`] wherever a search for neighbours would find `at`.
    #[inline]
    pub(in crate::grow) fn count_arrival(&mut self, at: Fixed) -> Result<(), TryReserveError> {
        for window in super::neighbours::windows_with(at) {
            let count = self.levels[usize::from(NEAR)].grid.get_mut(window)?;
            *count = count.wrapping_add(1);
        }
        Ok(())
    }
}
