//! Draws the paths of the latest walkers.
//!
//! A path crosses itself thousands of times. Its pieces add up in a layer of their own, so that it is brightest
//! where the walker lingered, and the trail layer goes onto the pixels once. Until then nothing shows, so a
//! [`TrailPass`] can take many frames behind a picture that is on screen.

mod pen;

use super::budget::Budget;
use super::geometry::Rect;
use super::memory::OutOfMemory;
use super::overlay::Overlay;
use super::painter::Painter;
use super::prices;
use super::raster::shapes::Surface;
use super::style::Style;
use crate::grow::trail::{Path, Pieces};
use pen::{Part, Pen};

/// How much of each path is drawn.
#[derive(Clone, Copy)]
struct Detail {
    /// Its pieces are this many times as long as usual.
    coarseness: f32,
    /// About how many of its last pieces, and the most stretches to look at for their start.
    pieces: f64,
    stretches: usize,
}

impl Detail {
    /// More pieces would only add to a blot.
    const FULL: Self = Self {
        coarseness: 1.0,
        pieces: 1e6,
        stretches: 300_000,
    };

    /// A path can cover the picture several times over. So in motion, the paths of all the `walkers`
    /// share what one frame can draw.
    fn abridged(walkers: u32) -> Self {
        let walkers = walkers.max(2);
        Self {
            coarseness: (walkers as f32 / 3.0).sqrt().max(1.5),
            pieces: 16_000.0 / f64::from(walkers),
            stretches: 120_000 / walkers as usize,
        }
    }
}

/// Abridged trails stop at this price, which only the oddest of paths reach.
const MOST_ABRIDGED: usize = 12 * Budget::SLICE;

/// What to draw of one path.
pub struct Trail<'a> {
    pub path: &'a Path,
    pub opacity: f32,
    /// How much of it the walker has gone, if it is still under way.
    pub progress: Option<f64>,
}

/// Trails on their way into a painter's trail layer. Every call must be given the same painter, style and trails.
pub struct TrailPass {
    detail: Detail,
    /// How many trails are done.
    done: usize,
    under_way: Option<UnderWay>,
}

struct UnderWay {
    part: Part,
    pieces: Pieces,
    /// Where the latest piece ends, if the part does too.
    walker: Option<[f64; 3]>,
}

impl TrailPass {
    /// Of the trails in full.
    pub fn start(painter: &mut Painter) -> Result<Self, OutOfMemory> {
        painter.trail_layer.cover(painter.layer.bounds())?;
        Ok(Self {
            detail: Detail::FULL,
            done: 0,
            under_way: None,
        })
    }

    /// Goes on while the budget lasts. Returns whether all is in the trail layer.
    pub fn advance<'a>(
        &mut self,
        painter: &mut Painter,
        style: &Style,
        trails: impl Iterator<Item = Trail<'a>>,
        budget: &mut Budget,
    ) -> bool {
        let (
            pen,
            Painter {
                trail_layer,
                layer,
                viewport,
                ..
            },
        ) = (Pen::new(style, painter.viewport), painter);
        let sight = pen.sight(layer.bounds(), self.detail.coarseness);
        for trail in trails.skip(self.done) {
            if budget.is_spent() {
                return false;
            }
            let UnderWay {
                part,
                pieces,
                walker,
            } = self.under_way.get_or_insert_with(|| {
                // Each strip of a still must start at the same place.
                let picture = Rect {
                    min: [0; 2],
                    max: viewport.size.map(|side| side as i32),
                };
                UnderWay::new(&trail, &pen, picture, self.detail, budget)
            });
            while let Some(piece) = pieces.advance(trail.path, &sight) {
                budget.deduct(prices::STRETCH);
                if let Some(piece) = piece {
                    pen.draw_piece(trail_layer, layer, *part, &piece);
                    budget.spend(prices::SHAPE + std::mem::take(&mut trail_layer.owed));
                    *walker = (piece.share >= part.until - 1e-9).then_some(piece.to);
                }
                if budget.is_spent() {
                    return false;
                }
            }
            if let Some(at) = *walker {
                let opacity = match trail.progress {
                    Some(until) => (8.0 * until as f32).min(1.0) * trail.opacity,
                    None => 0.85 * trail.opacity * trail.opacity,
                };
                pen.draw_walker(trail_layer, layer, at, opacity);
                budget.spend(std::mem::take(&mut trail_layer.owed));
            }
            self.under_way = None;
            self.done += 1;
        }
        true
    }

    /// Puts the trail layer on the painter's finished picture.
    pub fn show(self, painter: &mut Painter, style: &Style) {
        let mut trail_layer = std::mem::take(&mut painter.trail_layer);
        let opacity = 1.0;
        let mut overlay = Overlay { painter, opacity };
        for square in trail_layer.take_squares() {
            let rect = overlay.claim(square);
            for y in rect.min[1]..rect.max[1] {
                let shares = trail_layer.row(rect, y);
                overlay.blend([rect.min[0], y], style.inks.trail, shares);
                shares.fill(0.0);
            }
        }
        painter.trail_layer = trail_layer;
    }
}

impl UnderWay {
    fn new(trail: &Trail, pen: &Pen, picture: Rect, detail: Detail, budget: &mut Budget) -> Self {
        let (until, sight) = (
            trail.progress.unwrap_or(1.0),
            pen.sight(picture, detail.coarseness),
        );
        let mut stretches = detail.stretches;
        let since = trail
            .path
            .start_of_last(detail.pieces, &mut stretches, until, &sight);
        budget.deduct((detail.stretches - stretches) * prices::STRETCH);
        let opacity = trail.opacity;
        Self {
            part: Part {
                since,
                until,
                opacity,
            },
            pieces: trail.path.pieces([since, until]),
            walker: None,
        }
    }
}

/// Draws `trails` in full on a finished picture, however long that takes.
pub fn draw<'a>(
    painter: &mut Painter,
    style: &Style,
    trails: impl Iterator<Item = Trail<'a>>,
) -> Result<(), OutOfMemory> {
    let mut pass = TrailPass::start(painter)?;
    pass.advance(painter, style, trails, &mut Budget::unlimited());
    pass.show(painter, style);
    Ok(())
}

/// Draws as much of their ends as a frame has time for.
pub fn draw_abridged<'a>(
    painter: &mut Painter,
    style: &Style,
    trails: impl Iterator<Item = Trail<'a>>,
) -> Result<(), OutOfMemory> {
    let mut pass = TrailPass::start(painter)?;
    pass.detail = Detail::abridged(style.settings.trail);
    pass.advance(painter, style, trails, &mut Budget::new(MOST_ABRIDGED));
    pass.show(painter, style);
    Ok(())
}

/// The opacity of a path that is so many walkers old, of so many that are shown.
pub fn faded(age: f64, walkers: usize) -> f32 {
    (1.0 - age / walkers as f64).max(0.0).sqrt() as f32 * (1.0 - 0.35 * (age as f32).min(1.0))
}
