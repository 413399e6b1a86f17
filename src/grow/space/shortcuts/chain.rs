//! The walk within a square block of cells, as a Markov chain that is solved exactly.
//!
//! For a lattice the chain is the walk itself. For the others it is a walk to the four nearest cells
//! under the same tilt, which is the usual finite-volume form of their diffusion.

use std::collections::TryReserveError;
use std::f64::consts::PI;

use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::grow::space::Environment;
use crate::grow::space::lattice::{Cell, moves_of};
use crate::grow::space::plane::SHORT_STEP;
use crate::grow::world::drift::Drift;
use crate::memory::filled;
use crate::settings::Settings;
use crate::settings::rules::Walk;

/// Past this tilt across a diameter, what a walker meets within one cell matters too much.
const MOST_TILT: f64 = 0.5;

/// Each move loses this share of walkers, so that a trap leaves the equations solvable.
const LEAK: f64 = 1e-12;

pub struct Chain {
    moves: &'static [Cell],
    is_lattice: bool,
    /// False for `bias` off the lattice, which four neighbours cannot stand in for.
    matches_walk: bool,
    /// In units.
    diameter: f64,
    /// How many of the walk's own moves a wall refuses, for each of the chain's.
    refusal_weight: f64,
}

/// A move between two cells of a block, counted from its middle.
struct Link {
    from: Cell,
    to: Cell,
    chance: f64,
}

/// How often a walker from the middle of a block is in each cell, before it gets to the border.
pub struct Visits {
    half: i32,
    /// For the cells inside the border, row by row.
    means: Vec<f64>,
    links: Vec<Link>,
    /// The mean number of moves that walls refuse meanwhile, if the walker counts those.
    pub refusals: f64,
}

impl Chain {
    pub fn new(s: &Settings, unit: f64) -> Self {
        let is_lattice = s.walk.is_lattice();
        Self {
            moves: moves_of(if is_lattice { s.walk } else { Walk::Grid4 }),
            is_lattice,
            matches_walk: is_lattice || s.bias == 0.0,
            diameter: 1.0 / unit,
            // Steps of length l are refused 2 / πl times for each unit of local time, and the chain's ½.
            refusal_weight: match s.walk {
                _ if s.is_calm() => 0.0,
                Walk::Steps => 4.0 / PI,
                Walk::Brownian => 4.0 / (PI * SHORT_STEP),
                _ => 1.0,
            },
        }
    }

    /// Adds the moves from the cell `from`, which lies `at` a place. Gives the chance of a refusal.
    fn link(
        &self,
        (from, at): (Cell, Point),
        drift: &Drift,
        env: Option<&Environment>,
        links: &mut Vec<Link>,
    ) -> f64 {
        let (weights, first) = (drift.weights(at), links.len());
        let walls = env.and_then(|env| env.walls.as_ref());
        let (mut total, mut refused) = (0.0, 0.0);
        for &step in self.moves {
            let (chance, aim) = (weights(step), at + Point::of_cell(step) * self.diameter);
            let to = env.map_or(aim, |env| env.world.brought_in(aim));
            // A border that bounces changes the move. Across one that wraps, the block goes on.
            let made = ((to - at) / self.diameter).cell();
            let mut made = [0, 1].map(|axis| {
                if made[axis].abs() > 1 {
                    step[axis]
                } else {
                    made[axis]
                }
            });
            if walls.is_some_and(|walls| walls.blocks(at, to)) {
                (made, refused) = ([0; 2], refused + chance);
            }
            total += chance;
            links.push(Link {
                from,
                to: [from[0] + made[0], from[1] + made[1]],
                chance,
            });
        }
        if total == 0.0 {
            links.truncate(first);
            return 0.0;
        }
        links[first..]
            .iter_mut()
            .for_each(|link| link.chance /= total);
        refused / total
    }

    /// What [`Self::visits`] costs, in a walker's moves: each cell's links, and its share of the elimination.
    pub fn price(half: i32) -> u32 {
        ((2 * half - 1).pow(2) * (4 + half * half / 48)) as u32
    }

