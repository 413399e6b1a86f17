//! Where walkers start, and what becomes of those that leave.

use super::point::Point;
use super::random::Random;
use crate::settings::Settings;
use crate::settings::rules::{self, Edge, Launch, Root, Walk};

/// How far from the centre a tree can grow, in units. Walkers go up to eight times as far, which
/// fixed point just holds. A hundred million particles reach about 41,000.
pub(super) const MAX_EXTENT: f64 = 56_000.0;

/// Within this many steps of anything, a walk of unit steps differs from Brownian motion. The
/// difference falls by about e² a step, so beyond it one can stand in for the other.
pub(super) const STEPS_TO_BLUR: f64 = 8.0;

/// A walker this many launch radii out is launched again, where no law returns it.
const LOST_RADII: f64 = 4.0;

/// Where Brownian motion from `from` first meets the circle of `radius` around the origin, which
/// it lies outside. A Möbius map takes the `uniform` direction to the exact first-passage law.
#[inline(always)]
pub(super) fn return_to_circle(from: Point, radius: f64, uniform: Point) -> Point {
    let inverse = from * (radius / from.squared());
    let bottom = Point::new(1.0, 0.0) + inverse.conjugate() * uniform;
    (uniform + inverse) * bottom.conjugate() * (radius / bottom.squared())
}

/// What the world does with a move's end.
pub(super) enum Crossing {
    /// The walker goes on from here.
    To(Point),
    /// It would have left the box, and freezes at its border.
    Sticks,
    Lost,
}

/// One axis of a box.
#[derive(Clone, Copy)]
struct Span {
    /// The ends of where a walker can be.
    low: f64,
    high: f64,
    /// What each end does.
    edges: [Edge; 2],
}

impl Span {
    fn width(&self) -> f64 {
        self.high - self.low
    }

    /// The coordinate brought back in, or the edge that ends the walk.
    fn cross(&self, at: f64) -> Result<f64, Edge> {
        if (self.low..=self.high).contains(&at) {
            return Ok(at);
        }
        let modulo = |period: f64| at - self.low - period * libm::floor((at - self.low) / period);
        match self.edges[usize::from(at > self.high)] {
            Edge::Wrap => Ok(self.low + modulo(self.width())),
            Edge::Bounce => Ok(self.high - (modulo(2.0 * self.width()) - self.width()).abs()),
            edge => Err(edge),
        }
    }
}

/// Who comes back from afar, and how.
#[derive(Clone, Copy, PartialEq)]
enum Return {
    Never,
    Exactly,
    /// Turned on the way by this many radians for each unit of time in logarithmic coordinates.
    Swirling(f64),
}

enum Region {
    Box([Span; 2]),
    /// Walkers start on or in a circle, and leave by a larger one.
    Round {
        radius: f64,
        limit: f64,
        returns: Return,
    },
}

pub(super) struct World {
    /// Where walkers move.
    region: Region,
    launch: Launch,
    /// Where particles may lie, which for walkers from infinity is not the region.
    frame: Frame,
    ends_at_rim: bool,
    /// One diameter, in units.
    diameter: f64,
    /// `spacing`, in units.
    spacing: f64,
    /// From a border to the centres of the cells on it: a half on a lattice, else nothing.
    margin: f64,
    /// The launch circle's radius is the tree's extent times the first, plus the second.
    standoff: (f64, f64),
    /// Whether a jump over a bouncing or wrapping border, folded back, keeps the law.
    folds: bool,
    wraps_freely: bool,
}

#[derive(Clone, Copy)]
enum Frame {
    Open,
    Box([Span; 2]),
    Disc(f64),
}

