//! Combinations that a link may hold, but that a click should not lead to: they give no tree.

#[cfg(all(test, not(target_arch = "wasm32")))]
mod every_change;
mod layout;
mod sliders;
#[cfg(test)]
mod tests;

use std::f64::consts::PI;

use crate::settings::conflicts::{keys_in, radius_around};
use crate::settings::jumps::Jumps;

use crate::settings::rules::{Edge, Launch, Root, Walkers, World};
use crate::settings::value::Value;
use crate::settings::{Compose, Key, Settings, SettingsError};

/// A tree looks its best in about eight times its own area. From this share on it is a solid mat,
/// and a crowd is frozen where it starts.
const BEST_FILL: f64 = 0.125;
const SOLID_FILL: f64 = 0.3;
const SOLID_CROWD_FILL: f64 = 0.16;

/// All of a crowd move for each particle that freezes, so a larger one is static for minutes.
/// A move off the lattice costs five times as much.
const MOST_IN_A_LATTICE_CROWD: u32 = 6000;
const MOST_IN_A_CROWD: u32 = 2500;

/// Past any of these, a crowd takes seconds over its first few particles.
const MOST_CROWD_HITS: u32 = 10;
const MOST_CROWD_SHARPNESS: f64 = 3.0;
const THIN_CROWD_FILL: f64 = 0.005;
const VAST_ROOM: f64 = 1e6;

/// Of walkers that must cross a wind, a share of about e to minus this still arrives.
const MOST_HEADWIND: f64 = 2.0;

/// Each gives the queries that lead out of it, the least disruptive first, if it applies.
const PITFALLS: [fn(&Settings) -> Option<String>; 11] = [
    starts_outside_the_shape,
    starts_on_the_floor,
    starts_on_a_turned_floor,
    starts_on_a_sticky_border,
    starts_behind_a_wall,
    starts_downwind,
    is_drawn_past_the_roots,
    is_a_vast_crowd,
    is_an_idle_crowd,
    fills_the_world,
    is_cut_short,
];

fn starts_outside_the_shape(s: &Settings) -> Option<String> {
    layout::misses_the_shape(s).then(|| "root=base shape=none".into())
}

fn starts_on_the_floor(s: &Settings) -> Option<String> {
    (s.root == Root::Floor && s.launch() == Launch::Rim).then(|| "launch=top root=center".into())
}

/// Symmetry lays copies of the floor along or across the top.
fn starts_on_a_turned_floor(s: &Settings) -> Option<String> {
    (matches!(s.root, Root::Floor | Root::Base) && s.launch() == Launch::Top && s.symmetry > 1)
        .then(|| "launch=anywhere symmetry=1".into())
}

fn starts_on_a_sticky_border(s: &Settings) -> Option<String> {
    (s.edge == Edge::Stick && s.launch() != Launch::Anywhere)
        .then(|| "launch=anywhere edge=respawn".into())
}

/// A disc, unlike a box, leaves everything where it is in the open.
fn starts_behind_a_wall(s: &Settings) -> Option<String> {
    let drawing = s.drawing().filter(|_| s.launch() != Launch::Anywhere)?;
    layout::walled_area(s)?;
    Some(match s.world {
        World::Open => {
            let radius = s.radius.max(radius_around(drawing).into());
            format!("world=disc&radius={radius}&launch=anywhere")
        }
        _ => "launch=anywhere".into(),
    })
}

/// The chance to arrive falls as exp(−wind × (the way − the part of it that is downwind)).
fn starts_downwind(s: &Settings) -> Option<String> {
    let [x, y] = (s.wind > 0.0).then(|| layout::way_to_roots(s))??;
    let (sine, cosine) = libm::sincos(s.wind_angle.to_radians());
    let against = libm::hypot(x, y) - x * cosine - y * sine;
    (s.wind * against > MOST_HEADWIND).then(|| {
        let angle = (libm::atan2(y, x).to_degrees() / 15.0).round() as i32 * 15;
        let wind = (1000.0 * MOST_HEADWIND / against).floor() / 1000.0;
        format!("wind-angle={angle} wind={wind}")
    })
}

