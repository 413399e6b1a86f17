//! The fast way to grow plain Brownian motion from infinity.
//!
//! Walker number `n` has a random stream of its own, so its path depends only on what it reads
//! from the indexes. A batch of walkers flies against the tree as it stands, and then lands in
//! order. Where a reading on a walker's path has changed meanwhile, the walker goes on alone from
//! there. The result is bit for bit that of one walker after another, whatever the batch size.

mod batch;
mod cluster;
mod walker;

use super::engine::Engine;
use crate::grow::Ending;
use crate::grow::breaks::{Breaks, PARTICLE_COST};
use crate::grow::landing::Landing;
use crate::grow::math::point::Point;
use crate::grow::trail::{Shape, Trail};
use crate::grow::world::feeder::Feeder;
use crate::settings::Settings;
use crate::tree::{Particle, Tree};
use batch::{Batch, MAX_WALKERS};
use cluster::Cluster;
use walker::Walker;

/// Walkers landed in one call: about two milliseconds' worth.
const WALKERS_PER_CALL: u64 = 1500;

pub struct Flight {
    cluster: Cluster,
    batch: Batch,
    feeder: Feeder,
    landing: Option<Landing>,
    /// How many walkers have touched the tree, which is the next one's number.
    landed: u64,
    /// The next walker, as far as it has been shown.
    watched: Option<Walker>,
}

impl Flight {
    pub async fn new(
        settings: &Settings,
        seed: u64,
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
            feeder: Feeder::new(settings, roots.unit()),
            landing: Landing::new(settings),
            landed: 0,
            watched: None,
        })
    }

    /// The next walker, for a tree of `count` particles.
    fn launch(&mut self, count: usize) -> Walker {
        let mut walker = Walker::launched(&self.cluster, self.landed);
        if let Some(source) = self.feeder.source(count) {
            match self.cluster.start_in(source, walker.stream) {
                Some(at) => walker.hop.at = at,
                None => self.feeder.give_up(count),
            }
        }
        walker
    }

    /// How many walkers to fly together, where `wanted` more particles are.
    fn batch_size(&self, tree: &Tree, wanted: usize) -> usize {
        // The larger the tree, the more walkers can miss each other; about a tenth do not.
        let particles = (tree.len().isqrt() / 12).clamp(1, wanted);
        // Those that are turned down spoil nobody's path.
        let walkers_each = (self.landed + 1) / (tree.count() as u64 + 1);
        (particles as u64 * walkers_each).min(MAX_WALKERS as u64) as usize
    }

    /// Takes a walker the rest of its way, and lands it. True if the launch circle grew.
    #[inline(always)]
    fn finish(&mut self, tree: &mut Tree, mut walker: Walker) -> Result<bool, Ending> {
        while !walker.has_touched() {
            walker.jump(&self.cluster);
        }
        self.land(tree, walker)
    }

    /// Adds a walker that has touched, unless it is turned down. True if the launch circle grew.
    #[inline(never)]
    fn land(&mut self, tree: &mut Tree, walker: Walker) -> Result<bool, Ending> {
        let (mut at, parent) = (walker.hop.at, walker.parent);
        self.landed += 1;
        if let Some(landing) = &mut self.landing {
            let center = || Point::of_fixed(tree.fixed(parent as usize));
            let touch = landing.touch(Point::of_fixed(at), parent, center);
            if !landing.admits(&touch)? {
                return Ok(false);
            }
            at = touch.at.fixed();
        }
        let grew = self.cluster.add(at, tree.len() as u32)?;
        tree.push(Particle {
            at,
            parent,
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
        let enough = self.landed + WALKERS_PER_CALL;
        while tree.count() < until && self.landed < enough {
            // Fed walkers start so close together that each would spoil the next one's path.
            if self.feeder.source(tree.count()).is_some() {
                let walker = self.launch(tree.count());
                self.finish(tree, walker)?;
                continue;
            }
            let last = until.min(self.feeder.next_change(tree.count()));
            let size = self.batch_size(tree, last - tree.count());
            self.batch.fly(&self.cluster, self.landed, size)?;
            for place in 0..size {
                let grew = self.finish(tree, self.batch.resume(place, &self.cluster))?;
                if grew || tree.count() == last {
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
        if walker.has_touched() {
            self.land(tree, walker)?;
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
