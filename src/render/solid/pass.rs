//! Puts a model's particles on a layer, in a pass that can stop anywhere and go on.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use super::bins::Bins;
use super::blend::{Blend, reach};
use super::glints::Glints;
use super::inking::Inker;
use super::model::Models;
use super::samples::{Piece, Samples, edges, sort, tiles};
use super::scene::Scene;
use super::shapes::{Cube, Limb, Shape, Sphere};
use super::visibility::Visibility;
use crate::render::budget::Budget;
use crate::render::memory::{self, OutOfMemory};
use crate::render::pass::{Context, Pass};
use crate::render::prices;
use crate::render::raster::layer::Layer;
use crate::render::raster::shapes::Surface;
use crate::render::view::{Draft, Quality, Viewport};
use crate::settings::Settings;
use crate::settings::looks::Draw;
use crate::tree::Tree;

/// Particles are coloured and binned this many at a time.
const BATCH: usize = 256;

/// Particles that are added together cover the picture at most this many times.
const MOST_COVERINGS: f32 = 2.0;

#[derive(Clone, Copy, Default)]
enum Stage {
    #[default]
    Model,
    Extend,
    Bin {
        next: usize,
    },
    Draw {
        bin: usize,
    },
    Shine {
        glint: usize,
    },
}

#[derive(Default)]
pub struct SolidPass {
    models: Arc<Mutex<Models>>,
    particles: Range<usize>,
    stage: Stage,
    /// Whether it draws a whole picture, and does not add to one.
    is_whole: bool,
    bins: Bins,
    /// Those of `particles`, as far as they are binned.
    tones: Vec<u8>,
    /// Room for those of one bin, and for their order.
    pieces: Vec<Piece>,
    order: Vec<u32>,
    blend: Blend,
    glints: Glints,
}

fn lock(models: &Mutex<Models>) -> MutexGuard<'_, Models> {
    models.lock().expect("no painter has panicked")
}

impl Pass for SolidPass {
    fn start(&mut self, context: Context) {
        (self.particles, self.stage, self.is_whole) = (0..context.len, Stage::Model, true);
    }

    fn advance(&mut self, context: Context) -> Result<bool, OutOfMemory> {
        let (style, tree, viewport) = (context.style, context.tree, context.viewport);
        let (shared, len) = (self.models.clone(), self.particles.end);
        let mut models = lock(&shared);
        if let Stage::Model = self.stage {
            if !models.prepare(&style.settings, tree, len, viewport.quality, context.budget)? {
                return Ok(false);
            }
            self.stage = Stage::Extend;
        }
        // The other sheet may have brought in a model of fewer particles meanwhile.
        if !models.extend(&style.settings, tree, len, context.budget)? {
            return Ok(false);
        }
        let (model, mut samples) = (models.current.clone(), Samples::new(viewport));
        // Only a rough draft keeps the lock: the strips of a still are drawn at the same time.
        let mut models = (self.is_whole && viewport.quality == Quality::Rough).then_some(models);
        let mut visibility = models.as_mut().map(|models| &mut models.visibility);
        let scene = Scene::new(&context, &model, samples.pitch);
        if let Stage::Extend = self.stage {
            self.glints.clear();
            // Halos would take several times as long as the rest of a draft.
            if self.is_whole && viewport.quality == Quality::Exact {
                let (bounds, side) = (context.layer.bounds(), viewport.short_side());
                context
                    .budget
                    .spend(self.glints.find(&scene, len, bounds, side)?);
            }
            if let Some(visibility) = &mut visibility {
                visibility.start(len, viewport.pose)?;
            }
            self.bins.reset(context.layer.bounds(), samples.side())?;
            self.tones.clear();
            memory::make_room(&mut self.tones, self.particles.len())?;
            let next = self.particles.start;
            self.stage = Stage::Bin { next };
        }
        let work = match style.settings.draw {
            Draw::Discs | Draw::Outlined => Self::work::<Sphere>,
            Draw::Branches | Draw::Relief => Self::work::<Limb>,
            Draw::Pixels => Self::work::<Cube>,
        };
        work(self, &scene, &mut samples, visibility, context)
    }

    /// Adds them in the light that there is. It cannot stop among them, so it takes only so many as
    /// cover the picture a few times.
    fn add(&mut self, context: Context, particles: Range<usize>) -> Result<usize, OutOfMemory> {
        let girth = context.style.girth * context.viewport.scale();
        let [width, height] = context.viewport.size.map(|side| side as f32);
        let most = (MOST_COVERINGS * width * height / (girth * girth)).max(1.0) as usize;
        let particles = particles.start..particles.start + particles.len().min(most);
        (self.particles, self.stage, self.is_whole) = (particles, Stage::Extend, false);
        let budget = &mut Budget::unlimited();
        self.advance(Context { budget, ..context })?;
        context
            .budget
            .deduct(Budget::unlimited().left() - budget.left());
        Ok(self.particles.end)
    }

