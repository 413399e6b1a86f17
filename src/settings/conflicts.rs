//! Combinations of settings that cannot work, and the ways out of each.

use super::keys::MAX_SIDE;
use super::link::pairs_in;
use super::looks::{Color, Draw, Field};
use super::rules::{Contact, Edge, Launch, Root, Walk, Walkers, World};
use super::{Drawing, KEYS, Key, Settings, SettingsError, Tag};

/// Every walker of a crowd is held in memory from the start.
const MAX_CROWD: u32 = 4_000_000;

/// Roots in three dimensions leave the tree as much room again.
const MAX_SOLID_RADIUS: f64 = 2048.0;

struct Conflict {
    /// The keys at odds.
    keys: Vec<&'static str>,
    reason: &'static str,
    /// Queries that each end the conflict, the least disruptive first, separated by spaces.
    remedies: String,
}

pub(super) fn check(settings: &Settings) -> Result<(), SettingsError> {
    let Some(Conflict { keys, reason, .. }) = find(settings) else {
        return Ok(());
    };
    let pairs: Vec<String> = (keys.iter().filter_map(|name| Key::named(name)))
        .map(|key| {
            format!(
                "{}={}",
                key.name,
                super::error::excerpt(&key.value(settings))
            )
        })
        .collect();
    Err(SettingsError(format!(
        "{} do not go together: {reason}",
        pairs.join(" and ")
    )))
}

/// Ends every conflict by changing keys other than `kept`.
pub(super) fn resolve(settings: &mut Settings, kept: &str) -> Result<(), SettingsError> {
    // More rounds than any chain of remedies takes.
    const MAX_ROUNDS: usize = 24;
    let mut changed = vec![kept.to_owned()];
    for _ in 0..MAX_ROUNDS {
        let Some(conflict) = find(settings) else {
            break;
        };
        let sparing = |names: &[String]| {
            let mut remedies = conflict.remedies.split(' ');
            remedies.find(|remedy| keys_in(remedy).all(|key| !names.contains(&key)))
        };
        // Undoing an earlier remedy is the last resort.
        let Some(remedy) = sparing(&changed).or(sparing(&changed[..1])) else {
            break;
        };
        settings.apply(remedy);
        changed.extend(keys_in(remedy));
    }
    check(settings)
}

pub(crate) fn keys_in(query: &str) -> impl Iterator<Item = String> {
    pairs_in(query).map(|(key, _)| key.to_owned())
}

