//! What `Growth` asks of a way to send walkers.

use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::moves::Moves;
use crate::grow::world::feeder::Feeder;
use crate::tree::Tree;

/// Moves made in one call: about two milliseconds of the slowest kind.
pub const MOVES_PER_CALL: u32 = 24_000;

/// The tree that an engine grows must not depend on how the calls below divide the work.
/// All stop short at `until` particles, and give an error when no more can ever be added.
pub trait Engine: Send {
    /// Grows for about two milliseconds at the most.
    fn grow(&mut self, tree: &mut Tree, until: usize) -> Result<(), Ending>;

    /// Grows all the way, on up to so many `threads`, and has `report` look at the tree now and then.
    #[cfg(not(target_arch = "wasm32"))]
    fn grow_on(
        &mut self,
        _threads: usize,
        tree: &mut Tree,
        until: usize,
        report: &mut dyn FnMut(&Tree),
    ) -> Result<(), Ending> {
        while tree.count() < until {
            self.grow(tree, until)?;
            report(tree);
        }
        Ok(())
    }

    /// Makes one move of one walker, or one tick of a crowd.
    fn show_move(&mut self, tree: &mut Tree, until: usize, moves: &mut Moves)
    -> Result<(), Ending>;

    /// What [`Self::show_move`] has cost besides its moves since the last answer, counted in moves.
    fn take_surcharge(&mut self) -> u32 {
        0
    }

    /// Its entries may be changed beyond the tree's count.
    fn feeder(&mut self) -> &mut Feeder;

    /// Where the free walkers are: at `most` so many of a crowd.
    fn walkers(&self, most: usize) -> Vec<Point>;

    /// `None` if its walkers cannot go one at a time.
    fn prober(&mut self) -> Option<&mut dyn Prober> {
        None
    }
}

/// An engine that sends walkers at a tree which it has not grown, and freezes none of them.
pub trait Prober {
    /// Learns of the next particle of `tree`.
    fn take_in(&mut self, tree: &Tree, index: usize) -> Result<(), Ending>;

    /// Forgets any walker that is under way, and draws the next ones from `seed`.
    fn restart(&mut self, seed: u64);

    /// Sends walkers for about two milliseconds, or until the tally is full.
    fn probe(&mut self, tally: &mut Tally) -> Result<(), Ending>;
}

/// Where walkers first touched a tree.
#[derive(Default)]
pub struct Tally {
    /// The tree's particles, roots not counted, which decide where `feed` starts a walker.
    pub count: usize,
    /// For each root and particle.
    pub touches: Vec<u32>,
    /// The most of those.
    pub peak: u32,
    /// All of them, and those of a sticky border.
    pub total: u32,
    pub wanted: u32,
}

impl Tally {
    pub fn left(&self) -> u32 {
        self.wanted - self.total
    }

    pub fn note(&mut self, particle: u32) {
        self.total += 1;
        if let Some(touches) = self.touches.get_mut(particle as usize) {
            *touches += 1;
            self.peak = self.peak.max(*touches);
        }
    }
}
