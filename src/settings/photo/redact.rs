//! Takes out of a photo all that is not shown, before its link is handed to anyone.
//!
//! The photo keeps its size and its place, so what shows stays as it was. The rest is [inpainted]
//! from that, and all is encoded again.
//!
//! Encoding loses a little each time, and a file must regrow to its very pixels. So the text notes a
//! digest of the mask that it was redacted for, and is left alone when the same mask comes again.
//! Zeros part the note from the coefficients. A decoder reads zeros past their end anyway, so it
//! need know nothing of this.
//!
//! [inpainted]: super::inpaint

use std::sync::Arc;

use super::encode::FINEST_STEP;
use super::inpaint::inpaint;
use super::{Coded, MAX_CHARACTERS, MIDDLE_GREY, Photo, PhotoValue, Placement, Shown};
use crate::settings::Settings;
use crate::settings::packed::checksum;

/// The decoder looks this far past the last byte of the coefficients.
const LOOKAHEAD: [u8; 3] = [0; 3];

impl Settings {
    /// Whether their link holds a photo, which it does not for a preset's.
    pub(crate) fn has_own_photo(&self) -> bool {
        self.photo.is_set() && self.photo != Self::of_preset(self.preset).photo
    }

    /// The same, with no more of the photo than is `shown`, and with none if it has no effect.
    pub(crate) fn redacted(&self, shown: Option<&Shown>) -> Self {
        let Some(photo) = self.photo.content.as_ref().filter(|_| self.has_own_photo()) else {
            return self.clone();
        };
        let Some(shown) = shown else {
            return self.with_photo(PhotoValue::none());
        };
        let mask = shown.mask(photo.size, Placement::of(self, photo.size));
        let coded = Coded::read(&self.photo.text).expect("it has been read before");
        if !mask.contains(&false) || coded.bytes.ends_with(&note_of(&mask)) {
            return self.clone();
        }
        // At its own step, most coefficients of what shows come out as they were.
        self.with_photo(photo.redacted(&mask, MAX_CHARACTERS, coded.step.max(FINEST_STEP)))
    }

    /// The same, with what is `shown` of another `photo`, in at most `length` characters.
    pub(crate) fn engraving(&self, photo: &Photo, shown: &Shown, length: usize) -> Self {
        let mask = shown.mask(photo.size, Placement::of(self, photo.size));
        self.with_photo(photo.redacted(&mask, length, FINEST_STEP))
    }

    fn with_photo(&self, photo: PhotoValue) -> Self {
        Self {
            photo,
            ..self.clone()
        }
    }
}

impl Photo {
    /// That of one which shows nothing. It still draws a tree as an engraving, which no photo at all would not.
    pub(crate) fn blank_text() -> String {
        let (size, greys) = ([1, 1], vec![MIDDLE_GREY as u8]);
        Photo { size, greys }.encode(MAX_CHARACTERS)
    }

    fn redacted(&self, mask: &[bool], length: usize, finest_step: u16) -> PhotoValue {
        let text = if !mask.contains(&true) {
            Photo::blank_text()
        } else if !mask.contains(&false) {
            self.encode(length)
        } else {
            let (size, mut greys) = (self.size, self.greys.clone());
            inpaint(&mut greys, mask, size);
            Photo { size, greys }.encode_with(length, finest_step, &note_of(mask))
        };
        PhotoValue {
            content: Some(Arc::new(
                Photo::decode(&text).expect("it has just been encoded"),
            )),
            text: text.into(),
        }
    }
}

fn note_of(mask: &[bool]) -> Vec<u8> {
    [&LOOKAHEAD[..], &checksum(bytemuck::cast_slice(mask))].concat()
}
