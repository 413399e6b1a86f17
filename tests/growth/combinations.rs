//! Any mix of settings is refused by name, or grows a sound tree that ends.

use brownian_tree::{Growth, Key, Settings, Tree};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::drawings::walled_garden;
use crate::filling::shape;
use crate::measure::*;

/// Values to mix. Repeats make the plain ones likelier, so that most mixes are allowed.
const VALUES: [(&str, &[&str]); 21] = [
    ("particles", &["1", "12", "60"]),
    ("walk", &["brownian", "steps", "grid4", "grid8", "straight"]),
    ("world", &["open", "box", "box", "box", "disc"]),
    ("cols", &["1", "7", "20", "45"]),
    ("rows", &["2", "12", "44"]),
    ("radius", &["2", "9.5", "32"]),
    ("launch", &["far", "anywhere", "anywhere", "rim", "top"]),
    ("edge", &["respawn", "respawn", "stick", "bounce", "wrap"]),
    ("contact", &["touch", "bump"]),
    ("spacing", &["1", "1", "1", "0.5", "1.5", "3.2"]),
    ("stickiness", &["1", "1", "0.3"]),
    ("bias", &["0", "0", "0", "0", "0.4", "1"]),
    ("wind", &["0", "0", "0", "0.05"]),
    ("swirl", &["0", "0", "0", "-0.2"]),
    ("symmetry", &["1", "1", "1", "2", "4", "5"]),
    ("mirror", &["off", "off", "on"]),
    (
        "root",
        &["center", "center", "random", "ring", "floor", "drawing"],
    ),
    ("roots", &["1", "4"]),
    ("walkers", &["one", "one", "all"]),
    ("jumps", &["on", "off", "all", "all"]),
    (
        "feed",
        &[
            "none",
            "none",
            "none",
            "0,8,3,2_9,-4,5,30_40,0,0,0",
            "3,900,0,1",
        ],
    ),
];

const LANDING: [(&str, &[&str]); 4] = [
    ("sharpness", &["1", "1", "1.5", "3"]),
    ("facets", &["0", "0", "3", "6"]),
    ("hits", &["1", "3"]),
    ("overlap", &["0", "0", "0.8"]),
];

const FILLING: [(&str, &[&str]); 7] = [
    ("fill", &["0", "0.1", "0.3", "0.5"]),
    ("flow", &["0", "0", "0.1", "1"]),
    ("flow-size", &["16", "400"]),
    (
        "root",
        &[
            "center", "base", "base", "random", "ring", "floor", "drawing", "none",
        ],
    ),
    (
        "walk",
        &[
            "brownian", "brownian", "brownian", "brownian", "steps", "grid8",
        ],
    ),
    ("walkers", &["one", "one", "one", "one", "one", "all"]),
    ("particles", &["12", "300"]),
];

const SOLID: [(&str, &[&str]); 12] = [
    ("dimensions", &["3"]),
    ("particles", &["1", "12", "200"]),
    ("root", &["center", "floor", "random", "ring"]),
    ("roots", &["1", "40"]),
    ("radius", &["2", "9.5"]),
    ("stickiness", &["1", "0.3"]),
    ("wind", &["0", "0.05", "1"]),
    ("wind-angle", &["0", "90", "-120"]),
    ("sharpness", &["1", "1.5"]),
    ("hits", &["1", "3"]),
    ("overlap", &["0", "0.8"]),
    ("symmetry", &["1", "1", "1", "1", "1", "2"]),
];

