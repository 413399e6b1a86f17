//! Anti-aliased discs, strokes, rings and rectangles, on anything that takes pixels.
//!
//! Coverage falls from 1 to 0 across the pixel that holds a shape's edge, judged by the
//! distance from the pixel's centre. Shapes thinner than a pixel fade instead of shrinking.

use wide::f32x4;

use crate::render::geometry::Rect;
use crate::render::style::inks::Ink;

pub trait Surface {
    /// The pixels that may be drawn in.
    fn bounds(&self) -> Rect;

    /// Announces drawing in `rect`, and returns the part of it that may be drawn in.
    fn claim(&mut self, rect: Rect) -> Rect;

    /// Puts opaque `ink` on shares of four pixels from (x, y) rightward. The first is claimed,
    /// and any that are not have no share.
    fn cover(&mut self, x: i32, y: i32, ink: Ink, shares: f32x4);
}

#[inline(always)]
fn unit(values: f32x4) -> f32x4 {
    values.fast_max(f32x4::ZERO).fast_min(f32x4::ONE)
}

/// The points near a path that keeps a fixed distance from a segment. Every shape is one.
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

    /// Draws the part that lies in `rect`, four pixels at a time.
    #[inline(never)]
    fn fill(&self, surface: &mut impl Surface, rect: Rect, ink: Ink) {
        let rect = surface.claim(rect);
        let [run, rise] = self.along;
        let per_square_length = 1.0 / (run * run + rise * rise + f32::EPSILON);
        let end = f32x4::splat(rect.max[0] as f32 + 0.5);
        for y in rect.min[1]..rect.max[1] {
            let down = f32x4::splat(y as f32 + 0.5 - self.from[1]);
            let mut x = rect.min[0];
            while x < rect.max[0] {
                let centers = f32x4::from([0.5, 1.5, 2.5, 3.5]) + x as f32;
                let across = centers - self.from[0];
                let nearest = unit((across * run + down * rise) * per_square_length);
                let (dx, dy) = (across - nearest * run, down - nearest * rise);
                let away = ((dx * dx + dy * dy).sqrt() - self.offset).abs();
                let inside = (self.reach - away).fast_min(end - centers);
                surface.cover(x, y, ink, unit(inside) * self.strength);
                x += 4;
            }
        }
    }
}

pub fn rectangle(surface: &mut impl Surface, rect: Rect, ink: Ink) {
    Band::new([0.0; 2], [0.0; 2], 0.0, f32::MAX).fill(surface, rect, ink);
}

/// A short straight stroke with round ends.
#[inline]
pub fn stroke(surface: &mut impl Surface, from: [f32; 2], to: [f32; 2], width: f32, ink: Ink) {
    let band = Band::new(from, to, 0.0, width);
    band.fill(surface, Rect::around(from, to, band.reach), ink);
}

pub fn disc(surface: &mut impl Surface, center: [f32; 2], width: f32, ink: Ink) {
    stroke(surface, center, center, width, ink);
}

/// The part of row `y` whose pixels have their centres between `left` and `right`.
fn run(y: i32, left: f32, right: f32) -> Rect {
    Rect {
        min: [(left + 0.5) as i32, y],
        max: [(right + 0.5) as i32, y + 1],
    }
}

/// A circle's outline. Visits only the pixels near it.
pub fn ring(surface: &mut impl Surface, center: [f32; 2], radius: f32, width: f32, ink: Ink) {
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
        band.fill(surface, run(y, center[0] - outer, center[0] - inner), ink);
        band.fill(surface, run(y, center[0] + inner, center[0] + outer), ink);
    }
}

/// A thin straight line of any length. Visits only the pixels near it.
pub fn line(surface: &mut impl Surface, from: [f32; 2], to: [f32; 2], width: f32, ink: Ink) {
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
        band.fill(surface, row, ink);
    }
}
