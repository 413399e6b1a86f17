//! How each particle looks, whatever the view: its place, width and colour.

pub mod glow;
pub mod inks;
mod lineage;
pub mod oklab;
pub mod roots;
mod sampling;
mod tones;

use super::budget::Budget;
use super::memory::OutOfMemory;
use crate::settings::Settings;
use crate::settings::looks::Draw;
use crate::tree::Tree;
use glow::Glow;
use inks::{Ink, Inks};
use lineage::Lineage;
use tones::Tones;

/// How many particles are sampled for the glow, and the price of each in [`Budget`] units.
const LIGHTS: usize = 24_000;
const LIGHT_PRICE: usize = 20;

pub struct Style {
    pub settings: Settings,
    pub inks: Inks,
    pub lineage: Lineage,
    tones: Option<Tones>,
    /// The glow, and how many particles it is of.
    glow: Option<(Glow, usize)>,
}

impl Style {
    pub fn new(settings: &Settings) -> Self {
        Self {
            settings: settings.clone(),
            inks: Inks::new(&settings.palette, settings.background),
            lineage: Lineage::new(settings),
            tones: None,
            glow: None,
        }
    }

    /// Whether colours and widths are fitted to the tree as it is now.
    pub fn fits(&self, tree: &Tree) -> bool {
        self.lineage.basis() == tree.len()
    }

    /// Has colours and widths fitted to the tree as it is now, by the next calls of `prepare`.
    pub fn refit(&mut self, tree: &Tree) {
        if !self.fits(tree) {
            self.lineage.restart(tree.len());
            self.tones = None;
            self.glow = None;
        }
    }

    /// Works toward knowing the look of the first `len` particles. Returns whether it does.
    pub fn prepare(
        &mut self,
        tree: &Tree,
        len: usize,
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        let ready = self.lineage.advance(tree, len, budget)?;
        if ready && self.tones.is_none() {
            self.tones = Some(Tones::new(&self.settings, tree, &self.lineage));
        }
        Ok(ready)
    }

    /// Makes the glow that of the first `len` particles, which must be prepared.
    pub fn light(&mut self, tree: &Tree, len: usize, budget: &mut Budget) {
        // A glow is scaled to the density of its lights, so with none it would be a bright fog.
        if self.settings.glow == 0.0 || len == 0 {
            self.glow = None;
            return;
        }
        if self.glow.as_ref().is_some_and(|&(_, of)| of == len) {
            return;
        }
        let lights = sampling::sample(len, LIGHTS).map(|index| {
            let width = if self.settings.draw == Draw::Branches {
                self.branch_width(tree, index, len)
            } else {
                1.0
            };
            (
                tree.position(index),
                inks::vivid(self.ink(tree, index)) * width,
            )
        });
        let glow = Glow::new(tree.bounds(), lights, self.settings.glow as f32, budget);
        budget.spend(len.min(LIGHTS) * LIGHT_PRICE);
        self.glow = Some((glow, len));
    }

    pub fn glow(&self) -> Option<&Glow> {
        self.glow.as_ref().map(|(glow, _)| glow)
    }

    #[inline(always)]
    pub fn ink(&self, tree: &Tree, index: usize) -> Ink {
        let tone = match &self.tones {
            Some(tones) => tones.of(tree, &self.lineage, index),
            None => 0,
        };
        self.inks.ramp[usize::from(tone)]
    }

    /// The width of a particle's disc, in diameters.
    #[inline]
    pub fn disc_width(&self, tree: &Tree, index: usize) -> f32 {
        if index < tree.roots() {
            roots::width(&self.settings, tree.position(index))
        } else {
            1.0
        }
    }

    /// The width of a particle's branch in diameters, when the first `len` particles are shown.
    #[inline]
    pub fn branch_width(&self, tree: &Tree, index: usize, len: usize) -> f32 {
        let (mut weight, basis) = (self.lineage.weight(index), self.lineage.basis());
        if len < basis {
            // Going back in time, guess that descendants came evenly: weighing anew is slow.
            weight = (weight as f32 * (len - index) as f32 / (basis - index) as f32) as u32;
        }
        let width = self.lineage.width(weight);
        if index < tree.roots() {
            width.max(self.disc_width(tree, index))
        } else {
            width
        }
    }
}
