//! A tree in a few named figures: the command's JSON, and the element's `measure()`.

use super::{box_fit, gyration, gyration_fit};
use crate::{Ending, Settings, Tree};

#[cfg_attr(target_arch = "wasm32", derive(serde::Serialize), serde(untagged))]
pub(crate) enum Field {
    Text(String),
    Count(usize),
    Number(f64),
    Range([f64; 2]),
}

pub(crate) fn summary(
    settings: &Settings,
    tree: &Tree,
    ended: Option<Ending>,
) -> Vec<(String, Option<Field>)> {
    let facts = [
        ("link", Some(Field::Text(settings.link()))),
        ("count", Some(Field::Count(tree.count()))),
        ("fingerprint", Some(Field::Text(tree.fingerprint()))),
        ("ended", ended.map(|ending| Field::Text(ending.to_string()))),
        ("gyration", Some(Field::Number(gyration(tree)))),
    ];
    let mut fields = Vec::from(facts.map(|(name, field)| (name.to_owned(), field)));
    for (name, fit) in [
        ("dimension", gyration_fit(settings, tree)),
        ("box_dimension", box_fit(settings, tree)),
    ] {
        let parts = [
            ("", fit.ok().map(|fit| Field::Number(fit.dimension))),
            ("_error", fit.ok().map(|fit| Field::Number(fit.error))),
            ("_range", fit.ok().map(|fit| Field::Range(fit.range))),
            (
                "_reason",
                fit.err().map(|reason| Field::Text(reason.to_string())),
            ),
        ];
        fields.extend(parts.map(|(suffix, field)| (format!("{name}{suffix}"), field)));
    }
    fields
}
