//! Where the sleepers of `fill` lie, and which of them are still asleep.
//!
//! Whether a cell holds a sleeper, and where, follows from the seed and the cell alone. So one that
//! sleeps is a single bit, and the bits of 8 × 8 cells make a block. A new particle passes over the
//! blocks within its reach, nearly all of which earlier ones have emptied; a search of single cells
//! would cost more than its whole walk.

use std::collections::TryReserveError;

use crate::breaks::Breaks;
use crate::grow::math::point::Point;
use crate::grow::math::random::draw_at;
use crate::grow::space::Environment;
use crate::settings::Settings;

/// Sets the sleepers' draws apart from the walkers'.
const STREAM: u64 = 0x0073_6c65_6570;

/// A block's side, in cells.
const SIDE: i32 = 8;

/// A block that the tree has not come near. No real one is so full.
const UNDRAWN: u64 = u64::MAX;

/// Each has a bit for each cell, row by row.
#[derive(Clone, Copy)]
struct Block {
    asleep: u64,
    /// Those that were used up by losing their walkers.
    lost: u64,
}

/// Is shown a sleeper's cell, and returns whether to wake it.
type Visitor<'a> = dyn FnMut([i32; 2]) -> bool + 'a;

pub struct Sleepers {
    stream: u64,
    /// A cell holds one if half of its draw is less than this.
    threshold: u32,
    /// Diameters to one unit.
    unit: f64,
    /// The first and the last cell that may hold one.
    corners: [[i32; 2]; 2],
    /// Row by row from the first cell.
    blocks: Vec<Block>,
    blocks_across: usize,
    are_lost_restored: bool,
}

impl Sleepers {
    pub async fn new(
        s: &Settings,
        env: &Environment,
        breaks: &mut Breaks,
    ) -> Result<Self, TryReserveError> {
        let corners @ [first, last] = env.world.domain.corners();
        let [across, down] = [0, 1].map(|axis| ((last[axis] - first[axis]) / SIDE + 1) as usize);
        let undrawn = Block {
            asleep: UNDRAWN,
            lost: 0,
        };
        let mut blocks = Vec::new();
        blocks.try_reserve_exact(across * down)?;
        for row in 1..=down {
            blocks.resize(row * across, undrawn);
            breaks.after(2 * across).await;
        }
        Ok(Sleepers {
            stream: draw_at(s.seed.bits(), STREAM),
            threshold: (s.fill.0 * (1_u64 << 32) as f64) as u32,
            unit: s.spacing,
            corners,
            blocks,
            blocks_across: across,
            are_lost_restored: false,
        })
    }

    fn draw(&self, cell: [i32; 2]) -> u64 {
        draw_at(self.stream, number_of(cell))
    }

    /// In diameters. It may lie just past a border that wraps.
    pub fn home(&self, cell: [i32; 2]) -> Point {
        let draw = self.draw(cell);
        Point::of_cell(cell)
            + Point::of_cell([draw as i16, (draw >> 16) as i16].map(i32::from)) / 65_536.0
    }

    /// The sleepers of the block that begins at `corner`. None lies where no walker could start.
    fn draw_block(&self, corner: [i32; 2], env: &Environment) -> u64 {
        let [_, last] = self.corners;
        (0..64).fold(0, |asleep, bit| {
            let cell = cell_of(corner, bit);
            let holds_one = ((self.draw(cell) >> 32) as u32) < self.threshold
                && cell[0] <= last[0]
                && cell[1] <= last[1]
                && {
                    let home = env.world.wrapped(self.home(cell) / self.unit);
                    env.world.domain.contains(home)
                        && (env.walls.as_ref()).is_none_or(|walls| walls.lets_start(home))
                };
            asleep | u64::from(holds_one) << bit
        })
    }

