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
use crate::tree::{Particle, Tree};
use batch::{Batch, MAX_WALKERS};
use cluster::Cluster;
use walker::Walker;

/// Particles added in one call: about two milliseconds' worth.
const PARTICLES_PER_CALL: usize = 1500;

pub struct Flight {
    cluster: Cluster,
    batch: Batch,
    /// The next walker, as far as it has been shown.
    watched: Option<Walker>,
}

impl Flight {
    pub async fn new(seed: u64, roots: &Tree, breaks: &mut Breaks) -> Result<Self, Ending> {
        let mut cluster = Cluster::new(seed);
        for root in 0..roots.len() {
            cluster.add(roots.fixed(root), root as u32)?;
            breaks.after(PARTICLE_COST).await;
        }
        Ok(Flight {
            cluster,
            batch: Batch::new(),
            watched: None,
        })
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
            // The larger the tree, the more walkers can miss each other; about a tenth do not.
            let size = (tree.len().isqrt() / 12)
                .clamp(1, MAX_WALKERS)
                .min(until - tree.count());
            self.batch.fly(&self.cluster, tree.count(), size)?;
            for place in 0..size {
                let mut walker = self.batch.resume(place, &self.cluster);
                while !walker.is_frozen() {
                    walker.jump(&self.cluster);
                }
                if self.freeze(tree, walker)? {
                    break;
                }
            }
        }
        Ok(())
    }

    fn show_move(&mut self, tree: &mut Tree, _: usize, trail: &mut Trail) -> Result<(), Ending> {
        let launch = || Walker::launched(&self.cluster, tree.count());
        let mut walker = self.watched.take().unwrap_or_else(launch);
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

    fn walkers(&self) -> Vec<Point> {
        self.watched
            .iter()
            .map(|walker| Point::of_fixed(walker.hop.at))
            .collect()
    }
}
