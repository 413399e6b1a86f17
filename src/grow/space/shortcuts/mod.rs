//! The further jumps of `jumps=all`, which stand in where `jumps=on` takes single steps.
//!
//! Two things cut a jump short. At the tree, or a border that stops walkers, the walk ends, and its
//! last steps must be its own. At a wall, a border that hands walkers back, or a line where `bias`
//! changes, only its law is another. Clear of both, a walker goes by [`diffusion`]. Right beside the
//! second kind, it takes its exit from a table of [`blocks`], or a straight border pushes it back.
//!
//! | Jump | Error |
//! |---|---|
//! | A stepwise walk as diffusion | A move's higher moments are left out. Their effect falls as the square of the distance from the tree. |
//! | Under a force that varies | Third order in the jump's share of the way to the centre |
//! | From a block | None on a lattice. For other walks a wall moves by a fraction of a cell, and there is no table under `bias` or a tilt over ½. |
//! | Beside a border that bounces, under `swirl` | The tilt is that of the walk's middle, and the walk's spread is at most ⅛ of the way to the centre. |
//! | `world/downwind.rs` gives a walker up | At most e⁻¹⁶ for each walker. That shows only where a particle takes many thousands of them. |
//! | Past the circle where walkers are lost | That circle is in effect a few hundredths larger. |
//!
//! A jump from a table adds its mean number of blocked moves to the pushes against walls that a walker is allowed.

mod blocks;
mod chain;
mod diffusion;
mod seams;
#[cfg(test)]
mod tests;

use std::collections::TryReserveError;
use std::f64::consts::SQRT_2;

use super::{Environment, Fate, Walker};
use crate::grow::math::point::Point;
use crate::grow::moves::Shape;
use crate::grow::world::Crossing;
use crate::grow::world::downwind::Downwind;
use crate::settings::Settings;
use crate::settings::rules::Walk;
use blocks::{Blocks, Table};
use chain::Chain;
use diffusion::Diffusion;
use seams::Seams;

/// A stepwise walk is told from Brownian motion only this many steps from where it ends.
const MARGIN_STEPS: f64 = 3.0;

/// A jump of fewer diameters than this costs more than its steps.
const SHORTEST_JUMP: f64 = 2.5;

/// Where the tree is too near for one, this many steps pass before the next look.
const STEPS_BETWEEN_LOOKS: u8 = 5;

/// A walk of fixed duration has room for this many of its standard deviations, its drift included.
const DEVIATIONS: f64 = 6.0;

pub struct Shortcuts {
    walk: Walk,
    /// In units.
    diameter: f64,
    seams: Option<Seams>,
    /// Whether the walk has an exact jump beside a border that hands it back.
    crosses_borders: bool,
    /// For a walk that has no exact jump, or only a short one.
    diffusion: Option<Diffusion>,
    blocks: Blocks,
    chain: Chain,
    downwind: Option<Downwind>,
}

impl Shortcuts {
    pub fn new(s: &Settings, env: &Environment, unit: f64) -> Option<Box<Self>> {
        if !s.takes_shortcuts() {
            return None;
        }
        let mut shortcuts = Box::new(Self {
            walk: s.walk,
            diameter: 1.0 / unit,
            seams: Seams::new(s),
            crosses_borders: s.walk == Walk::Brownian && !s.curls(),
            diffusion: s
                .needs_diffusion()
                .then(|| Diffusion::new(s, &env.drift, unit)),
            blocks: Blocks::default(),
            chain: Chain::new(s, unit),
            downwind: Downwind::new(s, unit),
        });
        if let Some(Point { x, y }) = env.walls.as_ref().map(|walls| walls.corner()) {
            for [x, y] in [[x, y], [-x, y], [x, -y], [-x, -y]] {
                shortcuts.enclose(Point::new(x, y));
            }
        }
        Some(shortcuts)
    }

    fn enclose(&mut self, at: Point) {
        if let Some(downwind) = &mut self.downwind {
            downwind.enclose(at.into());
        }
    }