impl World {
    pub(super) fn new(s: &Settings, unit: f64) -> Self {
        let margin = if s.walk.is_lattice() { 0.5 } else { 0.0 };
        let span = |cells: u32, center: f64, edges: [Edge; 2]| {
            let last = f64::from(cells)
                - if edges[0] == Edge::Wrap {
                    2.0 * margin
                } else {
                    1.0
                };
            let low = (-center - margin) / unit;
            // A box one cell wide still needs room to fold in.
            Span {
                low,
                high: ((last - center + margin) / unit).max(low + 1e-3),
                edges,
            }
        };
        let top_and_bottom = match (s.launch, s.edge) {
            (Launch::Top, Edge::Wrap) => [Edge::Bounce; 2],
            (Launch::Top, edge) => [Edge::Bounce, edge],
            (_, edge) => [edge; 2],
        };
        let [x, y] = s.center();
        let frame = match s.world {
            rules::World::Open => Frame::Open,
            rules::World::Box => Frame::Box([
                span(s.cols, x, [s.edge; 2]),
                span(s.rows, y, top_and_bottom),
            ]),
            rules::World::Disc => Frame::Disc(s.radius / unit),
        };
        let (returns, standoff) = match s.walk {
            _ if s.bias > 0.0 || s.wind > 0.0 => (Return::Never, (2.0, 16.0)),
            Walk::Brownian if s.swirl != 0.0 => {
                (Return::Swirling(super::drift::vortex(s)), (1.0, 2.0))
            }
            _ if s.swirl != 0.0 => (Return::Never, (2.0, 16.0)),
            Walk::Brownian => (Return::Exactly, (1.0, 2.0)),
            Walk::Steps => (Return::Exactly, (1.0, 1.0 + STEPS_TO_BLUR / unit)),
            // The lattice's own law differs from the circle's by about 1 / (12 r²) out here.
            Walk::Grid4 | Walk::Grid8 => (Return::Exactly, (1.25, 24.0 + s.spacing)),
        };
        let region = match frame {
            Frame::Box(spans) if s.launch != Launch::Far => Region::Box(spans),
            Frame::Disc(radius) if s.launch != Launch::Far => Region::Round {
                radius,
                limit: LOST_RADII * radius,
                returns: Return::Never,
            },
            _ => Region::Round {
                radius: 0.0,
                limit: 0.0,
                returns,
            },
        };
        let ends_at_rim = match s.world {
            rules::World::Box => {
                s.launch != Launch::Anywhere && (s.edge != Edge::Stick || s.launch == Launch::Top)
            }
            rules::World::Disc => !grows_inward(s),
            rules::World::Open => true,
        };
        World {
            region,
            launch: s.launch,
            frame,
            ends_at_rim,
            diameter: 1.0 / unit,
            spacing: s.spacing / unit,
            margin,
            standoff,
            folds: s.wind == 0.0 && s.swirl == 0.0,
            wraps_freely: s.swirl == 0.0,
        }
    }

    /// Keeps the launch circle of walkers from infinity outside `at`.
    pub(super) fn enclose(&mut self, at: Point) {
        if let (
            Region::Round {
                radius,
                limit,
                returns,
            },
            Launch::Far,
        ) = (&mut self.region, self.launch)
        {
            *radius = radius.max(at.length() * self.standoff.0 + self.standoff.1);
            *limit = *radius
                * if *returns == Return::Never {
                    LOST_RADII
                } else {
                    1.25
                };
        }
    }

    /// A new walker's place.
    pub(super) fn start(&self, random: &mut Random) -> Point {
        match (&self.region, self.launch) {
            (Region::Round { radius, .. }, Launch::Anywhere) => {
                random.direction() * (radius * random.unit().sqrt())
            }
            (Region::Round { radius, .. }, _) => random.direction() * *radius,
            (Region::Box(spans), Launch::Anywhere) => {
                let [x, y] = spans.map(|span| span.low + span.width() * random.unit());
                Point::new(x, y)
            }
            (Region::Box([across, down]), Launch::Top) => Point::new(
                across.low + across.width() * random.unit(),
                down.low + self.margin,
            ),
            (Region::Box(spans), _) => {
                // Half a cell in: the middle of a lattice's border cells, and clear of an edge that ends a walk.
                let inset = spans.map(|span| (self.diameter / 2.0).min(span.width() / 2.0));
                let [width, height] = [0, 1].map(|axis| spans[axis].width() - 2.0 * inset[axis]);
                let along = random.unit() * (width + height);
                let (x, y) = (along.min(width), (along - width).max(0.0));
                let (x, y) = if random.chance(0.5) {
                    (x, y)
                } else {
                    (width - x, height - y)
                };
                Point::new(spans[0].low + inset[0] + x, spans[1].low + inset[1] + y)
            }
        }
    }

