//! The keys `fill` and `shape`, and how many particles they lead to.

use std::f64::consts::PI;

use super::error::Problem;
use super::packed::{Latest, Packed};
use super::rules::{Launch, World};
use super::value::{Kind, Value};
use super::{Drawing, MAX_PARTICLES, Settings};

/// Under this `spacing`, a tree hardly ever fills its world unless it is revived.
const SURELY_DIES_OUT: f64 = 0.65;

/// The chance that a cell holds a sleeper; 0 where walkers are launched instead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fill(pub(crate) f64);

impl Fill {
    const LEAST: f64 = 0.1;

    /// How near the tree must come to wake a sleeper, in diameters.
    pub(crate) fn reach(self) -> f64 {
        4.0 * (1.0 - self.0) / self.0
    }
}

impl Value for Fill {
    fn parse(text: &str, kind: &Kind) -> Result<Self, Problem> {
        match f64::parse(text, kind) {
            Ok(share) if share == 0.0 || share >= Self::LEAST => Ok(Fill(share)),
            Ok(_) | Err(Problem::NotAllowed) => Err(Problem::Because(
                "is not allowed: fill must be 0, or a number from 0.1 to 0.5",
            )),
            Err(problem) => Err(problem),
        }
    }

    fn print(&self) -> String {
        self.0.print()
    }
}

/// A drawing whose root cells are the ones to fill.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    mask: Drawing,
    /// How many cells are inside.
    area: u32,
}

impl Shape {
    fn decode(text: &str) -> Result<Self, Problem> {
        let mask = Drawing::decode(text)?;
        match mask.cells().iter().map(|&cell| u32::from(cell)).sum() {
            _ if mask.has_walls() => Err(Problem::Because("has walls, which belong in drawing")),
            0 => Err(Problem::Because("has no cells to fill")),
            area => Ok(Shape { mask, area }),
        }
    }
}

/// The `shape` key's value.
pub(crate) type ShapeValue = Packed<Shape>;

impl Value for ShapeValue {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        thread_local!(static LATEST: Latest<Shape> = const { Latest::new(None) });
        Packed::read(text, &LATEST, Shape::decode)
    }

    fn print(&self) -> String {
        self.text.as_ref().to_owned()
    }
}

impl Settings {
    /// Whether the tree fills its world from sleepers.
    pub(crate) fn fills(&self) -> bool {
        self.fill.0 > 0.0
    }

    /// The cells to fill, unless that is the whole world.
    pub(crate) fn shape(&self) -> Option<&Drawing> {
        self.shape.content.as_ref().map(|shape| &shape.mask)
    }

    /// Where walkers start. Sleepers lie anywhere, whatever the key says.
    pub(crate) fn launch(&self) -> Launch {
        match self.fills() {
            true => Launch::Anywhere,
            false => self.launch,
        }
    }

    /// With `overlap`, a limb of the same length and girth takes more particles.
    pub(crate) fn sleepers_per_particle(&self) -> f64 {
        let bond = 1.0 - self.overlap;
        bond * bond.sqrt()
    }

    /// Limbs of small particles take more of them too, which is why such a tree dies out.
    pub(crate) fn sleepers_per_revived_particle(&self) -> f64 {
        self.sleepers_per_particle() * self.spacing.min(1.0)
    }

    /// The cells of the shape or else of the world, walls left aside.
    pub(crate) fn area_to_fill(&self) -> f64 {
        match (&self.shape.content, self.world) {
            (Some(shape), _) => shape.area.into(),
            (None, World::Disc) => PI * self.radius * self.radius,
            (None, _) => f64::from(self.cols * self.rows),
        }
    }

    /// How many particles their sleepers could give on average.
    fn supply(&self) -> f64 {
        self.fill.0 * self.area_to_fill() / self.sleepers_per_particle()
    }

    /// About how many particles the finished tree has, if it does not end early.
    pub(crate) fn expected_count(&self) -> u32 {
        if !self.fills() {
            return self.particles;
        }
        // Fitted to filled boxes: the denser the tree, the more sleepers it grows over.
        let cover = self.fill.0 * self.spacing * self.spacing;
        let sunk = libm::pow(1.0 - self.overlap, 0.3);
        let frozen_share = 0.98 * sunk / (1.0 + 2.8 * cover * cover).sqrt();
        let is_revived = self.is_calm() && self.spacing < SURELY_DIES_OUT;
        let size = if is_revived { self.spacing } else { 1.0 };
        ((self.supply() * frozen_share / size) as u32).clamp(1, self.particles)
    }

    /// A round number of `particles` that will not cut a filled tree short.
    pub(crate) fn room_to_fill(&self) -> u32 {
        let mean = (self.supply() * self.room_for_revival()).min(MAX_PARTICLES.into());
        let deviation = (2.0 * mean / self.sleepers_per_particle()).sqrt();
        let most = (mean + 5.0 * deviation) as u32 + self.copies() as u32;
        let unit = 10_u32.pow(most.ilog10());
        (most.div_ceil(unit) * unit).min(MAX_PARTICLES)
    }

    /// Small or slippery particles make limbs that outgrow their sleepers, and go on with borrowed ones.
    fn room_for_revival(&self) -> f64 {
        let size = self.spacing.min(1.0);
        let for_dense_limbs = if self.stickiness < 1.0 { 1.4 } else { 1.0 };
        for_dense_limbs / (size * size)
    }

    /// Raises `particles` to [`Self::room_to_fill`], if the tree fills.
    pub(crate) fn make_room_to_fill(&mut self) {
        if self.fills() {
            self.particles = self.particles.max(self.room_to_fill());
        }
    }
}
