//! The steps of aggregation, in whatever order walkers go: launching them, freezing them, and
//! knowing when to stop.

use super::filling::Filling;
use crate::breaks::{Breaks, PARTICLE_COST};
use crate::grow::Ending;
use crate::grow::index::Clearance;
use crate::grow::landing::{Landing, Touch};
use crate::grow::math::point::Point;
use crate::grow::space::{Environment, Fate, Occupancy, Space, Walker};
use crate::grow::world::feeder::{Feeder, Source, TRIES};
use crate::grow::world::symmetry::Symmetry;
use crate::settings::Settings;
use crate::settings::rules::Walk;
use crate::tree::{NO_PARENT, Particle, Tree};
use crate::work;

/// Moves without a new particle after which a run has stalled. Large worlds get more: walkers
/// that jump for each diameter of its width, and others for each cell. That is many times what the
/// first and slowest particle needs.
const IDLE_MOVES: f64 = 2e7;
const IDLE_JUMPS_PER_DIAMETER: f64 = 4000.0;
const IDLE_STEPS_PER_CELL: f64 = 256.0;

/// Launches in a row onto the tree after which the world is full. A lattice gets this many for
/// each cell, so that its last free cell is missed with chance e⁻³²; the plane has no last place.
const COVERED_LAUNCHES: f64 = 20_000.0;
const FROZEN_LAUNCHES_PER_CELL: f64 = 32.0;

/// A new walker's usual distance from the tree, as a share of the world's width.
const TYPICAL_CLEARANCE: f64 = 0.1;

/// How much nearer to the tree than its original a symmetric copy may be, through rounding.
const COPY_SLACK: f64 = 1e-3;

/// Where a new particle lies.
struct Spot {
    at: Point,
    parent: u32,
    /// The parent's place, if the particle was moved: another may then be as near to it, or nearer.
    anchor: Option<Point>,
}

pub struct Aggregation {
    pub space: Box<dyn Space>,
    pub env: Environment,
    symmetry: Symmetry,
    landing: Option<Landing>,
    is_lattice: bool,
    is_ballistic: bool,
    pub feeder: Feeder,
    /// With `fill`, all walkers come from this.
    filling: Option<Filling>,
    /// How many particles the tree has, roots not counted.
    count: usize,
    /// Frozen, but not yet in the tree; the last goes first.
    pending: Vec<Particle>,
    reached_rim: bool,
    /// The level of the clearance pyramid that new walkers read first.
    launch_level: u8,
    jumps: bool,
    idle_limit: u64,
    idle_moves: u64,
    launches_onto_tree: u64,
}

impl Aggregation {
    pub async fn new(
        s: &Settings,
        mut space: Box<dyn Space>,
        mut env: Environment,
        roots: &Tree,
        breaks: &mut Breaks,
    ) -> Result<Self, Ending> {
        let mut filling = match s.fills() {
            true => Some(Filling::new(s, &env, breaks).await?),
            false => None,
        };
        for root in 0..roots.len() {
            let at = Point::of_fixed(roots.fixed(root));
            space.add(at, root as u32, &env.world)?;
            env.enclose(at)?;
            if let Some(filling) = &mut filling {
                filling.add_root(at, &env)?;
                breaks.after(4 * PARTICLE_COST).await;
            }
            breaks.after(PARTICLE_COST).await;
        }
        let mut aggregation = Aggregation {
            space,
            env,
            symmetry: Symmetry::new(s),
            landing: Landing::new(s),
            is_lattice: s.walk.is_lattice(),
            is_ballistic: s.walk == Walk::Straight,
            feeder: Feeder::new(s, roots.unit()),
            filling,
            count: 0,
            pending: Vec::new(),
            reached_rim: false,
            launch_level: 0,
            jumps: s.jumps(),
            idle_limit: 0,
            idle_moves: 0,
            launches_onto_tree: 0,
        };
        aggregation.fit_patience();
        Ok(aggregation)
    }

    fn fit_patience(&mut self) {
        let area = self.env.world.area();
        let more = if self.jumps {
            IDLE_JUMPS_PER_DIAMETER * area.sqrt()
        } else {
            IDLE_STEPS_PER_CELL * area
        };
        self.idle_limit = (IDLE_MOVES + more) as u64;
    }

