//! Anti-aliased discs, strokes, rings and rectangles, on anything that takes pixels.
//!
//! Coverage falls from 1 to 0 across the pixel that holds a shape's edge, judged by the
//! distance from the pixel's centre. Shapes thinner than a pixel fade instead of shrinking.

use super::inks::Ink;

/// The pixels from `min` up to, but without, `max`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: [i32; 2],
    pub max: [i32; 2],
}

impl Rect {
    pub const EMPTY: Self = Self {
        min: [i32::MAX; 2],
        max: [i32::MIN; 2],
    };

    pub fn is_empty(&self) -> bool {
        self.min[0] >= self.max[0] || self.min[1] >= self.max[1]
    }

    pub fn within(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].max(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].min(other.max[axis])),
        }
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            min: [0, 1].map(|axis| self.min[axis].min(other.min[axis])),
            max: [0, 1].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    /// The pixels whose centres lie within `reach` of the box around two points.
    #[inline]
    pub fn around(a: [f32; 2], b: [f32; 2], reach: f32) -> Self {
        // Truncation is as good as rounding down here: negative pixels are clipped away.
        let ends = |axis: usize| {
            if a[axis] < b[axis] {
                [a[axis], b[axis]]
            } else {
                [b[axis], a[axis]]
            }
        };
        Self {
            min: [0, 1].map(|axis| (ends(axis)[0] - reach + 0.5) as i32),
            max: [0, 1].map(|axis| (ends(axis)[1] + reach + 0.5) as i32),
        }
    }
}

pub trait Surface {
    /// The pixels that may be drawn in.
    fn bounds(&self) -> Rect;

    /// Announces drawing in `rect`, and returns the part of it that may be drawn in.
    fn claim(&mut self, rect: Rect) -> Rect;

    /// Puts opaque `ink` on a share of a claimed pixel.
    fn cover(&mut self, x: i32, y: i32, ink: Ink, share: f32);
}

#[inline]
fn unit(value: f32) -> f32 {
    value.clamp(0.0, 1.0)
}

/// Calls `shade` with the centre of each pixel of `rect`, and covers the pixel as it says.
#[inline]
fn fill(surface: &mut impl Surface, rect: Rect, shade: impl Fn([f32; 2]) -> (Ink, f32)) {
    let rect = surface.claim(rect);
    for y in rect.min[1]..rect.max[1] {
        for x in rect.min[0]..rect.max[0] {
            let (ink, share) = shade([x as f32 + 0.5, y as f32 + 0.5]);
            surface.cover(x, y, ink, share);
        }
    }
}

#[inline]
pub fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    let [dx, dy] = [a[0] - b[0], a[1] - b[1]];
    (dx * dx + dy * dy).sqrt()
}

pub fn rectangle(surface: &mut impl Surface, rect: Rect, ink: Ink) {
    fill(surface, rect, |_| (ink, 1.0));
}

#[inline]
pub fn disc(surface: &mut impl Surface, center: [f32; 2], radius: f32, ink: Ink) {
    let reach = radius + 0.5;
    fill(surface, Rect::around(center, center, reach), |pixel| {
        (ink, unit(reach - distance(pixel, center)))
    });
}

/// A disc that is `inks[0]` out to `radii[0]`, then `inks[1]` out to `radii[1]`.
pub fn outlined_disc(
    surface: &mut impl Surface,
    center: [f32; 2],
    radii: [f32; 2],
    inks: [Ink; 2],
) {
    let [inner, outer] = radii.map(|radius| radius + 0.5);
    fill(surface, Rect::around(center, center, outer), |pixel| {
        let away = distance(pixel, center);
        (
            inks[1] + (inks[0] - inks[1]) * unit(inner - away),
            unit(outer - away),
        )
    });
}

/// A short straight stroke with round ends. A radius below half a pixel fades it.
pub fn stroke(surface: &mut impl Surface, from: [f32; 2], to: [f32; 2], radius: f32, ink: Ink) {
    let rect = Rect::around(from, to, radius.max(0.5) + 0.5);
    fill(surface, rect, stroke_shade(from, to, radius, ink));
}

#[inline]
fn stroke_shade(
    from: [f32; 2],
    to: [f32; 2],
    radius: f32,
    ink: Ink,
) -> impl Fn([f32; 2]) -> (Ink, f32) {
    let strength = unit(2.0 * radius);
    let reach = radius.max(0.5) + 0.5;
    let along = [to[0] - from[0], to[1] - from[1]];
    let per_square_length = 1.0 / (along[0] * along[0] + along[1] * along[1] + f32::EPSILON);
    move |[x, y]| {
        let offset = [x - from[0], y - from[1]];
        let share = unit((offset[0] * along[0] + offset[1] * along[1]) * per_square_length);
        let away = distance(offset, along.map(|side| side * share));
        (ink, strength * unit(reach - away))
    }
}

/// A circle's outline, `width` pixels wide. Visits only the pixels near it.
pub fn ring(surface: &mut impl Surface, center: [f32; 2], radius: f32, width: f32, ink: Ink) {
    let strength = unit(width);
    let reach = width.max(1.0) / 2.0 + 0.5;
    let bounds = Rect::around(center, center, radius + reach).within(surface.bounds());
    for y in bounds.min[1]..bounds.max[1] {
        let rise = y as f32 + 0.5 - center[1];
        let run = |radius: f32| (radius * radius - rise * rise).max(0.0).sqrt();
        let (inner, outer) = (run((radius - reach).max(0.0)), run(radius + reach));
        for [left, right] in [[-outer, -inner], [inner, outer]] {
            let [left, right] = [left, right].map(|x| (center[0] + x + 0.5) as i32);
            fill(
                surface,
                Rect {
                    min: [left, y],
                    max: [right, y + 1],
                },
                |pixel| {
                    (
                        ink,
                        strength * unit(reach - (distance(pixel, center) - radius).abs()),
                    )
                },
            );
        }
    }
}

/// A thin straight line of any length. Visits only the pixels near it.
pub fn line(surface: &mut impl Surface, from: [f32; 2], to: [f32; 2], width: f32, ink: Ink) {
    let shade = stroke_shade(from, to, width / 2.0, ink);
    let reach = width / 2.0 + 1.0;
    let bounds = Rect::around(from, to, reach).within(surface.bounds());
    let rise = to[1] - from[1];
    for y in bounds.min[1]..bounds.max[1] {
        // Where the line enters and leaves the rows that are within reach of this one.
        let [enter, leave] = [(-reach, 0.0), (reach, 1.0)].map(|(offset, end)| {
            let share = if rise == 0.0 {
                end
            } else {
                unit((y as f32 + 0.5 + offset - from[1]) / rise)
            };
            [from[0] + (to[0] - from[0]) * share, 0.0]
        });
        let run = Rect::around(enter, leave, reach);
        fill(
            surface,
            Rect {
                min: [run.min[0], y],
                max: [run.max[0], y + 1],
            },
            &shade,
        );
    }
}
