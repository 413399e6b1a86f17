//! The picture of a growing tree, a frame at a time.
//!
//! New particles are added to the picture as they come. It is drawn afresh when the camera has
//! moved, and from time to time to refit colours and widths to the grown tree. The last redraw
//! always starts from nothing, so the finished picture does not depend on the frames before it.

use super::budget::Budget;
use super::geometry::Rect;
use super::memory::OutOfMemory;
use super::raster::Surface;
use super::raster::overlay;
use super::raster::painter::Painter;
use super::style::Style;
use super::view::Viewport;
use super::view::camera::{Camera, Framing};
use super::view::framing::Subject;
use crate::grow::Growth;
use crate::settings::Settings;
use crate::settings::looks::{Draw, Speed};
use crate::settings::rules::World;

/// During growth, redraws rest this long for each [`Budget`] unit that the last one took,
/// which leaves them about a fifth of the time.
const REST_MS_PER_UNIT: f64 = 4e-6;

/// A young tree is framed with room to grow into: (particles to come)^this times its size.
/// Its size goes as the 0.58th power, so the camera still does most of the work.
const HEADROOM_POWER: f64 = 0.11;
const MOST_HEADROOM: f64 = 2.2;

/// Headroom that shows the launch circle, where walkers are watched.
const WALKING_HEADROOM: f64 = 1.7;

/// What the picture should show at this moment.
struct Wanted {
    viewport: Viewport,
    /// How many particles, roots included.
    len: usize,
    overlay: bool,
}

pub struct Renderer {
    style: Style,
    pub camera: Camera,
    /// `None` while the picture has no area.
    painter: Option<Painter>,
    /// The timeline: how many particles to show, if not all.
    pub limit: Option<usize>,
    /// The viewport of the last finished picture.
    shown: Option<Viewport>,
    /// Whether the picture is of no use: there is none, or it is in another style.
    spoiled: bool,
    /// Whether the glow or widths are those of fewer particles than the picture has.
    extended: bool,
    has_overlay: bool,
    /// Whether the camera is drifting out after a growing tree.
    drifting: bool,
    /// The time until the next redraw that is not urgent.
    rest_ms: f64,
    /// Whether the pass under way started from nothing.
    redrawing: bool,
    dirty: Rect,
}

