//! The steps of aggregation, in whatever order walkers go: launching them, freezing them, and
//! knowing when to stop.

use crate::grow::Ending;
use crate::grow::breaks::{Breaks, PARTICLE_COST};
use crate::grow::index::Clearance;
use crate::grow::math::point::Point;
use crate::grow::space::{Environment, Fate, Occupancy, Space, Walker};
use crate::grow::world::feeder::{Feeder, Source, TRIES};
use crate::grow::world::symmetry::Symmetry;
use crate::settings::Settings;
use crate::tree::{NO_PARENT, Particle, Tree};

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

pub struct Aggregation {
    pub space: Box<dyn Space>,
    pub env: Environment,
    symmetry: Symmetry,
    pub feeder: Feeder,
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
        for root in 0..roots.len() {
            let at = Point::of_fixed(roots.fixed(root));
            space.add(at, root as u32, &env.world)?;
            env.world.enclose(at);
            breaks.after(PARTICLE_COST).await;
        }
        let mut aggregation = Aggregation {
            space,
            env,
            symmetry: Symmetry::new(s),
            feeder: Feeder::new(s, roots.unit()),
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
        if let Some(source) = self.feeder.source(self.count) {
            // Wind can carry off every walker from a disc, and that must not end the tree.
            let is_hopeless = self.idle_moves > self.idle_limit / 2;
            if !is_hopeless && let Some(at) = self.start_in(source) {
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
                return Ok(Some(Walker::new(at, self.launch_level)));
            }
            Occupancy::Frozen => FROZEN_LAUNCHES_PER_CELL * self.env.world.area(),
            Occupancy::Covered => COVERED_LAUNCHES,
        };
        self.launches_onto_tree += 1;
        // The one move that such a walker makes is a sign of a full world, not of a stalled one.
        self.idle_moves = self.idle_moves.saturating_sub(1);
        if self.launches_onto_tree as f64 > limit {
            return Err(Ending::Full);
        }
        Ok((occupancy == Occupancy::Frozen).then(|| Walker::new(at, self.launch_level)))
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
            let is_free = world.frame.holds(at)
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
        fate
    }

    /// Freezes the walker and its symmetric copies. [`Self::settle`] then adds them to the tree.
    /// False if it is outside the world, and so cannot freeze.
    pub fn freeze(&mut self, walker: &Walker, parent: u32) -> bool {
        let (world, age) = (&self.env.world, (walker.age + 0.5) as u32);
        let at = Point::of_fixed(walker.at.fixed());
        self.reached_rim |= world.frame.is_at_rim(at);
        if !world.frame.holds(at) {
            return false;
        }
        self.idle_moves = 0;
        if !self.symmetry.is_trivial() {
            // Where walls or a border break the symmetry, a copy may have no parent, or no room.
            let least = self
                .space
                .nearest(at, world)
                .map_or(f64::MAX, |(_, distance)| distance - COPY_SLACK);
            for &copy in self.symmetry.orbit(at)[1..].iter().rev() {
                let parent = match self.space.nearest(copy, world) {
                    Some((id, distance)) if distance >= least => id,
                    None if world.frame.is_on_sticky_border(copy) => NO_PARENT,
                    _ => continue,
                };
                if world.frame.holds(copy)
                    && !self
                        .env
                        .walls
                        .as_ref()
                        .is_some_and(|walls| walls.covers(copy))
                {
                    self.pending.push(Particle {
                        at: copy.fixed(),
                        parent,
                        age,
                    });
                }
            }
        }
        self.pending.push(Particle {
            at: at.fixed(),
            parent,
            age,
        });
        true
    }

    /// Adds what has frozen to the tree. False if that brought it to `until` particles.
    #[inline]
    pub fn settle(&mut self, tree: &mut Tree, until: usize) -> Result<bool, Ending> {
        while tree.count() < until
            && let Some(particle) = self.pending.pop()
        {
            let at = Point::of_fixed(particle.at);
            self.space.add(at, tree.len() as u32, &self.env.world)?;
            tree.push(particle)?;
            self.count = tree.count();
            self.env.world.enclose(at);
            self.fit_patience();
            self.launch_level =
                Clearance::level_for(self.env.world.area().sqrt() * TYPICAL_CLEARANCE);
        }
        if self.reached_rim && self.pending.is_empty() {
            return Err(Ending::Rim);
        }
        Ok(tree.count() < until)
    }
}
