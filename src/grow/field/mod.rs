//! The steady density of calm walkers around a flat tree.
//!
//! It obeys Poisson's equation: walkers appear where they start, and vanish on the tree and wherever
//! the world loses them. [`equations`] states that on a [`grid`], and [`multigrid`] solves it.
//!
//! One grid would not do, since the field reaches far past the tree and a close-up needs cells far
//! smaller than a particle. So the first grid covers all that walkers roam, and each of the next covers
//! a smaller window, with its border taken from the one before. The last is the picture's.

mod equations;
mod grid;
mod multigrid;
#[cfg(test)]
mod tests;

use std::collections::TryReserveError;
use std::pin::Pin;
use std::sync::{Arc, OnceLock};
use std::task::Poll;

use super::math::point::Point;
use super::roots_of;
use super::world::walls::Walls;
use crate::breaks::{Breaks, stint};
use crate::settings::Settings;
use crate::tree::{Bounds, Tree};
use equations::{Gaps, Problem};
use grid::FieldGrid;

/// Cells that are marked beside particles in about a millisecond.
const MARKED_AT_ONCE: usize = 150_000;

/// The grids before the last have this share of its cells.
const OUTER_SHARE: f64 = 0.4;

/// A window is at most this many times narrower than the one before.
const NARROWING: f64 = 4.0;

/// The last window reaches this share past the picture, so that the errors of its border die out.
const MARGIN: f64 = 0.08;

/// The density in the cells of a grid. Lengths are in diameters.
///
/// From infinity it is log(r / R) far from a tree that catches as many walkers as a disc of radius R
/// would. Otherwise it is [`Field::PEAK`] where it is highest.
#[derive(Default)]
pub struct Field {
    /// What the cells cover. No walker is beyond it, or no picture shows that.
    pub corners: [[f64; 2]; 2],
    /// Columns and rows.
    pub size: [usize; 2],
    pub values: Vec<f32>,
}

impl Field {
    const PEAK: f32 = 1.5;
}

/// A tree's walls, which take too long to measure for each picture.
#[derive(Clone, Default)]
pub struct KnownWalls(Arc<OnceLock<Option<Walls>>>);

type Solving = Pin<Box<dyn Future<Output = Result<Field, TryReserveError>> + Send>>;

enum Stage {
    /// Reading the tree, which the rest must not borrow.
    Marking {
        problem: Box<Problem>,
        grids: Vec<Gaps>,
        next: usize,
    },
    Solving(Solving),
}

/// A field in the making.
pub struct Solver {
    stage: Option<Stage>,
    len: usize,
    walls: KnownWalls,
    is_exact: bool,
}

impl Solver {
    /// For the first `len` roots and particles, in a `window` of about so many `cells`. Unless it
    /// `is_exact`, the faintest parts may be off.
    pub fn new(
        settings: &Settings,
        tree: &Tree,
        len: usize,
        walls: &KnownWalls,
        (window, cells, is_exact): (Bounds, usize, bool),
    ) -> Result<Self, TryReserveError> {
        let problem = Box::new(Problem::new(settings, tree, len));
        let [min, max] = [window.min, window.max].map(|at| problem.in_units(at));
        let margin = (max - min) * MARGIN;
        let grids = nested_grids(&problem, [min - margin, max + margin], cells as f64);
        let grids = grids.into_iter().map(Gaps::new).collect::<Result<_, _>>()?;
        Ok(Self {
            stage: Some(Stage::Marking {
                problem,
                grids,
                next: 0,
            }),
            len,
            walls: walls.clone(),
            is_exact,
        })
    }

    /// Works for about a millisecond. Once it has given the field, it must not be called again.
    pub fn advance(&mut self, tree: &Tree) -> Result<Option<Field>, TryReserveError> {
        self.stage = match self.stage.take() {
            Some(Stage::Marking {
                problem,
                mut grids,
                mut next,
            }) => {
                let mut work = 0;
                while next < self.len && work < MARKED_AT_ONCE {
                    let at = Point::of_fixed(tree.fixed(next));
                    work += 1 + grids
                        .iter_mut()
                        .map(|gaps| gaps.mark(at, problem.contact))
                        .sum::<usize>();
                    next += 1;
                }
                Some(match next < self.len {
                    true => Stage::Marking {
                        problem,
                        grids,
                        next,
                    },
                    false => Stage::Solving(Box::pin(solve(
                        problem,
                        grids,
                        self.walls.clone(),
                        self.is_exact,
                    ))),
                })
            }
            Some(Stage::Solving(mut solving)) => match stint(solving.as_mut()) {
                Poll::Ready(field) => return field.map(Some),
                Poll::Pending => Some(Stage::Solving(solving)),
            },
            None => None,
        };
        Ok(None)
    }
}

/// From all that walkers roam down to the part of `window` that they do. None if there is no such part.
fn nested_grids(problem: &Problem, window: [Point; 2], cells: f64) -> Vec<FieldGrid> {
    let domain = problem.domain(window);
    let width = |[min, max]: [Point; 2]| ((max.x - min.x) * (max.y - min.y)).sqrt();
    let Some(target) = grid::overlap(window, domain) else {
        return Vec::new();
    };
    let (mut grids, mut outer) = (Vec::new(), domain);
    while width(outer) > 1.3 * width(target) {
        grids.push(FieldGrid::over(outer, domain, OUTER_SHARE * cells));
        let margin = (width(outer) / NARROWING - width(target)).max(0.0) / 2.0;
        let margin = Point::new(margin, margin);
        let wider = grid::overlap([target[0] - margin, target[1] + margin], domain);
        outer = wider
            .filter(|&wider| width(wider) < 0.9 * width(outer))
            .unwrap_or(target);
    }
    grids.push(FieldGrid::over(outer, domain, cells));
    grids
}

async fn solve(
    problem: Box<Problem>,
    grids: Vec<Gaps>,
    known: KnownWalls,
    is_exact: bool,
) -> Result<Field, TryReserveError> {
    let breaks = &mut Breaks::default();
    if known.0.get().is_none() {
        let _ = known.0.set(walls_of(&problem.settings, breaks).await?);
    }
    let walls = known.0.get().and_then(Option::as_ref);
    let (mut last, mut scale) = (None, None);
    for gaps in grids {
        let mut equations = problem
            .equations(gaps, walls, last.as_ref(), breaks)
            .await?;
        (equations.system)
            .solve(&equations.sources, &mut equations.values, is_exact, breaks)
            .await?;
        let solution = equations.into_solution(walls, breaks).await;
        let peak = || {
            solution
                .values
                .iter()
                .copied()
                .fold(f32::MIN_POSITIVE, f32::max)
        };
        scale.get_or_insert_with(|| {
            if problem.is_from_infinity() {
                1.0
            } else {
                Field::PEAK / peak()
            }
        });
        last = Some(solution);
    }
    let (Some(mut solution), Some(scale)) = (last, scale) else {
        return Ok(Field::default());
    };
    solution.values.iter_mut().for_each(|value| *value *= scale);
    Ok(Field {
        corners: solution.grid.corners.map(|at| problem.in_diameters(at)),
        size: solution.grid.size,
        values: solution.values,
    })
}

/// Walls know which of their rooms hold a root, so those are planted again.
async fn walls_of(
    settings: &Settings,
    breaks: &mut Breaks,
) -> Result<Option<Walls>, TryReserveError> {
    if !settings.has_walls() {
        return Ok(None);
    }
    let roots = roots_of(settings, breaks).await?;
    Ok(Walls::new(settings, &roots, breaks).await)
}