    /// The corners of a rectangle within which [`Self::cross`] changes nothing.
    pub(super) fn interior(&self) -> [Point; 2] {
        match self.region {
            Region::Box([across, down]) => [
                Point::new(across.low, down.low),
                Point::new(across.high, down.high),
            ],
            Region::Round { limit, .. } => [-0.7, 0.7].map(|side| Point::new(side, side) * limit),
        }
    }

    /// Deals with a walker that has moved to `at`.
    pub(super) fn cross(&self, at: Point, random: &mut Random) -> Crossing {
        match self.region {
            Region::Box([across, down]) => match (across.cross(at.x), down.cross(at.y)) {
                (Ok(x), Ok(y)) => Crossing::To(Point::new(x, y)),
                (Err(Edge::Stick), _) | (_, Err(Edge::Stick)) => Crossing::Sticks,
                _ => Crossing::Lost,
            },
            Region::Round { limit, .. } if at.squared() <= limit * limit => Crossing::To(at),
            Region::Round {
                radius, returns, ..
            } => match returns {
                Return::Never => Crossing::Lost,
                Return::Exactly => Crossing::To(return_to_circle(at, radius, random.direction())),
                Return::Swirling(vortex) => {
                    // In logarithmic coordinates the circle is a line, met after the time `spread`².
                    let normals = random.normals();
                    let spread = libm::log(at.length() / radius) / normals.x.abs().max(1e-4);
                    let turn = Point::at_angle(spread * normals.y + vortex * spread * spread);
                    Crossing::To(at * turn * (radius / at.length()))
                }
            },
        }
    }

    /// How far a jump from `at` may go before a border would change its law.
    #[inline]
    pub(super) fn room(&self, at: Point) -> f64 {
        match &self.region {
            Region::Round {
                returns: Return::Never,
                limit,
                ..
            } => {
                // A square's corners reach farther than its sides.
                (limit - at.length()) * if self.margin > 0.0 { 0.7 } else { 1.0 }
            }
            Region::Round { .. } => f64::MAX,
            Region::Box([across, down]) => {
                let to_ends = |span: &Span, at: f64| {
                    let to_end = |edge: Edge, distance: f64| match edge {
                        Edge::Bounce if self.folds => f64::MAX,
                        Edge::Wrap if self.wraps_freely => span.width() / 2.0,
                        _ => distance,
                    };
                    to_end(span.edges[0], at - span.low).min(to_end(span.edges[1], span.high - at))
                };
                to_ends(across, at.x).min(to_ends(down, at.y))
            }
        }
    }

    /// Whether borders hand walkers back, so that jumps need not shrink to nothing beside them.
    pub(super) fn is_closed(&self) -> bool {
        let hands_back = |span: &Span| matches!(span.edges[1], Edge::Bounce | Edge::Wrap);
        matches!(&self.region, Region::Box(spans) if spans.iter().all(hands_back))
    }

    pub(super) fn wraps(&self) -> bool {
        matches!(&self.region, Region::Box([across, _]) if across.edges[0] == Edge::Wrap)
    }

    /// Where `at` also is, seen across the wrapping borders that lie within `reach` of it.
    pub(super) fn twins(&self, at: Point, reach: f64) -> impl Iterator<Item = Point> + use<> {
        let shifts = |axis: usize, at: f64| {
            let span = match &self.region {
                Region::Box(spans) if spans[axis].edges[0] == Edge::Wrap => spans[axis],
                _ => return [Some(0.0), None, None],
            };
            let (near_low, near_high) = (at - span.low <= reach, span.high - at <= reach);
            [
                Some(0.0),
                near_low.then(|| span.width()),
                near_high.then(|| -span.width()),
            ]
        };
        let (across, down) = (shifts(0, at.x), shifts(1, at.y));
        let row = move |y: f64| {
            across
                .into_iter()
                .flatten()
                .map(move |x| at + Point::new(x, y))
        };
        down.into_iter().flatten().flat_map(row).skip(1)
    }

