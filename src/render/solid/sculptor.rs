//! Puts a model's particles on a layer, in a pass that can stop anywhere and go on.

use std::ops::Range;

use super::bins::Bins;
use super::inking::Inker;
use super::model::{Models, SharedModels};
use super::samples::{Piece, Samples, edges, sort, tiles};
use super::scene::Scene;
use super::shapes::{Cube, Limb, Shape, Sphere};
use crate::render::budget::Budget;
use crate::render::memory::{self, OutOfMemory};
use crate::render::raster::layer::Layer;
use crate::render::raster::shapes::Surface;
use crate::render::style::Style;
use crate::render::view::Viewport;
use crate::settings::looks::Draw;
use crate::tree::Tree;

/// Particles are coloured and dealt this many at a time.
const BATCH: usize = 256;

/// Prices in [`Budget`] units: of dealing a particle, of each bin that it meets, and of a bin.
const DEAL_PRICE: usize = 10;
const ENTRY_PRICE: usize = 8;
const BIN_PRICE: usize = 400;

#[derive(Clone, Copy, Default)]
enum Stage {
    #[default]
    Model,
    Extend,
    Deal {
        next: usize,
    },
    Draw {
        bin: usize,
    },
}

#[derive(Default)]
pub struct Sculptor {
    pub models: SharedModels,
    particles: Range<usize>,
    stage: Stage,
    /// Whether it draws a whole picture, and does not add to one.
    is_whole: bool,
    bins: Bins,
    /// Those of `particles`, as far as they are dealt.
    tones: Vec<u8>,
    /// Room for those of one bin, and for their order.
    pieces: Vec<Piece>,
    order: Vec<u32>,
}

impl Sculptor {
    pub fn new(models: SharedModels) -> Self {
        Self {
            models,
            ..Self::default()
        }
    }

    /// Frees all that it holds, the models too.
    pub fn release(&mut self) {
        *self.models.lock() = Models::default();
        *self = Self::new(self.models.clone());
    }

    /// Starts a whole picture of the first `len` particles.
    pub fn start(&mut self, len: usize) {
        (self.particles, self.stage, self.is_whole) = (0..len, Stage::Model, true);
    }

    /// Starts adding `particles` to a finished picture, in the light that there is.
    pub fn start_adding(&mut self, particles: Range<usize>) {
        (self.particles, self.stage, self.is_whole) = (particles, Stage::Extend, false);
    }

    /// Goes on while the budget lasts. Returns whether the pass is done.
    pub fn advance(
        &mut self,
        style: &Style,
        tree: &Tree,
        viewport: &Viewport,
        layer: &mut Layer,
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        let (shared, len) = (self.models.clone(), self.particles.end);
        let (mut models, mut samples) = (shared.lock(), Samples::new(viewport));
        if let Stage::Model = self.stage {
            if !models.prepare(&style.settings, tree, len, viewport.haste, budget)? {
                return Ok(false);
            }
            self.stage = Stage::Extend;
        }
        // The other sheet may have brought in a model of fewer particles meanwhile.
        if !models.extend(&style.settings, tree, len, budget)? {
            return Ok(false);
        }
        if let Stage::Extend = self.stage {
            self.bins.reset(layer.bounds(), samples.side())?;
            self.tones.clear();
            memory::make_room(&mut self.tones, self.particles.len())?;
            let next = self.particles.start;
            self.stage = Stage::Deal { next };
        }
        let scene = Scene::new(style, tree, viewport, &models.current, samples.pitch);
        let work = match style.settings.draw {
            Draw::Discs | Draw::Outlined => Self::work::<Sphere>,
            Draw::Branches => Self::work::<Limb>,
            Draw::Pixels => Self::work::<Cube>,
        };
        work(self, &scene, &mut samples, layer, budget)
    }

    fn work<S: Shape>(
        &mut self,
        scene: &Scene,
        samples: &mut Samples,
        layer: &mut Layer,
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        while !budget.is_spent() {
            self.stage = match self.stage {
                Stage::Deal { next } if next < self.particles.end => {
                    let batch = next..self.particles.end.min(next + BATCH);
                    budget.spend(self.deal::<S>(scene, batch.clone(), samples.inset)?);
                    Stage::Deal { next: batch.end }
                }
                Stage::Draw { bin } if bin == self.bins.len() => return Ok(true),
                Stage::Draw { bin } => {
                    budget.spend(self.draw::<S>(scene, bin, samples, layer)?);
                    Stage::Draw { bin: bin + 1 }
                }
                _ => Stage::Draw { bin: 0 },
            };
        }
        Ok(false)
    }

    /// Returns the price.
    #[inline(never)]
    fn deal<S: Shape>(
        &mut self,
        scene: &Scene,
        batch: Range<usize>,
        inset: f32,
    ) -> Result<usize, OutOfMemory> {
        self.color(scene, batch.clone());
        let shown = batch
            .clone()
            .filter(|&index| !S::IS_BOND || scene.model.shows(index));
        let entries = self.bins.deal(shown.map(|index| {
            let [own, parent] = scene.beads::<S>(index);
            (index, edges::<S>(own, parent, inset))
        }))?;
        Ok(batch.len() * DEAL_PRICE + entries * ENTRY_PRICE)
    }

    /// Returns the price.
    #[inline(never)]
    fn draw<S: Shape>(
        &mut self,
        scene: &Scene,
        bin: usize,
        samples: &mut Samples,
        layer: &mut Layer,
    ) -> Result<usize, OutOfMemory> {
        let ((corner, list), mut price) = (self.bins.get(bin), 0);
        if !list.is_empty() {
            samples.start(corner, scene.floor.as_ref(), layer);
        }
        if let Some(floor) = scene.floor.as_ref().filter(|_| self.is_whole) {
            for (pixel, _) in tiles(corner, samples.pitch) {
                price += floor.paint(pixel, samples.pitch, layer);
            }
        }
        if !list.is_empty() {
            self.pieces.clear();
            memory::make_room(&mut self.pieces, list.len())?;
            let piece =
                |&index: &u32| scene.piece::<S>(index as usize, &self.tones, self.particles.start);
            self.pieces.extend(list.iter().map(piece));
            let (pieces, shader) = (&self.pieces[..], &scene.shader);
            if S::IS_COSTLY {
                memory::make_room(&mut self.order, list.len())?;
                sort::<S>(pieces, scene.depths, &mut self.order);
            }
            price += BIN_PRICE + samples.draw::<S>(pieces, &self.order, &shader.world_axes);
            let mut inker = Inker {
                pieces,
                shader,
                price,
            };
            inker.ink::<S>(samples, layer);
            price = inker.price;
        }
        Ok(price + std::mem::take(&mut layer.owed))
    }

    #[inline(never)]
    fn color(&mut self, scene: &Scene, batch: Range<usize>) {
        let particles: [usize; BATCH] = std::array::from_fn(|nth| batch.start + nth);
        let first = self.tones.len();
        self.tones.resize(first + batch.len(), 0);
        (scene.style).tones(
            scene.tree,
            &particles[..batch.len()],
            &mut self.tones[first..],
        );
    }
}
