//! Text as it arrives from people: with marks that nobody can see, and in several spellings.

/// Letters and digits only, so that nothing in it means anything to Markdown.
pub(super) const BASE32: base32::Alphabet = base32::Alphabet::Rfc4648Lower { padding: false };

/// Characters that editors and chat apps insert, and that nobody can see.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// A key or a named value in its one spelling.
pub(super) fn word(text: &str) -> String {
    let plain: String = text
        .chars()
        .filter(|&c| !is_blank(c))
        .map(|c| match c {
            '_' | '\u{2010}'..='\u{2015}' => '-',
            _ => c.to_ascii_lowercase(),
        })
        .collect();
    match plain.as_str() {
        "colour" => "color",
        "centre" => "center",
        "disk" => "disc",
        "disks" => "discs",
        _ => return plain,
    }
    .to_owned()
}

/// `text` without what cannot be seen in it, but for the joiners that scripts and emoji need.
pub(super) fn visible(text: &str) -> String {
    text.trim_matches(is_blank)
        .chars()
        .filter(|&c| !is_invisible(c) || matches!(c, '\u{200c}' | '\u{200d}'))
        .collect()
}
