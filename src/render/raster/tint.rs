//! The field of walkers as a tint over the background, with contour lines at equal ratios.

use wide::f32x4;

use super::tile::{Row, SIDE};
use crate::grow::field::Field;
use crate::render::geometry::saturate;
use crate::render::style::inks::{self, FieldInks, Ink};
use crate::render::view::Viewport;

/// Each line has √2 times the density of the last.
const LINES_PER_OCTAVE: f32 = 2.0;

/// A line is this share of the picture's shorter side wide, and never under this many pixels.
const LINE_SHARE: f32 = 1.0 / 760.0;
const LEAST_LINE_PX: f32 = 0.9;

/// Lines fade out as they crowd from the second of these many widths apart to the first.
const CROWDED: [f32; 2] = [3.0, 13.0];

/// The density at which the tint has come halfway, and that below which no line shows.
const HALF_DENSITY: f32 = 0.42;
const FAINTEST: f32 = 1e-4;

/// A tile's pixels and one more, for the slope, rounded up to whole vectors.
const WIDE: usize = SIDE + 4;
type Samples = [f32; WIDE];

pub struct Tint<'a> {
    field: &'a Field,
    inks: &'a FieldInks,
    background: Ink,
    /// The pixel at the field's first corner, and cells to a pixel.
    origin: [f64; 2],
    per_px: [f64; 2],
    /// In pixels, if there are lines.
    line_width: Option<f32>,
}

/// Three cells in a line, with the weights of a quadratic B-spline: its slope has no kinks.
#[derive(Clone, Copy)]
struct Taps {
    cells: [usize; 3],
    weights: [f32; 3],
    is_inside: bool,
}

#[inline(always)]
fn quad(samples: &Samples, at: usize) -> f32x4 {
    f32x4::from([
        samples[at],
        samples[at + 1],
        samples[at + 2],
        samples[at + 3],
    ])
}

/// The binary logarithm of positive numbers to 10⁻⁵, by the same operations on every machine.
#[inline(always)]
fn log2(values: f32x4) -> f32x4 {
    let bits: wide::i32x4 = bytemuck::cast(values);
    let exponent = ((bits >> 23_i32) - 127).round_float();
    let mantissa: f32x4 =
        bytemuck::cast(bits & wide::i32x4::splat(0x7f_ffff) | wide::i32x4::splat(127 << 23));
    // The series of atanh, about the middle of the octave.
    let ratio = (mantissa - std::f32::consts::SQRT_2) / (mantissa + std::f32::consts::SQRT_2);
    let squared = ratio * ratio;
    exponent + 0.5 + ratio * (2.885_39 + squared * (0.961_8 + squared * 0.589))
}

impl<'a> Tint<'a> {
    pub fn new(
        field: &'a Field,
        inks: &'a FieldInks,
        background: Ink,
        viewport: &Viewport,
        has_lines: bool,
    ) -> Self {
        let ([min, max], scale) = (field.corners, viewport.view.scale);
        Self {
            field,
            inks,
            background,
            origin: [0, 1].map(|axis| viewport.origin()[axis] + min[axis] * scale),
            per_px: [0, 1].map(|axis| field.size[axis] as f64 / ((max[axis] - min[axis]) * scale)),
            line_width: has_lines.then(|| (LINE_SHARE * viewport.short_side()).max(LEAST_LINE_PX)),
        }
    }

    #[inline(always)]
    fn taps(&self, axis: usize, pixel: i32) -> Taps {
        let (cells, last) = (
            (f64::from(pixel) + 0.5 - self.origin[axis]) * self.per_px[axis],
            self.field.size[axis] - 1,
        );
        let inside = cells.clamp(0.0, last as f64 + 0.999);
        let (middle, share) = (inside as usize, (inside - (inside as usize) as f64) as f32);
        let (before, after) = (0.5 * (1.0 - share) * (1.0 - share), 0.5 * share * share);
        Taps {
            cells: [middle.saturating_sub(1), middle, last.min(middle + 1)],
            weights: [before, 1.0 - before - after, after],
            is_inside: (0.0..=last as f64 + 1.0).contains(&cells),
        }
    }

    /// Fills in the tile that starts at `corner`.
    #[inline(never)]
    pub fn fill(&self, corner: [i32; 2], tile: &mut [Row; SIDE]) {
        let columns: [Taps; SIDE + 1] = std::array::from_fn(|x| self.taps(0, corner[0] + x as i32));
        let rows: [Taps; SIDE + 1] = std::array::from_fn(|y| self.taps(1, corner[1] + y as i32));
        let is_outside = |taps: &[Taps]| taps.iter().all(|taps| !taps.is_inside);
        if is_outside(&columns) || is_outside(&rows) {
            *tile = [[self.background; SIDE]; SIDE];
            return;
        }
        // Across first: the last few rows of cells serve several of pixels.
        let mut spread = [(usize::MAX, [0.0; WIDE]); 4];
        let densities = rows.map(|taps| {
            let mut sum = [FAINTEST; WIDE];
            for (row, weight) in taps.cells.into_iter().zip(taps.weights) {
                let (kept, samples) = &mut spread[row % 4];
                if std::mem::replace(kept, row) != row {
                    self.spread(row, &columns, samples);
                }
                sum.iter_mut()
                    .zip(samples)
                    .for_each(|(sum, sample)| *sum += weight * *sample);
            }
            sum
        });
        for (y, pixels) in tile.iter_mut().enumerate() {
            for (x, pixels) in (0..).step_by(4).zip(pixels.as_chunks_mut().0) {
                let own = quad(&densities[y], x);
                *pixels = self.shade(
                    own,
                    [
                        quad(&densities[y], x + 1) - own,
                        quad(&densities[y + 1], x) - own,
                    ],
                );
            }
            for (pixel, taps) in pixels.iter_mut().zip(&columns) {
                if !(taps.is_inside && rows[y].is_inside) {
                    *pixel = self.background;
                }
            }
        }
    }

    fn spread(&self, row: usize, columns: &[Taps], samples: &mut Samples) {
        let values = &self.field.values[row * self.field.size[0]..];
        for (sample, Taps { cells, weights, .. }) in samples.iter_mut().zip(columns) {
            *sample = values[cells[0]] * weights[0]
                + values[cells[1]] * weights[1]
                + values[cells[2]] * weights[2];
        }
    }

    /// Four pixels, from their density and its change to the next pixel across and down.
    #[inline(always)]
    fn shade(&self, density: f32x4, [across, down]: [f32x4; 2]) -> [Ink; 4] {
        let depth = density / (density + HALF_DENSITY);
        let steps = inks::rounded(depth * (FieldInks::STEPS - 1) as f32).to_array();
        let tints = steps.map(|step| self.inks.ramp[step as usize % FieldInks::STEPS]);
        let Some(width) = self.line_width else {
            return tints;
        };
        let level = log2(density) * LINES_PER_OCTAVE + 64.5;
        let slope = (across * across + down * down).sqrt() + 1e-12;
        let apart = density / (slope * (LINES_PER_OCTAVE * std::f32::consts::LOG2_E));
        let coverage = saturate(0.5 * width + 0.5 - (level - level.floor() - 0.5).abs() * apart);
        let room = saturate((apart - CROWDED[0] * width) / ((CROWDED[1] - CROWDED[0]) * width));
        let strength = saturate(depth.sqrt() * 1.4);
        let shares = (coverage * room * strength).to_array();
        std::array::from_fn(|lane| inks::over(self.inks.line * shares[lane], tints[lane]))
    }
}
