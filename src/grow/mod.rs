//! Growth: from settings to a tree. Knows nothing of pixels or browsers.
//!
//! One of the [`engines`] sends walkers through a [`space`], inside a [`world`]. An [`index`] tells
//! them how far the tree is, and [`math`] keeps their steps the same on every machine.

mod ending;
mod engines;
mod index;
mod math;
mod space;
mod trail;
mod world;

pub use ending::Ending;
pub(crate) use trail::{Move, Shape};

use crate::settings::rules::{Version, Walkers};
use crate::settings::{MAX_PARTICLES, Settings};
use crate::tree::Tree;
use engines::{Engine, MOVES_PER_CALL, first_engine};
use trail::Trail;

/// What the tree and the indexes reserve together, at the most.
const BYTES_PER_PARTICLE: usize = 72;

/// A tree that is growing.
///
/// The same settings give the same particles, bit for bit, however the work is divided into calls.
pub struct Growth {
    tree: Tree,
    /// How many particles are wanted.
    target: usize,
    /// What adds them, or why nothing can any more.
    engine: Result<Box<dyn Engine>, Ending>,
    trail: Trail,
    is_crowd: bool,
}

impl Growth {
    /// Plants the roots.
    pub fn new(settings: &Settings) -> Self {
        let unit = if settings.walk.is_lattice() {
            1.0
        } else {
            settings.spacing
        };
        let mut tree = Tree::new(settings.center(), unit);
        // A later version that grows differently gets its own arm, and leaves this one alone.
        let engine = match settings.version {
            Version::One => first_engine(settings, &mut tree),
        };
        let is_crowd = settings.walkers == Walkers::All;
        let mut growth = Growth {
            tree,
            target: 0,
            engine,
            trail: Trail::default(),
            is_crowd,
        };
        growth.aim_at(settings.particles);
        growth
    }

    /// Adds up to `n` particles and returns how many. It returns early after about two
    /// milliseconds of work, so 0 does not mean that growth has [`ended`](Self::ended).
    pub fn step(&mut self, n: u32) -> u32 {
        let until = self
            .target
            .min(self.tree.count().saturating_add(n as usize));
        self.trail.0.clear();
        self.drive(until, |engine, tree, _| engine.grow(tree, until))
    }

    /// Grows to the end.
    pub fn finish(&mut self) -> Ending {
        loop {
            match self.ended() {
                Some(ending) => return ending,
                None => self.step(u32::MAX),
            };
        }
    }

    /// Why growth has stopped, if it has.
    pub fn ended(&self) -> Option<Ending> {
        let failure = self.engine.as_ref().err().copied();
        failure.or((self.tree.count() >= self.target).then_some(Ending::Count))
    }

    /// The tree so far.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The tree so far, freeing all else.
    pub fn into_tree(self) -> Tree {
        self.tree
    }

    /// Aims the same tree at another size, up to the limit of `particles`. No particle is removed,
    /// and with `walkers=all`, where the size decides the tree, nothing changes.
    pub fn set_particles(&mut self, particles: u32) {
        if !self.is_crowd {
            self.aim_at(particles.min(MAX_PARTICLES));
        }
    }

    fn aim_at(&mut self, particles: u32) {
        self.target = particles as usize;
        // Where the whole tree cannot fit, one store that got its share would starve the others.
        let mut trial = Vec::<u8>::new();
        let fits = trial
            .try_reserve_exact(self.target.saturating_mul(BYTES_PER_PARTICLE))
            .is_ok();
        drop(std::hint::black_box(trial));
        if fits && let Ok(engine) = &mut self.engine {
            self.tree
                .expect(self.target.saturating_sub(self.tree.count()));
            engine.expect(self.target);
        }
    }

    fn drive(
        &mut self,
        until: usize,
        work: impl FnOnce(&mut dyn Engine, &mut Tree, &mut Trail) -> Result<(), Ending>,
    ) -> u32 {
        let before = self.tree.count();
        if let Ok(engine) = &mut self.engine
            && before < until
            && let Err(ending) = work(engine.as_mut(), &mut self.tree, &mut self.trail)
        {
            self.engine = Err(ending);
        }
        (self.tree.count() - before) as u32
    }
}

impl std::fmt::Debug for Growth {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Growth");
        fields
            .field("count", &self.tree.count())
            .field("ended", &self.ended())
            .finish_non_exhaustive()
    }
}

/// Watching the walkers, for `speed=walk`.
impl Growth {
    /// Makes single moves, or ticks of a crowd, and returns how many particles that added.
    /// The tree is the one that [`Self::step`] grows.
    pub fn walk(&mut self, moves: u32) -> u32 {
        let until = self.target;
        let most = if self.is_crowd { 8 } else { MOVES_PER_CALL };
        let show = |_| {
            self.drive(until, |engine, tree, trail| {
                engine.show_move(tree, until, trail)
            })
        };
        (0..moves.min(most)).map(show).sum()
    }

    /// Where the free walkers are; none once growth has ended.
    pub fn walkers(&self) -> Vec<[f64; 2]> {
        let engine = self.engine.iter().filter(|_| self.ended().is_none());
        let walkers = engine.flat_map(|engine| engine.walkers());
        walkers.map(|at| self.tree.diameters(at.fixed())).collect()
    }

    /// The latest moves that [`Self::walk`] made, oldest first.
    pub(crate) fn trail(&self) -> &[Move] {
        if self.ended().is_none() {
            &self.trail.0
        } else {
            &[]
        }
    }
}
