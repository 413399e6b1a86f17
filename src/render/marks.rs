//! A still as shapes instead of pixels, for vector formats.

use super::memory::OutOfMemory;
use super::still::Still;
use super::style::inks::{self, opacity, rgb};
use super::style::roots;
use super::style::wrapping::Wrapping;
use crate::settings::Settings;
use crate::settings::looks::{Color, Draw};
use crate::settings::palettes::Rgb;
use crate::tree::Tree;

/// How one particle is drawn. Lengths are in diameters. Earlier particles lie on top.
pub struct Mark {
    pub at: [f64; 2],
    /// Where its bond starts: the parent's `at`, unless there is none or the bond wraps around.
    pub from: Option<[f64; 2]>,
    /// Where it starts if it does wrap around, which is past the border.
    pub from_beyond: Option<[f64; 2]>,
    /// The width of its stroke, disc or square.
    pub width: f64,
    pub color: Rgb,
}

impl Still {
    /// For a file that may have no use for colours. Those of `color=chance` take seconds to find.
    pub fn of_marks(
        settings: &Settings,
        tree: &Tree,
        size: [u32; 2],
        has_colors: bool,
    ) -> Result<Self, OutOfMemory> {
        let mut settings = settings.clone();
        if !has_colors {
            settings.color = Color::Mono;
        }
        Self::new(&settings, tree, size)
    }

    pub fn mark(&self, tree: &Tree, index: usize) -> Mark {
        let (style, draw) = (&self.style, self.style.settings.draw);
        let point = |index| match draw {
            Draw::Branches => style.lineage.point(index),
            _ => tree.position(index),
        };
        let width = match draw {
            Draw::Branches => style.branch_width(tree, index, tree.len()),
            Draw::Discs => style.disc_width(tree, index),
            _ => style.girth,
        };
        let (mut from, mut from_beyond) = (None, None);
        if let Some(parent) = tree.parent(index) {
            let ([x, y], ends) = (point(parent), [parent, index].map(|end| tree.position(end)));
            match self
                .wrapping()
                .map(|border| border.shift_toward(ends[0], ends[1]))
            {
                None | Some([0.0, 0.0]) => from = Some([x, y]),
                Some([across, down]) => from_beyond = Some([x + across, y + down]),
            }
        }
        Mark {
            at: point(index),
            from,
            from_beyond,
            width: f64::from(width * style.engraved(tree, index)[0]),
            color: self.color(tree, index),
        }
    }

    pub fn wrapping(&self) -> Option<Wrapping> {
        self.style.lineage.wrapping
    }

    /// Whether a `photo` gives the marks their widths.
    pub fn is_engraving(&self) -> bool {
        self.style.engraving.is_some()
    }

    /// How many of the first particles the picture leaves out.
    pub fn hidden(&self, tree: &Tree) -> usize {
        roots::hidden(&self.style.settings, tree)
    }

    pub fn color(&self, tree: &Tree, index: usize) -> Rgb {
        let mut tone = [0];
        self.style.tones(tree, &[index], &mut tone);
        rgb(self.style.inks.ramp[usize::from(tone[0])])
    }

    /// `None` if it is transparent.
    pub fn background(&self) -> Option<Rgb> {
        let background = self.style.inks.background;
        (opacity(background) > 0.0).then(|| rgb(background))
    }

    /// The colour of walls and of the rim.
    pub fn scenery_color(&self) -> Rgb {
        rgb(self.style.inks.scenery)
    }

    /// The colour of the outline around a disc of colour `fill`.
    pub fn outline_color(&self, fill: Rgb) -> Rgb {
        rgb(inks::outline(inks::ink(fill)))
    }
}
