//! The author's commands, and what becomes of the reader's edits.

use super::history::Change;
use super::{Editor, Request};
use crate::{KEYS, Key, Settings, SettingsError};

impl Editor {
    /// Takes the author's settings, and returns whether anything is different. `touched` names the
    /// attributes that were set, perhaps to the values that they had.
    ///
    /// The author has the last word: on one view key, or with any other setting on the whole tree.
    /// The rest of the reader's edits stay.
    pub fn request(&mut self, request: Request, touched: &[&str]) -> Result<bool, SettingsError> {
        let author = self.author.after(request, self.compose)?;
        let is_repeated = author.request == self.author.request;
        if is_repeated && touched.is_empty() {
            return Ok(false);
        }
        self.end_stroke(true);
        let aspects = self.author.request.aspect.zip(author.request.aspect);
        let is_reshaped = touched.is_empty() && aspects.is_some_and(|(old, new)| old != new);
        let (old, new, shown) = (self.author.settings(), author.settings(), self.settings());
        let is_set = |key: &Key| {
            let is_changed = key.value(&old) != key.value(&new) && (key.is_view() || !is_reshaped);
            is_changed || touched.contains(&key.name)
        };
        let sets_tree =
            touched.contains(&"settings") || KEYS.iter().any(|key| !key.is_view() && is_set(key));
        let edits: Vec<_> = (KEYS.iter())
            .filter(|key| !sets_tree && !is_set(key) && key.value(&shown) != key.value(&old))
            .map(|key| (key.name, key.value(&shown)))
            .collect();
        let settings = new.with(&edits, self.compose).unwrap_or(new);
        self.author = author;
        if is_repeated && settings == shown {
            return Ok(false);
        }
        if is_reshaped {
            self.show(&settings, Change::Stroke);
        } else if self.playback.adopt(&settings) {
            self.note(Change::SameTree);
        } else {
            self.show(&settings, Change::NewTree);
        }
        Ok(true)
    }

    /// Goes on from the last `link` of an earlier editor, which had the same request.
    pub fn resume(&mut self, link: &str) -> Result<(), SettingsError> {
        let settings = Settings::read_with(link, &[], self.compose)?.settings;
        self.author.take_as_drawn(&settings.seed);
        self.show(&settings, Change::NewTree);
        Ok(())
    }

    /// Grows the same tree again from its roots.
    pub fn restart(&mut self) {
        self.end_stroke(true);
        self.start_over(self.settings());
    }

    /// Grows a loop's next tree, from the side that the reader has chosen.
    pub fn next_round(&mut self) {
        self.end_stroke(true);
        self.author.round += 1;
        let Settings { turn, tilt, .. } = self.settings();
        self.start_over(Settings {
            turn,
            tilt,
            ..self.author.settings()
        });
    }

    fn start_over(&mut self, settings: Settings) {
        self.playback.start(&Settings {
            at: None,
            ..settings
        });
        self.note(Change::SameTree);
    }

    /// Takes back all that the reader has done.
    pub fn reset(&mut self) {
        self.end_stroke(true);
        self.show(&self.author.settings(), Change::Stroke);
    }
}
