//! The one table of formats. The command's extensions and the Export panel's facts come from it.

use super::mesh::{self, Glb, Mesh, Stl};
use super::{Encoder, Error, Grown, Options, clip, csv, gif, heights, pbm, png, svg};
use crate::Settings;

/// What a file is, whatever its encoding. This decides which options it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Data,
    /// Data with a row for each particle.
    Table,
    Raster,
    /// A land's heights, in rows and columns.
    Heights,
    Vector,
    Clip,
    Mesh,
}

type Start = fn(&Grown, &Options) -> Result<Box<dyn Encoder>, Error>;

#[allow(dead_code, reason = "the command and the page each read a part")]
pub(crate) struct Format {
    /// Also the extension of its files.
    pub(crate) name: &'static str,
    pub(crate) other_extensions: &'static [&'static str],
    pub(crate) family: Family,
    pub(crate) mime_type: &'static str,
    pub(crate) is_binary: bool,
    pub(crate) has_colors: bool,
    pub(crate) has_link: bool,
    /// If it holds only flat trees, what to use for a solid one.
    pub(crate) flat_only: Option<&'static str>,
    check: fn(&Settings, &Options) -> Result<(), Error>,
    /// `None` if the browser encodes it.
    start: Option<Start>,
}

// The rows give only what differs from these.
#[rustfmt::skip]
const DATA: Format = Format {
    name: "", other_extensions: &[], family: Family::Data, mime_type: "", is_binary: false,
    has_colors: false, has_link: false, flat_only: None, check: |_, _| Ok(()), start: None,
};
#[rustfmt::skip]
const PICTURE: Format = Format { is_binary: true, has_colors: true, has_link: true, ..DATA };

#[rustfmt::skip] // Rows read as a table.
pub(crate) const FORMATS: &[Format] = &[
    Format { name: "pbm", mime_type: "image/x-portable-bitmap", flat_only: Some("csv for its particles"),
        start: Some(|grown, _| Ok(Box::new(pbm::Pbm::new(grown)?))), ..DATA },
    Format { name: "csv", family: Family::Table, mime_type: "text/csv", check: csv::check,
        start: Some(|grown, options| Ok(Box::new(csv::Csv::new(grown, options)))), ..DATA },
    #[cfg(feature = "cli")]
    Format { name: "json", other_extensions: &["jsonl", "ndjson"], mime_type: "application/json", has_link: true,
        start: Some(|_, _| Ok(Box::new(super::json::Json))), ..DATA },
    Format { name: "png", family: Family::Raster, mime_type: "image/png",
        check: |settings, options| if options.heights { heights::check(settings, options) } else { Ok(()) },
        start: Some(|grown, options| Ok(match options.heights {
            true => Box::new(heights::Heights::png(grown, options)?),
            false => Box::new(png::Png::new(grown, options)?),
        })), ..PICTURE },
    Format { name: "r16", other_extensions: &["raw"], family: Family::Heights, mime_type: "application/octet-stream",
        is_binary: true, flat_only: Some("stl for its shape"), check: heights::check,
        start: Some(|grown, options| Ok(Box::new(heights::Heights::raw(grown, options)?))), ..DATA },
    Format { name: "svg", family: Family::Vector, mime_type: "image/svg+xml", is_binary: false,
        flat_only: Some("png for a picture, or stl to make it"), check: svg::check,
        start: Some(|grown, options| Ok(Box::new(svg::Svg::new(grown, options)?))), ..PICTURE },
    Format { name: "gif", family: Family::Clip, mime_type: "image/gif", check: clip::check,
        start: Some(|grown, options| Ok(Box::new(gif::Gif::new(grown, options)?))), ..PICTURE },
    VIDEO,
    Format { name: "stl", family: Family::Mesh, mime_type: "model/stl", is_binary: true, check: mesh::check,
        start: Some(|grown, options| Ok(Box::new(Mesh::new(grown, options, Stl::default())?))), ..DATA },
    Format { name: "glb", family: Family::Mesh, mime_type: "model/gltf-binary", check: mesh::check,
        start: Some(|grown, options| Ok(Box::new(Mesh::new(grown, options, Glb::default())?))), ..PICTURE },
];

#[rustfmt::skip]
pub(crate) const VIDEO: Format = Format { name: "video", other_extensions: &["mp4", "webm"],
    family: Family::Clip, has_link: false, check: clip::check, ..PICTURE };

impl Format {
    /// Those that have an encoder here.
    pub(crate) fn writable() -> impl Iterator<Item = &'static Format> {
        FORMATS.iter().filter(|format| format.start.is_some())
    }

    pub(crate) fn named(name: &str) -> Option<&'static Format> {
        Self::writable().find(|format| format.name.eq_ignore_ascii_case(name))
    }

    /// Refuses what this format cannot meet. It needs no tree, so it can come first.
    pub(crate) fn check(&self, settings: &Settings, options: &Options) -> Result<(), Error> {
        match self.flat_only {
            Some(instead) if settings.is_solid() => Err(Error::new(format!(
                "{} holds only flat trees, and this one has dimensions=3; use {instead}",
                self.name
            ))),
            _ => (self.check)(settings, options),
        }
    }

    pub(crate) fn encoder(
        &self,
        grown: &Grown,
        options: &Options,
    ) -> Result<Box<dyn Encoder>, Error> {
        let missing = || Error::new(format!("only a browser encodes {}", self.name));
        self.start.ok_or_else(missing)?(grown, options)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Growth, work};

    #[test]
    fn a_file_with_no_colours_does_no_work_for_them() {
        let options = Options::read(&[("marks", "outline")]).unwrap();
        for name in ["stl", "svg"] {
            let [plain, by_chance] = ["order", "chance"].map(|color| {
                let settings =
                    Settings::from_link(&format!("seed=1&particles=50&color={color}")).unwrap();
                let mut growth = Growth::new(&settings);
                growth.finish();
                let (grown, start) = (Grown::new(settings, growth), work::done_ms());
                Format::named(name)
                    .unwrap()
                    .encoder(&grown, &options)
                    .unwrap();
                work::done_ms() - start
            });
            assert!(by_chance < plain + 1e-3, "{name}: {plain}, {by_chance}");
        }
    }
}
