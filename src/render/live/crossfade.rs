//! A live picture in two sheets, which never waits for a redraw.
//!
//! The front sheet is on show. It gains and loses particles in the frame in which they come and go,
//! and the browser moves it with the camera. Meanwhile the back sheet is drawn afresh, out of
//! sight, with colours and widths refitted. Then it fades in, and the two change places.
//!
//! While things move, the back sheet is a draft, with as many pixels as the machine can afford.
//! Once they rest, it is the exact picture.

use super::director::{Director, Shot};
use super::sheet::Sheet;
use crate::grow::Growth;
use crate::render::budget::Budget;
use crate::render::memory::OutOfMemory;
use crate::render::painter::Painter;
use crate::render::view::{Draft, Quality};
use crate::settings::Settings;

/// A fade takes as long as its sheet took to draw, within these limits, so that change is even.
const FADE_MS: [f64; 2] = [120.0, 300.0];

/// Someone is waiting for a sheet that follows a zoom or a pan.
const BRISK_FADE_MS: f64 = 64.0;

/// After this long without a change, things are at rest. The hand on a slider or on the timeline
/// often halts for a moment, and the picture should not turn sharp and soft with it.
const CAMERA_REST_MS: f64 = 30.0;
const SLIDER_REST_MS: f64 = 200.0;

/// A draft is due once the count has changed by this share, or the picture has moved by this share
/// of its size: little while the camera drifts, since a sheet's margin is narrow.
const STALE_COUNT: f64 = 0.015;
const STALE_DRIFT: f64 = 0.005;
const STALE_MOVE: f64 = 0.06;

/// While the camera drifts out, a draft reaches this share of the picture's size past each edge.
const MARGIN: f64 = 0.04;

/// What the front end knows and the sheets do not.
#[derive(Clone, Copy)]
pub struct Pace {
    pub elapsed_ms: f64,
    /// A draft's pixels to a device pixel, along each side.
    pub detail: f64,
    /// Whether more particles are on their way, even if none came in this frame.
    pub is_growing: bool,
}

/// How the front sheet stands to what should be on show, from the worst.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Front {
    /// It cannot show what has changed, so its successor comes with no fade.
    Useless,
    /// It follows, but was drawn for a view or a count that is well behind.
    Stale,
    /// It will do for as long as things move.
    Fresh,
}

/// What the back sheet is doing. It goes round these in order, or from drawing back to idle.
#[derive(Clone, Copy, PartialEq)]
enum Back {
    Idle,
    Drawing { is_draft: bool, for_ms: f64 },
    Fading { share: f64, duration_ms: f64 },
}

/// The sheet before which nothing on screen can get better.
#[derive(Clone, Copy, PartialEq)]
pub enum Wait {
    ExactSheet,
    Draft,
    /// Every frame needs a new one.
    RoughDraft,
}

pub struct Crossfade {
    pub sheets: [Sheet; 2],
    /// Whether someone may scrub or zoom at any moment, so that sheets should be ready for it.
    pub is_interactive: bool,
    /// In place of [`Pace::detail`], for a solid tree or a land that is drawn afresh for every picture.
    pub rough_detail: Option<f64>,
    front: usize,
    back: Back,
    shot: Shot,
    pace: Pace,
    /// How much longer things must stay as they are to be at rest.
    unrest_ms: f64,
}

impl Crossfade {
    pub fn new(settings: &Settings) -> Self {
        let painter = Painter::default();
        Self {
            sheets: [painter.sibling(), painter].map(|painter| Sheet::new(settings, painter)),
            is_interactive: false,
            rough_detail: None,
            front: 0,
            back: Back::Idle,
            shot: Shot::default(),
            pace: Pace {
                elapsed_ms: 0.0,
                detail: 1.0,
                is_growing: false,
            },
            unrest_ms: 0.0,
        }
    }