    /// A new walker, unless the place drawn for it will not do.
    #[inline]
    pub fn launch(&mut self) -> Result<Option<Walker>, Ending> {
        work::count(work::MOVE);
        if let Some(filling) = &mut self.filling {
            let Some(leash) = filling.pick(&mut self.env)? else {
                return Ok(None);
            };
            if self.space.place(leash.home).1 != Occupancy::Free {
                filling.bury();
                return Ok(None);
            }
            self.env.leash = Some(leash);
            return Ok(Some(Walker::new(leash.home, filling.level)));
        }
        if let Some(source) = self.feeder.source(self.count) {
            // Wind can carry off every walker from a disc, and that must not end the tree.
            let is_hopeless = self.idle_moves > self.idle_limit / 2;
            if !is_hopeless && let Some(at) = self.start_in(source) {
                self.space.aim(at, true, &mut self.env);
                return Ok(Some(Walker::new(at, self.launch_level)));
            }
            self.feeder.give_up(self.count);
            self.idle_moves = 0;
        }
        let (at, occupancy) = self.space.place(self.env.world.start(&mut self.env.random));
        if self
            .env
            .walls
            .as_ref()
            .is_some_and(|walls| !walls.lets_start(at))
        {
            self.idle_moves += 1;
            return Ok(None);
        }
        let limit = match occupancy {
            Occupancy::Free => {
                self.launches_onto_tree = 0;
                let is_aimed = self.space.aim(at, false, &mut self.env);
                return Ok(is_aimed.then(|| Walker::new(at, self.launch_level)));
            }
            Occupancy::Frozen => FROZEN_LAUNCHES_PER_CELL * self.env.world.area(),
            Occupancy::Covered => COVERED_LAUNCHES,
        };
        self.launches_onto_tree += 1;
        // The one move that such a walker makes is a sign of a full world, not of a stalled one, so
        // it is taken back. Straight walkers can be lost in so few moves that this would keep a run
        // from ever stalling, so for them the launch counts as a move instead.
        self.idle_moves =
            self.idle_moves
                .saturating_add_signed(if self.is_ballistic { 1 } else { -1 });
        if self.launches_onto_tree as f64 > limit {
            return Err(Ending::Full);
        }
        Ok((occupancy == Occupancy::Frozen).then(|| Walker::new(at, self.launch_level)))
    }

    pub fn fills(&self) -> bool {
        self.filling.is_some()
    }

    /// The walker is lost, or would freeze where no particle may lie.
    pub fn lose(&mut self) {
        if let Some(filling) = &mut self.filling {
            filling.lose();
            // Each loss brings the end nearer, so the run has not stalled.
            self.idle_moves = 0;
        }
    }

    /// A place in `source` that is in the world, off the walls and clear of the tree.
    fn start_in(&mut self, source: Source) -> Option<Point> {
        let Environment {
            world,
            walls,
            random,
            ..
        } = &mut self.env;
        world.admit(source.extent());
        (0..TRIES).find_map(|_| {
            let (at, _) = self
                .space
                .place(source.point(random.direction(), random.unit()));
            let is_free = world.domain.holds(at)
                && world.to_border(at) > 0.0
                && walls.as_ref().is_none_or(|walls| walls.lets_start(at))
                && self.space.nearest(at, world).is_none();
            is_free.then_some(at)
        })
    }

    /// How many more moves may pass without a new particle; an error if none.
    pub fn patience(&self) -> Result<u32, Ending> {
        match self.idle_limit.saturating_sub(self.idle_moves) {
            0 => Err(Ending::Stalled),
            left => Ok(left.min(u32::MAX.into()) as u32),
        }
    }

    /// Moves the walker, counting down `moves`, until something may have happened to it.
    #[inline]
    pub fn roam(&mut self, walker: &mut Walker, moves: &mut u32) -> Fate {
        let before = *moves;
        let fate = self.space.roam(walker, &mut self.env, moves);
        self.idle_moves += u64::from(before - *moves);
        work::count((before - *moves) as usize * work::MOVE);
        fate
    }

