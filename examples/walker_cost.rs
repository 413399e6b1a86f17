//! What a walker costs under each landing rule, against the default tree. `npm run bench -- landing`.

use std::time::Instant;

use brownian_tree::{Growth, Settings};

const ROUNDS: usize = 5;

/// The first is the yardstick. Each takes a few hundred thousand walkers.
const RULES: [&str; 8] = [
    "particles=300k",
    "sharpness=2&particles=15k",
    "sharpness=5&particles=3k",
    "hits=10&particles=25k",
    "facets=6&particles=300k",
    "facets=6&hits=40&particles=5k",
    "overlap=0.9&particles=300k",
    "sharpness=2&facets=5&hits=4&overlap=0.5&particles=6k",
];

/// Watches every move: no walker is free just after one has touched the tree.
fn count_walkers(settings: &Settings) -> f64 {
    let (mut growth, mut walkers) = (Growth::new(settings), 0);
    while growth.ended().is_none() {
        growth.walk(1);
        walkers += u32::from(growth.walkers().is_empty());
    }
    walkers.into()
}

fn seconds(settings: &Settings) -> f64 {
    let start = Instant::now();
    Growth::new(settings).finish();
    start.elapsed().as_secs_f64()
}

fn main() {
    let settings = RULES.map(|rule| Settings::from_link(&format!("seed=1&{rule}")).unwrap());
    let rounds = [(); ROUNDS].map(|()| settings.each_ref().map(seconds));
    let walkers = settings.each_ref().map(count_walkers);
    for (at, rule) in RULES.into_iter().enumerate() {
        let mut ratios = rounds.map(|times| times[at] / walkers[at] / (times[0] / walkers[0]));
        ratios.sort_by(f64::total_cmp);
        let each = walkers[at] / f64::from(settings[at].particles());
        println!(
            "{rule:54}{:.2}× a walker, {each:.1} walkers a particle",
            ratios[ROUNDS / 2]
        );
    }
}
