//! Packs wavelet coefficients with the [`arithmetic`] coder.
//!
//! They go from the coarsest level to the finest, each level in reading order. A coefficient is the
//! count of its magnitude's bits, in unary; then the bits below the highest; then its sign. Most are
//! zero and the rest lie along edges, so the odds of the unary bits are learnt apart for each level
//! of activity among the neighbours that are already known. The other bits have even odds.

use super::wavelet::strides;
use crate::settings::arithmetic::{self, Channel, MagnitudeOdds, Odds, UNLEARNT};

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

pub(super) fn pack(coefficients: &[i32], size: [usize; 2]) -> Vec<u8> {
    arithmetic::pack(|channel| code(coefficients, size, channel))
}

/// Any bytes give some coefficients.
pub(super) fn unpack(bytes: &[u8], size: [usize; 2]) -> Vec<i32> {
    arithmetic::unpack(bytes, |channel| code(&[], size, channel))
}

/// Gives `channel` each bit of `given`, with its odds. Returns the coefficients that its answers spell.
fn code(given: &[i32], size: [usize; 2], channel: &mut Channel) -> Vec<i32> {
    let [cols, rows] = size;
    let mut known = vec![0; cols * rows];
    let mut odds = vec![UNLEARNT; LEVELS * ACTIVITIES];
    let given = |place: usize| given.get(place).copied().unwrap_or(0);
    known[0] = code_one(given(0), &mut UNLEARNT.clone(), channel);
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

fn code_one(given: i32, odds: &mut MagnitudeOdds, channel: &mut Channel) -> i32 {
    let magnitude = arithmetic::magnitude(given.unsigned_abs(), odds, channel) as i32;
    match magnitude != 0 && channel(Odds::EVEN, given < 0) {
        true => -magnitude,
        false => magnitude,
    }
}
