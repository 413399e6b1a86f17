//! The tree as closed outlines, for a cutter.
//!
//! They are level lines of the distance to the tree's rods, so they do not cross. The tree is first
//! swollen and then shrunk by as much, which rounds its forks and fills the slits between twigs.

use contour::ContourBuilder;

use super::page::{Page, UNITS_PER_DIAMETER};
use super::simplify::simplify;
use crate::Settings;
use crate::export::job::{Job, Tracker};
use crate::export::rods::{self, Rod};
use crate::export::{Error, Grown, Options, PIECE_BYTES, Progress};
use crate::render::memory::filled;

/// The thinnest limb is this many cells wide, unless the sheet would then be more than so many.
const CELLS_PER_LIMB: f64 = 10.0;
const MOST_CELLS: f64 = 4000.0;

/// It is never fewer than this, so a sheet is limited: this one lets A0 have limbs of a millimetre.
const LEAST_CELLS_PER_LIMB: f64 = 4.0;
const MOST_WIDTHS_PER_SHEET: f64 = 1250.0;

/// Forks are rounded to this share of the thinnest limb's width.
const FILLET: f32 = 0.3;

/// Coordinates are in this many parts of a cell.
const PARTS: f32 = 100.0;

/// Cutters take a line this fine, in millimetres, as a cut and not as an engraving.
/// Epilog's drivers engrave any over 0.076.
const HAIRLINE: f64 = 0.025;

/// Rings are simplified by this many millimetres, since Illustrator takes 32,000 points to a path.
/// On a small sheet it is at most this share of a cell, which keeps them apart.
const TOLERANCE: f64 = 0.02;
const MOST_TOLERANCE: f64 = 0.25;

type Ring = Vec<[f32; 2]>;

pub(super) fn check(settings: &Settings, options: &Options, millimetres: f64) -> Result<(), Error> {
    rods::check(settings, options, "an outline", millimetres)?;
    let least = options.least_width;
    if millimetres > MOST_WIDTHS_PER_SHEET * least {
        return Err(Error::new(format!(
            "mm={millimetres} is past the limit of {MOST_WIDTHS_PER_SHEET} times least-width={least}; raise least-width"
        )));
    }
    Ok(())
}

pub(super) struct Outline {
    rings: Job<Vec<Ring>>,
    written: usize,
    /// The start of the path.
    opening: String,
}

impl Outline {
    /// Without a `view`, the `page` is made to show enough for the whole cut.
    pub(super) fn new(grown: &Grown, page: &mut Page, options: &Options) -> Result<Self, Error> {
        let mut rods = rods::rods(grown, &page.still, options)?;
        if grown.settings.view.is_none() {
            page.zoom_out(overhang(&rods, page, options.least_width));
        }
        let span = page.span();
        let per_millimetre = span[0] / page.millimetres[0];
        let width =
            (2.0 * f64::from(rods::thinnest(&rods))).max(options.least_width * per_millimetre);
        let cell = (span[0].max(span[1]) / MOST_CELLS)
            .clamp(width / CELLS_PER_LIMB, width / LEAST_CELLS_PER_LIMB);
        let place = |[x, y, _]: [f32; 3]| {
            let [x, y] = [f64::from(x) - page.corner[0], f64::from(y) - page.corner[1]];
            // A cell's value is that at its middle.
            [(x / cell - 0.5) as f32, (y / cell - 0.5) as f32, 0.0]
        };
        let width = (width / cell) as f32;
        for rod in &mut rods {
            *rod = rod.placed(place, (1.0 / cell) as f32, width / 2.0);
        }
        let size = span.map(|side| (side / cell).ceil() as usize);
        let scale = cell * UNITS_PER_DIAMETER / f64::from(PARTS);
        let line = (HAIRLINE * per_millimetre * UNITS_PER_DIAMETER / scale) as f32;
        let tolerance = (TOLERANCE * per_millimetre / cell).min(MOST_TOLERANCE) as f32;
        let layer = super::layer("cut", "1 Cut");
        Ok(Self {
            rings: Job::new(move |tracker| trace(rods, size, FILLET * width, tolerance, tracker)),
            written: 0,
            opening: format!(
                r##"<g {layer}><path transform="scale({scale})" fill="none" fill-rule="evenodd" stroke="#ff0000" stroke-width="{line}" d=""##
            ),
        })
    }

    /// Holes run the other way round than the largest ring, which cannot be a hole.
    pub(super) fn pieces(&self) -> Option<usize> {
        let areas = self.rings.result()?.iter().map(area);
        let largest = (areas.clone()).max_by(|a, b| a.abs().total_cmp(&b.abs()));
        Some(
            areas
                .filter(|area| area * largest.unwrap_or(0.0) > 0.0)
                .count(),
        )
    }

    pub(super) fn write(&mut self, out: &mut Vec<u8>) -> Result<Progress, Error> {
        self.rings.advance(|rings| {
            out.extend(std::mem::take(&mut self.opening).bytes());
            let end = out.len() + PIECE_BYTES;
            while self.written < rings.len() && out.len() < end {
                push_ring(&rings[self.written], out);
                self.written += 1;
            }
            if self.written == rings.len() {
                out.extend_from_slice(b"\"/></g>\n");
            }
            Ok(Progress {
                done: self.written,
                total: rings.len(),
            })
        })
    }
}

