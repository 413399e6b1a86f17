//! Where walkers start, and what becomes of those that leave. Beside that, what else a link puts
//! in the world: roots, walls, drift, symmetry and feeding.

pub mod air;
mod circle;
mod domain;
pub mod downwind;
pub mod drift;
pub mod feeder;
mod flow;
mod mask;
pub mod parts;
pub mod roots;
mod span;
pub mod symmetry;
pub mod walls;

pub use circle::{LOST_RADII, return_to_circle};
pub use domain::{Domain, MAX_EXTENT};
pub use span::{OVERSHOOT, Span};

use super::math::point::Point;
use super::math::random::Random;
use crate::settings::Settings;
use crate::settings::rules::{self, Edge, Launch};
use circle::Circle;
use span::within;

/// Within this many steps of anything, a walk of unit steps differs from Brownian motion. The
/// difference falls by about e² a step, so beyond it one can stand in for the other.
pub const STEPS_TO_BLUR: f64 = 8.0;

/// What the world does with a move's end.
pub enum Crossing {
    /// The walker goes on from here.
    To(Point),
    /// It would have left the box, and freezes at its border.
    Sticks,
    Lost,
}

/// How far a jump may go before a border would change its law.
#[derive(Clone, Copy)]
pub struct Room {
    /// For borders that stop the walk.
    pub to_stop: f64,
    /// For borders that hand the walker back.
    pub to_turn: f64,
}

enum Region {
    Box([Span; 2]),
    Round(Circle),
}

pub struct World {
    /// Where walkers move. Those from infinity pass through the domain.
    region: Region,
    pub domain: Domain,
    launch: Launch,
    /// One diameter, in units.
    diameter: f64,
}

impl World {
    pub fn new(s: &Settings, unit: f64) -> Self {
        let region = match s.world {
            rules::World::Box if s.launch() != Launch::Far => Region::Box(Span::both(s, unit)),
            _ => Region::Round(Circle::new(s, unit)),
        };
        World {
            region,
            domain: Domain::new(s, unit),
            launch: s.launch(),
            diameter: 1.0 / unit,
        }
    }

    /// Keeps the launch circle of walkers from infinity outside `at`.
    pub fn enclose(&mut self, at: Point) {
        if let Region::Round(circle) = &mut self.region {
            circle.enclose(at);
        }
    }

    /// Makes sure that a walker which starts this far from the centre is not lost at once.
    pub fn admit(&mut self, extent: f64) {
        if matches!(&self.region, Region::Round(circle) if circle.loses_walkers()) {
            self.enclose(Point::new(extent.min(MAX_EXTENT), 0.0));
        }
    }

    /// A new walker's place.
    pub fn start(&self, random: &mut Random) -> Point {
        let spans = match &self.region {
            Region::Round(circle) => return circle.start(random),
            Region::Box(spans) => spans,
        };
        // Half a diameter in: the middle of a lattice's border cells, and clear of a stopping edge.
        let inset = spans.map(|span| (self.diameter / 2.0).min(span.width() / 2.0));
        let corner = Point::new(spans[0].ends[0] + inset[0], spans[1].ends[0] + inset[1]);
        match self.launch {
            Launch::Anywhere => Point::new(spans[0].uniform(random), spans[1].uniform(random)),
            Launch::Top => Point::new(spans[0].uniform(random), corner.y),
            Launch::Rim | Launch::Far => {
                let [width, height] = [0, 1].map(|axis| spans[axis].width() - 2.0 * inset[axis]);
                let along = random.unit() * (width + height);
                let on_half = Point::new(along.min(width), (along - width).max(0.0));
                corner
                    + if random.chance(0.5) {
                        on_half
                    } else {
                        Point::new(width, height) - on_half
                    }
            }
        }
    }

    /// The corners of a rectangle within which [`Self::cross`] changes nothing.
    pub fn interior(&self) -> [Point; 2] {
        match &self.region {
            Region::Box([across, down]) => {
                [0, 1].map(|end| Point::new(across.ends[end], down.ends[end]))
            }
            Region::Round(circle) => circle.interior(),
        }
    }

    /// Deals with a walker that has moved to `at`.
    #[inline(always)]
    pub fn cross(&self, at: Point, random: &mut Random) -> Crossing {
        match &self.region {
            Region::Box([across, down]) => match (across.cross(at.x), down.cross(at.y)) {
                (Ok(x), Ok(y)) => Crossing::To(Point::new(x, y)),
                (Err(Edge::Stick), _) | (_, Err(Edge::Stick)) => Crossing::Sticks,
                _ => Crossing::Lost,
            },
            Region::Round(circle) => circle.cross(at, random),
        }
    }

    #[inline]
    pub fn room(&self, at: Point) -> Room {
        match &self.region {
            Region::Round(circle) => Room {
                to_stop: circle.room(at),
                to_turn: f64::MAX,
            },
            Region::Box([across, down]) => {
                // A jump is checked against the tree's next copies only, so must not pass them.
                let lap = |span: &Span| {
                    if span.wraps() {
                        span.width() / 2.0
                    } else {
                        f64::MAX
                    }
                };
                let to_stop = within(across.stops, at.x).min(within(down.stops, at.y));
                Room {
                    to_stop: to_stop.min(lap(across)).min(lap(down)),
                    to_turn: within(across.turns, at.x).min(within(down.turns, at.y)),
                }
            }
        }
    }

