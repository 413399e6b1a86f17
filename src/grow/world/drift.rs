//! Wind, swirl, flow and bias: what makes some moves likelier than others.
//!
//! The first three add up to a *tilt* `t`, under which a move `m` is exp(`t`·`m`) times as likely.

use super::flow::Flow;
use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::grow::math::von_mises::VonMises;
use crate::settings::Settings;

/// The tilt at distance `r` from the centre is `swirl` times this, over `r`. At 1, arms make about
/// a turn as the tree grows tenfold.
const FULL_VORTEX: f64 = 32.0;

/// With wind and swirl together no exact jump is known. One that spans no more than this share
/// of the distance to the centre takes the tilt as constant.
const LOCAL_SHARE: f64 = 1.0 / 16.0;

/// In a flow, the tilt is read again once a walker has gone this share of its longest jump.
const REREAD_SHARE: f64 = 1.0 / 8.0;

/// Laws are kept for up to 2 to this power lengths of jump. The pyramid and walls give few lengths.
const KEPT_BITS: u32 = 9;

/// The wind's tilt, per unit.
pub fn wind(settings: &Settings, unit: f64) -> Point {
    Point::at_angle(settings.wind_angle.to_radians()) * (settings.wind * unit)
}

pub fn vortex(settings: &Settings) -> f64 {
    settings.swirl * FULL_VORTEX
}

pub struct Drift {
    /// The wind's tilt, per unit.
    pub wind: Point,
    vortex: f64,
    flow: Option<Flow>,
    /// Where the tilt in a flow was last read, and what it is there.
    reading: [Point; 2],
    bias: f64,
    /// One diameter, in units.
    diameter: f64,
    /// Lengths, each with its law in the wind alone, by a hash of the length.
    laws: Box<[(f64, VonMises); 1 << KEPT_BITS]>,
}

impl Drift {
    pub fn new(s: &Settings, unit: f64) -> Self {
        let wind = wind(s, unit);
        Drift {
            wind,
            vortex: vortex(s),
            flow: Flow::new(s, unit),
            reading: [Point::new(f64::INFINITY, 0.0); 2],
            bias: s.bias,
            diameter: 1.0 / unit,
            laws: Box::new([(1.0, VonMises::new(wind)); _]),
        }
    }

    pub fn is_calm(&self) -> bool {
        self.wind == Point::ORIGIN && !self.curls() && self.bias == 0.0
    }

    /// Whether the tilt differs from place to place.
    pub fn curls(&self) -> bool {
        self.swirls() || self.flow.is_some()
    }

    fn swirls(&self) -> bool {
        self.vortex != 0.0
    }

    /// The tilt for moves of about a diameter. Swirl stops rising at 1 a diameter, as wind does.
    #[inline]
    pub fn tilt(&self, at: Point) -> Point {
        let wind = (self.flow.as_ref()).map_or(self.wind, |flow| self.wind + flow.tilt(at));
        if !self.swirls() {
            return wind;
        }
        let core = self.vortex.abs() * self.diameter;
        let squared = at.squared().max(at.length() * core).max(f64::MIN_POSITIVE);
        wind + Point::new(-at.y, at.x) * self.vortex / squared
    }

