//! The link that a picture carries, as the text `brownian-tree 'LINK'`.
//!
//! The text is a command that regrows the tree. It stands where each format keeps a comment, and
//! is looked for in the whole file, because editors and converters keep comments but move,
//! compress and escape them as they please. The closing quote shows that a link is whole.

use std::io::Read;

use memchr::memmem;

use super::Error;
use crate::Settings;
use crate::settings::link::MAX_LINK_BYTES;

/// The largest picture that is read, and the most that is decompressed from one.
pub(crate) const MAX_PICTURE_BYTES: usize = 256 << 20;

const NAME: &str = "brownian-tree";

/// Room for the longest link, with its escapes.
const MAX_COMMENT_BYTES: usize = 3 * MAX_LINK_BYTES;

/// Room for white space, an escaped quote and `v=` after the name.
const MAX_OPENING_BYTES: usize = 128;

/// Each may cost a decompressor's set-up. Real files have a few dozen at most.
const MAX_PNG_TEXTS: usize = 256;

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const GZIP_SIGNATURE: &[u8] = b"\x1f\x8b";

type Found = Result<Option<String>, Error>;

pub(super) fn text(settings: &Settings) -> String {
    format!("{NAME} '{}'", settings.link())
}

/// Refuses a file of `length` bytes if it is too large to read.
pub(crate) fn check_length(length: u64) -> Result<(), Error> {
    if length > MAX_PICTURE_BYTES as u64 {
        let limit = MAX_PICTURE_BYTES >> 20;
        return Err(Error::new(format!(
            "the file is larger than the limit of {limit} MiB"
        )));
    }
    Ok(())
}

/// The link in a picture's file, if it has one.
pub(crate) fn link_in(file: &[u8]) -> Found {
    check_length(file.len() as u64)?;
    if file.starts_with(PNG_SIGNATURE) {
        in_png(file)
    } else if file.starts_with(b"GIF8") {
        in_gif(file)
    } else if file.starts_with(GZIP_SIGNATURE) {
        in_gzip(file)
    } else {
        in_text(file)
    }
}

fn damaged() -> Error {
    Error::new("the link in the picture is damaged or cut short")
}

/// Looks in every text chunk, as far as the file is whole, and never at the pixels.
fn in_png(file: &[u8]) -> Found {
    let mut decoder = png::StreamingDecoder::new();
    decoder.set_ignore_iccp_chunk(true);
    let mut rest = file;
    while let Ok((length @ 1.., _)) = decoder.update(rest, None)
        && decoder
            .info()
            .is_none_or(|info| count_texts(info) < MAX_PNG_TEXTS)
    {
        rest = &rest[length..];
    }
    for text in decoder.info().into_iter().flat_map(texts) {
        if let Some(link) = in_text(text.as_bytes())? {
            return Ok(Some(link));
        }
    }
    // The decoder passes over a chunk that is cut short or fails its checksum.
    find_comment(file).map_or(Ok(None), |_| Err(damaged()))
}

fn count_texts(info: &png::Info) -> usize {
    info.uncompressed_latin1_text.len() + info.compressed_latin1_text.len() + info.utf8_text.len()
}

/// One that is built to expand past any link is left out.
fn texts(info: &png::Info) -> impl Iterator<Item = String> {
    let plain = (info.uncompressed_latin1_text.iter()).map(|chunk| chunk.text.clone());
    let compressed = (info.compressed_latin1_text.iter().cloned()).filter_map(|mut chunk| {
        chunk.decompress_text_with_limit(MAX_COMMENT_BYTES).ok()?;
        chunk.get_text().ok()
    });
    let international = (info.utf8_text.iter().cloned()).filter_map(|mut chunk| {
        chunk.decompress_text_with_limit(MAX_COMMENT_BYTES).ok()?;
        chunk.get_text().ok()
    });
    plain.chain(compressed).chain(international)
}

/// A GIF comment comes in blocks, each after a byte that gives its length.
fn in_gif(file: &[u8]) -> Found {
    const COMMENT_LABEL: &[u8] = b"\x21\xfe";
    let comment = memmem::find_iter(file, COMMENT_LABEL)
        .map(|at| &file[at + COMMENT_LABEL.len()..])
        .find(|blocks| {
            blocks
                .get(1..)
                .is_some_and(|text| text.starts_with(NAME.as_bytes()))
        });
    let mut blocks = comment.unwrap_or_default();
    let mut text = Vec::new();
    while let Some((&length @ 1.., rest)) = blocks.split_first()
        && text.len() < MAX_COMMENT_BYTES
    {
        let (block, rest) = rest.split_at_checked(length.into()).ok_or_else(damaged)?;
        text.extend_from_slice(block);
        blocks = rest;
    }
    in_text(&text)
}

