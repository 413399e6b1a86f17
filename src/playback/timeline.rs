//! Which of a tree's particles are on show, and how that changes with time.
//!
//! The timeline has a *place*, counted in particles. Usually it is the newest particle, and moving
//! on means growing. Behind that, moving on only shows more of what is there, which is a replay.
//! Ahead of it, the tree grows at full speed until it has caught up. So seeking, replaying and
//! hurrying are not modes of their own: they follow from the place, and from whether it rests.

use super::pace::{Curve, FOLLOWED_RATE, moves_per_second, prelude_rate};
use crate::Growth;
use crate::settings::looks::Speed;

/// A machine that falls behind forgets what it owes beyond this, and never races to catch up.
const MOST_OWED_SECONDS: f64 = 0.1;

/// A glide covers about two thirds of the way that is left in this time.
const GLIDE_MS: f64 = 45.0;

#[derive(Clone, Default)]
pub struct Timeline {
    /// `None` keeps to the newest particle.
    place: Option<usize>,
    /// Whether time leaves the place where it is.
    rests: bool,
    /// Where a place that rests is gliding to.
    goal: Option<usize>,
    /// Overrides the place: the tree grows at full speed, and shows this share of its final radius.
    pub reveal: Option<f64>,
    /// How many diameters the first view spanned. Later zooming leaves the pace alone.
    pub first_view_height: Option<f64>,
    /// Particles, or moves at `speed=walk`, that time has paid for and that are not made yet.
    owed: f64,
    /// Whether the latest rate was slow enough for each walker to be followed.
    is_followed: bool,
    /// Whether `speed=auto` starts with the prelude.
    pub has_prelude: bool,
}

impl Timeline {
    /// Goes to `place`, and rests there.
    pub fn seek(&mut self, place: usize) {
        (self.place, self.rests, self.goal) = (Some(place), true, None);
    }

    /// The same, through the places between.
    pub fn glide(&mut self, growth: &Growth, goal: usize) {
        self.seek(self.shown(growth));
        self.goal = Some(goal).filter(|_| self.place != Some(goal));
    }

    /// Goes to `place`, and plays on from there.
    pub fn hurry(&mut self, place: usize) {
        (self.place, self.rests, self.goal) = (Some(place), false, None);
    }

    /// At another place, where it rests or plays as it did.
    pub fn moved_to(self, place: usize) -> Self {
        let place = Some(place);
        Self {
            place,
            goal: None,
            ..self
        }
    }

    /// Goes on from the present place.
    pub fn play(&mut self) {
        (self.rests, self.goal) = (false, None);
    }

    /// Where the timeline ends. A tree may end short of its `particles`. A filled one may also pass
    /// the count that was expected, and then pushes the end along.
    pub fn length(growth: &Growth) -> usize {
        let (count, settings) = (growth.tree().count(), growth.settings());
        match growth.ended() {
            Some(_) => count,
            None => (settings.expected_count() as usize).max(count + 1),
        }
    }

    pub fn place(&self, growth: &Growth) -> usize {
        let (count, length) = (growth.tree().count(), Self::length(growth));
        match self.reveal {
            Some(share) => (Curve::new(growth.settings(), length).count_at(share)).min(count),
            None => self.place.map_or(count, |place| place.min(length)),
        }
    }

    /// The place, or where it is gliding to.
    fn goal(&self, growth: &Growth) -> usize {
        (self.goal).map_or_else(|| self.place(growth), |goal| goal.min(Self::length(growth)))
    }

    /// How many particles are on show.
    pub fn shown(&self, growth: &Growth) -> usize {
        self.place(growth).min(growth.tree().count())
    }

    pub fn is_behind(&self, growth: &Growth) -> bool {
        self.place(growth) < growth.tree().count()
    }

    pub fn is_ahead(&self, growth: &Growth) -> bool {
        self.place(growth) > growth.tree().count()
    }

    /// Whether the finished tree is on show.
    pub fn is_over(&self, growth: &Growth) -> bool {
        growth.ended().is_some() && !self.is_behind(growth) && self.goal.is_none()
    }

    /// Where it waits for [`Self::play`], or is gliding to. That may lie past its end.
    pub fn resting_place(&self) -> Option<usize> {
        self.goal.or(self.place).filter(|_| self.rests)
    }

    /// Whether time moves it on. Here and below, no `speed` means that it is paused.
    pub fn is_running(&self, growth: &Growth, speed: Option<Speed>) -> bool {
        let plays = speed.is_some() && !self.rests && !self.is_over(growth);
        self.reveal.is_none() && (plays || self.goal.is_some())
    }