    /// `at`, brought into the box across any border that wraps.
    pub(super) fn wrapped(&self, at: Point) -> Point {
        let Region::Box([across, down]) = &self.region else {
            return at;
        };
        let wrap = |span: &Span, at: f64| match span.edges[0] {
            Edge::Wrap => span.cross(at).unwrap_or(at),
            _ => at,
        };
        Point::new(wrap(across, at.x), wrap(down, at.y))
    }

    /// Which way a walker goes on that has moved to `to` along `heading`: turned if it bounced.
    pub(super) fn heading_after(&self, to: Point, heading: Point) -> Point {
        let Region::Box([across, down]) = &self.region else {
            return heading;
        };
        let turn = |span: &Span, at: f64, heading: f64| {
            if span.edges[0] == Edge::Wrap || (span.low..=span.high).contains(&at) {
                heading
            } else {
                -heading
            }
        };
        Point::new(turn(across, to.x, heading.x), turn(down, to.y, heading.y))
    }

    /// From `at` to the nearest border of the box that walkers are kept in.
    pub(super) fn to_border(&self, at: Point) -> f64 {
        match self.region {
            Region::Box(_) => self.to_frame(at, Launch::Rim),
            Region::Round { .. } => f64::MAX,
        }
    }

    /// Where the straight way from `from` to `to` leaves the box.
    pub(super) fn exit(&self, from: Point, to: Point) -> Point {
        let [low, high] = self.interior();
        let share = |from: f64, to: f64, low: f64, high: f64| {
            if (low..=high).contains(&to) {
                1.0
            } else {
                (to.clamp(low, high) - from) / (to - from)
            }
        };
        from + (to - from)
            * share(from.x, to.x, low.x, high.x).min(share(from.y, to.y, low.y, high.y))
    }

    /// Whether a particle may lie at `at`.
    pub(super) fn holds(&self, at: Point) -> bool {
        // Positions are rounded to fixed point.
        const SLACK: f64 = 1e-3;
        match self.frame {
            Frame::Open => true,
            Frame::Box(_) => self.to_frame(at, Launch::Rim) + self.margin >= -SLACK,
            Frame::Disc(radius) => at.length() <= radius + self.diameter,
        }
    }

    /// Whether a particle at `at` lies against a border that walkers stick to.
    pub(super) fn is_on_sticky_border(&self, at: Point) -> bool {
        matches!(&self.region, Region::Box([across, _]) if across.edges[0] == Edge::Stick)
            && self.to_frame(at, Launch::Rim) < 1e-3
    }

    /// Whether a particle at `at` ends the run, having reached where walkers start or the world ends.
    pub(super) fn is_at_rim(&self, at: Point) -> bool {
        self.ends_at_rim
            && match self.frame {
                Frame::Open => at.squared() > MAX_EXTENT * MAX_EXTENT,
                Frame::Box(_) if self.margin > 0.0 => self.to_frame(at, self.launch) <= 0.0,
                Frame::Box(_) => self.to_frame(at, self.launch) <= self.spacing,
                Frame::Disc(radius) => at.length() >= radius - self.spacing,
            }
    }

    /// From `at` to a box's outermost centres: its top ones for `Launch::Top`, else the nearest.
    fn to_frame(&self, at: Point, side: Launch) -> f64 {
        let Frame::Box([across, down]) = self.frame else {
            return f64::MAX;
        };
        let others = (at.x - across.low)
            .min(across.high - at.x)
            .min(down.high - at.y);
        (at.y - down.low).min(if side == Launch::Top {
            f64::MAX
        } else {
            others
        }) - self.margin
    }

    /// The area that walkers roam, in square diameters.
    pub(super) fn area(&self) -> f64 {
        let [low, high] = self.interior();
        (high.x - low.x) * (high.y - low.y) / (self.diameter * self.diameter)
    }
}

/// Whether a disc's ring of roots lines its rim, with the walkers inside.
pub(super) fn grows_inward(s: &Settings) -> bool {
    s.world == rules::World::Disc && s.root == Root::Ring && s.launch == Launch::Anywhere
}
