//! The first argument: a link, or a file that holds one.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::report::{Failure, shown};
use crate::PRESETS;
use crate::export::stamp;
use crate::settings::link::MAX_LINK_BYTES;

const PICTURE_EXTENSIONS: [&str; 8] = ["png", "svg", "svgz", "gif", "glb", "jpg", "jpeg", "webp"];

/// The link that `argument` is or leads to.
pub(super) fn link(argument: Option<&Path>) -> Result<String, Failure> {
    let Some(path) = argument else {
        return Ok(String::new());
    };
    if path == Path::new("-") {
        return link_in_file(io::stdin(), 0, "standard input");
    }
    let name = shown(path);
    match (path.metadata(), path.to_str()) {
        (Ok(found), _) => {
            let file = File::open(path).map_err(|cause| unreadable(&name, cause))?;
            link_in_file(file, if found.is_file() { found.len() } else { 0 }, &name)
        }
        (Err(_), Some(text)) if is_link(text) => Ok(text.to_owned()),
        (Err(_), Some(text)) if PRESETS.iter().any(|preset| preset.name == text) => {
            Err(Failure::refused(format!(
                "{name} is not a link; did you mean --preset {name}?"
            )))
        }
        (Err(cause), _) if cause.kind() == io::ErrorKind::PermissionDenied => {
            Err(unreadable(&name, cause))
        }
        (Err(_), None) => Err(Failure::refused(format!(
            "{name} is neither a file nor a link in UTF-8"
        ))),
        (Err(_), _) => Err(Failure::refused(format!(
            "{name} is neither a file nor a link such as 'seed=7&particles=20000'"
        ))),
    }
}

/// Tells a link from the name of a missing file, which must not grow some other tree.
fn is_link(text: &str) -> bool {
    let text = text.trim().to_ascii_lowercase();
    let extension = text.rsplit_once('.').map(|(_, extension)| extension);
    let is_picture = extension.is_some_and(|extension| PICTURE_EXTENSIONS.contains(&extension));
    let has_keys = text.contains('=') || text.contains("%3d") || text.contains("%253d");
    if is_picture {
        has_keys && text.contains(['?', '&'])
    } else {
        has_keys || text.contains("://") || text.trim_matches(['?', '#']).is_empty()
    }
}

fn unreadable(name: &str, cause: io::Error) -> Failure {
    Failure::Failed(format!("cannot read {name}: {cause}"))
}

/// `length` is 0 for a stream, whose length is not known.
fn link_in_file(file: impl Read, length: u64, name: &str) -> Result<String, Failure> {
    let refused = |cause| Failure::refused(format!("{name}: {cause}"));
    stamp::check_length(length).map_err(refused)?;
    let mut bytes = Vec::new();
    (bytes
        .try_reserve_exact(length as usize)
        .map_err(io::Error::from))
    .and_then(|()| {
        file.take(stamp::MAX_PICTURE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
    })
    .map_err(|cause| unreadable(name, cause))?;
    if let Some(link) = stamp::link_in(&bytes).map_err(refused)? {
        return Ok(link);
    }
    let text = start_as_text(&bytes);
    let links = summaries_links(&text);
    if let [link] = &links[..] {
        return Ok(link.clone());
    }
    let is_markup = text.contains("<svg") || text.contains("<?xml") || text.contains("xmlns");
    let is_binary = text.contains(|c: char| c.is_control() && !c.is_whitespace());
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    let cause = if is_markup || is_binary || text.starts_with("P1") {
        "is a picture with no link in it; to grow a tree from its shape, drop it on the page as a drawing"
    } else if links.len() > 1 || text.lines().filter(|line| line.contains("seed=")).count() > 1 {
        "holds several links; give one at a time"
    } else if first_line.is_empty() || first_line.starts_with('{') || !is_link(first_line) {
        "holds no link"
    } else if text.contains(char::REPLACEMENT_CHARACTER) {
        "is ambiguous: it is not in UTF-8 or UTF-16; save it as UTF-8"
    } else {
        return Ok(text);
    };
    Err(Failure::refused(format!("{name} {cause}")))
}

/// The links of the JSON summaries in a text, whatever stands around them, up to the second.
fn summaries_links(text: &str) -> Vec<String> {
    // Each try may read all the rest, and a summary has one brace.
    const MOST_TRIES: usize = 64;
    let link_at = |(at, _): (usize, &str)| {
        let mut values = serde_json::Deserializer::from_str(&text[at..]).into_iter();
        let summary: serde_json::Value = values.next()?.ok()?;
        Some(summary["link"].as_str()?.to_owned())
    };
    let braces = text.match_indices('{').take(MOST_TRIES);
    braces.filter_map(link_at).take(2).collect()
}

/// Enough of a file to hold any link, or to show that a link is too long.
fn start_as_text(bytes: &[u8]) -> String {
    let utf16 = |units: &[u8], read: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = units.as_chunks().0.iter().copied().map(read).collect();
        String::from_utf16_lossy(&units)
    };
    match &bytes[..bytes.len().min(2 * MAX_LINK_BYTES + 4)] {
        [0xff, 0xfe, units @ ..] => utf16(units, u16::from_le_bytes),
        [0xfe, 0xff, units @ ..] => utf16(units, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, text @ ..] | text => String::from_utf8_lossy(text).into_owned(),
    }
}
