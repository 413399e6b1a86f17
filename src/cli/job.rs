//! What a run makes files from: its settings, its options and its picture.

use super::pictures::SourcePhoto;
use crate::Settings;
use crate::export::{Format, Grown, Options};

pub(super) struct Job {
    pub(super) settings: Settings,
    pub(super) options: Options,
    /// That of `--photo FILE`.
    pub(super) photo: Option<SourcePhoto>,
}

impl Job {
    /// The settings for a file of `grown` in this `format`, with as much of the photo as it shows.
    pub(super) fn settings_for(&self, grown: &Grown, format: &Format) -> Settings {
        match (&self.photo, format.shown(grown, &self.options)) {
            (Some(photo), Some(shown)) => photo.engraved_in(&grown.settings, &shown),
            (_, shown) => grown.settings.redacted(shown.as_ref()),
        }
    }
}