#[rustfmt::skip] // One conflict to an arm reads as a table.
fn find(s: &Settings) -> Option<Conflict> {
    if s.is_solid() {
        return in_space(s);
    }
    let lattice = s.walk.is_lattice();
    let crowd = s.walkers == Walkers::All;
    let (straight, has_field) = (s.walk == Walk::Straight, s.field != Field::Off);
    const CALM_ONLY: &str = "the field is known only for walkers that no force pushes";
    const PINNED: &str = "walkers would be pinned for good against a border that bounces";
    let (fills, launch, bounces) = (s.fills(), s.launch(), s.edge == Edge::Bounce && s.world == World::Box);
    let (keys, reason, remedies): (&[&str], _, _) = match () {
        () if !fills && s.shape().is_some() => (&["shape", "fill"],
            "a shape is only there to be filled; try fill=0.2", "fill=0.2 shape=none"),
        () if fills && s.world == World::Open => (&["fill", "world"],
            "only a box or a disc can be filled", "world=box fill=0"),
        () if fills && s.walk != Walk::Brownian => (&["fill", "walk"],
            "filling needs walk=brownian", "walk=brownian fill=0"),
        () if fills && s.root == Root::None => (&["fill", "root"],
            "filling spreads from a root", "root=center fill=0"),
        () if fills && s.edge == Edge::Stick => (&["fill", "edge"],
            "filling spreads from roots, and not from the border", "edge=respawn fill=0"),
        () if fills && !s.feed.is_empty() => (&["fill", "feed"],
            "a filled tree's walkers all start at their own homes", "feed=none fill=0"),
        () if fills && has_field => (&["field", "fill"],
            "the walkers of a filled tree have no steady field", "field=off fill=0"),
        () if fills && s.color == Color::Chance => (&["color", "fill"],
            "a filled tree has no walkers left to touch it", "color=order fill=0"),
        () if s.flow > 0.0 && s.world == World::Open => (&["flow", "world"],
            "only a box or a disc has a flow", "flow=0 world=box"),
        () if s.flow > 0.0 && launch == Launch::Far => (&["flow", "launch"],
            "the flow would keep faraway walkers out; try launch=anywhere, or fill", "launch=anywhere flow=0"),
        () if s.flow > 0.0 && launch == Launch::Top => (&["flow", "launch"], PINNED, "launch=anywhere flow=0"),
        () if s.flow > 0.0 && bounces => (&["flow", "edge"], PINNED, "edge=wrap flow=0"),
        () if fills && bounces && s.wind > 0.0 => (&["fill", "edge", "wind"], PINNED, "edge=respawn wind=0"),
        () if fills && bounces && s.swirl != 0.0 => (&["fill", "edge", "swirl"], PINNED, "edge=respawn swirl=0"),
        () if s.root == Root::Base && s.world == World::Open => (&["root", "world"],
            "an open world has no lowest place", "root=center world=box"),
        () if s.root == Root::Base && !fills && s.world == World::Disc => (&["root", "world", "fill"],
            "a tree that is not filled ends at a disc's rim, where this root lies", "root=center fill=0.2 world=box"),
        () if s.root == Root::Base && matches!(launch, Launch::Far | Launch::Rim) => (&["root", "launch"],
            "the tree would end at once, on the border; try launch=anywhere, or fill", "launch=anywhere root=center"),
        () if s.world == World::Open && s.launch != Launch::Far => (&["world", "launch"],
            "an open world has no border or area to start from; use launch=far, or a box or disc",
            "launch=far world=box"),
        () if s.world == World::Disc && launch == Launch::Top => (&["world", "launch"],
            "only a box has a top", "launch=rim world=box"),
        () if s.edge != Edge::Respawn && s.world != World::Box => (&["edge", "world"],
            "only a box has such a border", "edge=respawn world=box"),
        () if s.edge != Edge::Respawn && launch == Launch::Far => (&["edge", "launch"],
            "walkers from far away must cross the border", "edge=respawn launch=anywhere"),
        () if s.root == Root::Floor && s.world != World::Box => (&["root", "world"],
            "only a box has a floor", "root=center world=box&launch=top"),
        () if s.root == Root::Floor && launch == Launch::Far => (&["root", "launch"],
            "walkers from far away would freeze under the floor; try launch=top", "launch=top root=center"),
        () if s.root == Root::None && s.edge != Edge::Stick => (&["root", "edge"],
            "walkers would have nothing to freeze to; use world=box, launch=anywhere and edge=stick",
            "world=box&launch=anywhere&edge=stick root=center"),
        () if s.root == Root::None && s.launch != Launch::Anywhere => (&["root", "launch"],
            "walkers would freeze to the border where they start; use launch=anywhere", "launch=anywhere root=center"),
        () if s.root == Root::None && s.bias > 0.0 => (&["root", "bias"],
            "bias keeps walkers from the border, and there is nothing else to freeze to", "bias=0 root=center"),
        () if s.bias > 0.0 && s.walk == Walk::Brownian => (&["bias", "walk"],
            "continuous motion has no moves to draw again; try walk=steps", "bias=0 walk=steps"),
        () if straight && s.bias > 0.0 => (&["bias", "walk"],
            "a straight walker has no moves to draw again; try walk=steps", "bias=0 walk=steps"),
        () if straight && s.swirl != 0.0 => (&["swirl", "walk"],
            "a straight walker never turns", "swirl=0 walk=brownian"),
        () if straight && s.flow > 0.0 => (&["flow", "walk"],
            "a straight walker never turns", "flow=0 walk=brownian"),
        () if straight && crowd => (&["walkers", "walk"],
            "straight walkers have no moves to make in turn; try walk=steps", "walkers=one walk=steps"),
        () if crowd && !s.feed.is_empty() => (&["walkers", "feed"],
            "a crowd has all its walkers from the start", "walkers=one feed=none"),
        () if crowd && s.walk == Walk::Brownian => (&["walkers", "walk"],
            "continuous motion has no moves to make in turn; try walk=steps", "walkers=one walk=steps"),
        () if crowd && s.launch == Launch::Far => (&["walkers", "launch"],
            "a crowd needs a box or disc to start in; try launch=anywhere", "walkers=one launch=anywhere"),
        () if crowd && s.particles > MAX_CROWD => (&["walkers", "particles"],
            "the limit for walkers at once is 4000000", "particles=4000000 walkers=one"),
        () if lattice && s.spacing < 1.0 => (&["walk", "spacing"],
            "lattice cells are 1 apart, so spacing must be at least 1", "spacing=1 walk=steps"),
        () if lattice && s.contact == Contact::Bump && s.spacing != 1.0 => (&["walk", "contact", "spacing"],
            "a lattice walker can only bump into the next cell", "spacing=1 contact=touch"),
        () if lattice && 4 % s.symmetry != 0 => (&["walk", "symmetry"],
            "a square lattice allows symmetry 1, 2 or 4", "symmetry=4 walk=steps"),
        () if lattice && s.facets.0 > 0 => (&["walk", "facets"],
            "a lattice has directions of its own", "facets=0 walk=steps"),
        () if lattice && s.overlap > 0.0 => (&["walk", "overlap"],
            "lattice cells cannot overlap", "overlap=0 walk=steps"),
        () if crowd && s.trail > 0 => (&["trail", "walkers"],
            "a crowd has no latest walkers; speed=walk shows them all", "trail=0 walkers=one"),
        () if has_field && crowd => (&["field", "walkers"],
            "a crowd has no steady field; speed=walk shows its walkers", "field=off walkers=one"),
        () if has_field && straight => (&["field", "walk"],
            "the field is known only for walkers that wander", "field=off walk=brownian"),
        () if has_field && s.wind > 0.0 => (&["field", "wind"], CALM_ONLY, "field=off wind=0"),
        () if has_field && s.swirl != 0.0 => (&["field", "swirl"], CALM_ONLY, "field=off swirl=0"),
        () if has_field && s.flow > 0.0 => (&["field", "flow"], CALM_ONLY, "field=off flow=0"),
        () if has_field && s.bias > 0.0 => (&["field", "bias"], CALM_ONLY, "field=off bias=0"),
        () if s.photo.is_set() && s.world == World::Open => (&["photo", "world"],
            "an open world has no frame to fit it to; use a box or disc", "photo=none world=box"),
        () => return overfull_box(s)
            .or_else(|| oversized(s, "drawing", s.drawing()?, "world=open"))
            .or_else(|| oversized(s, "shape", s.shape()?, "shape=none")),
    };
    Some(Conflict { keys: keys.into(), reason, remedies: remedies.to_owned() })
}

