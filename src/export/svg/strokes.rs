//! Joins bonds into strokes, each from a tip toward the root.
//!
//! At a fork, one child's stroke goes on and the others end, so there is one stroke to a tip. A
//! stroke has one colour and one width, while a limb's change along it. So the child that goes on
//! is the one that suffers least from taking in the fork's look. That is the limb for as long as
//! it still looks much the same, and then a short twig, which starts the limb afresh.
//!
//! In an engraving the widths are the picture, so a stroke also ends where its width would be off.

use crate::Tree;
use crate::export::{Error, neighbouring_roots};
use crate::render::memory::{filled, make_room};
use crate::render::{Mark, Still};
use crate::settings::palettes::Rgb;

const NONE: u32 = u32::MAX;

/// An engraving's stroke takes in no bond whose width differs from its mean by more than this share.
const ENGRAVED_TOLERANCE: f32 = 0.12;

pub(super) struct Stroke {
    /// The particle where it starts.
    tip: u32,
    /// How many particles it draws. It also runs on to the last one's parent, which may be past a border.
    length: u32,
    /// Whether it runs through bare roots in their order, rather than from child to parent.
    is_of_roots: bool,
    pub(super) color: Rgb,
    /// In diameters.
    pub(super) width: f32,
}

impl Stroke {
    /// How much of the picture it covers.
    pub(super) fn area(&self) -> f64 {
        f64::from(self.length) * f64::from(self.width)
    }

    pub(super) fn points(&self, tree: &Tree, still: &Still) -> impl Iterator<Item = [f64; 2]> {
        let mut end = None;
        let mut marks = self.marks(tree, still);
        std::iter::from_fn(move || match marks.next() {
            Some(mark) => {
                end = mark.from.or(mark.from_beyond);
                Some(mark.at)
            }
            None => end.take(),
        })
    }

    fn marks(&self, tree: &Tree, still: &Still) -> impl Iterator<Item = Mark> {
        let next = move |&index: &usize| {
            if self.is_of_roots {
                Some(index + 1)
            } else {
                tree.parent(index)
            }
        };
        std::iter::successors(Some(self.tip as usize), next)
            .take(self.length as usize)
            .map(|index| still.mark(tree, index))
    }
}

/// The strokes that draw the `kept` particles.
pub(super) fn join(tree: &Tree, still: &Still, kept: &[bool]) -> Result<Vec<Stroke>, Error> {
    let mut drafts: Vec<Draft> = Vec::new();
    // For each particle, the draft that will go on through it.
    let mut heirs = filled(NONE, tree.len())?;
    for index in (0..tree.len()).rev().filter(|&index| kept[index]) {
        let mark = still.mark(tree, index);
        let look = Look::of(&mark);
        let id = match heirs[index] {
            NONE if drafts
                .last()
                .is_some_and(|last| last.reaches_root(tree, index, look)) =>
            {
                let id = drafts.len() - 1;
                (drafts[id].stroke.tip, drafts[id].stroke.is_of_roots) = (index as u32, true);
                id
            }
            NONE => {
                let id = drafts.len();
                make_room(&mut drafts, id + 1)?;
                drafts.push(Draft::new(index, &mark));
                id
            }
            heir => heir as usize,
        };
        drafts[id].take_in(look);
        if let (Some(parent), Some(_)) = (tree.parent(index), mark.from) {
            let fork = Look::of(&still.mark(tree, parent));
            let width = drafts[id].mean.width();
            if still.is_engraving() && (fork.width() - width).abs() > ENGRAVED_TOLERANCE * width {
                continue;
            }
            if drafts
                .get(heirs[parent] as usize)
                .is_none_or(|rival| drafts[id].suits_better(rival, fork))
            {
                heirs[parent] = id as u32;
            }
        }
    }
    Ok(drafts
        .into_iter()
        .map(|draft| draft.finish(tree, still))
        .collect())
}

/// Red, green and blue from 0 to 1, and width in diameters.
#[derive(Clone, Copy)]
struct Look([f32; 4]);

impl Look {
    fn of(mark: &Mark) -> Self {
        let [red, green, blue] = mark.color.map(|channel| f32::from(channel) / 255.0);
        Look([red, green, blue, mark.width as f32])
    }

    fn width(self) -> f32 {
        self.0[3]
    }

    /// The squared error in ink, for each diameter of length, of drawing this as `other`.
    fn error(self, other: Look) -> f32 {
        let gap = |part: usize| self.0[part] - other.0[part];
        let color: f32 = (0..3).map(|channel| gap(channel) * gap(channel)).sum();
        color * self.width() * other.width() + gap(3) * gap(3)
    }
}

/// A stroke that is still being lengthened.
struct Draft {
    stroke: Stroke,
    mean: Look,
}

impl Draft {
    fn new(tip: usize, mark: &Mark) -> Self {
        let stroke = Stroke {
            tip: tip as u32,
            length: 0,
            is_of_roots: false,
            color: mark.color,
            width: 0.0,
        };
        Draft {
            stroke,
            mean: Look::of(mark),
        }
    }

    fn take_in(&mut self, look: Look) {
        self.stroke.length += 1;
        for (mean, part) in self.mean.0.iter_mut().zip(look.0) {
            *mean += (part - *mean) / self.stroke.length as f32;
        }
    }

    /// Of two that suit equally, the longer goes on.
    fn suits_better(&self, rival: &Draft, fork: Look) -> bool {
        let cost = |draft: &Draft| draft.stroke.length as f32 * draft.mean.error(fork);
        (cost(self), rival.stroke.length) < (cost(rival), self.stroke.length)
    }

    /// Whether this is a line of bare roots that the bare particle `index` prolongs.
    fn reaches_root(&self, tree: &Tree, index: usize, look: Look) -> bool {
        let next = self.stroke.tip as usize;
        next == index + 1 && next < tree.roots() && self.mean.error(look) == 0.0 && {
            let ([x, y], [next_x, next_y]) = (tree.position(index), tree.position(next));
            libm::hypot(x - next_x, y - next_y) <= neighbouring_roots(tree)
        }
    }

    /// Takes the mean width, and the most typical colour: a mean of colours may be none of them.
    fn finish(self, tree: &Tree, still: &Still) -> Stroke {
        let error = |mark: &Mark| {
            Look::of(&Mark {
                width: self.mean.width().into(),
                ..*mark
            })
            .error(self.mean)
        };
        let typical = self
            .stroke
            .marks(tree, still)
            .min_by(|a, b| error(a).total_cmp(&error(b)));
        let color = typical.map_or(self.stroke.color, |mark| mark.color);
        Stroke {
            color,
            width: self.mean.width(),
            ..self.stroke
        }
    }
}
