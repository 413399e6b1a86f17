//! What `Growth` asks of a way to send walkers.

use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::trail::Trail;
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
    fn show_move(&mut self, tree: &mut Tree, until: usize, trail: &mut Trail)
    -> Result<(), Ending>;

    /// Its entries may be changed beyond the tree's count.
    fn feeder(&mut self) -> &mut Feeder;

    /// Where the free walkers are.
    fn walkers(&self) -> Vec<Point>;
}
