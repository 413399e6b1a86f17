//! How each particle looks, whatever the view: its place, width and colour.

pub mod engraving;
pub mod glow;
pub mod inks;
mod lineage;
pub mod oklab;
pub mod roots;
pub mod sampling;
mod tones;
pub mod wrapping;

use std::sync::Arc;

use super::budget::Budget;
use super::memory::OutOfMemory;
use super::prices;
use super::view::pose::Pose;
use crate::grow::field::Field;
use crate::settings::Settings;
use crate::settings::looks::{self, Draw};
use crate::tree::{Bounds, Tree};
use engraving::Engraving;
use glow::{Glow, Haze};
use inks::{FieldInks, Inks};
use lineage::Lineage;
use tones::Tones;

/// The width of a disc's outline, in diameters. It lies inside the disc.
pub const OUTLINE_WIDTH: f32 = 0.12;

/// Outlines are left out below this many pixels a diameter, where they would only darken.
pub const OUTLINE_FROM_PX: f32 = 3.0;

/// How many particles are sampled for the glow.
const LIGHTS: usize = 24_000;

pub struct Style {
    pub settings: Settings,
    pub inks: Inks,
    pub lineage: Lineage,
    /// The width of a particle's disc or square, in diameters.
    pub girth: f32,
    pub engraving: Option<Engraving>,
    /// The density of walkers, once a [`Survey`](super::survey::Survey) has found it, and its colours.
    pub field: Option<Arc<Field>>,
    pub field_inks: Option<FieldInks>,
    tones: Option<Tones>,
    /// The haze, with the count of particles, the pose and the `thickness` that it is of.
    haze: Option<(Haze, usize, Pose, f64)>,
    glow: Option<Glow>,
}

impl Style {
    pub fn new(settings: &Settings) -> Self {
        let inks = Inks::new(&settings.palette, settings.background);
        Self {
            settings: settings.clone(),
            field: None,
            field_inks: (settings.field != looks::Field::Off)
                .then(|| FieldInks::new(&settings.palette, &inks)),
            inks,
            lineage: Lineage::new(settings),
            girth: match settings.draw {
                Draw::Discs | Draw::Outlined => (settings.grain() * settings.thickness) as f32,
                Draw::Pixels | Draw::Branches | Draw::Relief => settings.grain() as f32,
            },
            engraving: Engraving::new(settings),
            tones: None,
            haze: None,
            glow: None,
        }
    }

    /// Takes other settings for the same tree, and keeps all the work that still holds.
    pub fn restyle(&mut self, settings: &Settings) {
        let old = std::mem::replace(self, Self::new(settings));
        self.lineage.inherit(old.lineage);
        let look = |s: &Settings| (s.color, s.draw, s.scenery, s.background, s.palette.clone());
        if look(&old.settings) == look(settings) && old.settings.photo == settings.photo {
            self.haze = old.haze;
            self.glow = old.glow.filter(|_| old.settings.glow == settings.glow);
        }
    }

    /// Whether the glow is that of another `thickness`. Since a glow is scaled to its own density,
    /// the difference is slight, and a slider's drafts are spared the blurring.
    pub fn has_stale_glow(&self) -> bool {
        self.haze
            .as_ref()
            .is_some_and(|&(.., thickness)| thickness != self.settings.thickness)
    }

    /// Has the next glow made for these very settings.
    pub fn drop_stale_glow(&mut self) {
        if self.has_stale_glow() {
            self.haze = None;
        }
    }

    /// Whether colours and widths are fitted to the first `basis` particles.
    pub fn fits(&self, basis: usize) -> bool {
        self.lineage.basis() == basis
    }

    /// Has them fitted so, by the next calls of `prepare`.
    pub fn refit(&mut self, basis: usize) {
        if !self.fits(basis) {
            self.lineage.restart(basis);
            self.tones = None;
            self.haze = None;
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

    /// Gives each particle its tone for `color=chance`. They must be prepared.
    pub fn take_chances(&mut self, chances: Arc<Vec<u8>>) {
        if let Some(tones) = self
            .tones
            .as_mut()
            .filter(|tones| !Arc::ptr_eq(&tones.by_chance, &chances))
        {
            (tones.by_chance, self.haze) = (chances, None);
        }
    }

    /// Makes the glow that of the first `len` particles, which must be prepared.
    /// Returns whether it has changed.
    pub fn light(&mut self, tree: &Tree, len: usize, pose: Pose, budget: &mut Budget) -> bool {
        // A glow is scaled to the density of its lights, so with none it would be a bright fog.
        if self.settings.glow == 0.0 || len <= roots::hidden(&self.settings, tree) {
            (self.haze, self.glow) = (None, None);
            return true;
        }
        let kept = self
            .haze
            .take()
            .filter(|&(_, of, from, _)| (of, from) == (len, pose));
        if kept.is_some() && self.glow.is_some() {
            self.haze = kept;
            return false;
        }
        let haze = kept.unwrap_or_else(|| {
            (
                self.blurred(tree, len, pose, budget),
                len,
                pose,
                self.settings.thickness,
            )
        });
        self.glow = Some(haze.0.glow(self.settings.glow as f32, budget));
        self.haze = Some(haze);
        true
    }

    fn blurred(&self, tree: &Tree, len: usize, pose: Pose, budget: &mut Budget) -> Haze {
        let hidden = roots::hidden(&self.settings, tree);
        let shown = sampling::sample(len - hidden, LIGHTS).map(|nth| hidden + nth);
        let particles: Vec<usize> = shown.collect();
        let mut tones = vec![0; particles.len()];
        self.tones(tree, &particles, &mut tones);
        let vivid = self.inks.ramp.map(inks::vivid);
        let axes = pose.axes();
        let place = |index: usize| axes.flatten(tree.point(index));
        let bounds = match self.settings.is_solid() {
            true => Bounds::around(particles.iter().copied().map(place)),
            false => tree.extent(self.lineage.basis()).bounds,
        };
        let lights = particles.into_iter().zip(tones).map(|(index, tone)| {
            let [factor, showing] = self.engraved(tree, index);
            let size = if self.lineage.branches {
                self.branch_width(tree, index, len)
            } else {
                factor
            };
            (
                place(index),
                vivid[usize::from(tone)] * (size * factor * showing),
            )
        });
        budget.spend(len.min(LIGHTS) * prices::GLOW_SAMPLE);
        Haze::new(bounds, self.lineage.wrapping, lights, budget)
    }

    pub fn glow(&self) -> Option<&Glow> {
        self.glow.as_ref()
    }

    /// The place in `inks.ramp` of each of `particles`, which must be prepared.
    pub fn tones(&self, tree: &Tree, particles: &[usize], tones: &mut [u8]) {
        if let Some(fitted) = &self.tones {
            fitted.of(tree, &self.lineage, particles, tones);
        }
    }

    /// What a `photo` does to a particle's mark; see [`Engraving::at`]. The widths below are without it.
    pub fn engraved(&self, tree: &Tree, index: usize) -> [f32; 2] {
        match &self.engraving {
            Some(engraving) if self.lineage.branches => engraving.at(self.lineage.point(index)),
            Some(engraving) => engraving.at(tree.position(index)),
            None => [1.0; 2],
        }
    }

    /// The width of a particle's disc, in diameters.
    #[inline(always)]
    pub fn disc_width(&self, tree: &Tree, index: usize) -> f32 {
        if index < tree.roots() {
            roots::width(&self.settings, tree.position(index)).max(self.girth)
        } else {
            self.girth
        }
    }

    /// The width of a particle's branch in diameters, when the first `len` particles are shown.
    #[inline(always)]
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
