//! The tree as strokes: a layer for each colour, and in it a few long paths for each width.

use std::f64::consts::FRAC_PI_4;

use super::page::{Page, Point, units};
use super::push_pair;
use super::strokes::{self, Stroke};
use crate::export::palette::Palette;
use crate::export::{Error, Grown, Progress};
use crate::render::memory::make_room;
use crate::settings::looks::Draw;
use crate::settings::palettes::css_color;
use crate::{Settings, Tree};

/// Widths are rounded to this many for each doubling, which is within 9%.
const WIDTHS_PER_OCTAVE: f64 = 4.0;

/// An engraving needs more, or its tones would show bands. This is within 3%.
const ENGRAVED_WIDTHS_PER_OCTAVE: f64 = 12.0;

/// A row of discs has the ink of a line this wide: π/4, and a little for their soft edges.
const DISCS_AS_LINE: f64 = 0.9;

/// Finer lines look faint, so they are widened toward this, as a PNG brightens its specks.
const HAIRLINE_PIXELS: f64 = 1.4;

/// Any wider, and neighbouring twigs would run together.
const MOST_WIDENING: f64 = 2.0;

/// Editors limit a path's length; the lowest limit in use is about 32,000 points.
const MAX_PATH_BYTES: usize = 30_000;

/// The pen sweeps the sheet to and fro in this many bands, to travel little between strokes.
const BANDS: i64 = 64;

pub(super) struct Pens {
    /// In the order of drawing, with colours and widths rounded.
    strokes: Vec<Stroke>,
    written: usize,
    layers: usize,
}

impl Pens {
    pub(super) fn new(
        Grown { settings, tree, .. }: &Grown,
        page: &Page,
        kept: &[bool],
        most: usize,
    ) -> Result<Self, Error> {
        let mut strokes = strokes::join(tree, &page.still, kept)?;
        let palette = Palette::new(
            strokes.iter().map(|stroke| (stroke.color, stroke.area())),
            most,
        );
        let mut thickest = vec![0.0_f32; palette.colors.len()];
        for stroke in &mut strokes {
            let pen = usize::from(palette.index_of(stroke.color));
            stroke.width = line_width(stroke.width.into(), settings, page) as f32;
            thickest[pen] = thickest[pen].max(stroke.width);
        }
        let mut ranked = Vec::new();
        make_room(&mut ranked, strokes.len())?;
        for (tie_break, mut stroke) in strokes.drain(..).enumerate() {
            let pen = usize::from(palette.index_of(stroke.color));
            stroke.color = palette.colors[pen];
            let tip = stroke.points(tree, &page.still).next();
            let [x, y] = page.place(tip.unwrap_or_default());
            let band = y * BANDS / page.units[1];
            // Thin before thick, so that twigs end under their limbs.
            let layer = (thickest[pen].to_bits(), stroke.color);
            let sweep = (band, if band % 2 == 0 { x } else { -x });
            ranked.push(((layer, stroke.width.to_bits(), sweep, tie_break), stroke));
        }
        ranked.sort_unstable_by_key(|&(rank, _)| rank);
        strokes.extend(ranked.into_iter().map(|(_, stroke)| stroke));
        Ok(Pens {
            strokes,
            written: 0,
            layers: 0,
        })
    }

    pub(super) fn count(&self) -> usize {
        self.strokes.chunk_by(|a, b| a.color == b.color).count()
    }