    /// Takes in a new particle. An error if a table has lacked memory: the walk that went on without
    /// it is not the link's.
    pub fn add(&mut self, at: Point) -> Result<(), TryReserveError> {
        self.enclose(at);
        self.seams
            .as_ref()
            .map_or(Ok(()), |seams| seams.blocks.check())?;
        self.blocks.check()
    }

    /// What new tables have cost since the last answer, in moves.
    fn take_cost(&mut self) -> u32 {
        let on_seams = self
            .seams
            .as_mut()
            .map_or(0, |seams| seams.blocks.take_cost());
        self.blocks.take_cost() + on_seams
    }

    #[inline(never)]
    fn jump(&mut self, walker: &mut Walker, gap: f64, env: &mut Environment) -> Option<Fate> {
        let at = walker.at;
        if (self.downwind.as_ref()).is_some_and(|downwind| downwind.has_lost(at.into())) {
            return Some(Fate::Lost);
        }
        if self.walk.is_stepwise() && gap < (MARGIN_STEPS + SHORTEST_JUMP) * self.diameter {
            walker.steps_due = STEPS_BETWEEN_LOOKS * u8::from(self.diffusion.is_some());
            return None;
        }
        let (room, to_walls) = (env.world.room(at), env.room_to_walls(at));
        let to_stop = gap.min(room.to_stop);
        let to_border = if self.crosses_borders {
            f64::MAX
        } else {
            room.to_turn
        };
        let to_seam = self
            .seams
            .as_ref()
            .map_or(f64::MAX, |seams| seams.distance(at));
        let to_turn = to_walls.min(to_border).min(to_seam);
        let to = if let Some(to) =
            self.walk_beside_border(walker, to_border, to_stop.min(to_walls), env)
        {
            to
        } else if let Some(to) =
            self.cross_seam(walker, to_seam, to_stop.min(to_walls).min(to_border), env)
        {
            to
        } else if to_turn < 0.75 * self.diameter {
            self.cross_block(walker, to_stop / self.diameter, env)?
        } else {
            self.diffuse(walker, to_stop, to_turn, env)?
        };
        Some(match env.cross(to) {
            Crossing::To(to) if walker.is_patient() => {
                walker.at = if self.walk.is_lattice() {
                    Point::of_cell(to.cell())
                } else {
                    to
                };
                Fate::Walks
            }
            _ => Fate::Lost,
        })
    }

    fn diffuse(
        &self,
        walker: &mut Walker,
        to_stop: f64,
        to_turn: f64,
        env: &mut Environment,
    ) -> Option<Point> {
        let (at, diffusion) = (walker.at, self.diffusion.as_ref()?);
        let (margin, shortest) = match self.walk {
            Walk::Brownian => (self.diameter / 64.0, env.drift.longest_in_swirl(at)),
            _ => (MARGIN_STEPS * self.diameter, SHORTEST_JUMP * self.diameter),
        };
        let radius = diffusion.radius(at, (to_stop - margin).min(to_turn), &env.drift);
        (radius >= shortest).then(|| {
            let (way, moves) = diffusion.jump(at, radius, &env.drift, &mut env.random);
            env.shape = Shape::Circle(way.length());
            walker.age += moves;
            at + way
        })
    }

    /// Brownian motion for a fixed time beside a border that bounces, with the tilt of its middle.
    fn walk_beside_border(
        &self,
        walker: &mut Walker,
        to_border: f64,
        clear: f64,
        env: &mut Environment,
    ) -> Option<Point> {
        if self.walk != Walk::Brownian || to_border * DEVIATIONS > clear || env.world.wraps() {
            return None;
        }
        let (
            at,
            Environment {
                world,
                drift,
                random,
                ..
            },
        ) = (walker.at, &mut *env);
        let (tilt, even) = (drift.tilt(at), 2.0 * drift.longest_in_swirl(at));
        let spread = (clear.min(world.narrowness() / 2.0) / DEVIATIONS)
            .min(1.0 / tilt.length())
            .min(even);
        if spread < to_border.max(self.diameter) {
            return None;
        }
        let (noise, time) = (random.normals() * spread, spread * spread);
        let middle = world.brought_in(at + (noise + tilt * time) / 2.0);
        let to = world.pushed_in(at, at + noise + drift.tilt(middle) * time, spread, random);
        (env.shape, walker.age) = (Shape::Walk(spread), walker.age + 1.0);
        Some(to)
    }

