//! What a particle takes from its ancestors and descendants: weight, depth, limb, root, and its
//! place on a smoothed branch. Worked out in sweeps, which can stop and go on.

use super::sampling::{level, scatter};
use super::wrapping::Wrapping;
use crate::render::budget::Budget;
use crate::render::memory::{self, OutOfMemory};
use crate::render::prices;
use crate::settings::Settings;
use crate::settings::looks::{Color, Draw};
use crate::tree::Tree;

/// A stroke is `TWIG_WIDTH × weight^TAPER` diameters wide. Leonardo's rule for trees has the
/// power 1/2, which buries a tree of a million particles under its own trunks.
const TWIG_WIDTH: f64 = 0.34;
const TAPER: f64 = 0.3;

/// The same for an engraving, before its tone scales them. Stout limbs would scar the picture.
const ENGRAVED_TWIG_WIDTH: f64 = 1.2;
const ENGRAVED_TAPER: f64 = 0.025;

/// A branch is averaged over this many bonds, plus this many for each spacing of its width.
const TWIG_SMOOTHING: f32 = 0.1;
const SMOOTHING_PER_WIDTH: f32 = 0.9;

/// An engraving's twigs are stout, and so much would pull them in and leave bare channels.
const ENGRAVED_SMOOTHING_PER_WIDTH: f32 = 0.55;

/// A main limb carries at least one part in this many of the tree.
const LIMB_SHARE: usize = 45;

pub struct Lineage {
    color: Color,
    pub branches: bool,
    pub wrapping: Option<Wrapping>,
    /// In diameters. Across a wrapping border, it is measured the short way.
    longest_bond: f64,
    /// [`SMOOTHING_PER_WIDTH`], for widths in diameters.
    smoothing: f32,
    /// Stroke widths by the [`level`] of a weight.
    widths: Vec<f32>,
    /// How many particles were weighed. Later ones count as tips.
    basis: usize,
    unweighed: usize,
    /// Each particle with its descendants.
    weights: Vec<u32>,
    /// A depth, or a hue as a share of 2³², whichever `color` needs.
    labels: Vec<u32>,
    points: Vec<[f32; 2]>,
    /// The low bits of each depth, by which a draft picks every second or fourth bond of a branch.
    steps: Vec<u8>,
    pub heaviest: u32,
    pub deepest: u32,
}

impl Lineage {
    pub fn new(settings: &Settings) -> Self {
        // A solid tree has a skeleton of its own.
        let branches = settings.draw == Draw::Branches && !settings.is_solid();
        let levels = if branches { level(u32::MAX) + 1 } else { 0 };
        let (twig, taper, smoothing) = match settings.photo() {
            Some(_) => (
                ENGRAVED_TWIG_WIDTH,
                ENGRAVED_TAPER,
                ENGRAVED_SMOOTHING_PER_WIDTH,
            ),
            None => (TWIG_WIDTH, TAPER, SMOOTHING_PER_WIDTH),
        };
        let width = |rung: usize| {
            let octaves = rung as f64 / level(2) as f64;
            (settings.grain() * settings.thickness * twig * libm::pow(2.0, octaves * taper)) as f32
        };

        Self {
            color: settings.color,
            branches,
            wrapping: Wrapping::of(settings),
            longest_bond: settings.spacing + 1.0,
            smoothing: smoothing / settings.grain() as f32,
            widths: (0..levels).map(width).collect(),
            basis: 0,
            unweighed: 0,
            weights: Vec::new(),
            labels: Vec::new(),
            points: Vec::new(),
            steps: Vec::new(),
            heaviest: 1,
            deepest: 1,
        }
    }

    /// Takes over what still holds of the lineage for other settings of the same tree.
    pub fn inherit(&mut self, old: Self) {
        if self.needs_weights() == old.needs_weights() {
            (self.basis, self.unweighed) = (old.basis, old.unweighed);
            (self.weights, self.heaviest) = (old.weights, old.heaviest);
            if self.color == old.color {
                (self.labels, self.deepest) = (old.labels, old.deepest);
            }
            if self.widths == old.widths {
                self.points = old.points;
            }
        }
        self.steps = old.steps;
    }

    pub fn basis(&self) -> usize {
        self.basis
    }

    fn needs_weights(&self) -> bool {
        self.branches || matches!(self.color, Color::Weight | Color::Branch)
    }

    fn needs_labels(&self) -> bool {
        matches!(self.color, Color::Depth | Color::Branch | Color::Root)
    }

    /// Starts again from the tree's first `basis` particles.
    pub fn restart(&mut self, basis: usize) {
        self.basis = basis;
        if self.needs_weights() {
            self.unweighed = basis;
            self.heaviest = 1;
            self.deepest = 1;
            self.weights.clear();
            self.labels.clear();
            self.points.clear();
        } else if self.color == Color::Depth && self.labels.len() > basis {
            self.labels.truncate(basis);
            self.deepest = self.labels.iter().copied().fold(1, u32::max);
        }
    }

