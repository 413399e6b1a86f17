//! One picture of a tree at any size, made in strips so that memory stays small.

use super::budget::Budget;
use super::memory::{self, OutOfMemory};
use super::raster::painter::Painter;
use super::solid::SharedModels;
use super::style::Style;
use super::view::framing::Subject;
use super::view::pose::Pose;
use super::view::{View, Viewport};
use crate::settings::Settings;
use crate::tree::Tree;

/// A strip has at most this many pixels, which take up to 24 bytes each while it is drawn.
const STRIP_PIXELS: u32 = 1 << 20;

/// Draws the whole of `tree` in the look that `settings` give it, fitted to `width × height`
/// pixels. Returns red, green, blue and straight alpha for each pixel, row by row from the top.
///
/// The bytes are the same on every machine.
///
/// # Errors
/// If there is not enough memory.
pub fn render_rgba(
    settings: &Settings,
    tree: &Tree,
    width: u32,
    height: u32,
) -> Result<Vec<u8>, OutOfMemory> {
    let mut rgba = Vec::new();
    memory::make_room(
        &mut rgba,
        memory::area(memory::area(width as usize, height as usize)?, 4)?,
    )?;
    let mut still = Still::new(settings, tree, [width, height], None)?;
    while let Some(strip) = still.next_strip(tree)? {
        rgba.extend_from_slice(strip);
    }
    Ok(rgba)
}

/// A picture in the making. Every method must be given the tree that it was made with.
pub struct Still {
    pub(super) style: Style,
    painter: Painter,
    viewport: Viewport,
    strip_rows: u32,
    next_row: u32,
}

impl Still {
    /// Without a `view`, the tree fills the picture whatever `scale` says.
    pub fn new(
        settings: &Settings,
        tree: &Tree,
        size: [u32; 2],
        view: Option<View>,
    ) -> Result<Self, OutOfMemory> {
        let pose = Pose::of(settings);
        let fitted =
            || Subject::of(settings, tree, pose).fit(size.map(f64::from), None, settings.draw);
        let viewport = Viewport::new(view.unwrap_or_else(fitted), pose, size);
        let mut style = Style::new(settings);
        style.refit(tree);
        while !style.prepare(tree, tree.len(), &mut Budget::unlimited())? {}
        let strip_rows = (STRIP_PIXELS / size[0].max(1)).max(1).min(size[1]);
        let mut painter = Painter::new(SharedModels::default());
        painter.reshape([size[0], strip_rows])?;
        Ok(Self {
            style,
            painter,
            viewport,
            strip_rows,
            next_row: 0,
        })
    }

    /// The next rows of straight RGBA, from the top down, or `None` after the last.
    pub fn next_strip(&mut self, tree: &Tree) -> Result<Option<&[u8]>, OutOfMemory> {
        let viewport = self.viewport;
        let rows = self.strip_rows.min(viewport.size[1] - self.next_row);
        if rows == 0 {
            return Ok(None);
        }
        self.painter.move_to(self.next_row);
        self.painter.redraw(viewport, tree.len(), false);
        while self.painter.is_busy() {
            self.painter
                .advance(&mut self.style, tree, &mut Budget::new(Budget::SLICE))?;
        }
        self.next_row += rows;
        Ok(Some(
            &self.painter.pixels()[..4 * rows as usize * viewport.size[0] as usize],
        ))
    }
}

#[cfg(feature = "export")]
impl Still {
    pub fn view(&self) -> View {
        self.viewport.view
    }
}
