//! Walks on the square lattice.

use super::exits::Exits;
use super::{Fate, Ground, Scene, Space, Walker};
use crate::grow::Ending;
use crate::grow::index::{Clearance, Grid, Metric};
use crate::grow::point::{ONE, Point};
use crate::grow::random::Random;
use crate::grow::trail::Shape;
use crate::grow::world::{Crossing, World};
use crate::settings::Settings;
use crate::settings::rules::{Contact, Walk, Walkers};
use crate::tree::{FRACTION_BITS, NO_PARENT};

type Cell = [i32; 2];

pub(super) const GRID4: [Cell; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
pub(super) const GRID8: [Cell; 9] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
    [0, 0],
];

// What a cell is, in rising order of precedence.
const FREE: u8 = 0;
/// Within `spacing` of a particle, where contact is by touch.
const HALO: u8 = 1;
const FROZEN: u8 = 2;

pub(in crate::grow) struct Lattice {
    moves: &'static [Cell],
    contact: Contact,
    /// A crowd's walkers step onto frozen cells, and are launched again from there.
    frozen_blocks: bool,
    /// The offsets at which two particles touch, nearest first.
    reach: Vec<Cell>,
    states: Grid<u8>,
    ids: Grid<u32>,
    jumps: Option<(Clearance, Exits)>,
}

impl Lattice {
    pub(in crate::grow) fn new(s: &Settings, scene: &Scene) -> Self {
        let moves: &[Cell] = if s.walk == Walk::Grid4 {
            &GRID4
        } else {
            &GRID8
        };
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
        let metric = Metric::Square {
            contact: s.spacing as u32,
        };
        Lattice {
            moves,
            contact: s.contact,
            frozen_blocks: s.walkers == Walkers::One,
            reach: (0..=squared).flat_map(at_distance).copied().collect(),
            states: Grid::new(FREE),
            ids: Grid::new(NO_PARENT),
            jumps: (s.jumps())
                .then(|| (Clearance::new(metric), Exits::new(moves, scene.drift.wind))),
        }
    }

    /// A move under wind, swirl and bias.
    fn pushed_move(&self, at: Point, scene: &mut Scene) -> Option<Cell> {
        let tilt = scene.drift.tilt(at);
        let steepest = tilt.x.abs() + tilt.y.abs();
        let draw = |random: &mut Random| loop {
            let step = Point::of_cell(self.plain_move(random));
            if steepest == 0.0 || random.chance(libm::exp(tilt.dot(step) - steepest)) {
                break step;
            }
        };
        scene
            .drift
            .biased(at, &mut scene.random, draw)
            .map(Point::cell)
    }

    #[inline(always)]
    fn plain_move(&self, random: &mut Random) -> Cell {
        self.moves[random.digit(self.moves.len() as u64) as usize]
    }

    /// Takes plain steps over free cells, well inside the world. Gives the first move that is
    /// anything else, not yet made, or `None` when `moves` run out.
    #[inline(never)]
    fn stroll(&self, walker: &mut Walker, scene: &mut Scene, moves: &mut u32) -> Option<Cell> {
        let [low, high] = scene.world.interior();
        let inset = Point::new(0.5, 0.5);
        let (low, high) = ((low + inset).cell(), (high - inset).cell());
        let spans = [0, 1].map(|axis| high[axis].abs_diff(low[axis]));
        // Local copies stay in registers.
        let (mut random, mut left, [mut x, mut y]) =
            (scene.random.clone(), *moves, walker.at.cell());
        let eventful = loop {
            if left == 0 {
                break None;
            }
            let step = self.plain_move(&mut random);
            let to = [x + step[0], y + step[1]];
            if (to[0] - low[0]) as u32 > spans[0]
                || (to[1] - low[1]) as u32 > spans[1]
                || self.states.get(to) != FREE
            {
                break Some(step);
            }
            ([x, y], left) = (to, left - 1);
        };
        walker.age += f64::from(*moves - left);
        (scene.random, *moves, walker.at) = (random, left, Point::of_cell([x, y]));
        eventful
    }

    /// Jumps while there is room for a square. False if the walker must take a step instead.
    #[inline]
    fn jump(&mut self, walker: &mut Walker, scene: &mut Scene) -> Option<Fate> {
        let (clearance, exits) = self.jumps.as_mut()?;
        let (cell, level) = (walker.at.cell(), walker.level);
        let room = scene
            .world
            .room(walker.at)
            .min(scene.room_to_walls(walker.at));
        if room < 1.0 {
            return None;
        }
        let clear = clearance.around(cell.map(|at| at << FRACTION_BITS), &mut walker.level) / ONE;
        let half = scene.across_borders(walker.at, room.min(clear.into()), clearance, level) as i32;
        if half < 1 {
            return None;
        }
        let square = exits.within(half);
        walker.age += square.moves;
        scene.shape = Shape::Square(square.half.into());
        let to = walker.at + Point::of_cell(square.draw(&mut scene.random));
        Some(match scene.world.cross(to, &mut scene.random) {
            Crossing::To(at) => {
                walker.at = Point::of_cell(at.cell());
                Fate::Walks
            }
            _ => Fate::Lost,
        })
    }

