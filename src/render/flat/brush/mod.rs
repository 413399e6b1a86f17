//! The `draw` modes: puts particles on a layer, as shapes when large and as specks when small.
//!
//! They go a [`Batch`] at a time: [`placing`] fills it from the tree, and [`drawing`] inks it.

mod drawing;
mod placing;

use std::ops::{Range, RangeInclusive};

use super::weight::Weight;
use crate::render::pass::Context;
use crate::render::prices;
use crate::render::raster::shapes::Surface;
use crate::render::raster::speck::Speck;
use crate::render::style::{Style, roots};
use crate::render::view::Viewport;
use crate::settings::looks::Draw;
use crate::tree::Tree;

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
    /// A photo's factors on each width, and on the area of each speck.
    factors: [f32; BATCH],
    showing: [f32; BATCH],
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
            factors: [1.0; BATCH],
            showing: [1.0; BATCH],
            is_speck: [false; BATCH],
            specks: [Speck::default(); BATCH],
        }
    }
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
            if self.style.engraving.is_some() {
                self.engrave(&mut batch, count);
                budget.spend(count * prices::BOND);
            }
            if self.draws_branches() {
                self.place_branches(&mut batch, count);
                budget.spend(count * prices::BOND);
            } else {
                self.place_particles(&mut batch, count);
            }
            let mut place = 0;
            while place < count
                && let Some(wrapping) = &self.style.lineage.wrapping
            {
                if budget.is_spent() {
                    return batch.particles[place];
                }
                self.draw_repeated(layer, &batch, place, wrapping);
                budget.spend(prices::SPECK + prices::BOND + std::mem::take(&mut layer.owed));
                place += 1;
            }
            while place < count {
                let specks = self.draw_specks(layer, &batch, place..count);
                place += specks;
                budget.spend(specks * prices::SPECK + std::mem::take(&mut layer.owed));
                if place < count {
                    if budget.is_spent() {
                        return batch.particles[place];
                    }
                    self.draw_shape(layer, &batch, place, [0.0; 2]);
                    place += 1;
                }
            }
        }
        next
    }
}
