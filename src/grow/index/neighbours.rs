//! Finds the two particles nearest to a point.
//!
//! Particles lie in buckets 4 units wide, each one cache line. A search reads the four buckets
//! around the point, its window, and so sees everything within 2 units at the least.

use std::collections::TryReserveError;

use bytemuck::cast;
use wide::{f32x4, i16x8, i32x4};

use super::grid::Grid;
use super::prefetch::{CAN_PREFETCH, prefetch};
use crate::grow::math::point::{ONE, Point};
use crate::segmented::Segmented;
use crate::tree::{FRACTION_BITS, Fixed};

const BUCKET_BITS: u32 = FRACTION_BITS + 2;
const BUCKET_WIDTH: i32 = 1 << BUCKET_BITS;
const SLOTS: usize = 8;

const VACANT_ID: u32 = u32::MAX >> 1;
/// Marks a last id that is really the index of the bucket's older, full part.
const LINK: u32 = 1 << 31;
/// Differences wrap around at 16 units, which puts this at least 4 from any point of the window.
const VACANT_OFFSET: [i16; 2] = [i16::MIN, 0];

/// The low bits of a squared distance carry the slot that it came from.
const SLOT_MASK: i32 = 4 * SLOTS as i32 - 1;

const CORNERS: [[i32; 2]; 4] = [[0, 0], [1, 0], [0, 1], [1, 1]];

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Bucket {
    /// From the bucket's centre.
    offsets: [[i16; 2]; SLOTS],
    ids: [u32; SLOTS],
}

impl Bucket {
    /// To each slot from `point`, where this is the bucket at that `corner` of the point's window.
    #[inline(always)]
    fn squared_distances(&self, point: i16x8, corner: usize) -> [i32x4; 2] {
        let point =
            point - cast::<_, i16x8>([CORNERS[corner].map(|side| (side * BUCKET_WIDTH) as i16); 4]);
        let [first, second] = cast::<_, [i16x8; 2]>(self.offsets);
        let [first, second] = [point - first, point - second];
        [first.dot(first), second.dot(second)]
    }
}

/// From a point in a window to the nearest place in the bucket at one of its corners.
#[inline(always)]
fn squared_to_bucket(point: Fixed, corner: usize) -> i32 {
    let gap = |axis: usize| {
        ((point[axis] - CORNERS[corner][axis] * BUCKET_WIDTH).abs() - BUCKET_WIDTH / 2).max(0)
    };
    gap(0) * gap(0) + gap(1) * gap(1)
}

const EMPTY: Bucket = Bucket {
    offsets: [VACANT_OFFSET; SLOTS],
    ids: [VACANT_ID; SLOTS],
};

/// The indices of the four buckets around a point.
#[derive(Clone, Copy, Default)]
pub struct Window([u32; 4]);

impl Window {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == [0; 4]
    }
}

/// What lies around a point. Lengths are in fixed point.
#[derive(Clone, Copy, Default)]
pub struct Nearby {
    /// The nearest particle, if `offset` is shorter than 2 units.
    pub id: u32,
    /// From that particle to the point; at least 4 units long if the window is empty.
    pub offset: Fixed,
    /// No other particle's squared distance is less than this.
    pub others_squared: i32,
}

impl Nearby {
    /// From the nearest particle to the point, in units.
    pub fn offset(&self) -> Point {
        Point::of_fixed(self.offset)
    }

    /// No other particle is nearer than this, in units.
    pub fn to_others(self) -> f64 {
        f64::from(self.others_squared).sqrt() / f64::from(ONE)
    }
}

pub struct Neighbours {
    /// Each bucket's index; buckets are centred on the multiples of their width.
    places: Grid<u32, 32, 2>,
    /// The first stays empty.
    buckets: Segmented<Bucket, 1024>,
}

fn bucket_of(at: Fixed) -> [i32; 2] {
    at.map(|coordinate| (coordinate + BUCKET_WIDTH / 2) >> BUCKET_BITS)
}

