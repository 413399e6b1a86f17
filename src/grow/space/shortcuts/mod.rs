//! The further jumps of `jumps=all`, which stand in where `jumps=on` takes single steps.
//!
//! Two things cut a jump short. At the tree, or a border that stops walkers, the walk ends, and its
//! last steps must be its own. At a wall, a border that hands walkers back, or a line where `bias`
//! changes, only its law is another. Clear of both, a walker goes by [`diffusion`]. Right beside the
//! second kind, it takes its exit from a table of [`blocks`].

mod blocks;
mod chain;
mod diffusion;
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
use blocks::Blocks;
use chain::Chain;
use diffusion::Diffusion;

/// A stepwise walk is told from Brownian motion only this many steps from where it ends.
const MARGIN_STEPS: f64 = 4.0;

/// A jump of fewer diameters than this costs more than its steps.
const SHORTEST_JUMP: f64 = 3.0;

pub struct Shortcuts {
    walk: Walk,
    /// In units.
    diameter: f64,
    /// Whether `bias` changes the law at a lattice's axes, and for eight neighbours at its diagonals.
    has_seams: bool,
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
            has_seams: s.bias > 0.0 && s.walk.is_lattice(),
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
        self.blocks.check()
    }

    /// From `at` to the nearest place where the law changes.
    fn room_to_turn(&self, at: Point, to_border: f64, env: &Environment) -> f64 {
        let [x, y] = [at.x.abs(), at.y.abs()];
        let to_seam = match self.walk {
            _ if !self.has_seams => f64::MAX,
            Walk::Grid8 => x.min(y).min((x - y).abs() / SQRT_2),
            _ => x.min(y),
        };
        let to_border = if self.crosses_borders {
            f64::MAX
        } else {
            to_border
        };
        env.room_to_walls(at).min(to_border).min(to_seam)
    }

    fn jump(&mut self, walker: &mut Walker, gap: f64, env: &mut Environment) -> Option<Fate> {
        let at = walker.at;
        if (self.downwind.as_ref()).is_some_and(|downwind| downwind.has_lost(at.into())) {
            return Some(Fate::Lost);
        }
        if gap < SHORTEST_JUMP * self.diameter && self.walk.is_stepwise() {
            return None;
        }
        let room = env.world.room(at);
        let (to_stop, to_turn) = (
            gap.min(room.to_stop),
            self.room_to_turn(at, room.to_turn, env),
        );
        let to = if to_turn < 0.75 * self.diameter {
            self.cross_block(walker, to_stop / self.diameter, env)?
        } else {
            let diffusion = self.diffusion.as_ref()?;
            let (margin, shortest) = match self.walk {
                Walk::Brownian => (self.diameter / 64.0, env.drift.longest_in_swirl(at)),
                _ => (MARGIN_STEPS * self.diameter, SHORTEST_JUMP * self.diameter),
            };
            let radius = diffusion.radius(at, (to_stop - margin).min(to_turn), &env.drift);
            if radius < shortest {
                return None;
            }
            let (way, moves) = diffusion.jump(at, radius, &env.drift, &mut env.random);
            env.shape = Shape::Circle(way.length());
            walker.age += moves;
            at + way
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

    /// Where the walker leaves a block that keeps within `clear` diameters of it.
    fn cross_block(
        &mut self,
        walker: &mut Walker,
        clear: f64,
        env: &mut Environment,
    ) -> Option<Point> {
        let is_lattice = self.walk.is_lattice();
        // Off the lattice that room is a circle, and the walker may be anywhere in its cell.
        let half = if is_lattice {
            clear - 1.0
        } else {
            clear / SQRT_2 - 1.0
        };
        let middle = (walker.at / self.diameter).cell();
        let table = self.blocks.table(middle, half as i32, &self.chain, env)?;
        let exit = table.draw(&mut env.random);
        walker.age += if self.walk.is_stepwise() {
            table.moves
        } else {
            1.0
        };
        walker.refusals += (table.refusals + env.random.unit()) as u16;
        env.shape = Shape::Block(table.half);
        let to = Point::of_cell([middle[0] + exit[0], middle[1] + exit[1]]);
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

impl Environment {
    /// Makes such a jump if one suits a walker that is `gap` clear of the tree.
    #[inline(never)]
    pub(super) fn shortcut(&mut self, walker: &mut Walker, gap: f64) -> Option<Fate> {
        let mut shortcuts = self.shortcuts.take()?;
        let fate = shortcuts.jump(walker, gap, self);
        self.shortcuts = Some(shortcuts);
        fate
    }

    /// The cells by which a walker may have crossed a [`Shape::Block`], drawn with `seed`.
    pub fn way_through_block(&self, [from, exit]: [Point; 2], half: i32, seed: u64) -> Vec<Point> {
        let way = |shortcuts: &Shortcuts| {
            let [middle, end] = [from, exit].map(|at| (at / shortcuts.diameter).cell());
            let visits = shortcuts.chain.visits(middle, half, self).ok()??;
            let cells = visits.way_to([end[0] - middle[0], end[1] - middle[1]], seed);
            let place = |cell| (Point::of_cell(middle) + Point::of_cell(cell)) * shortcuts.diameter;
            Some(cells.into_iter().map(place).collect())
        };
        self.shortcuts.as_deref().and_then(way).unwrap_or_default()
    }
}
