//! The fast way to grow Brownian motion from infinity, in the plane or in space.
//!
//! Walker number `n` has a random stream of its own, so its path depends only on what it reads
//! from the indexes. A batch of walkers flies against the tree as it stands, and then lands in
//! order. Where a reading on a walker's path has changed meanwhile, the walker goes on alone from
//! there. The result is bit for bit that of one walker after another, whatever the batch size,
//! and whatever the number of threads in a `team`.

mod batch;
mod cluster;
mod flat;
#[cfg(not(target_arch = "wasm32"))]
mod shares;
mod solid;
#[cfg(not(target_arch = "wasm32"))]
mod team;
mod turns;
mod walker;

pub use flat::Flat;
pub use solid::Solid;

use super::engine::{Engine, Prober, Tally};
use crate::breaks::{Breaks, PARTICLE_COST};
use crate::grow::Ending;
use crate::grow::math::point::Point;
use crate::grow::moves::Moves;
use crate::grow::world::feeder::Feeder;
use crate::settings::Settings;
use crate::tree::Tree;
use batch::Batch;
use cluster::Cluster;
use turns::Turns;

pub struct Flight<C: Cluster> {
    cluster: C,
    batch: Batch<C>,
    turns: Turns<C>,
}

impl<C: Cluster> Flight<C> {
    pub async fn new(
        settings: &Settings,
        mut cluster: C,
        seed: u64,
        roots: &Tree,
        breaks: &mut Breaks,
    ) -> Result<Self, Ending> {
        for root in 0..roots.len() {
            cluster.add(C::place_of(roots, root), root as u32)?;
            breaks.after(PARTICLE_COST).await;
        }
        Ok(Flight {
            cluster,
            batch: Batch::new(),
            turns: Turns::new(settings, seed, roots),
        })
    }
}

impl<C: Cluster> Engine for Flight<C> {
    fn grow(&mut self, tree: &mut Tree, until: usize) -> Result<(), Ending> {
        let Flight {
            cluster,
            batch,
            turns,
        } = self;
        let enough = turns.work + u64::from(cluster.jumps_per_call());
        while tree.count() < until && turns.work < enough {
            if turns.goes_alone(tree.count()) {
                turns.send_alone(cluster, tree)?;
                continue;
            }
            let count = tree.count();
            let walkers = turns.room(tree, until - count);
            let numbers = turns.batch_from(turns.landed, walkers, cluster);
            batch.fly(cluster, turns.seed, numbers, |_| Ok(()))?;
            turns.land_batch(cluster, tree, batch, [count, until])?;
        }
        Ok(())
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn grow_on(
        &mut self,
        threads: usize,
        tree: &mut Tree,
        until: usize,
        report: &mut dyn FnMut(&Tree),
    ) -> Result<(), Ending> {
        team::grow(self, threads, tree, until, report)
    }

    fn show_move(&mut self, tree: &mut Tree, _: usize, moves: &mut Moves) -> Result<(), Ending> {
        let mut walker = self.turns.next_walker(&self.cluster, tree.count());
        match walker.watched_jump(&self.cluster) {
            Some(made) => moves.record(made),
            None => moves.0.clear(),
        }
        self.turns.land(&mut self.cluster, tree, walker).map(drop)
    }

    fn feeder(&mut self) -> &mut Feeder {
        &mut self.turns.feeder
    }

    fn walkers(&self, _most: usize) -> Vec<Point> {
        let place = self.turns.under_way.map(|walker| C::with_z(walker.hop.at));
        Vec::from_iter(place.map(|[x, y, _]| Point::of_fixed([x, y])))
    }

    fn prober(&mut self) -> Option<&mut dyn Prober> {
        Some(self)
    }
}

impl<C: Cluster> Prober for Flight<C> {
    fn take_in(&mut self, tree: &Tree, index: usize) -> Result<(), Ending> {
        self.cluster.add(C::place_of(tree, index), index as u32)?;
        Ok(())
    }

    fn restart(&mut self, seed: u64) {
        let turns = &mut self.turns;
        (turns.seed, turns.landed, turns.work, turns.under_way) = (seed, 0, 0, None);
    }

    fn probe(&mut self, tally: &mut Tally) -> Result<(), Ending> {
        let (cluster, batch, turns) = (&mut self.cluster, &mut self.batch, &mut self.turns);
        let enough = turns.work + u64::from(cluster.jumps_per_call());
        while tally.left() > 0 && turns.work < enough {
            if turns.goes_alone(tally.count) {
                let walker = turns.next_walker(cluster, tally.count);
                turns.probe(cluster, walker, tally)?;
                continue;
            }
            // The first batches are small, until it is known what a walker costs.
            let walkers = u64::from(tally.left()).min(1 + 4 * turns.landed);
            let numbers = turns.batch_from(turns.landed, walkers, cluster);
            batch.fly(cluster, turns.seed, numbers.clone(), |_| Ok(()))?;
            while numbers.contains(&turns.landed) && turns.under_way.is_none() {
                turns.probe(cluster, batch.resume(turns.landed, cluster), tally)?;
            }
        }
        Ok(())
    }
}
