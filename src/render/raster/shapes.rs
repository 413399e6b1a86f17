//! Anti-aliased discs, strokes, rings and rectangles, on anything that takes pixels.
//!
//! Coverage falls from 1 to 0 across the pixel that holds a shape's edge, judged by the
//! distance from the pixel's centre. Shapes thinner than a pixel fade instead of shrinking.

use wide::f32x4;

use super::tile::Paint;
use crate::render::geometry::{Rect, saturate};

pub trait Surface {
    /// The pixels that may be drawn in.
    fn bounds(&self) -> Rect;

    /// Puts opaque ink on the pixels of `rect`. Given the x and y of four pixels' centres,
    /// `coverage` says what share of each.
    fn fill(&mut self, rect: Rect, paint: Paint, coverage: impl Fn(f32x4, f32x4) -> f32x4);
}

/// The points near a path that keeps a fixed distance from a segment.
struct Band {
    from: [f32; 2],
    along: [f32; 2],
    /// The path's distance from the segment: a ring's radius, and otherwise 0.
    offset: f32,
    /// How far from the path coverage ends.
    reach: f32,
    strength: f32,
}

impl Band {
    #[inline(always)]
    fn new(from: [f32; 2], to: [f32; 2], offset: f32, width: f32) -> Self {
        let (strength, drawn_width) = if width < 1.0 {
            (width, 1.0)
        } else {
            (1.0, width)
        };
        let along = [to[0] - from[0], to[1] - from[1]];
        Self {
            from,
            along,
            offset,
            reach: drawn_width / 2.0 + 0.5,
            strength,
        }
    }

    /// Draws the part that lies in `rect`. `to_path` makes the distance from the segment one from the path.
    #[inline(always)]
    fn fill_by(
        &self,
        surface: &mut impl Surface,
        rect: Rect,
        paint: Paint,
        to_path: impl Fn(f32x4) -> f32x4,
    ) {
        let [run, rise] = self.along;
        let per_square_length = f32x4::splat(1.0 / (run * run + rise * rise + f32::EPSILON));
        let (run, rise) = (f32x4::splat(run), f32x4::splat(rise));
        let (left, top) = (f32x4::splat(self.from[0]), f32x4::splat(self.from[1]));
        let (reach, strength) = (f32x4::splat(self.reach), f32x4::splat(self.strength));
        surface.fill(rect, paint, move |x, y| {
            let (across, down) = (x - left, y - top);
            let nearest = saturate((across * run + down * rise) * per_square_length);
            let (dx, dy) = (across - nearest * run, down - nearest * rise);
            saturate(reach - to_path((dx * dx + dy * dy).sqrt())) * strength
        });
    }

    fn fill(&self, surface: &mut impl Surface, rect: Rect, paint: Paint) {
        self.fill_by(surface, rect, paint, |away| (away - self.offset).abs());
    }
}

pub fn rectangle(surface: &mut impl Surface, rect: Rect, paint: Paint) {
    surface.fill(rect, paint, |_, _| f32x4::ONE);
}

/// A short straight stroke with round ends.
#[inline(never)]
pub fn stroke(surface: &mut impl Surface, from: [f32; 2], to: [f32; 2], width: f32, paint: Paint) {
    let band = Band::new(from, to, 0.0, width);
    band.fill_by(surface, Rect::around(from, to, band.reach), paint, |away| {
        away
    });
}

pub fn disc(surface: &mut impl Surface, center: [f32; 2], width: f32, paint: Paint) {
    let Band {
        reach, strength, ..
    } = Band::new(center, center, 0.0, width);
    surface.fill(Rect::around(center, center, reach), paint, |x, y| {
        let (dx, dy) = (x - center[0], y - center[1]);
        saturate(reach - (dx * dx + dy * dy).sqrt()) * strength
    });
}

/// The part of row `y` whose pixels have their centres between `left` and `right`.
fn run(y: i32, left: f32, right: f32) -> Rect {
    Rect {
        min: [(left + 0.5) as i32, y],
        max: [(right + 0.5) as i32, y + 1],
    }
}

/// A circle's outline. Visits only the pixels near it.
pub fn ring(surface: &mut impl Surface, center: [f32; 2], radius: f32, width: f32, paint: Paint) {
    let band = Band::new(center, center, radius, width);
    let bounds = Rect::around(center, center, radius + band.reach).within(surface.bounds());
    for y in bounds.min[1]..bounds.max[1] {
        let rise = y as f32 + 0.5 - center[1];
        let half_chord = |radius: f32| {
            if radius > rise.abs() {
                (radius * radius - rise * rise).sqrt()
            } else {
                0.0
            }
        };
        let (inner, outer) = (
            half_chord(radius - band.reach),
            half_chord(radius + band.reach),
        );
        for [left, right] in [[-outer, -inner], [inner, outer]] {
            band.fill(surface, run(y, center[0] + left, center[0] + right), paint);
        }
    }
}

/// A thin straight line of any length. Visits only the pixels near it.
pub fn line(surface: &mut impl Surface, from: [f32; 2], to: [f32; 2], width: f32, paint: Paint) {
    let band = Band::new(from, to, 0.0, width);
    let bounds = Rect::around(from, to, band.reach).within(surface.bounds());
    // Infinite or not a number for a level line, whose bounds are narrow anyway.
    let slant = band.along[0] / band.along[1];
    let half_run = band.reach * (1.0 + slant.abs());
    for y in bounds.min[1]..bounds.max[1] {
        let middle = from[0] + (y as f32 + 0.5 - from[1]) * slant;
        let mut row = Rect {
            min: [bounds.min[0], y],
            max: [bounds.max[0], y + 1],
        };
        if slant.is_finite() {
            row = row.within(run(y, middle - half_run, middle + half_run));
        }
        band.fill(surface, row, paint);
    }
}