impl Renderer {
    pub fn new(settings: &Settings) -> Self {
        Self {
            style: Style::new(settings),
            camera: Camera::new(),
            painter: None,
            limit: None,
            shown: None,
            spoiled: true,
            extended: false,
            has_overlay: false,
            drifting: false,
            rest_ms: 0.0,
            redrawing: false,
            dirty: Rect::EMPTY,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.style.settings
    }

    /// Takes other settings for the same tree.
    pub fn restyle(&mut self, settings: &Settings) {
        self.style = Style::new(settings);
        self.spoiled = true;
        if let Some(painter) = &mut self.painter {
            painter.layer.spoil(painter.layer.bounds());
        }
    }

    /// Sets the size in device pixels. On failure the picture has no area until the next call.
    pub fn resize(&mut self, size: [u32; 2], pixel_ratio: f64) -> Result<(), OutOfMemory> {
        (self.painter, self.shown, self.spoiled, self.dirty) = (None, None, true, Rect::EMPTY);
        self.camera.resize(size, pixel_ratio);
        if !size.contains(&0) {
            self.painter = Some(Painter::new(
                Viewport::new(self.camera.view, size),
                size[1],
            )?);
        }
        Ok(())
    }

    /// Does a bounded amount of drawing. Returns whether there is more to do, growth aside.
    pub fn render(&mut self, growth: &Growth, elapsed_ms: f64) -> Result<bool, OutOfMemory> {
        if self.painter.is_none() {
            return Ok(false);
        }
        let (tree, framing) = (growth.tree(), self.framing(growth));
        let easing = self.camera.follow(&framing, elapsed_ms);
        self.drifting = self.camera.following && framing.headroom.is_some();
        self.rest_ms -= elapsed_ms;
        let len = tree.roots() + tree.count().min(self.limit.unwrap_or(usize::MAX));
        let wanted = Wanted {
            viewport: Viewport::new(self.camera.view, self.camera.size),
            len,
            overlay: len == tree.len() && overlay::is_shown(&self.style, growth),
        };
        self.start_pass(growth, &wanted);
        Ok(self.continue_pass(growth, &wanted)? || easing)
    }

    /// [`Self::render`], until the picture is fit to be shown.
    pub fn draw(&mut self, growth: &Growth, elapsed_ms: f64) -> Result<bool, OutOfMemory> {
        let mut more = self.render(growth, elapsed_ms)?;
        while self.is_drawing() {
            more = self.render(growth, 0.0)?;
        }
        Ok(more)
    }

    /// Starts a redraw or an addition to the picture, if one is due and none is under way.
    fn start_pass(&mut self, growth: &Growth, wanted: &Wanted) {
        let Some(painter) = self
            .painter
            .as_mut()
            .filter(|painter| self.spoiled || !painter.is_busy())
        else {
            return;
        };
        let moved = painter.viewport != wanted.viewport;
        let urgent = self.spoiled || wanted.len < painter.len || moved && !self.drifting;
        let outdated = moved || self.extended || !self.style.fits(growth.tree());
        let rested = growth.ended().is_some() || self.rest_ms <= 0.0;
        let adding = wanted.len > painter.len || wanted.overlay || self.has_overlay;
        self.redrawing = urgent || outdated && rested || adding && painter.layer.is_released();
        if self.redrawing {
            self.style.refit(growth.tree());
            painter.redraw(wanted.viewport, wanted.len);
            (self.spoiled, self.extended, self.rest_ms) = (false, false, 0.0);
        } else if adding {
            let settings = &self.style.settings;
            let changes_the_rest = settings.glow > 0.0 || settings.draw == Draw::Branches;
            self.extended |= wanted.len > painter.len && changes_the_rest;
            painter.extend(wanted.len);
        }
    }

    /// Works for one slice. Returns whether the picture is still short of what is wanted.
    fn continue_pass(&mut self, growth: &Growth, wanted: &Wanted) -> Result<bool, OutOfMemory> {
        let Some(painter) = &mut self.painter else {
            return Ok(false);
        };
        if painter.is_busy() {
            let mut budget = Budget::new(Budget::SLICE);
            painter.advance(&mut self.style, growth.tree(), &mut budget)?;
            if self.redrawing {
                let spent = (Budget::SLICE - budget.left()) as f64;
                self.rest_ms = self.rest_ms.max(0.0) + spent * REST_MS_PER_UNIT;
            }
            if painter.is_busy() {
                return Ok(true);
            }
            if wanted.overlay {
                overlay::draw(painter, &self.style, growth, self.camera.pixel_ratio as f32);
            }
            self.has_overlay = wanted.overlay;
            self.shown = Some(painter.viewport);
            self.dirty = self.dirty.joined(painter.changed);
            painter.changed = Rect::EMPTY;
        }
        let matches = painter.viewport == wanted.viewport && painter.len == wanted.len;
        let exact = matches && !self.extended && self.style.fits(growth.tree());
        let untouched = self.camera.is_at_rest() && self.limit.is_none();
        if exact && untouched && growth.ended().is_some() {
            // Most finished pictures are never drawn again, and a page may hold dozens.
            painter.layer.release();
        }
        Ok(!exact)
    }

    fn framing(&self, growth: &Growth) -> Framing {
        let (settings, tree) = (&self.style.settings, growth.tree());
        let spreading = settings.world == World::Open && growth.ended().is_none();
        let headroom = spreading.then(|| {
            let to_come = f64::from(settings.particles) / tree.len().max(1) as f64;
            let headroom = libm::pow(to_come.max(1.0), HEADROOM_POWER).min(MOST_HEADROOM);
            if settings.speed == Speed::Walk {
                WALKING_HEADROOM
            } else {
                headroom
            }
        });
        Framing {
            subject: Subject::of(settings, tree),
            scale: settings.scale.fixed(),
            draw: settings.draw,
            headroom,
        }
    }

    /// Whether a picture is part done. Its pixels must not be shown yet.
    pub fn is_drawing(&self) -> bool {
        self.painter.as_ref().is_some_and(Painter::is_busy)
    }

    /// Straight RGBA, row by row.
    pub fn pixels(&self) -> &[u8] {
        self.painter
            .as_ref()
            .map_or(&[], |painter| painter.pixels.as_flattened())
    }

    /// The pixels that have changed since the last answer, if they are fit to be shown.
    pub fn take_dirty(&mut self) -> Option<Rect> {
        let ready = !self.is_drawing() && !self.dirty.is_empty();
        ready.then(|| std::mem::replace(&mut self.dirty, Rect::EMPTY))
    }

    /// The scale, then the shift in pixels, that take the last finished picture to the camera's
    /// view. A browser can apply them for free while the next picture is drawn.
    pub fn placement(&self) -> [f64; 3] {
        // A drift is too slight to need it, and resampling would make fine filaments flicker.
        let Some(shown) = self.shown.filter(|_| !self.drifting) else {
            return [1.0, 0.0, 0.0];
        };
        let (old, new) = (shown.view, self.camera.view);
        let scale = new.scale / old.scale;
        let [dx, dy] = [0, 1].map(|axis| {
            f64::from(shown.size[axis]) / 2.0 * (1.0 - scale)
                + (old.center[axis] - new.center[axis]) * new.scale
        });
        [scale, dx, dy]
    }
}

#[cfg(feature = "export")]
impl Renderer {
    /// Stops following the tree, and shows `view`.
    pub fn hold(&mut self, view: super::View) {
        self.camera.hold(view);
    }

    /// The whole picture of the run as it is now, however long that takes.
    pub fn frame(&mut self, growth: &Growth, elapsed_ms: f64) -> Result<&[u8], OutOfMemory> {
        self.rest_ms = 0.0;
        self.draw(growth, elapsed_ms)?;
        Ok(self.pixels())
    }
}
