//! Many walkers in flight at once, against the tree as it stands.
//!
//! Each round takes every walker one jump on, sorted by the kind of jump. The processor then
//! overlaps their cache misses, and has hardly a branch to guess. Reading, moving and sorting are
//! separate loops, as a store whose address waits on a cache miss holds up all loads behind it.

use super::hop::{Hop, Sky};
use crate::grow::approach::{Approach, LANES};
use crate::grow::index::Window;
use crate::grow::random::draw_at;
use crate::tree::NO_PARENT;

pub(super) const MAX_WALKERS: usize = 256;

/// The longest path kept; the few walkers that need more go on alone. A path's size is then not
/// a multiple of 4 KiB, which would put all walkers' hops in one set of the cache.
const MAX_HOPS: usize = 251;

/// Rounds stop paying when so few walkers are left.
const STRAGGLERS: usize = 1;

/// A walker's way so far.
pub(super) struct Path {
    pub(super) stream: u64,
    /// The particle that it froze to, or `NO_PARENT` while it still walks.
    pub(super) parent: u32,
    /// The jumps made, which is also the index in `hops` of where it is.
    pub(super) length: u32,
    pub(super) hops: [Hop; MAX_HOPS + 1],
}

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
    fn iter(&self) -> impl Iterator<Item = usize> {
        self.walkers[..self.length]
            .iter()
            .map(|&walker| usize::from(walker))
    }
}

pub(super) struct Batch {
    pub(super) paths: Vec<Path>,
    windows: [Window; MAX_WALKERS],
    approaches: [Approach; MAX_WALKERS / LANES],
}

impl Batch {
    pub(super) fn new() -> Self {
        Batch {
            paths: Vec::new(),
            windows: [Window::default(); MAX_WALKERS],
            approaches: [Approach::default(); MAX_WALKERS / LANES],
        }
    }

    /// Flies `size` walkers, numbered from `first`, until nearly all have frozen.
    #[inline(never)]
    pub(super) fn fly(&mut self, sky: &Sky, first: usize, size: usize) {
        if self.paths.len() < size {
            let blank = || Path {
                stream: 0,
                parent: 0,
                length: 0,
                hops: [Hop::default(); MAX_HOPS + 1],
            };
            self.paths.resize_with(size, blank);
        }
        for (number, path) in (first..).zip(&mut self.paths[..size]) {
            (path.stream, path.hops[0]) = sky.launch(number);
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
        let mut round = 0;
        while round < MAX_HOPS && now[0].length + now[1].length > STRAGGLERS {
            let [far, near] = now;
            let length = far.length + near.length;
            far.walkers[far.length..length].copy_from_slice(&near.walkers[..near.length]);
            self.read_round(sky, &far.walkers[..length], round);
            self.far_round(sky, far, round, &mut next);
            self.near_round(sky, near, round, &mut next[far.length..]);
            sort(&far.walkers[..length], &next, then, &mut stray);
            self.return_round(sky, &stray, round);
            (now, then) = (then, now);
            round += 1;
        }
        for walker in now[0].iter().chain(now[1].iter()) {
            (self.paths[walker].length, self.paths[walker].parent) = (round as u32, NO_PARENT);
        }
    }

    #[inline(never)]
    fn read_round(&mut self, sky: &Sky, walkers: &[u8], round: usize) {
        // Changes nothing, but spares a bounds check for each walker.
        let round = round.min(MAX_HOPS - 1);
        let paths = self.paths.as_mut_slice();
        for &walker in walkers {
            let hop = &mut paths[usize::from(walker)].hops[round];
            hop.reading = sky.clearance.locate(hop.reading.level, hop.at);
        }
        for &walker in walkers {
            let hop = &mut paths[usize::from(walker)].hops[round];
            hop.reading = sky.clearance.fetch(hop.reading);
        }
    }

    #[inline(never)]
    fn far_round(&mut self, sky: &Sky, queue: &Queue, round: usize, next: &mut [Next]) {
        let round = round.min(MAX_HOPS - 1);
        let paths = self.paths.as_mut_slice();
        for (walker, next) in queue.iter().zip(next) {
            let path = &mut paths[walker];
            let hop = sky.far_hop(&path.hops[round], draw_at(path.stream, round as u64));
            path.hops[round + 1] = hop;
            let stays = if hop.is_near() { Next::Near } else { Next::Far };
            *next = std::hint::select_unpredictable(sky.has_strayed(&hop), Next::Return, stays);
        }
    }

    #[inline(never)]
    fn near_round(&mut self, sky: &Sky, queue: &Queue, round: usize, next: &mut [Next]) {
        let round = round.min(MAX_HOPS - 1);
        let paths = self.paths.as_mut_slice();
        for (walker, window) in queue.iter().zip(&mut self.windows) {
            *window = sky.neighbours.window(paths[walker].hops[round].at);
        }
        for &window in &self.windows[..queue.length] {
            sky.neighbours.warm(window);
        }
        for (place, walker) in queue.iter().enumerate() {
            let path = &mut paths[walker];
            let (bits, hop) = (draw_at(path.stream, round as u64), &path.hops[round]);
            path.parent = sky.look_around(
                hop,
                self.windows[place],
                bits,
                &mut self.approaches[place / LANES],
                place % LANES,
            );
        }
        let groups = queue.walkers[..queue.length]
            .chunks(LANES)
            .zip(next.chunks_mut(LANES));
        for ((walkers, next), approach) in groups.zip(&self.approaches) {
            let arrival = approach.jump();
            for (lane, (&walker, next)) in walkers.iter().zip(next).enumerate() {
                let path = &mut paths[usize::from(walker)];
                path.hops[round + 1] = path.hops[round].after(&arrival, lane);
                path.length = round as u32 + 1;
                let walks = if arrival.is_far(lane) {
                    Next::Far
                } else {
                    Next::Near
                };
                *next =
                    std::hint::select_unpredictable(arrival.touches(lane), Next::Nothing, walks);
            }
        }
    }

    #[inline(never)]
    fn return_round(&mut self, sky: &Sky, queue: &Queue, round: usize) {
        for walker in queue.iter() {
            let path = &mut self.paths[walker];
            let bits = draw_at(path.stream, round as u64);
            path.hops[round + 1] = sky.bring_back(&path.hops[round + 1], bits);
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
