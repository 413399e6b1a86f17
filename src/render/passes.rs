//! The list of passes, and the one place that chooses among them.

use super::flat::FlatPass;
use super::pass::Pass;
use super::solid::SolidPass;
use crate::settings::Settings;

/// One of each, since a painter outlives a change of look.
#[derive(Default)]
pub struct Passes {
    flat: FlatPass,
    solid: SolidPass,
}

impl Passes {
    pub fn pick(&mut self, settings: &Settings) -> &mut dyn Pass {
        match settings.is_solid() {
            true => &mut self.solid,
            false => &mut self.flat,
        }
    }

    /// Passes for another sheet or strip of the same tree, which share the work that holds for any view.
    pub fn sibling(&self) -> Self {
        Self {
            solid: self.solid.sibling(),
            ..Self::default()
        }
    }

    /// Frees all that they hold, what they share too.
    pub fn release(&mut self) {
        self.solid.release();
    }
}
