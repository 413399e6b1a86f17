//! Where the roots lie.

use std::f64::consts::PI;

use super::frame::{Frame, grows_inward};
use super::symmetry::Symmetry;
use crate::grow::Ending;
use crate::grow::index::Neighbours;
use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::settings::rules::{Root, World};
use crate::settings::{Drawing, Settings};
use crate::tree::{NO_PARENT, Particle, Tree};

/// A ring's radius as a share of the box's shorter side. It leaves room to grow both ways.
const RING_SHARE_OF_BOX: f64 = 0.3;

/// Random roots in a disc keep off its rim, where they would end the run at once.
const SCATTER_SHARE_OF_DISC: f64 = 0.7;

/// Roots that just touch may be this near, in units, through rounding.
const LEAST_APART: f64 = 0.999;

/// Tries for each random root to find a free place.
const TRIES: u32 = 16;

/// Plants the roots and their symmetric copies, leaving out any that would overlap an earlier one.
pub fn plant(
    s: &Settings,
    frame: &Frame,
    tree: &mut Tree,
    random: &mut Random,
) -> Result<(), Ending> {
    let unit = tree.unit();
    let symmetry = Symmetry::new(s);
    let mut planted = Neighbours::new();
    // Takes diameters from the centre.
    let mut plant = |at: Point| -> Result<bool, Ending> {
        let before = tree.len();
        let at = if s.walk.is_lattice() {
            Point::of_cell(at.cell())
        } else {
            at / unit
        };
        let is_free = |planted: &Neighbours, at: Point| {
            planted.search(at.fixed()).offset().length() > LEAST_APART
        };
        // Where a place is taken its copies are too, and a filled drawing has millions of those.
        if !is_free(&planted, at) {
            return Ok(false);
        }
        for copy in symmetry.orbit(at) {
            let at = copy.fixed();
            if is_free(&planted, copy) && frame.holds(copy) {
                planted.add(at, tree.len() as u32)?;
                tree.push(Particle {
                    at,
                    parent: NO_PARENT,
                    age: 0,
                })?;
                tree.end_roots();
            }
        }
        Ok(tree.len() > before)
    };
    let [x, y] = s.center();
    let center = Point::new(x, y);
    match s.root {
        Root::Center => drop(plant(Point::ORIGIN)?),
        Root::Random => {
            for _ in 0..s.roots {
                for _ in 0..TRIES {
                    if plant(scattered(s, random) - center)? {
                        break;
                    }
                }
            }
        }
        Root::Ring => {
            let radius = match s.world {
                World::Box => RING_SHARE_OF_BOX * f64::from(s.cols.min(s.rows)),
                World::Disc if !grows_inward(s) => s.radius / 2.0,
                _ => s.radius,
            };
            // Discs lie just touching; cells are sampled often enough to leave no gap.
            let apart = if s.walk.is_lattice() { 0.5 } else { unit };
            let count = (2.0 * PI * (radius - apart / 16.0) / apart).max(1.0) as u32;
            for index in 0..count {
                plant(Point::at_angle(2.0 * PI * f64::from(index) / f64::from(count)) * radius)?;
            }
        }
        Root::Floor => {
            for index in 0..(f64::from(s.cols) / unit).max(1.0) as u32 {
                plant(Point::new(f64::from(index) * unit, f64::from(s.rows - 1)) - center)?;
            }
        }
        Root::Drawing => {
            let [left, top] = s.drawing_origin();
            let (cols, cells) = s.drawing().map_or((1, &[][..]), |drawing| {
                (drawing.cols() as i32, drawing.cells())
            });
            for (index, _) in (0..).zip(cells).filter(|(_, cell)| **cell == Drawing::ROOT) {
                plant(
                    Point::of_cell([index % cols, index / cols]) + Point::new(left, top) - center,
                )?;
            }
        }
    }
    Ok(())
}

fn scattered(s: &Settings, random: &mut Random) -> Point {
    let share = match s.world {
        World::Box => {
            return Point::of_cell(
                [s.cols, s.rows].map(|side| (random.unit() * f64::from(side)) as i32),
            );
        }
        World::Disc => SCATTER_SHARE_OF_DISC,
        World::Open => 1.0,
    };
    random.direction() * (share * s.radius * random.unit().sqrt())
}