    /// The count up to which the tree should grow at full speed, if there is one.
    pub fn rush(&self, growth: &Growth, speed: Option<Speed>) -> Option<usize> {
        match speed {
            _ if growth.ended().is_some() => None,
            Some(_) if self.reveal.is_some() => Some(usize::MAX),
            _ if self.is_ahead(growth) => self.place,
            Some(Speed::Max) if !self.rests && !self.is_behind(growth) => Some(usize::MAX),
            _ => None,
        }
    }

    /// Whether the last call of [`Self::advance`] had no time for all that was due.
    pub fn lags(&self) -> bool {
        self.owed >= 1.0
    }

    /// While it plays that slowly: how much of the time until the next particle has passed.
    pub fn progress(&self) -> Option<f64> {
        (self.is_followed && self.goal.is_none()).then_some(self.owed.min(1.0))
    }

    /// Moves on by `elapsed_ms`. It grows a little at a time, once and then while `has_time`.
    pub fn advance(
        &mut self,
        growth: &mut Growth,
        speed: Option<Speed>,
        elapsed_ms: f64,
        has_time: impl FnMut() -> bool,
    ) {
        if !self.rests && self.place == Some(growth.tree().count()) {
            self.place = None;
        }
        if let Some(count) = self.rush(growth, speed) {
            grow(growth, count, has_time);
        } else if self.goal.is_some() {
            let (from, goal) = (self.shown(growth), self.goal(growth));
            let share = elapsed_ms / (elapsed_ms + GLIDE_MS);
            self.owed = (self.owed + (from.abs_diff(goal) as f64 * share).ceil())
                .min(from.abs_diff(goal) as f64);
            let to = if goal < from {
                from - self.owed as usize
            } else {
                from + self.owed as usize
            };
            grow(growth, to, has_time);
            let place = to.min(growth.tree().count());
            (self.place, self.owed) = (Some(place), (to - place) as f64);
            if place == self.goal(growth) {
                self.place = self.goal.take();
            }
        } else if let Some(speed) = speed.filter(|_| self.is_running(growth, speed)) {
            let (shown, count) = (self.shown(growth), growth.tree().count());
            let due = self.due(growth, speed, elapsed_ms);
            if shown == count && speed == Speed::Walk {
                growth.walk(due as u32);
                self.owed -= due as f64;
            } else {
                grow(growth, shown + due, has_time);
                let place = growth.tree().count().min(shown + due);
                (self.place, self.owed) = (Some(place), self.owed - (place - shown) as f64);
            }
        }
    }

    /// Moves on by `particles` at once, and returns by how many it could.
    pub fn step(&mut self, growth: &mut Growth, particles: usize) -> usize {
        let from = self
            .place
            .map_or(growth.tree().count(), |_| self.place(growth));
        grow(growth, from.saturating_add(particles), || true);
        let to = from.saturating_add(particles).min(growth.tree().count());
        (self.place, self.goal) = (self.place.map(|_| to), None);
        to.saturating_sub(from)
    }

    /// Adds what `elapsed_ms` pays for to what is owed, and returns the whole part of that.
    fn due(&mut self, growth: &Growth, speed: Speed, elapsed_ms: f64) -> usize {
        let settings = growth.settings();
        let rate = match speed {
            Speed::ParticlesPerSecond(rate) => rate.into(),
            Speed::Walk if !self.is_behind(growth) => moves_per_second(settings),
            // A replay has no walkers to show, and at full speed would be over unseen.
            _ => Curve::new(settings, Self::length(growth))
                .rate(self.shown(growth), self.first_view_height.unwrap_or(0.0)),
        };
        let rate = match speed {
            Speed::Auto if self.has_prelude => rate.min(prelude_rate(self.shown(growth))),
            _ => rate,
        };
        self.is_followed = rate <= FOLLOWED_RATE;
        self.owed = (self.owed + rate * elapsed_ms / 1000.0).min(1.0 + rate * MOST_OWED_SECONDS);
        self.owed as usize
    }
}

fn grow(growth: &mut Growth, count: usize, mut has_time: impl FnMut() -> bool) {
    while growth.ended().is_none() && growth.tree().count() < count {
        growth.step(u32::try_from(count - growth.tree().count()).unwrap_or(u32::MAX));
        if !has_time() {
            break;
        }
    }
}
