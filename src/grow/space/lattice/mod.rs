//! Walks on the square lattice.

mod bulk;
mod cell;
mod exits;
mod squares;

use super::{Environment, Fate, Occupancy, Space, Walker};
use crate::grow::Ending;
use crate::grow::index::{ByteGrid, Grid};
use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::grow::world::{Crossing, World};
use crate::settings::Settings;
use crate::settings::rules::{Contact, Walk, Walkers};
use crate::tree::NO_PARENT;
use bulk::Bulk;
pub(super) use cell::{Cell, moves_of};
use cell::{GRID4, GRID8, depth};
use squares::Squares;

// What a cell is, in rising order of precedence.
const FREE: u8 = 0;
/// Within `spacing` of a particle, where contact is by touch.
const HALO: u8 = 1;
const FROZEN: u8 = 2;

pub struct Lattice {
    moves: &'static [Cell],
    contact: Contact,
    /// A crowd's walkers step onto frozen cells, and are launched again from there.
    frozen_blocks: bool,
    /// The offsets at which two particles touch, nearest first.
    reach: Vec<Cell>,
    states: ByteGrid,
    ids: Grid<u32, 16, 1>,
    jumps: Option<Squares>,
    /// For walkers that neither jump nor drift nor meet walls.
    bulk: Option<Bulk>,
}

/// The first and last of a rectangle of cells where the world leaves walkers alone.
fn interior(world: &World) -> [Cell; 2] {
    let ([low, high], inset) = (world.interior(), Point::new(0.5, 0.5));
    [(low + inset).cell(), (high - inset).cell()]
}

impl Lattice {
    pub fn new(s: &Settings, env: &Environment) -> Self {
        let moves = moves_of(s.walk);
        let squared = match s.contact {
            Contact::Bump if s.walk == Walk::Grid8 => 2,
            _ => (s.spacing * s.spacing) as i32,
        };
        let span = -squared.isqrt()..=squared.isqrt();
        let square: Vec<Cell> = span
            .clone()
            .flat_map(|y| span.clone().map(move |x| [x, y]))
            .collect();
        let at_distance =
            |squared: i32| square.iter().filter(move |[x, y]| x * x + y * y == squared);

        Lattice {
            moves,
            contact: s.contact,
            frozen_blocks: s.walkers == Walkers::One,
            reach: (0..=squared).flat_map(at_distance).copied().collect(),
            states: Grid::new(FREE),
            ids: Grid::new(NO_PARENT),
            bulk: (!s.jumps() && env.drift.is_calm() && env.walls.is_none()).then(Bulk::default),
            jumps: (s.jumps() || s.takes_shortcuts()).then(|| Squares::new(s, moves, env)),
        }
    }

    fn raise(&mut self, cell: Cell, state: u8) -> Result<(), Ending> {
        let old = self.states.get_mut(cell)?;
        *old = state.max(*old);
        if let Some(bulk) = &mut self.bulk {
            bulk.exclude(cell);
        }
        Ok(())
    }

    /// A move under any wind, swirl and bias.
    fn pushed_move(&self, at: Point, env: &mut Environment) -> Option<Cell> {
        let tilt = env.drift.tilt(at);
        let steepest = tilt.x.abs() + tilt.y.abs();
        let draw = |random: &mut Random| loop {
            let step = Point::of_cell(self.plain_move(random));
            if steepest == 0.0 || random.chance_of_exp(tilt.dot(step) - steepest) {
                break step;
            }
        };
        env.drift.biased(at, &mut env.random, draw).map(Point::cell)
    }

    #[inline(always)]
    fn plain_move(&self, random: &mut Random) -> Cell {
        self.moves[random.digit(self.moves.len() as u64)]
    }

    /// Jumps from square to square, and steps where none fits.
    #[inline]
    fn leap(&mut self, walker: &mut Walker, env: &mut Environment, moves: &mut u32) -> Fate {
        let [first, last] = interior(&env.world);
        let is_plain = env.drift.is_calm() && env.walls.is_none();
        let mut at = walker.at.cell();
        loop {
            *moves -= 1;
            let jump = self
                .jumps
                .as_mut()
                .and_then(|jumps| jumps.draw(at, walker, env));
            let step = match jump {
                Some((_, exit)) => exit,
                None if is_plain => self.plain_move(&mut env.random),
                None => {
                    return self
                        .pushed_move(walker.at, env)
                        .map_or(Fate::Lost, |step| self.step(walker, step, env));
                }
            };
            at = [at[0] + step[0], at[1] + step[1]];
            let is_inside = depth(at, first, last) >= 0;
            if jump.is_none() {
                if !is_inside || self.states.get(at) != FREE {
                    return self.step(walker, step, env);
                }
                walker.age += 1.0;
            } else if !is_inside {
                let Crossing::To(to) = env.cross(Point::of_cell(at)) else {
                    return Fate::Lost;
                };
                at = to.cell();
            }
            let state = self.states.get(at);
            if let (FROZEN, Some((square, exit)), Some(jumps)) = (state, jump, &self.jumps) {
                // The jump's last move was a bump, so the walker stands where it made that from.
                let last = walker.at + Point::of_cell(jumps.last_cell(square, exit, env));
                if let Crossing::To(last) = env.world.cross(last, &mut env.random) {
                    (walker.at, walker.age) = (Point::of_cell(last.cell()), walker.age - 1.0);
                }
                return self.bump(walker, self.ids.get(at), env);
            }
            walker.at = Point::of_cell(at);
            if *moves == 0 || state != FREE {
                return Fate::Walks;
            }
        }
    }

