//! Growth: from settings to a tree. Knows nothing of pixels or browsers.
//!
//! One of the [`engines`] sends walkers through a [`space`], inside a [`world`]. An [`index`] tells
//! them how far the tree is, [`landing`] decides what a contact leads to, and [`math`] keeps their
//! steps the same on every machine.
//!
//! [`trail`], [`field`] and [`probes`] show how a tree grows. They work on copies of their own, so
//! they can neither change it nor slow it while they are off.

mod ending;
mod engines;
pub(crate) mod field;
mod index;
mod landing;
mod math;
mod moves;
mod probes;
mod space;
pub(crate) mod trail;
mod world;

pub use ending::Ending;
pub(crate) use moves::Shape;
pub(crate) use probes::Probes;

use std::collections::TryReserveError;
use std::pin::Pin;
use std::task::Poll;

use crate::breaks::{Breaks, stint};
use crate::settings::rules::{Version, Walkers};
use crate::settings::{MAX_PARTICLES, Settings};
use crate::tree::Tree;
use engines::{Engine, MOVES_PER_CALL, first_engine};
use moves::Moves;

/// Gives a tree with its roots, and its engine.
type Planting = Pin<Box<dyn Future<Output = (Tree, Result<Box<dyn Engine>, Ending>)> + Send>>;

enum State {
    Planting(Planting),
    Growing(Box<dyn Engine>),
    /// Why nothing can be added any more.
    Stopped(Ending),
}

fn empty_tree(settings: &Settings) -> Tree {
    match () {
        () if settings.is_solid() => Tree::solid(),
        () if settings.walk.is_lattice() => Tree::new(settings.center(), 1.0),
        () => Tree::new(settings.center(), settings.spacing),
    }
}

/// The tree before any walker has come, for those who need no engine.
async fn roots_of(settings: &Settings, breaks: &mut Breaks) -> Result<Tree, TryReserveError> {
    let mut tree = empty_tree(settings);
    let domain = world::Domain::new(settings, tree.unit());
    let mut random = math::random::Random::new(settings.seed.bits());
    world::roots::plant(settings, &domain, &mut tree, &mut random, breaks).await?;
    Ok(tree)
}

/// Whether every root would be left out.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) fn has_no_roots(settings: &Settings) -> bool {
    crate::breaks::finish(roots_of(settings, &mut Breaks::default()))
        .is_ok_and(|roots| roots.is_empty())
}

/// A tree that is growing.
///
/// The same settings give the same particles, bit for bit, however the work is divided into calls.
pub struct Growth {
    tree: Tree,
    /// How many particles are wanted.
    target: usize,
    state: State,
    moves: Moves,
    settings: Settings,
}

impl Growth {
    /// Plants the roots.
    pub fn new(settings: &Settings) -> Self {
        let mut growth = Self::unplanted(settings);
        growth.finish_planting();
        growth
    }

    /// A growth whose tree is empty until it has been planted, which can take seconds.
    pub(crate) fn unplanted(settings: &Settings) -> Self {
        let empty = empty_tree(settings);
        let (mut tree, own) = (empty.clone(), settings.clone());
        let planting = async move {
            // A later version that grows differently gets its own arm, and leaves this one alone.
            let engine = match own.version {
                Version::One => first_engine(&own, &mut tree).await,
            };
            (tree, engine)
        };
        Growth {
            tree: empty,
            target: settings.particles as usize,
            state: State::Planting(Box::pin(planting)),
            moves: Moves::default(),
            settings: settings.clone(),
        }
    }

    pub(crate) fn is_planted(&self) -> bool {
        !matches!(self.state, State::Planting(_))
    }

    /// Goes on planting for about a millisecond. Returns whether that is done.
    pub(crate) fn plant(&mut self) -> bool {
        if let State::Planting(planting) = &mut self.state
            && let Poll::Ready((tree, engine)) = stint(planting.as_mut())
        {
            (self.tree, self.state) = (tree, engine.map_or_else(State::Stopped, State::Growing));
        }
        self.is_planted()
    }

    pub(crate) fn finish_planting(&mut self) {
        while !self.plant() {}
    }

