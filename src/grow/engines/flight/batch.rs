//! Many walkers in flight at once, against the tree as it stands.
//!
//! Each round takes every walker one jump on, sorted by the kind of jump. The processor then
//! overlaps their cache misses, and has hardly a branch to guess. Reading, moving and sorting are
//! separate loops, as a store whose address waits on a cache miss holds up all loads behind it.
//!
//! Prefetching pays where memory is slow, and short loops gain about 8% in three dimensions. Building for
//! AVX2 gains about 1%. Huge pages, larger batches and four far jumps in one vector gain nothing.

use std::collections::TryReserveError;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::cluster::{Cluster, Hop, MAX_WALKERS, places};
use super::walker::Walker;
use crate::grow::index::prefetch;
use crate::grow::math::random::draw_at;
use crate::tree::NO_PARENT;

/// The few walkers that need more jumps go on alone.
const MAX_ROUNDS: usize = 256;

/// Rounds stop paying when so few walkers are left.
const STRAGGLERS: usize = 1;

/// Most rounds have few walkers, and are too short to look up from after each.
const ROUNDS_AT_ONCE: usize = 8;

/// What a walker does next.
#[derive(Clone, Copy, PartialEq)]
enum Next {
    Far,
    Near,
    Return,
    Nothing,
}

/// Some of the walkers, by their place in the batch.
#[derive(Clone, Copy)]
struct Queue {
    walkers: [u8; MAX_WALKERS],
    length: usize,
}

impl Queue {
    const EMPTY: Queue = Queue {
        walkers: [0; MAX_WALKERS],
        length: 0,
    };

    #[inline(always)]
    fn as_slice(&self) -> &[u8] {
        &self.walkers[..self.length]
    }
}

/// All that is kept of each walker, but its path.
struct Flyers {
    streams: [u64; MAX_WALKERS],
    /// The jumps made, once it has frozen or been left behind.
    jumps: [u32; MAX_WALKERS],
    /// The particle that it froze to, or `NO_PARENT`.
    parents: [u32; MAX_WALKERS],
}

/// Where all walkers are before and after one round.
struct Round<'c, 'a, C: Cluster> {
    cluster: &'c C,
    number: u32,
    before: &'a mut [Hop<C::Place>],
    after: &'a mut [Hop<C::Place>],
}

pub struct Batch<C: Cluster> {
    /// A row of `stride` hops for each round.
    hops: Vec<Hop<C::Place>>,
    stride: usize,
    /// Those of the walkers, which give their streams.
    pub numbers: Range<u64>,
    flyers: Flyers,
    scratch: C::Scratch,
}

impl<C: Cluster> Batch<C> {
    pub fn new() -> Self {
        let flyers = Flyers {
            streams: [0; MAX_WALKERS],
            jumps: [0; MAX_WALKERS],
            parents: [0; MAX_WALKERS],
        };
        Batch {
            hops: Vec::new(),
            stride: 0,
            numbers: 0..0,
            flyers,
            scratch: C::scratch(),
        }
    }

    /// Flies the walkers with these `numbers` until nearly all have frozen. Particles may be
    /// added `between_rounds`, since [`Self::resume`] checks each reading on its own.
    #[inline(never)]
    pub fn fly(
        &mut self,
        cluster: &mut C,
        seed: u64,
        numbers: Range<u64>,
        mut between_rounds: impl FnMut(&mut C) -> Result<(), TryReserveError>,
    ) -> Result<(), TryReserveError> {
        let (first, size) = (numbers.start, (numbers.end - numbers.start) as usize);
        // An odd number of cache lines, so that one walker's hops spread over the cache's sets.
        (self.numbers, self.stride) = (numbers, size.next_multiple_of(4) | 4);
        let length = self.hops.len().max(self.stride * (MAX_ROUNDS + 1));
        self.hops.try_reserve(length - self.hops.len())?;
        self.hops.resize(length, Hop::default());
        let flyers = &mut self.flyers;
        for walker in 0..size {
            flyers.streams[walker] = draw_at(seed, first + walker as u64);
            self.hops[walker] = cluster.launch(flyers.streams[walker]);
        }

        // The far and near walkers of this round and of the next.
        let mut queues = [[Queue::EMPTY; 2]; 2];
        queues[0][0] = Queue {
            walkers: std::array::from_fn(|walker| walker as u8),
            length: size,
        };
        let [mut now, mut then] = queues.each_mut();
        let mut stray = Queue::EMPTY;
        let mut next = [Next::Far; MAX_WALKERS];
        let mut number = 0;
        // Where each walker is about to read. Finding that twice would add 3% to the time.
        let mut bytes = [&0; MAX_WALKERS];
        while number < MAX_ROUNDS && now[0].length + now[1].length > STRAGGLERS {
            let (before, after) = self.hops[number * self.stride..].split_at_mut(self.stride);
            let mut round = Round {
                cluster,
                number: number as u32,
                before,
                after,
            };
            let [far, near] = now;
            let length = far.length + near.length;
            far.walkers[far.length..length].copy_from_slice(near.as_slice());
            let all = &far.walkers[..length];
            round.locate(all, &mut bytes);
            round.look_ahead(&mut self.scratch, near.as_slice());
            round.fetch(all, &bytes);
            round.jump_far(flyers, &mut self.scratch, far.as_slice(), &mut next);
            round.jump_near(
                flyers,
                &mut self.scratch,
                near.as_slice(),
                &mut next[far.length..],
            );
            sort(all, &next, then, &mut stray);
            round.bring_back(flyers, stray.as_slice());
            (now, then) = (then, now);
            number += 1;
            if number % ROUNDS_AT_ONCE == 0 {
                between_rounds(cluster)?;
                // The old ones borrowed the cluster.
                bytes = [&0; MAX_WALKERS];
            }
        }
        for walker in places(now[0].as_slice()).chain(places(now[1].as_slice())) {
            (flyers.jumps[walker], flyers.parents[walker]) = (number as u32, NO_PARENT);
        }
        Ok(())
    }

