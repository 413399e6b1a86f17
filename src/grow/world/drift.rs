//! Wind, swirl and bias: what makes some moves likelier than others.
//!
//! Wind and swirl add up to a *tilt* `t`, under which a move `m` is exp(`t`·`m`) times as likely.

use crate::grow::math::point::Point;
use crate::grow::math::random::Random;
use crate::settings::Settings;

/// The tilt at distance `r` from the centre is `swirl` times this, over `r`. At 1, arms make about
/// a turn as the tree grows tenfold.
const FULL_VORTEX: f64 = 32.0;

/// With wind and swirl together no exact jump is known. One that spans no more than this share
/// of the distance to the centre takes the tilt as constant.
const LOCAL_SHARE: f64 = 1.0 / 16.0;

pub fn vortex(settings: &Settings) -> f64 {
    settings.swirl * FULL_VORTEX
}

pub struct Drift {
    /// The wind's tilt, per unit.
    pub wind: Point,
    vortex: f64,
    bias: f64,
    /// One diameter, in units.
    diameter: f64,
}

impl Drift {
    pub fn new(s: &Settings, unit: f64) -> Self {
        let wind = Point::at_angle(s.wind_angle.to_radians()) * (s.wind * unit);
        Drift {
            wind,
            vortex: vortex(s),
            bias: s.bias,
            diameter: 1.0 / unit,
        }
    }

    pub fn is_calm(&self) -> bool {
        self.wind == Point::ORIGIN && self.vortex == 0.0 && self.bias == 0.0
    }

    pub fn swirls(&self) -> bool {
        self.vortex != 0.0
    }

    /// The tilt for moves of about a diameter. Swirl stops rising at 1 a diameter, as wind does.
    pub fn tilt(&self, at: Point) -> Point {
        let core = self.vortex.abs() * self.diameter;
        let squared = at.squared().max(at.length() * core).max(f64::MIN_POSITIVE);
        self.wind + Point::new(-at.y, at.x) * self.vortex / squared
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
    pub fn exit(&self, at: Point, radius: f64, random: &mut Random) -> Point {
        if self.vortex == 0.0 {
            return at + random.tilted_direction(self.wind * radius) * radius;
        }
        let distance = at.length();
        if self.wind != Point::ORIGIN || distance < self.diameter {
            let radius = radius.min((distance * LOCAL_SHARE).max(self.diameter / 4.0));
            return at + random.tilted_direction(self.tilt(at) * radius) * radius;
        }
        // In logarithmic coordinates a vortex is a uniform wind, and Brownian motion stays Brownian.
        let reach = libm::log(1.0 + radius / distance);
        let jump = random.tilted_direction(Point::new(0.0, self.vortex * reach)) * reach;
        at * Point::at_angle(jump.y) * libm::exp(jump.x)
    }
}
