//! Finds the narrowest way across a gap. A ray from the contour would miss a corner that points at another.

use super::contour::{Contour, distance};
use super::pixmap::Pixmap;

/// The points of some contours, in squares of a side of `reach`.
pub(super) struct PointIndex<'a> {
    contours: &'a [Contour],
    reach: f32,
    /// Which of `points` each square has.
    squares: Pixmap<usize>,
    /// For each square, the numbers of a contour and of its point.
    points: Vec<Vec<(usize, usize)>>,
}

impl<'a> PointIndex<'a> {
    pub(super) fn of(contours: &'a [Contour], size: [i32; 2], reach: f32) -> Self {
        let mut points = Vec::new();
        let squares = Pixmap::from_fn(size.map(|side| (side as f32 / reach) as i32 + 1), |_| {
            points.push(Vec::new());
            points.len() - 1
        });
        for (which, contour) in contours.iter().enumerate() {
            for (nth, point) in contour.points.iter().enumerate() {
                points[squares[point.map(|at| (at / reach) as i32)]].push((which, nth));
            }
        }
        Self {
            contours,
            reach,
            squares,
            points,
        }
    }

    /// How far a point is from the nearest on the other side of a gap, up to the reach.
    pub(super) fn nearest_across(&self, which: usize, nth: usize) -> f32 {
        let contour = &self.contours[which];
        let point = contour.points[nth];
        let [x, y] = point.map(|at| (at / self.reach) as i32);
        let around = (-1..=1).flat_map(|dy| (-1..=1).map(move |dx| [x + dx, y + dy]));
        let squares = around.filter(|&square| self.squares.whole().contains(square));
        let mut nearest = self.reach;
        for &(other, its_nth) in squares.flat_map(|square| &self.points[self.squares[square]]) {
            let far = self.contours[other].points[its_nth];
            let apart = distance(point, far);
            // Around the inside of a plain corner, the way along the contour is hardly longer.
            let steps = nth
                .abs_diff(its_nth)
                .min(contour.points.len().abs_diff(nth.abs_diff(its_nth)));
            let is_across = other != which || steps as f32 > 3.0 * apart + 4.0;
            // The other side of a winding hairline lies ahead too, but only just.
            let is_ahead = contour.ahead(nth, far) > apart / 2.0;
            if apart < nearest && is_across && is_ahead {
                nearest = apart;
            }
        }
        nearest
    }
}
