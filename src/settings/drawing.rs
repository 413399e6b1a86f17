//! A bitmap of roots and walls, and the text that carries it in a link.
//!
//! The text is base 32 of a zlib stream of LEB128 numbers: columns, rows, then runs over the
//! cells in reading order, each `length × 4 + change`, where a change is a cell XOR the cell
//! above it. Only outlines cost anything, and the checksum catches a link that was cut short.
//! A traced drawing is mostly written as an [`outline`] instead.

use std::sync::Arc;

use super::SettingsError;
use super::error::{DAMAGED, Problem};
use super::outline::{self, Rings};
use super::packed::{Latest, Packed};
use super::text::BASE32;
use super::value::{Kind, Value};

pub(super) const TOO_LARGE: Problem =
    Problem::Because("is larger than the limit of 2048 cells a side");

/// Roots and walls on a grid whose cells are one particle wide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    cols: u32,
    rows: u32,
    cells: Arc<Vec<u8>>,
    has_walls: bool,
}

impl Drawing {
    /// A cell with nothing in it.
    pub const EMPTY: u8 = 0;
    /// A cell that holds a root.
    pub const ROOT: u8 = 1;
    /// A cell that walkers can neither enter nor stick to.
    pub const WALL: u8 = 2;
    /// The most cells on either side.
    pub const MAX_SIDE: u32 = 2048;

    /// Takes `cols × rows` cells in reading order.
    ///
    /// # Errors
    /// If a side is 0 or past [`Self::MAX_SIDE`], or the cells do not match.
    pub fn new(cols: u32, rows: u32, cells: Vec<u8>) -> Result<Self, SettingsError> {
        let side = 1..=Self::MAX_SIDE;
        if !side.contains(&cols) || !side.contains(&rows) {
            return Err(SettingsError(format!(
                "drawing is {cols} by {rows} cells: a side must be from 1 to {}",
                Self::MAX_SIDE
            )));
        }
        if cells.len() != (cols * rows) as usize || cells.iter().any(|&cell| cell > Self::WALL) {
            return Err(SettingsError(format!(
                "drawing needs {cols} × {rows} cells, each 0, 1 or 2"
            )));
        }
        Ok(Drawing {
            cols,
            rows,
            has_walls: cells.contains(&Self::WALL),
            cells: cells.into(),
        })
    }

    /// [`Self::new`], for cells that are known to fit and to hold no walls.
    pub(super) fn of_roots(cols: u32, rows: u32, cells: Vec<u8>) -> Self {
        Drawing {
            cols,
            rows,
            cells: cells.into(),
            has_walls: false,
        }
    }

    /// Its width in cells.
    pub fn cols(&self) -> u32 {
        self.cols
    }

    /// Its height in cells.
    pub fn rows(&self) -> u32 {
        self.rows
    }

    /// Its cells in reading order.
    pub fn cells(&self) -> &[u8] {
        &self.cells
    }

    pub(crate) fn has_walls(&self) -> bool {
        self.has_walls
    }

    /// The value of the `drawing` key that holds this drawing.
    pub fn encode(&self) -> String {
        let above = std::iter::repeat_n(&0, self.cols as usize).chain(self.cells.iter());
        let changes: Vec<u8> = self
            .cells
            .iter()
            .zip(above)
            .map(|(cell, up)| cell ^ up)
            .collect();
        let runs = changes.chunk_by(|a, b| a == b);
        let numbers = runs.map(|run| run.len() as u32 * 4 + u32::from(run[0]));
        let mut bytes = Vec::new();
        for mut number in [self.cols, self.rows].into_iter().chain(numbers) {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
        base32::encode(
            BASE32,
            &miniz_oxide::deflate::compress_to_vec_zlib(&bytes, 9),
        )
    }

    pub(crate) fn decode(text: &str) -> Result<Self, Problem> {
        match text.strip_prefix(outline::MARK) {
            Some(rings) => Rings::decode(rings)?.filled(),
            None => Self::decode_bitmap(text),
        }
    }

    fn decode_bitmap(text: &str) -> Result<Self, Problem> {
        // A run takes at most a byte a cell, and the two sides two bytes each.
        const MAX_BYTES: usize = (Drawing::MAX_SIDE * Drawing::MAX_SIDE) as usize + 4;
        let packed = base32::decode(BASE32, text).ok_or(DAMAGED)?;
        let bytes = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES)
            .map_err(|error| match error.status {
                miniz_oxide::inflate::TINFLStatus::HasMoreOutput => TOO_LARGE,
                _ => DAMAGED,
            })?;
        let mut numbers = bytes.split_inclusive(|&byte| byte < 0x80).map(|group| {
            let append =
                |sum: u32, byte: &u8| Some(sum.checked_mul(0x80)? | u32::from(byte & 0x7f));
            group.iter().rev().try_fold(0, append)
        });
        let mut side = || match numbers.next().flatten() {
            None | Some(0) => Err(DAMAGED),
            Some(side) if side > Self::MAX_SIDE => Err(TOO_LARGE),
            Some(side) => Ok(side),
        };
        let (cols, rows) = (side()?, side()?);
        let total = (cols * rows) as usize;
        // Each row is the last one with its changes, so cells that do not change cost only a copy.
        let (mut row, mut col) = (vec![Self::EMPTY; cols as usize], 0);
        let (mut cells, mut has_walls) = (Vec::with_capacity(total), false);
        for run in numbers {
            let run = run.ok_or(DAMAGED)?;
            let (mut length, change) = ((run / 4) as usize, (run % 4) as u8);
            if cells.len() + col + length > total {
                return Err(DAMAGED);
            }
            while length > 0 {
                let end = row.len().min(col + length);
                for cell in &mut row[col..if change == 0 { col } else { end }] {
                    *cell ^= change;
                    has_walls |= *cell == Self::WALL;
                    if *cell > Self::WALL {
                        return Err(DAMAGED);
                    }
                }
                (length, col) = (length - (end - col), end % row.len());
                if col == 0 {
                    cells.extend_from_slice(&row);
                }
            }
        }
        if cells.len() < total {
            return Err(DAMAGED);
        }
        Ok(Drawing {
            cols,
            rows,
            cells: cells.into(),
            has_walls,
        })
    }
}

/// The `drawing` key's value.
pub(crate) type DrawingValue = Packed<Drawing>;

impl Value for DrawingValue {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        thread_local!(static LATEST: Latest<Drawing> = const { Latest::new(None) });
        Packed::read(text, &LATEST, Drawing::decode)
    }

    fn print(&self) -> String {
        self.text.as_ref().to_owned()
    }
}