    /// Once a frame: moves the camera and the fade, updates what is on show, and plans the next
    /// sheet. An infinite `elapsed_ms` takes camera and fade to their ends.
    pub fn animate(
        &mut self,
        director: &mut Director,
        growth: &Growth,
        pace: Pace,
    ) -> Result<(), OutOfMemory> {
        if director.camera.size.contains(&0) {
            return Ok(());
        }
        self.pace = pace;
        self.note(director.shoot(growth, pace.elapsed_ms));
        self.pass_time();
        // Each canvas that changes costs the browser a copy of it, so in a fade only the stronger
        // sheet follows the particles. Walkers left behind on the other would show as ghosts.
        let is_half_faded = matches!(self.back, Back::Fading { share, .. } if share >= 0.5);
        let stronger = self.front ^ usize::from(is_half_faded);
        for index in 0..2 {
            if self.opacity(index).is_some()
                && (index == stronger || self.shot.has_walkers || self.shot.trails.is_some())
            {
                let mut budget = Budget::new(Budget::SLICE);
                self.sheets[index].follow(director, growth, &self.shot, &mut budget)?;
            }
        }
        self.plan(director, growth)?;
        // A page may hold dozens of finished trees.
        if self.is_settled() && director.is_untouched(growth) && !self.is_interactive {
            self.sheets[self.front].release();
            let painter = self.sheets[self.front].painter.sibling();
            self.sheets[1 - self.front] = Sheet::new(director.settings(), painter);
        }
        Ok(())
    }

    /// Takes the new shot, and works out whether things are at rest.
    fn note(&mut self, shot: Shot) {
        let last = std::mem::replace(&mut self.shot, shot);
        let wait_ms = match () {
            () if self.pace.is_growing => CAMERA_REST_MS,
            () if self.pace.elapsed_ms.is_infinite() || last == Shot::default() => 0.0,
            () if shot.look != last.look || shot.len != last.len => SLIDER_REST_MS,
            () if shot.viewport.pose != last.viewport.pose => SLIDER_REST_MS,
            () if shot.viewport != last.viewport => CAMERA_REST_MS,
            () => 0.0,
        };
        self.unrest_ms = (self.unrest_ms - self.pace.elapsed_ms).max(wait_ms);
    }

    fn is_at_rest(&self) -> bool {
        self.unrest_ms <= 0.0
    }

    fn pass_time(&mut self) {
        let back = &self.sheets[1 - self.front];
        let is_outdated = !back.looks_like(&self.shot) || !back.faces_like(&self.shot);
        match &mut self.back {
            Back::Idle => {}
            Back::Drawing { for_ms, .. } => *for_ms += self.pace.elapsed_ms,
            Back::Fading { share, duration_ms } => {
                *share += self.pace.elapsed_ms / *duration_ms;
                if *share >= 1.0 || is_outdated {
                    self.swap();
                }
            }
        }
    }

    fn swap(&mut self) {
        self.front = 1 - self.front;
        self.back = Back::Idle;
    }

    /// Starts on the back sheet if one is due, dropping any that is no longer of use.
    fn plan(&mut self, director: &Director, growth: &Growth) -> Result<(), OutOfMemory> {
        let shot = self.shot;
        let (is_at_rest, back) = (self.is_at_rest(), &self.sheets[1 - self.front]);
        // A draft is seen through while things move, or none might ever be finished.
        if let Back::Drawing { is_draft, .. } = self.back
            && (is_at_rest || !is_draft)
            && !back.is_exact(&shot)
        {
            self.back = Back::Idle;
        }
        let is_due = if is_at_rest {
            !self.sheets[self.front].can_become_exact(&shot)
        } else {
            self.front_state() < Front::Fresh
        };
        if self.back != Back::Idle || !is_due {
            return Ok(());
        }
        let draft = (!is_at_rest).then(|| self.draft());
        // Noting arrivals slows drawing by a third, so it waits until the timeline is in use or all is still.
        let is_rewindable = director.limit.is_some()
            || self.is_interactive && is_at_rest && director.is_untouched(growth);
        self.sheets[1 - self.front].start(director, shot, draft, is_rewindable)?;
        self.back = Back::Drawing {
            is_draft: !is_at_rest,
            for_ms: 0.0,
        };
        Ok(())
    }

    fn draft(&self) -> Draft {
        let rough_detail = self.rough_detail.unwrap_or(self.pace.detail);
        Draft {
            detail: self.pace.detail,
            rough_detail: (self.front_state() == Front::Useless).then_some(rough_detail),
            margin: if self.shot.is_drifting { MARGIN } else { 0.0 },
        }
    }