    /// Works toward knowing the first `len` particles. Returns whether it does.
    pub fn advance(
        &mut self,
        tree: &Tree,
        len: usize,
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        let len = len.max(self.basis);
        if self.needs_weights() && !self.weigh(tree, budget)? {
            return Ok(false);
        }
        let labels = if self.needs_labels() { len } else { 0 };
        memory::make_room(&mut self.labels, labels)?;
        for index in budget.afford(self.labels.len()..labels, prices::LABEL) {
            let label = self.inherited_label(tree, index);
            self.labels.push(label);
        }
        let points = if self.branches { len } else { 0 };
        memory::make_room(&mut self.points, points)?;
        memory::make_room(&mut self.steps, points)?;
        for index in budget.afford(self.points.len()..points, prices::SMOOTH) {
            if index == self.steps.len() {
                let step = tree
                    .parent(index)
                    .map(|parent| self.steps[parent].wrapping_add(1));
                self.steps.push(step.unwrap_or(0));
            }
            self.points.push(self.smoothed(tree, index));
        }
        Ok(self.labels.len() >= labels && self.points.len() >= points)
    }

    /// Children come after their parents, so one backward sweep sums every subtree.
    fn weigh(&mut self, tree: &Tree, budget: &mut Budget) -> Result<bool, OutOfMemory> {
        memory::make_room(&mut self.weights, self.basis)?;
        let reset = budget.afford(self.weights.len()..self.basis, prices::RESET_WEIGHT);
        self.weights.resize(reset.end, 1);
        let count = budget.afford(0..self.unweighed, prices::WEIGH).len();
        for index in (self.unweighed - count..self.unweighed).rev() {
            let weight = self.weights[index];
            self.heaviest = self.heaviest.max(weight);
            if let Some(parent) = tree.parent(index) {
                self.weights[parent] += weight;
            }
        }
        self.unweighed -= count;
        Ok(self.unweighed == 0)
    }

    fn inherited_label(&mut self, tree: &Tree, index: usize) -> u32 {
        // Steps of the golden ratio keep any number of hues well apart.
        const GOLDEN: u32 = 0x9e37_79b9;
        let Some(parent) = tree.parent(index) else {
            let hue = (index as u32 + 1).wrapping_mul(GOLDEN);
            return if self.color == Color::Depth { 0 } else { hue };
        };
        let label = self.labels[parent];
        match self.color {
            Color::Depth => {
                self.deepest = self.deepest.max(label + 1);
                label + 1
            }
            // A quarter to three quarters of the way round from the limb that it forks from.
            Color::Branch if self.starts_limb(index, parent) => {
                label.wrapping_add((1 << 30) + scatter(index) / 2)
            }
            _ => label,
        }
    }

    /// A limb goes on along the heavier side of each fork. A lighter side may start its own.
    fn starts_limb(&self, index: usize, parent: usize) -> bool {
        let weight = self.weight(index);
        weight as usize > self.basis / LIMB_SHARE && weight <= self.weight(parent) / 2
    }

    /// A running average along the path from the root, longer where the branch is thicker.
    /// It trails behind, so twigs leave their branch at a slant, as they do on a real tree.
    fn smoothed(&self, tree: &Tree, index: usize) -> [f32; 2] {
        let at = tree.position(index).map(|coordinate| coordinate as f32);
        let Some(from) = self.bond_start(tree, index) else {
            return at;
        };
        let bonds = TWIG_SMOOTHING + self.smoothing * self.width(self.weight(index));
        let (from, share) = (from.map(|part| part as f32), 1.0 / (1.0 + bonds));
        [0, 1].map(|axis| from[axis] + (at[axis] - from[axis]) * share)
    }

    /// The parent's [`Self::point`], moved to the particle's side of a wrapping border.
    #[inline(always)]
    pub fn bond_start(&self, tree: &Tree, index: usize) -> Option<[f64; 2]> {
        let parent = tree.parent(index)?;
        let [x, y] = self.point(parent);
        Some(match &self.wrapping {
            Some(wrapping) => {
                let shift = wrapping.shift_toward(tree.position(parent), tree.position(index));
                [x + shift[0], y + shift[1]]
            }
            None => [x, y],
        })
    }

    #[inline]
    pub fn weight(&self, index: usize) -> u32 {
        self.weights.get(index).copied().unwrap_or(1)
    }

    #[inline]
    pub fn label(&self, index: usize) -> u32 {
        self.labels[index]
    }

    /// Whether the particle's depth is a multiple of `stride`, which is a power of two.
    #[inline]
    pub fn is_on_stride(&self, index: usize, stride: u8) -> bool {
        stride == 1 || self.steps[index] & (stride - 1) == 0
    }

    /// A bound on how far a branch's ink can lie from the particle that it leads to, in diameters.
    pub fn reach(&self) -> f32 {
        let widest = self.width(self.heaviest);
        widest + (1.0 + TWIG_SMOOTHING + self.smoothing * widest) * self.longest_bond as f32
    }

    /// The particle's place on its smoothed branch.
    #[inline]
    pub fn point(&self, index: usize) -> [f64; 2] {
        let [x, y] = self.points[index];
        [f64::from(x), f64::from(y)]
    }

    /// The width of a branch that carries `weight` particles, in diameters.
    #[inline]
    pub fn width(&self, weight: u32) -> f32 {
        self.widths[level(weight)]
    }
}