    /// Writes one path, and opens or closes its layer as needed.
    pub(super) fn write(&mut self, tree: &Tree, page: &Page, out: &mut Vec<u8>) -> Progress {
        let color_at = |at: usize| self.strokes.get(at).map(|stroke| stroke.color);
        if let Some(&Stroke { color, width, .. }) = self.strokes.get(self.written) {
            if self.written.checked_sub(1).and_then(color_at) != Some(color) {
                self.layers += 1;
                let (number, color) = (self.layers, css_color(color));
                // Readers take a layer's number from the digits in its name, so it has no others.
                let layer = super::layer(&format!("pen-{number}"), &format!("{number} Pen"));
                let line = r#"fill="none" stroke-linecap="round" stroke-linejoin="round""#;
                out.extend(format!("<g {layer} stroke=\"{color}\" {line}>\n").bytes());
            }
            let mut data = Vec::new();
            let alike = self.strokes[self.written..]
                .iter()
                .take_while(|next| (next.color, next.width) == (color, width));
            let width = units(width.into()).max(1);
            for stroke in alike {
                trace(
                    stroke
                        .points(tree, &page.still)
                        .map(|point| page.place(point)),
                    page,
                    width / 2,
                    &mut data,
                );
                trace_repeats(stroke.points(tree, &page.still), page, width / 2, &mut data);
                self.written += 1;
                if data.len() >= MAX_PATH_BYTES {
                    break;
                }
            }
            if !data.is_empty() {
                out.extend(format!("<path stroke-width=\"{width}\" d=\"").bytes());
                out.extend_from_slice(&data);
                out.extend_from_slice(b"\"/>\n");
            }
            if color_at(self.written) != Some(color) {
                out.extend_from_slice(b"</g>\n");
            }
        }
        Progress {
            done: self.written,
            total: self.strokes.len(),
        }
    }
}

/// The width of line, one of a few, that looks as marks of this `width` do in a PNG.
fn line_width(width: f64, settings: &Settings, page: &Page) -> f64 {
    if page.still.is_engraving() {
        // Bonds are about as long as an ordinary disc is wide, so a line has the discs' ink at this width.
        let grain = settings.grain();
        let line = match settings.draw {
            Draw::Branches => width,
            Draw::Pixels => width * (width / grain).min(1.0),
            _ => width * (FRAC_PI_4 * width / grain).min(DISCS_AS_LINE),
        };
        let steps = (libm::log2(line) * ENGRAVED_WIDTHS_PER_OCTAVE).round();
        return libm::exp2(steps / ENGRAVED_WIDTHS_PER_OCTAVE);
    }
    let (draw, disc) = (settings.draw, settings.grain() * settings.thickness);
    let octaves = (libm::log2(width) * WIDTHS_PER_OCTAVE).round() / WIDTHS_PER_OCTAVE;
    let is_of_discs = matches!(draw, Draw::Discs | Draw::Outlined) && width <= disc * 1.001;
    let line = libm::exp2(octaves) * if is_of_discs { DISCS_AS_LINE } else { 1.0 };
    let is_crisp = draw == Draw::Pixels && page.pixel <= 1.0;
    if is_crisp {
        line
    } else {
        (HAIRLINE_PIXELS * page.pixel).clamp(line, MOST_WIDENING * line)
    }
}

/// Appends the path data of a stroke that is `reach` units to either side. The pen lifts where
/// the stroke is off the sheet. A lone point makes a dot.
fn trace(points: impl Iterator<Item = Point>, page: &Page, reach: i64, data: &mut Vec<u8>) {
    let mut points = points.peekable();
    let Some(mut from) = points.next() else {
        return;
    };
    let dot = points.peek().is_none().then_some(from);
    let mut is_down = false;
    for to in points.chain(dot) {
        let was_down = std::mem::replace(&mut is_down, page.shows(from, to, reach));
        if is_down {
            if !was_down {
                data.push(b'M');
                push_pair(from, data);
                data.push(b'l');
            }
            push_pair([to[0] - from[0], to[1] - from[1]], data);
        }
        from = to;
    }
}

/// The same for the parts of a stroke that come back over a wrapping border.
fn trace_repeats(
    points: impl Iterator<Item = [f64; 2]>,
    page: &Page,
    reach: i64,
    data: &mut Vec<u8>,
) {
    if page.still.wrapping().is_none() {
        return;
    }
    let points: Vec<_> = points.collect();
    // Each shift, with the first and last point of a run that has it.
    let mut runs: Vec<(Point, usize, usize)> = Vec::new();
    for first in 0..points.len().max(2) - 1 {
        let last = (first + 1).min(points.len() - 1);
        page.repeat([points[first], points[last]], reach, |shift| {
            match runs.iter_mut().find(|run| (run.0, run.2) == (shift, first)) {
                Some(run) => run.2 = last,
                None => runs.push((shift, first, last)),
            }
        });
    }
    for ([across, down], first, last) in runs {
        let placed = points[first..=last].iter().map(|&point| page.place(point));
        trace(
            placed.map(|[x, y]| [x + across, y + down]),
            page,
            reach,
            data,
        );
    }
}
