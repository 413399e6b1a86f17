//! `flow`: a steady wind that curls.
//!
//! It is a sum of a few plane waves, each blowing along its own crests. Such a wave has no sources,
//! so neither has the sum. Where the border wraps, each wave is rounded to one that fits the box a
//! whole number of times.

use std::f64::consts::{PI, TAU};

use crate::grow::math::point::Point;
use crate::grow::math::random::{COMPASS, Random, direction, draw_at};
use crate::settings::Settings;
use crate::settings::rules::Edge;

/// Fewer would look like a weave. They point in evenly spread directions, each a little off.
const WAVES: u32 = 6;

/// Sets the waves' draws apart from the walkers'.
const STREAM: u64 = 0x666c_6f77;

/// A jump takes the tilt as constant. So it spans at most this share of the shortest wave, and
/// the tilt's change over it, times its radius, is at most this.
const LOCAL_SHARE: f64 = 1.0 / 32.0;
const MOST_SHEAR: f64 = 0.25;

struct Wave {
    /// In turns for each unit along the axes.
    frequency: Point,
    phase: f64,
    /// The tilt on a crest.
    peak: Point,
}

pub struct Flow {
    waves: Vec<Wave>,
    compass: &'static [Point],
    /// In units.
    pub longest_jump: f64,
}

impl Flow {
    /// `None` if there is no flow.
    pub fn new(s: &Settings, unit: f64) -> Option<Self> {
        if s.flow == 0.0 {
            return None;
        }
        let mut random = Random::new(draw_at(s.seed.bits(), STREAM));
        let (mut waves, mut highest) = (Vec::<Wave>::new(), 0.0_f64);
        let first = random.unit();
        for index in 0..WAVES {
            let angle = PI * (f64::from(index) + first + 0.5 * random.unit()) / f64::from(WAVES);
            let frequency = fitted(s, Point::at_angle(angle) / s.flow_size) * unit;
            let (phase, peak) = (random.unit(), Point::new(-frequency.y, frequency.x));
            // Waves that were rounded to the same one might cancel.
            let is_same = |wave: &Wave| [frequency, frequency * -1.0].contains(&wave.frequency);
            if !waves.iter().any(is_same) {
                highest = highest.max(frequency.length());
                waves.push(Wave {
                    frequency,
                    phase,
                    peak,
                });
            }
        }
        // The mean square of a cosine is a half.
        let strength = s.flow * unit;
        let each = strength * (2.0 / waves.len() as f64).sqrt();
        for wave in &mut waves {
            wave.peak = wave.peak * (each / wave.peak.length());
        }
        let unsheared = (MOST_SHEAR / (strength * TAU * highest)).sqrt();
        Some(Flow {
            waves,
            compass: &COMPASS,
            longest_jump: unsheared.min(LOCAL_SHARE / highest).max(0.25 / unit),
        })
    }

    /// The tilt `at` a place, per unit.
    pub fn tilt(&self, at: Point) -> Point {
        const FULL_TURN: f64 = (1_u64 << 32) as f64;
        self.waves.iter().fold(Point::ORIGIN, |sum, wave| {
            let angle = ((wave.frequency.dot(at) + wave.phase) * FULL_TURN) as i64 as u32;
            sum + wave.peak * direction(self.compass, angle).x
        })
    }
}

/// The frequency nearest to `wanted`, in turns a diameter, that repeats across a wrapping border.
fn fitted(s: &Settings, wanted: Point) -> Point {
    if s.edge != Edge::Wrap {
        return wanted;
    }
    let (cols, rows) = (f64::from(s.cols), f64::from(s.rows));
    let turns = Point::new(wanted.x * cols, wanted.y * rows);
    // A wave that is longer than the box is shortened to fit it once.
    let most = turns.x.abs().max(turns.y.abs());
    let turns = Point::of_cell((turns / most.min(1.0)).cell());
    Point::new(turns.x / cols, turns.y / rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grow::world::drift::Drift;

    fn settings(link: &str) -> Settings {
        Settings::from_link(&format!("world=box&launch=anywhere&{link}")).unwrap()
    }

    #[test]
    fn it_has_its_strength_and_no_sources_and_repeats_across_the_border() {
        for (size, unit) in [(16, 1.0), (90, 2.0), (300, 1.0), (9000, 0.5)] {
            let link = format!("cols=300&rows=200&edge=wrap&flow=0.3&flow-size={size}&seed={size}");
            let flow = Flow::new(&settings(&link), unit).unwrap();
            let tilt = |x: f64, y: f64| flow.tilt(Point::new(x, y) / unit) / unit;
            let mut squares = 0.0;
            for (x, y) in (0..60_000).map(|at| (f64::from(at % 300), f64::from(at / 300))) {
                let own = tilt(x, y);
                squares += own.squared();
                assert!((tilt(x - 300.0, y + 200.0) - own).length() < 1e-6);
                let outflow = (tilt(x + 0.01, y) - tilt(x - 0.01, y)).x
                    + (tilt(x, y + 0.01) - tilt(x, y - 0.01)).y;
                assert!(outflow.abs() < 1e-6);
            }
            assert!(((squares / 60_000.0).sqrt() - 0.3).abs() < 1e-6, "{link}");
        }
    }

    /// Jumps hold the tilt constant. Small steps that follow it must leave a circle at the same places.
    #[test]
    fn jumps_leave_a_circle_where_small_steps_do() {
        const RUNS: usize = 4000;
        const RADIUS: f64 = 16.0;
        let mut drift = Drift::new(&settings("flow=0.5&flow-size=100&seed=1"), 1.0);
        let mut random = Random::new(1);
        for start in [[0, 0], [30, 5], [-20, 44]].map(Point::of_cell) {
            let mut exit = |jumps: bool| {
                let mut at = start;
                loop {
                    let room = RADIUS - (at - start).length();
                    at = match jumps {
                        _ if room < 0.01 => return at - start,
                        true => drift.exit(at, room, &mut random),
                        false => {
                            let spread = (room / 3.0).clamp(0.02, 0.4);
                            at + random.normals() * spread + drift.tilt(at) * (spread * spread)
                        }
                    };
                }
            };
            let pairs: Vec<Point> = (0..RUNS).map(|_| exit(true) - exit(false)).collect();
            for axis in [Point::new(1.0, 0.0), Point::new(0.0, 1.0)] {
                let apart = pairs.iter().map(|pair| pair.dot(axis));
                let squares: f64 = apart.clone().map(|apart| apart * apart).sum();
                assert!(apart.sum::<f64>().abs() < 4.0 * squares.sqrt(), "{start:?}");
            }
        }
    }
}
