//! The link in a text file: alone, among notes, in a mail, or as a browser's shortcut.

use super::link::{sets_a_key, starts_with_key};
use super::text::is_blank;
use super::{KEYS, Tag};

const PICTURE_EXTENSIONS: [&str; 8] = ["png", "svg", "svgz", "gif", "glb", "jpg", "jpeg", "webp"];

/// Why a file gives no link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NoLink {
    Picture,
    Absent,
    Several,
    OtherEncoding,
}

impl NoLink {
    /// Worded to follow the file's name.
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            NoLink::Picture => {
                "is a picture with no link in it; to grow a tree from it, give a PNG or JPEG to --shape or --photo, or drop it on the page as a drawing"
            }
            NoLink::Absent => "holds no link",
            NoLink::Several => "holds several links; give one at a time",
            NoLink::OtherEncoding => "is ambiguous: it is not in UTF-8 or UTF-16; save it as UTF-8",
        }
    }
}

/// Tells a link from the name of a missing file, which must not grow some other tree.
pub(crate) fn is_link(text: &str) -> bool {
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

pub(crate) fn link_in(text: &str) -> Result<String, NoLink> {
    let is_markup = text.contains("<svg") || text.contains("<?xml") || text.contains("xmlns");
    let is_binary = text.contains(|c: char| c.is_control() && !c.is_whitespace());
    let is_bitmap = text.split_whitespace().next() == Some("P1");
    let link = match shortcut_target(text) {
        Some(target) if sets_a_key(target) => target.to_owned(),
        Some(_) => return Err(NoLink::Absent),
        None if is_markup || is_binary || is_bitmap => return Err(NoLink::Picture),
        None => link_in_prose(text)?,
    };
    match link.contains(char::REPLACEMENT_CHARACTER) {
        true => Err(NoLink::OtherEncoding),
        false => Ok(link),
    }
}

/// The address in Windows' `.url`, Linux's `.desktop` or macOS's `.webloc`.
fn shortcut_target(text: &str) -> Option<&str> {
    if let Some((_, rest)) = text.split_once("<key>URL</key>") {
        return Some(rest.split_once("<string>")?.1.split_once("</string>")?.0);
    }
    let is_heading = |line: &str| ["[InternetShortcut]", "[Desktop Entry]"].contains(&line.trim());
    let mut section = text.lines().skip_while(|line| !is_heading(line));
    section.find_map(|line| line.strip_prefix("URL="))
}

fn link_in_prose(text: &str) -> Result<String, NoLink> {
    let candidates = candidates(text);
    let mut links = candidates.iter().filter(|link| sets_a_key(link));
    // A bare address or a misspelt key is a link too, if it comes first.
    let opening = (candidates.first()).filter(|link| text.trim_start().starts_with(link.trim()));
    let link = links.next().or(opening).ok_or(NoLink::Absent)?;
    let seeds = text.lines().filter(|line| line.contains("seed=")).count();
    match seeds > 1 || links.any(|other| other.contains("://")) {
        true => Err(NoLink::Several),
        false => Ok((*link).to_owned()),
    }
}

/// Each stretch from a line that could start a link to the blank line that ends it. Mail programs
/// wrap links, so a mere line break ends none.
fn candidates(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let (mut open, mut at, mut follows_blank) = (None::<[usize; 2]>, 0, false);
    let mut is_packed = false;
    for line in text.split_inclusive('\n') {
        let (words, end) = (line.trim_matches(is_blank), at + line.len());
        if !words.is_empty() {
            open = match open {
                Some([start, last])
                    if !follows_blank || goes_on(&text[start..last], is_packed, words) =>
                {
                    Some([start, end])
                }
                _ => {
                    found.extend(open.map(|[start, end]| &text[start..end]));
                    let is_rule = words.chars().all(|c| c == '=');
                    (is_link(words) && !is_rule && !words.starts_with('{')).then_some([at, end])
                }
            };
            if let Some((before, _)) = words.rsplit_once('=') {
                is_packed =
                    (KEYS.iter()).any(|key| key.is(Tag::Packed) && before.ends_with(key.name));
            }
        }
        (at, follows_blank) = (end, words.is_empty());
    }
    found.extend(open.map(|[start, end]| &text[start..end]));
    found
}

/// Whether `line` belongs to `link` in spite of a blank line, as in text that was double-spaced.
/// A packed value has a checksum, so no word can slip into one unnoticed.
fn goes_on(link: &str, ends_packed: bool, line: &str) -> bool {
    let is_base32 = |c| matches!(c, 'a'..='z' | '2'..='7');
    let first_part = line.split('&').next().unwrap_or(line);
    link.trim_end().ends_with(['&', '='])
        || starts_with_key(line.trim_start_matches(['?', '#']))
        || !line.contains([' ', '/']) && line.split('&').skip(1).any(starts_with_key)
        || line.starts_with('&')
        || ends_packed && first_part.chars().all(is_base32)
}
