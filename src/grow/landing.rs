//! What a contact leads to: `sharpness`, `facets`, `hits` and `overlap`. All engines share it.
//!
//! An engine first works out where a walker would land, as a [`Touch`], and then asks whether the
//! rules [admit](Landing::admits) it. One that they turn down is launched again.

use std::collections::TryReserveError;
use std::f64::consts::TAU;

use super::index::ByteGrid;
use super::math::point::Point;
use super::math::random::Random;
use super::math::vector::Vector;
use crate::segmented::Segmented;
use crate::settings::Settings;

const UP: Point = Point::new(0.0, -1.0);

/// What touches are counted for.
#[derive(Clone, Copy)]
enum Site {
    Particle(usize),
    Cell([i32; 2]),
}

/// A walker that has met the tree.
pub struct Touch<Place = Point> {
    /// Where it freezes, if it does.
    pub at: Place,
    site: Site,
    /// With `facets`, which direction of its site it lies in.
    facet: usize,
}

impl Touch {
    /// On a lattice or at a sticky border, where touches count for the cell.
    pub fn in_cell(at: Point) -> Self {
        Touch {
            at,
            site: Site::Cell(at.cell()),
            facet: 0,
        }
    }
}

impl<Place> Touch<Place> {
    #[inline]
    pub fn map<Other>(self, convert: impl FnOnce(Place) -> Other) -> Touch<Other> {
        Touch {
            at: convert(self.at),
            site: self.site,
            facet: self.facet,
        }
    }
}

/// A small count for each site, or for each of a particle's directions.
struct Tally {
    directions: usize,
    particles: Segmented<u8, 65_536>,
    cells: ByteGrid,
}

impl Tally {
    fn new(directions: usize) -> Self {
        Tally {
            directions,
            particles: Segmented::new(),
            cells: ByteGrid::new(0),
        }
    }

    fn of(&mut self, site: Site, facet: usize) -> Result<&mut u8, TryReserveError> {
        let place = match site {
            Site::Particle(id) => id * self.directions + facet,
            Site::Cell(cell) => return self.cells.get_mut(cell),
        };
        while self.particles.len() <= place {
            self.particles.push(0)?;
        }
        Ok(&mut self.particles[place])
    }
}

/// `sharpness`: the sites race to be the first with some number of touches.
struct Race {
    sharpness: f64,
    random: Random,
    goal: u8,
    touches: Tally,
    touched: Vec<Site>,
}

impl Race {
    fn new(sharpness: f64, random: Random) -> Self {
        let mut race = Race {
            sharpness,
            random,
            goal: 0,
            touches: Tally::new(1),
            touched: Vec::new(),
        };
        race.draw_goal();
        race
    }

    fn draw_goal(&mut self) {
        self.goal = self.sharpness as u8 + u8::from(self.random.chance(self.sharpness.fract()));
    }

    /// Counts a touch. If that wins, the next race begins.
    fn is_won_by(&mut self, site: Site) -> Result<bool, TryReserveError> {
        let touches = self.touches.of(site, 0)?;
        if *touches + 1 < self.goal {
            *touches += 1;
            self.touched.try_reserve(1)?;
            self.touched.push(site);
            return Ok(false);
        }
        for site in self.touched.drain(..) {
            *self.touches.of(site, 0)? = 0;
        }
        self.draw_goal();
        Ok(true)
    }
}

pub struct Landing {
    race: Option<Race>,
    /// The directions that a bond may have; none if it may have any.
    facets: Vec<Point>,
    hits: u8,
    arrivals: Tally,
    /// A bond's length in units, unless walkers freeze just where they are.
    bond: Option<f64>,
}

impl Landing {
    /// `None` if every walker freezes at its first contact, where it is.
    pub fn new(s: &Settings) -> Option<Self> {
        let count = s.facets.0;
        let facet = |index: u32| UP * Point::at_angle(TAU * f64::from(index) / f64::from(count));
        // A stream of its own, so that walkers' streams stay what they are without these rules.
        let race = (s.sharpness > 1.0).then(|| Race::new(s.sharpness, Random::new(!s.seed.bits())));
        let bond = (count > 0 || s.overlap > 0.0).then_some(1.0 - s.overlap);
        (race.is_some() || s.hits > 1 || bond.is_some()).then(|| Landing {
            race,
            facets: (0..count).map(facet).collect(),
            hits: s.hits as u8,
            arrivals: Tally::new(count.max(1) as usize),
            bond,
        })
    }

    /// Whether a particle lies anywhere but where its walker touched.
    pub fn moves_particles(&self) -> bool {
        self.bond.is_some()
    }

    /// A walker at `at` touches the particle `parent`, whose place `center` gives.
    #[inline]
    pub fn touch(&self, at: Point, parent: u32, center: impl FnOnce() -> Point) -> Touch {
        let (site, mut facet) = (Site::Particle(parent as usize), 0);
        let at = self.bond.map_or(at, |length| {
            let center = center();
            let offset = at - center;
            for (index, direction) in self.facets.iter().enumerate() {
                if direction.dot(offset) > self.facets[facet].dot(offset) {
                    facet = index;
                }
            }
            let direction = match self.facets.get(facet) {
                Some(&direction) => direction,
                // A step can end on the very centre.
                None if offset == Point::ORIGIN => UP,
                None => offset / offset.length(),
            };
            center + direction * length
        });
        Touch { at, site, facet }
    }

    /// The same in three dimensions, where bonds have no facets.
    pub fn touch_sphere(
        &self,
        at: Vector,
        parent: u32,
        center: impl FnOnce() -> Vector,
    ) -> Touch<Vector> {
        let at = self.bond.map_or(at, |length| {
            let center = center();
            center + (at - center) * (length / (at - center).length())
        });
        let (site, facet) = (Site::Particle(parent as usize), 0);
        Touch { at, site, facet }
    }

    /// Counts the touch, and says whether its walker freezes.
    #[inline]
    pub fn admits<Place>(&mut self, touch: &Touch<Place>) -> Result<bool, TryReserveError> {
        if let Some(race) = &mut self.race
            && !race.is_won_by(touch.site)?
        {
            return Ok(false);
        }
        if self.hits == 1 {
            return Ok(true);
        }
        let arrivals = self.arrivals.of(touch.site, touch.facet)?;
        *arrivals = (*arrivals + 1) % self.hits;
        Ok(*arrivals == 0)
    }
}
