//! Which trails a live picture shows.

use crate::grow::trail::Tracer;
use crate::render::trails::{Trail, faded};
use crate::settings::Settings;

/// The prelude shows this many walkers, whatever `trail` says.
const PRELUDE_WALKERS: usize = 3;

/// While particles come faster than a walker can be followed, the same trails stay for this long.
/// Others in every frame would be a flicker.
const HOLD_MS: f64 = 140.0;

/// After this long at one count, a hand has let go of the timeline.
const REST_MS: f64 = 200.0;

/// The trails of one instant.
#[derive(Clone, Copy, PartialEq)]
pub struct Trails {
    /// They are those of the last so many `walkers` of the first `count` particles.
    count: usize,
    walkers: usize,
    /// How far the next walker has come, if it is shown on its way.
    progress: Option<f64>,
    strength: f32,
    pub in_motion: bool,
    /// Whether all their paths are known.
    pub is_complete: bool,
}

#[derive(Default)]
pub struct Tracing {
    /// As [`Trails::progress`], if growth is slow enough for that.
    pub progress: Option<f64>,
    /// Whether particles keep coming or going.
    is_running: bool,
    /// The count on show, and for how long it has been.
    shown: (usize, f64),
    /// How much of the prelude's trails shows, from 0 to 1.
    pub prelude: f64,
    tracer: Option<Tracer>,
    /// The count whose trails are being held, and for how long they have been.
    held: (usize, f64),
}

impl Tracing {
    fn walkers(&self, settings: &Settings) -> usize {
        match settings.trail {
            0 if self.prelude > 0.0 => PRELUDE_WALKERS,
            walkers => walkers as usize,
        }
    }

    /// Notes that `count` particles are on show, `elapsed_ms` after the last picture.
    pub fn note(&mut self, count: usize, is_growing: bool, elapsed_ms: f64) {
        let for_ms = if count == self.shown.0 {
            self.shown.1
        } else {
            0.0
        };
        self.shown = (count, for_ms + elapsed_ms);
        self.is_running = is_growing || self.shown.1 < REST_MS;
    }

    /// Works a little toward the paths for a picture of `count` particles. Returns whether it has them.
    pub fn advance(&mut self, settings: &Settings, count: usize) -> bool {
        let (walkers, ahead) = (self.walkers(settings), usize::from(self.progress.is_some()));
        if walkers == 0 {
            self.tracer = None;
            return true;
        }
        let tracer = self.tracer.get_or_insert_with(|| Tracer::new(settings));
        tracer.advance(settings, count + ahead, walkers + ahead)
    }

    /// The count whose trails a picture of `count` particles shows, `elapsed_ms` after the last.
    pub fn held_count(&mut self, count: usize, elapsed_ms: f64) -> usize {
        let (held, for_ms) = (self.held.0, self.held.1 + elapsed_ms);
        let holds = self.is_running && self.progress.is_none() && held < count && for_ms < HOLD_MS;
        self.held = if holds { (held, for_ms) } else { (count, 0.0) };
        self.held.0
    }

    /// The last such count.
    pub fn count(&self) -> usize {
        self.held.0
    }

    /// Those for such a count, if there are any.
    pub fn shoot(&mut self, settings: &Settings, count: usize) -> Option<Trails> {
        let is_complete = self.advance(settings, count);
        self.tracer.is_some().then(|| Trails {
            count,
            walkers: self.walkers(settings),
            progress: self.progress,
            strength: if settings.trail == 0 {
                self.prelude as f32
            } else {
                1.0
            },
            in_motion: self.is_running,
            is_complete,
        })
    }

    /// What there is of `trails` so far.
    pub fn paths(&self, trails: Trails) -> impl Iterator<Item = Trail<'_>> {
        let Trails {
            count,
            walkers,
            progress,
            strength,
            ..
        } = trails;
        let before = |count| {
            self.tracer
                .iter()
                .flat_map(move |tracer| tracer.paths(count))
        };
        let next = before(count + 1)
            .take(1)
            .filter(move |(came_at, _)| *came_at == count && progress.is_some());
        // While the paths are being caught up with, those of long ago would mislead.
        let is_recent =
            move |came_at: usize| trails.is_complete || count - came_at < walkers + count / 8;
        let landed = before(count)
            .take(walkers)
            .take_while(move |(came_at, _)| is_recent(*came_at));
        let landed = (0..).zip(landed).map(move |(age, (_, path))| Trail {
            path,
            opacity: strength * faded(f64::from(age) + progress.unwrap_or(0.0), walkers),
            progress: None,
        });
        landed.chain(next.map(move |(_, path)| Trail {
            path,
            opacity: strength,
            progress,
        }))
    }
}
