//! Finds the two spheres nearest to a point.
//!
//! They lie in buckets 4 units wide. A search reads the eight buckets around the point, its window,
//! and so sees everything within 2 units at the least.

use std::collections::TryReserveError;

use bytemuck::cast;
use wide::{f32x4, i16x8, i32x4};

use super::voxels::{Cell, Voxels, corner};
use crate::grow::index::prefetch::{CAN_PREFETCH, prefetch};
use crate::grow::math::point::ONE;
use crate::segmented::Segmented;
use crate::tree::{FRACTION_BITS, Fixed3};

const BUCKET_BITS: u32 = FRACTION_BITS + 2;
const BUCKET_WIDTH: i32 = 1 << BUCKET_BITS;
const SLOTS: usize = 8;

/// One cache line. Offsets are from the bucket's centre.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Bucket {
    x_and_y: [[i16; 2]; SLOTS],
    /// Of each slot in the first half, and of the one four further on.
    z: [[i16; 2]; SLOTS / 2],
    /// The bucket's older, full part, or 0.
    older: u32,
    len: u32,
}

const EMPTY: Bucket = Bucket {
    // Differences wrap around at 16 units, which puts this outside the window.
    x_and_y: [[i16::MIN, 0]; SLOTS],
    z: [[0; 2]; SLOTS / 2],
    older: 0,
    len: 0,
};

impl Bucket {
    /// To each slot from a `point` that is given from the bucket's centre.
    #[inline(always)]
    fn squared_distances(&self, [x, y, z]: Fixed3) -> [f32x4; 2] {
        let x_and_y: i16x8 = cast(i32x4::splat(x & 0xffff | y << 16));
        let across = cast::<_, [i16x8; 2]>(self.x_and_y).map(|half| x_and_y - half);
        let deep = i16x8::splat(z as i16) - cast::<_, i16x8>(self.z);
        let half = |nth: usize, mask: i32| {
            let own = deep & cast::<_, i16x8>(i32x4::splat(mask));
            (across[nth].dot(across[nth]) + own.dot(deep)).round_float()
        };
        [half(0, 0xffff), half(1, !0xffff)]
    }
}

/// The indices of the eight buckets around a point, and the centre of the first.
#[derive(Clone, Copy, Default)]
pub struct Window {
    buckets: [u32; 8],
    origin: Fixed3,
}

/// What lies around a point. Lengths are in units.
#[derive(Clone, Copy, Default)]
pub struct Nearby {
    /// Where the nearest particle is stored.
    slot: u32,
    /// From that particle to the point, in fixed point; out of sight if the window is empty.
    pub offset: Fixed3,
    /// No other particle is nearer than this.
    pub to_others: f64,
}

pub struct Neighbours {
    /// Each bucket's index; buckets are centred on the multiples of their width.
    places: Voxels<u32, 4>,
    /// The first stays empty.
    buckets: Segmented<Bucket, 1024>,
    /// For each bucket. They lie apart, since only a walker that touches needs one.
    ids: Segmented<[u32; SLOTS], 2048>,
}

fn bucket_of(at: Fixed3) -> Cell {
    at.map(|coordinate| (coordinate + BUCKET_WIDTH / 2) >> BUCKET_BITS)
}

/// The windows that hold `at`. A point's window is its coordinates divided by the bucket width.
pub fn windows_with(at: Fixed3) -> impl Iterator<Item = Cell> {
    let bucket = bucket_of(at);
    (0..8).map(move |nth| [0, 1, 2].map(|axis| bucket[axis] - corner(nth)[axis]))
}

impl Neighbours {
    pub fn new() -> Self {
        Neighbours {
            places: Voxels::new(0),
            buckets: Segmented::starting_with(EMPTY),
            ids: Segmented::starting_with([0; SLOTS]),
        }
    }

    pub fn add(&mut self, at: Fixed3, id: u32) -> Result<(), TryReserveError> {
        let cell = bucket_of(at);
        let place = self.places.get_mut(cell)?;
        if *place == 0 || self.buckets[*place as usize].len == SLOTS as u32 {
            self.ids.push([0; SLOTS])?;
            self.buckets.push(Bucket {
                older: *place,
                ..EMPTY
            })?;
            *place = self.buckets.len() as u32 - 1;
        }
        let bucket = &mut self.buckets[*place as usize];
        let slot = bucket.len as usize;
        let [x, y, z] = [0, 1, 2].map(|axis| (at[axis] - (cell[axis] << BUCKET_BITS)) as i16);
        (bucket.x_and_y[slot], bucket.z[slot % 4][slot / 4]) = ([x, y], z);
        bucket.len += 1;
        self.ids[*place as usize][slot] = id;
        Ok(())
    }

    /// Asks for the memory that says which bucket a particle at `at` will join.
    #[inline(always)]
    pub fn warm_place(&self, at: Fixed3) {
        self.places.warm(bucket_of(at));
    }

    /// Asks for that bucket.
    #[inline(always)]
    pub fn warm_bucket(&self, at: Fixed3) {
        let place = self.places.get(bucket_of(at)) as usize;
        prefetch(&self.buckets[place]);
        prefetch(&self.ids[place]);
    }

    #[inline(always)]
    pub fn window(&self, at: Fixed3) -> Window {
        let first = at.map(|coordinate| coordinate >> BUCKET_BITS);
        Window {
            buckets: self.places.cube(first),
            origin: first.map(|cell| cell << BUCKET_BITS),
        }
    }

