//! What a painter asks of any way to draw a tree.

use std::ops::Range;

use super::budget::Budget;
use super::memory::OutOfMemory;
use super::raster::layer::Layer;
use super::style::Style;
use super::view::{Draft, Viewport};
use crate::settings::Settings;
use crate::tree::Tree;

/// The picture that a pass works on, and what it may spend.
pub struct Context<'a> {
    pub style: &'a Style,
    pub tree: &'a Tree,
    pub viewport: &'a Viewport,
    /// How many particles it shows, roots included.
    pub len: usize,
    /// Whether ink must note its particle, for [`Layer::rewind`].
    pub is_rewindable: bool,
    pub layer: &'a mut Layer,
    pub budget: &'a mut Budget,
}

/// Puts ink on a layer. It is called for a slice of work at a time, never for a particle or a pixel.
pub trait Pass {
    /// Starts a whole picture on a blank layer.
    fn start(&mut self, context: Context);

    /// Does some of that picture, within the budget. Returns whether it is done.
    fn advance(&mut self, context: Context) -> Result<bool, OutOfMemory>;

    /// Adds some of `particles` to the finished picture. Returns the first that it has left out.
    fn add(&mut self, context: Context, particles: Range<usize>) -> Result<usize, OutOfMemory>;

    /// The most particles to give to one call of [`Self::add`]; 0 if it can only draw afresh.
    fn added_at_once(&self) -> usize;

    /// Whether adding particles gives the very ink that a whole picture would have.
    fn adds_exactly(&self, settings: &Settings) -> bool;

    /// Whether it can heed [`Context::is_rewindable`].
    fn can_rewind(&self) -> bool;

    /// The viewport for a draft of the `sharp` picture, with the shortcuts that this pass has.
    fn draft(&self, settings: &Settings, sharp: &Viewport, draft: Draft) -> Viewport;

    /// Works out, on so many threads, what all strips of a still share.
    fn set_up_still(&mut self, _: &Settings, _: &Tree, _threads: usize) -> Result<(), OutOfMemory> {
        Ok(())
    }
}