/// Bias holds walkers at the centre, where such roots are not.
fn is_drawn_past_the_roots(s: &Settings) -> Option<String> {
    let is_off_center =
        matches!(s.root, Root::Floor | Root::Base) || s.root == Root::Random && s.roots == 1;
    (s.bias > 0.0 && is_off_center).then(|| "bias=0 root=center".into())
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

/// The whole crowd moves on while one walker after another is turned down, or looks for the tree.
fn is_an_idle_crowd(s: &Settings) -> Option<String> {
    let is_thin = || room(s) > VAST_ROOM.max(f64::from(s.particles) / THIN_CROWD_FILL);
    match s.walkers {
        Walkers::One => None,
        Walkers::All if s.hits > MOST_CROWD_HITS => Some("hits=1 walkers=one".into()),
        Walkers::All if s.sharpness > MOST_CROWD_SHARPNESS => {
            Some("sharpness=1 walkers=one".into())
        }
        Walkers::All => is_thin().then(|| "walkers=one".into()),
    }
}

/// Walkers from outside end the run when the tree reaches them. Others go on until no room is left.
fn fills_the_world(s: &Settings) -> Option<String> {
    let solid = match (s.walkers, s.launch()) {
        _ if s.fills() => return None,
        (Walkers::All, _) => SOLID_CROWD_FILL,
        (Walkers::One, Launch::Anywhere) => SOLID_FILL,
        (Walkers::One, _) => return None,
    };
    let room = room(s);
    (f64::from(s.particles) > solid * room)
        .then(|| format!("particles={}", two_digits((BEST_FILL * room) as u32)))
}

/// A filled tree ends by itself.
fn is_cut_short(s: &Settings) -> Option<String> {
    (s.fills() && s.particles < s.room_to_fill()).then(|| format!("particles={}", s.room_to_fill()))
}

/// About how many particles would fill a box or disc, or the walls around the roots.
fn room(s: &Settings) -> f64 {
    let area = layout::walled_area(s).unwrap_or(match s.world {
        World::Disc => PI * s.radius * s.radius,
        _ => f64::from(s.cols) * f64::from(s.rows),
    });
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

/// The way out would be an open world, which has no such size: the control would vanish in the hand.
/// Nor should a slider throw a shape away.
fn check_holds_drawing(
    before: &Settings,
    after: &Settings,
    key: &Key,
) -> Result<(), SettingsError> {
    let (name, lost) = match () {
        () if before.world != after.world => ("drawing", before.drawing()),
        () => ("shape", before.shape().filter(|_| after.shape().is_none())),
    };
    let least = match (key.name, lost) {
        ("cols", Some(_)) => before.least_box()[0],
        ("rows", Some(_)) => before.least_box()[1],
        ("radius", Some(drawing)) => radius_around(drawing),
        _ => return Ok(()),
    };
    let value = key.value(after);
    Err(SettingsError(format!(
        "{value} is too small for the {name}, which needs {least}. Clear the drawing to go lower."
    )))
}

impl Settings {
    /// As [`Settings::adjusted`], and moves further keys so that there is a tree to see.
    pub(crate) fn steered(
        &self,
        name: &str,
        value: &str,
        compose: Compose,
    ) -> Result<Self, SettingsError> {
        let mut after = self.adjusted_with(name, value, compose)?;
        if let Some(key) = Key::named(name) {
            if key.name == "root" && after.root == Root::Drawing && after.drawing().is_none() {
                after = after.with_a_word(compose)?;
            }
            check_holds_drawing(self, &after, key)?;
            after.avoid_pitfalls(self, key.name);
        }
        Ok(after)
    }

    /// With nothing drawn there would be no roots, so a preset's word stands in.
    fn with_a_word(&self, compose: Compose) -> Result<Self, SettingsError> {
        let preset = if self.is_solid() { "wild" } else { "word" };
        let word = self
            .adjusted_with("preset", preset, compose)?
            .drawing
            .print();
        let mut settings = self.adjusted_with("drawing", &word, compose)?;
        // It may reach a border, where walkers that start there would end the growth at once.
        if settings.world != World::Open && !settings.fills() {
            settings.launch = Launch::Anywhere;
        }
        Ok(settings)
    }

    /// Leaves each pitfall that the change from `before` has led into, by keys other than `kept`.
    pub(crate) fn avoid_pitfalls(&mut self, before: &Self, kept: &str) {
        let mut center = before.center();
        let follows = self.feed == before.feed;
        // A box counts from its corner. Roots and drawings keep to the centre, and so should a feed.
        let mut move_feed = |s: &mut Self| {
            let [now, then] = [s.center(), std::mem::replace(&mut center, s.center())];
            if follows && now != then {
                s.feed = s.feed.shifted([now[0] - then[0], now[1] - then[1]]);
            }
        };
        move_feed(self);
        for pitfall in PITFALLS {
            let remedies = pitfall(self).filter(|_| pitfall(before).is_none());
            let spares = |remedy: &&str| keys_in(remedy).all(|key| key != kept);
            if let Some(remedy) = remedies
                .as_ref()
                .and_then(|all| all.split(' ').find(spares))
            {
                self.apply(remedy);
                move_feed(self);
            }
        }
        self.choose_jumps(before, kept);
    }

    /// After a change of the key `changed` that grows another tree anyway, takes the fastest jumps.
    fn choose_jumps(&mut self, before: &Self, changed: &str) {
        let is_new_rule = |key: &Key| !key.is_view() && key.value(self) != key.value(before);
        let needs = |s: &Self| (s.has_shortcuts(), s.has_walls());
        let keeps_jumps = ["jumps", "particles", "feed", "seed", "preset"].contains(&changed)
            // Roots that are drawn and then cleared should leave the tree that there was.
            || changed == "drawing" && needs(self) == needs(before);
        if !keeps_jumps && Key::named(changed).is_some_and(is_new_rule) && self.jumps != Jumps::Off
        {
            self.jumps = if self.has_shortcuts() {
                Jumps::All
            } else {
                Jumps::On
            };
        }
    }
}
