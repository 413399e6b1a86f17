//! The fast way to grow Brownian motion from infinity, in the plane or in space.
//!
//! Walker number `n` has a random stream of its own, so its path depends only on what it reads
//! from the indexes. A batch of walkers flies against the tree as it stands, and then lands in
//! order. Where a reading on a walker's path has changed meanwhile, the walker goes on alone from
//! there. The result is bit for bit that of one walker after another, whatever the batch size.

mod batch;
mod cluster;
mod flat;
mod solid;
mod walker;

pub use flat::Flat;
pub use solid::Solid;

use super::engine::Engine;
use crate::breaks::{Breaks, PARTICLE_COST};
use crate::grow::Ending;
use crate::grow::landing::Landing;
use crate::grow::math::point::Point;
use crate::grow::math::random::draw_at;
use crate::grow::math::vector::Vector;
use crate::grow::trail::{Shape, Trail};
use crate::grow::world::feeder::Feeder;
use crate::settings::Settings;
use crate::tree::{Particle, Tree};
use batch::Batch;
use cluster::{Cluster, MAX_WALKERS};
use walker::Walker;

/// A walker that has not stuck after this many jumps is taken never to.
const MOST_JUMPS: u32 = 20_000_000;

pub struct Flight<C: Cluster> {
    seed: u64,
    cluster: C,
    batch: Batch<C>,
    feeder: Feeder,
    landing: Option<Landing>,
    /// How many walkers have touched the tree, which is the next one's number.
    landed: u64,
    /// About how many jumps they have made.
    work: u64,
    /// The next walker, if it is part of its way.
    under_way: Option<Walker<C::Place>>,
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
            seed,
            cluster,
            batch: Batch::new(),
            feeder: Feeder::new(settings, roots.unit()),
            landing: Landing::new(settings),
            landed: 0,
            work: 0,
            under_way: None,
        })
    }

    /// The next walker, for a tree of `count` particles.
    fn next_walker(&mut self, count: usize) -> Walker<C::Place> {
        if let Some(walker) = self.under_way.take() {
            return walker;
        }
        let mut walker = Walker::launched(&self.cluster, draw_at(self.seed, self.landed));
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
        let jumps_each = 1 + self.work / (self.landed + 1);
        let affordable = 1 + u64::from(self.cluster.jumps_per_call()) / jumps_each;
        (particles as u64 * walkers_each)
            .min(affordable)
            .min(MAX_WALKERS as u64) as usize
    }

    /// Takes a walker the rest of its way and lands it, or leaves it under way after a call's worth
    /// of jumps. True if those behind it in a batch must be flown again.
    #[inline(always)]
    fn finish(&mut self, tree: &mut Tree, mut walker: Walker<C::Place>) -> Result<bool, Ending> {
        let limit = MOST_JUMPS.min(walker.jumps + self.cluster.jumps_per_call());
        while !walker.has_touched() && walker.jumps < limit {
            walker.jump(&self.cluster);
        }
        self.work += u64::from(walker.jumps);
        self.land(tree, walker)
    }

    /// Adds a walker if it has touched, unless it is turned down. Returns as [`Self::finish`] does.
    #[inline(never)]
    fn land(&mut self, tree: &mut Tree, walker: Walker<C::Place>) -> Result<bool, Ending> {
        if !walker.has_touched() {
            self.under_way = Some(walker);
            return (walker.jumps < MOST_JUMPS)
                .then_some(true)
                .ok_or(Ending::Stalled);
        }
        let (mut at, parent) = (walker.hop.at, walker.parent);
        self.landed += 1;
        if let Some(landing) = &mut self.landing {
            let touch = C::touch(landing, tree, at, parent);
            if !landing.admits(&touch)? {
                return Ok(false);
            }
            at = touch.at;
        }
        let grew = self.cluster.add(at, tree.len() as u32)?;
        let ([x, y, z], age) = (C::with_z(at), walker.jumps);
        let at = [x, y];
        tree.push_with_z(Particle { at, parent, age }, z)?;
        if self.cluster.is_outgrown() {
            Err(Ending::Rim)
        } else {
            Ok(grew)
        }
    }
}

impl<C: Cluster> Engine for Flight<C> {
    fn grow(&mut self, tree: &mut Tree, until: usize) -> Result<(), Ending> {
        let enough = self.work + u64::from(self.cluster.jumps_per_call());
        while tree.count() < until && self.work < enough {
            // Fed walkers start so close together that each would spoil the next one's path.
            if self.under_way.is_some() || self.feeder.source(tree.count()).is_some() {
                let walker = self.next_walker(tree.count());
                self.finish(tree, walker)?;
                continue;
            }
            let last = until.min(self.feeder.next_change(tree.count()));
            let size = self.batch_size(tree, last - tree.count());
            let stream_of = |place: u64| draw_at(self.seed, self.landed + place);
            self.batch.fly(&self.cluster, size, stream_of)?;
            for place in 0..size {
                let is_spoilt = self.finish(tree, self.batch.resume(place, &self.cluster))?;
                if is_spoilt || tree.count() == last {
                    break;
                }
            }
        }
        Ok(())
    }

    fn show_move(&mut self, tree: &mut Tree, _: usize, trail: &mut Trail) -> Result<(), Ending> {
        let mut walker = self.next_walker(tree.count());
        let from = walker.hop.at;
        let shape = walker.jump(&self.cluster);
        let [from, to] = [from, walker.hop.at].map(|at| Vector::of_fixed(C::with_z(at)));
        let shape = shape.unwrap_or(Shape::Circle((to - from).length()));
        trail.record(tree, from, to, shape);
        self.land(tree, walker).map(drop)
    }

    fn feeder(&mut self) -> &mut Feeder {
        &mut self.feeder
    }

    fn walkers(&self) -> Vec<Point> {
        let place = self.under_way.map(|walker| C::with_z(walker.hop.at));
        Vec::from_iter(place.map(|[x, y, _]| Point::of_fixed([x, y])))
    }
}
