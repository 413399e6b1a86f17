//! Combinations that a link may hold, but that a click should not lead to: they give no tree.

use std::f64::consts::PI;

use super::Settings;
use super::rules::{Edge, Launch, Root, Walkers, World};

/// A tree looks its best in about eight times its own area. From this share on it is a solid mat,
/// and a crowd is frozen where it starts.
const BEST_FILL: f64 = 0.125;
const SOLID_FILL: f64 = 0.3;
const SOLID_CROWD_FILL: f64 = 0.16;

/// All of a crowd move for each particle that freezes, so a larger one is static for minutes.
/// A move off the lattice costs five times as much.
const MOST_IN_A_LATTICE_CROWD: u32 = 6000;
const MOST_IN_A_CROWD: u32 = 2500;

/// Each gives the queries that lead out of it, the least disruptive first, if it applies.
const PITFALLS: [fn(&Settings) -> Option<String>; 4] = [
    starts_on_the_floor,
    starts_on_a_sticky_border,
    is_a_vast_crowd,
    fills_the_world,
];

fn starts_on_the_floor(s: &Settings) -> Option<String> {
    (s.root == Root::Floor && s.launch == Launch::Rim).then(|| "launch=top root=center".into())
}

fn starts_on_a_sticky_border(s: &Settings) -> Option<String> {
    (s.edge == Edge::Stick && s.launch != Launch::Anywhere)
        .then(|| "launch=anywhere edge=respawn".into())
}

/// A drawing would not fit in a smaller world.
fn is_a_vast_crowd(s: &Settings) -> Option<String> {
    let most = if s.walk.is_lattice() {
        MOST_IN_A_LATTICE_CROWD
    } else {
        MOST_IN_A_CROWD
    };
    let is_vast = s.walkers == Walkers::All && s.particles > most;
    (is_vast && s.drawing().is_none()).then(|| {
        let scale = (f64::from(most) / BEST_FILL / room(s)).sqrt();
        let scaled = |length: f64| two_digits((length * scale) as u32).max(2);
        let size = match s.world {
            World::Disc => format!("radius={}", scaled(s.radius)),
            _ => format!(
                "cols={}&rows={}",
                scaled(s.cols.into()),
                scaled(s.rows.into())
            ),
        };
        format!("particles={most}&{size}")
    })
}

/// Walkers from outside end the run when the tree reaches them. Others go on until no room is left.
fn fills_the_world(s: &Settings) -> Option<String> {
    let solid = match (s.walkers, s.launch) {
        (Walkers::All, _) => SOLID_CROWD_FILL,
        (Walkers::One, Launch::Anywhere) => SOLID_FILL,
        (Walkers::One, _) => return None,
    };
    (f64::from(s.particles) > solid * room(s))
        .then(|| format!("particles={}", two_digits((BEST_FILL * room(s)) as u32)))
}

/// About how many particles would fill a box or disc.
fn room(s: &Settings) -> f64 {
    let area = match s.world {
        World::Disc => PI * s.radius * s.radius,
        _ => f64::from(s.cols) * f64::from(s.rows),
    };
    // Lattice cells that touch at a corner are hardly farther apart than those side by side.
    let apart = if s.walk.is_lattice() {
        s.spacing.floor()
    } else {
        s.spacing
    };
    area / (apart * apart * (1.0 - s.overlap))
}

fn two_digits(number: u32) -> u32 {
    let unit = 10_u32.pow(number.max(10).ilog10() - 1);
    (number / unit * unit).max(1)
}

impl Settings {
    /// Leaves each pitfall that the change from `before` has led into, by keys other than `kept`.
    pub(crate) fn avoid_pitfalls(&mut self, before: &Self, kept: &str) {
        for pitfall in PITFALLS {
            let remedies = pitfall(self).filter(|_| pitfall(before).is_none());
            let spares = |remedy: &&str| remedy.split('=').next() != Some(kept);
            if let Some(remedy) = remedies
                .as_ref()
                .and_then(|all| all.split(' ').find(spares))
            {
                self.apply(remedy);
            }
        }
        // A box counts from its corner. Roots and drawings keep to the centre, and so should a feed.
        if self.feed == before.feed {
            let [now, then] = [self.center(), before.center()];
            self.feed = self.feed.shifted([now[0] - then[0], now[1] - then[1]]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::value::Value;
    use crate::{Ending, Growth, KEYS, Kind, PRESETS};

    fn clicked(link: &str, key: &str, value: &str) -> Settings {
        let before = Settings::from_link(link).unwrap();
        let mut after = before.adjusted(key, value).unwrap();
        after.avoid_pitfalls(&before, key);
        after
    }

    #[test]
    fn no_choice_on_any_preset_leads_into_a_pitfall_or_a_conflict() {
        for preset in PRESETS {
            for key in KEYS.iter().filter(|key| !key.is_view()) {
                let Kind::Choice(words) = key.kind else {
                    continue;
                };
                for word in words {
                    let after = clicked(&format!("preset={}", preset.name), key.name, word);
                    let link = after.link();
                    assert_eq!(key.value(&after), *word, "{link}");
                    assert!(Settings::from_link(&link).is_ok(), "{link}");
                    assert!(PITFALLS.iter().all(|is| is(&after).is_none()), "{link}");
                }
            }
        }
    }

    #[test]
    fn clicks_that_gave_a_square_or_a_speck_give_a_tree() {
        let forest = "preset=forest&cols=300&rows=300&particles=4000";
        for (link, key, value, count) in [
            ("cols=160&rows=160", "launch", "anywhere", 3200),
            ("", "walkers", "all", 2500),
            (forest, "launch", "rim", 4000),
            ("preset=frame&particles=4000", "launch", "rim", 4000),
        ] {
            let mut growth = Growth::new(&clicked(&format!("seed=1&{link}"), key, value));
            assert_eq!(growth.finish(), Ending::Count, "{link}");
            assert_eq!(growth.tree().count(), count, "{link}");
        }
    }

    #[test]
    fn a_feed_keeps_its_place_beside_the_root() {
        let boxed = clicked("feed=0,30,-10,5", "world", "box");
        assert_eq!(boxed.feed.print(), "0,230,190,5");
    }

    #[test]
    fn what_was_asked_for_stays() {
        let packed = "preset=classic&particles=150000";
        assert_eq!(clicked(packed, "palette", "ice").particles, 150_000);
        assert_eq!(clicked(packed, "cols", "500").particles, 150_000);
        assert_eq!(
            clicked("preset=classic", "particles", "90k").particles,
            90_000
        );
    }
}
