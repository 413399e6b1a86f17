//! The first argument: a link, or a file that holds one.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::report::{Failure, shown};
use crate::PRESETS;
use crate::export::embedded_link;
use crate::settings::link::MAX_LINK_BYTES;
use crate::settings::text_file::{self, NoLink, is_link};

#[derive(Default)]
pub(super) struct Input {
    pub(super) link: String,
    /// Whether it came from a picture or a summary, which it can grow again.
    pub(super) is_regrowable: bool,
}

impl Input {
    fn of_text(link: String) -> Self {
        let is_regrowable = false;
        Self {
            link,
            is_regrowable,
        }
    }

    fn of_own_file(link: String) -> Self {
        let is_regrowable = true;
        Self {
            link,
            is_regrowable,
        }
    }
}

/// The link that `argument` is or leads to.
pub(super) fn read(argument: Option<&Path>) -> Result<Input, Failure> {
    let Some(path) = argument else {
        return Ok(Input::default());
    };
    if path == Path::new("-") {
        return link_in_file(io::stdin(), 0, "standard input");
    }
    let name = shown(path);
    match (path.metadata(), path.to_str()) {
        (Ok(found), _) => {
            let file = File::open(path).map_err(|cause| Failure::unreadable(&name, cause))?;
            link_in_file(file, if found.is_file() { found.len() } else { 0 }, &name)
        }
        (Err(_), Some(text)) if is_link(text) => Ok(Input::of_text(text.to_owned())),
        (Err(_), Some(text)) if PRESETS.iter().any(|preset| preset.name == text) => {
            Err(Failure::refused(format!(
                "{name} is not a link; did you mean --preset {name}?"
            )))
        }
        (Err(cause), _) if cause.kind() == io::ErrorKind::PermissionDenied => {
            Err(Failure::unreadable(&name, cause))
        }
        (Err(_), None) => Err(Failure::refused(format!(
            "{name} is neither a file nor a link in UTF-8"
        ))),
        (Err(_), _) => Err(Failure::refused(format!(
            "{name} is neither a file nor a link such as 'seed=7&particles=20000'"
        ))),
    }
}

/// `length` is 0 for a stream, whose length is not known.
fn link_in_file(file: impl Read, length: u64, name: &str) -> Result<Input, Failure> {
    let refused = |cause| Failure::refused(format!("{name}: {cause}"));
    embedded_link::check_length(length).map_err(refused)?;
    let mut bytes = Vec::new();
    (bytes
        .try_reserve_exact(length as usize)
        .map_err(io::Error::from))
    .and_then(|()| {
        file.take(embedded_link::MAX_PICTURE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
    })
    .map_err(|cause| Failure::unreadable(name, cause))?;
    if let Some(link) = embedded_link::link_in(&bytes).map_err(refused)? {
        return Ok(Input::of_own_file(link));
    }
    // Enough for any link in UTF-16, or to show that one is too long.
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes[..bytes.len().min(2 * MAX_LINK_BYTES + 4)]);
    if let Some(link) = embedded_link::in_text(text.as_bytes()).map_err(refused)? {
        return Ok(Input::of_own_file(link));
    }
    let found = match &summaries_links(&text)[..] {
        [] => text_file::link_in(&text).map(Input::of_text),
        [link] if text.trim().lines().count() == 1 => Ok(Input::of_own_file(link.clone())),
        [link] => Ok(Input::of_text(link.clone())),
        _ => Err(NoLink::Several),
    };
    found.map_err(|cause| Failure::refused(format!("{name} {}", cause.as_str())))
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
