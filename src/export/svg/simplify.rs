//! Fewer points for a line, by Douglas and Peucker's method.
//!
//! That of the `geo` crate measures with the platform's `hypot`, so the page and the command could
//! keep different points.

use crate::export::rods::Rod;

/// Drops points from `line` so that it moves by at most `tolerance`. Its ends stay.
pub(super) fn simplify(line: &mut Vec<[f32; 2]>, tolerance: f32) {
    let in_space = |nth: usize| [line[nth][0], line[nth][1], 0.0];
    let (mut kept, mut from, mut ends) = (vec![line[0]], 0, vec![line.len() - 1]);
    while let Some(&to) = ends.last() {
        let distance = Rod::bare([from, to].map(in_space), tolerance).distance();
        let beyond = (from + 1..to).map(|nth| (nth, distance(in_space(nth))));
        match beyond.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((farthest, beyond)) if beyond > 0.0 => ends.push(farthest),
            _ => {
                kept.push(line[to]);
                from = to;
                ends.pop();
            }
        }
    }
    *line = kept;
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_ring_keeps_its_corners_and_what_strays_past_the_tolerance() {
        let mut ring = [
            (0, 0),
            (50, 1),
            (99, 0),
            (96, 50),
            (99, 99),
            (0, 99),
            (0, 0),
        ]
        .map(|(x, y)| [x as f32, y as f32])
        .to_vec();
        let mut expected = ring.clone();
        expected.remove(1);
        super::simplify(&mut ring, 2.0);
        assert_eq!(ring, expected);
    }
}
