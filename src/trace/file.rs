//! What can be told of a picture's file before it is decoded.

use memchr::memmem;

/// They admit a phone's photo of 108 megapixels.
const MAX_MEGAPIXELS: u64 = 120;
const MAX_SIDE: u32 = 32_768;

/// The formats that both the page and the command read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PictureFormat {
    Png,
    Jpeg,
    WebP,
}

impl PictureFormat {
    /// Names are often wrong; the first bytes are not.
    pub(crate) fn of(file: &[u8]) -> Option<Self> {
        match file {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0xff, 0xd8, ..] => Some(Self::Jpeg),
            [
                b'R',
                b'I',
                b'F',
                b'F',
                _,
                _,
                _,
                _,
                b'W',
                b'E',
                b'B',
                b'P',
                ..,
            ] => Some(Self::WebP),
            _ => None,
        }
    }

    /// Decoders make up what is missing of a file, with no error. The cause follows the file's name.
    pub(crate) fn check_end(self, file: &[u8]) -> Result<(), &'static str> {
        let ends = match (self, file) {
            (Self::Png, _) => memmem::rfind(file, b"\0\0\0\0IEND").is_some(),
            (Self::WebP, [_, _, _, _, a, b, c, d, rest @ ..]) => {
                // Its length is padded to an even one, which not every writer does.
                rest.len() + 1 >= u32::from_le_bytes([*a, *b, *c, *d]) as usize
            }
            _ => jpeg_ends(file),
        };
        ends.then_some(())
            .ok_or("is damaged: the file ends before the picture does")
    }
}

fn jpeg_ends(file: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END: [u8; 2] = [0xff, 0xd9];
    // The segments before the scan may hold a thumbnail, with an end of its own.
    let mut rest = &file[2..];
    loop {
        let length = match *rest {
            [0xff, START_OF_SCAN, ..] => return memmem::find(rest, &END).is_some(),
            [0xff, ..=0xfe, high, low, ..] => 2 + usize::from(u16::from_be_bytes([high, low])),
            [] => return false,
            _ => 1,
        };
        rest = rest.get(length..).unwrap_or_default();
    }
}

/// The size, if it is within the limits. The cause follows the file's name.
pub(crate) fn checked_size([width, height]: [u32; 2]) -> Result<[i32; 2], String> {
    let pixels = u64::from(width) * u64::from(height);
    match width.max(height) <= MAX_SIDE && (1..=MAX_MEGAPIXELS * 1_000_000).contains(&pixels) {
        true => Ok([width as i32, height as i32]),
        false => Err(format!(
            "has {width} × {height} pixels, and the limit is {MAX_MEGAPIXELS} megapixels and {MAX_SIDE} a side"
        )),
    }
}
