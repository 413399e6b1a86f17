//! Walkers that go one after another.

use super::engine::{Engine, MOVES_PER_CALL};
use super::site::Site;
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::space::{Fate, Walker};
use crate::grow::trail::{Shape, Trail};
use crate::tree::Tree;

/// What a launch or a freeze costs, in moves.
const EVENT_COST: u32 = 8;

pub struct Solo {
    site: Site,
    walker: Option<Walker>,
}

impl Solo {
    pub fn new(site: Site) -> Self {
        Solo { site, walker: None }
    }

    /// Launches a walker if there is none; else moves it up to `moves` times, and gives where to.
    #[inline]
    fn advance(&mut self, moves: &mut u32) -> Result<Option<Point>, Ending> {
        let site = &mut self.site;
        let mut allowed = site.patience()?.min(*moves);
        let Some(walker) = &mut self.walker else {
            self.walker = site.launch()?;
            *moves = moves.saturating_sub(EVENT_COST);
            return Ok(None);
        };
        *moves -= allowed;
        let mut fate = Fate::Walks;
        while fate == Fate::Walks && allowed > 0 {
            fate = site.roam(walker, &mut allowed);
            if fate == Fate::Walks {
                fate = site.space.touch(walker, &mut site.scene);
            }
        }
        *moves += allowed;
        let at = walker.at;
        if let Fate::Freezes(parent) = fate {
            site.freeze(walker, parent);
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
        while self.site.settle(tree, until)? && moves > 0 {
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
        if !self.site.settle(tree, until)? {
            return Ok(());
        }
        let from = self.walker.map(|walker| walker.at);
        self.site.scene.shape = Shape::Step;
        if let (Some(from), Some(to)) = (from, self.advance(&mut 1)?) {
            // No move goes much farther than its shape allows, unless the world carried the walker.
            let shape = match self.site.scene.shape {
                Shape::Step if (to - from).length() > 4.0 => Shape::Return,
                Shape::Circle(size) | Shape::Square(size) if (to - from).length() > 1.5 * size => {
                    Shape::Return
                }
                shape => shape,
            };
            trail.record(tree, from, to, shape);
        }
        self.site.settle(tree, until).map(drop)
    }

    fn walkers(&self) -> Vec<Point> {
        self.walker.iter().map(|walker| walker.at).collect()
    }
}
