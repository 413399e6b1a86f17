//! Packs wavelet coefficients with an adaptive binary arithmetic coder.
//!
//! They go from the coarsest level to the finest, each level in reading order. A coefficient is the
//! count of its magnitude's bits, in unary; then the bits below the highest; then its sign. Most are
//! zero and the rest lie along edges, so the odds of the unary bits are learnt apart for each level
//! of activity among the neighbours that are already known. The other bits have even odds.
//!
//! Packing and unpacking are one walk, [`code`], so they cannot disagree.

use super::wavelet::strides;

/// No coefficient has more bits.
const MOST_BITS: usize = 20;

/// Neighbours in strides, and their weights. Those two away are of the same orientation.
const NEIGHBOURS: [(isize, isize, u32); 10] = [
    (-2, 0, 4),
    (0, -2, 4),
    (-2, -2, 1),
    (2, -2, 1),
    (-4, 0, 1),
    (0, -4, 1),
    (-1, 0, 1),
    (0, -1, 1),
    (-1, -1, 1),
    (1, -1, 1),
];

const ACTIVITIES: usize = 16;

/// The finest levels have odds of their own, and all others share the last.
const LEVELS: usize = 3;

/// How often a bit has been 0 and 1, in halves, starting from a half each.
#[derive(Clone, Copy)]
struct Odds([u32; 2]);

impl Odds {
    const EVEN: Self = Self([1, 1]);

    /// Counts are halved at this sum, so that they follow the picture.
    const MEMORY: u32 = 2048;

    fn count(&mut self, bit: bool) {
        self.0[usize::from(bit)] += 2;
        if self.0[0] + self.0[1] > Self::MEMORY {
            self.0 = self.0.map(|count| count.div_ceil(2));
        }
    }
}

/// The next four bytes, as a big-endian number, lie from `low` to `high`.
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const WHOLE: Self = Self {
        low: 0,
        high: u32::MAX,
    };

    /// The greatest number that means a 0.
    fn split(&self, Odds([zeros, ones]): Odds) -> u32 {
        let share = (zeros << 16) / (zeros + ones);
        self.low + ((u64::from(self.high - self.low) * u64::from(share)) >> 16) as u32
    }

    /// Keeps the side of `split` that means `bit`, and hands over each byte that this settles.
    fn narrow(&mut self, split: u32, bit: bool, mut settle: impl FnMut(u8)) {
        match bit {
            true => self.low = split + 1,
            false => self.high = split,
        }
        while (self.low ^ self.high) >> 24 == 0 {
            settle((self.low >> 24) as u8);
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xff);
        }
    }
}

pub(super) fn pack(coefficients: &[i32], size: [usize; 2]) -> Vec<u8> {
    let (mut interval, mut bytes) = (Interval::WHOLE, Vec::new());
    code(coefficients, size, &mut |odds, bit| {
        interval.narrow(interval.split(odds), bit, |byte| bytes.push(byte));
        bit
    });
    // With the zeros that are read past the end, this lies in the interval.
    bytes.push((interval.high >> 24) as u8);
    bytes
}

/// Any bytes give some coefficients.
pub(super) fn unpack(bytes: &[u8], size: [usize; 2]) -> Vec<i32> {
    let mut bytes = bytes.iter();
    let mut shifted = |number: u32| number << 8 | u32::from(*bytes.next().unwrap_or(&0));
    let (mut interval, mut number) = (Interval::WHOLE, (0..4).fold(0, |sum, _| shifted(sum)));
    code(&[], size, &mut |odds, _| {
        let split = interval.split(odds);
        let bit = number > split;
        interval.narrow(split, bit, |_| number = shifted(number));
        bit
    })
}

/// Gives `channel` each bit of `given`, with its odds. Returns the coefficients that its answers spell.
fn code(given: &[i32], size: [usize; 2], channel: &mut dyn FnMut(Odds, bool) -> bool) -> Vec<i32> {
    let [cols, rows] = size;
    let mut known = vec![0; cols * rows];
    let mut odds = vec![[Odds::EVEN; MOST_BITS]; LEVELS * ACTIVITIES];
    let given = |place: usize| given.get(place).copied().unwrap_or(0);
    known[0] = code_one(given(0), &mut [Odds::EVEN; MOST_BITS], channel);
    for stride in strides(size).rev() {
        let level = (stride.ilog2() as usize).min(LEVELS - 1);
        for y in (0..rows).step_by(stride) {
            for x in (0..cols).step_by(stride).filter(|x| (x | y) & stride != 0) {
                let odds = &mut odds[level * ACTIVITIES + activity(&known, size, [x, y], stride)];
                known[y * cols + x] = code_one(given(y * cols + x), odds, channel);
            }
        }
    }
    known
}

/// How large the known coefficients around a place are, in half octaves.
fn activity(known: &[i32], [cols, rows]: [usize; 2], [x, y]: [usize; 2], stride: usize) -> usize {
    let magnitude = |x: usize, y: usize| match x < cols && y < rows {
        true => known[y * cols + x].unsigned_abs(),
        false => 0,
    };
    // The coefficient of the same orientation, one level coarser.
    let parent = |at: usize| at & !(4 * stride - 1) | (at & stride) << 1;
    let mut sum = 2 * magnitude(parent(x), parent(y));
    for &(across, down, weight) in &NEIGHBOURS {
        let moved = |at: usize, by: isize| at.wrapping_add_signed(by * stride as isize);
        sum += weight * magnitude(moved(x, across), moved(y, down));
    }
    ((sum.min(255) + 1).pow(2).ilog2() as usize).min(ACTIVITIES - 1)
}

fn code_one(
    given: i32,
    odds: &mut [Odds; MOST_BITS],
    channel: &mut dyn FnMut(Odds, bool) -> bool,
) -> i32 {
    let mut bits = 0;
    for odds in odds {
        let has_more = channel(*odds, given.abs() >> bits != 0);
        odds.count(has_more);
        if !has_more {
            break;
        }
        bits += 1;
    }
    if bits == 0 {
        return 0;
    }
    let mut magnitude = 1;
    for bit in (0..bits - 1).rev() {
        magnitude = 2 * magnitude + i32::from(channel(Odds::EVEN, given.abs() >> bit & 1 == 1));
    }
    match channel(Odds::EVEN, given < 0) {
        true => -magnitude,
        false => magnitude,
    }
}
