//! Puts a land on a layer, a block at a time, behind the scenery.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use wide::f32x4;

use super::branches::drawn_roots;
use super::grid::{Samples, four};
use super::land::{Builder, Land, Wanted};
use super::shade::{Ground, Shader};
use crate::render::flat::scenery;
use crate::render::geometry::Rect;
use crate::render::memory::OutOfMemory;
use crate::render::pass::{Context, Pass};
use crate::render::prices;
use crate::render::raster::layer::Layer;
use crate::render::raster::shapes::Surface;
use crate::render::raster::tile::SIDE;
use crate::render::view::{Draft, Quality, Viewport};
use crate::settings::Settings;
use crate::settings::rules::World;

/// Pixels across and down a block: whole tiles, and about a slice of work.
const BLOCK: [i32; 2] = [8 * SIDE as i32, 8 * SIDE as i32];

#[derive(Default)]
pub struct ReliefPass {
    /// The land of the latest picture. All its strips share that, and so does a change of colours.
    builder: Arc<Mutex<Option<Builder>>>,
    land: Option<Box<(Arc<Land>, Shader)>>,
    /// The next row of walls, until they are drawn, and then the next block.
    wall_row: Option<usize>,
    block: i32,
}

/// The centres of the pixels of `rect`, and of those around it.
fn samples(viewport: &Viewport, rect: Rect) -> Samples {
    let step = 1.0 / viewport.view.scale;
    Samples {
        origin: viewport.origin().map(|pixel| (0.5 - pixel) * step),
        step: [step; 2],
        first: rect.min.map(|at| at - 1),
        count: [0, 1].map(|axis| (rect.max[axis] - rect.min[axis]) as usize + 2),
    }
}

fn picture(viewport: &Viewport) -> Rect {
    let max = viewport.size.map(|side| side as i32);
    Rect { min: [0; 2], max }
}

/// The pixels that may show land. The last strip of a still reaches past the picture.
fn world(settings: &Settings, viewport: &Viewport) -> Rect {
    if settings.world != World::Box {
        return picture(viewport);
    }
    let last = [settings.cols, settings.rows].map(|side| f64::from(side - 1));
    let cells = viewport
        .cell([0.0; 2], 1.0)
        .joined(viewport.cell(last, 1.0));
    cells.within(picture(viewport))
}

impl Pass for ReliefPass {
    fn start(&mut self, context: Context) {
        let has_scenery = context.style.settings.scenery;
        (self.land, self.wall_row, self.block) = (None, has_scenery.then_some(0), 0);
        if has_scenery {
            scenery::rim(context);
        }
    }

    fn advance(&mut self, mut context: Context) -> Result<bool, OutOfMemory> {
        if let Some(row) = &mut self.wall_row {
            if scenery::walls(context, row) {
                self.wall_row = None;
            }
            return Ok(false);
        }
        let Some(found) = &self.land else {
            let settings = &context.style.settings;
            let land = self.build(&mut context)?;
            self.land = land.map(|land| Box::new((land.clone(), Shader::new(settings, &land))));
            return Ok(false);
        };
        let (bounds, (land, shader)) = (context.layer.bounds(), &**found);
        // Tiles start a pixel before the band.
        let [cols, rows] =
            [0, 1].map(|axis| (bounds.max[axis] - bounds.min[axis]) / BLOCK[axis] + 1);
        while self.block < cols * rows && !context.budget.is_spent() {
            let nth = [self.block % cols, self.block / cols];
            let min = [0, 1].map(|axis| bounds.min[axis] - 1 + nth[axis] * BLOCK[axis]);
            let price = paint(min, land, shader, &mut context);
            context
                .budget
                .spend(price + std::mem::take(&mut context.layer.owed));
            self.block += 1;
        }
        let is_done = self.block == cols * rows;
        if is_done {
            self.land = None;
        }
        Ok(is_done)
    }

    fn add(&mut self, _: Context, particles: Range<usize>) -> Result<usize, OutOfMemory> {
        Ok(particles.start)
    }

    /// A new twig lengthens its branch, which raises the land all the way to the root.
    fn added_at_once(&self) -> usize {
        0
    }

    fn adds_exactly(&self, _: &Settings) -> bool {
        false
    }

