//! A playback driven as the player drives it, on a clock that ticks once for each reading.

use std::cell::Cell;

use super::pace::Curve;
use super::*;
use crate::settings::value::Value;
use crate::{Growth, Settings};

const FRAME_MS: f64 = 16.0;

thread_local! {
    static NOW: Cell<f64> = const { Cell::new(0.0) };
}

fn tick() -> f64 {
    NOW.set(NOW.get() + 0.25);
    NOW.get()
}

fn settings(link: &str) -> Settings {
    Settings::from_link(&format!("seed=7&{link}")).unwrap()
}

fn start(link: &str) -> Playback {
    let mut playback = Playback::new(&settings(link), tick);
    playback.director.camera.resize([120, 90], 1.0);
    playback
}

fn fingerprint(settings: &Settings) -> String {
    let mut growth = Growth::new(settings);
    growth.finish();
    growth.tree().fingerprint()
}

impl Playback {
    fn shown(&self) -> usize {
        self.timeline.shown(&self.growth)
    }

    fn grown(&self) -> usize {
        self.growth.tree().count()
    }

    fn run(&mut self, frames: usize, elapsed_ms: f64) {
        for _ in 0..frames {
            if matches!(self.mode(), Mode::Planting | Mode::Rushing) {
                self.task(tick() + 8.0);
            }
            if self.wants_frame() {
                let frame = Frame {
                    elapsed_ms,
                    deadline: tick() + 7.0,
                    draft_ratio: 1.0,
                    rough_ratio: 1.0,
                    is_alone: true,
                    has_picture: false,
                };
                self.frame(frame).unwrap();
            }
            NOW.set(NOW.get() + elapsed_ms);
        }
    }

    /// Runs until it rests, and returns how many seconds that took.
    fn settle(&mut self) -> f64 {
        self.attend();
        let frames = (1..10_000).find(|_| {
            self.run(1, FRAME_MS);
            self.mode() == Mode::Resting
        });
        frames.expect("it never came to rest") as f64 * FRAME_MS / 1000.0
    }

    fn pause(&mut self, is_paused: bool) {
        self.set_pause(is_paused);
    }

    fn paint(&mut self, path: &[[f64; 2]]) {
        for &point in path {
            self.feed(point, 8.0).unwrap();
            self.run(10, FRAME_MS);
        }
    }
}

const PATH: [[f64; 2]; 3] = [[40.0, 0.0], [55.0, -10.0], [70.0, -25.0]];

#[test]
fn every_speed_grows_the_same_tree() {
    for speed in ["auto", "max", "walk", "90"] {
        let mut playback = start(&format!("particles=3&speed={speed}"));
        playback.settle();
        let expected = fingerprint(&settings("particles=3"));
        assert_eq!(playback.growth.tree().fingerprint(), expected, "{speed}");
    }
}

#[test]
fn the_prelude_lets_a_few_walkers_be_followed_and_then_gathers_pace() {
    let counts = |has_prelude| {
        let mut playback = start("");
        playback.timeline.has_prelude = has_prelude;
        [3.0, 2.0, 5.0].map(|seconds| {
            playback.run((seconds * 1000.0 / 40.0) as usize, 40.0);
            playback.shown()
        })
    };
    let [after_three, after_five, after_ten] = counts(true);
    assert!((1..=3).contains(&after_three), "{after_three}");
    assert!((3..=8).contains(&after_five), "{after_five}");
    assert!(after_ten > 500, "{after_ten}");
    assert!(counts(false)[0] > 500);
}

#[test]
fn showing_walkers_changes_no_tree() {
    for speed in ["max", "8"] {
        let mut playback = start(&format!(
            "particles=20&trail=3&field=lines&color=chance&speed={speed}"
        ));
        playback.settle();
        let expected = fingerprint(&settings("particles=20"));
        assert_eq!(playback.growth.tree().fingerprint(), expected, "{speed}");
    }
}

#[test]
fn a_rate_holds_at_any_frame_rate() {
    for elapsed_ms in [8.0, 40.0] {
        let mut playback = start("speed=250");
        playback.run(1, elapsed_ms);
        playback.run((2000.0 / elapsed_ms) as usize, elapsed_ms);
        assert_eq!(playback.shown(), 500);
    }
}

#[test]
fn a_long_frame_is_not_made_up_for() {
    let mut playback = start("speed=1000");
    playback.run(2, 5000.0);
    assert_eq!(playback.shown(), 101);
}

#[test]
fn the_usual_pace_opens_slowly_and_takes_some_seconds() {
    let mut playback = start("particles=10000");
    playback.run(30, FRAME_MS);
    assert!((10..60).contains(&playback.shown()), "{}", playback.shown());
    assert!((8.0..14.0).contains(&playback.settle()));
}

