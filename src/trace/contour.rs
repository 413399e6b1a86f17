//! The closed lines between a bitmap's set pixels and the rest.

use super::pixmap::{Bitmap, Pixel, SIDES};

/// In pixels from the top left corner. A pixel's middle lies at halves.
pub(super) type Spot = [f32; 2];

/// A contour's direction is taken between the points this many steps to either side.
const TANGENT_STEPS: usize = 3;

pub(super) fn distance(a: Spot, b: Spot) -> f32 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

pub(super) fn moved(from: Spot, direction: Spot, by: f32) -> Spot {
    [from[0] + by * direction[0], from[1] + by * direction[1]]
}

pub(super) struct Contour {
    /// The middle of each side of a pixel that it runs along, with what is set on its right.
    pub(super) points: Vec<Spot>,
    /// The pixels within it, which count as negative for a hole.
    pub(super) area: i32,
}

impl Contour {
    /// The point that is `by` steps on from the `nth`, or back.
    pub(super) fn point(&self, nth: usize, by: isize) -> Spot {
        self.points[(nth as isize + by).rem_euclid(self.points.len() as isize) as usize]
    }

    /// The direction from a point away from what is set.
    pub(super) fn outward(&self, nth: usize) -> Spot {
        let steps = TANGENT_STEPS.min(self.points.len() / 4) as isize;
        let (before, after) = (self.point(nth, -steps), self.point(nth, steps));
        let length = distance(before, after).max(f32::EPSILON);
        [
            (after[1] - before[1]) / length,
            (before[0] - after[0]) / length,
        ]
    }

    /// How far `other` lies to the outward side of the `nth` point.
    pub(super) fn ahead(&self, nth: usize, other: Spot) -> f32 {
        let (point, outward) = (self.points[nth], self.outward(nth));
        (other[0] - point[0]) * outward[0] + (other[1] - point[1]) * outward[1]
    }
}

impl Bitmap {
    /// Set pixels that meet at a corner are joined.
    pub(super) fn contours(&self) -> Vec<Contour> {
        let mut is_followed = Bitmap::blank(self.size);
        let mut contours = Vec::new();
        for y in 0..self.size[1] {
            for x in 0..self.size[0] {
                if self[[x, y]] && !self.get([x, y - 1]) && !is_followed[[x, y]] {
                    contours.push(self.contour_from([x, y], &mut is_followed));
                }
            }
        }
        contours
    }

    /// Starts along the top of a pixel, and notes each top that it follows.
    fn contour_from(&self, start: Pixel, is_followed: &mut Bitmap) -> Contour {
        // From a corner, the pixel that is ahead and to the right for each of the `SIDES`.
        const AHEAD: [Pixel; 4] = [[0, 0], [-1, 0], [-1, -1], [0, -1]];
        let (mut corner, mut heading) = (start, 0);
        let (mut points, mut area) = (Vec::new(), 0);
        while points.is_empty() || (corner, heading) != (start, 0) {
            if heading == 0 {
                is_followed[corner] = true;
            }
            let ([x, y], [dx, dy]) = (corner, SIDES[heading]);
            points.push([x as f32 + dx as f32 / 2.0, y as f32 + dy as f32 / 2.0]);
            area += x * dy;
            corner = [x + dx, y + dy];
            let is_set = |heading: usize| {
                self.get([corner[0] + AHEAD[heading][0], corner[1] + AHEAD[heading][1]])
            };
            let (left, right) = ((heading + 3) % 4, (heading + 1) % 4);
            heading = [left, heading]
                .into_iter()
                .find(|&way| is_set(way))
                .unwrap_or(right);
        }
        Contour { points, area }
    }

    /// How far pixels keep this `value` from a point of a contour in a `direction`, up to `most`.
    pub(super) fn run_length(&self, from: Spot, direction: Spot, value: bool, most: f32) -> f32 {
        let mut length = 1.0;
        while length < most {
            let [x, y] = moved(from, direction, length + 0.5);
            if self.get([(x + 1.0) as i32 - 1, (y + 1.0) as i32 - 1]) != value {
                break;
            }
            length += 1.0;
        }
        length
    }

    /// How wide the stroke is at a contour's `nth` point, up to `most`.
    pub(super) fn stroke_at(&self, contour: &Contour, nth: usize, most: f32) -> f32 {
        let inward = contour.outward(nth).map(|along| -along);
        self.run_length(contour.points[nth], inward, true, most)
    }

    /// How wide the gap is there.
    pub(super) fn gap_at(&self, contour: &Contour, nth: usize, most: f32) -> f32 {
        self.run_length(contour.points[nth], contour.outward(nth), false, most)
    }
}
