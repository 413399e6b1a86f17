//! PNG, drawn and compressed a strip at a time.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use png::{
    ColorType, DeflateCompression, Filter, PixelDimensions, SrgbRenderingIntent, StreamWriter, Unit,
};

use super::options::MAX_SIDE;
use super::{Encoder, Error, Grown, Options, PIECE_BYTES, Progress, stamp};
use crate::render::Still;

const USUAL_SIDE: u32 = 2048;

/// A poster is mostly background, which a low level packs well and quickly.
const COMPRESSION: DeflateCompression = DeflateCompression::Level(3);

/// The one keyword that editors and converters commonly keep.
const KEYWORD: &str = "Comment";

pub(super) struct Png {
    still: Still,
    size: [usize; 2],
    rows_written: usize,
    /// `None` once the file is complete.
    writer: Option<StreamWriter<'static, Outbox>>,
    outbox: Outbox,
}

impl Png {
    pub(super) fn new(grown: &Grown, options: &Options) -> Result<Self, Error> {
        let size @ [width, height] = options.pixels(grown, USUAL_SIDE, MAX_SIDE);
        let still = Still::new(&grown.settings, &grown.tree, size, options.view(width))?;
        let outbox = Outbox::default();
        let mut encoder = png::Encoder::new(outbox.clone(), width, height);
        encoder.set_color(if still.background().is_some() {
            ColorType::Rgb
        } else {
            ColorType::Rgba
        });
        encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
        encoder.set_deflate_compression(COMPRESSION);
        encoder.set_filter(Filter::NoFilter);
        encoder.set_pixel_dims(options.mm.map(|paper| {
            let [millimetres, _] = paper.fitted(f64::from(width) / f64::from(height));
            let per_metre = (f64::from(width) * 1000.0 / millimetres).round() as u32;
            PixelDimensions {
                xppu: per_metre,
                yppu: per_metre,
                unit: Unit::Meter,
            }
        }));
        let writer = (encoder.add_text_chunk(KEYWORD.to_owned(), stamp::text(&grown.settings)))
            .and_then(|()| {
                encoder
                    .write_header()?
                    .into_stream_writer_with_size(PIECE_BYTES)
            })
            .map_err(Error::new)?;
        Ok(Png {
            still,
            size: size.map(|side| side as usize),
            rows_written: 0,
            writer: Some(writer),
            outbox,
        })
    }
}

impl Encoder for Png {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        let [width, height] = self.size;
        let is_opaque = self.still.background().is_some();
        if let (Some(strip), Some(writer)) = (self.still.next_strip(&grown.tree)?, &mut self.writer)
        {
            let mut rgb = vec![[0; 3]; width];
            for row in strip.chunks(4 * width) {
                let written = if is_opaque {
                    for (color, &[red, green, blue, _]) in rgb.iter_mut().zip(row.as_chunks().0) {
                        *color = [red, green, blue];
                    }
                    writer.write_all(rgb.as_flattened())
                } else {
                    writer.write_all(row)
                };
                written.map_err(Error::new)?;
                self.rows_written += 1;
            }
        }
        if let Some(writer) = self.writer.take_if(|_| self.rows_written == height) {
            writer.finish().map_err(Error::new)?;
        }
        out.append(&mut self.outbox.0.borrow_mut());
        Ok(Progress {
            done: self.rows_written,
            total: height,
        })
    }
}

/// Lets us take bytes from a writer that the encoder owns.
#[derive(Clone, Default)]
struct Outbox(Rc<RefCell<Vec<u8>>>);

impl Write for Outbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A square picture that is small enough to write in one go. It carries no link.
pub(super) fn write_small_square(
    side: u32,
    color: ColorType,
    pixels: &[u8],
    out: &mut Vec<u8>,
) -> Result<(), Error> {
    let mut encoder = png::Encoder::new(out, side, side);
    encoder.set_color(color);
    let mut writer = encoder.write_header().map_err(Error::new)?;
    writer.write_image_data(pixels).map_err(Error::new)
}