    /// Wakes all that are within `reach` diameters of `at`, and hands their cells to `take`.
    pub fn wake(
        &mut self,
        at: Point,
        reach: f64,
        env: &Environment,
        take: &mut dyn FnMut([i32; 2]) -> Result<(), TryReserveError>,
    ) -> Result<(), TryReserveError> {
        let mut result = Ok(());
        self.visit(at, reach, env, &mut |cell| {
            if result.is_ok() {
                result = take(cell);
            }
            true
        });
        result
    }

    /// A uniform choice among the wanted ones within `radius` diameters of `at`. It stays asleep.
    pub fn any_near(
        &mut self,
        at: Point,
        radius: f64,
        env: &mut Environment,
        is_wanted: &dyn Fn([i32; 2]) -> bool,
    ) -> Option<[i32; 2]> {
        let (lots, mut least) = (env.random.bits(), None);
        self.visit(at, radius, env, &mut |cell| {
            let lot = draw_at(lots, number_of(cell));
            if least.is_none_or(|(least, _)| lot < least) && is_wanted(cell) {
                least = Some((lot, cell));
            }
            false
        });
        least.map(|(_, cell)| cell)
    }

    pub fn note_lost(&mut self, cell: [i32; 2]) {
        if !self.are_lost_restored {
            let [x, y] = [0, 1].map(|axis| cell[axis] - self.corners[0][axis]);
            let index = (y / SIDE) as usize * self.blocks_across + (x / SIDE) as usize;
            self.blocks[index].lost |= 1 << (y % SIDE * SIDE + x % SIDE);
        }
    }

    /// Puts those that have been lost so far back to sleep, each when its block is next visited.
    pub fn restore_the_lost(&mut self) {
        self.are_lost_restored = true;
    }

    fn visit(&mut self, at: Point, radius: f64, env: &Environment, visitor: &mut Visitor) {
        self.visit_around(at * self.unit, radius, env, visitor);
        if env.world.wraps() {
            for twin in env.world.twins(at, (radius + 1.0) / self.unit) {
                self.visit_around(twin * self.unit, radius, env, visitor);
            }
        }
    }

    #[inline(never)]
    fn visit_around(&mut self, at: Point, radius: f64, env: &Environment, visitor: &mut Visitor) {
        let [first, last] = self.corners;
        let [low, high] = [-radius, radius].map(|side| (at + Point::new(side, side)).cell());
        let blocks = |axis: usize| {
            let from = (low[axis] - first[axis]).max(0) / SIDE;
            from..(high[axis].min(last[axis]) - first[axis] + SIDE) / SIDE
        };
        for row in blocks(1) {
            for column in blocks(0) {
                let index = row as usize * self.blocks_across + column as usize;
                let block = &mut self.blocks[index];
                if self.are_lost_restored {
                    block.asleep |= std::mem::take(&mut block.lost);
                }
                let mut asleep = block.asleep;
                if asleep == 0 {
                    continue;
                }
                let corner = [first[0] + column * SIDE, first[1] + row * SIDE];
                let half = f64::from(SIDE) / 2.0;
                let gap = |at: f64, corner: i32| {
                    ((at + 0.5 - half - f64::from(corner)).abs() - half).max(0.0)
                };
                let to_block = Point::new(gap(at.x, corner[0]), gap(at.y, corner[1]));
                if to_block.squared() > radius * radius {
                    continue;
                }
                if asleep == UNDRAWN {
                    asleep = self.draw_block(corner, env);
                }
                let mut left = asleep;
                while left != 0 {
                    let bit = left.trailing_zeros();
                    left &= left - 1;
                    let cell = cell_of(corner, bit);
                    if (self.home(cell) - at).squared() <= radius * radius && visitor(cell) {
                        asleep ^= 1 << bit;
                    }
                }
                self.blocks[index].asleep = asleep;
            }
        }
    }
}

fn cell_of([x, y]: [i32; 2], bit: u32) -> [i32; 2] {
    [x + bit as i32 % SIDE, y + bit as i32 / SIDE]
}

fn number_of([x, y]: [i32; 2]) -> u64 {
    ((i64::from(y) << 16) + i64::from(x)) as u64
}