    /// Where the walker leaves a block on a seam, with nothing else within `clear` cells.
    fn cross_seam(
        &mut self,
        walker: &mut Walker,
        to_seam: f64,
        clear: f64,
        env: &mut Environment,
    ) -> Option<Point> {
        let seams = self.seams.as_mut()?;
        let (like, half) = seams.like(walker.at, to_seam)?;
        let table = seams
            .blocks
            .table(like, half.min(clear as i32 - 1), |half| {
                self.chain.visits(like, half, &env.drift, None)
            })?;
        Some(walker.at + leave(table, walker, env))
    }

    /// Where it leaves any block that keeps within `clear` diameters of it.
    fn cross_block(
        &mut self,
        walker: &mut Walker,
        clear: f64,
        env: &mut Environment,
    ) -> Option<Point> {
        let is_lattice = self.walk.is_lattice();
        // Off the lattice that room is a circle, and the walker may be anywhere in its cell.
        let half = if is_lattice { clear } else { clear / SQRT_2 } - 1.0;
        let (middle, age) = ((walker.at / self.diameter).cell(), walker.age);
        let table = self.blocks.table(middle, half as i32, |half| {
            self.chain.visits(middle, half, &env.drift, Some(env))
        })?;
        let to = Point::of_cell(middle) + leave(table, walker, env);
        if self.walk == Walk::Brownian {
            walker.age = age + 1.0;
        }
        // Short of the cell's own edge, which may be a wall's.
        let mut within = || {
            if is_lattice {
                0.0
            } else {
                0.99 * (env.random.unit() - 0.5)
            }
        };
        Some((to + Point::new(within(), within())) * self.diameter)
    }
}

/// The way out of a block, in cells.
fn leave(table: &Table, walker: &mut Walker, env: &mut Environment) -> Point {
    walker.age += table.moves;
    walker.refusals += (table.refusals + env.random.unit()) as u16;
    env.shape = Shape::Block(table.half);
    Point::of_cell(table.draw(&mut env.random))
}

impl Environment {
    /// Makes such a jump if one suits the walker. `gap` finds how far it is clear of the tree.
    #[inline(always)]
    pub(super) fn shortcut(
        &mut self,
        walker: &mut Walker,
        gap: impl FnOnce(&mut Walker, &Self) -> f64,
    ) -> Option<Fate> {
        if walker.steps_due > 0 {
            walker.steps_due -= 1;
            return None;
        }
        let (gap, mut shortcuts) = (gap(walker, self), self.shortcuts.take()?);
        let fate = shortcuts.jump(walker, gap, self);
        self.charge(shortcuts.take_cost());
        self.shortcuts = Some(shortcuts);
        fate
    }

    /// The cells by which a walker may have crossed a [`Shape::Block`], drawn with `seed`.
    pub fn way_through_block(
        &mut self,
        [from, exit]: [Point; 2],
        half: i32,
        seed: u64,
    ) -> Vec<Point> {
        self.charge(Chain::price(half));
        let way = |shortcuts: &Shortcuts| {
            let [middle, end] = [from, exit].map(|at| (at / shortcuts.diameter).cell());
            let visits = shortcuts
                .chain
                .visits(middle, half, &self.drift, Some(self))
                .ok()??;
            let cells = visits.way_to([end[0] - middle[0], end[1] - middle[1]], seed);
            let place = |cell| (Point::of_cell(middle) + Point::of_cell(cell)) * shortcuts.diameter;
            Some(cells.into_iter().map(place).collect())
        };
        self.shortcuts.as_deref().and_then(way).unwrap_or_default()
    }
}
