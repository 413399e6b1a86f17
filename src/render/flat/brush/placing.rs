//! Fills a batch: which particles are in view, and where and how wide they are in pixels.

use std::f32::consts::FRAC_PI_4;
use std::ops::Range;

use wide::f32x4;

use super::{BATCH, Batch, Brush, Sweep};
use crate::render::flat::weight::SPECK_BELOW_PX;
use crate::render::raster::speck::Speck;
use crate::render::style::roots;
use crate::settings::looks::Draw;
use crate::tree::Bounds;

#[inline(always)]
fn lanes(values: &[f32; BATCH], quad: usize) -> f32x4 {
    values.as_chunks::<4>().0[quad].into()
}

impl Brush<'_> {
    /// How far from a particle's centre its ink can lie, in diameters.
    pub(super) fn reach(&self) -> f64 {
        let branch = if self.draws_branches() {
            self.style.lineage.reach()
        } else {
            0.0
        };
        let added = SPECK_BELOW_PX + self.weight.most_added();
        let stoutest = (self.style.engraving.as_ref()).map_or(1.0, |photo| photo.most().max(1.0));
        let mark = roots::WIDEST.max(self.style.girth) + branch;
        f64::from(mark * stoutest + added / self.viewport.scale())
    }

    pub(super) fn engrave(&self, batch: &mut Batch, count: usize) {
        for (place, &index) in batch.particles[..count].iter().enumerate() {
            [batch.factors[place], batch.showing[place]] = self.style.engraved(self.tree, index);
        }
    }

    /// Lists the particles that belong to `sweep` and lie in `window`.
    #[inline(never)]
    pub(super) fn cull(
        &self,
        particles: Range<usize>,
        sweep: &Sweep,
        window: &Bounds,
        list: &mut [usize; BATCH],
    ) -> usize {
        // No branches: each of these tests can be a coin toss.
        let mut count = 0;
        for index in particles {
            let weight = self.style.lineage.weight(index);
            list[count % BATCH] = index;
            let is_swept = (sweep.0.as_ref())
                .is_none_or(|weights| (weight >= *weights.start()) & (weight <= *weights.end()));
            count += usize::from(
                is_swept & self.style.lineage.is_on_stride(index, self.viewport.stride),
            );
        }
        if window.contains(&self.tree.bounds()) {
            return count;
        }
        for place in 0..std::mem::take(&mut count) {
            let index = list[place % BATCH];
            let [x, y] = self.tree.position(index);
            let Bounds { min, max } = window;
            list[count % BATCH] = index;
            count += usize::from(match &self.style.lineage.wrapping {
                Some(wrapping) => wrapping.repeats_in([x, y], window),
                None => (x > min[0]) & (x < max[0]) & (y > min[1]) & (y < max[1]),
            });
        }
        count
    }

    fn draws_specks(&self) -> bool {
        let width = self.weight.widened(self.girth());
        match self.style.settings.draw {
            Draw::Branches | Draw::Relief => false,
            Draw::Pixels => width < 1.0,
            Draw::Discs | Draw::Outlined => width < SPECK_BELOW_PX,
        }
    }

    /// Works out where each particle is, and its speck if particles are that small.
    #[inline(never)]
    pub(super) fn place_particles(&self, batch: &mut Batch, count: usize) {
        for (place, &index) in batch.particles[..count].iter().enumerate() {
            [batch.to[0][place], batch.to[1][place]] =
                self.viewport.project(self.tree.position(index));
        }
        batch.is_speck.fill(self.draws_specks());
        if self.style.engraving.is_some() {
            for (is_speck, factor) in batch.is_speck.iter_mut().zip(&batch.factors) {
                *is_speck = self.girth() * factor < SPECK_BELOW_PX;
            }
        } else if !self.draws_specks() {
            return;
        }
        let is_square = self.style.settings.draw == Draw::Pixels && self.style.engraving.is_some();
        let shape = if is_square { 1.0 } else { FRAC_PI_4 };
        let area = f32x4::splat(self.weight.gain * shape * self.girth() * self.girth());
        for (quad, specks) in batch.specks.as_chunks_mut().0[..count.div_ceil(4)]
            .iter_mut()
            .enumerate()
        {
            let factor = lanes(&batch.factors, quad);
            let area = area * factor * factor * lanes(&batch.showing, quad);
            *specks = Speck::four([lanes(&batch.to[0], quad), lanes(&batch.to[1], quad)], area);
        }
    }

    /// Works out each bond's ends and width, and its speck in case it is that small.
    #[inline(never)]
    pub(super) fn place_branches(&self, batch: &mut Batch, count: usize) {
        let (style, tree, viewport) = (self.style, self.tree, self.viewport);
        let mut is_root = [0.0; BATCH];
        for (place, &index) in batch.particles[..count].iter().enumerate() {
            let start = style.lineage.bond_start(tree, index);
            let from = viewport.project(start.unwrap_or_else(|| style.lineage.point(index)));
            [batch.from[0][place], batch.from[1][place]] = from;
            [batch.to[0][place], batch.to[1][place]] = viewport.project(style.lineage.point(index));
            batch.widths[place] =
                style.branch_width(tree, index, self.len) * viewport.scale() * batch.factors[place];
            is_root[place] = if start.is_none() { 1.0 } else { 0.0 };
        }
        for quad in 0..count.div_ceil(4) {
            let from = [lanes(&batch.from[0], quad), lanes(&batch.from[1], quad)];
            let to = [lanes(&batch.to[0], quad), lanes(&batch.to[1], quad)];
            let from = self.stretch_bonds(from, to, &mut batch.from, quad);
            let (dx, dy, width) = (from[0] - to[0], from[1] - to[1], lanes(&batch.widths, quad));
            // A root has no bond, and is as long as it is wide.
            let length = (dx * dx + dy * dy).sqrt() + width * lanes(&is_root, quad);
            let middle = [(from[0] + to[0]) * 0.5, (from[1] + to[1]) * 0.5];
            batch.specks.as_chunks_mut().0[quad] = Speck::four(
                middle,
                self.weight.gain * width * length * lanes(&batch.showing, quad),
            );
            let small = (width * self.weight.widening)
                .fast_max(length)
                .simd_lt(SPECK_BELOW_PX)
                .to_bitmask();
            batch.is_speck.as_chunks_mut().0[quad] = [1, 2, 4, 8].map(|lane| small & lane != 0);
        }
    }

    /// Draws four bonds out backwards over those that the stride leaves out, and gives their starts.
    #[inline(always)]
    fn stretch_bonds(
        &self,
        mut from: [f32x4; 2],
        to: [f32x4; 2],
        starts: &mut [[f32; BATCH]; 2],
        quad: usize,
    ) -> [f32x4; 2] {
        for axis in (0..2).filter(|_| self.viewport.stride > 1) {
            from[axis] = to[axis] + (from[axis] - to[axis]) * f32::from(self.viewport.stride);
            starts[axis].as_chunks_mut().0[quad] = from[axis].to_array();
        }
        from
    }
}