/// Reads through a window, so that a file built to expand cannot fill memory.
fn in_gzip(file: &[u8]) -> Found {
    let mut decoder = flate2::bufread::GzDecoder::new(file).take(MAX_PICTURE_BYTES as u64);
    let mut window = Vec::new();
    loop {
        let wanted = 2 * MAX_COMMENT_BYTES - window.len();
        let read = decoder
            .by_ref()
            .take(wanted as u64)
            .read_to_end(&mut window);
        let is_last = !matches!(read, Ok(length) if length == wanted);
        match find_comment(&window) {
            Some(_) if read.is_err() => return Err(damaged()),
            Some(at) if is_last || at <= MAX_COMMENT_BYTES => {
                return link_at(&window[at..]).map(Some);
            }
            None if is_last => return Ok(None),
            _ => window.drain(..MAX_COMMENT_BYTES),
        };
    }
}

/// Looks in SVG, a JPEG's comment or any other text, in UTF-8 or another extension of ASCII.
pub(crate) fn in_text(text: &[u8]) -> Found {
    find_comment(text)
        .map(|at| link_at(&text[at..]))
        .transpose()
}

fn find_comment(text: &[u8]) -> Option<usize> {
    memmem::find_iter(text, NAME).find(|&at| {
        let opening = plain(&text[at + NAME.len()..]).take(MAX_OPENING_BYTES);
        opening.flatten().take(3).eq(*b"'v=")
    })
}

/// The link in the comment that `text` starts with.
fn link_at(text: &[u8]) -> Result<String, Error> {
    let comment = plain(&text[..text.len().min(MAX_COMMENT_BYTES)]).flatten();
    let mut link = String::new();
    for byte in comment.skip(NAME.len() + 1) {
        match byte {
            b'\'' => return Ok(link),
            b'<' | b'>' | b'"' => break,
            _ if !byte.is_ascii_graphic() => break,
            _ if link.len() < MAX_LINK_BYTES => link.push(byte.into()),
            _ => {
                return Err(Error::new(format!(
                    "the link in the picture is longer than the limit of {MAX_LINK_BYTES} bytes"
                )));
            }
        }
    }
    Err(damaged())
}

/// The characters of `text` with XML's escapes undone; `None` for white space.
fn plain(mut text: &[u8]) -> impl Iterator<Item = Option<u8>> {
    std::iter::from_fn(move || {
        let (&first, rest) = text.split_first()?;
        let escaped = if first == b'&' { unescape(rest) } else { None };
        let byte;
        (byte, text) = escaped.unwrap_or((first, rest));
        Some((!byte.is_ascii_whitespace()).then_some(byte))
    })
}

/// The character whose escape follows an `&`, and the text after it.
fn unescape(text: &[u8]) -> Option<(u8, &[u8])> {
    /// Enough for `#x0027;`.
    const MAX_ESCAPE_BYTES: usize = 8;
    let end = text
        .iter()
        .take(MAX_ESCAPE_BYTES)
        .position(|&byte| byte == b';')?;
    let name = str::from_utf8(&text[..end]).ok()?;
    let byte = match name {
        "amp" => b'&',
        "apos" => b'\'',
        _ => match name.strip_prefix("#x") {
            Some(hex) => u8::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        },
    };
    Some((byte, &text[end + 1..]))
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use std::io::Write;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// Bytes that mean something to the reader, among any others.
    const FILE_LIKE: &str = r"(?s-u)(\x89PNG\r\n\x1a\n|GIF89a|\x1f\x8b\x08|<)(\x00\x00\x00[\x00-\x20](tEXt|zTXt|iTXt)|\x21\xfe.|brownian-tree|'v=|&(amp|apos|#x?[0-9]{0,3});|['\x00 ]|.){0,30}";

    #[test]
    fn a_link_is_found_across_the_windows_of_a_compressed_file() {
        for end_of_window in [MAX_COMMENT_BYTES, 2 * MAX_COMMENT_BYTES] {
            for overlap in [0, 5, 20] {
                let mut file =
                    flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
                let padding = vec![b' '; MAX_COMMENT_BYTES];
                let text = [
                    &b" ".repeat(end_of_window - overlap)[..],
                    b"brownian-tree 'v=1&amp;seed=7'",
                    &padding,
                ];
                file.write_all(&text.concat()).unwrap();
                assert_eq!(
                    link_in(&file.finish().unwrap()),
                    Ok(Some("v=1&seed=7".to_owned()))
                );
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            cases: 5000,
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_file_gives_a_plain_link_or_none(file in proptest::string::bytes_regex(FILE_LIKE).unwrap()) {
            if let Ok(Some(link)) = link_in(&file) {
                prop_assert!(link.starts_with("v=") && link.bytes().all(|byte| byte.is_ascii_graphic()));
            }
        }
    }
}
