//! One picture of a tree at any size, made in strips so that memory stays small.

use std::ops::Range;

use super::budget::Budget;
use super::memory::{self, OutOfMemory};
use super::painter::Painter;
use super::style::Style;
use super::survey::Survey;
use super::trails::{self, Trail, faded};
use super::view::Viewport;
use super::view::framing::view_of;
use super::view::pose::Pose;
use crate::cores;
use crate::grow::trail::{Path, latest_paths};
use crate::settings::Settings;
use crate::tree::Tree;

/// A strip has at most this many pixels, which take up to 24 bytes each while it is drawn.
const STRIP_PIXELS: u32 = 1 << 20;

/// Each thread draws about this many strips before they are handed over.
const STRIPS_EACH: usize = 8;

/// Draws the whole of `tree` in the look that `settings` give it, fitted to `width × height`
/// pixels unless they have a `view`. Returns red, green, blue and straight alpha for each pixel,
/// row by row from the top.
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
    let mut still = Still::new(settings, tree, [width, height])?;
    while !still.is_done() {
        for strip in still.next_strips(tree, 1, |_, pixels| pixels.to_vec())? {
            rgba.extend(strip);
        }
    }
    Ok(rgba)
}

/// A picture in the making. Every method must be given the tree that it was made with.
pub struct Still {
    pub(super) style: Style,
    /// One for each thread, from the first strip on.
    painters: Vec<Painter>,
    /// Those of `trail`, the latest first.
    paths: Vec<Path>,
    viewport: Viewport,
    strip_rows: u32,
    next_strip: usize,
}

impl Still {
    pub fn new(settings: &Settings, tree: &Tree, size: [u32; 2]) -> Result<Self, OutOfMemory> {
        let viewport = Viewport::new(view_of(settings, tree, size), Pose::of(settings), size);
        let mut style = Style::new(settings);
        style.refit(tree.len());
        while !style.prepare(tree, tree.len(), &mut Budget::unlimited())? {}
        let (mut survey, picture) = (Survey::default(), (tree.len(), &viewport));
        while !survey.find_chances(&mut style, tree, picture, &mut Budget::unlimited())? {}
        let strip_rows = (STRIP_PIXELS / size[0].max(1)).max(1).min(size[1]);
        Ok(Self {
            style,
            painters: Vec::new(),
            paths: Vec::new(),
            viewport,
            strip_rows,
            next_strip: 0,
        })
    }

    fn strips(&self) -> usize {
        self.viewport.size[1].div_ceil(self.strip_rows.max(1)) as usize
    }

    pub fn is_done(&self) -> bool {
        self.next_strip == self.strips()
    }

    /// Draws the next strips, from the top down, on up to so many `threads`. `take` is given each
    /// one's rows and their straight RGBA, on the thread that drew them.
    pub fn next_strips<T: Send>(
        &mut self,
        tree: &Tree,
        threads: usize,
        take: impl Fn(Range<u32>, &[u8]) -> T + Sync,
    ) -> Result<Vec<T>, OutOfMemory> {
        if self.painters.is_empty() {
            self.set_up(tree, threads)?;
        }
        let strips = cores::wave(self.next_strip..self.strips(), threads, STRIPS_EACH);
        self.next_strip = strips.end;
        let (style, viewport, strip_rows) = (&self.style, self.viewport, self.strip_rows);
        let ([width, height], paths) = (viewport.size, &self.paths);
        let walkers = style.settings.trail as usize;
        let draw = |painter: &mut Painter, strip: usize| {
            let top = strip as u32 * strip_rows;
            let rows = top..height.min(top.saturating_add(strip_rows));
            painter.reshape([width, strip_rows])?;
            painter.draw_strip(style, tree, viewport, top)?;
            if !paths.is_empty() {
                let trails = (0..).zip(paths).map(|(age, path)| Trail {
                    path,
                    opacity: faded(age.into(), walkers),
                    progress: None,
                });
                trails::draw(painter, style, trails)?;
            }
            let pixels = &painter.pixels()[..4 * rows.len() * width as usize];
            Ok(take(rows, pixels))
        };
        cores::share(&mut self.painters, strips, draw)
            .into_iter()
            .collect()
    }

    /// Works out what all strips share.
    fn set_up(&mut self, tree: &Tree, threads: usize) -> Result<(), OutOfMemory> {
        let (style, pose) = (&mut self.style, self.viewport.pose);
        style.light(tree, tree.len(), pose, &mut Budget::unlimited());
        let (mut survey, picture) = (Survey::default(), (tree.len(), &self.viewport));
        while !survey.find_field(style, tree, picture, &mut Budget::unlimited())? {}
        self.paths = latest_paths(&style.settings, tree.count());
        let mut first = Painter::default();
        let pass = first.passes.pick(&style.settings);
        pass.set_up_still(&style.settings, tree, threads)?;
        self.painters = (0..threads).map(|_| first.sibling()).collect();
        Ok(())
    }
}

#[cfg(feature = "export")]
impl Still {
    pub fn view(&self) -> super::view::View {
        self.viewport.view
    }
}
