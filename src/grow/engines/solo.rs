//! Walkers that go one after another.

use super::aggregation::Aggregation;
use super::engine::{Engine, MOVES_PER_CALL};
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::space::{Fate, Walker};
use crate::grow::trail::{Shape, Trail};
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
    #[inline]
    fn advance(&mut self, moves: &mut u32) -> Result<Option<Point>, Ending> {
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
        }
        *moves += allowed;
        let at = walker.at;
        if let Fate::Freezes(parent) = fate {
            aggregation.freeze(walker, parent)?;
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
            self.advance(&mut moves)?;
        }
        Ok(())
    }

    fn show_move(
        &mut self,
        tree: &mut Tree,
        until: usize,
        trail: &mut Trail,
    ) -> Result<(), Ending> {
        if !self.aggregation.settle(tree, until)? {
            return Ok(());
        }
        let from = self.walker.map(|walker| walker.at);
        self.aggregation.env.shape = Shape::Step;
        if let (Some(from), Some(to)) = (from, self.advance(&mut 1)?) {
            // No move goes much farther than its shape allows, unless the world carried the walker.
            let shape = match self.aggregation.env.shape {
                Shape::Step if (to - from).length() > 4.0 => Shape::Return,
                Shape::Circle(size) | Shape::Square(size) if (to - from).length() > 1.5 * size => {
                    Shape::Return
                }
                shape => shape,
            };
            trail.record(tree, from.into(), to.into(), shape);
        }
        self.aggregation.settle(tree, until).map(drop)
    }

    fn feeder(&mut self) -> &mut Feeder {
        &mut self.aggregation.feeder
    }

    fn walkers(&self) -> Vec<Point> {
        self.walker.iter().map(|walker| walker.at).collect()
    }
}
