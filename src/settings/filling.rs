//! The keys `fill` and `shape`, and how many particles they lead to.

use std::cell::Cell;
use std::f64::consts::PI;

use super::drawing::DrawingValue;
use super::error::Problem;
use super::rules::{Launch, World};
use super::value::{Kind, Value};
use super::{Drawing, MAX_PARTICLES, Settings};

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

/// The `shape` key's value: a drawing whose root cells are the ones to fill.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ShapeValue {
    packed: DrawingValue,
    /// How many cells are inside.
    area: u32,
}

thread_local! {
    /// As for drawings, which a link may hold beside its shape.
    static LATEST: Cell<Option<ShapeValue>> = const { Cell::new(None) };
}

impl Value for ShapeValue {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        let text = super::text::word(text);
        let latest = LATEST.take();
        let known = latest.clone().filter(|latest| *latest.packed.text == text);
        LATEST.set(latest);
        if let Some(known) = known {
            return Ok(known);
        }
        let packed = DrawingValue::decode(&text)?;
        let Some(mask) = &packed.drawing else {
            return Ok(ShapeValue { packed, area: 0 });
        };
        match mask.cells().iter().map(|&cell| u32::from(cell)).sum() {
            _ if mask.has_walls() => Err(Problem::Because("has walls, which belong in drawing")),
            0 => Err(Problem::Because("has no cells to fill")),
            area => {
                let value = ShapeValue { packed, area };
                LATEST.set(Some(value.clone()));
                Ok(value)
            }
        }
    }

    fn print(&self) -> String {
        self.packed.print()
    }
}

impl Settings {
    /// Whether the tree fills its world from sleepers.
    pub(crate) fn fills(&self) -> bool {
        self.fill.0 > 0.0
    }

    /// The cells to fill, unless that is the whole world.
    pub(crate) fn shape(&self) -> Option<&Drawing> {
        self.shape.packed.drawing.as_ref()
    }

    /// Where walkers start. Sleepers lie anywhere, whatever the key says.
    pub(crate) fn launch(&self) -> Launch {
        match self.fills() {
            true => Launch::Anywhere,
            false => self.launch,
        }
    }

    /// The mean number of sleepers, walls left aside.
    fn sleepers(&self) -> f64 {
        let area = match self.world {
            _ if self.shape().is_some() => self.shape.area.into(),
            World::Disc => PI * self.radius * self.radius,
            _ => f64::from(self.cols * self.rows),
        };
        self.fill.0 * area
    }

    /// About how many particles the finished tree has, if nothing else ends it.
    pub(crate) fn expected_count(&self) -> u32 {
        if !self.fills() {
            return self.particles;
        }
        // Fitted to filled boxes: the denser the tree, the more sleepers it grows over.
        let cover = self.fill.0 * self.spacing * self.spacing * (1.0 - self.overlap);
        let frozen_share = 0.98 / (1.0 + 2.8 * cover * cover).sqrt();
        ((self.sleepers() * frozen_share) as u32).clamp(1, self.particles)
    }

    /// A round number of `particles` that will not cut a filled tree short.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), allow(dead_code))]
    pub(crate) fn room_to_fill(&self) -> u32 {
        let mean = self.sleepers();
        let most = (mean + 6.0 * mean.sqrt()) as u32 + self.copies() as u32;
        let unit = 10_u32.pow(most.ilog10());
        (most.div_ceil(unit) * unit).min(MAX_PARTICLES)
    }
}
