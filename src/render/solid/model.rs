//! A tree made ready to be drawn from any side, and the making of the next while that one serves.

use std::pin::Pin;
use std::sync::Arc;
use std::task::Poll;

use super::ground::{Disc, Ground};
use super::light::{Light, light};
use super::skeleton::{Bead, Form, HIDDEN, merge_joints};
use super::visibility::Visibility;
use crate::breaks::{Breaks, stint};
use crate::render::budget::Budget;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::render::style::roots;
use crate::render::view::Quality;
use crate::settings::Settings;
use crate::tree::Tree;

/// Up to this many particles, a draft can afford the finished picture's light.
const FINE_UP_TO: usize = 15_000;

/// A draft takes a model of this many times more or fewer particles. A rough one makes do with the
/// second factor, while a better model is made bit by bit.
const CLOSE: f64 = 1.02;
const TOLERABLE: f64 = 3.0;

/// What a model is of.
#[derive(Clone, Copy, PartialEq)]
struct Spec {
    form: Form,
    len: usize,
    is_fine: bool,
}

impl Spec {
    fn serves(&self, wanted: &Spec, factor: f64) -> bool {
        let (fewer, more) = (self.len.min(wanted.len), self.len.max(wanted.len));
        self.form == wanted.form && more as f64 <= factor * fewer as f64
    }
}

#[derive(Default)]
pub struct Model {
    pub beads: Vec<Bead>,
    /// Where each one's limb starts, or [`HIDDEN`]. A root is its own.
    pub parents: Vec<u32>,
    pub lights: Vec<Light>,
    pub ground: Option<Ground>,
    /// How many of the first beads are not drawn and throw no shadow. Limbs still start at them.
    pub hidden: usize,
}

impl Model {
    /// Adds particles up to `len` as they have grown, in their parents' light. Returns whether all
    /// are there.
    fn extend(
        &mut self,
        settings: &Settings,
        tree: &Tree,
        len: usize,
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        let form = Form::of(settings);
        self.hidden = roots::hidden(settings, tree).min(len.max(self.beads.len()));
        memory::make_room(&mut self.beads, len)?;
        memory::make_room(&mut self.parents, len)?;
        memory::make_room(&mut self.lights, len)?;
        for index in budget.afford(self.beads.len()..len, prices::BEAD) {
            let parent = tree.parent(index);
            self.beads.push(form.bead(settings, tree, index));
            self.parents.push(parent.unwrap_or(index) as u32);
            (self.lights).push(parent.map_or_else(Light::open, |parent| self.lights[parent]));
        }
        Ok(self.beads.len() >= len)
    }

    #[inline]
    pub fn shows(&self, index: usize) -> bool {
        self.parents[index] != HIDDEN
    }

    async fn finish(mut self, spec: Spec, disc: Disc, threads: usize) -> Result<Self, OutOfMemory> {
        let (Spec { form, is_fine, .. }, breaks) = (spec, &mut Breaks::default());
        if form.has_limbs {
            (form.shape_limbs(&mut self.beads, &self.parents, breaks)).await?;
        }
        self.lights = light(
            &form,
            &self.beads,
            &self.parents,
            self.hidden,
            is_fine,
            threads,
            breaks,
        )
        .await?;
        if form.has_ground {
            let ground = Ground::under(&form, &self.beads, disc, is_fine, breaks);
            self.ground = Some(ground.await?);
        }
        if form.has_limbs {
            merge_joints(&self.beads, &mut self.parents, breaks).await?;
        }
        Ok(self)
    }
}

enum Job {
    /// Copying from the tree, which the rest must not borrow.
    Gathering(Model),
    Finishing(Pin<Box<dyn Future<Output = Result<Model, OutOfMemory>> + Send>>),
}

/// Shared by the sheets of a live picture or the strips of a still: a model takes far longer than a draft.
#[derive(Default)]
pub struct Models {
    pub current: Arc<Model>,
    /// How many other threads may help to light one.
    pub helpers: usize,
    /// Of the current one's particles.
    pub visibility: Visibility,
    spec: Option<Spec>,
    next: Option<(Spec, Job)>,
}

impl Models {
    /// Works toward a model that is good enough for a picture of `len` particles. Returns whether
    /// the current one is.
    pub fn prepare(
        &mut self,
        settings: &Settings,
        tree: &Tree,
        len: usize,
        quality: Quality,
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        let wanted = Spec {
            form: Form::of(settings),
            len,
            is_fine: quality == Quality::Exact || len <= FINE_UP_TO,
        };
        let is_good = |spec: Spec| match quality {
            Quality::Exact => spec == wanted,
            _ => spec.serves(&wanted, CLOSE),
        };
        let will_do = |spec: Spec| {
            is_good(spec) || quality == Quality::Rough && spec.serves(&wanted, TOLERABLE)
        };
        if !self.spec.is_some_and(is_good) {
            let (spec, job) = (self.next.take())
                .filter(|&(spec, _)| will_do(spec))
                .unwrap_or((wanted, Job::Gathering(Model::default())));
            self.work(spec, job, settings, tree, budget)?;
        }
        Ok(self.spec.is_some_and(will_do))
    }

    /// [`Model::extend`], for the current one. One that threads share has the whole tree already.
    pub fn extend(
        &mut self,
        settings: &Settings,
        tree: &Tree,
        len: usize,
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        Arc::get_mut(&mut self.current)
            .map_or(Ok(true), |model| model.extend(settings, tree, len, budget))
    }

    fn work(
        &mut self,
        spec: Spec,
        job: Job,
        settings: &Settings,
        tree: &Tree,
        budget: &mut Budget,
    ) -> Result<(), OutOfMemory> {
        let mut finishing = match job {
            Job::Finishing(finishing) => finishing,
            Job::Gathering(mut model) => {
                if !model.extend(settings, tree, spec.len, budget)? {
                    self.next = Some((spec, Job::Gathering(model)));
                    return Ok(());
                }
                Box::pin(model.finish(spec, Disc::under(&tree.extent(spec.len)), 1 + self.helpers))
            }
        };
        match stint(finishing.as_mut()) {
            Poll::Ready(model) => {
                (self.current, self.spec) = (Arc::new(model?), Some(spec));
                self.visibility = Visibility::default();
            }
            Poll::Pending => {
                budget.spend(Budget::SLICE);
                self.next = Some((spec, Job::Finishing(finishing)));
            }
        }
        Ok(())
    }
}

/// The model of a whole tree, with no light. It keeps drawn roots, which hold an object together.
#[cfg(feature = "export")]
pub fn skeleton(settings: &Settings, tree: &Tree) -> Result<Model, OutOfMemory> {
    let settings = &Settings {
        scenery: true,
        ..settings.clone()
    };
    let (mut model, form) = (Model::default(), Form::of(settings));
    model.extend(settings, tree, tree.len(), &mut Budget::unlimited())?;
    if form.has_limbs {
        let breaks = &mut Breaks::default();
        let shaping = async {
            (form.shape_limbs(&mut model.beads, &model.parents, breaks)).await?;
            merge_joints(&model.beads, &mut model.parents, breaks).await
        };
        crate::breaks::finish(shaping)?;
    }
    Ok(model)
}

#[cfg(feature = "export")]
impl Model {
    /// The x, y, z and radius of the ends of a particle's limb, unless it has none of its own.
    pub fn limb(&self, index: usize) -> Option<[[f32; 4]; 2]> {
        let [x, y, z, radius] = self.beads.get(self.parents[index] as usize)?.to_array();
        let own = self.beads[index].to_array();
        Some([[x, y, z, radius.min(super::skeleton::FLARE * own[3])], own])
    }
}