    /// One move or jump, by a shortcut if there is one.
    #[inline(never)]
    fn shortcut_or_leap(&mut self, walker: &mut Walker, env: &mut Environment) -> Fate {
        let jumps = self.jumps.as_ref();
        let gap = |walker: &mut _, env: &_| jumps.map_or(0.0, |jumps| jumps.gap(walker, env));
        env.shortcut(walker, gap)
            .unwrap_or_else(|| self.leap(walker, env, &mut 1))
    }

    /// Makes one move, with all that the border, walls and the tree do to it.
    fn step(&self, walker: &mut Walker, step: Cell, env: &mut Environment) -> Fate {
        let aim = walker.at + Point::of_cell(step);
        let to = match env.cross(aim) {
            Crossing::To(to) => Point::of_cell(to.cell()),
            Crossing::Sticks => return self.bump(walker, NO_PARENT, env),
            Crossing::Lost => return Fate::Lost,
        };
        if let Some(fate) = env.refusal(walker, to) {
            walker.age += 1.0;
            return fate;
        }
        let is_frozen = self.states.get(to.cell()) == FROZEN;
        if is_frozen && self.contact == Contact::Bump {
            return self.bump(walker, self.ids.get(to.cell()), env);
        }
        if !(is_frozen && self.frozen_blocks) {
            walker.at = to;
        }
        walker.age += 1.0;
        Fate::Walks
    }

    /// The fate of a walker whose move ran into `parent`, or into a sticky border.
    fn bump(&self, walker: &mut Walker, parent: u32, env: &mut Environment) -> Fate {
        if self.states.get(walker.at.cell()) == FROZEN {
            Fate::Lost
        } else if env.random.chance(env.stickiness) {
            Fate::Freezes(parent)
        } else {
            walker.age += 1.0;
            Fate::Walks
        }
    }
}

impl Space for Lattice {
    fn place(&self, at: Point) -> (Point, Occupancy) {
        let is_frozen = self.states.get(at.cell()) == FROZEN;
        (
            Point::of_cell(at.cell()),
            if is_frozen {
                Occupancy::Frozen
            } else {
                Occupancy::Free
            },
        )
    }

    fn roam(&mut self, walker: &mut Walker, env: &mut Environment, moves: &mut u32) -> Fate {
        if env.shortcuts.is_some() {
            *moves -= 1;
            return self.shortcut_or_leap(walker, env);
        }
        let Some(bulk) = &self.bulk else {
            return self.leap(walker, env, moves);
        };
        let (mut at, before) = (walker.at.cell(), *moves);
        let eventful = match self.moves.len() {
            4 => bulk.cross(&GRID4, &mut at, &mut env.random, moves),
            _ => bulk.cross(&GRID8, &mut at, &mut env.random, moves),
        };
        (walker.at, walker.age) = (Point::of_cell(at), walker.age + f64::from(before - *moves));
        eventful.map_or(Fate::Walks, |step| {
            *moves -= 1;
            self.step(walker, step, env)
        })
    }

    fn touch(&self, walker: &Walker, env: &mut Environment) -> Fate {
        match self.states.get(walker.at.cell()) {
            FROZEN if self.contact == Contact::Touch => Fate::Lost,
            HALO if env.random.chance(env.stickiness) => self
                .nearest(walker.at, &env.world)
                .map_or(Fate::Walks, |(id, _)| Fate::Freezes(id)),
            _ => Fate::Walks,
        }
    }

    fn nearest(&self, at: Point, world: &World) -> Option<(u32, Point)> {
        self.reach
            .iter()
            .map(|&offset| Point::of_cell(offset))
            .find_map(|offset| {
                let id = self.ids.get(world.wrapped(at + offset).cell());
                (id != NO_PARENT).then(|| (id, offset * -1.0))
            })
    }

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending> {
        if self.contact == Contact::Touch {
            for index in 0..self.reach.len() {
                self.raise(
                    world.wrapped(at + Point::of_cell(self.reach[index])).cell(),
                    HALO,
                )?;
            }
        }
        self.raise(at.cell(), FROZEN)?;
        *self.ids.get_mut(at.cell())? = id;
        if let Some(jumps) = &mut self.jumps {
            jumps.add(at)?;
        }
        if let Some(bulk) = &mut self.bulk {
            let [first, last] = interior(world);
            bulk.cover(first, last, |cell| self.states.get(cell) == FREE)?;
        }
        Ok(())
    }
}
