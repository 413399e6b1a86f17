//! From a link, as it arrives after chat apps, mail and Markdown, to its keys and values.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::error::excerpt;
use super::text::{BASE32, is_blank, visible, word};
use super::{Key, SettingsError, Tag};

/// Half of what Chromium takes in an address.
pub(crate) const MAX_LINK_BYTES: usize = 1 << 20;

/// Starts free text that is spelled in base 32, for the few that a link would otherwise misread.
const SPELLED_OUT: &str = "base32-";

/// How many layers of escaping or redirection are undone.
const MAX_LAYERS: u32 = 4;

/// What HTML, JSON and Markdown make of a link's punctuation.
const ESCAPES: [(&str, &str); 13] = [
    ("&amp;", "&"),
    ("&AMP;", "&"),
    ("&amp%3B", "&"),
    ("&#38;", "&"),
    ("&#038;", "&"),
    ("&#x26;", "&"),
    ("&#61;", "="),
    ("&#x3D;", "="),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("\\u0026", "&"),
    ("\\&", "&"),
];

/// Punctuation of the sentence around a link.
const AROUND: &str = "<>()[]{}\"'`*_~|\\/.,;:!?“”‘’„«»‹›…。、，！？（）「」";
const SENTENCE_ENDS: &str = ".!?…。！？";

const TRACKING_PREFIXES: [&str; 7] = ["utm-", "mc-", "pk-", "mtm-", "-hs", "-g", "gad-"];
const TRACKING_KEYS: [&str; 14] = [
    "ref", "ref-src", "ref-url", "si", "s", "t", "igsh", "igshid", "mkt-tok", "gbraid", "wbraid",
    "srsltid", "source", "amp",
];

/// The keys that show a text seed to be a link encoded twice. Stored links may hold any other name
/// as part of their seed, so this list never grows.
const KEYS_IN_SEEDS: &str = "v preset seed particles walk world cols rows radius launch edge contact \
    spacing stickiness bias wind wind-angle swirl symmetry mirror root roots walkers jumps color \
    palette background draw thickness glow scale speed drawing";

/// The keys and values found in a link.
#[derive(Default)]
pub(super) struct Pairs {
    /// Names as written, with values decoded.
    pub(super) pairs: Vec<(String, String)>,
    /// Guesses that the reader should know about.
    pub(super) warnings: Vec<String>,
}

impl Pairs {
    pub(super) fn read(link: &str) -> Result<Self, SettingsError> {
        if link.len() > MAX_LINK_BYTES {
            return Err(SettingsError(format!(
                "the link is longer than the limit of {MAX_LINK_BYTES} bytes"
            )));
        }
        let mut found = Pairs::default();
        found.add_link(link, 0)?;
        Ok(found)
    }

    fn add_link(&mut self, link: &str, layer: u32) -> Result<(), SettingsError> {
        let mut link = link.to_owned();
        for _ in 0..MAX_LAYERS {
            for (escaped, plain) in ESCAPES {
                link = link.replace(escaped, plain);
            }
        }
        // An address bar escapes a space that was typed between two keys.
        let spaced = link
            .split("%20")
            .enumerate()
            .map(|(index, part)| match index {
                0 => ["", part],
                _ => [if starts_with_key(part) { " " } else { "%20" }, part],
            });
        let link: String = spaced.flatten().collect();
        let query = query_of(&link);
        let bare = query.trim_end_matches(is_around);
        let pieces = split(bare);
        // Redirecting services put the whole link in a value, among keys of their own.
        if let Some(target) = pieces.iter().find_map(|piece| redirect_target(piece)) {
            return self.add_inner(&target, layer);
        }
        for piece in &pieces {
            self.add_piece(piece, layer)?;
        }
        if let Some((name, seed)) = self.pairs.last()
            && word(name) == "seed"
            && let Some((_, written)) = pieces.last().and_then(|piece| piece.split_once('='))
            && let Some(meant) = before_sentence(written.trim_matches(is_blank))
            && seed.len() > meant.len()
            && seed.starts_with(&meant)
        {
            self.warnings.push(format!(
                "seed={} may have taken in the text after the link; if so, use seed={}",
                excerpt(seed),
                excerpt(&meant),
            ));
        }
        let mut dropped = query[bare.len()..].trim_matches(is_blank);
        if let Some((name, words)) = self.pairs.last_mut()
            && word(name) == "words"
        {
            // A greeting ends as a sentence does.
            let rest = dropped.trim_start_matches(|c| SENTENCE_ENDS.contains(c));
            words.push_str(&dropped[..dropped.len() - rest.len()]);
            dropped = rest;
        }
        if let Some((name, value)) = self.pairs.last()
            && let key = word(name)
            && is_free_text(&key)
            && !dropped.is_empty()
            && value.trim().parse::<u64>().is_err()
        {
            self.warnings.push(format!(
                "{} after the {key} was taken as punctuation; if it is part of the {key}, write it as {}",
                excerpt(dropped),
                excerpt(&escape(dropped)),
            ));
        }
        Ok(())
    }

