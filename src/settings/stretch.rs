//! A box in another shape, for an element that stretches it.

use super::Settings;
use super::keys::MAX_SIDE;
use super::rules::World;

impl Settings {
    /// The columns and rows that hold the drawing and the shape.
    pub(crate) fn least_box(&self) -> [u32; 2] {
        let bitmaps = self.drawing().into_iter().chain(self.shape());
        bitmaps.fold([1, 1], |[cols, rows], bitmap| {
            [cols.max(bitmap.cols()), rows.max(bitmap.rows())]
        })
    }

    /// With a box of the same area whose width is `aspect` times its height, or as near to that as
    /// its drawing and shape leave room for. The feed moves with the centre. Other worlds stay as they are.
    pub(crate) fn stretched(&self, aspect: f64) -> Self {
        let mut settings = self.clone();
        if self.world == World::Box {
            let area = self.cols * self.rows;
            let [least_cols, least_rows] = self.least_box();
            let cols = (f64::from(area) * aspect).sqrt().round() as u32;
            let narrowest = least_cols.max(area.div_ceil(MAX_SIDE));
            settings.cols = cols.min(area / least_rows).min(MAX_SIDE).max(narrowest);
            settings.rows = area.div_ceil(settings.cols);
            let (from, to) = (self.center(), settings.center());
            settings.feed = self.feed.shifted([to[0] - from[0], to[1] - from[1]]);
        }
        settings
    }
}

#[cfg(test)]
mod tests {
    use crate::{PRESETS, Settings};

    #[test]
    fn every_preset_stretches_to_a_link_that_works_and_keeps_its_area() {
        for preset in PRESETS {
            let settings = Settings::from_link(&format!("preset={}", preset.name)).unwrap();
            for aspect in [0.0, 1e-9, 0.5, 1.0, 6.0, 1e9, f64::NAN] {
                let stretched = Settings::from_link(&settings.stretched(aspect).link()).unwrap();
                let (area, now) = (
                    settings.cols * settings.rows,
                    stretched.cols * stretched.rows,
                );
                assert!(
                    (area..area + stretched.cols).contains(&now),
                    "{}",
                    preset.name
                );
            }
        }
        let banner = Settings::from_link("world=box&cols=300&rows=300")
            .unwrap()
            .stretched(4.0);
        assert_eq!((banner.cols, banner.rows), (600, 150));
    }
}
