//! Many walkers in flight at once, against the tree as it stands.
//!
//! Each round takes every walker one jump on, sorted by the kind of jump. The processor then
//! overlaps their cache misses, and has hardly a branch to guess.

use super::hop::{Hop, Sky};
use crate::grow::approach::{Approach, LANES};
use crate::grow::index::NEAR;
use crate::grow::random::draw_at;
use crate::tree::NO_PARENT;

pub(super) const MAX_WALKERS: usize = 128;

/// The longest path kept. The few walkers that need more go on alone.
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

/// Some of the walkers, by their place in the batch.
#[derive(Clone, Copy)]
struct Queue([u8; MAX_WALKERS]);

impl Queue {
    /// Appends `walker` if `wanted`, without a branch.
    #[inline(always)]
    fn offer(&mut self, length: &mut usize, walker: u8, wanted: bool) {
        self.0[*length % MAX_WALKERS] = walker;
        *length += usize::from(wanted);
    }
}

pub(super) struct Batch {
    pub(super) paths: Vec<Path>,
}

impl Batch {
    pub(super) fn new() -> Self {
        Batch { paths: Vec::new() }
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
        let paths = &mut self.paths[..size];
        for (number, path) in (first..).zip(paths.iter_mut()) {
            (path.stream, path.hops[0]) = sky.launch(number);
            path.parent = NO_PARENT;
        }
        let mut far = Queue(std::array::from_fn(|walker| walker as u8));
        let (mut near, mut stray) = (far, far);
        let (mut far_count, mut near_count) = (size, 0);
        let mut approaches = [Approach::default(); MAX_WALKERS / LANES];
        let mut round = 0;
        while round < MAX_HOPS && far_count + near_count > STRAGGLERS {
            let bits = |path: &Path| draw_at(path.stream, round as u64);

            let were_near = std::mem::take(&mut near_count);
            for (place, &walker) in near.0[..were_near].iter().enumerate() {
                let path = &mut paths[usize::from(walker)];
                let (bits, hop) = (bits(path), &mut path.hops[round]);
                hop.reading = sky.clearance.read(NEAR, hop.at);
                path.parent =
                    sky.look_around(hop, bits, &mut approaches[place / LANES], place % LANES);
            }
            let were_far = far_count;
            for (group, approach) in approaches[..were_near.div_ceil(LANES)].iter().enumerate() {
                let arrival = approach.jump();
                for lane in 0..LANES.min(were_near - group * LANES) {
                    let walker = near.0[group * LANES + lane];
                    let path = &mut paths[usize::from(walker)];
                    let walks_on = !arrival.touches(lane);
                    path.hops[round + 1] = path.hops[round].after(&arrival, lane);
                    path.length = round as u32 + 1;
                    path.parent |= u32::from(walks_on).wrapping_neg();
                    near.offer(&mut near_count, walker, walks_on & !arrival.is_far(lane));
                    stray.offer(&mut far_count, walker, arrival.is_far(lane));
                }
            }
            let left_near = far_count - were_far;
            let leavers = stray;

            let mut stray_count = 0;
            far_count = 0;
            for place in 0..were_far {
                let walker = far.0[place % MAX_WALKERS];
                let path = &mut paths[usize::from(walker)];
                let bits = bits(path);
                let next = sky.far_hop(&mut path.hops[round], bits);
                path.hops[round + 1] = next;
                let strayed = sky.has_strayed(&next);
                let is_near = (next.level == NEAR) & !strayed;
                far.offer(&mut far_count, walker, !is_near);
                near.offer(&mut near_count, walker, is_near);
                stray.offer(&mut stray_count, walker, strayed);
            }
            for &walker in &stray.0[..stray_count] {
                let path = &mut paths[usize::from(walker)];
                path.hops[round + 1] = sky.bring_back(&path.hops[round + 1], bits(path));
            }
            far.0[far_count..][..left_near].copy_from_slice(&leavers.0[were_far..][..left_near]);
            far_count += left_near;
            round += 1;
        }
        for &walker in far.0[..far_count].iter().chain(&near.0[..near_count]) {
            paths[usize::from(walker)].length = round as u32;
        }
    }
}