    fn added_at_once(&self) -> usize {
        256
    }

    /// A new particle shades the others.
    fn adds_exactly(&self, _: &Settings) -> bool {
        false
    }

    /// What a sphere hides is lost.
    fn can_rewind(&self) -> bool {
        false
    }

    fn draft(&self, _: &Settings, sharp: &Viewport, draft: Draft) -> Viewport {
        let mut viewport = draft.of(sharp);
        // Smooth edges cost as much as twice the pixels each way.
        viewport.is_jagged = draft.rough_detail.unwrap_or(draft.detail) < 2.0;
        viewport
    }

    fn set_up_still(
        &mut self,
        settings: &Settings,
        tree: &Tree,
        threads: usize,
    ) -> Result<(), OutOfMemory> {
        let (mut models, budget) = (lock(&self.models), &mut Budget::unlimited());
        models.helpers = threads - 1;
        while !models.prepare(settings, tree, tree.len(), Quality::Exact, budget)? {}
        Ok(())
    }
}

impl SolidPass {
    /// Another, with the same models.
    pub fn sibling(&self) -> Self {
        Self {
            models: self.models.clone(),
            ..Self::default()
        }
    }

    /// Frees all that it holds, the models too.
    pub fn release(&mut self) {
        *lock(&self.models) = Models::default();
        *self = self.sibling();
    }

    fn work<S: Shape>(
        &mut self,
        scene: &Scene,
        samples: &mut Samples,
        mut visibility: Option<&mut Visibility>,
        Context { layer, budget, .. }: Context,
    ) -> Result<bool, OutOfMemory> {
        while !budget.is_spent() {
            self.stage = match self.stage {
                Stage::Bin { next } if next < self.particles.end => {
                    let batch = next..self.particles.end.min(next + BATCH);
                    let visibility = visibility.as_deref();
                    budget.spend(self.bin::<S>(scene, batch.clone(), samples.inset, visibility)?);
                    budget.spend(self.glints.cover(scene, batch.clone()));
                    Stage::Bin { next: batch.end }
                }
                Stage::Draw { bin } if bin == self.bins.len() => Stage::Shine { glint: 0 },
                Stage::Draw { bin } => {
                    budget.spend(self.draw::<S>(scene, bin, samples, layer)?);
                    if let (Some(visibility), (_, list @ [_, ..])) =
                        (&mut visibility, self.bins.get(bin))
                    {
                        visibility.note(list, samples)?;
                    }
                    Stage::Draw { bin: bin + 1 }
                }
                Stage::Shine { glint } if glint == self.glints.len() => return Ok(true),
                Stage::Shine { glint } => {
                    budget.spend(self.glints.draw(glint, layer));
                    Stage::Shine { glint: glint + 1 }
                }
                _ => Stage::Draw { bin: 0 },
            };
        }
        Ok(false)
    }

    /// Returns the price.
    #[inline(never)]
    fn bin<S: Shape>(
        &mut self,
        scene: &Scene,
        batch: Range<usize>,
        inset: f32,
        visibility: Option<&Visibility>,
    ) -> Result<usize, OutOfMemory> {
        self.color(scene, batch.clone());
        // No branches: each of these tests can be a coin toss.
        let (mut shown, mut count) = ([0; BATCH], 0);
        for index in batch.start.max(scene.model.hidden)..batch.end {
            let is_skipped = visibility.is_some_and(|visibility| visibility.skips(index));
            shown[count % BATCH] = index;
            count += usize::from((!S::IS_BOND || scene.model.shows(index)) & !is_skipped);
        }
        let entries = self.bins.insert(shown[..count].iter().map(|&index| {
            let [mut own, mut parent] = scene.beads::<S>(index);
            if let Some(twig) = scene.twig.filter(|_| S::IS_BOND) {
                (own, parent) = (reach(own, twig), reach(parent, twig));
            }
            (index, edges::<S>(own, parent, inset))
        }))?;
        Ok(batch.len() * prices::PROJECT + entries * prices::BIN_ENTRY)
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
            price += prices::BIN + samples.draw::<S>(pieces, &self.order, &shader.world_axes);
            if let Some(twig) = scene.twig {
                price += self.blend.ink(pieces, twig, samples, shader, layer);
            } else {
                let mut inker = Inker {
                    pieces,
                    shader,
                    price,
                };
                inker.ink::<S>(samples, layer);
                price = inker.price;
            }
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