    fn add_inner(&mut self, link: &str, layer: u32) -> Result<(), SettingsError> {
        if layer == MAX_LAYERS {
            return Err(SettingsError(
                "the link was encoded too many times over".to_owned(),
            ));
        }
        self.add_link(link, layer + 1)
    }

    fn add_piece(&mut self, piece: &str, layer: u32) -> Result<(), SettingsError> {
        // Browsers drop these from an address too; mail programs add them to wrap lines.
        let piece = piece.replace(['\n', '\r', '\t'], "");
        let (name, value) = piece.split_once('=').unwrap_or((&piece, ""));
        let name = decode(name, name)?;
        if name.contains('=') || has_escapes(&name) {
            return self.add_inner(&(name + value), layer);
        }
        let is_tracker = is_tracking(&name);
        let name = name.trim_start_matches(is_around).to_owned();
        if name.is_empty() || is_tracker {
            return Ok(());
        }
        let mut value = decode(&value.replace('+', " "), &name)?;
        let key = word(&name);
        let is_text = is_free_text(&key);
        if looks_encoded(&value, is_text) {
            if is_text {
                let text = excerpt(&value);
                self.warnings.push(format!(
                    "{key}={text} was encoded twice, and was decoded again"
                ));
            }
            return self.add_inner(&format!("{name}={value}"), layer);
        }
        // A browser escapes some stray punctuation, such as `>`, before the page sees it.
        let bare = value.trim_end_matches(is_around);
        if !is_text {
            value.truncate(bare.len());
        } else if key == "seed"
            && bare.len() < value.trim_end_matches(is_blank).len()
            && bare.parse::<u64>().is_ok()
        {
            self.warnings.push(format!(
                "the punctuation in seed={} was left out",
                excerpt(&value)
            ));
            value.truncate(bare.len());
        } else {
            value = unspelled(visible(&value));
        }
        self.pairs.push((name, value));
        Ok(())
    }
}

/// A link that cannot be read counts, so that its fault is reported.
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub(crate) fn sets_a_key(link: &str) -> bool {
    Pairs::read(link).map_or(true, |read| {
        (read.pairs.iter()).any(|(name, value)| Key::named(name).is_some() && !value.is_empty())
    })
}

fn is_free_text(name: &str) -> bool {
    Key::named(name).is_some_and(|key| key.is(Tag::FreeText))
}

/// The start of a link's last value, if the rest looks like the sentence after the link. Stored
/// links hold such seeds, so they are never cut. Chinese, Japanese and Korean leave no space there.
fn before_sentence(written: &str) -> Option<String> {
    let (stem, rest) = written.split_at(written.find(|c: char| !c.is_ascii_alphanumeric())?);
    let next = decode(rest, "").ok()?.chars().next()?;
    let is_word_ending = matches!(next, 'ぁ'..='ゖ' | '가'..='힣');
    // Our own links escape these, so they were not written as part of the seed.
    let is_bare_break = rest.starts_with(|c: char| c.is_whitespace() || ")]>\"".contains(c));
    let is_number = stem.parse::<u64>().is_ok();
    let is_cut =
        "。、，！？）」（「".contains(next) || is_number && (is_word_ending || is_bare_break);
    (is_cut && !stem.is_empty()).then(|| stem.to_owned())
}

/// The keys and values in a query of our own, which needs no repair.
pub(crate) fn pairs_in(query: &str) -> impl Iterator<Item = (&str, &str)> {
    query.split('&').filter_map(|pair| pair.split_once('='))
}

/// A value as it stands in a canonical link.
pub(crate) fn escape(value: &str) -> String {
    const INSIDE: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.');
    // Trailing marks would be taken for the sentence's, and doubled ones get typeset.
    let is_plain = !value.ends_with(['-', '.']) && !value.contains("--") && !value.contains("..");
    utf8_percent_encode(value, if is_plain { INSIDE } else { NON_ALPHANUMERIC }).to_string()
}

/// The text behind [`SPELLED_OUT`], or else `text` itself.
fn unspelled(text: String) -> String {
    let spelled = || {
        let bytes = base32::decode(BASE32, text.strip_prefix(SPELLED_OUT)?)?;
        String::from_utf8(bytes).ok()
    };
    spelled().unwrap_or(text)
}

