//! What a picture shows of the walkers to come: each particle's chance, and their field.
//!
//! Both take far longer than a frame, so they are worked out in slices before a sheet is inked, and
//! kept for as long as they hold. A draft has fewer probes and wider cells.

use std::sync::{Arc, Mutex};

use super::budget::Budget;
use super::geometry::Rect;
use super::memory::{self, OutOfMemory};
use super::style::Style;
use super::view::{Quality, Viewport};
use crate::grow::Probes;
use crate::grow::field::{Field, KnownWalls, Solver};
use crate::settings::Settings;
use crate::settings::looks::{self, Color};
use crate::tree::{Bounds, Tree};

/// The palette spans this many factors of ten of chance, down from the likeliest particle's.
const DECADES: f64 = 2.6;

/// Probing ends once the likeliest particle has this many touches. One in the middle of the palette
/// then has 150, and its tone is right to 1.4%.
const ENOUGH_TOUCHES: u32 = 3000;

/// Rounds of probing, of a millisecond or two each: for a draft, and the most for an exact picture.
/// Slow rules get the longer limit, until they have the least number of probes.
const DRAFT_ROUNDS: u32 = 12;
const MOST_ROUNDS: [u32; 2] = [700, 4000];
const LEAST_PROBES: u32 = 30_000;

/// The field's cells in a draft. An exact picture has one to so many pixels, within these limits.
const DRAFT_CELLS: usize = 36_000;
const PIXELS_PER_CELL: usize = 3;
const EXACT_CELLS: [usize; 2] = [60_000, 450_000];

/// The tones of one count of particles, and how far their probing has got.
#[derive(Default)]
struct Chances {
    /// Gone once the tones can get no better.
    probes: Option<Probes>,
    len: usize,
    rounds: u32,
    /// Whether the probes have met no other count, which could have widened their world.
    is_exact: bool,
    tones: Option<Arc<Vec<u8>>>,
}

impl Chances {
    /// Works toward the tones of the first `len` particles, and gives them if they are good enough.
    fn prepare(
        &mut self,
        settings: &Settings,
        tree: &Tree,
        (len, is_exact): (usize, bool),
        budget: &mut Budget,
    ) -> Result<Option<Arc<Vec<u8>>>, OutOfMemory> {
        if len != self.len
            || self.probes.is_none() && self.tones.is_none()
            || is_exact && !self.is_exact
        {
            let kept = self.probes.take().filter(|_| !is_exact);
            let is_exact = kept.is_none();
            let mut probes = kept.unwrap_or_else(|| Probes::new(settings));
            probes.aim(settings, len - tree.roots(), u32::MAX);
            *self = Self {
                probes: Some(probes),
                len,
                is_exact,
                ..Self::default()
            };
        }
        let Some(probes) = &mut self.probes else {
            return Ok(self.tones.clone());
        };
        let can_go_on = probes.advance(tree).map_err(|_| OutOfMemory)?;
        budget.deduct(Budget::SLICE);
        self.rounds += u32::from(probes.has_begun());
        let tally = probes.tally();
        let most_rounds = MOST_ROUNDS[usize::from(tally.total < LEAST_PROBES)];
        let is_final = !can_go_on || tally.peak >= ENOUGH_TOUCHES || self.rounds >= most_rounds;
        // Further drafts of the same count, as of a tree that spins, each get a little better.
        if !is_final && (is_exact || self.rounds < DRAFT_ROUNDS) {
            return Ok(None);
        }
        let mut tones = memory::filled(0, len)?;
        for (tone, &touches) in tones
            .iter_mut()
            .zip(&tally.touches)
            .filter(|&(_, &touches)| touches > 0)
        {
            let decades = libm::log10(f64::from(tally.peak) / f64::from(touches));
            *tone = (255.5 - 255.0 * decades / DECADES) as u8;
        }
        self.tones = Some(Arc::new(tones));
        // A small tree is soon probed in full, and its next draft will want the index.
        if is_final && (is_exact || !can_go_on || self.rounds > DRAFT_ROUNDS) {
            self.probes = None;
        } else if is_final {
            self.is_exact = false;
        }
        Ok(self.tones.clone())
    }
}

enum Solving {
    UnderWay(Solver),
    Done(Arc<Field>),
}

/// A count of particles, then the window, the cells and the exactness that a [`Solver`] takes.
type Wanted = (usize, (Bounds, usize, bool));

#[derive(Default)]
pub struct Survey {
    chances: Arc<Mutex<Chances>>,
    walls: KnownWalls,
    field: Option<(Wanted, Solving)>,
}

impl Survey {
    /// Whether these settings show anything that it works out.
    pub fn is_needed(settings: &Settings) -> bool {
        settings.color == Color::Chance || settings.field != looks::Field::Off
    }

    /// Another for the same tree, which shares what holds for any view.
    pub fn sibling(&self) -> Self {
        Self {
            chances: self.chances.clone(),
            walls: self.walls.clone(),
            field: None,
        }
    }

    /// Frees the field, and the chances that it shares. The walls stay known.
    pub fn release(&mut self) {
        *self.chances.lock().expect("no painter has panicked") = Chances::default();
        self.field = None;
    }

    /// Works toward giving `style` the field of the first `len` particles. Returns whether it has.
    pub fn find_field(
        &mut self,
        style: &mut Style,
        tree: &Tree,
        (len, viewport): (usize, &Viewport),
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        if style.settings.field == looks::Field::Off {
            self.field = None;
            return Ok(true);
        }
        let (is_exact, max) = (
            viewport.quality == Quality::Exact,
            viewport.size.map(|side| side as i32),
        );
        let pixels = (max[0] as usize).saturating_mul(max[1] as usize);
        let cells = if is_exact {
            (pixels / PIXELS_PER_CELL).clamp(EXACT_CELLS[0], EXACT_CELLS[1])
        } else {
            DRAFT_CELLS
        };
        let wanted = (
            len,
            (
                viewport.window(Rect { min: [0; 2], max }, 0.0),
                cells,
                is_exact,
            ),
        );
        let solving = match &mut self.field {
            Some((under_way, solving)) if *under_way == wanted => solving,
            other => {
                let solver = Solver::new(&style.settings, tree, len, &self.walls, wanted.1);
                &mut other
                    .insert((wanted, Solving::UnderWay(solver.map_err(|_| OutOfMemory)?)))
                    .1
            }
        };
        if let Solving::UnderWay(solver) = solving {
            budget.spend(Budget::SLICE);
            if let Some(field) = solver.advance(tree).map_err(|_| OutOfMemory)? {
                *solving = Solving::Done(Arc::new(field));
            }
        }
        style.field = match solving {
            Solving::Done(field) => Some(field.clone()),
            Solving::UnderWay(_) => return Ok(false),
        };
        Ok(true)
    }

    /// The same for their chances.
    pub fn find_chances(
        &mut self,
        style: &mut Style,
        tree: &Tree,
        (len, viewport): (usize, &Viewport),
        budget: &mut Budget,
    ) -> Result<bool, OutOfMemory> {
        if style.settings.color != Color::Chance || len == 0 {
            return Ok(true);
        }
        let mut chances = self.chances.lock().expect("no painter has panicked");
        let wanted = (len, viewport.quality == Quality::Exact);
        let tones = chances.prepare(&style.settings, tree, wanted, budget)?;
        Ok(tones.map(|tones| style.take_chances(tones)).is_some())
    }
}
