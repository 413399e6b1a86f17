//! PNG, in strips that are each drawn and compressed alone, so that threads can share them.

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;

use flate2::Compression;
use flate2::write::DeflateEncoder;
use png::{ColorType, PixelDimensions, SrgbRenderingIntent, Unit, Writer};

use super::size::MAX_SIDE;
use super::{Encoder, Error, Grown, Options, Progress, embedded_link};
use crate::render::Still;
use crate::settings::looks::Draw;

pub(super) const USUAL_SIDE: u32 = 2048;

/// A poster is mostly background, which a low level packs well and quickly.
const COMPRESSION: Compression = Compression::new(3);

/// A zlib stream's start, and the empty block that ends it.
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
const LAST_BLOCK: [u8; 2] = [0x03, 0x00];

/// A row's bytes as they are, or each less that of the pixel before, which suits a land's shading.
const UNFILTERED: u8 = 0;
const DIFFERENCES: u8 = 1;

/// The one keyword that editors and converters commonly keep.
pub(super) const KEYWORD: &str = "Comment";

pub(super) struct Png {
    still: Still,
    size: [usize; 2],
    threads: usize,
    rows_written: usize,
    /// Adler-32 of those rows.
    checksum: u32,
    /// `None` once the file is complete.
    writer: Option<Writer<SharedBuffer>>,
    written: SharedBuffer,
}

impl Png {
    pub(super) fn new(grown: &Grown, options: &Options) -> Result<Self, Error> {
        let size @ [width, height] = options.pixels(grown, USUAL_SIDE, MAX_SIDE);
        let still = Still::new(&grown.settings, &grown.tree, size)?;
        let written = SharedBuffer::default();
        let mut encoder = png::Encoder::new(written.clone(), width, height);
        encoder.set_color(if still.background().is_some() {
            ColorType::Rgb
        } else {
            ColorType::Rgba
        });
        encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
        encoder.set_pixel_dims(options.mm.map(|paper| {
            let [millimetres, _] = paper.fitted(f64::from(width) / f64::from(height));
            let per_metre = (f64::from(width) * 1000.0 / millimetres).round() as u32;
            PixelDimensions {
                xppu: per_metre,
                yppu: per_metre,
                unit: Unit::Meter,
            }
        }));
        let writer = (encoder
            .add_text_chunk(KEYWORD.to_owned(), embedded_link::text(&grown.settings)))
        .and_then(|()| encoder.write_header())
        .map_err(Error::new)?;
        Ok(Png {
            still,
            size: size.map(|side| side as usize),
            threads: options.threads,
            rows_written: 0,
            checksum: 1,
            writer: Some(writer),
            written,
        })
    }
}

impl Encoder for Png {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        let [width, height] = self.size;
        let is_opaque = self.still.background().is_some();
        let filter = if grown.settings.draw == Draw::Relief {
            DIFFERENCES
        } else {
            UNFILTERED
        };
        let pack =
            |rows: Range<u32>, pixels: &[u8]| Strip::pack(rows, pixels, width, is_opaque, filter);
        for strip in self.still.next_strips(&grown.tree, self.threads, pack)? {
            let mut strip = strip.map_err(Error::new)?;
            self.checksum = joined_checksum(self.checksum, &strip);
            self.rows_written += strip.rows;
            if self.rows_written == height {
                strip.bytes.extend(LAST_BLOCK);
                strip.bytes.extend(self.checksum.to_be_bytes());
            }
            if let Some(writer) = &mut self.writer {
                (writer.write_chunk(png::chunk::IDAT, &strip.bytes)).map_err(Error::new)?;
            }
        }
        if let Some(writer) = self.writer.take_if(|_| self.rows_written == height) {
            writer.finish().map_err(Error::new)?;
        }
        self.written.hand_over(out);
        Ok(Progress {
            done: self.rows_written,
            total: height,
        })
    }
}

/// Some rows as a part of a zlib stream. It ends on a whole byte, so that another can follow.
struct Strip {
    bytes: Vec<u8>,
    rows: usize,
    /// Of the bytes before they were compressed.
    checksum: u32,
    plain_len: u64,
}

impl Strip {
    fn pack(
        rows: Range<u32>,
        rgba: &[u8],
        width: usize,
        is_opaque: bool,
        filter: u8,
    ) -> io::Result<Self> {
        let header = Vec::from_iter(ZLIB_HEADER.into_iter().filter(|_| rows.start == 0));
        let mut encoder = DeflateEncoder::new(header, COMPRESSION);
        let mut checksum = simd_adler32::Adler32::new();
        let channels = if is_opaque { 3 } else { 4 };
        let mut line = vec![filter; 1 + width * channels];
        for row in rgba.chunks(4 * width) {
            if is_opaque {
                let colors = line[1..].as_chunks_mut().0.iter_mut();
                for (color, &[red, green, blue, _]) in colors.zip(row.as_chunks().0) {
                    *color = [red, green, blue];
                }
            } else {
                line[1..].copy_from_slice(row);
            }
            if filter == DIFFERENCES {
                for at in (1 + channels..line.len()).rev() {
                    line[at] = line[at].wrapping_sub(line[at - channels]);
                }
            }
            checksum.write(&line);
            encoder.write_all(&line)?;
        }
        Ok(Strip {
            plain_len: encoder.total_in(),
            bytes: encoder.flush_finish()?,
            rows: rows.len(),
            checksum: checksum.finish(),
        })
    }
}

/// The Adler-32 of some bytes and then a strip's: a sum of bytes plus 1, and a sum of those sums.
fn joined_checksum(before: u32, strip: &Strip) -> u32 {
    const MODULUS: u64 = 65_521;
    let halves = |checksum: u32| [checksum & 0xffff, checksum >> 16].map(u64::from);
    let ([sum, sums], [its_sum, its_sums]) = (halves(before), halves(strip.checksum));
    let carried = sum + MODULUS - 1;
    let sums = (sums + its_sums + carried * strip.plain_len) % MODULUS;
    ((sums << 16) | ((carried + its_sum) % MODULUS)) as u32
}

/// Lets us take bytes from a writer that the encoder owns.
#[derive(Clone, Default)]
pub(super) struct SharedBuffer(Rc<RefCell<Vec<u8>>>);

impl SharedBuffer {
    pub(super) fn hand_over(&self, out: &mut Vec<u8>) {
        out.append(&mut self.0.borrow_mut());
    }
}

impl Write for SharedBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A picture that is small enough to write in one go. It carries no link.
pub(super) fn write_small(
    [width, height]: [u32; 2],
    color: ColorType,
    pixels: &[u8],
    out: &mut Vec<u8>,
) -> Result<(), Error> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(color);
    let mut writer = encoder.write_header().map_err(Error::new)?;
    writer.write_image_data(pixels).map_err(Error::new)
}