/// The windows that hold `at`. A point's window is its coordinates divided by the bucket width.
pub fn windows_with(at: Fixed) -> [[i32; 2]; 4] {
    let [x, y] = bucket_of(at);
    CORNERS.map(|[right, down]| [x - right, y - down])
}

impl Neighbours {
    pub fn new() -> Self {
        Neighbours {
            places: Grid::new(0),
            buckets: Segmented::starting_with(EMPTY),
        }
    }

    #[inline]
    pub fn add(&mut self, at: Fixed, id: u32) -> Result<(), TryReserveError> {
        let cell = bucket_of(at);
        let place = self.places.get_mut(cell)?;
        let ids = &self.buckets[*place as usize].ids;
        let mut slot = ids.iter().filter(|&&id| id < VACANT_ID).count();
        if *place == 0 || ids.get(slot) != Some(&VACANT_ID) {
            let mut newer = EMPTY;
            if *place != 0 {
                newer.ids[SLOTS - 1] = LINK | *place;
            }
            self.buckets.push(newer)?;
            (*place, slot) = (self.buckets.len() as u32 - 1, 0);
        }
        let bucket = &mut self.buckets[*place as usize];
        bucket.offsets[slot] = [0, 1].map(|axis| (at[axis] - (cell[axis] << BUCKET_BITS)) as i16);
        bucket.ids[slot] = id;
        Ok(())
    }

    /// Asks for the memory that says which bucket a particle at `at` will join.
    #[inline(always)]
    pub fn warm_place(&self, at: Fixed) {
        self.places.warm(bucket_of(at));
    }

    /// Asks for that bucket.
    #[inline(always)]
    pub fn warm_bucket(&self, at: Fixed) {
        prefetch(&self.buckets[self.places.get(bucket_of(at)) as usize]);
    }

    #[inline(always)]
    pub fn search(&self, at: Fixed) -> Nearby {
        self.search_in(self.window(at), at)
    }

    #[inline(always)]
    pub fn window(&self, at: Fixed) -> Window {
        let [column, row] = at.map(|coordinate| coordinate >> BUCKET_BITS);
        let mut window = Window::default();
        for (place, [right, down]) in window.0.iter_mut().zip(CORNERS) {
            *place = self.places.get([column + right, row + down]);
        }
        window
    }

    /// Brings a window's buckets into the cache.
    #[inline(always)]
    pub fn warm(&self, window: Window) {
        let buckets = window
            .0
            .into_iter()
            .map(|place| &self.buckets[place as usize]);
        if CAN_PREFETCH {
            buckets.for_each(prefetch);
        } else {
            std::hint::black_box(buckets.fold(0, |all, bucket| all | bucket.ids[0]));
        }
    }