    /// A walker at the end of the part of its path that `cluster` still agrees with.
    #[inline(never)]
    pub fn resume(&self, number: u64, cluster: &C) -> Walker<C::Place> {
        let walker = (number - self.numbers.start) as usize;
        let hop = |jump: u32| self.hops[jump as usize * self.stride + walker];
        let Flyers {
            streams,
            jumps,
            parents,
            ..
        } = &self.flyers;
        let (jumps, parent) =
            match (0..jumps[walker]).find(|&jump| !cluster.is_unchanged(&hop(jump))) {
                Some(changed) => (changed, NO_PARENT),
                None => (jumps[walker], parents[walker]),
            };
        Walker {
            stream: streams[walker],
            hop: hop(jumps),
            jumps,
            parent,
        }
    }
}

impl<'c, C: Cluster> Round<'c, '_, C> {
    #[inline(never)]
    fn look_ahead(&self, scratch: &mut C::Scratch, walkers: &[u8]) {
        self.cluster.look_ahead(scratch, walkers, self.before);
    }

    #[inline(never)]
    fn locate(&mut self, walkers: &[u8], bytes: &mut [&'c u8]) {
        let (cluster, hops) = (self.cluster, &mut *self.before);
        for (walker, byte) in places(walkers).zip(bytes) {
            (hops[walker].reading, *byte) = cluster.locate(&hops[walker]);
            prefetch(*byte);
        }
    }

    #[inline(never)]
    fn fetch(&mut self, walkers: &[u8], bytes: &[&u8]) {
        for (walker, &&byte) in places(walkers).zip(bytes) {
            self.before[walker].reading.value = byte;
        }
    }

    #[inline(never)]
    fn jump_far(
        &mut self,
        flyers: &Flyers,
        scratch: &mut C::Scratch,
        walkers: &[u8],
        next: &mut [Next; MAX_WALKERS],
    ) {
        let (cluster, number, after) = (self.cluster, self.number, &mut *self.after);
        let bits = |walker: usize| draw_at(flyers.streams[walker], number.into());
        let arrive = |rank: usize, walker: usize, hop: Hop<C::Place>| {
            after[walker] = hop;
            let stays = if hop.is_near() { Next::Near } else { Next::Far };
            next[rank % MAX_WALKERS] =
                select_unpredictable(cluster.has_strayed(&hop), Next::Return, stays);
        };
        cluster.far_hops(scratch, walkers, self.before, bits, arrive);
    }

    #[inline(never)]
    fn jump_near(
        &mut self,
        flyers: &mut Flyers,
        scratch: &mut C::Scratch,
        walkers: &[u8],
        next: &mut [Next],
    ) {
        let (cluster, number, after) = (self.cluster, self.number, &mut *self.after);
        let bits = |walker: usize| draw_at(flyers.streams[walker], number.into());
        let arrive = |rank: usize, walker: usize, (hop, parent): (Hop<C::Place>, u32)| {
            after[walker] = hop;
            (flyers.jumps[walker], flyers.parents[walker]) = (number + 1, parent);
            let walks = if hop.is_near() { Next::Near } else { Next::Far };
            next[rank] = select_unpredictable(parent != NO_PARENT, Next::Nothing, walks);
        };
        cluster.near_hops(scratch, walkers, self.before, bits, arrive);
    }

    #[inline(never)]
    fn bring_back(&mut self, flyers: &Flyers, walkers: &[u8]) {
        for walker in places(walkers) {
            let bits = draw_at(flyers.streams[walker], self.number.into());
            self.after[walker] = self.cluster.bring_back(&self.after[walker], bits);
        }
    }
}

/// Deals walkers into queues by what they do next, without a branch.
#[inline(never)]
fn sort(walkers: &[u8], next: &[Next], [far, near]: &mut [Queue; 2], stray: &mut Queue) {
    let mut lengths = [0; 3];
    for (&walker, &next) in walkers.iter().zip(next) {
        far.walkers[lengths[0] % MAX_WALKERS] = walker;
        near.walkers[lengths[1] % MAX_WALKERS] = walker;
        stray.walkers[lengths[2] % MAX_WALKERS] = walker;
        lengths[0] += usize::from(matches!(next, Next::Far | Next::Return));
        lengths[1] += usize::from(next == Next::Near);
        lengths[2] += usize::from(next == Next::Return);
    }
    [far.length, near.length, stray.length] = lengths;
}
