//! The packed form of a `feed` of more than four entries, all of whole numbers.
//!
//! The text is `p`, then base 32 of a stream of bits, padded to bytes, and the low two bytes of its XXH64,
//! high byte first. The stream holds the number of entries, then for each a flag and its changes from the
//! entry before, or from zeros.
//!
//! - After a 0 come the changes in FROM, X, Y and RADIUS.
//! - After a 1, RADIUS is unchanged, and steps are half of it (rounded down, at least 1). First comes the
//!   rise in FROM, less that of the entry before if its flag was 1, and then the changes in X and Y.
//!
//! The numbers 0, −1, 1, −2, 2… are written as 1, 2, 3, 4, 5… in Elias's gamma code.
//!
//! Along a stroke the radius stays the same and the pace nearly so, and the disc need only be placed
//! to within half its radius. Such an entry takes about 20 bits.

use crate::settings::error::{DAMAGED, Problem};
use crate::settings::text::BASE32;

/// What the text starts with.
pub(super) const MARK: &str = "p";

const CHECK_BYTES: usize = 2;

/// What writer and reader both know before each entry.
#[derive(Default)]
struct Stroke {
    /// The last entry's FROM, X, Y and RADIUS.
    last: [i64; 4],
    /// By how many steps its FROM rose, if it was a short entry.
    pace: i64,
}

/// The unit of a short entry that follows one of this radius.
pub(super) fn step(radius: i64) -> i64 {
    (radius / 2).max(1)
}

/// The rows must be whole numbers.
pub(super) fn pack(rows: &[[f64; 4]]) -> String {
    let (mut bits, mut stroke) = (Vec::new(), Stroke::default());
    write_number(&mut bits, rows.len() as i64);
    for row in rows {
        let (row, step) = (row.map(|number| number as i64), step(stroke.last[3]));
        let changes: [i64; 4] = std::array::from_fn(|at| row[at] - stroke.last[at]);
        let is_short = changes[3] == 0 && changes.iter().all(|change| change % step == 0);
        bits.push(is_short);
        let pace = if is_short { changes[0] / step } else { 0 };
        let short = [pace - stroke.pace, changes[1] / step, changes[2] / step];
        for &number in if is_short { &short[..] } else { &changes } {
            write_number(&mut bits, number);
        }
        stroke = Stroke { last: row, pace };
    }
    let byte = |bits: &[bool]| {
        (bits.iter().zip(0..)).fold(0, |byte, (&bit, at)| byte | u8::from(bit) << (7 - at))
    };
    let mut bytes: Vec<u8> = bits.chunks(8).map(byte).collect();
    bytes.extend(check(&bytes));
    base32::encode(BASE32, &bytes)
}

/// Up to `most` rows.
pub(super) fn unpack(text: &str, most: usize) -> Result<Vec<[f64; 4]>, Problem> {
    let bytes = base32::decode(BASE32, text).ok_or(DAMAGED)?;
    let (bytes, _) = (bytes.split_last_chunk())
        .filter(|(bytes, sum)| check(bytes) == **sum)
        .ok_or(DAMAGED)?;
    let mut bits = bytes
        .iter()
        .flat_map(|byte| (0..8).map(move |at| byte >> (7 - at) & 1 == 1));
    read_rows(&mut bits, most).ok_or(DAMAGED)
}

fn read_rows(bits: &mut impl Iterator<Item = bool>, most: usize) -> Option<Vec<[f64; 4]>> {
    let (mut rows, mut stroke) = (Vec::new(), Stroke::default());
    for _ in 0..usize::try_from(read_number(bits)?).ok()?.min(most) {
        let is_short = bits.next()?;
        let mut changes = [0; 4];
        for change in &mut changes[..if is_short { 3 } else { 4 }] {
            *change = read_number(bits)?;
        }
        stroke.pace = if is_short {
            stroke.pace + changes[0]
        } else {
            0
        };
        if is_short {
            changes[0] = stroke.pace;
            changes = changes.map(|steps| steps.saturating_mul(step(stroke.last[3])));
        }
        stroke.last = std::array::from_fn(|at| stroke.last[at].saturating_add(changes[at]));
        rows.push(stroke.last.map(|number| number as f64));
    }
    Some(rows)
}

fn check(bytes: &[u8]) -> [u8; CHECK_BYTES] {
    (xxhash_rust::xxh64::xxh64(bytes, 0) as u16).to_be_bytes()
}

/// Elias's gamma code of 1, 2, 3, 4, 5… for 0, −1, 1, −2, 2…
fn write_number(bits: &mut Vec<bool>, number: i64) {
    let code = ((number << 1) ^ (number >> 63)) + 1;
    bits.extend((0..=2 * code.ilog2()).rev().map(|at| code >> at & 1 == 1));
}

fn read_number(bits: &mut impl Iterator<Item = bool>) -> Option<i64> {
    // No number of a sound list has more digits.
    const MOST_DIGITS: usize = 31;
    let digits = bits.take(MOST_DIGITS).position(|bit| bit)?;
    let zigzag =
        (0..digits).try_fold(1, |code: i64, _| Some(2 * code + i64::from(bits.next()?)))? - 1;
    Some((zigzag >> 1) ^ -(zigzag & 1))
}