    fn front_state(&self) -> Front {
        let (front, now) = (&self.sheets[self.front], &self.shot);
        let has_the_particles = front.painter.len == now.len || front.painter.can_reach(now.len);
        let can_follow = has_the_particles && front.looks_like(now) && front.faces_like(now);
        let Some(then) = front.shot.filter(|_| can_follow) else {
            return Front::Useless;
        };
        let span = f64::from(now.viewport.size[0].min(now.viewport.size[1]));
        let moved = then.viewport.view.distance(now.viewport.view, span) / span;
        let most_moved = if now.is_drifting {
            STALE_DRIFT
        } else {
            STALE_MOVE
        };
        // Each new particle changes the chances and the field around it.
        let most_added = if front.is_surveyed() {
            0.0
        } else {
            STALE_COUNT * now.len as f64
        };
        let is_stale = then.viewport.size != now.viewport.size
            || then.len.abs_diff(now.len) as f64 > most_added
            || moved > most_moved;
        if is_stale { Front::Stale } else { Front::Fresh }
    }

    /// Draws the back sheet, or else the front one's trails, for a millisecond or two. Returns whether there is more to draw.
    pub fn prepare(&mut self, director: &Director, growth: &Growth) -> Result<bool, OutOfMemory> {
        let Back::Drawing { for_ms, .. } = self.back else {
            let front = &mut self.sheets[self.front];
            if front.owes_trails() {
                front.follow(
                    director,
                    growth,
                    &self.shot,
                    &mut Budget::new(Budget::SLICE),
                )?;
            }
            return Ok(front.owes_trails());
        };
        let (back, mut budget) = (&mut self.sheets[1 - self.front], Budget::new(Budget::SLICE));
        back.advance(growth.tree(), &mut budget)?;
        if back.painter.is_busy() {
            return Ok(true);
        }
        back.follow(
            director,
            growth,
            &self.shot,
            &mut Budget::new(Budget::SLICE),
        )?;
        let lacks_particles =
            back.painter.len < self.shot.len && back.painter.can_reach(self.shot.len);
        if lacks_particles || back.owes_trails() {
            return Ok(true);
        }
        let is_brisk = !self.pace.is_growing && !director.camera.following;
        let duration_ms = if is_brisk {
            BRISK_FADE_MS
        } else {
            for_ms.clamp(FADE_MS[0], FADE_MS[1])
        };
        self.back = Back::Fading {
            share: 0.0,
            duration_ms,
        };
        if self.front_state() == Front::Useless || self.pace.elapsed_ms.is_infinite() {
            self.swap();
        }
        Ok(false)
    }

    /// What the screen is waiting for, if anything.
    pub fn wait(&self) -> Option<Wait> {
        let Back::Drawing { is_draft, .. } = self.back else {
            return None;
        };
        let wait = match self.sheets[1 - self.front].painter.viewport.quality {
            Quality::Rough => Wait::RoughDraft,
            _ if is_draft => Wait::Draft,
            _ => Wait::ExactSheet,
        };
        (self.is_at_rest() || self.front_state() == Front::Useless).then_some(wait)
    }

    /// Whether the exact picture is on show, and no more frames are needed.
    pub fn is_settled(&self) -> bool {
        let front = &self.sheets[self.front];
        let is_exact = front.is_exact(&self.shot)
            && front.has_trails_of(&self.shot)
            && self.shot.is_complete();
        let has_no_area = self.shot.viewport.size.contains(&0);
        has_no_area || self.back == Back::Idle && is_exact && !self.shot.is_easing
    }

    /// The sheet that lies underneath.
    pub fn front(&self) -> usize {
        self.front
    }

    /// How much of a sheet shows, if it is on show: 1 for the front, and the fade's share for the back.
    pub fn opacity(&self, sheet: usize) -> Option<f64> {
        match self.back {
            _ if sheet == self.front => self.sheets[sheet].shot.map(|_| 1.0),
            Back::Fading { share, .. } => Some(share),
            _ => None,
        }
    }

    /// The left, top, width and height of a sheet on screen, as shares of the picture's size.
    pub fn frame_of(&self, sheet: usize) -> [f64; 4] {
        let (own, screen) = (&self.sheets[sheet].painter.viewport, &self.shot.viewport);
        let [scale, left, top] = own.placement_in(screen);
        let [width, height] = own.size.map(|side| f64::from(side) * scale);
        let [across, down] = screen.size.map(f64::from);
        [left / across, top / down, width / across, height / down]
    }
}