/// How many times as much the page must show, to leave about a limb's width around the rods. A box
/// has no margin, and a floor along its border would be cut to a sliver.
fn overhang(rods: &[Rod], page: &Page, least_width: f64) -> f64 {
    let (span, limb) = (page.span(), 2.0 * f64::from(rods::thinnest(rods)));
    let along = |axis: usize| {
        let middle = page.corner[axis] + span[axis] / 2.0;
        let edges = rods.iter().flat_map(Rod::bounds);
        let reach = edges.fold(0.0, |reach, at| {
            (f64::from(at[axis]) - middle).abs().max(reach)
        });
        // Limbs widen to the least width on paper, which no scale makes smaller.
        let margins = (3.0 * least_width / page.millimetres[axis]).min(0.75);
        2.0 * (reach + limb) / (span[axis] * (1.0 - margins))
    };
    along(0).max(along(1)).max(1.0)
}

fn push_ring(ring: &Ring, out: &mut Vec<u8>) {
    let mut last = None;
    // Its last point repeats its first.
    for point in &ring[1..] {
        let at = point.map(|cells| (cells * PARTS).round() as i64);
        match last.replace(at) {
            None => {
                out.push(b'M');
                super::push_pair(at, out);
                out.push(b'l');
            }
            Some([x, y]) => super::push_pair([at[0] - x, at[1] - y], out),
        }
    }
    out.extend_from_slice(b"z\n");
}

/// For each cell, how deep it lies in the tree.
struct Depths {
    size: [usize; 2],
    cells: Vec<f32>,
}

impl Depths {
    /// Calls `change` with each cell within `margin` of a rod's box, and its distance from the rod.
    fn around(&mut self, rod: &Rod, margin: f32, change: impl Fn(&mut f32, f32)) -> usize {
        let ([min, max], distance) = (rod.bounds(), rod.distance());
        let [cols, rows] = [0, 1].map(|axis| {
            (min[axis] - margin) as usize
                ..((max[axis] + margin + 1.0) as usize).min(self.size[axis])
        });
        for row in rows.clone() {
            for col in cols.clone() {
                let cell = &mut self.cells[row * self.size[0] + col];
                change(cell, distance([col as f32, row as f32, 0.0]));
            }
        }
        cols.len() * rows.len()
    }

    fn level_lines(&self, depth: f32) -> Result<Vec<Ring>, Error> {
        let builder = ContourBuilder::new(self.size[0], self.size[1], true);
        let levels = builder.lines(&self.cells, &[depth]).map_err(Error::new)?;
        let lines = levels.iter().flat_map(|level| level.geometry().iter());
        Ok(lines
            .map(|line| line.coords().map(|at| [at.x, at.y]).collect())
            .collect())
    }
}

/// Lengths are in cells.
async fn trace(
    rods: Vec<Rod>,
    size: [usize; 2],
    fillet: f32,
    tolerance: f32,
    mut tracker: Tracker,
) -> Result<Vec<Ring>, Error> {
    let reach = fillet + 1.5;
    let cells = filled(-reach, size[0] * size[1])?;
    let mut depths = Depths { size, cells };
    for (nth, rod) in rods.iter().enumerate() {
        let work = depths.around(rod, reach, |depth, distance| *depth = depth.max(-distance));
        tracker.after(work, [nth, rods.len()], [0.0, 0.4]).await;
    }
    let swollen = depths.level_lines(-fillet)?;
    for depth in &mut depths.cells {
        *depth = if *depth >= -fillet { reach } else { -reach };
    }
    let (total, mut done) = (swollen.iter().map(Vec::len).sum(), 0);
    for side in swollen.iter().flat_map(|ring| ring.windows(2)) {
        let rod = Rod::bare(
            [side[0], side[1]].map(|[x, y]| [x - 0.5, y - 0.5, 0.0]),
            fillet,
        );
        let work = depths.around(&rod, 1.5, |depth, distance| *depth = depth.min(distance));
        done += 1;
        tracker.after(work, [done, total], [0.5, 0.9]).await;
    }
    // Lines then keep clear of the cells' middles, where two of them could meet.
    const CLEAR: f32 = 0.04;
    for depth in &mut depths.cells {
        *depth = depth.abs().max(CLEAR).copysign(*depth);
    }
    let mut rings = depths.level_lines(0.0)?;
    // Where three twigs all but close a gap, a crumb can be left that is no part of any.
    rings.retain(|ring| area(ring).abs() > 2.0 * fillet * fillet);
    let count = rings.len();
    for (nth, ring) in rings.iter_mut().enumerate() {
        let work = ring.len();
        simplify(ring, tolerance);
        tracker.after(work, [nth, count], [0.9, 1.0]).await;
    }
    Ok(rings)
}

fn area(ring: &Ring) -> f32 {
    let off = |[x, y]: [f32; 2]| [x - ring[0][0], y - ring[0][1]];
    let sides = ring.windows(2).map(|side| [off(side[0]), off(side[1])]);
    sides.map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum::<f32>() / 2.0
}