/// `text` in a form that a link gives back unchanged.
pub(crate) fn spelled(text: String) -> String {
    if needs_spelling(&text) || text.starts_with(SPELLED_OUT) {
        SPELLED_OUT.to_owned() + &base32::encode(BASE32, text.as_bytes())
    } else {
        text
    }
}

/// Whether a link would repair or question this decoded text rather than take it as it is.
fn needs_spelling(text: &str) -> bool {
    let bare = text.trim_end_matches(is_around);
    looks_encoded(text, true)
        || bare.len() < text.len() && bare.parse::<u64>().is_ok()
        || before_sentence(&escape(text)).is_some()
}

/// Whether a decoded value still holds escapes or further keys.
fn looks_encoded(value: &str, is_text: bool) -> bool {
    let counts = |key: &Key| !is_text || KEYS_IN_SEEDS.split(' ').any(|name| name == key.name);
    let mut rests = value.split(['&', '#']).skip(1);
    has_escapes(value) || rests.any(|rest| starts_with(rest.trim_start_matches("amp;"), counts))
}

fn has_escapes(text: &str) -> bool {
    let is_escape = |rest: &str| {
        rest.get(..2)
            .is_some_and(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit()))
    };
    text.contains('%') && text.split('%').skip(1).all(is_escape) && decode(text, "").is_ok()
}

fn decode(text: &str, key: &str) -> Result<String, SettingsError> {
    percent_decode_str(text)
        .decode_utf8()
        .map(String::from)
        .map_err(|_| {
            let (key, text) = (excerpt(key), excerpt(text));
            SettingsError(format!(
                "{key} is ambiguous: {text} is escaped in an encoding other than UTF-8"
            ))
        })
}

fn is_around(c: char) -> bool {
    is_blank(c) || AROUND.contains(c)
}

fn is_tracking(name: &str) -> bool {
    let name = word(name);
    name.ends_with("clid")
        || name.ends_with("clkid")
        || TRACKING_KEYS.contains(&name.as_str())
        || TRACKING_PREFIXES
            .iter()
            .any(|prefix| name.starts_with(prefix))
}

pub(super) fn starts_with_key(text: &str) -> bool {
    starts_with(text, |_| true)
}

/// Whether `text` starts by setting a tracking key, or one of ours that `counts`.
fn starts_with(text: &str, counts: impl Fn(&Key) -> bool) -> bool {
    // Longer than any key with spaces around it; the bound keeps splitting linear.
    const MAX_NAME_BYTES: usize = 32;
    let end = text
        .bytes()
        .take(MAX_NAME_BYTES)
        .position(|byte| byte == b'=');
    end.is_some_and(|end| {
        let name = text[..end].trim_matches(is_blank);
        !name.contains([' ', '&', '#'])
            && (Key::named(name).is_some_and(counts) || name.len() > 3 && is_tracking(name))
    })
}

/// The part of a link after its address.
fn query_of(link: &str) -> &str {
    let link = match link.split_once("](") {
        Some((label, target)) if label.trim_start().starts_with('[') => target,
        _ => link,
    };
    let link = link.trim_start_matches(|c| c != '?' && is_around(c));
    let before_values = link.split('=').next().unwrap_or(link);
    match before_values.find(['?', '#']) {
        Some(at) => &link[at..],
        None if before_values.contains('/') && !link.contains('%') => "",
        None => link,
    }
}

/// Cuts a query at each `&`, and at other separators where a key follows.
fn split(query: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = Some(0);
    for (at, c) in query.char_indices() {
        let after = at + c.len_utf8();
        let so_far = &query[start.unwrap_or(at)..at];
        let is_colour = c == '#' && so_far.ends_with(['=', ',', '-', ' ']);
        let may_separate = matches!(c, '?' | '#' | ';' | ',') || c.is_whitespace();
        let separates =
            c == '&' || c == '?' && at == 0 || may_separate && starts_with_key(&query[after..]);
        if separates || c == '#' && !is_colour {
            pieces.push(so_far);
            // What follows any other `#` is an anchor in the page, unless it holds a value.
            let mut rest = query[after..].split(['&', '#']).take(1);
            let is_anchor = !separates
                && rest.all(|rest| rest.starts_with(":~:") || !rest.contains(['=', '%']));
            start = (!is_anchor).then_some(after);
        }
    }
    pieces.extend(start.map(|start| &query[start..]));
    pieces
}

fn redirect_target(piece: &str) -> Option<String> {
    let (name, value) = piece.split_once('=')?;
    let target = matches!(name, "url" | "u" | "q").then(|| decode(value, name).ok())??;
    (target.starts_with("http") && target.contains('=')).then_some(target)
}
