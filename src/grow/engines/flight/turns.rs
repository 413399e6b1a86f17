//! Walkers in the order of their numbers: which fly next, and what becomes of each.

use std::ops::Range;

use super::batch::Batch;
use super::cluster::{Cluster, MAX_WALKERS};
use super::walker::Walker;
use crate::grow::Ending;
use crate::grow::engines::Tally;
use crate::grow::landing::Landing;
use crate::grow::math::random::draw_at;
use crate::grow::world::feeder::Feeder;
use crate::settings::Settings;
use crate::tree::{Particle, Tree};

/// A walker that has not stuck after this many jumps is taken never to.
const MOST_JUMPS: u32 = 20_000_000;

/// A byte counts the particles beside a walker. After this many more it could read as it did.
pub const MOST_UNSEEN: usize = 256;

/// On cache lines of its own: one thread writes it while another reads the cluster beside it.
#[repr(align(128))]
pub struct Turns<C: Cluster> {
    pub seed: u64,
    pub feeder: Feeder,
    landing: Option<Landing>,
    /// How many walkers have touched the tree, which is the next one's number.
    pub landed: u64,
    /// About how many jumps they have made.
    pub work: u64,
    /// The next walker, if it is part of its way.
    pub under_way: Option<Walker<C::Place>>,
}

impl<C: Cluster> Turns<C> {
    pub fn new(settings: &Settings, seed: u64, roots: &Tree) -> Self {
        Turns {
            seed,
            feeder: Feeder::new(settings, roots.unit()),
            landing: Landing::new(settings),
            landed: 0,
            work: 0,
            under_way: None,
        }
    }

    /// Whether the next walker cannot be one of a batch, for a tree of `count` particles.
    pub fn goes_alone(&self, count: usize) -> bool {
        // Fed walkers start so close together that each would spoil the next one's path.
        self.under_way.is_some() || self.feeder.source(count).is_some()
    }

    /// The next walker, for a tree of `count` particles.
    pub fn next_walker(&mut self, cluster: &C, count: usize) -> Walker<C::Place> {
        if let Some(walker) = self.under_way.take() {
            return walker;
        }
        let mut walker = Walker::launched(cluster, draw_at(self.seed, self.landed));
        if let Some(source) = self.feeder.source(count) {
            match cluster.start_in(source, walker.stream) {
                Some(at) => walker.hop.at = at,
                None => self.feeder.give_up(count),
            }
        }
        walker
    }

    pub fn send_alone(&mut self, cluster: &mut C, tree: &mut Tree) -> Result<(), Ending> {
        let walker = self.next_walker(cluster, tree.count());
        self.finish(cluster, tree, walker).map(drop)
    }

    /// How many walkers can be in flight at once and mostly miss each other, for at most so many
    /// `particles`.
    pub fn room(&self, tree: &Tree, particles: usize) -> u64 {
        // The larger the tree, the more can; about a tenth do not.
        let particles = (tree.len().isqrt() / 12).clamp(1, particles);
        // Those that are turned down spoil nobody's path.
        particles as u64 * ((self.landed + 1) / (tree.count() as u64 + 1))
    }

    /// A batch of up to so many `walkers`, from number `first` on.
    pub fn batch_from(&self, first: u64, walkers: u64, cluster: &C) -> Range<u64> {
        let jumps_each = 1 + self.work / (self.landed + 1);
        let affordable = 1 + u64::from(cluster.jumps_per_call()) / jumps_each;
        first..first + walkers.min(affordable).min(MAX_WALKERS as u64)
    }

    /// Lands a batch in order from the next walker on, up to `until` particles. It flew when the
    /// tree had `flown_at` of them. Returns whether more of it could land.
    pub fn land_batch(
        &mut self,
        cluster: &mut C,
        tree: &mut Tree,
        batch: &Batch<C>,
        [flown_at, until]: [usize; 2],
    ) -> Result<bool, Ending> {
        let holds_until = (flown_at + MOST_UNSEEN).min(self.feeder.next_change(tree.count()));
        while batch.numbers.contains(&self.landed) && tree.count() < holds_until {
            if tree.count() == until {
                return Ok(true);
            }
            if self.finish(cluster, tree, batch.resume(self.landed, cluster))? {
                break;
            }
        }
        Ok(false)
    }

    /// Takes a walker the rest of its way and lands it, or leaves it under way after a call's worth
    /// of jumps. True if those behind it in a batch must be flown again.
    #[inline(always)]
    fn finish(
        &mut self,
        cluster: &mut C,
        tree: &mut Tree,
        mut walker: Walker<C::Place>,
    ) -> Result<bool, Ending> {
        self.fly_on(cluster, &mut walker);
        self.land(cluster, tree, walker)
    }

    #[inline(always)]
    fn fly_on(&mut self, cluster: &C, walker: &mut Walker<C::Place>) {
        let limit = MOST_JUMPS.min(walker.jumps + cluster.jumps_per_call());
        while !walker.has_touched() && walker.jumps < limit {
            walker.jump(cluster);
        }
        self.work += u64::from(walker.jumps);
        crate::work::count(
            walker.jumps.min(cluster.jumps_per_call()) as usize * crate::work::MOVE / 2,
        );
    }

    /// As [`Self::finish`], but a touch is only noted.
    pub fn probe(
        &mut self,
        cluster: &C,
        mut walker: Walker<C::Place>,
        tally: &mut Tally,
    ) -> Result<(), Ending> {
        self.fly_on(cluster, &mut walker);
        if !walker.has_touched() {
            return self.leave_under_way(walker);
        }
        self.landed += 1;
        tally.note(walker.parent);
        Ok(())
    }

    fn leave_under_way(&mut self, walker: Walker<C::Place>) -> Result<(), Ending> {
        self.under_way = Some(walker);
        (walker.jumps < MOST_JUMPS)
            .then_some(())
            .ok_or(Ending::Stalled)
    }

    /// Adds a walker if it has touched, unless it is turned down. Returns as [`Self::finish`] does.
    #[inline(never)]
    pub fn land(
        &mut self,
        cluster: &mut C,
        tree: &mut Tree,
        walker: Walker<C::Place>,
    ) -> Result<bool, Ending> {
        if !walker.has_touched() {
            return self.leave_under_way(walker).map(|()| true);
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
        let grew = cluster.add(at, tree.len() as u32)?;
        let ([x, y, z], age) = (C::with_z(at), walker.jumps);
        let at = [x, y];
        tree.push_with_z(Particle { at, parent, age }, z)?;
        if cluster.is_outgrown() {
            Err(Ending::Rim)
        } else {
            Ok(grew)
        }
    }
}
