//! A land's heights in 16 bits, as a grey PNG or as raw numbers.
//!
//! The lowest is 0 and the highest 65,535, so all must be known before the first is written.

use std::io::Write;

use png::{BitDepth, ColorType, Compression, Filter, StreamWriter};

use super::png::{KEYWORD, SharedBuffer};
use super::size::Size;
use super::{Encoder, Error, Grown, Options, Progress, embedded_link};
use crate::render::HeightMap;
use crate::render::memory::make_room;
use crate::{Settings, cores};

pub(super) const USUAL_SIDE: u32 = 1025;

/// They are held whole, at four bytes each.
pub(super) const MAX_SIDE: u32 = 8193;

/// Rows are worked out this many at a time, and written this many.
const BAND_ROWS: usize = 128;
const PIECE_ROWS: usize = 32;

/// The bytes in each of a PNG's chunks.
const CHUNK_BYTES: usize = 1 << 18;

pub(super) fn check(settings: &Settings, options: &Options) -> Result<(), Error> {
    if settings.is_solid() {
        return Err(Error::new(
            "heights are those of a flat tree's land, and this tree has dimensions=3",
        ));
    }
    if size(options).iter().any(|&side| side > MAX_SIDE) {
        return Err(Error::new(format!(
            "size is past the limit of {MAX_SIDE} pixels a side for heights"
        )));
    }
    Ok(())
}

/// One number gives a square, whatever the land's shape: raw numbers do not say what size they are.
pub(super) fn size(options: &Options) -> [u32; 2] {
    let size = options.size.unwrap_or(Size::LongerSide(USUAL_SIDE.into()));
    size.sides(1.0).map(|side| side as u32)
}

/// The heights so far, row by row, with the least and the greatest.
struct Table {
    map: HeightMap,
    heights: Vec<f32>,
    range: [f32; 2],
}

impl Table {
    fn new(grown: &Grown, size: [u32; 2]) -> Result<Self, Error> {
        let mut heights = Vec::new();
        make_room(&mut heights, size[0] as usize * size[1] as usize)?;
        Ok(Self {
            map: HeightMap::new(&grown.settings, &grown.tree, size)?,
            heights,
            range: [f32::MAX, f32::MIN],
        })
    }

    fn rows(&self) -> usize {
        self.heights.len() / self.map.size()[0]
    }

    /// Works out some more rows. Returns false if there were none left.
    fn advance(&mut self, threads: usize) -> bool {
        let (map, [_, rows]) = (&self.map, self.map.size());
        let bands = cores::wave(
            self.rows().div_ceil(BAND_ROWS)..rows.div_ceil(BAND_ROWS),
            threads,
            2,
        );
        let band =
            |(): &mut (), nth: usize| map.heights(nth * BAND_ROWS..rows.min((nth + 1) * BAND_ROWS));
        for heights in cores::share(&mut vec![(); threads], bands.clone(), band) {
            for &height in &heights {
                self.range = [self.range[0].min(height), self.range[1].max(height)];
            }
            self.heights.extend(heights);
        }
        !bands.is_empty()
    }

    /// Once it has all its rows.
    fn check_relief(&self) -> Result<(), Error> {
        match self.range[0] < self.range[1] {
            true => Ok(()),
            false => Err(Error::new(
                "the land is flat at this size: its branches are too short or lie outside the view; raise particles or size, or change view",
            )),
        }
    }

    fn numbers(&self, heights: &[f32]) -> impl Iterator<Item = u16> {
        let [low, high] = self.range;
        let scale = f32::from(u16::MAX) / (high - low);
        (heights.iter()).map(move |height| ((height - low) * scale + 0.5) as u16)
    }
}

pub(super) struct Heights {
    table: Table,
    threads: usize,
    /// Whether the bottom row comes first.
    is_flipped: bool,
    rows_written: usize,
    /// `None` for raw numbers, and once the file is complete.
    png: Option<StreamWriter<'static, SharedBuffer>>,
    written: SharedBuffer,
}

impl Heights {
    /// Little-endian.
    pub(super) fn raw(grown: &Grown, options: &Options) -> Result<Self, Error> {
        Ok(Self {
            table: Table::new(grown, size(options))?,
            threads: options.threads,
            is_flipped: options.flip,
            rows_written: 0,
            png: None,
            written: SharedBuffer::default(),
        })
    }

    /// It names no colour space, since a reader that converted from one would bend the heights.
    pub(super) fn png(grown: &Grown, options: &Options) -> Result<Self, Error> {
        let (raw, [width, height]) = (Self::raw(grown, options)?, size(options));
        let mut encoder = png::Encoder::new(raw.written.clone(), width, height);
        encoder.set_color(ColorType::Grayscale);
        encoder.set_depth(BitDepth::Sixteen);
        // The low bits are as good as noise, so searching for repeats would gain little.
        encoder.set_compression(Compression::Fast);
        encoder.set_filter(Filter::Up);
        let writer = (encoder
            .add_text_chunk(KEYWORD.to_owned(), embedded_link::text(&grown.settings)))
        .and_then(|()| encoder.write_header())
        .and_then(|writer| writer.into_stream_writer_with_size(CHUNK_BYTES));
        Ok(Self {
            png: Some(writer.map_err(Error::new)?),
            ..raw
        })
    }

    fn write(&mut self, out: &mut Vec<u8>) -> Result<(), Error> {
        let (table, [cols, rows]) = (&self.table, self.table.map.size());
        let end = rows.min(self.rows_written + PIECE_ROWS);
        let is_flipped = self.is_flipped;
        let numbers = (self.rows_written..end).flat_map(|nth| {
            let row = if is_flipped { rows - 1 - nth } else { nth };
            table.numbers(&table.heights[row * cols..][..cols])
        });
        self.rows_written = end;
        let Some(png) = &mut self.png else {
            out.extend(numbers.flat_map(u16::to_le_bytes));
            return Ok(());
        };
        let pairs: Vec<_> = numbers.map(u16::to_be_bytes).collect();
        png.write_all(pairs.as_flattened()).map_err(Error::new)?;
        if let Some(png) = self.png.take_if(|_| end == rows) {
            png.finish().map_err(Error::new)?;
        }
        self.written.hand_over(out);
        Ok(())
    }
}

impl Encoder for Heights {
    fn advance(&mut self, _: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        if !self.table.advance(self.threads) {
            self.table.check_relief()?;
            self.write(out)?;
        }
        // Working a row out takes about three times as long as writing it.
        Ok(Progress {
            done: 3 * self.table.rows() + self.rows_written,
            total: 4 * self.table.map.size()[1],
        })
    }
}

/// The heights at a small size, in eight bits.
#[cfg(target_arch = "wasm32")]
pub(super) fn greys(grown: &Grown, size: [u32; 2]) -> Result<Vec<u8>, Error> {
    let mut table = Table::new(grown, size)?;
    while table.advance(1) {}
    table.check_relief()?;
    Ok((table.numbers(&table.heights))
        .map(|number| (number >> 8) as u8)
        .collect())
}
