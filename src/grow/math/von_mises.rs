//! Directions that lean one way.

use super::point::Point;
use super::random::Random;

/// Unit vectors `u` with density proportional to exp(`tilt` · `u`), drawn by rejection from a
/// wrapped Cauchy law (Best and Fisher, 1979). Setting it up costs more than a draw.
#[derive(Clone, Copy)]
pub struct VonMises {
    tilt: Point,
    concentration: f64,
    r: f64,
    /// √(r² − 1).
    root: f64,
}

impl VonMises {
    #[inline(always)]
    pub fn new(tilt: Point) -> Self {
        let concentration = tilt.length();
        let spread = 0.5 / concentration;
        let r = spread + (1.0 + spread * spread).sqrt();
        VonMises {
            tilt,
            concentration,
            r,
            root: (r * r - 1.0).sqrt(),
        }
    }

    #[inline(always)]
    pub fn draw(&self, random: &mut Random) -> Point {
        if self.concentration == 0.0 {
            return random.direction();
        }
        let r = self.r;
        loop {
            let Point { x, y } = random.direction();
            if is_accepted(x / (r + x), random.unit()) {
                let around_axis = Point::new(1.0 + r * x, self.root * y);
                return around_axis * self.tilt / (self.concentration * (r + x));
            }
        }
    }
}

/// Whether `threshold` is at most (1 − `d`) exp(`d`), which a series nearly always settles.
#[inline(always)]
fn is_accepted(d: f64, threshold: f64) -> bool {
    let square = d * d;
    let series = 1.0 - square * ((0.5 + d * (1.0 / 3.0)) + square * (0.125 + d * (1.0 / 30.0)));
    // The terms left out come to less than d⁶ / 100 for any d below 1.
    if (threshold - series).abs() > square * square * square * 0.01 + 1e-12 {
        return threshold < series;
    }
    threshold < 1.0 - square || threshold <= (1.0 - d) * libm::exp(d)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn directions_have_the_law_s_mean() {
        // I₁(κ) / I₀(κ).
        for (concentration, expected) in [(0.1, 0.049_938), (1.0, 0.446_390), (10.0, 0.948_600)] {
            let (law, mut random) = (
                VonMises::new(Point::new(0.0, -concentration)),
                Random::new(1),
            );
            let mut sum = Point::ORIGIN;
            for _ in 0..400_000 {
                let direction = law.draw(&mut random);
                assert!((direction.length() - 1.0).abs() < 1e-6);
                sum = sum + direction;
            }
            // Four standard errors.
            assert!((sum / 400_000.0 - Point::new(0.0, -expected)).length() < 0.0045);
        }
    }

    #[test]
    fn the_series_never_decides_otherwise_than_the_exponential() {
        let mut random = Random::new(2);
        for _ in 0..200_000 {
            let d = 0.5 - libm::exp(16.0 * random.unit() - 8.0);
            let limit = (1.0 - d) * libm::exp(d);
            let threshold = limit + (random.unit() - 0.5) * libm::exp(-36.0 * random.unit());
            let expected = threshold < 1.0 - d * d || threshold <= limit;
            assert_eq!(is_accepted(d, threshold), expected, "{d} {threshold}");
        }
    }
}
