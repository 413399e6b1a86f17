//! The sheet: its size, and where the world lies on it.

use super::{Marks, USUAL_MILLIMETRES};
use crate::export::size::{MAX_SIDE, Size, whole_cells};
use crate::export::{Error, Grown, Options};
use crate::render::Still;

/// How a viewer shows a size on paper: 96 pixels to the inch.
const PIXELS_PER_MILLIMETRE: f64 = 96.0 / 25.4;

/// Coordinates are whole numbers of hundredths of a diameter: short, and exact to the eye.
pub(super) const UNITS_PER_DIAMETER: f64 = 100.0;

/// A point on the sheet, in units.
pub(super) type Point = [i64; 2];

pub(super) struct Page {
    pub(super) millimetres: [f64; 2],
    pub(super) units: Point,
    /// Diameters to a pixel, at `--size` or else as a viewer shows the sheet.
    pub(super) pixel: f64,
    /// Gives each particle's colour and width as the PNG has them.
    pub(super) still: Still,
    /// The world's point at the top left.
    pub(super) corner: [f64; 2],
}

/// A sheet is framed as a PNG of its shape is.
pub(in crate::export) struct Framing {
    millimetres: [f64; 2],
    /// That PNG's size, on which the framing of cells depends as well.
    pub(in crate::export) pixels: [u32; 2],
}

pub(in crate::export) fn framing(grown: &Grown, options: &Options) -> Framing {
    let millimetres = paper(options)
        .sides(options.aspect(grown))
        .map(|side| (side * 1000.0).round().max(1.0) / 1000.0);
    let side = options.size.map_or_else(
        || whole_cells(&grown.settings, MAX_SIDE).into(),
        Size::longer_side,
    );
    let pixels = Size::LongerSide(side)
        .sides(millimetres[0] / millimetres[1])
        .map(|side| side.round().max(1.0) as u32);
    Framing {
        millimetres,
        pixels,
    }
}

impl Page {
    pub(super) fn new(grown: &Grown, options: &Options) -> Result<Self, Error> {
        let Framing {
            millimetres,
            pixels,
        } = framing(grown, options);
        let (aspect, side) = (
            millimetres[0] / millimetres[1],
            f64::from(pixels[0].max(pixels[1])),
        );
        let has_colors = !matches!(options.marks, Marks::Outline);
        let still = Still::of_marks(&grown.settings, &grown.tree, pixels, has_colors)?;
        let view = still.view();
        let span = Size::LongerSide(side / view.scale).sides(aspect);
        let shown_side = options.size.map_or(
            paper(options).longer_side() * PIXELS_PER_MILLIMETRE,
            Size::longer_side,
        );
        Ok(Page {
            pixel: side / view.scale / shown_side,
            millimetres,
            units: span.map(|side| units(side).max(1)),
            still,
            corner: [0, 1].map(|axis| view.center[axis] - span[axis] / 2.0),
        })
    }

    /// The width and height of what it shows, in diameters.
    pub(super) fn span(&self) -> [f64; 2] {
        self.units.map(|units| units as f64 / UNITS_PER_DIAMETER)
    }

    /// Shows `factor` times as much around the same centre, on the same paper.
    pub(super) fn zoom_out(&mut self, factor: f64) {
        let span = self.span();
        self.corner = [0, 1].map(|axis| self.corner[axis] - span[axis] * (factor - 1.0) / 2.0);
        self.units = span.map(|side| units(side * factor));
        self.pixel *= factor;
    }

    pub(super) fn place(&self, point: [f64; 2]) -> Point {
        [0, 1].map(|axis| units(point[axis] - self.corner[axis]))
    }

    /// Gives `draw` each shift that brings a mark back over a wrapping border: one that lies within
    /// `reach` units of the line between its `ends`.
    pub(super) fn repeat(&self, ends: [[f64; 2]; 2], reach: i64, mut draw: impl FnMut(Point)) {
        if let Some(wrapping) = self.still.wrapping() {
            let reach = reach as f64 / UNITS_PER_DIAMETER + self.pixel;
            wrapping.repeat(ends, reach, &mut |shift| draw(shift.map(units)));
        }
    }

    /// Whether any of the rectangle between two points lies within `reach` units of the sheet.
    pub(super) fn shows(&self, from: Point, to: Point, reach: i64) -> bool {
        (0..2).all(|axis| {
            from[axis].max(to[axis]) >= -reach
                && from[axis].min(to[axis]) <= self.units[axis] + reach
        })
    }
}

pub(in crate::export) fn paper(options: &Options) -> Size {
    options.mm.unwrap_or(Size::LongerSide(USUAL_MILLIMETRES))
}

pub(super) fn units(diameters: f64) -> i64 {
    (diameters * UNITS_PER_DIAMETER).round() as i64
}