    #[inline(always)]
    pub fn search_in(&self, window: Window, at: Fixed) -> Nearby {
        let [x, y] = at.map(|coordinate| coordinate & (BUCKET_WIDTH - 1));
        let mut buckets = [&EMPTY; 4];
        for (bucket, place) in buckets.iter_mut().zip(window.0) {
            *bucket = &self.buckets[place as usize];
        }
        let point: i16x8 = cast(i32x4::splat(x | y << 16));
        let mut best = TwoLeast::new();
        for (corner, bucket) in buckets.into_iter().enumerate() {
            best.add(bucket.squared_distances(point, corner), corner);
        }
        let [mut least, mut second] = best.finish();
        let mut holder = buckets[(least & SLOT_MASK) as usize / SLOTS];
        if buckets
            .iter()
            .fold(0, |links, bucket| links | bucket.ids[SLOTS - 1])
            & LINK
            != 0
        {
            for (corner, mut bucket) in buckets.into_iter().enumerate() {
                if squared_to_bucket([x, y], corner) > second | SLOT_MASK {
                    continue;
                }
                while bucket.ids[SLOTS - 1] & LINK != 0 {
                    bucket = &self.buckets[(bucket.ids[SLOTS - 1] ^ LINK) as usize];
                    // With `overlap` a chain is dozens long, and few of its parts matter.
                    let squares = bucket.squared_distances(point, corner);
                    let limit = i32x4::splat((second | SLOT_MASK).saturating_add(1));
                    if (squares[0].simd_lt(limit) | squares[1].simd_lt(limit)).none() {
                        continue;
                    }
                    let mut best = TwoLeast::new();
                    best.add(squares, corner);
                    let [its_least, its_second] = best.finish();
                    second = second.min(its_second).min(least.max(its_least));
                    if its_least < least {
                        (least, holder) = (its_least, bucket);
                    }
                }
            }
        }
        let slot = least as usize % SLOTS;
        let [right, down] = CORNERS[(least & SLOT_MASK) as usize / SLOTS];
        let point = [
            (x - right * BUCKET_WIDTH) as i16,
            (y - down * BUCKET_WIDTH) as i16,
        ];
        let to_border = BUCKET_WIDTH / 2 + x.min(y).min(BUCKET_WIDTH - x.max(y));
        Nearby {
            id: holder.ids[slot],
            offset: [0, 1].map(|axis| point[axis].wrapping_sub(holder.offsets[slot][axis]).into()),
            others_squared: (second & !SLOT_MASK).min(to_border * to_border),
        }
    }
}

/// The two least squared distances in each of four lanes. They are integers, compared as floats:
/// the order is the same, and SSE2 has a minimum only for those.
struct TwoLeast([f32x4; 2]);

impl TwoLeast {
    #[inline(always)]
    fn new() -> Self {
        TwoLeast([f32x4::splat(f32::MAX); 2])
    }

    #[inline(always)]
    fn add(&mut self, squares: [i32x4; 2], corner: usize) {
        for (half, squares) in squares.into_iter().enumerate() {
            let slots =
                i32x4::from_array([0, 1, 2, 3]) + i32x4::splat((corner * SLOTS + half * 4) as i32);
            let keys: f32x4 = cast(squares & i32x4::splat(!SLOT_MASK) | slots);
            let [least, second] = self.0;
            self.0 = [least.fast_min(keys), second.fast_min(least.fast_max(keys))];
        }
    }

    #[inline(always)]
    fn finish(self) -> [i32; 2] {
        let merge = |[a, a2]: [f32x4; 2], order: [usize; 4]| {
            let [b, b2] =
                [a, a2].map(|lanes| f32x4::from_array(order.map(|lane| lanes.to_array()[lane])));
            [a.fast_min(b), a2.fast_min(b2).fast_min(a.fast_max(b))]
        };
        merge(merge(self.0, [2, 3, 0, 1]), [1, 0, 3, 2]).map(|lanes| cast(lanes.to_array()[0]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grow::math::random::Random;

    #[test]
    fn agrees_with_a_search_of_all_particles() {
        let mut random = Random::new(1);
        let mut neighbours = Neighbours::new();
        let mut particles = Vec::new();
        // Dense enough in the middle for buckets to overflow many times.
        for id in 0..3000 {
            let at = (random.normals() * 6.0).fixed();
            let distance = |other: &Fixed| (Point::of_cell(at) - Point::of_cell(*other)).squared();
            let nearby = neighbours.search(at);
            let found = Point::of_cell(nearby.offset).squared();
            for (other, squared) in particles.iter().map(distance).enumerate() {
                if other as u32 == nearby.id && found < f64::from(2 * ONE).powi(2) {
                    assert_eq!(squared, found);
                } else if other as u32 != nearby.id {
                    assert!(squared >= f64::from(nearby.others_squared));
                    assert!(squared + 32.0 >= found.min(f64::from(2 * ONE).powi(2)));
                }
            }
            neighbours.add(at, id).unwrap();
            particles.push(at);
        }
    }
}
