//! Where the walkers of `fill` come from, and when there are no more.
//!
//! Each comes from one of the [`sleepers`] that the tree has woken. When none is left awake, the
//! tree has either filled its world or died out, and [`coverage`] tells which.
//!
//! With no force, a part that has died out is revived. Whenever nobody is awake, the latest particle
//! that still can borrows a sleeper from beyond its reach. That one sends walkers as any other does,
//! but also stays asleep. Waking it for good would not do: in a thin stroke a tree is denser than
//! its sleepers, and would use them all up halfway along. Widening the reach would not do either: the
//! gaps between limbs are as wide as that, and would soon hide the shape.
//!
//! Until nobody is awake, none of this takes a random draw. So a tree that fills by itself does not
//! depend on it.

mod coverage;
mod sleepers;

use std::collections::TryReserveError;

use crate::breaks::Breaks;
use crate::grow::Ending;
use crate::grow::index::Clearance;
use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::grow::space::{Environment, Leash};
use crate::segmented::Segmented;
use crate::settings::Settings;
use coverage::Coverage;
use sleepers::Sleepers;

/// A sleeper is used up when this many of its walkers have been lost.
const MOST_LOSSES: u8 = 20;

/// How often a particle may borrow.
const LOANS: u8 = 20;

/// It borrows from as far past the reach as holds this many sleepers in a line of single cells.
const LENDERS_IN_A_LINE: f64 = 6.0;

/// What looking for one costs, in a walker's moves for each square diameter of that distance.
const MOVES_PER_SQUARE_REACH: f64 = 0.06;

/// Cells are counted from the world's centre.
#[derive(Clone, Copy)]
struct Awake {
    cell: [i16; 2],
    losses: u8,
    is_borrowed: bool,
}

#[derive(Clone, Copy)]
struct Borrower {
    cell: [i16; 2],
    loans_left: u8,
}

#[derive(PartialEq)]
enum Phase {
    /// No sleeper is borrowed, and under a force none will be.
    Spreading {
        can_revive: bool,
    },
    Reviving,
}

pub struct Filling {
    sleepers: Sleepers,
    coverage: Coverage,
    phase: Phase,
    awake: Vec<Awake>,
    /// Whose walker is under way.
    picked: usize,
    /// The roots and particles that may yet borrow, the latest last.
    borrowers: Segmented<Borrower, 8192>,
    /// Where the latest of them to do so lies.
    borrowed_at: Point,
    /// In diameters: how near the tree wakes a sleeper, and how much farther it borrows one.
    reach: f64,
    beyond_reach: f64,
    /// The chance that a particle uses up its sleeper, and the same once the tree has been revived.
    cost: f64,
    revived_cost: f64,
    /// Diameters to one unit.
    unit: f64,
    /// The level of the clearance pyramid that a walker reads first.
    pub level: u8,
}

impl Filling {
    pub async fn new(
        s: &Settings,
        env: &Environment,
        breaks: &mut Breaks,
    ) -> Result<Self, TryReserveError> {
        Ok(Filling {
            sleepers: Sleepers::new(s, env, breaks).await?,
            coverage: Coverage::new(s, env, breaks).await?,
            phase: Phase::Spreading {
                can_revive: s.is_calm(),
            },
            awake: Vec::new(),
            picked: 0,
            borrowers: Segmented::new(),
            borrowed_at: Point::ORIGIN,
            reach: s.fill.reach(),
            beyond_reach: LENDERS_IN_A_LINE / s.fill.0,
            cost: s.sleepers_per_particle(),
            revived_cost: s.sleepers_per_revived_particle(),
            unit: s.spacing,
            level: Clearance::level_for(0.5 * s.fill.reach() / s.spacing),
        })
    }

    pub fn add_root(&mut self, at: Point, env: &Environment) -> Result<(), TryReserveError> {
        self.coverage.add_root((at * self.unit).cell());
        self.add_particle(at, env)
    }

    /// Wakes all that are within reach of it.
    pub fn add_particle(&mut self, at: Point, env: &Environment) -> Result<(), TryReserveError> {
        if self.phase != (Phase::Spreading { can_revive: false }) {
            self.borrowers.push(Borrower {
                cell: short((at * self.unit).cell()),
                loans_left: LOANS,
            })?;
        }
        self.sleepers.wake(at, self.reach, env, &mut |cell| {
            self.coverage.count_woken(cell);
            self.awake.try_reserve(1)?;
            self.awake.push(Awake {
                cell: short(cell),
                losses: 0,
                is_borrowed: false,
            });
            Ok(())
        })
    }