    /// Adds up to `n` particles and returns how many. It returns early after about two
    /// milliseconds of work, so 0 does not mean that growth has [`ended`](Self::ended).
    pub fn step(&mut self, n: u32) -> u32 {
        let until = self
            .target
            .min(self.tree.count().saturating_add(n as usize));
        self.moves.0.clear();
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

    /// The same, but only as far as `at`, on up to so many `threads`. `report` is shown the tree as it grows.
    #[cfg(not(target_arch = "wasm32"))]
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn finish_on(&mut self, threads: usize, mut report: impl FnMut(&Tree)) {
        let until = (self.settings.at).map_or(self.target, |at| self.target.min(at as usize));
        self.finish_planting();
        self.drive(until, |engine, tree, _| {
            engine.grow_on(threads, tree, until, &mut report)
        });
    }

    /// Why growth has stopped, if it has.
    pub fn ended(&self) -> Option<Ending> {
        match self.state {
            State::Stopped(ending) => Some(ending),
            _ => (self.tree.count() >= self.target).then_some(Ending::Count),
        }
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The tree so far.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// Lets `read` see the tree as it was with `count` particles.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn as_it_was<T>(
        &mut self,
        count: usize,
        read: impl FnOnce(&Settings, &Tree) -> T,
    ) -> T {
        (self.tree).as_it_was(self.tree.roots() + count, |tree| read(&self.settings, tree))
    }

    /// The tree so far, freeing all else.
    pub fn into_tree(self) -> Tree {
        self.tree
    }

    /// Aims the same tree at another size, up to the limit of `particles`. No particle is removed,
    /// and with `walkers=all`, where the size decides the tree, nothing changes.
    pub fn set_particles(&mut self, particles: u32) {
        if !self.is_crowd() {
            self.target = particles.min(MAX_PARTICLES) as usize;
        }
    }

    /// Goes on with other `settings`, and returns true, if they would have grown the tree so far:
    /// they may differ in the view, in `particles`, and in `feed` beyond the tree's count.
    pub fn adopt(&mut self, settings: &Settings) -> bool {
        let count = self.tree.count();
        // Planting has its own copy of the feed.
        let is_fixed = !self.is_planted() && settings.feed != self.settings.feed;
        if is_fixed
            || (settings.particles as usize) < count
            || !settings.continues(&self.settings, count)
        {
            return false;
        }
        self.set_particles(settings.particles);
        if let State::Growing(engine) = &mut self.state {
            engine.feeder().feed = settings.feed.clone();
        }
        self.settings = settings.clone();
        true
    }

    /// Whether the next walker starts in a disc of the `feed`, and that still has room.
    pub(crate) fn is_fed(&mut self) -> bool {
        match &mut self.state {
            State::Growing(engine) => engine.feeder().source(self.tree.count()).is_some(),
            _ => false,
        }
    }

    /// Ends as [`Ending::Memory`], which frees the engine's indexes for a picture that needs the room.
    pub(crate) fn give_up_memory(&mut self) {
        self.state = State::Stopped(Ending::Memory);
    }

    fn is_crowd(&self) -> bool {
        self.settings.walkers == Walkers::All
    }

    fn drive(
        &mut self,
        until: usize,
        work: impl FnOnce(&mut dyn Engine, &mut Tree, &mut Moves) -> Result<(), Ending>,
    ) -> u32 {
        let before = self.tree.count();
        if self.plant()
            && let State::Growing(engine) = &mut self.state
            && before < until
            && let Err(ending) = work(engine.as_mut(), &mut self.tree, &mut self.moves)
        {
            self.state = State::Stopped(ending);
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
        if !self.plant() {
            return 0;
        }
        let before = self.tree.count();
        let most = if self.is_crowd() { 8 } else { MOVES_PER_CALL };
        let (mut made, mut cost) = (0, 0);
        while made < moves.min(most) && cost < MOVES_PER_CALL {
            made += 1;
            cost += self.show_move();
        }
        (self.tree.count() - before) as u32
    }

    /// Makes one of those, and returns what it cost, in plain moves.
    fn show_move(&mut self) -> u32 {
        let (until, mut cost) = (self.target, 1);
        self.drive(until, |engine, tree, moves| {
            let result = engine.show_move(tree, until, moves);
            cost += engine.take_surcharge();
            result
        });
        cost
    }

    /// The x and y of the free walkers; none once growth has ended.
    pub fn walkers(&self) -> Vec<[f64; 2]> {
        self.first_walkers(usize::MAX)
    }

    /// The same, for at `most` so many of a crowd.
    pub(crate) fn first_walkers(&self, most: usize) -> Vec<[f64; 2]> {
        let walkers = match &self.state {
            State::Growing(engine) if self.ended().is_none() => engine.walkers(most).into_iter(),
            _ => return Vec::new(),
        };
        walkers.map(|at| self.tree.diameters(at.fixed())).collect()
    }

    /// The moves that [`Self::walk`] has made of the present walker, the latest first: where each
    /// starts and ends, and its shape unless the world carried the walker. Sizes are in diameters.
    pub(crate) fn latest_moves(&self) -> impl Iterator<Item = ([[f64; 3]; 2], Option<Shape>)> {
        let moves = self.moves.0.iter().rev().filter(|_| self.ended().is_none());
        moves.map(|step| {
            let shape = match step.shape {
                Shape::Circle(radius) => Shape::Circle(radius * self.tree.unit()),
                Shape::Ball(..) => Shape::Circle((step.to - step.from).length()),
                other => other,
            };
            let ends = [step.from, step.to].map(|at| self.tree.diameters3(at.fixed()));
            (ends, (!step.is_carried()).then_some(shape))
        })
    }
}
