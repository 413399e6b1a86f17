//! The one owner of a live tree's link. It takes commands, and gives a [`Snapshot`].
//!
//! The link is never stored: [`Editor::settings`] reads it off the playback, whose camera and timeline
//! own `view` and `at`. So it cannot fall behind the screen. Nor are the reader's edits stored. They are
//! the keys in which that link differs from the [`Author`]'s, and so Reset is a return to those.
//!
//! | File | Commands |
//! |---|---|
//! | `requests.rs` | The author's: attributes, restarts and the rounds of a loop |
//! | `navigation.rs` | The camera's and the timeline's, which are no steps to undo |
//! | `edits.rs` | Those that are: keys, strokes and other links, with undo and redo |

mod author;
mod edits;
mod history;
mod knock_on;
mod navigation;
mod pitfalls;
mod requests;
mod snapshot;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use author::Request;
pub use knock_on::KnockOn;
pub use snapshot::Snapshot;

use crate::playback::Playback;
use crate::settings::Compose;
use crate::{Settings, SettingsError};
use author::Author;
use history::{Change, History, State};
use knock_on::KnockOns;
use snapshot::Revision;

pub struct Editor {
    /// The front end runs its frames and tasks. All else goes through a command.
    pub playback: Playback,
    author: Author,
    history: History,
    knock_ons: KnockOns,
    /// What Undo will go back to, while a stroke is under way.
    before_stroke: Option<State>,
    revision: Revision,
    compose: Compose,
}

impl Editor {
    pub fn new(
        request: Request,
        clock: fn() -> f64,
        compose: Compose,
    ) -> Result<Self, SettingsError> {
        let author = Author::new(request, compose)?;
        Ok(Self {
            playback: Playback::new(&author.settings(), clock),
            author,
            history: History::default(),
            knock_ons: KnockOns::default(),
            before_stroke: None,
            revision: Revision::default(),
            compose,
        })
    }

    /// Those of what is on screen.
    pub fn settings(&self) -> Settings {
        self.playback.settings()
    }

    /// What was odd about the author's link.
    pub fn warnings(&self) -> &[String] {
        &self.author.warnings
    }

    /// Puts `settings` on show, in the way that suits the `change`.
    fn show(&mut self, settings: &Settings, change: Change) {
        match change {
            Change::NewTree => self.playback.start(settings),
            Change::SameTree if self.playback.adopt(settings) => {}
            Change::SameTree | Change::Stroke => self.playback.regrow(settings),
        }
        self.note(change);
    }

    fn note(&mut self, change: Change) {
        self.revision.links += 1;
        self.revision.strokes += u32::from(change == Change::Stroke);
        self.revision.trees += u32::from(change == Change::NewTree);
        self.playback.attend();
    }
}
