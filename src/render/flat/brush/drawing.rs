//! Puts the ink of a placed batch on the layer, as specks or as the shapes of each `draw` mode.

use std::ops::Range;

use wide::f32x4;

use super::{BATCH, Batch, Brush};
use crate::render::flat::weight::SOFT_EDGE_PX;
use crate::render::geometry::Rect;
use crate::render::raster::layer::Layer;
use crate::render::raster::shapes::{self, Surface};
use crate::render::raster::speck::Speck;
use crate::render::raster::tile::Paint;
use crate::render::style::wrapping::Wrapping;
use crate::render::style::{OUTLINE_FROM_PX, OUTLINE_WIDTH, inks};
use crate::settings::looks::Draw;

/// A square whose edges may lie anywhere in a pixel.
fn square(layer: &mut Layer, center: [f32; 2], side: f32, paint: Paint) {
    let reach = (side + 1.0) / 2.0;
    let share = |away: f32x4| {
        (reach - away.abs())
            .fast_max(f32x4::ZERO)
            .fast_min(side.min(1.0).into())
    };
    layer.fill(Rect::around(center, center, reach), paint, |x, y| {
        share(x - center[0]) * share(y - center[1])
    });
}

impl Brush<'_> {
    #[inline(always)]
    fn paint_of(&self, batch: &Batch, place: usize) -> Paint {
        Paint {
            ink: self.style.inks.ramp[usize::from(batch.tones[place])],
            arrival: if self.is_rewindable {
                batch.particles[place] as u32 + 1
            } else {
                0
            },
        }
    }

    /// Draws from the first of `places` up to one that is no speck. Returns how many that were.
    #[inline(never)]
    pub(super) fn draw_specks(
        &self,
        layer: &mut Layer,
        batch: &Batch,
        places: Range<usize>,
    ) -> usize {
        let mut place = places.start;
        while place < places.end.min(BATCH) && batch.is_speck[place] {
            layer.speck(&batch.specks[place], self.paint_of(batch, place));
            place += 1;
        }
        place - places.start
    }

    /// Draws a particle, and again wherever its ink comes back over the border.
    #[inline(never)]
    pub(super) fn draw_repeated(
        &self,
        layer: &mut Layer,
        batch: &Batch,
        place: usize,
        wrapping: &Wrapping,
    ) {
        let (origin, scale) = (self.viewport.origin(), self.viewport.view.scale);
        let (from, width) = match self.draws_branches() {
            true => (&batch.from, batch.widths[place]),
            false => {
                let width = self.style.disc_width(self.tree, batch.particles[place]);
                (
                    &batch.to,
                    width * batch.factors[place] * self.viewport.scale(),
                )
            }
        };
        let in_world = |end: &[[f32; BATCH]; 2]| {
            [0, 1].map(|axis| (f64::from(end[axis][place]) - origin[axis]) / scale)
        };
        let ends = [in_world(from), in_world(&batch.to)];
        let reach = (self.weight.widened(width) + self.weight.swell) / 2.0 + SOFT_EDGE_PX;
        let draw: &mut dyn FnMut([f64; 2]) = &mut |shift| {
            if batch.is_speck[place] {
                let middle = [0, 1].map(|axis| (ends[0][axis] + ends[1][axis]) / 2.0 + shift[axis]);
                let [a, b, c, d] = batch.specks[place].shares.to_array();
                let speck = Speck::new(self.viewport.project(middle), (a + b) + (c + d));
                layer.speck(&speck, self.paint_of(batch, place));
            } else {
                self.draw_shape(layer, batch, place, shift);
            }
        };
        draw([0.0; 2]);
        wrapping.repeat(ends, f64::from(reach) / scale, draw);
    }

    /// `shift` is in diameters.
    #[inline(never)]
    pub(super) fn draw_shape(
        &self,
        layer: &mut Layer,
        batch: &Batch,
        place: usize,
        shift: [f64; 2],
    ) {
        let (index, scale) = (batch.particles[place], self.viewport.scale());
        let paint = self.paint_of(batch, place);
        let [across, down] = shift.map(|part| part as f32 * scale);
        let at = [batch.to[0][place] + across, batch.to[1][place] + down];
        let factor = batch.factors[place];
        match self.style.settings.draw {
            Draw::Branches | Draw::Relief => {
                let from = [batch.from[0][place] + across, batch.from[1][place] + down];
                let width = self.weight.widened(batch.widths[place]);
                let width = if width < self.widest_branch {
                    width
                } else {
                    self.widest_branch
                };
                shapes::stroke(layer, from, at, width, paint);
            }
            Draw::Pixels if self.style.engraving.is_some() => {
                square(layer, at, self.girth() * factor, paint);
            }
            Draw::Pixels => {
                let side = self.weight.widened(self.girth()) / scale;
                // Cells that are not widened must meet exactly.
                let side = if side > 1.001 * self.style.girth {
                    side
                } else {
                    self.style.girth
                };
                let [x, y] = self.tree.position(index);
                let cell = self
                    .viewport
                    .cell([x + shift[0], y + shift[1]], side.into());
                shapes::rectangle(layer, cell, paint);
            }
            Draw::Outlined if self.girth() >= OUTLINE_FROM_PX && self.weight.widening == 1.0 => {
                let width = self.girth() * factor;
                shapes::disc(layer, at, (1.0 - 2.0 * OUTLINE_WIDTH) * width, paint);
                let ink = inks::outline(paint.ink);
                shapes::disc(layer, at, width, Paint { ink, ..paint });
            }
            Draw::Discs | Draw::Outlined => {
                let width = self
                    .weight
                    .widened(self.style.disc_width(self.tree, index) * scale * factor);
                shapes::disc(layer, at, width + self.weight.swell, paint);
            }
        }
    }
}
