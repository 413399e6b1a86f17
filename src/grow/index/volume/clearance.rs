//! A pyramid of grids that hold, for the centre of each cell, a lower bound on the distance to a
//! solid tree.
//!
//! It serves as the flat one does. But its bytes are squared distances, which add up along the
//! axes, so that a particle's stamp is made of three short lists and not stored as a cube.

use std::collections::TryReserveError;
use std::hint::select_unpredictable;

use wide::{i32x4, u8x16};

use super::neighbours::windows_with;
use super::voxels::{Cell, SIDE, Voxels, place};
use crate::grow::index::Reading;
use crate::grow::index::stamp::span;
use crate::grow::math::ball::Ball;
use crate::grow::math::point::ONE;
use crate::tree::{FRACTION_BITS, Fixed3};

const FINEST: u8 = 1;
const TOP: u8 = LEVELS as u8 - 1;
const LEVELS: usize = 8;

/// Each level's cell width as a power of two, and how many cells a stamp reaches each way.
const SHAPES: [(u32, i32); LEVELS] = [
    (2, 1),
    (1, 4),
    (2, 7),
    (3, 12),
    (5, 15),
    (7, 15),
    (9, 15),
    (11, 15),
];

/// The reading of a cell that holds a particle. Any other is 1 more than its squared distance.
const OCCUPIED: u8 = 0;

/// A walker with less room than this, in squared cells, reads a finer level next.
const LEAST_ROOM: f32 = 0.25;

struct Level {
    grid: Voxels<u8, 16>,
    /// From a fixed-point coordinate to this level's cell.
    shift: u32,
    range: i32,
    /// Squared distances are stored in these parts of a squared cell.
    parts: i32,
    /// For each value, the clear radius in fixed point, and the level to read after a jump.
    radius: [f32; 256],
    next: [u8; 256],
    /// [`LEAST_ROOM`] in fixed point.
    least_room: f32,
}

impl Level {
    fn new(level: u8) -> Self {
        let (bits, range) = SHAPES[usize::from(level)];
        let (width, sight) = (f64::from(1 << bits), f64::from(range) + 0.5);
        let parts = (254.0 / (sight * sight)) as i32;
        let blank = (f64::from(parts) * sight * sight) as u8 + 1;
        let radius = |value: usize| {
            let cells = (value.saturating_sub(1) as f64 / f64::from(parts)).sqrt();
            // A jump is worked out in single precision.
            (cells * width * (1.0 - 1e-6) - 1.0).max(0.0)
        };
        let next = |value: usize| match radius(value) {
            _ if value >= usize::from(blank) => TOP.min(level + 1),
            radius => Clearance::level_for(radius + 1.0),
        };
        let fixed = |units: f64| (units * f64::from(ONE)) as f32;
        Level {
            grid: Voxels::new(blank),
            shift: FRACTION_BITS + bits,
            range,
            parts,
            radius: std::array::from_fn(|value| fixed(radius(value))),
            next: std::array::from_fn(next),
            least_room: LEAST_ROOM * fixed(width) * fixed(width),
        }
    }

    #[inline(always)]
    fn cell(&self, at: Fixed3) -> Cell {
        at.map(|coordinate| coordinate >> self.shift)
    }

    /// Lowers the readings around a particle at `at`: by its very place if `is_exact`, and else as
    /// if it filled its cell.
    fn press(&mut self, at: Fixed3, is_exact: bool) -> Result<(), TryReserveError> {
        // Cells are measured in 2⁸ steps.
        const STEP_BITS: u32 = 8;
        const CELL: i32 = 1 << STEP_BITS;
        let cell = self.cell(at);
        let first = cell.map(|at| at - self.range);
        let len = 2 * self.range as usize + 1;
        // Each list has a brick's side to spare at either end, so any row can be cut from it.
        let mut squares = [[u8::MAX; 4 * SIDE]; 3];
        for (squares, at) in squares.iter_mut().zip(at) {
            let step = (at >> (self.shift - STEP_BITS)) & (CELL - 1);
            let (low, high) = if is_exact {
                (step, step + 1)
            } else {
                (0, CELL)
            };
            for (square, nth) in squares[SIDE..][..len].iter_mut().zip(-self.range..) {
                let center = nth * CELL + CELL / 2;
                let gap = (center - high).max(low - center).max(0);
                *square = ((gap * gap * self.parts) >> (2 * STEP_BITS)) as u8;
            }
        }
        // The cells of each brick that the stamp reaches along an axis, counted from the first.
        let spans = [0, 1, 2].map(|axis| {
            let is_free = |step: i32| {
                let mut beside = cell;
                beside[axis] += step;
                is_exact || self.grid.get(beside) != OCCUPIED
            };
            span(self.range, [is_free(-1), is_free(1)])
        });
        let runs = |axis: usize| {
            let ([low, high], skipped) = (spans[axis], first[axis] as usize % SIDE);
            ((skipped + low) / SIDE..(skipped + high) / SIDE + 1).map(move |nth| {
                (nth * SIDE).saturating_sub(skipped).max(low)
                    ..(high + 1).min((nth + 1) * SIDE - skipped)
            })
        };
        for layers in runs(2) {
            for rows in runs(1) {
                for columns in runs(0) {
                    let starts = [columns.start, rows.start, layers.start];
                    let corner = [0, 1, 2].map(|axis| first[axis] + starts[axis] as i32);
                    let from = SIDE + columns.start - corner[0] as usize % SIDE;
                    let along_x: u8x16 = bytemuck::pod_read_unaligned(&squares[0][from..][..SIDE]);
                    let brick = self.grid.brick_mut(corner)?.as_chunks_mut::<SIDE>().0;
                    let tops = (place(corner) / SIDE..).step_by(SIDE);
                    for (top, &of_z) in tops.zip(&squares[2][SIDE..][layers.clone()]) {
                        let along_x = along_x.saturating_add(u8x16::splat(of_z + 1));
                        let of_y = &squares[1][SIDE..][rows.clone()];
                        for (cells, &of_y) in brick[top..].iter_mut().zip(of_y) {
                            let stamp = along_x.saturating_add(u8x16::splat(of_y));
                            *cells = u8x16::from_array(*cells).min(stamp).to_array();
                        }
                    }
                }
            }
        }
        *self.grid.get_mut(cell)? = OCCUPIED;
        Ok(())
    }
}

