//! The sleepers of `fill`: where they lie, which are awake, and which have been used up.
//!
//! Whether a cell holds a sleeper, and where, follows from the seed and the cell alone. So one that
//! sleeps is a single bit, and only those at the tree's front are listed. The bits of 8 × 8 cells
//! make a block. A new particle passes over the blocks within its reach, nearly all of which earlier
//! ones have emptied; a search of single cells would cost more than its whole walk.

use std::collections::TryReserveError;

use crate::breaks::Breaks;
use crate::grow::index::Clearance;
use crate::grow::math::point::Point;
use crate::grow::math::random::{Random, draw_at};
use crate::grow::space::{Environment, Leash};
use crate::settings::Settings;

/// A sleeper is used up when this many of its walkers have been lost.
const MOST_LOSSES: u8 = 20;

/// Sets the sleepers' draws apart from the walkers'.
const STREAM: u64 = 0x0073_6c65_6570;

/// A block's side, in cells.
const SIDE: i32 = 8;

/// A block that the tree has not come near. No real one is so full.
const UNDRAWN: u64 = u64::MAX;

#[derive(Clone, Copy)]
struct Sleeper {
    /// From the world's centre.
    cell: [i16; 2],
    losses: u8,
}

pub struct Sleepers {
    stream: u64,
    /// A cell holds one if half of its draw is less than this.
    threshold: u32,
    /// In diameters.
    reach: f64,
    /// Diameters to one unit.
    unit: f64,
    /// The first and the last cell that may hold one.
    corners: [[i32; 2]; 2],
    /// Row by row from the first cell, with a bit for each that is still asleep.
    blocks: Vec<u64>,
    blocks_across: usize,
    awake: Vec<Sleeper>,
    /// Whose walker is under way.
    picked: usize,
    /// The level of the clearance pyramid that its walker reads first.
    pub level: u8,
}

impl Sleepers {
    pub async fn new(
        s: &Settings,
        env: &Environment,
        breaks: &mut Breaks,
    ) -> Result<Self, TryReserveError> {
        let corners @ [first, last] = env.world.frame.corners();
        let [across, down] = [0, 1].map(|axis| ((last[axis] - first[axis]) / SIDE + 1) as usize);
        let mut blocks = Vec::new();
        blocks.try_reserve_exact(across * down)?;
        for row in 1..=down {
            blocks.resize(row * across, UNDRAWN);
            breaks.after(across).await;
        }
        Ok(Sleepers {
            stream: draw_at(s.seed.bits(), STREAM),
            threshold: (s.fill.0 * (1_u64 << 32) as f64) as u32,
            reach: s.fill.reach(),
            unit: s.spacing,
            corners,
            blocks,
            blocks_across: across,
            awake: Vec::new(),
            picked: 0,
            level: Clearance::level_for(0.5 * s.fill.reach() / s.spacing),
        })
    }

    fn draw(&self, [x, y]: [i32; 2]) -> u64 {
        draw_at(self.stream, ((i64::from(y) << 16) + i64::from(x)) as u64)
    }

    /// In diameters. It may lie just past a border that wraps.
    fn home(&self, cell: [i32; 2]) -> Point {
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
                    env.world.frame.contains(home)
                        && (env.walls.as_ref()).is_none_or(|walls| walls.lets_start(home))
                };
            asleep | u64::from(holds_one) << bit
        })
    }

    /// Wakes all that are within reach of a root or particle `at` a place.
    pub fn wake(&mut self, at: Point, env: &Environment) -> Result<(), TryReserveError> {
        self.wake_around(at * self.unit, env)?;
        if env.world.wraps() {
            for twin in env.world.twins(at, (self.reach + 1.0) / self.unit) {
                self.wake_around(twin * self.unit, env)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn wake_around(&mut self, at: Point, env: &Environment) -> Result<(), TryReserveError> {
        let ([first, last], reach) = (self.corners, self.reach);
        let [low, high] = [-reach, reach].map(|side| (at + Point::new(side, side)).cell());
        let blocks = |axis: usize| {
            let from = (low[axis] - first[axis]).max(0) / SIDE;
            from..(high[axis].min(last[axis]) - first[axis] + SIDE) / SIDE
        };
        for row in blocks(1) {
            for column in blocks(0) {
                let index = row as usize * self.blocks_across + column as usize;
                let mut asleep = self.blocks[index];
                if asleep == 0 {
                    continue;
                }
                let corner = [first[0] + column * SIDE, first[1] + row * SIDE];
                let half = f64::from(SIDE) / 2.0;
                let gap = |at: f64, corner: i32| {
                    ((at + 0.5 - half - f64::from(corner)).abs() - half).max(0.0)
                };
                if Point::new(gap(at.x, corner[0]), gap(at.y, corner[1])).squared() > reach * reach
                {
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
                    if (self.home(cell) - at).squared() <= reach * reach {
                        let cell = cell.map(|coordinate| coordinate as i16);
                        self.awake.try_reserve(1)?;
                        self.awake.push(Sleeper { cell, losses: 0 });
                        asleep ^= 1 << bit;
                    }
                }
                self.blocks[index] = asleep;
            }
        }
        Ok(())
    }

    fn pick_any(&mut self, random: &mut Random) -> Option<Sleeper> {
        self.picked = (random.unit() * self.awake.len() as f64) as usize;
        self.awake.get(self.picked).copied()
    }

    /// Picks one that is awake, if there is any, and gives its walker's leash.
    pub fn pick(&mut self, env: &mut Environment) -> Option<Leash> {
        let cell = self.pick_any(&mut env.random)?.cell.map(i32::from);
        Some(Leash {
            home: env.world.wrapped(self.home(cell) / self.unit),
            length: 2.0 * self.reach / self.unit,
        })
    }

    /// The picked one's walker has been lost.
    pub fn lose(&mut self) {
        self.awake[self.picked].losses += 1;
        if self.awake[self.picked].losses == MOST_LOSSES {
            self.awake.swap_remove(self.picked);
        }
    }

    /// Uses up the picked one, and any other for each of its particle's symmetric `copies`.
    /// Otherwise a tree of twelve copies would be twelve times as dense as its `fill`.
    pub fn use_up(&mut self, copies: usize, random: &mut Random) {
        self.awake.swap_remove(self.picked);
        for _ in 0..copies.min(self.awake.len()) {
            self.pick_any(random);
            self.awake.swap_remove(self.picked);
        }
    }
}

fn cell_of([x, y]: [i32; 2], bit: u32) -> [i32; 2] {
    [x + bit as i32 % SIDE, y + bit as i32 / SIDE]
}
