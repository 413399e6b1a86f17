//! The `draw` modes: puts particles on a layer, as shapes when large and as specks when small.

use std::f32::consts::FRAC_PI_4;
use std::ops::{Range, RangeInclusive};

use wide::f32x4;

use super::weight::{SPECK_BELOW_PX, Weight};
use crate::render::pass::Context;
use crate::render::prices;
use crate::render::raster::layer::Layer;
use crate::render::raster::shapes::{self, Surface};
use crate::render::raster::speck::Speck;
use crate::render::raster::tile::Paint;
use crate::render::style::{OUTLINE_FROM_PX, OUTLINE_WIDTH, Style, inks, roots};
use crate::render::view::Viewport;
use crate::settings::looks::Draw;
use crate::tree::{Bounds, Tree};

/// A branch is at most this share of the picture's shorter side wide, or else a few diameters.
/// From close up a trunk would hide everything around it.
const WIDEST_BRANCH: f32 = 0.06;

/// One loop over the particles, which draws those that have these weights, or else all.
pub struct Sweep(Option<RangeInclusive<u32>>);

impl Sweep {
    pub const ALL: Self = Self(None);

    /// So that no twig lies on top of a trunk.
    const BY_WEIGHT: [Self; 3] = [
        Self(Some(1024..=u32::MAX)),
        Self(Some(24..=1023)),
        Self(Some(0..=23)),
    ];
}

/// Particles are culled this many at a time, and those in view then drawn.
const BATCH: usize = 256;

/// Particles on their way to the layer. Each step is a short loop over all of them, which keeps its
/// values in registers and can take four at a time.
struct Batch {
    particles: [usize; BATCH],
    tones: [u8; BATCH],
    /// In pixels, by axis: where each bond starts, and where it ends or the particle is.
    from: [[f32; BATCH]; 2],
    to: [[f32; BATCH]; 2],
    widths: [f32; BATCH],
    is_speck: [bool; BATCH],
    specks: [Speck; BATCH],
}

impl Batch {
    fn new() -> Self {
        Self {
            particles: [0; BATCH],
            tones: [0; BATCH],
            from: [[0.0; BATCH]; 2],
            to: [[0.0; BATCH]; 2],
            widths: [0.0; BATCH],
            is_speck: [false; BATCH],
            specks: [Speck::default(); BATCH],
        }
    }
}

#[inline(always)]
fn lanes(values: &[f32; BATCH], quad: usize) -> f32x4 {
    values.as_chunks::<4>().0[quad].into()
}

pub struct Brush<'a> {
    style: &'a Style,
    tree: &'a Tree,
    viewport: &'a Viewport,
    /// How many particles the picture shows, roots included.
    len: usize,
    /// Whether ink notes its particle.
    is_rewindable: bool,
    weight: Weight,
    widest_branch: f32,
}

impl<'a> Brush<'a> {
    pub fn new(context: &Context<'a>) -> Self {
        let (style, viewport) = (context.style, context.viewport);
        let grain = style.settings.grain() as f32;
        let widest_branch =
            (WIDEST_BRANCH * viewport.short_side()).max(roots::WIDEST * grain * viewport.scale());
        Self {
            style,
            tree: context.tree,
            viewport,
            len: context.len,
            is_rewindable: context.is_rewindable,
            weight: Weight::new(viewport, style),
            widest_branch,
        }
    }

    fn draws_branches(&self) -> bool {
        self.style.settings.draw == Draw::Branches
    }

    /// The width of a particle's disc or square, in pixels.
    fn girth(&self) -> f32 {
        self.style.girth * self.viewport.scale()
    }

    fn draws_specks(&self) -> bool {
        let width = self.weight.widened(self.girth());
        match self.style.settings.draw {
            Draw::Branches | Draw::Relief => false,
            Draw::Pixels => width < 1.0,
            Draw::Discs | Draw::Outlined => width < SPECK_BELOW_PX,
        }
    }

