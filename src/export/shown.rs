//! Which part of its photo each kind of file shows. It is made from that part alone, and carries no more.

use super::formats::Family;
use super::size::MAX_SIDE;
use super::svg::{self, Marks};
use super::{Format, Grown, Options, clip, mesh, png};
use crate::render::{hidden_roots, stoutest_mark, view_of};
use crate::settings::photo::Shown;

impl Format {
    /// `None` if the photo has no effect on the file.
    pub(crate) fn shown(&self, grown: &Grown, options: &Options) -> Option<Shown> {
        let Grown { settings, tree, .. } = grown;
        let mut shown = Shown::by_fit(settings).filter(|_| self.can_show_photo(options))?;
        // A summary is no picture of a moment: its link may be grown on.
        if self.family != Family::Data {
            let marks = hidden_roots(settings, tree)..tree.len();
            shown.keep_near(settings, marks.map(|index| tree.position(index)));
        }

        let span = match self.pixels(grown, options) {
            Some(size) => {
                let view = view_of(settings, tree, size);
                let span = size.map(|side| f64::from(side) / view.scale);
                shown.keep_within(view.center, span);
                span
            }
            None => {
                let bounds = tree.extent(tree.len()).bounds;
                [0, 1].map(|axis| bounds.max[axis] - bounds.min[axis])
            }
        };
        // A cutter or a printer widens every mark to the least width, and no tone may be left.
        if let Some(millimetres) = self.millimetres_of_rods(options)
            && options.least_width / millimetres * span[0].max(span[1]) >= stoutest_mark(settings)
        {
            shown.keep_nothing();
        }
        Some(shown)
    }

    /// Whether a file of the tree `after` is sure to show all of the photo that one of the tree `before` did.
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) fn shows_as_much(
        &self,
        before: &crate::Settings,
        after: &crate::Settings,
        options: &Options,
    ) -> bool {
        let mut alike = after.clone();
        // Every seed fills the same ground.
        if after.fills() {
            alike.seed = before.seed.clone();
        }
        let shows_whole_tree = after.view.is_none()
            && self.can_show_photo(options)
            && self.millimetres_of_rods(options).is_none();
        shows_whole_tree
            && after.photo() == before.photo()
            && alike.grows_like(before)
            && super::count_wanted(after) >= super::count_wanted(before)
    }

    /// A summary's link has what a PNG would frame.
    fn can_show_photo(&self, options: &Options) -> bool {
        match self.family {
            Family::Data | Family::Table | Family::Heights => self.has_link,
            Family::Raster => !options.heights,
            Family::Vector | Family::Clip | Family::Mesh => true,
        }
    }

    /// The size of the picture that frames the file. A mesh has none: it is of the whole tree.
    fn pixels(&self, grown: &Grown, options: &Options) -> Option<[u32; 2]> {
        match self.family {
            Family::Mesh => None,
            Family::Vector => Some(svg::framing(grown, options).pixels),
            Family::Clip => Some(clip::size(grown, options, 1)),
            _ => Some(options.pixels(grown, png::USUAL_SIDE, MAX_SIDE)),
        }
    }

    /// Its longest side, if it is made of [rods](super::rods).
    fn millimetres_of_rods(&self, options: &Options) -> Option<f64> {
        match (self.family, options.marks) {
            (Family::Mesh, _) => Some(mesh::millimetres(options)),
            (Family::Vector, Marks::Outline) => Some(svg::paper(options).longer_side()),
            _ => None,
        }
    }
}
