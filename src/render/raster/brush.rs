//! The `draw` modes: puts particles on a layer, as shapes when large and as specks when small.

use std::f32::consts::FRAC_PI_4;
use std::ops::{Range, RangeInclusive};

use super::layer::Layer;
use super::shapes::{self, Surface};
use crate::render::budget::Budget;
use crate::render::geometry;
use crate::render::style::Style;
use crate::render::style::inks::{self, Ink};
use crate::render::style::roots;
use crate::render::view::Viewport;
use crate::settings::looks::Draw;
use crate::tree::{Bounds, Tree};

/// The width of a disc's outline, in diameters. It lies inside the disc.
pub const OUTLINE_WIDTH: f32 = 0.12;

/// Discs and strokes narrower than this many pixels are drawn as specks.
const SPECK_BELOW_PX: f32 = 1.4;

/// Discs are this many pixels wider than true, or those that touch would show a dark seam.
const SWELL_PX: f32 = 0.4;

/// A poster is seen from afar, where single pixels fade. From this size on, up to a limit,
/// the ink that is added to tiny particles grows with the picture.
const POSTER_FROM_PX: f32 = 2400.0;
const BOLDEST: f32 = 3.0;

/// Outlines are left out below this many pixels a diameter, where they would only darken.
const OUTLINE_FROM_PX: f32 = 3.0;

/// A branch is at most this share of the picture's shorter side wide, or else a few diameters.
/// From close up a trunk would hide everything around it.
const WIDEST_BRANCH: f32 = 0.06;

/// Branches are drawn in sweeps of these weights, so that no twig lies on top of a trunk.
const SWEEPS: [RangeInclusive<u32>; 3] = [1024..=u32::MAX, 24..=1023, 0..=23];

/// Particles are sifted this many at a time, and those in view then drawn.
const BATCH: usize = 256;

/// Prices in [`Budget`] units: of sifting a particle, of drawing it as a speck, and of a bond.
const SIFT_PRICE: usize = 4;
const SPECK_PRICE: usize = 18;
const BRANCH_PRICE: usize = 20;

pub struct Brush<'a> {
    style: &'a Style,
    tree: &'a Tree,
    viewport: &'a Viewport,
    /// How many particles the picture shows, roots included.
    len: usize,
    gain: f32,
    swell: f32,
    widest_branch: f32,
}

impl<'a> Brush<'a> {
    pub fn new(style: &'a Style, tree: &'a Tree, viewport: &'a Viewport, len: usize) -> Self {
        let boldness = (viewport.short_side() / POSTER_FROM_PX).clamp(1.0, BOLDEST);
        let widest_branch =
            (WIDEST_BRANCH * viewport.short_side()).max(roots::WIDEST * viewport.scale());
        Self {
            style,
            tree,
            viewport,
            len,
            gain: speck_gain(viewport.view.scale) * boldness.sqrt(),
            swell: SWELL_PX * boldness,
            widest_branch,
        }
    }

    fn draws_branches(&self) -> bool {
        self.style.settings.draw == Draw::Branches
    }

    fn draws_specks(&self) -> bool {
        match self.style.settings.draw {
            Draw::Branches => false,
            Draw::Pixels => self.viewport.scale() < 1.0,
            Draw::Discs | Draw::Outlined => self.viewport.scale() < SPECK_BELOW_PX,
        }
    }

    /// How many times the particles must be gone through.
    pub fn sweeps(&self) -> usize {
        if self.draws_branches() {
            SWEEPS.len()
        } else {
            1
        }
    }

