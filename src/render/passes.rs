//! The list of passes, and the one place that chooses among them.

use super::flat::FlatPass;
use super::pass::Pass;
use super::relief::ReliefPass;
use super::solid::SolidPass;
use crate::settings::Settings;
use crate::settings::looks::Draw;

/// One of each, since a painter outlives a change of look.
#[derive(Default)]
pub struct Passes {
    flat: FlatPass,
    relief: ReliefPass,
    solid: SolidPass,
}

impl Passes {
    pub fn pick(&mut self, settings: &Settings) -> &mut dyn Pass {
        match settings.is_solid() {
            true => &mut self.solid,
            false if settings.draw == Draw::Relief => &mut self.relief,
            false => &mut self.flat,
        }
    }

    /// Passes for another sheet or strip of the same tree, which share the work that holds for any view.
    pub fn sibling(&self) -> Self {
        Self {
            relief: self.relief.sibling(),
            solid: self.solid.sibling(),
            ..Self::default()
        }
    }

    /// Frees all that they hold, what they share too.
    pub fn release(&mut self) {
        self.relief.release();
        self.solid.release();
    }
}