fn in_space(s: &Settings) -> Option<Conflict> {
    let mut flat_only = KEYS.iter().filter(|key| key.is(Tag::Flat));
    let (key, reason, remedy) = match flat_only.find(|key| key.value(s) != key.default) {
        Some(key) => (
            key.name,
            "that is for two dimensions only",
            format!("{}={}", key.name, key.default),
        ),
        None if s.draw == Draw::Relief => (
            "draw",
            "only a flat tree can be the ridges of a land",
            "draw=branches".to_owned(),
        ),
        None if s.root == Root::None => (
            "root",
            "space has no border to freeze to",
            "root=center".to_owned(),
        ),
        None if s.root == Root::Base => (
            "root",
            "space has no lowest place; try root=floor",
            "root=floor".to_owned(),
        ),
        None if s.has_walls() => (
            "drawing",
            "its walls are flat, and spheres would walk around them",
            match s.root {
                Root::Drawing => "drawing=none&root=center".to_owned(),
                _ => "drawing=none".to_owned(),
            },
        ),
        None if s.radius > MAX_SOLID_RADIUS => (
            "radius",
            "the limit in three dimensions is 2048",
            "radius=2048".to_owned(),
        ),
        None => return None,
    };
    Some(Conflict {
        keys: vec!["dimensions", key],
        reason,
        remedies: remedy + " dimensions=2",
    })
}

fn overfull_box(s: &Settings) -> Option<Conflict> {
    let cells = s.cols * s.rows;
    (s.walk.is_lattice() && s.world == World::Box && s.particles >= cells).then(|| {
        // A tree looks its best in about eight times its own area.
        let side = ((8 * s.particles).isqrt() + 1).min(MAX_SIDE);
        let fewer = if cells > 1 {
            format!("particles={} ", cells.div_ceil(8))
        } else {
            String::new()
        };
        Conflict {
            keys: vec!["particles", "cols", "rows"],
            reason: "particles must be less than cols × rows",
            remedies: format!("{fewer}cols={side}&rows={side} cols={side} rows={side}"),
        }
    })
}

/// The least radius of a disc that holds `drawing`.
pub(crate) fn radius_around(drawing: &Drawing) -> u32 {
    (drawing.cols().pow(2) + drawing.rows().pow(2)).isqrt() / 2 + 2
}

/// `key` holds the `drawing`, and `last_resort` is the remedy for a world that may not grow.
fn oversized(
    s: &Settings,
    key: &'static str,
    drawing: &Drawing,
    last_resort: &str,
) -> Option<Conflict> {
    let (cols, rows) = (drawing.cols(), drawing.rows());
    let radius = radius_around(drawing);
    let (keys, larger): (&[&str], _) = match s.world {
        World::Box if cols > s.cols || rows > s.rows => (
            &[key, "cols", "rows"],
            format!("cols={}&rows={}", cols.max(s.cols), rows.max(s.rows)),
        ),
        World::Disc if f64::from(radius) > s.radius => {
            (&[key, "radius"], format!("radius={radius}"))
        }
        _ => return None,
    };
    let reason = match key {
        "shape" => "the shape is larger than the world",
        _ => "the drawing is larger than the world",
    };
    Some(Conflict {
        keys: keys.into(),
        reason,
        remedies: larger + " " + last_resort,
    })
}