    /// Draws particles from `next` on while the budget lasts. Returns the next one to draw.
    #[inline(never)]
    pub fn paint(
        &self,
        layer: &mut Layer,
        sweep: usize,
        mut next: usize,
        budget: &mut Budget,
    ) -> usize {
        let window = self.viewport.window(layer.bounds(), self.reach());
        let mut batch = [0; BATCH];
        while next < self.len && !budget.is_spent() {
            let particles = next..self.len.min(next + BATCH);
            next = particles.end;
            budget.spend(particles.len() * SIFT_PRICE);
            let in_view = self.sift(particles, &SWEEPS[sweep], &window, &mut batch);
            if self.draws_specks() {
                self.specks(layer, &batch[..in_view]);
                budget.spend(in_view * SPECK_PRICE);
                continue;
            }
            for &index in &batch[..in_view] {
                if budget.is_spent() {
                    return index;
                }
                self.draw(layer, index);
                budget.spend(SPECK_PRICE + std::mem::take(&mut layer.owed));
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
        f64::from(roots::WIDEST + branch + SPECK_BELOW_PX / self.viewport.scale())
    }

    /// Lists the particles that lie in `window` and, for branches, have one of `weights`.
    #[inline(never)]
    fn sift(
        &self,
        particles: Range<usize>,
        weights: &RangeInclusive<u32>,
        window: &Bounds,
        list: &mut [usize; BATCH],
    ) -> usize {
        let by_weight = self.draws_branches();
        let mut count = 0;
        for index in particles {
            if by_weight && !weights.contains(&self.style.lineage.weight(index)) {
                continue;
            }
            let [x, y] = self.tree.position(index);
            let Bounds { min, max } = window;
            // No branch: zoomed in, each of these tests is a coin toss.
            list[count % BATCH] = index;
            count += usize::from((x > min[0]) & (x < max[0]) & (y > min[1]) & (y < max[1]));
        }
        count
    }

    #[inline(never)]
    fn specks(&self, layer: &mut Layer, particles: &[usize]) {
        let Self {
            style,
            tree,
            viewport,
            ..
        } = *self;
        let area = self.gain * FRAC_PI_4 * viewport.scale() * viewport.scale();
        for &index in particles {
            layer.speck(
                viewport.project(tree.position(index)),
                area,
                style.ink(tree, index),
            );
        }
    }

    #[inline(always)]
    fn draw(&self, layer: &mut Layer, index: usize) {
        let (point, scale) = (self.tree.position(index), self.viewport.scale());
        let (at, ink) = (
            self.viewport.project(point),
            self.style.ink(self.tree, index),
        );
        match self.style.settings.draw {
            Draw::Branches => self.branch(layer, index, ink),
            Draw::Pixels => shapes::rectangle(layer, self.viewport.cell(point), ink),
            Draw::Outlined if scale >= OUTLINE_FROM_PX => {
                shapes::disc(layer, at, (1.0 - 2.0 * OUTLINE_WIDTH) * scale, ink);
                shapes::disc(layer, at, scale, inks::outline(ink));
            }
            Draw::Discs | Draw::Outlined => {
                let width = self.style.disc_width(self.tree, index);
                shapes::disc(layer, at, width * scale + self.swell, ink);
            }
        }
    }

    #[inline(always)]
    fn branch(&self, layer: &mut Layer, index: usize, ink: Ink) {
        let Self {
            style,
            tree,
            viewport,
            ..
        } = *self;
        let parent = style.lineage.bonded_parent(tree, index);
        let from = viewport.project(style.lineage.point(parent.unwrap_or(index)));
        let to = viewport.project(style.lineage.point(index));
        let width = style.branch_width(tree, index, self.len) * viewport.scale();
        let length = if parent.is_some() {
            geometry::distance(from, to)
        } else {
            width
        };
        if width < SPECK_BELOW_PX && length < SPECK_BELOW_PX {
            layer.speck(
                [(from[0] + to[0]) / 2.0, (from[1] + to[1]) / 2.0],
                self.gain * width * length,
                ink,
            );
        } else {
            shapes::stroke(
                layer,
                from,
                to,
                if width < self.widest_branch {
                    width
                } else {
                    self.widest_branch
                },
                ink,
            );
        }
        layer.owed += BRANCH_PRICE;
    }
}

/// The factor on the ink of particles smaller than a pixel.
///
/// A fractal of dimension 1.71 covers a share of each pixel that falls as the 0.29th power of
/// the scale. Undoing that, and a little more for the blur of ever finer twigs, keeps filaments
/// equally bright at any count.
fn speck_gain(scale: f64) -> f32 {
    const AT_ONE_PIXEL: f64 = 1.65;
    (AT_ONE_PIXEL * libm::pow(scale.min(1.0), -0.38)) as f32
}
