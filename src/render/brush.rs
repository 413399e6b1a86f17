//! The `draw` modes: puts particles on a layer, as shapes when large and as specks when small.

use std::f32::consts::FRAC_PI_4;
use std::ops::{Range, RangeInclusive};

use super::budget::Budget;
use super::inks;
use super::layer::Layer;
use super::roots;
use super::shapes::{self, Rect};
use super::style::Style;
use super::view::Lens;
use crate::settings::looks::Draw;
use crate::tree::Tree;

/// The width of a disc's outline, in diameters. It lies inside the disc.
pub const OUTLINE_WIDTH: f32 = 0.12;

/// Discs and strokes narrower than this many pixels are drawn as specks.
const SPECK_BELOW_PX: f32 = 1.4;

/// Outlines are left out below this many pixels a diameter, where they would only darken.
const OUTLINE_FROM_PX: f32 = 3.0;

/// A branch is at most this share of the picture's shorter side wide, or else a few diameters.
/// From close up a trunk would hide everything around it.
const WIDEST_BRANCH: f32 = 0.06;

/// Branches are drawn in sweeps of these weights, so that no twig lies on top of a trunk.
const SWEEPS: [RangeInclusive<u32>; 3] = [1024..=u32::MAX, 24..=1023, 0..=23];

/// The price of looking at a particle, drawn or not, in [`Budget`] units.
const VISIT_PRICE: usize = 4;

pub struct Brush<'a> {
    pub style: &'a Style,
    pub tree: &'a Tree,
    pub lens: &'a Lens,
    /// How many particles the picture shows, roots included.
    pub len: usize,
}

impl Brush<'_> {
    /// How many times the particles must be gone through.
    pub fn sweeps(&self) -> usize {
        if self.style.settings.draw == Draw::Branches {
            SWEEPS.len()
        } else {
            1
        }
    }

    /// Draws particles from `first` on while the budget lasts. Returns the next one to draw.
    pub fn paint(
        &self,
        layer: &mut Layer,
        sweep: usize,
        first: usize,
        budget: &mut Budget,
    ) -> usize {
        let (particles, scale) = (first..self.len, self.lens.scale());
        let gain = speck_gain(self.lens.view.scale);
        match self.style.settings.draw {
            Draw::Pixels if scale >= 1.0 => each(layer, particles, budget, |layer, index| {
                self.cell(layer, index)
            }),
            Draw::Branches => each(layer, particles, budget, |layer, index| {
                if SWEEPS[sweep].contains(&self.style.lineage.weight(index)) {
                    self.branch(layer, index, gain);
                }
            }),
            Draw::Outlined if scale >= OUTLINE_FROM_PX => {
                each(layer, particles, budget, |layer, index| {
                    self.outlined(layer, index)
                })
            }
            _ if scale >= SPECK_BELOW_PX => each(layer, particles, budget, |layer, index| {
                self.disc(layer, index)
            }),
            _ => {
                let area = gain * FRAC_PI_4 * scale * scale;
                each(layer, particles, budget, |layer, index| {
                    self.speck(layer, index, area)
                })
            }
        }
    }

    #[inline]
    fn at(&self, index: usize) -> [f32; 2] {
        self.lens.project(self.tree.position(index))
    }

    #[inline]
    fn speck(&self, layer: &mut Layer, index: usize, area: f32) {
        let at = self.at(index);
        if layer.is_near(at, 1.0) {
            layer.speck(at, area, self.style.ink(self.tree, index));
        }
    }

    fn cell(&self, layer: &mut Layer, index: usize) {
        if layer.is_near(self.at(index), self.lens.scale()) {
            let [min, max] = self.lens.cell(self.tree.position(index));
            shapes::rectangle(layer, Rect { min, max }, self.style.ink(self.tree, index));
        }
    }

    fn disc(&self, layer: &mut Layer, index: usize) {
        // A little more than true size, or touching discs would show a dark seam between them.
        const SWELL_PX: f32 = 0.2;
        let width = self.style.disc_width(self.tree, index);
        let (at, radius) = (self.at(index), width * self.lens.scale() / 2.0 + SWELL_PX);
        if layer.is_near(at, radius + 1.0) {
            shapes::disc(layer, at, radius, self.style.ink(self.tree, index));
        }
    }

    fn outlined(&self, layer: &mut Layer, index: usize) {
        let (at, scale) = (self.at(index), self.lens.scale());
        if layer.is_near(at, scale) {
            let fill = self.style.ink(self.tree, index);
            let radii = [0.5 - OUTLINE_WIDTH, 0.5].map(|radius| radius * scale);
            shapes::outlined_disc(layer, at, radii, [fill, inks::outline(fill)]);
        }
    }

    #[inline]
    fn branch(&self, layer: &mut Layer, index: usize, gain: f32) {
        let Self {
            style,
            tree,
            lens,
            len,
        } = *self;
        let to = lens.project(style.lineage.point(index));
        let parent = style.lineage.bonded_parent(tree, index);
        let from = parent.map_or(to, |parent| lens.project(style.lineage.point(parent)));
        let widest = (WIDEST_BRANCH * lens.short_side()).max(roots::WIDEST * lens.scale());
        let width = (style.branch_width(tree, index, len) * lens.scale()).min(widest);
        let length = shapes::distance(from, to);
        if !layer.is_near(to, length + width + 1.0) {
            return;
        }
        let ink = style.ink(tree, index);
        if width.max(length) < SPECK_BELOW_PX {
            let middle = [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0);
            let length = if parent.is_some() { length } else { width };
            layer.speck(middle, gain * width * length, ink);
        } else {
            shapes::stroke(layer, from, to, width / 2.0, ink);
        }
    }
}

/// The factor on the ink of particles smaller than a pixel.
///
/// A fractal of dimension 1.71 covers a share of each pixel that falls as the 0.29th power of
/// the scale. Undoing that, and a little more for the blur of ever finer twigs, keeps filaments
/// equally bright at any count.
fn speck_gain(scale: f64) -> f32 {
    const AT_ONE_PIXEL: f64 = 1.65;
    (AT_ONE_PIXEL * libm::pow(scale.min(1.0), -0.35)) as f32
}

#[inline]
fn each(
    layer: &mut Layer,
    particles: Range<usize>,
    budget: &mut Budget,
    draw: impl Fn(&mut Layer, usize),
) -> usize {
    let (mut next, allowed) = (particles.start, budget.left());
    while next < particles.end && layer.owed < allowed {
        draw(layer, next);
        layer.owed += VISIT_PRICE;
        next += 1;
    }
    budget.spend(std::mem::take(&mut layer.owed));
    next
}
