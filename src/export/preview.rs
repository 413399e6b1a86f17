//! A small picture of a file, for the Export panel.
//!
//! It is not the same export at a smaller size, which would be framed otherwise: cells snap to whole
//! pixels. It is the file's own frame, drawn small.

use super::formats::Family;
use super::size::MAX_SIDE;
use super::{Encoder, Error, Format, Grown, Measures, Options, Progress};
use super::{clip, frames, gif, heights, mesh, png};
use crate::Settings;
use crate::render::{render_rgba, view_of};
use crate::settings::looks::CloseUp;

/// The longer side, in pixels.
pub(super) const SIDE: u32 = 720;

/// Gives a PNG, or the file itself where a browser can show that at any size.
pub(crate) fn encoder(
    format: &Format,
    grown: &Grown,
    options: &Options,
) -> Result<Box<dyn Encoder>, Error> {
    let is_gif = format.name == "gif";
    let file_size = match format.family {
        Family::Data | Family::Table | Family::Vector => return format.encoder(grown, options),
        Family::Mesh => return mesh::preview::encoder(grown, options, format.has_colors),
        Family::Heights => heights::size(options),
        Family::Raster if options.heights => heights::size(options),
        Family::Raster => options.pixels(grown, png::USUAL_SIDE, MAX_SIDE),
        Family::Clip if is_gif => clip::size(grown, options, 1),
        Family::Clip => clip::size(grown, options, frames::CHROMA_BLOCK),
    };
    let is_heights = options.heights || format.family == Family::Heights;
    Ok(Box::new(Thumbnail {
        file_size,
        is_gif,
        is_heights,
    }))
}

/// A still, the last frame of a clip, or heights.
struct Thumbnail {
    file_size: [u32; 2],
    is_gif: bool,
    is_heights: bool,
}

impl Encoder for Thumbnail {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        let (Grown { settings, tree, .. }, file_size) = (grown, self.file_size);
        let longer = file_size[0].max(file_size[1]);
        let size = file_size.map(|side| (side * SIDE.min(longer)).div_ceil(longer));
        if self.is_heights {
            png::write_small(
                size,
                ::png::ColorType::Grayscale,
                &heights::greys(grown, size)?,
                out,
            )?;
            return Ok(Progress { done: 1, total: 1 });
        }
        let mut settings = Settings::clone(settings);
        if size != file_size {
            let view = view_of(&settings, tree, file_size);
            settings.view = Some(CloseUp {
                center: view.center,
                width: f64::from(file_size[0]) / view.scale,
                height: None,
            });
        }
        let mut pixels = render_rgba(&settings, tree, size[0], size[1])?;
        if self.is_gif {
            for [.., alpha] in pixels.as_chunks_mut::<4>().0 {
                *alpha = u8::MAX * u8::from(*alpha >= gif::LEAST_OPAQUE_ALPHA);
            }
        }
        png::write_small(size, ::png::ColorType::Rgba, &pixels, out)?;
        Ok(Progress { done: 1, total: 1 })
    }

    fn measures(&self) -> Measures {
        Measures {
            sides: self.file_size.map(f64::from).into(),
            pieces: None,
        }
    }
}
