//! Fills the holes of a picture smoothly, from the known samples alone.
//!
//! The picture is halved until no hole is left, and each hole then takes the value of the level
//! above. A flat grey would hide as much, but its edge would ring and take up the link.

use super::MIDDLE_GREY;

/// Replaces each sample that is not known. Nothing of its old value is read.
pub(crate) fn inpaint(greys: &mut [u8], is_known: &[bool], size: [usize; 2]) {
    let known =
        (greys.iter().zip(is_known)).map(|(&grey, &is_known)| is_known.then_some(grey.into()));
    let values = filled(&Vec::from_iter(known), size);
    for (grey, value) in greys.iter_mut().zip(values) {
        *grey = (value + 0.5) as u8;
    }
}

fn filled(values: &[Option<f32>], size @ [cols, rows]: [usize; 2]) -> Vec<f32> {
    if size == [1, 1] {
        return vec![values[0].unwrap_or(MIDDLE_GREY)];
    }
    let half = size.map(|side| side.div_ceil(2));
    let mut sums = vec![(0.0, 0.0); half[0] * half[1]];
    for (place, value) in values.iter().enumerate() {
        if let Some(value) = value {
            let (sum, count) = &mut sums[place / cols / 2 * half[0] + place % cols / 2];
            *sum += value;
            *count += 1.0;
        }
    }
    let means = (sums.into_iter()).map(|(sum, count)| (count > 0.0).then(|| sum / count));
    let coarse = filled(&Vec::from_iter(means), half);
    let at = |place: usize| {
        values[place].unwrap_or_else(|| enlarged(&coarse, half, [place % cols, place / cols]))
    };
    (0..cols * rows).map(at).collect()
}

/// A sample of the picture that is twice as large: 3 parts of the nearest, and 1 of the next.
fn enlarged(coarse: &[f32], size: [usize; 2], at: [usize; 2]) -> f32 {
    let [[x, next_x], [y, next_y]] = [0, 1].map(|axis| {
        let nearest = at[axis] / 2;
        match at[axis] % 2 {
            0 => [nearest, nearest.saturating_sub(1)],
            _ => [nearest, (nearest + 1).min(size[axis] - 1)],
        }
    });
    let along =
        |row: usize| 0.75 * coarse[row * size[0] + x] + 0.25 * coarse[row * size[0] + next_x];
    0.75 * along(y) + 0.25 * along(next_y)
}
