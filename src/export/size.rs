//! How large a picture is.

use std::ops::RangeInclusive;

use super::values::{Value, Values};
use super::{Grown, Options};
use crate::Settings;
use crate::render;
use crate::settings::error::Problem;
use crate::settings::looks::Draw;
use crate::settings::rules::World;

/// The longest side of a picture, in pixels.
pub(super) const MAX_SIDE: u32 = 16_384;

/// A tree of such an aspect gets a square, so that its picture's size does not vary with the seed.
const ROUNDISH: RangeInclusive<f64> = 2.0 / 3.0..=1.5;

impl Options {
    /// The picture's width over its height: that of a size or a `view` given in full, or else the tree's.
    pub(super) fn aspect(&self, grown: &Grown) -> f64 {
        let framed = (grown.settings.view).and_then(|view| Some([view.width, view.height?]));
        match (self.size, self.mm, framed) {
            (Some(Size::Exact([width, height])), ..)
            | (_, Some(Size::Exact([width, height])), _)
            | (.., Some([width, height])) => width / height,
            _ => match render::aspect(&grown.settings, &grown.tree) {
                aspect if grown.settings.world == World::Open && ROUNDISH.contains(&aspect) => 1.0,
                aspect => aspect,
            },
        }
    }

    /// The size in pixels. If none was given, the longer side is what `scale` asks for, up to
    /// `most`, or else about `usual`.
    pub(super) fn pixels(&self, grown: &Grown, usual: u32, most: u32) -> [u32; 2] {
        let side = match render::natural_size(&grown.settings, &grown.tree) {
            Some([width, height]) => width.max(height).min(most),
            None => whole_cells(&grown.settings, usual),
        };
        let size = self.size.unwrap_or(Size::LongerSide(side.into()));
        size.sides(self.aspect(grown))
            .map(|side| side.round().max(1.0) as u32)
    }
}

/// `side`, less the pixels that would be left over around a box of cells.
pub(super) fn whole_cells(settings: &Settings, side: u32) -> u32 {
    let cells = settings.cols.max(settings.rows);
    let has_cells = settings.world == World::Box && settings.draw == Draw::Pixels;
    if has_cells && cells <= side {
        side - side % cells
    } else {
        side
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Size {
    LongerSide(f64),
    Exact([f64; 2]),
}

impl Value for Size {
    fn parse(text: &str, values: &Values) -> Result<Self, Problem> {
        let range = values.range().ok_or(Problem::NotAllowed)?;
        let text = text.replace(range.unit, "");
        Ok(match text.split_once(['x', '×']) {
            Some((width, height)) => Size::Exact([range.parse(width)?, range.parse(height)?]),
            None => Size::LongerSide(range.parse(&text)?),
        })
    }
}

impl Size {
    pub(super) fn sides(self, aspect: f64) -> [f64; 2] {
        match self {
            Size::Exact(sides) => sides,
            Size::LongerSide(side) => [side * aspect.min(1.0), side / aspect.max(1.0)],
        }
    }

    pub(super) fn longer_side(self) -> f64 {
        let [width, height] = self.sides(1.0);
        width.max(height)
    }

    /// The largest size with this `aspect` that fits within this one.
    pub(super) fn fitted(self, aspect: f64) -> [f64; 2] {
        let [width, height] = self.sides(aspect);
        [width.min(height * aspect), height.min(width / aspect)]
    }
}
