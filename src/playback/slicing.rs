//! No link holds a page up. These tests count [work](crate::work), and run the playback on that as its clock.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::work::done_ms;
use crate::{KEYS, Key, Kind, PRESETS, Settings};

/// The slow reader takes about three times as long, and no task of theirs may take 200 ms.
const LONGEST_MS: f64 = 60.0;

/// Each link gets this much work while it plays, and again once it is paused.
const PHASE_MS: f64 = 90.0;

/// Keys that most often make a particle or its picture dear.
const DEAR_KEYS: [&str; 10] = [
    "trail",
    "trail",
    "stickiness",
    "view",
    "speed",
    "color",
    "jumps",
    "walkers",
    "dimensions",
    "overlap",
];

/// The most work of any one frame or task.
fn longest_call_ms(settings: &Settings) -> f64 {
    let mut longest: f64 = 0.0;
    let mut count = |call: &mut dyn FnMut(f64)| {
        let start = done_ms();
        call(start + 8.0);
        longest = longest.max(done_ms() - start);
    };
    let mut playback = Playback::new(settings, done_ms);
    playback.director.camera.resize([800, 600], 1.0);
    for is_paused in [false, true] {
        playback.set_pause(is_paused);
        let end = done_ms() + PHASE_MS;
        while done_ms() < end && playback.mode() != Mode::Resting {
            count(&mut |deadline| playback.task(deadline));
            if playback.wants_frame() {
                count(&mut |deadline| {
                    let frame = Frame {
                        elapsed_ms: 100.0,
                        deadline,
                        draft_ratio: 1.0,
                        rough_ratio: 1.0,
                        is_alone: false,
                        has_picture: false,
                    };
                    playback.frame(frame).unwrap();
                });
            }
            // The clock must move on while nothing is due.
            crate::work::count(1_000_000);
        }
    }
    longest
}

/// A value from one end of a key's range, or from anywhere between on a logarithmic scale.
fn any_value(key: &Key, below: &mut impl FnMut(usize) -> usize) -> String {
    let share = [0.0, 1e-6, 1e-4, 0.01, 0.1, 0.5, 1.0][below(7)];
    let mut one_of = |words: &[&str]| words[below(words.len())].to_owned();
    match (key.name, key.kind) {
        ("view", _) => one_of(&[
            "0,0,0.1",
            "0,0,30",
            "200,200,2",
            "0,0,10000000",
            "1000000,0,50",
        ]),
        ("words", _) => "Hello".to_owned(),
        ("at", _) => one_of(&["0", "1", "3000"]),
        ("scale", _) => one_of(&["0.01", "3", "100"]),
        ("speed", _) => one_of(&["walk", "max", "1", "100000000"]),
        (_, Kind::Choice(words) | Kind::Text { words, .. }) => one_of(words),
        (_, Kind::Whole { min, max }) => (min + (f64::from(max - min) * share) as u32).to_string(),
        (_, Kind::Decimal { min, max }) => format!("{:.6}", min + (max - min) * share),
    }
}

fn any_settings(seed: u64) -> Settings {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut below = |count: usize| random.next_u32() as usize % count;
    let preset = PRESETS[below(2) * below(PRESETS.len())].name;
    let mut settings = Settings::from_link(&format!("seed={seed}&preset={preset}")).unwrap();
    let after_the_seed = &KEYS[3..];
    for _ in 0..4 + below(10) {
        let key = match below(3) {
            0 => Key::named(DEAR_KEYS[below(DEAR_KEYS.len())]).unwrap(),
            _ => &after_the_seed[below(after_the_seed.len())],
        };
        settings = (settings.adjusted(key.name, &any_value(key, &mut below))).unwrap_or(settings);
    }
    settings
}

fn assert_is_sliced(settings: &Settings) {
    let longest = longest_call_ms(settings);
    assert!(
        longest <= LONGEST_MS,
        "{longest:.0} ms: {}",
        settings.link()
    );
}

#[test]
#[ignore = "deep"]
fn random_links_are_sliced() {
    (0..60).for_each(|seed| assert_is_sliced(&any_settings(seed)));
}

#[test]
fn the_dearest_links_that_are_known_are_sliced() {
    let crowd = "walkers=all&walk=steps&world=box&launch=anywhere";
    for link in [
        "stickiness=0.0001&particles=20&trail=20",
        "stickiness=0.0001&particles=1&trail=20&speed=max",
        "walk=straight&world=box&launch=anywhere&edge=bounce&stickiness=0.001&particles=1&trail=20",
        "world=box&cols=2&rows=2&launch=anywhere&edge=wrap&stickiness=0.0001&particles=3&trail=20",
        "preset=lightning&jumps=all&trail=20&speed=max",
        "walk=grid8&bias=0.5&wind=0.3&jumps=all&color=chance&trail=20&speed=max",
        "dimensions=3&overlap=0.9&thickness=4&view=0,0,2&speed=10000",
        "world=box&cols=200&rows=200&fill=0.1&stickiness=0.0001&speed=max",
        &format!("{crowd}&particles=20000&spacing=16&thickness=4&view=200,200,300"),
    ] {
        assert_is_sliced(&Settings::from_link(&format!("seed=1&{link}")).unwrap());
    }
}