    /// For the block around the cell `middle` whose border lies `half` cells out, with the walls
    /// and borders of `env` if there is one. `None` if the chain is not true to the walk there.
    pub fn visits(
        &self,
        middle: Cell,
        half: i32,
        drift: &Drift,
        env: Option<&Environment>,
    ) -> Result<Option<Visits>, TryReserveError> {
        let place = |cell| (Point::of_cell(middle) + Point::of_cell(cell)) * self.diameter;
        let tilt = drift.tilt(place([0; 2])).length() * self.diameter;
        if !self.matches_walk || !self.is_lattice && tilt > MOST_TILT {
            return Ok(None);
        }
        let side = (2 * half - 1) as usize;
        let mut visits = Visits {
            half,
            means: filled(0.0, side * side)?,
            links: Vec::new(),
            refusals: 0.0,
        };
        visits
            .links
            .try_reserve_exact(side * side * self.moves.len())?;
        let mut refusals = filled(0.0, side * side)?;
        for (index, refusal) in refusals.iter_mut().enumerate() {
            let cell = [index % side, index / side].map(|at| at as i32 + 1 - half);
            let at = env.map_or(place(cell), |env| env.world.wrapped(place(cell)));
            let is_free = |env: &Environment| {
                env.world.to_border(at) > -self.diameter / 4.0 && !env.is_on_wall(at)
            };
            if env.is_none_or(is_free) {
                *refusal = self.link((cell, at), drift, env, &mut visits.links);
            }
        }
        visits.solve()?;
        let refused = refusals
            .iter()
            .zip(&visits.means)
            .map(|(chance, mean)| chance * mean);
        visits.refusals = self.refusal_weight * refused.sum::<f64>();
        Ok(Some(visits))
    }
}

impl Visits {
    /// `None` on the border.
    fn index(&self, [x, y]: Cell) -> Option<usize> {
        let inside = self.half - 1;
        (x.abs().max(y.abs()) <= inside)
            .then(|| ((y + inside) * (2 * inside + 1) + x + inside) as usize)
    }

    fn flow(&self, link: &Link) -> f64 {
        self.index(link.from)
            .map_or(0.0, |from| self.means[from] * link.chance)
    }

    /// A cell's visits are the flow into it, and one more for the middle. Gauss's elimination within
    /// the band needs no pivoting, as the matrix is diagonally dominant.
    fn solve(&mut self) -> Result<(), TryReserveError> {
        let (len, band) = (self.means.len(), 2 * self.half as usize);
        let width = 2 * band + 1;
        let entry = |row: usize, col: usize| row * width + band + col - row;
        let mut matrix = filled(0.0, len * width)?;
        (0..len).for_each(|cell| matrix[entry(cell, cell)] = 1.0 + LEAK);
        for link in &self.links {
            if let (Some(from), Some(to)) = (self.index(link.from), self.index(link.to)) {
                matrix[entry(to, from)] -= link.chance;
            }
        }
        let means = &mut self.means;
        means[len / 2] = 1.0;
        for pivot in 0..len {
            let (done, rest) = matrix.split_at_mut((pivot + 1) * width);
            let source = &done[entry(pivot, pivot)..];
            for (below, row) in (1..=band).zip(rest.chunks_exact_mut(width)) {
                let factor = row[band - below] / source[0];
                if factor != 0.0 {
                    let pairs = row[band - below..].iter_mut().zip(source);
                    pairs.for_each(|(target, source)| *target -= factor * source);
                    means[pivot + below] -= factor * means[pivot];
                }
            }
        }
        for pivot in (0..len).rev() {
            let row = &matrix[entry(pivot, pivot)..][..=band];
            let known: f64 = row[1..]
                .iter()
                .zip(&means[pivot + 1..])
                .map(|(a, mean)| a * mean)
                .sum();
            means[pivot] = (means[pivot] - known) / row[0];
        }
        Ok(())
    }

    pub fn moves(&self) -> f64 {
        self.means.iter().sum()
    }

    /// Each move onto the border that a walker can make: its end, and the chance that it is the exit.
    pub fn exits(&self) -> impl Iterator<Item = (Cell, f64)> {
        let leaves = |link: &&Link| self.index(link.to).is_none();
        let exits = self
            .links
            .iter()
            .filter(leaves)
            .map(|link| (link.to, self.flow(link)));
        exits.filter(|&(_, chance)| chance > 0.0)
    }

    /// The cells between the middle and `exit` on one walk that ends there. It is drawn backwards,
    /// each move in proportion to its flow.
    pub fn way_to(&self, exit: Cell, seed: u64) -> Vec<Cell> {
        let (mut random, mut cells, mut at) = (Random::new(seed), Vec::new(), exit);
        loop {
            // The links lie in the order of their rows.
            let first = self.links.partition_point(|link| link.from[1] < at[1] - 1);
            let nearby = self.links[first..]
                .iter()
                .take_while(|link| link.from[1] <= at[1] + 1);
            let (mut total, mut chosen) = (f64::from(u8::from(at == [0; 2])), None);
            for link in nearby.filter(|link| link.to == at && link.from != at) {
                total += self.flow(link);
                if random.unit() * total < self.flow(link) {
                    chosen = Some(link.from);
                }
            }
            let Some(from) = chosen else {
                cells.reverse();
                return cells;
            };
            at = from;
            cells.push(at);
        }
    }
}