pub struct Clearance {
    levels: Box<[Level; LEVELS]>,
}

impl Clearance {
    pub fn new() -> Self {
        Clearance {
            levels: Box::new(std::array::from_fn(|level| Level::new(level as u8))),
        }
    }

    /// The finest level that sees as far as `distance`, in units.
    pub fn level_for(distance: f64) -> u8 {
        let sees = |level: &u8| {
            let (bits, range) = SHAPES[usize::from(*level)];
            f64::from(range << bits) >= distance
        };
        (FINEST..TOP).find(sees).unwrap_or(TOP)
    }

    #[inline(always)]
    fn level(&self, level: u8) -> &Level {
        &self.levels[usize::from(level) % LEVELS]
    }

    /// A reading without its value, and the byte that holds that.
    #[inline(always)]
    pub fn locate(&self, level: u8, at: Fixed3) -> (Reading, &u8) {
        let grid = &self.level(level).grid;
        let address = grid.address(self.level(level).cell(at));
        (Reading::at(address, level), grid.at(address))
    }

    /// Whether reading at `at` again would give the same.
    #[inline(always)]
    pub fn still_reads(&self, reading: Reading, at: Fixed3) -> bool {
        let level = self.level(reading.level);
        if level.grid.is_shared(reading.address) {
            return level.grid.get(level.cell(at)) == reading.value;
        }
        *level.grid.at(reading.address) == reading.value
    }

    /// What a reading taken `at` a place means: a ball that is clear, in fixed point, and the level
    /// to read next.
    #[inline(always)]
    pub fn advice(&self, reading: Reading, [x, y, z]: Fixed3) -> (Ball, u8) {
        let (level, value) = (self.level(reading.level), usize::from(reading.value));
        let half = 1 << (level.shift - 1);
        let in_cell = i32x4::from([x, y, z, half]) & i32x4::splat(2 * half - 1);
        let ball = Ball {
            radius: level.radius[value],
            offset: (in_cell - i32x4::splat(half)).round_float(),
        };
        let is_cramped = ball.room() < level.least_room;
        let next = select_unpredictable(is_cramped, reading.level - 1, level.next[value]);
        (ball, next)
    }

    /// Asks for most of the cells that adding a particle `at` a place is sure to need.
    #[inline(always)]
    pub fn warm(&self, at: Fixed3) {
        let [near, finest, second, ..] = &*self.levels;
        let ([x, y, z], range) = (finest.cell(at), finest.range);
        for deep in -range..=range {
            // Four rows share a cache line.
            for down in (-range..=range).step_by(4) {
                finest.grid.warm([x, y + down, z + deep]);
            }
        }
        for level in [near, second] {
            level.grid.warm(level.cell(at));
        }
    }

    /// Also changes the reading at level 0 wherever a search for neighbours would find `at`.
    pub fn add(&mut self, at: Fixed3) -> Result<(), TryReserveError> {
        let [near, finest, coarser @ ..] = &mut *self.levels;
        for window in windows_with(at) {
            let count = near.grid.get_mut(window)?;
            *count = count.wrapping_add(1);
        }
        finest.press(at, true)?;
        for level in coarser {
            if level.grid.get(level.cell(at)) == OCCUPIED {
                break;
            }
            level.press(at, false)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grow::math::random::{COMPASS, draw_at};
    use crate::grow::math::sphere::Draw;
    use crate::grow::math::vector::Vector;

    #[test]
    fn every_level_gives_a_bound_that_is_safe_and_close() {
        let scattered = |stream: u64, nth: u64| {
            let draw = Draw(draw_at(stream, nth));
            (draw.direction(&COMPASS) * 300_f64.powf(draw.chance())).fixed()
        };
        let particles: Vec<Fixed3> = (0..300).map(|nth| scattered(1, nth)).collect();
        let mut clearance = Clearance::new();
        for &at in &particles {
            clearance.add(at).unwrap();
        }
        let distance = |at: Fixed3| {
            let to = |&other: &Fixed3| (Vector::of_fixed(at) - Vector::of_fixed(other)).length();
            particles.iter().map(to).fold(f64::MAX, f64::min)
        };
        for at in (0..3000).map(|nth| scattered(2, nth)) {
            for level in FINEST..=TOP {
                let (bits, range) = SHAPES[usize::from(level)];
                let reading = Reading::taken(clearance.locate(level, at));
                let (ball, _) = clearance.advice(reading, at);
                let center = [0, 1, 2].map(|axis| at[axis] - ball.offset.to_array()[axis] as i32);
                let (distance, radius) = (distance(center), f64::from(ball.radius / ONE as f32));
                assert!(radius <= (distance - 1.0).max(0.0) + 1e-4);
                let least = (distance - f64::from(3 << bits)).min(f64::from(range << bits));
                assert!(radius >= least - 1.001, "{level}");
            }
        }
    }
}