    /// The sweeps that make a picture from nothing, in order.
    pub fn sweeps(&self) -> &'static [Sweep] {
        if self.draws_branches() {
            &Sweep::BY_WEIGHT
        } else {
            &[Sweep::ALL]
        }
    }

    /// Draws `particles` while the budget lasts. Returns the next one to draw.
    #[inline(never)]
    pub fn paint(&self, context: Context, sweep: &Sweep, particles: Range<usize>) -> usize {
        let Context { layer, budget, .. } = context;
        let window = self.viewport.window(layer.bounds(), self.reach());
        let (hidden, end) = (
            roots::hidden(&self.style.settings, self.tree),
            particles.end,
        );
        let mut next = particles.start.max(hidden.min(end));
        let mut batch = Batch::new();
        while next < end && !budget.is_spent() {
            let particles = next..end.min(next + BATCH);
            next = particles.end;
            budget.spend(particles.len() * prices::CULL);
            let count = self.cull(particles, sweep, &window, &mut batch.particles);
            self.style
                .tones(self.tree, &batch.particles[..count], &mut batch.tones);
            if self.draws_branches() {
                self.place_branches(&mut batch, count);
                budget.spend(count * prices::BOND);
            } else {
                self.place_particles(&mut batch, count);
            }
            let mut place = 0;
            while place < count {
                let specks = self.draw_specks(layer, &batch, place..count);
                place += specks;
                budget.spend(specks * prices::SPECK + std::mem::take(&mut layer.owed));
                if place < count {
                    if budget.is_spent() {
                        return batch.particles[place];
                    }
                    self.draw_shape(layer, &batch, place);
                    place += 1;
                }
            }
        }
        next
    }

    /// How far from a particle's centre its ink can lie, in diameters.
    fn reach(&self) -> f64 {
        let branch = if self.draws_branches() {
            self.style.lineage.reach()
        } else {
            0.0
        };
        let added = SPECK_BELOW_PX + self.weight.most_added();
        f64::from(roots::WIDEST.max(self.style.girth) + branch + added / self.viewport.scale())
    }

    /// Lists the particles that belong to `sweep` and lie in `window`.
    #[inline(never)]
    fn cull(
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
            count += usize::from((x > min[0]) & (x < max[0]) & (y > min[1]) & (y < max[1]));
        }
        count
    }

    /// Works out where each particle is, and its speck if particles are that small.
    #[inline(never)]
    fn place_particles(&self, batch: &mut Batch, count: usize) {
        for (place, &index) in batch.particles[..count].iter().enumerate() {
            [batch.to[0][place], batch.to[1][place]] =
                self.viewport.project(self.tree.position(index));
        }
        batch.is_speck.fill(self.draws_specks());
        if !self.draws_specks() {
            return;
        }
        let area = f32x4::splat(self.weight.gain * FRAC_PI_4 * self.girth() * self.girth());
        for (quad, specks) in batch.specks.as_chunks_mut().0[..count.div_ceil(4)]
            .iter_mut()
            .enumerate()
        {
            *specks = Speck::four([lanes(&batch.to[0], quad), lanes(&batch.to[1], quad)], area);
        }
    }

    /// Works out each bond's ends and width, and its speck in case it is that small.
    #[inline(never)]
    fn place_branches(&self, batch: &mut Batch, count: usize) {
        let (style, tree, viewport) = (self.style, self.tree, self.viewport);
        let mut is_root = [0.0; BATCH];
        for (place, &index) in batch.particles[..count].iter().enumerate() {
            let parent = style.lineage.bonded_parent(tree, index);
            let from = viewport.project(style.lineage.point(parent.unwrap_or(index)));
            [batch.from[0][place], batch.from[1][place]] = from;
            [batch.to[0][place], batch.to[1][place]] = viewport.project(style.lineage.point(index));
            batch.widths[place] = style.branch_width(tree, index, self.len) * viewport.scale();
            is_root[place] = if parent.is_none() { 1.0 } else { 0.0 };
        }
        for quad in 0..count.div_ceil(4) {
            let from = [lanes(&batch.from[0], quad), lanes(&batch.from[1], quad)];
            let to = [lanes(&batch.to[0], quad), lanes(&batch.to[1], quad)];
            let from = self.stretch_bonds(from, to, &mut batch.from, quad);
            let (dx, dy, width) = (from[0] - to[0], from[1] - to[1], lanes(&batch.widths, quad));
            // A root has no bond, and is as long as it is wide.
            let length = (dx * dx + dy * dy).sqrt() + width * lanes(&is_root, quad);
            let middle = [(from[0] + to[0]) * 0.5, (from[1] + to[1]) * 0.5];
            batch.specks.as_chunks_mut().0[quad] =
                Speck::four(middle, self.weight.gain * width * length);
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
    fn draw_specks(&self, layer: &mut Layer, batch: &Batch, places: Range<usize>) -> usize {
        let mut place = places.start;
        while place < places.end.min(BATCH) && batch.is_speck[place] {
            layer.speck(&batch.specks[place], self.paint_of(batch, place));
            place += 1;
        }
        place - places.start
    }

    #[inline(always)]
    fn draw_shape(&self, layer: &mut Layer, batch: &Batch, place: usize) {
        let (index, scale) = (batch.particles[place], self.viewport.scale());
        let paint = self.paint_of(batch, place);
        let at = [batch.to[0][place], batch.to[1][place]];
        match self.style.settings.draw {
            Draw::Branches | Draw::Relief => {
                let from = [batch.from[0][place], batch.from[1][place]];
                let width = self.weight.widened(batch.widths[place]);
                let width = if width < self.widest_branch {
                    width
                } else {
                    self.widest_branch
                };
                shapes::stroke(layer, from, at, width, paint);
            }
            Draw::Pixels => {
                let side = self.weight.widened(self.girth()) / scale;
                // Cells that are not widened must meet exactly.
                let side = if side > 1.001 * self.style.girth {
                    side
                } else {
                    self.style.girth
                };
                let cell = self.viewport.cell(self.tree.position(index), side.into());
                shapes::rectangle(layer, cell, paint);
            }
            Draw::Outlined if self.girth() >= OUTLINE_FROM_PX && self.weight.widening == 1.0 => {
                shapes::disc(layer, at, (1.0 - 2.0 * OUTLINE_WIDTH) * self.girth(), paint);
                let ink = inks::outline(paint.ink);
                shapes::disc(layer, at, self.girth(), Paint { ink, ..paint });
            }
            Draw::Discs | Draw::Outlined => {
                let width = self
                    .weight
                    .widened(self.style.disc_width(self.tree, index) * scale);
                shapes::disc(layer, at, width + self.weight.swell, paint);
            }
        }
    }
}