    /// If [`Self::room`] is just the distance to a rectangle's sides: its first and last cell.
    pub fn room_in_cells(&self) -> Option<[[i32; 2]; 2]> {
        // Beyond any walker, yet safe to subtract from.
        const UNLIMITED: f64 = 1e9;
        let limits = |span: Span| {
            let (low, high) = (
                span.stops[0].max(span.turns[0]),
                span.stops[1].min(span.turns[1]),
            );
            [low.max(-UNLIMITED) as i32, high.min(UNLIMITED) as i32]
        };
        match &self.region {
            Region::Box(spans) => {
                (!self.wraps()).then(|| [0, 1].map(|end| spans.map(|span| limits(span)[end])))
            }
            Region::Round(circle) => {
                (!circle.loses_walkers()).then_some([[-UNLIMITED as i32; 2], [UNLIMITED as i32; 2]])
            }
        }
    }

    /// The area that walkers roam, in square diameters.
    pub fn area(&self) -> f64 {
        let [low, high] = self.interior();
        (high.x - low.x) * (high.y - low.y) / (self.diameter * self.diameter)
    }

    /// Those of the box that walkers are kept in, if there is one.
    pub fn spans(&self) -> Option<&[Span; 2]> {
        match &self.region {
            Region::Box(spans) => Some(spans),
            Region::Round(_) => None,
        }
    }

    /// Maps each coordinate of `at` by its axis's span; `at` itself outside a box.
    fn by_axis(&self, at: Point, mut map: impl FnMut(&Span, usize, f64) -> f64) -> Point {
        self.spans().map_or(at, |[across, down]| {
            Point::new(map(across, 0, at.x), map(down, 1, at.y))
        })
    }

    pub fn wraps(&self) -> bool {
        self.spans().is_some_and(|[across, _]| across.wraps())
    }

    /// `at`, brought into the box across any border that wraps.
    pub fn wrapped(&self, at: Point) -> Point {
        self.by_axis(at, |span, _, at| {
            span.cross(at).ok().filter(|_| span.wraps()).unwrap_or(at)
        })
    }

    /// The distance between two places in the world, the short way round where it wraps.
    pub fn distance(&self, from: Point, to: Point) -> f64 {
        let shortest = |span: &Span, _, apart: f64| match span.wraps() {
            true => apart.abs().min(span.width() - apart.abs()),
            false => apart,
        };
        self.by_axis(to - from, shortest).length()
    }

    /// `at`, brought into the box across any border that wraps or bounces.
    pub fn brought_in(&self, at: Point) -> Point {
        self.by_axis(at, |span, _, at| span.cross(at).unwrap_or(at))
    }

    /// Where `at` also is, seen across the wrapping borders that lie within `reach` of it.
    pub fn twins(&self, at: Point, reach: f64) -> impl Iterator<Item = Point> + use<> {
        let shifts =
            |[across, down]: &[Span; 2]| (across.shifts(at.x, reach), down.shifts(at.y, reach));
        let (across, down) = self.spans().map(shifts).unwrap_or_default();
        let row = move |y: f64| {
            across
                .into_iter()
                .flatten()
                .map(move |x| at + Point::new(x, y))
        };
        down.into_iter().flatten().flat_map(row).skip(1)
    }

    /// From `at` to the nearest border of the box that walkers are kept in.
    pub fn to_border(&self, at: Point) -> f64 {
        self.spans().map_or(f64::MAX, |[across, down]| {
            within(across.ends, at.x).min(within(down.ends, at.y))
        })
    }

    /// The shorter side of that box.
    pub fn narrowness(&self) -> f64 {
        self.spans()
            .map_or(f64::MAX, |[across, down]| across.width().min(down.width()))
    }

    /// Which way a walker goes on that has moved to `to` along `heading`: turned if it bounced.
    pub fn heading_after(&self, to: Point, heading: Point) -> Point {
        let bounced =
            |span: &Span, axis: usize| !span.wraps() && !span.contains([to.x, to.y][axis]);
        self.by_axis(
            heading,
            |span, axis, along| if bounced(span, axis) { -along } else { along },
        )
    }

    /// [`Span::pushed_in`] on both axes.
    pub fn pushed_in(&self, from: Point, to: Point, spread: f64, random: &mut Random) -> Point {
        self.by_axis(to, |span, axis, to| {
            span.pushed_in([from.x, from.y][axis], to, spread, random)
        })
    }

    /// Where the straight way from `from` to `to` leaves the box.
    pub fn exit(&self, from: Point, to: Point) -> Point {
        let shares = self.by_axis(to, |span, axis, to| {
            let from = [from.x, from.y][axis];
            if span.contains(to) {
                1.0
            } else {
                (span.ends[usize::from(to > span.ends[1])] - from) / (to - from)
            }
        });
        from + (to - from) * shares.x.min(shares.y)
    }
}