    /// Picks a sleeper that is awake, and gives its walker's leash. `None` if it has yet to find one.
    pub fn pick(&mut self, env: &mut Environment) -> Result<Option<Leash>, Ending> {
        if self.awake.is_empty() {
            self.revive(env)?;
            return Ok(None);
        }
        let sleeper = self.pick_any(&mut env.random);
        let home = self.sleepers.home(sleeper.cell.map(i32::from));
        let home = env.world.wrapped(home / self.unit);
        let (home, reach) = match sleeper.is_borrowed {
            true => (
                self.start_of_borrowed(home, sleeper.losses, env),
                self.reach + self.beyond_reach,
            ),
            false => (home, self.reach),
        };
        let length = 2.0 * reach / self.unit;
        Ok(Some(Leash { home, length }))
    }

    /// The border of a narrow world takes every walker that starts far away. So after half of its
    /// tries, a borrowed sleeper starts them ever nearer to the borrower.
    fn start_of_borrowed(&self, home: Point, losses: u8, env: &Environment) -> Point {
        let half = MOST_LOSSES / 2;
        let share = f64::from(losses.saturating_sub(half)) / f64::from(half);
        let nearer = home + (self.borrowed_at - home) * share;
        let is_on_wall = (env.walls.as_ref()).is_some_and(|walls| !walls.lets_start(nearer));
        match is_on_wall || env.world.wraps() {
            true => home,
            false => nearer,
        }
    }

    fn pick_any(&mut self, random: &mut Random) -> Awake {
        self.picked = (random.unit() * self.awake.len() as f64) as usize;
        self.awake[self.picked]
    }

    /// Lets one particle try to borrow a sleeper, or else ends growth.
    fn revive(&mut self, env: &mut Environment) -> Result<(), Ending> {
        if self.phase == (Phase::Spreading { can_revive: true }) && self.coverage.find_dead_parts()
        {
            self.phase = Phase::Reviving;
            self.cost = self.revived_cost;
            self.sleepers.restore_the_lost();
        }
        let borrower = match self.phase {
            Phase::Reviving => self.borrowers.pop(),
            Phase::Spreading { .. } => None,
        };
        let Some(Borrower { cell, loans_left }) = borrower else {
            return Err(self.coverage.ending());
        };
        let at = Point::of_cell(cell.map(i32::from)) / self.unit;
        let radius = self.reach + self.beyond_reach;
        env.charge((radius * radius * MOVES_PER_SQUARE_REACH) as u32);
        let is_wanted = |cell| self.coverage.is_in_dead_part(cell);
        if let Some(lender) = self.sleepers.any_near(at, radius, env, &is_wanted) {
            self.borrowed_at = at;
            self.awake.try_reserve(1)?;
            self.awake.push(Awake {
                cell: short(lender),
                losses: 0,
                is_borrowed: true,
            });
            if loans_left > 1 {
                let loans_left = loans_left - 1;
                self.borrowers.push(Borrower { cell, loans_left })?;
            }
        }
        Ok(())
    }

    /// The picked one's walker has been lost.
    pub fn lose(&mut self) {
        self.awake[self.picked].losses += 1;
        if self.awake[self.picked].losses == MOST_LOSSES {
            let lost = self.awake.swap_remove(self.picked);
            self.sleepers.note_lost(lost.cell.map(i32::from));
        }
    }

    /// Its walker has reached the tree, and been turned down. It gets all its tries again, or
    /// none would last for many `hits`.
    pub fn renew(&mut self) {
        self.awake[self.picked].losses = 0;
    }

    /// The tree has grown over its home.
    pub fn bury(&mut self) {
        match self.awake[self.picked].is_borrowed {
            true => drop(self.awake.swap_remove(self.picked)),
            false => self.use_up(),
        }
    }

    /// Its walker has frozen. The tree should cover as much ground as without `overlap` or symmetry.
    /// So a particle that adds little to a limb seldom costs a sleeper, and each of its `copies`
    /// costs another.
    pub fn pay(&mut self, copies: usize, random: &mut Random) {
        if !random.chance(self.cost) {
            return self.renew();
        }
        self.use_up();
        for _ in 0..copies.min(self.awake.len()) {
            self.pick_any(random);
            self.use_up();
        }
    }

    fn use_up(&mut self) {
        let sleeper = self.awake.swap_remove(self.picked);
        self.coverage.count_covered(sleeper.cell.map(i32::from));
    }
}

/// No world is wider than this holds.
fn short(cell: [i32; 2]) -> [i16; 2] {
    cell.map(|coordinate| coordinate as i16)
}