    /// Freezes the walker and its symmetric copies. [`Self::settle`] then adds them to the tree.
    /// False if it is outside the world or a landing rule turns it down: it is then launched again.
    pub fn freeze(&mut self, walker: &Walker, parent: u32) -> Result<bool, Ending> {
        let Some(Spot { at, parent, anchor }) = self.land(walker.at, parent)? else {
            return Ok(false);
        };
        let (domain, age) = (&self.env.world.domain, (walker.age + 0.5) as u32);
        self.reached_rim |= domain.is_at_rim(at);
        if !domain.holds(at) {
            self.lose();
            return Ok(false);
        }
        self.idle_moves = 0;
        if !self.symmetry.is_trivial() {
            self.freeze_copies(at, anchor, age);
        }
        if let Some(filling) = &mut self.filling {
            filling.pay(self.pending.len(), &mut self.env.random);
        }
        self.pending.push(Particle {
            at: at.fixed(),
            parent,
            age,
        });
        Ok(true)
    }

    /// Where a walker that has met `parent` comes to lie, unless it is turned down.
    #[inline]
    fn land(&mut self, at: Point, mut parent: u32) -> Result<Option<Spot>, Ending> {
        let (mut at, mut anchor) = (Point::of_fixed(at.fixed()), None);
        if let Some(landing) = &mut self.landing {
            let world = &self.env.world;
            let mut touch = Touch::in_cell(at);
            // A search finds the parent even across a border that wraps.
            if !self.is_lattice
                && parent != NO_PARENT
                && let Some((id, offset)) = self.space.nearest(at, world)
            {
                (parent, anchor) = (id, landing.moves_particles().then_some(at - offset));
                touch = landing.touch(at, id, || at - offset);
            }
            at = Point::of_fixed(world.wrapped(touch.at).fixed());
            if self.env.is_on_wall(at) {
                self.lose();
                return Ok(None);
            }
            if world.domain.holds(at) {
                // Each count brings a particle nearer, so the run has not stalled.
                self.idle_moves = 0;
                if !landing.admits(&touch)? {
                    self.filling.iter_mut().for_each(Filling::renew);
                    return Ok(None);
                }
            }
        }
        Ok(Some(Spot { at, parent, anchor }))
    }

    /// Where walls or a border break the symmetry, a copy may have no parent, or no room.
    fn freeze_copies(&mut self, at: Point, anchor: Option<Point>, age: u32) {
        let world = &self.env.world;
        let nearest = |at| self.space.nearest(at, world);
        let least = nearest(at).map_or(f64::MAX, |(_, offset)| offset.length() - COPY_SLACK);
        let orbit = self.symmetry.orbit_with(at, anchor.unwrap_or(at));
        for &[copy, its_anchor] in orbit[1..].iter().rev() {
            let parent = match nearest(copy) {
                Some((id, offset)) if offset.length() >= least => anchor
                    .and_then(|_| nearest(world.wrapped(its_anchor)))
                    .filter(|(_, offset)| offset.length() < COPY_SLACK)
                    .map_or(id, |(id, _)| id),
                None if world.domain.is_on_sticky_border(copy) => NO_PARENT,
                _ => continue,
            };
            if world.domain.holds(copy) && !self.env.is_on_wall(copy) {
                self.pending.push(Particle {
                    at: copy.fixed(),
                    parent,
                    age,
                });
            }
        }
    }

    /// Lets walkers meet the particle `id`, which lies `at` a place.
    #[inline]
    pub fn take_in(&mut self, at: Point, id: u32) -> Result<(), Ending> {
        self.space.add(at, id, &self.env.world)?;
        self.env.enclose(at)?;
        self.count += 1;
        self.fit_patience();
        self.launch_level = Clearance::level_for(self.env.world.area().sqrt() * TYPICAL_CLEARANCE);
        Ok(())
    }

    /// A walker has met the tree, so the run has not stalled.
    pub fn renew_patience(&mut self) {
        (self.idle_moves, self.launches_onto_tree) = (0, 0);
    }

    /// Adds what has frozen to the tree. False if that brought it to `until` particles.
    #[inline]
    pub fn settle(&mut self, tree: &mut Tree, until: usize) -> Result<bool, Ending> {
        while tree.count() < until
            && let Some(particle) = self.pending.pop()
        {
            let at = Point::of_fixed(particle.at);
            self.take_in(at, tree.len() as u32)?;
            tree.push(particle)?;
            if let Some(filling) = &mut self.filling {
                filling.add_particle(at, &self.env)?;
            }
        }
        if self.reached_rim && self.pending.is_empty() {
            return Err(Ending::Rim);
        }
        Ok(tree.count() < until)
    }
}
