//! A rectangle of growth's own frame, cut into nearly square cells.

use crate::grow::math::point::Point;

#[derive(Clone, Copy)]
pub struct FieldGrid {
    pub corners: [Point; 2],
    /// A cell's width and height.
    pub pitch: Point,
    /// Columns and rows.
    pub size: [usize; 2],
}

/// What two rectangles have in common, if anything.
pub fn overlap([min, max]: [Point; 2], [low, high]: [Point; 2]) -> Option<[Point; 2]> {
    let min = Point::new(min.x.max(low.x), min.y.max(low.y));
    let max = Point::new(max.x.min(high.x), max.y.min(high.y));
    (min.x < max.x && min.y < max.y).then_some([min, max])
}

/// The next of a ladder of lengths, four to an octave. A growing tree then keeps the same cells for
/// a while, and its contour lines do not tremble.
pub fn rounded_up(length: f64) -> f64 {
    libm::pow(2.0, (4.0 * libm::log2(length)).ceil() / 4.0)
}

impl FieldGrid {
    /// About so many `cells` that cover `window`, as far as it lies within `domain`.
    pub fn over(window @ [min, max]: [Point; 2], domain: [Point; 2], cells: f64) -> Self {
        let span = max - min;
        // A box may be far narrower than a cell would be.
        let pitch = rounded_up(
            (span.x * span.y / cells)
                .sqrt()
                .max(span.x.max(span.y) / cells),
        );
        let snapped = |at: Point, round: fn(f64) -> f64| {
            Point::new(round(at.x / pitch), round(at.y / pitch)) * pitch
        };
        let corners =
            overlap([snapped(min, f64::floor), snapped(max, f64::ceil)], domain).unwrap_or(window);
        let span = corners[1] - corners[0];
        let size = [span.x, span.y].map(|side| ((side / pitch + 0.5) as usize).max(1));
        let pitch = Point::new(span.x / size[0] as f64, span.y / size[1] as f64);
        Self {
            corners,
            pitch,
            size,
        }
    }

    pub fn len(&self) -> usize {
        self.size[0] * self.size[1]
    }

    #[inline]
    pub fn center(&self, col: usize, row: usize) -> Point {
        self.corners[0]
            + Point::new(
                (col as f64 + 0.5) * self.pitch.x,
                (row as f64 + 0.5) * self.pitch.y,
            )
    }

    /// The column and row of a point, whole at the cells' centres.
    #[inline]
    pub fn place(&self, at: Point) -> [f64; 2] {
        let offset = at - self.corners[0];
        [offset.x / self.pitch.x - 0.5, offset.y / self.pitch.y - 0.5]
    }
}

/// The density in each cell of a grid, row by row.
pub struct Solution {
    pub grid: FieldGrid,
    pub values: Vec<f32>,
}

impl Solution {
    /// Between the four nearest cells.
    #[inline]
    pub fn at(&self, point: Point) -> f32 {
        let (place, size) = (self.grid.place(point), self.grid.size);
        let [(left, right, across), (top, bottom, down)] = [0, 1].map(|axis| {
            let at = place[axis].clamp(0.0, (size[axis] - 1) as f64);
            (
                at as usize,
                (at as usize + 1).min(size[axis] - 1),
                (at - (at as usize) as f64) as f32,
            )
        });
        let mix = |from: f32, to: f32, share: f32| from + (to - from) * share;
        let along = |row: usize| {
            mix(
                self.values[row * size[0] + left],
                self.values[row * size[0] + right],
                across,
            )
        };
        mix(along(top), along(bottom), down)
    }
}