    /// Brings a window's buckets into the cache.
    #[inline(always)]
    pub fn warm(&self, window: &Window) {
        let buckets = (window.buckets.iter()).map(|&place| &self.buckets[place as usize]);
        if CAN_PREFETCH {
            buckets.for_each(prefetch);
        } else {
            std::hint::black_box(buckets.fold(0, |all, bucket| all | bucket.len));
        }
    }

    /// `at` lies within half a unit of the point that the window is around.
    #[inline(always)]
    pub fn search(&self, window: &Window, at: Fixed3) -> Nearby {
        let point = [0, 1, 2].map(|axis| at[axis] - window.origin[axis]);
        let from = |nth: usize| {
            let ([x, y, z], [right, down, near]) = (point, corner(nth));
            [
                x - right * BUCKET_WIDTH,
                y - down * BUCKET_WIDTH,
                z - near * BUCKET_WIDTH,
            ]
        };
        let [mut least, mut second] = [f32x4::splat(f32::MAX); 2];
        // For each lane's least: its bucket, the half of that, and the window's corner.
        let mut holders = f32x4::ZERO;
        // Most buckets are empty. Passing over them by a mask leaves one branch to guess, not eight.
        let mut filled = (0..8).fold(0_u32, |mask, nth| {
            mask | u32::from(window.buckets[nth] != 0) << nth
        });
        while filled != 0 {
            let nth = filled.trailing_zeros() as usize % 8;
            filled &= filled - 1;
            let mut place = window.buckets[nth];
            while place != 0 {
                let bucket = &self.buckets[place as usize];
                for (half, squares) in (0..).zip(bucket.squared_distances(from(nth))) {
                    let holder = cast(i32x4::splat((place << 4 | half << 3 | nth as u32) as i32));
                    holders = squares.simd_lt(least).select(holder, holders);
                    second = second.fast_min(least.fast_max(squares));
                    least = least.fast_min(squares);
                }
                place = bucket.older;
            }
        }
        let lowest = smallest(least);
        let lane = least.simd_eq(lowest).to_bitmask().trailing_zeros() as usize % 4;
        let is_lane = f32x4::from([0.0, 1.0, 2.0, 3.0]).simd_eq(f32x4::splat(lane as f32));
        let others = smallest(is_lane.select(second, least)).to_array()[0];

        let holder = cast::<_, [u32; 4]>(holders)[lane] as usize;
        let (bucket, half) = (&self.buckets[holder >> 4], holder >> 3 & 1);
        let ([x, y], z) = (bucket.x_and_y[4 * half + lane], bucket.z[lane][half]);
        let to_border = point.map(|at| at.min(BUCKET_WIDTH - at) + BUCKET_WIDTH / 2);
        let to_border = to_border[0].min(to_border[1]).min(to_border[2]);
        let along = |axis: usize, at| (from(holder % 8)[axis] as i16).wrapping_sub(at).into();
        Nearby {
            slot: ((holder >> 3) * 4 + lane) as u32,
            offset: [along(0, x), along(1, y), along(2, z)],
            to_others: f64::from(others.sqrt().min(to_border as f32)) / f64::from(ONE),
        }
    }

    /// Which particle is the nearest.
    pub fn id(&self, nearby: &Nearby) -> u32 {
        self.ids[nearby.slot as usize / SLOTS][nearby.slot as usize % SLOTS]
    }
}

/// The smallest lane, in all four.
#[inline(always)]
fn smallest(lanes: f32x4) -> f32x4 {
    let pairs = lanes.fast_min(lanes.shuffle_consts::<2, 3, 0, 1>());
    pairs.fast_min(pairs.shuffle_consts::<1, 0, 3, 2>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grow::math::random::{COMPASS, draw_at};
    use crate::grow::math::sphere::Draw;
    use crate::grow::math::vector::Vector;

    #[test]
    fn agrees_with_a_search_of_all_particles() {
        let mut neighbours = Neighbours::new();
        let mut particles = Vec::new();
        // Dense enough in the middle for buckets to overflow many times, and several bricks wide.
        for id in 0..3000 {
            let draw = Draw(draw_at(1, id));
            let at = draw.direction(&COMPASS) * 100_f64.powf(draw.chance().powi(2));
            let aside = Draw(draw_at(2, id)).direction(&COMPASS) * 0.5;
            let nearby = neighbours.search(&neighbours.window((at + aside).fixed()), at.fixed());
            let at = Vector::of_fixed(at.fixed());
            let mut distances: Vec<(f64, u32)> = (particles.iter().zip(0..))
                .map(|(&other, id): (&Vector, _)| ((at - other).length(), id))
                .chain([(f64::MAX, 0); 2])
                .collect();
            distances.sort_by(|a, b| a.0.total_cmp(&b.0));
            let found = Vector::of_fixed(nearby.offset).length();
            assert!(found.min(nearby.to_others) <= distances[0].0 + 1e-6);
            assert!(nearby.to_others <= distances[1].0 + 1e-6);
            assert!(nearby.to_others >= distances[1].0.min(1.499) - 1e-6);
            if distances[0].0 < 1.5 {
                assert_eq!((found, neighbours.id(&nearby)), distances[0]);
            }
            neighbours.add(at.fixed(), id as u32).unwrap();
            particles.push(at);
        }
    }
}
