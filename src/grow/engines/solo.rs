//! Walkers that go one after another.

use super::aggregation::Aggregation;
use super::engine::{Engine, MOVES_PER_CALL, Prober, Tally};
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::math::random::{Random, draw_at};
use crate::grow::moves::{Move, Moves, Shape};
use crate::grow::space::{Fate, Walker};
use crate::grow::world::feeder::Feeder;
use crate::tree::Tree;

/// What a launch or a freeze costs, in moves.
const EVENT_COST: u32 = 8;

pub struct Solo {
    aggregation: Aggregation,
    walker: Option<Walker>,
}

impl Solo {
    pub fn new(aggregation: Aggregation) -> Self {
        Solo {
            aggregation,
            walker: None,
        }
    }

    /// Launches a walker if there is none; else moves it up to `moves` times, and gives where to.
    /// One that would freeze only goes into the `tally`, if there is one.
    #[inline]
    fn advance(
        &mut self,
        moves: &mut u32,
        tally: Option<&mut Tally>,
    ) -> Result<Option<Point>, Ending> {
        let aggregation = &mut self.aggregation;
        let mut allowed = aggregation.patience()?.min(*moves);
        let Some(walker) = &mut self.walker else {
            self.walker = aggregation.launch()?;
            *moves = moves.saturating_sub(EVENT_COST);
            return Ok(None);
        };
        *moves -= allowed;
        let mut fate = Fate::Walks;
        while fate == Fate::Walks && allowed > 0 {
            fate = aggregation.roam(walker, &mut allowed);
            if fate == Fate::Walks {
                fate = aggregation.space.touch(walker, &mut aggregation.env);
            }
            if aggregation.env.surcharge > 0 {
                break;
            }
        }
        *moves += allowed;
        let at = walker.at;
        match (fate, tally) {
            (Fate::Freezes(parent), None) => drop(aggregation.freeze(walker, parent)?),
            (Fate::Freezes(parent), Some(tally)) => {
                tally.note(parent);
                aggregation.renew_patience();
            }
            (Fate::Lost, _) => aggregation.lose(),
            (Fate::Walks, _) => {}
        }
        if fate != Fate::Walks {
            self.walker = None;
        }
        Ok(Some(at))
    }
}

impl Engine for Solo {
    fn grow(&mut self, tree: &mut Tree, until: usize) -> Result<(), Ending> {
        let mut moves = MOVES_PER_CALL;
        // Symmetric copies cost time but no moves.
        let until = until.min(tree.count() + (MOVES_PER_CALL / 16) as usize);
        while self.aggregation.settle(tree, until)? && moves > 0 {
            self.advance(&mut moves, None)?;
            moves = moves.saturating_sub(self.take_surcharge());
        }
        Ok(())
    }

    fn show_move(
        &mut self,
        tree: &mut Tree,
        until: usize,
        moves: &mut Moves,
    ) -> Result<(), Ending> {
        if !self.aggregation.settle(tree, until)? {
            return Ok(());
        }
        let from = self.walker.map(|walker| walker.at);
        (self.aggregation.env.shape, self.aggregation.env.exit) = (Shape::Step, None);
        if let (Some(from), Some(to)) = (from, self.advance(&mut 1, None)?) {
            let env = &mut self.aggregation.env;
            let (mut start, mut shape, exit) = (from, env.shape, env.exit.unwrap_or(to));
            if let Shape::Block(half) = shape {
                // A block holds walls, which a path that is filled in later would cut through.
                let seed = draw_at(from.x.to_bits() ^ exit.y.to_bits(), moves.0.len() as u64);
                shape = Shape::Step;
                for cell in env.way_through_block([from, exit], half, seed) {
                    let [from, to] = [std::mem::replace(&mut start, cell), cell].map(Into::into);
                    moves.record(Move {
                        from,
                        exit: to,
                        to,
                        shape,
                    });
                }
            }
            let [from, exit, to] = [start, exit, to].map(Into::into);
            moves.record(Move {
                from,
                exit,
                to,
                shape,
            });
        }
        self.aggregation.settle(tree, until).map(drop)
    }

    fn take_surcharge(&mut self) -> u32 {
        std::mem::take(&mut self.aggregation.env.surcharge)
    }

    fn feeder(&mut self) -> &mut Feeder {
        &mut self.aggregation.feeder
    }

    fn walkers(&self, _most: usize) -> Vec<Point> {
        self.walker.iter().map(|walker| walker.at).collect()
    }

    fn prober(&mut self) -> Option<&mut dyn Prober> {
        (!self.aggregation.fills()).then_some(self)
    }
}

impl Prober for Solo {
    fn take_in(&mut self, tree: &Tree, index: usize) -> Result<(), Ending> {
        (self.aggregation).take_in(Point::of_fixed(tree.fixed(index)), index as u32)
    }

    fn restart(&mut self, seed: u64) {
        (self.walker, self.aggregation.env.random) = (None, Random::new(seed));
        self.aggregation.renew_patience();
    }

    fn probe(&mut self, tally: &mut Tally) -> Result<(), Ending> {
        let mut moves = MOVES_PER_CALL;
        while moves > 0 && tally.left() > 0 {
            self.advance(&mut moves, Some(tally))?;
            moves = moves.saturating_sub(self.take_surcharge());
        }
        Ok(())
    }
}