    fn can_rewind(&self) -> bool {
        false
    }

    fn draft(&self, _: &Settings, sharp: &Viewport, draft: Draft) -> Viewport {
        draft.of(sharp)
    }
}

impl ReliefPass {
    /// Another, which shares the land.
    pub fn sibling(&self) -> Self {
        Self {
            builder: self.builder.clone(),
            ..Self::default()
        }
    }

    /// Frees all that it holds, the land too.
    pub fn release(&mut self) {
        *self.builder.lock().expect("no painter has panicked") = None;
        self.land = None;
    }

    fn build(&self, context: &mut Context) -> Result<Option<Arc<Land>>, OutOfMemory> {
        let viewport = context.viewport;
        let wanted = Wanted {
            len: context.len,
            drawn: drawn_roots(&context.style.settings, context.tree),
            samples: samples(viewport, picture(viewport)),
            is_draft: viewport.quality != Quality::Exact,
            needs_relief: false,
        };
        let mut builder = self.builder.lock().expect("no painter has panicked");
        builder.take_if(|builder| builder.wanted != wanted);
        let builder = builder.get_or_insert_with(|| Builder::new(wanted));
        builder.advance(&context.style.settings, context.tree, context.budget)
    }
}

/// Inks the block that starts at `corner`, and returns the price of that.
fn paint(corner: [i32; 2], land: &Land, shader: &Shader, context: &mut Context) -> usize {
    let (settings, viewport) = (&context.style.settings, context.viewport);
    let max = [0, 1].map(|axis| corner[axis] + BLOCK[axis]);
    let rect = (Rect { min: corner, max }.within(context.layer.bounds()))
        .within(world(settings, viewport));
    if rect.is_empty() {
        return 0;
    }
    let (samples, overview) = (samples(viewport, rect), &land.overview);
    let (heights, price) = land.heights(&samples);
    let ([cols, rows], step) = (samples.count, samples.step[0] as f32);
    if !(0..cols * rows)
        .step_by(4)
        .any(|place| shader.shows(four(&heights, place)))
    {
        return price;
    }
    let [broad, shadows] =
        [&overview.heights, &overview.shadows].map(|grid| grid.at(&samples, overview.pitch));
    let disc = (settings.world == World::Disc).then(|| {
        (
            viewport.project([0.0; 2]),
            settings.radius as f32 * viewport.scale(),
        )
    });
    let mut inks = [f32x4::ZERO; BLOCK[0] as usize];
    for y in rect.min[1]..rect.max[1] {
        let start = (y - rect.min[1] + 1) as usize * cols + 1;
        for (quad, place) in inks
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip((start..start + cols - 2).step_by(4))
        {
            if !shader.shows(four(&heights, place)) {
                *quad = [f32x4::ZERO; 4];
                continue;
            }
            let ground = Ground::at(&heights, place, cols, step);
            *quad = shader.lit(&ground, four(&broad, place), four(&shadows, place));
        }
        if let Some((center, radius)) = disc {
            for (ink, x) in inks.iter_mut().zip(rect.min[0]..) {
                let [across, down] = [x as f32 + 0.5 - center[0], y as f32 + 0.5 - center[1]];
                *ink *= f32x4::splat(
                    (radius + 0.5 - (across * across + down * down).sqrt()).clamp(0.0, 1.0),
                );
            }
        }
        lay(&inks[..cols - 2], [rect.min[0], y], corner, context.layer);
    }
    price + cols * rows * prices::LAND_PIXEL
}

/// Puts a run of inks, from a pixel on, behind what the layer has. A tile starts at `corner`.
fn lay(mut inks: &[f32x4], [mut x, y]: [i32; 2], corner: [i32; 2], layer: &mut Layer) {
    while !inks.is_empty() {
        let [col, row] = [x - corner[0], y - corner[1]].map(|at| at as usize % SIDE);
        let run;
        (run, inks) = inks.split_at(inks.len().min(SIDE - col));
        if run.iter().any(|ink| ink.as_array()[3] > 0.0)
            && let Some(tile) = layer.open_at([x, y])
        {
            for (place, &ink) in (row * SIDE + col..).zip(run) {
                tile.dot(place, ink.into(), 1.0);
            }
        }
        x += run.len() as i32;
    }
}
