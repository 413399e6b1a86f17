//! Where a slider stops, since past that the rule itself makes landings rare. Typed values go further.

use crate::settings::rules::{Root, Walkers};
use crate::settings::{Key, Settings};

/// A tree may take this many walkers, which is about half a minute, or else this many for each particle.
const MOST_WALKERS: f64 = 1.2e7;
const MOST_WALKERS_EACH: f64 = 12.0;

/// A contact that does not hold costs this share of a walker.
const CONTACT_SHARE: f64 = 0.3;

/// Below these, the first particles are too long in coming: for single walkers, and for a crowd.
const LEAST_STICKINESS: [f64; 2] = [0.001, 0.02];

/// Wind off the ground, times the height of the tree. Walkers must cross it, and few do past this.
const MOST_UPDRAUGHT: f64 = 1.0;

/// A fit to the walkers that a particle takes, at `sharpness` 2 to 6 and 3,000 to 100,000 particles.
fn walkers_each(sharpness: f64, particles: f64) -> f64 {
    (1.15 * sharpness - 0.15) * libm::pow(particles, 0.45 * (1.0 - 1.0 / sharpness))
}

impl Settings {
    /// The least and the most that a slider for `key` offers, if that is not its whole range.
    pub(crate) fn slider_range(&self, key: &Key) -> Option<[f64; 2]> {
        let grown = self.expected_count() as f64 / self.copies() as f64;
        let affordable = (MOST_WALKERS / grown).max(MOST_WALKERS_EACH);
        let (hits, chosen) = (f64::from(self.hits), walkers_each(self.sharpness, grown));
        match key.name {
            "stickiness" => {
                let least = LEAST_STICKINESS[usize::from(self.walkers == Walkers::All)];
                Some([
                    (CONTACT_SHARE * hits * chosen / affordable).clamp(least, 0.5),
                    1.0,
                ])
            }
            "hits" => Some([1.0, (affordable / chosen).max(2.0)]),
            "sharpness" => {
                let mut tenths = (15..=60).rev().map(|tenths| f64::from(tenths) / 10.0);
                let most =
                    tenths.find(|&sharpness| hits * walkers_each(sharpness, grown) <= affordable);
                Some([1.0, most.unwrap_or(1.5)])
            }
            "wind" if self.is_solid() && self.root == Root::Floor => {
                let upward = -libm::sin(self.wind_angle.to_radians());
                (upward > 0.1).then(|| [0.0, MOST_UPDRAUGHT / (upward * libm::pow(grown, 0.4))])
            }
            _ => None,
        }
    }
}
