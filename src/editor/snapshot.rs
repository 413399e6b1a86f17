//! All that a front end shows of an editor. It is cheap enough to take in every frame.

use super::Editor;
use crate::Ending;
use crate::playback::{Mode, Timeline};
use crate::settings::palettes::css_color;
use crate::settings::value::Value;

/// What a play button should say.
/// @internal
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub enum PlayState {
    Playing,
    Paused,
    Finished,
}

/// Counts of what has happened, so that two snapshots tell what lies between them.
/// @internal
#[derive(Clone, Copy, Default)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct Revision {
    /// Changes of the link, but for moving about.
    pub links: u32,
    /// Those of them that put other particles in place of the old, as a stroke does.
    pub strokes: u32,
    /// Those that started another tree.
    pub trees: u32,
}

/// @internal
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct Snapshot {
    pub revision: Revision,
    pub mode: Mode,
    pub wants_frame: bool,
    pub state: PlayState,
    /// Whether `pause` is in force. A tree also rests, with none, at a moment.
    pub has_pause: bool,
    /// The particles on show: the lesser of the timeline's `place` and those `grown`.
    pub count: usize,
    pub place: usize,
    pub grown: usize,
    /// Where the timeline ends: at `particles`, or earlier if growth has `ended` there.
    pub length: usize,
    pub particles: u32,
    pub ended: Option<String>,
    /// Whether the device holds growth back, and not a pace.
    pub lags: bool,
    pub has_prelude: bool,
    pub is_solid: bool,
    pub spins: bool,
    pub is_feeding: bool,
    /// Whether that stroke lies past the world's border.
    pub feeds_outside: bool,
    /// Whether the reader has fed the tree.
    pub is_painted: bool,
    /// Whether the reader has fed, zoomed or turned it.
    pub can_reset: bool,
    pub can_undo: bool,
    pub can_redo: bool,
    pub can_keep_growing: bool,
    /// Whether the latest change may go on, as in the drag of a slider.
    pub is_in_gesture: bool,
    /// The values of the keys `view`, `at` and `words`.
    pub view_key: String,
    pub at_key: String,
    pub words: String,
    /// The tree's point at the picture's top left.
    pub corner: [f64; 2],
    /// CSS pixels to a diameter.
    pub scale: f64,
    /// The angle on show, which `spin` adds to.
    pub turn: f64,
    /// The CSS colour behind the tree.
    pub background: String,
}

impl Editor {
    pub fn snapshot(&self) -> Snapshot {
        let playback = &self.playback;
        let (growth, timeline) = (&playback.growth, &playback.timeline);
        let (settings, authored) = (growth.settings(), self.author.first_round());
        let camera = &playback.director.camera;
        let is_stopped = playback.mode() == Mode::Stopped;
        let is_painted = playback.is_feeding() || settings.feed != authored.feed;
        let is_turned = (settings.turn, settings.tilt) != (authored.turn, authored.tilt);
        let ended = if is_stopped {
            Some(Ending::Memory)
        } else {
            growth.ended()
        };
        let background = settings.background.behind(&settings.palette);
        Snapshot {
            revision: self.revision,
            mode: playback.mode(),
            wants_frame: playback.wants_frame(),
            state: match () {
                () if is_stopped || playback.is_finished() => PlayState::Finished,
                () if playback.is_paused() => PlayState::Paused,
                () => PlayState::Playing,
            },
            has_pause: playback.has_pause(),
            count: timeline.shown(growth),
            place: timeline.place(growth),
            grown: growth.tree().count(),
            length: Timeline::length(growth),
            particles: settings.particles,
            ended: ended.map(|ending| ending.to_string()),
            lags: playback.lags(),
            has_prelude: timeline.has_prelude,
            is_solid: settings.is_solid(),
            spins: playback.spins(),
            is_feeding: playback.is_feeding(),
            feeds_outside: playback.feeds_outside(),
            is_painted,
            can_reset: is_painted || is_turned || camera.close_up() != authored.view,
            can_undo: !self.history.past.is_empty(),
            can_redo: !self.history.future.is_empty(),
            can_keep_growing: self.larger_count().is_some(),
            is_in_gesture: self.history.gesture.is_some(),
            view_key: camera.close_up().print(),
            at_key: playback.moment().print(),
            words: settings.words.print(),
            corner: camera.point_at([0.0; 2]),
            scale: camera.view.scale / camera.pixel_ratio,
            turn: playback.director.pose().rounded().turn,
            background: background.map_or_else(|| "transparent".to_owned(), css_color),
        }
    }
}