type Mix = Vec<(&'static str, String)>;

fn any_of<const N: usize>(
    keys: [(&'static str, &'static [&'static str]); N],
) -> impl Strategy<Value = [(&'static str, String); N]> {
    keys.map(|(key, values)| select(values).prop_map(move |value| (key, value.to_owned())))
}

/// One stepwise walker under a force can take a second, and some rules take dozens of walkers for
/// each particle. So most trees are checked as far as they get in this many calls.
const CALLS: u64 = 12;

fn mixes() -> impl Strategy<Value = Mix> {
    (any_of(VALUES), any::<u64>(), prop::bool::weighted(0.15)).prop_map(
        |(values, seed, has_walls)| {
            let drawing = has_walls.then(|| ("drawing", walled_garden(true)));
            values
                .into_iter()
                .chain([("seed", seed.to_string())])
                .chain(drawing)
                .collect()
        },
    )
}

/// A cross with a hole in it.
fn is_in_shape(x: f64, y: f64) -> bool {
    x.abs().min(y.abs()) < 4.0 && x.abs().max(y.abs()) < 10.0 && (x, y) != (2.0, 1.0)
}

fn value(settings: &Settings, key: &str) -> String {
    Key::named(key).unwrap().value(settings)
}

fn assert_sound(settings: &Settings, tree: &Tree) {
    let link = settings.link();
    let is = |key: &str, expected: &str| value(settings, key) == expected;
    let number = |key: &str| value(settings, key).parse::<f64>().unwrap();
    let size = [number("cols"), number("rows")];
    let is_lattice = value(settings, "walk").starts_with("grid");
    if is_lattice {
        assert!(
            positions(tree)
                .flatten()
                .all(|coordinate| coordinate.fract() == 0.0),
            "{link}"
        );
        assert_eq!(pairs_within(tree, 0.5), 0, "{link}");
    }
    let reach = if is("walk", "grid8") && is("contact", "bump") {
        2f64.sqrt()
    } else {
        number("spacing")
    };
    for index in tree.roots()..tree.len() {
        let at = tree.position(index);
        let to_border = at[0]
            .min(at[1])
            .min(size[0] - 1.0 - at[0])
            .min(size[1] - 1.0 - at[1]);
        if is("world", "box") {
            let overhang = if is("edge", "wrap") && !is_lattice {
                1.01
            } else {
                0.01
            };
            assert!(to_border >= -overhang, "{link}: {at:?} is outside");
        }
        if !is("shape", "none") {
            let [x, y] = [0, 1].map(|axis| match is("world", "box") {
                true => at[axis].round() % size[axis] - (size[axis] / 2.0).floor(),
                false => at[axis].round(),
            });
            let is_on_a_line = at.iter().any(|at| at.fract().abs() == 0.5);
            assert!(
                is_in_shape(x, y) || is_on_a_line,
                "{link}: {at:?} is outside the shape"
            );
        }
        let Some(parent) = tree.parent(index) else {
            assert!(
                is("edge", "stick") && to_border < 0.01,
                "{link}: {at:?} touches nothing"
            );
            continue;
        };
        let apart = [0, 1].map(|axis| {
            let apart = (at[axis] - tree.position(parent)[axis]).abs();
            if is("edge", "wrap") {
                apart.min(size[axis] - apart)
            } else {
                apart
            }
        });
        let apart = [apart[0], apart[1], tree.z(index) - tree.z(parent)];
        assert!(
            parent < index && distance(apart, [0.0; 3]) <= reach * 1.002,
            "{link}: {at:?} is {apart:?} from its parent"
        );
    }
}

fn check(mix: &Mix, most_calls: u64) {
    let overrides: Vec<(&str, &str)> = mix
        .iter()
        .map(|(key, value)| (*key, value.as_str()))
        .collect();
    let settings = match Settings::read("", &overrides) {
        Ok(reading) => reading.settings,
        Err(error) => {
            let named = overrides
                .iter()
                .filter(|(key, _)| error.to_string().contains(&format!("{key}=")));
            assert!(named.count() >= 2, "{error}");
            // The same values, set one by one as in the page, are never refused.
            let adjusted = |settings: Settings, (key, value): &(&str, &str)| {
                settings.adjusted(key, value).unwrap()
            };
            overrides
                .iter()
                .rev()
                .fold(Settings::from_link("").unwrap(), adjusted)
        }
    };
    let mut growth = Growth::new(&settings);
    for _ in 0..most_calls {
        if growth.ended().is_some() {
            break;
        }
        growth.step(u32::MAX);
    }
    assert_sound(&settings, growth.tree());

    // Watching the walkers, or stopping at every particle, changes nothing.
    let mut watched = Growth::new(&settings);
    while watched.tree().count() < growth.tree().count() {
        watched.walk(50);
        watched.step(1);
        // One that was cut short has to catch up.
        while growth.ended().is_none() && growth.tree().count() < watched.tree().count() {
            growth.step(1);
        }
        assert!(watched.ended().is_none() || watched.ended() == growth.ended());
    }
    assert_eq!(
        watched.tree().fingerprint(),
        growth.tree().fingerprint(),
        "{}",
        settings.link()
    );
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    #[ignore = "deep"]
    fn a_mix_comes_to_an_end(mix in mixes()) {
        check(&mix, u64::MAX);
    }
}

proptest! {
    #![proptest_config(config(ProptestConfig::default().cases.max(600)))]

    #[test]
    fn a_mix_is_refused_by_name_or_grows_soundly(mix in mixes()) {
        check(&mix, CALLS);
    }

    #[test]
    #[ignore = "deep"]
    fn so_is_a_mix_with_landing_rules(mix in mixes(), landing in any_of(LANDING)) {
        check(&[mix, landing.into()].concat(), CALLS);
    }

    #[test]
    fn so_is_a_mix_that_fills_or_flows(
        mix in mixes(),
        filling in any_of(FILLING),
        landing in prop::option::weighted(0.3, any_of(LANDING)),
        has_shape in prop::bool::weighted(0.4),
    ) {
        let others = mix.into_iter().filter(|(key, _)| FILLING.iter().all(|(own, _)| own != key));
        let shape = has_shape.then(|| ("shape", shape(19, is_in_shape)));
        // Where a mix is refused, its first keys prevail.
        let mix = shape.into_iter().chain(filling).chain(others).chain(landing.into_iter().flatten());
        check(&mix.collect(), 4);
    }

    #[test]
    #[ignore = "deep"]
    fn so_is_a_mix_in_three_dimensions(mix in any_of(SOLID), seed: u64) {
        check(&[mix.into(), vec![("seed", seed.to_string())]].concat(), 3);
    }
}