#[test]
fn seeking_goes_back_or_grows_ahead_and_rests_there_even_while_paused() {
    for is_paused in [false, true] {
        let mut playback = start("speed=max");
        playback.pause(is_paused);
        for (place, grown) in [(3000, 3000), (500, 3000), (4000, 4000)] {
            playback.timeline.seek(place);
            playback.settle();
            assert_eq!((playback.shown(), playback.grown()), (place, grown));
            assert!(playback.is_paused());
        }
    }
}

#[test]
fn a_replay_has_the_pace_of_growth_and_runs_on_into_it() {
    let mut first = start("particles=3000");
    first.run(201, FRAME_MS);
    let mut again = start("particles=3000");
    again.run(1, FRAME_MS);
    again.timeline.seek(200);
    again.settle();
    again.timeline.hurry(0);
    again.run(200, FRAME_MS);
    assert!(again.shown() > 200);
    assert!(again.shown().abs_diff(first.shown()) <= 1);
}

#[test]
fn a_replay_at_full_speed_can_still_be_seen() {
    let mut playback = start("particles=2000&speed=max");
    assert!(playback.settle() < 1.0);
    playback.timeline.hurry(0);
    assert!(playback.settle() > 5.0);
    assert!(playback.timeline.is_over(&playback.growth));
}

#[test]
fn hurrying_gives_way_to_the_pace() {
    let mut playback = start("speed=100");
    playback.timeline.hurry(5000);
    assert_eq!(playback.mode(), Mode::Rushing);
    playback.run(60, FRAME_MS);
    assert_eq!(playback.mode(), Mode::Playing);
    assert!((5001..5100).contains(&playback.shown()));
}

#[test]
fn nothing_grows_while_it_is_halted() {
    let mut playback = start("");
    playback.timeline.seek(5000);
    playback.set_conditions(Conditions {
        is_halted: true,
        ..Conditions::default()
    });
    playback.settle();
    assert_eq!(playback.grown(), 0);
}

#[test]
fn a_reveal_and_a_clip_follow_one_curve() {
    let mut playback = start("particles=1000");
    playback.timeline.reveal = Some(0.5);
    playback.settle();
    assert_eq!((playback.shown(), playback.grown()), (306, 1000));
    let halfway = |link| Curve::of_clip(&settings(link), 1000).count_at(0.5);
    let counts = ["", "dimensions=3", "preset=forest"].map(halfway);
    assert_eq!(counts, [306, 177, 500]);
}

#[test]
fn a_finished_tree_spins_until_it_is_paused_even_after_a_seek_to_its_end() {
    let mut playback = start("dimensions=3&particles=200&speed=max");
    playback.timeline.seek(200);
    playback.settle();
    assert!(playback.adopt(&settings("dimensions=3&particles=200&speed=max&spin=90")));
    playback.attend();
    playback.run(50, 20.0);
    assert!((playback.director.pose().turn - 90.0).abs() < 1e-6);
    playback.pause(true);
    playback.settle();
    assert!((playback.director.pose().turn - 90.0).abs() < 1e-6);
}

#[test]
fn a_stroke_leaves_a_link_that_grows_its_tree() {
    let mut playback = start("particles=500&speed=max");
    playback.settle();
    playback.paint(&PATH);
    playback.end_stroke(true);
    playback.settle();
    let painted = Settings::from_link(&playback.growth.settings().link()).unwrap();
    assert!(playback.grown() > 550);
    assert_eq!(painted.particles as usize, playback.grown());
    assert_eq!(playback.growth.tree().fingerprint(), fingerprint(&painted));
    assert!(!playback.director.camera.following);
}

#[test]
fn a_cancelled_stroke_leaves_nothing() {
    let mut playback = start("particles=500");
    playback.timeline.seek(300);
    playback.settle();
    let before = playback.growth.tree().fingerprint();
    playback.paint(&PATH);
    playback.end_stroke(false);
    playback.settle();
    assert_eq!(*playback.growth.settings(), settings("particles=500"));
    assert_eq!(playback.growth.tree().fingerprint(), before);
    assert!(playback.is_paused() && playback.director.camera.following);
}

#[test]
fn what_cannot_be_fed_says_why() {
    let obstacle = |link| {
        let mut playback = start(&format!("{link}&speed=max"));
        playback.settle();
        playback.feed([0.0; 2], 8.0).unwrap_err()
    };
    let links = [
        "dimensions=3&particles=9",
        "preset=swarm&particles=9",
        "preset=drip",
    ];
    let expected = [Obstacle::Solid, Obstacle::Crowd, Obstacle::Ended];
    assert_eq!(links.map(obstacle), expected);
}

