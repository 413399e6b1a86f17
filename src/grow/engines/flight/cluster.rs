//! What the flight asks of a tree in two or three dimensions.
//!
//! Every jump is a pure function of a walker's place, one draw, and one byte that it reads.

use std::collections::TryReserveError;

use crate::grow::index::{NEAR, Reading};
use crate::grow::landing::{Landing, Touch};
use crate::grow::moves::Shape;
use crate::grow::world::feeder::Source;
use crate::tree::{Fixed3, Tree};

/// The launch circle or sphere grows in steps of this factor, since each step spoils a batch.
pub const HEADROOM: f64 = 1.02;

/// Walkers are brought back from this many launch radii. Nearer, most would come back by themselves.
pub const STRAY: f64 = 1.1;

/// A walker's place in a batch is a byte.
pub const MAX_WALKERS: usize = 256;

/// A walker about to jump.
#[derive(Clone, Copy, Default)]
pub struct Hop<Place> {
    pub at: Place,
    /// What it read there, or the level that it will. While that stays the same, so does the jump.
    pub reading: Reading,
}

impl<Place> Hop<Place> {
    #[inline(always)]
    pub fn new(at: Place, level: u8) -> Self {
        Hop {
            at,
            reading: Reading::of_level(level),
        }
    }

    #[inline(always)]
    pub fn is_near(&self) -> bool {
        self.reading.level == NEAR
    }
}

/// The tree as walkers see it: its indexes, and where they are launched around it.
pub trait Cluster: Send {
    /// In fixed point.
    type Place: Copy + Default + Send;
    /// Room for the work of [`Self::near_hops`].
    type Scratch: Send;

    /// How many jumps take about two milliseconds.
    fn jumps_per_call(&self) -> u32;

    fn scratch() -> Self::Scratch;

    /// Another for the same settings, with no particles yet.
    #[cfg(not(target_arch = "wasm32"))]
    fn emptied(&self) -> Self;

    fn place_of(tree: &Tree, index: usize) -> Self::Place;

    fn with_z(at: Self::Place) -> Fixed3;

    /// What the landing rules make of a walker at `at` that touches `parent`.
    fn touch(landing: &Landing, tree: &Tree, at: Self::Place, parent: u32) -> Touch<Self::Place>;

    /// Adds a particle. True if walkers now start farther out, which changes every path.
    fn add(&mut self, at: Self::Place, id: u32) -> Result<bool, TryReserveError>;

    /// Asks for the memory that adding another thread's particles will need.
    #[cfg_attr(target_arch = "wasm32", allow(dead_code))]
    fn expect(&self, places: &[Self::Place]);

    fn is_outgrown(&self) -> bool;

    /// The first place of the walker with this `stream`.
    fn launch(&self, stream: u64) -> Hop<Self::Place>;

    /// The same if it is fed from `source`, and finds room there.
    fn start_in(&self, source: Source, stream: u64) -> Option<Self::Place>;

    /// A reading that still lacks its value, and the byte that holds that.
    fn locate(&self, hop: &Hop<Self::Place>) -> (Reading, &u8);

    #[inline(always)]
    fn read(&self, hop: &Hop<Self::Place>) -> Reading {
        Reading::taken(self.locate(hop))
    }

    /// Whether the jump from `hop` would still be the same.
    fn is_unchanged(&self, hop: &Hop<Self::Place>) -> bool;

    /// Jumps to a point on a circle or sphere that clears the tree.
    fn far_hop(&self, hop: &Hop<Self::Place>, bits: u64) -> Hop<Self::Place>;

    /// [`Self::far_hop`] for each of `walkers`, which index `hops`. `arrive` is given each one's rank in
    /// that list, its index, and the result.
    #[inline(always)]
    fn far_hops(
        &self,
        _: &mut Self::Scratch,
        walkers: &[u8],
        hops: &[Hop<Self::Place>],
        bits: impl Fn(usize) -> u64,
        mut arrive: impl FnMut(usize, usize, Hop<Self::Place>),
    ) {
        for (rank, walker) in places(walkers).enumerate() {
            arrive(rank, walker, self.far_hop(&hops[walker], bits(walker)));
        }
    }

    fn has_strayed(&self, hop: &Hop<Self::Place>) -> bool;

    /// Returns a walker that has strayed in the far hop with these `bits`.
    fn bring_back(&self, hop: &Hop<Self::Place>, bits: u64) -> Hop<Self::Place>;

    /// Whether that is the same walker, and not the next one from infinity.
    fn comes_back(&self, hop: &Hop<Self::Place>, bits: u64) -> bool;

    /// What the jump from `hop` crosses, whose reading has been fetched and which has this `length`.
    fn shape(&self, hop: &Hop<Self::Place>, length: f64) -> Shape;

    /// A jump at level [`NEAR`], and the particle that the walker sticks to, or `NO_PARENT`.
    fn near_hop(&self, hop: &Hop<Self::Place>, bits: u64) -> (Hop<Self::Place>, u32);

    /// The first half of [`Self::near_hops`], which asks for the memory that the second needs.
    fn look_ahead(&self, scratch: &mut Self::Scratch, walkers: &[u8], hops: &[Hop<Self::Place>]);

    /// As [`Self::far_hops`], for [`Self::near_hop`].
    fn near_hops(
        &self,
        scratch: &mut Self::Scratch,
        walkers: &[u8],
        hops: &[Hop<Self::Place>],
        bits: impl Fn(usize) -> u64,
        arrive: impl FnMut(usize, usize, (Hop<Self::Place>, u32)),
    );
}

#[inline(always)]
pub fn places(walkers: &[u8]) -> impl Iterator<Item = usize> {
    walkers.iter().map(|&walker| usize::from(walker))
}
