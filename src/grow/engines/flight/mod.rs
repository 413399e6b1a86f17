//! The fast way to grow plain Brownian motion from infinity.
//!
//! Walker number `n` has a random stream of its own, so its path depends only on what it reads
//! from the indexes. A batch of walkers flies against the tree as it stands, and is then frozen in
//! order. Where a reading on a walker's path has changed meanwhile, the walker goes on alone from
//! there. The result is bit for bit that of one walker after another, whatever the batch size.

mod batch;
mod cluster;
mod walker;

use super::engine::Engine;
use crate::grow::Ending;
use crate::grow::breaks::{Breaks, PARTICLE_COST};
use crate::grow::math::point::Point;
use crate::grow::trail::{Shape, Trail};
use crate::grow::world::feeder::Feeder;
use crate::tree::{Particle, Tree};
use batch::{Batch, MAX_WALKERS};
use cluster::Cluster;
use walker::Walker;

/// Particles added in one call: about two milliseconds' worth.
const PARTICLES_PER_CALL: usize = 1500;

pub struct Flight {
    cluster: Cluster,
    batch: Batch,
    feeder: Feeder,
    /// The next walker, as far as it has been shown.
    watched: Option<Walker>,
}

impl Flight {
    pub async fn new(
        seed: u64,
        feeder: Feeder,
        roots: &Tree,
        breaks: &mut Breaks,
    ) -> Result<Self, Ending> {
        let mut cluster = Cluster::new(seed);
        for root in 0..roots.len() {
            cluster.add(roots.fixed(root), root as u32)?;
            breaks.after(PARTICLE_COST).await;
        }
        Ok(Flight {
            cluster,
            batch: Batch::new(),
            feeder,
            watched: None,
        })
    }

    /// The walker for a tree of `count` particles.
    fn launch(&mut self, count: usize) -> Walker {
        let mut walker = Walker::launched(&self.cluster, count);
        if let Some(source) = self.feeder.source(count) {
            match self.cluster.start_in(source, walker.stream) {
                Some(at) => walker.hop.at = at,
                None => self.feeder.give_up(count),
            }
        }
        walker
    }

    /// Takes a walker the rest of its way, and adds it. True if the launch circle grew.
    #[inline(always)]
    fn land(&mut self, tree: &mut Tree, mut walker: Walker) -> Result<bool, Ending> {
        while !walker.is_frozen() {
            walker.jump(&self.cluster);
        }
        self.freeze(tree, walker)
    }

    /// Adds a walker that has frozen. True if the launch circle grew.
    #[inline(never)]
    fn freeze(&mut self, tree: &mut Tree, walker: Walker) -> Result<bool, Ending> {
        let grew = self.cluster.add(walker.hop.at, tree.len() as u32)?;
        tree.push(Particle {
            at: walker.hop.at,
            parent: walker.parent,
            age: walker.jumps,
        })?;
        if self.cluster.is_outgrown() {
            Err(Ending::Rim)
        } else {
            Ok(grew)
        }
    }
}

impl Engine for Flight {
    fn grow(&mut self, tree: &mut Tree, until: usize) -> Result<(), Ending> {
        self.watched = None;
        let enough = tree.count() + PARTICLES_PER_CALL;
        while tree.count() < until.min(enough) {
            // Fed walkers start so close together that each would spoil the next one's path.
            if self.feeder.source(tree.count()).is_some() {
                let walker = self.launch(tree.count());
                self.land(tree, walker)?;
                continue;
            }
            // The larger the tree, the more walkers can miss each other; about a tenth do not.
            let size = (tree.len().isqrt() / 12)
                .clamp(1, MAX_WALKERS)
                .min(until.min(self.feeder.next_change(tree.count())) - tree.count());
            self.batch.fly(&self.cluster, tree.count(), size)?;
            for place in 0..size {
                if self.land(tree, self.batch.resume(place, &self.cluster))? {
                    break;
                }
            }
        }
        Ok(())
    }

    fn show_move(&mut self, tree: &mut Tree, _: usize, trail: &mut Trail) -> Result<(), Ending> {
        let mut walker = self
            .watched
            .take()
            .unwrap_or_else(|| self.launch(tree.count()));
        let from = Point::of_fixed(walker.hop.at);
        let shape = walker.jump(&self.cluster);
        let to = Point::of_fixed(walker.hop.at);
        trail.record(
            tree,
            from,
            to,
            shape.unwrap_or(Shape::Circle((to - from).length())),
        );
        if walker.is_frozen() {
            self.freeze(tree, walker)?;
        } else {
            self.watched = Some(walker);
        }
        Ok(())
    }

    fn feeder(&mut self) -> &mut Feeder {
        &mut self.feeder
    }

    fn walkers(&self) -> Vec<Point> {
        self.watched
            .iter()
            .map(|walker| Point::of_fixed(walker.hop.at))
            .collect()
    }
}