/// The pixels on show at rest.
fn picture(playback: &mut Playback) -> Vec<u8> {
    playback.settle();
    playback.crossfade.sheets[playback.crossfade.front()]
        .pixels()
        .to_vec()
}

#[test]
fn a_moment_is_one_picture_however_it_was_reached() {
    let looks = [
        "",
        "color=depth&glow=0.6",
        "color=branch&draw=branches",
        "color=age&view=3,-2,40",
        "preset=forest",
        "preset=bonsai&wind=0",
        "preset=reef&glow=0.4&turn=30",
    ];
    for look in looks {
        let link = format!("{look}&particles=2500&speed=max");
        let moment = settings(&format!("{link}&at=1200"));
        let opened = picture(&mut start(&format!("{link}&at=1200")));
        let mut scrubbed = start(&link);
        scrubbed.settle();
        assert!(scrubbed.adopt(&moment));
        assert!(picture(&mut scrubbed) == opened, "{look}");

        let mut growth = Growth::new(&moment);
        Timeline::default().step(&mut growth, 1200);
        let still = crate::render_rgba(&moment, growth.tree(), 120, 90).unwrap();
        assert!(still == opened, "{look}");
    }
}

#[test]
fn a_new_at_glides_there_both_ways_and_end_plays_on() {
    let mut playback = start("particles=4000&at=2000");
    playback.settle();
    for at in [300, 3500] {
        let from = playback.shown();
        assert!(playback.adopt(&settings(&format!("particles=4000&at={at}"))));
        playback.run(2, FRAME_MS);
        assert!((from.min(at) + 1..from.max(at)).contains(&playback.shown()));
        playback.settle();
        assert_eq!(playback.shown(), at);
    }
    assert!(playback.adopt(&settings("particles=4000")));
    playback.settle();
    assert_eq!(playback.shown(), 4000);
}

#[test]
fn a_zoom_leaves_a_window_that_shows_the_same_picture() {
    let mut playback = start("particles=800&speed=max");
    playback.settle();
    playback.director.camera.zoom(2.7, [31.0, 17.0]);
    let zoomed = picture(&mut playback);
    let view = playback.director.camera.close_up().print();
    assert!(zoomed == picture(&mut start(&format!("particles=800&speed=max&view={view}"))));
}

const PAINTED: &str = "particles=900&feed=100,30,0,8_300,50,0,8_600,0,0,0";

fn feed_after_a_stroke(playback: &mut Playback) -> String {
    playback.paint(&[[-30.0, 0.0]; 3]);
    playback.end_stroke(true);
    let painted = playback.growth.settings().clone();
    playback.timeline.hurry(usize::MAX);
    playback.settle();
    assert_eq!(playback.growth.tree().fingerprint(), fingerprint(&painted));
    let entries = painted.feed.split_at(usize::MAX).0.iter();
    let entries = entries.map(|entry| format!("{},{},{}", entry.from, entry.at[0], entry.radius));
    entries.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_playing_tree_grows_its_strokes_before_it_takes_another() {
    let mut playback = start(PAINTED);
    playback.run(5, FRAME_MS);
    assert!(playback.shown() < 100);
    let feed = feed_after_a_stroke(&mut playback);
    assert!(feed.starts_with("100,30,8 300,50,8 600,-30,8 "), "{feed}");
}

#[test]
fn a_rewound_tree_is_painted_on_as_it_is_shown_and_later_strokes_follow() {
    let mut playback = start(&format!("{PAINTED}&speed=max"));
    playback.settle();
    playback.timeline.seek(200);
    let feed = feed_after_a_stroke(&mut playback);
    let fed = playback.growth.settings().particles - 900;
    let (resumed, second, end) = (201 + fed, 300 + fed, 600 + fed);
    assert!(fed > 20);
    assert_eq!(
        feed,
        format!("100,30,8 204,-30,8 {resumed},30,8 {second},50,8 {end},0,0")
    );
}

#[test]
fn nothing_grows_but_under_the_pointer() {
    let mut playback = start("world=box&cols=80&rows=80&launch=anywhere&particles=1&at=0");
    playback.settle();
    playback.paint(&[[-40.0, 40.0]; 5]);
    assert!(playback.feeds_outside());
    playback.end_stroke(true);
    assert_eq!(
        (playback.grown(), playback.growth.settings().feed.end()),
        (0, 0)
    );

    // A disc that is held until it is full.
    playback.paint(&[[40.0, 40.0]; 400]);
    let full = playback.grown();
    playback.paint(&[[40.0, 40.0]; 20]);
    assert!(full > 50 && playback.grown() == full, "{full}");
}
