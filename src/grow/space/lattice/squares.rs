//! Jumps on a lattice: the largest square around a walker in which nothing can happen to it.
//! Where contact is by bump, frozen cells may lie on the square's border.

use std::collections::TryReserveError;

use super::cell::{Cell, depth};
use super::exits::{Exits, Square};
use crate::grow::index::{Clearance, Metric};
use crate::grow::math::point::Point;
use crate::grow::moves::Shape;
use crate::grow::space::{Environment, Walker};
use crate::settings::Settings;
use crate::settings::rules::Contact;
use crate::tree::FRACTION_BITS;

pub struct Squares {
    clearance: Clearance,
    exits: Exits,
    /// Whether a square's exits are known under these forces. If not, only shortcuts use the clearance.
    has_law: bool,
    /// The first and last cell that squares may reach, where nothing else limits them.
    limits: Option<[Cell; 2]>,
}

impl Squares {
    pub fn new(s: &Settings, moves: &'static [Cell], env: &Environment) -> Self {
        Squares {
            clearance: Clearance::new(Metric::Square {
                contact: if s.contact == Contact::Bump {
                    0
                } else {
                    s.spacing as u32
                },
            }),
            exits: Exits::new(moves, env.drift.wind),
            has_law: s.jumps(),
            limits: env.world.room_in_cells().filter(|_| env.walls.is_none()),
        }
    }

    pub fn add(&mut self, at: Point) -> Result<(), TryReserveError> {
        self.exits.check()?;
        self.clearance.add(at.fixed())
    }

    /// The half side of a square around the walker that clears the tree.
    pub fn gap(&self, walker: &mut Walker, env: &Environment) -> f64 {
        let level = walker.level;
        let clear = self.clearance.around(walker.at.fixed(), &mut walker.level) >> FRACTION_BITS;
        env.across_borders(walker.at, clear.into(), &self.clearance, level)
    }

    /// Draws a jump for the walker in the cell `at`, and ages it. `None` if no square fits.
    #[inline(always)]
    pub fn draw(
        &mut self,
        at: Cell,
        walker: &mut Walker,
        env: &mut Environment,
    ) -> Option<(Square, Cell)> {
        if !self.has_law {
            return None;
        }
        let level = walker.level;
        let clear = self
            .clearance
            .around(at.map(|cell| cell << FRACTION_BITS), &mut walker.level)
            >> FRACTION_BITS;
        let half = match self.limits {
            Some([first, last]) => clear.min(depth(at, first, last)),
            None => {
                let room = env.room(walker.at).min(clear.into());
                env.across_borders(walker.at, room, &self.clearance, level) as i32
            }
        };
        if half < 1 {
            return None;
        }
        let (square, exit) = self.exits.draw(half, &mut env.random);
        walker.age += square.moves;
        env.shape = Shape::Square(square.half.into());
        Some((square, exit))
    }

    /// [`Exits::last_cell`].
    pub fn last_cell(&self, square: Square, exit: Cell, env: &mut Environment) -> Cell {
        self.exits.last_cell(square, exit, &mut env.random)
    }
}
