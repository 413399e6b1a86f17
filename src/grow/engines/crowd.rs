//! Walkers that go all at once.

use super::aggregation::Aggregation;
use super::engine::{Engine, MOVES_PER_CALL};
use crate::breaks::{Breaks, PARTICLE_COST};
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::moves::Moves;
use crate::grow::space::{Fate, Walker};
use crate::grow::world::feeder::Feeder;
use crate::tree::Tree;

#[derive(Clone, Copy)]
enum Member {
    /// Has found no place to start from yet.
    Waiting,
    Walking(Walker),
    Frozen,
}

/// In each tick all members move, and then each in turn may freeze by touch.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Move,
    Touch,
}

pub struct Crowd {
    aggregation: Aggregation,
    members: Vec<Member>,
    phase: Phase,
    /// Whose turn it is, so that a large crowd's tick can span several calls.
    turn: usize,
    /// How many have touched in this tick and not frozen. They move up as they do, so that no single
    /// turn has to sweep the whole crowd.
    kept: usize,
}

impl Crowd {
    pub async fn new(
        mut aggregation: Aggregation,
        size: usize,
        breaks: &mut Breaks,
    ) -> Result<Self, Ending> {
        let mut members = Vec::new();
        members.try_reserve_exact(size)?;
        for _ in 0..size {
            members.push(
                aggregation
                    .launch()?
                    .map_or(Member::Waiting, Member::Walking),
            );
            breaks.after(PARTICLE_COST).await;
        }
        Ok(Crowd {
            aggregation,
            members,
            phase: Phase::Move,
            turn: 0,
            kept: 0,
        })
    }

    /// Gives one member its turn. True if that ends the tick.
    fn take_turn(&mut self) -> Result<bool, Ending> {
        let aggregation = &mut self.aggregation;
        aggregation.patience()?;

        let member = &mut self.members[self.turn];
        let fate = match (&mut *member, self.phase) {
            (Member::Walking(walker), Phase::Move) => aggregation.roam(walker, &mut 1),
            (Member::Walking(walker), Phase::Touch) => {
                aggregation.space.touch(walker, &mut aggregation.env)
            }
            (Member::Waiting, Phase::Move) => Fate::Lost,
            _ => Fate::Walks,
        };
        match (fate, *member) {
            (Fate::Freezes(parent), Member::Walking(walker))
                if aggregation.freeze(&walker, parent)? =>
            {
                *member = Member::Frozen;
            }
            (Fate::Walks, _) => {}
            _ => {
                *member = aggregation
                    .launch()?
                    .map_or(Member::Waiting, Member::Walking)
            }
        }
        if self.phase == Phase::Touch && !matches!(*member, Member::Frozen) {
            self.members.swap(self.kept, self.turn);
            self.kept += 1;
        }
        self.turn = (self.turn + 1) % self.members.len();
        if self.turn > 0 {
            return Ok(false);
        }
        self.phase = if self.phase == Phase::Move {
            Phase::Touch
        } else {
            Phase::Move
        };
        if self.phase == Phase::Move {
            self.members.truncate(std::mem::take(&mut self.kept));
        }
        Ok(self.phase == Phase::Move)
    }

    fn run(&mut self, tree: &mut Tree, until: usize, one_tick: bool) -> Result<(), Ending> {
        let mut moves = MOVES_PER_CALL;
        while moves > 0 && self.aggregation.settle(tree, until)? {
            if self.take_turn()? && one_tick {
                break;
            }
            moves = moves.saturating_sub(1 + std::mem::take(&mut self.aggregation.env.surcharge));
        }
        self.aggregation.settle(tree, until).map(drop)
    }
}

impl Engine for Crowd {
    fn grow(&mut self, tree: &mut Tree, until: usize) -> Result<(), Ending> {
        self.run(tree, until, false)
    }

    fn show_move(&mut self, tree: &mut Tree, until: usize, _: &mut Moves) -> Result<(), Ending> {
        self.run(tree, until, true)
    }

    fn feeder(&mut self) -> &mut Feeder {
        &mut self.aggregation.feeder
    }

    fn walkers(&self, most: usize) -> Vec<Point> {
        let place = |member: &Member| match member {
            Member::Walking(walker) => Some(walker.at),
            _ => None,
        };
        self.members.iter().filter_map(place).take(most).collect()
    }
}
