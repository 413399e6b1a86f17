//! Where the roots lie.

use std::collections::TryReserveError;
use std::f64::consts::PI;

use super::domain::{Domain, grows_inward};
use super::mask::Mask;
use super::parts::Parts;
use super::symmetry::Symmetry;
use crate::breaks::{Breaks, PARTICLE_COST};
use crate::grow::index::Neighbours;
use crate::grow::math::point::Point;
use crate::grow::math::random::{COMPASS, Random};
use crate::grow::math::sphere::Draw;
use crate::grow::math::vector::Vector;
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

/// And to find a shape, which may be a small part of its world.
const TRIES_FOR_A_SHAPE: u32 = 1000;

/// Plants roots and their symmetric copies, leaving out any that would overlap an earlier one.
struct Planter<'a> {
    on_lattice: bool,
    domain: &'a Domain,
    symmetry: Symmetry,
    planted: Neighbours,
    tree: &'a mut Tree,
    breaks: &'a mut Breaks,
}

impl Planter<'_> {
    /// Takes diameters from the centre. Returns whether anything was planted.
    async fn plant(&mut self, at: Point) -> Result<bool, TryReserveError> {
        let before = self.tree.len();
        let at = if self.on_lattice {
            Point::of_cell(at.cell())
        } else {
            at / self.tree.unit()
        };
        // Where a place is taken its copies are too, and a filled drawing has millions of those.
        let copies = if self.is_free(at) {
            self.symmetry.orbit(at)
        } else {
            Vec::new()
        };
        for &copy in &copies {
            if self.is_free(copy) && self.domain.holds(copy) {
                let at = copy.fixed();
                self.planted.add(at, self.tree.len() as u32)?;
                self.tree.push(Particle {
                    at,
                    parent: NO_PARENT,
                    age: 0,
                })?;
                self.tree.end_roots();
            }
        }
        self.breaks.after(copies.len().max(1) * PARTICLE_COST).await;
        Ok(self.tree.len() > before)
    }

    fn is_free(&self, at: Point) -> bool {
        self.planted.search(at.fixed()).offset().length() > LEAST_APART
    }
}

/// Plants the roots that the settings ask for.
pub async fn plant(
    s: &Settings,
    domain: &Domain,
    tree: &mut Tree,
    random: &mut Random,
    breaks: &mut Breaks,
) -> Result<(), TryReserveError> {
    let unit = tree.unit();
    let mut planter = Planter {
        on_lattice: s.walk.is_lattice(),
        domain,
        symmetry: Symmetry::new(s),
        planted: Neighbours::new(),
        tree,
        breaks,
    };
    let [x, y] = s.center();
    let center = Point::new(x, y);
    match s.root {
        Root::None => {}
        Root::Center => drop(planter.plant(Point::ORIGIN).await?),
        Root::Floor if s.is_solid() => drop(planter.plant(Point::ORIGIN).await?),
        Root::Random if s.is_solid() => {
            scatter_in_ball(s, planter.tree, random, planter.breaks).await?
        }
        Root::Random => {
            for _ in 0..s.roots {
                for _ in 0..s.shape().map_or(TRIES, |_| TRIES_FOR_A_SHAPE) {
                    if planter.plant(scattered(s, random) - center).await? {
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
                let angle = 2.0 * PI * f64::from(index) / f64::from(count);
                planter.plant(Point::at_angle(angle) * radius).await?;
            }
        }
        Root::Floor => {
            for index in 0..(f64::from(s.cols) / unit).max(1.0) as u32 {
                let at = Point::new(f64::from(index) * unit, f64::from(s.rows - 1));
                planter.plant(at - center).await?;
            }
        }
        Root::Base => {
            let walls = s.walled_drawing();
            let walls = walls.map(|walls| Mask::new(walls, Drawing::WALL));
            let mut corners = domain.corners();
            if walls.is_none() && s.shape().is_none() {
                // The world is one part, which its last two rows show.
                corners[0][1] = corners[1][1] - 1;
            }
            let inside = |cell| {
                domain.contains(Point::of_cell(cell) / unit)
                    && walls.as_ref().is_none_or(|walls| !walls.covers(cell))
            };
            for part in Parts::find(corners, &inside, planter.breaks).await?.all() {
                planter.plant(Point::of_cell(part.base)).await?;
            }
        }
        Root::Drawing => {
            let [left, top] = s.drawing_origin();
            let (cols, cells) = s.drawing().map_or((1, &[][..]), |drawing| {
                (drawing.cols() as usize, drawing.cells())
            });
            for (y, row) in (0..).zip(cells.chunks(cols)) {
                for x in (0..cols).filter(|&x| row[x] == Drawing::ROOT) {
                    let at = Point::of_cell([x as i32, y]) + Point::new(left, top);
                    planter.plant(at - center).await?;
                }
                planter.breaks.after(cols / 4).await;
            }
        }
    }
    Ok(())
}

async fn scatter_in_ball(
    s: &Settings,
    tree: &mut Tree,
    random: &mut Random,
    breaks: &mut Breaks,
) -> Result<(), TryReserveError> {
    // A list is quicker to fill than an index whose bricks would each hold one root.
    let mut planted: Vec<Vector> = Vec::new();
    for _ in 0..s.roots {
        let mut places = (0..TRIES).map(|_| {
            let draw = Draw(random.bits());
            draw.direction(&COMPASS) * (s.radius * libm::cbrt(draw.chance()))
        });
        // In order of x, so that only a slab need be searched.
        let slab = |x: f64| planted.partition_point(|root| root.x < x);
        let is_free = |&at: &Vector| {
            let near = &planted[slab(at.x - 1.0)..slab(at.x + 1.0)];
            near.iter().all(|&root| (root - at).squared() >= 1.0)
        };
        if let Some(place) = places.find(is_free) {
            planted.insert(slab(place.x), place);
            let [x, y, z] = place.fixed();
            let (at, parent, age) = ([x, y], NO_PARENT, 0);
            tree.push_with_z(Particle { at, parent, age }, z)?;
            tree.end_roots();
        }
        breaks.after(planted.len() / 8).await;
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
        World::Disc if !s.fills() => SCATTER_SHARE_OF_DISC,
        _ => 1.0,
    };
    random.direction() * (share * s.radius * random.unit().sqrt())
}