    /// The law of the direction of a move from `at`, which is short enough to have one tilt.
    #[inline(always)]
    pub fn law(&mut self, at: Point, length: f64) -> VonMises {
        if self.curls() {
            return VonMises::new(self.tilt(at) * length);
        }
        let hash = length.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - KEPT_BITS);
        let kept = &mut self.laws[hash as usize];
        if kept.0 != length {
            *kept = (length, VonMises::new(self.wind * length));
        }
        kept.1
    }

    /// How likely each move from `at` to a neighbouring cell is, up to a common factor.
    pub fn weights(&self, at: Point) -> impl Fn([i32; 2]) -> f64 {
        let tilt = self.tilt(at) * self.diameter;
        let [across, down] = [tilt.x, tilt.y]
            .map(libm::exp)
            .map(|up| [1.0 / up, 1.0, up]);
        move |step| {
            let is_outward = (at + Point::of_cell(step) * self.diameter).squared() > at.squared();
            let kept = if is_outward { 1.0 - self.bias } else { 1.0 };
            across[(step[0] + 1) as usize] * down[(step[1] + 1) as usize] * kept
        }
    }

    /// Calls `draw` until `bias` lets a move stand. `None` where every move leads away.
    #[inline]
    pub fn biased(
        &self,
        at: Point,
        random: &mut Random,
        mut draw: impl FnMut(&mut Random) -> Point,
    ) -> Option<Point> {
        // Within half a step of the centre all steps lead away, and a little farther nearly all.
        if self.bias > 0.999 && at.length() < 0.75 * self.diameter {
            return None;
        }
        loop {
            let step = draw(random);
            if self.bias == 0.0
                || (at + step).squared() <= at.squared()
                || !random.chance(self.bias)
            {
                return Some(step);
            }
        }
    }

    /// Where drifting Brownian motion from `at` leaves a region that lies within `radius` of it.
    #[inline(always)]
    pub fn exit(&mut self, at: Point, radius: f64, random: &mut Random) -> Point {
        if self.is_calm() {
            return at + random.direction() * radius;
        }
        if let Some(flow) = &self.flow {
            return self.exit_in_flow(at, radius, flow.longest_jump, random);
        }
        if !self.swirls() {
            return at + self.law(at, radius).draw(random) * radius;
        }
        let distance = at.length();
        if self.wind != Point::ORIGIN || distance < self.diameter {
            let radius = radius.min(self.longest_in_swirl(at));
            return at + self.law(at, radius).draw(random) * radius;
        }
        // In logarithmic coordinates a vortex is a uniform wind, and Brownian motion stays Brownian.
        let reach = libm::log(1.0 + radius / distance);
        let jump = VonMises::new(Point::new(0.0, self.vortex * reach)).draw(random) * reach;
        at * Point::at_angle(jump.y) * libm::exp(jump.x)
    }

    /// The longest jump that can take the flow as nearly uniform.
    pub fn longest_in_flow(&self) -> f64 {
        self.flow
            .as_ref()
            .map_or(f64::MAX, |flow| flow.longest_jump)
    }

    /// The longest that [`Self::exit`] makes where swirl is not alone.
    pub fn longest_in_swirl(&self, at: Point) -> f64 {
        (at.length() * LOCAL_SHARE).max(self.diameter / 4.0)
    }

    /// The tilt is read halfway along the mean jump. Read at its start, it would fling walkers out of
    /// every bend.
    #[inline(never)]
    fn exit_in_flow(
        &mut self,
        at: Point,
        radius: f64,
        mut longest: f64,
        random: &mut Random,
    ) -> Point {
        if self.swirls() {
            longest = longest.min(self.longest_in_swirl(at));
        }
        let radius = radius.min(longest);
        let reread = longest * REREAD_SHARE;
        if radius < reread.min(0.5 * self.diameter) {
            // The tilt hardly counts on the last stretch to a disc, so plain rejection is quickest.
            let lean = self.tilt_near(at, reread) * radius;
            let most = lean.x.abs() + lean.y.abs();
            loop {
                let direction = random.direction();
                if random.chance_of_exp(lean.dot(direction) - most) {
                    return at + direction * radius;
                }
            }
        }
        let lean = self.tilt_near(at, longest) * radius;
        let halfway = at + lean * (0.5 * radius / (lean.squared() + 4.0).sqrt());
        let lean = self.tilt_near(halfway, reread) * radius;
        at + VonMises::new(lean).draw(random) * radius
    }

    /// The tilt somewhere `within` a distance of `at`. Most jumps are tiny, and can share a reading.
    fn tilt_near(&mut self, at: Point, within: f64) -> Point {
        if (at - self.reading[0]).squared() > within * within {
            self.reading = [at, self.tilt(at)];
        }
        self.reading[1]
    }
}
