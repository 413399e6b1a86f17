//! Keys that have to move when another is set, and the way back for them.

use crate::settings::{Compose, Tag};
use crate::{KEYS, Key, Settings, SettingsError};

pub(super) type Changes<'a> = [(&'a str, &'a str)];

/// What else one change did. Both list only keys that have an effect, before or after.
/// @internal
#[derive(Debug, Default, PartialEq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct KnockOn {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "KeyName[]"))]
    pub moved: Vec<&'static str>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "KeyName[]"))]
    pub put_back: Vec<&'static str>,
}

/// A key's value before a run of changes to the key `cause`, and after. That key has a move too.
struct Move {
    cause: String,
    key: &'static Key,
    first: String,
    last: String,
}

#[derive(Default)]
pub(super) struct KnockOns(Vec<Move>);

impl KnockOns {
    /// `before` with `key` set, and what else that did. Whatever the key's last value moved is put back
    /// first, unless the user has set it since. A caller that knows what has to come `along` names it;
    /// those keys stay until `key` has its first value again.
    pub(super) fn set(
        &mut self,
        before: &Settings,
        (key, value): (&str, &str),
        along: &Changes,
        compose: Compose,
    ) -> Result<(Settings, KnockOn), SettingsError> {
        let owed = self.owed(key, before);
        let puts_back = along.is_empty() || owed.contains(&(key, value));
        let mut after = match before.with(&owed, compose).ok().filter(|_| puts_back) {
            Some(restored) => restored.steered(key, value, compose)?,
            None if along.is_empty() => before.steered(key, value, compose)?,
            None => set_together(before, &[&[(key, value)], along].concat(), compose)?,
        };
        if along.iter().all(|&(name, _)| name != "words") {
            after.drop_stale_words(before);
        }

        let (mut moves, mut knock_on) = (Vec::new(), KnockOn::default());
        for other in KEYS.iter().filter(|other| !other.is(Tag::Camera)) {
            let [then, now] = [before, &after].map(|settings| other.value(settings));
            let first = owed.iter().find(|(name, _)| *name == other.name);
            let first = first.map_or(then.as_str(), |(_, first)| first);
            let is_news = other.name != key && !other.is(Tag::Automatic) && now != then;
            if is_news && (other.applies(before) || other.applies(&after)) {
                match now == first {
                    true => knock_on.put_back.push(other.name),
                    false => knock_on.moved.push(other.name),
                }
            }
            if now != first {
                moves.push(Move {
                    cause: key.to_owned(),
                    key: other,
                    first: first.to_owned(),
                    last: now,
                });
            }
        }
        self.0.retain(|earlier| earlier.cause != key);
        self.0.extend(moves);
        Ok((after, knock_on))
    }

    /// The first values of `key` and of what it moved, as far as those are still as it left them.
    fn owed(&self, key: &str, settings: &Settings) -> Vec<(&str, &str)> {
        let untouched = |each: &&Move| each.cause == key && each.key.value(settings) == each.last;
        let moves = self.0.iter().filter(untouched);
        let owed = Vec::from_iter(moves.map(|each| (each.key.name, each.first.as_str())));
        match owed.iter().any(|&(name, _)| name == key) {
            true => owed,
            false => Vec::new(),
        }
    }
}

/// All of `changes` at once if that works, and otherwise one by one, with other keys moved to suit.
fn set_together(
    before: &Settings,
    changes: &Changes,
    compose: Compose,
) -> Result<Settings, SettingsError> {
    let mut after =
        (before.with(changes, compose)).or_else(|_| adjusted(before, changes, compose))?;
    after.avoid_pitfalls(before, changes[0].0);
    Ok(after)
}

pub(super) fn adjusted(
    before: &Settings,
    changes: &Changes,
    compose: Compose,
) -> Result<Settings, SettingsError> {
    (changes.iter()).try_fold(before.clone(), |settings, (key, value)| {
        settings.adjusted_with(key, value, compose)
    })
}