    /// Makes one move, with all that the border, walls and the tree do to it.
    fn step(&self, walker: &mut Walker, step: Cell, scene: &mut Scene) -> Fate {
        let aim = walker.at + Point::of_cell(step);
        let to = match scene.world.cross(aim, &mut scene.random) {
            Crossing::To(to) => Point::of_cell(to.cell()),
            Crossing::Sticks => return self.bump(walker, NO_PARENT, scene),
            Crossing::Lost => return Fate::Lost,
        };
        if let Some(fate) = scene.refusal(walker, to) {
            walker.age += 1.0;
            return fate;
        }
        let is_frozen = self.states.get(to.cell()) == FROZEN;
        if is_frozen && self.contact == Contact::Bump {
            return self.bump(walker, self.ids.get(to.cell()), scene);
        }
        if !(is_frozen && self.frozen_blocks) {
            walker.at = to;
        }
        walker.age += 1.0;
        Fate::Walks
    }

    /// The fate of a walker whose move ran into `parent`, or into a sticky border.
    fn bump(&self, walker: &mut Walker, parent: u32, scene: &mut Scene) -> Fate {
        if self.states.get(walker.at.cell()) == FROZEN {
            Fate::Lost
        } else if scene.random.chance(scene.stickiness) {
            Fate::Freezes(parent)
        } else {
            walker.age += 1.0;
            Fate::Walks
        }
    }
}

impl Space for Lattice {
    fn ground(&self, at: Point) -> (Point, Ground) {
        let is_frozen = self.states.get(at.cell()) == FROZEN;
        (
            Point::of_cell(at.cell()),
            if is_frozen {
                Ground::Frozen
            } else {
                Ground::Free
            },
        )
    }

    fn roam(&mut self, walker: &mut Walker, scene: &mut Scene, moves: &mut u32) -> Fate {
        let is_calm = scene.drift.is_calm();
        if is_calm && self.jumps.is_none() && scene.walls.is_none() {
            let Some(step) = self.stroll(walker, scene, moves) else {
                return Fate::Walks;
            };
            *moves -= 1;
            return self.step(walker, step, scene);
        }
        loop {
            *moves -= 1;
            let fate = self.jump(walker, scene).unwrap_or_else(|| {
                let step = if is_calm {
                    Some(self.plain_move(&mut scene.random))
                } else {
                    self.pushed_move(walker.at, scene)
                };
                step.map_or(Fate::Lost, |step| self.step(walker, step, scene))
            });
            let may_touch =
                self.contact == Contact::Touch && self.states.get(walker.at.cell()) != FREE;
            if fate != Fate::Walks || may_touch || *moves == 0 {
                return fate;
            }
        }
    }

    fn touch(&self, walker: &Walker, scene: &mut Scene) -> Fate {
        match self.states.get(walker.at.cell()) {
            FROZEN if self.contact == Contact::Touch => Fate::Lost,
            HALO if scene.random.chance(scene.stickiness) => self
                .nearest(walker.at, &scene.world)
                .map_or(Fate::Walks, |(id, _)| Fate::Freezes(id)),
            _ => Fate::Walks,
        }
    }

    fn nearest(&self, at: Point, world: &World) -> Option<(u32, f64)> {
        self.reach
            .iter()
            .map(|&offset| Point::of_cell(offset))
            .find_map(|offset| {
                let id = self.ids.get(world.wrapped(at + offset).cell());
                (id != NO_PARENT).then(|| (id, offset.length()))
            })
    }

    fn add(&mut self, at: Point, id: u32, world: &World) -> Result<(), Ending> {
        if self.contact == Contact::Touch {
            for &offset in &self.reach {
                let state = self
                    .states
                    .get_mut(world.wrapped(at + Point::of_cell(offset)).cell())?;
                *state = HALO.max(*state);
            }
        }
        *self.states.get_mut(at.cell())? = FROZEN;
        *self.ids.get_mut(at.cell())? = id;
        if let Some((clearance, _)) = &mut self.jumps {
            clearance.add(at.fixed())?;
        }
        Ok(())
    }
}
