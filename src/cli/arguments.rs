//! The flags and their help, made from the tables of keys, presets, formats and export options.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::thread;

use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::pictures;
use crate::export::options::OptionKey;
use crate::export::values::Values;
use crate::export::{Format, OPTIONS};
use crate::{Group, KEYS, Key, PRESETS};

const EXAMPLES: &str = "\
Examples:
  brownian-tree --seed 7 -o tree.png -o tree.csv
  brownian-tree 'preset=classic&seed=7' > classic.pbm
  brownian-tree tree.png -o poster.png --size 8000
  brownian-tree --photo me.jpg -o engraving.png
  brownian-tree --particles 10k --seeds 1..100 > ensemble.jsonl

Exit status: 0 on success, 1 if a file cannot be read or written, 2 for bad settings or flags.";

pub(super) struct Arguments(ArgMatches);

impl Arguments {
    /// Reads the process's arguments; exits after help, or on a flag that it does not know.
    pub(super) fn parse() -> Self {
        Arguments(command().get_matches())
    }

    pub(super) fn input(&self) -> Option<&Path> {
        self.0.get_one::<PathBuf>("input").map(PathBuf::as_path)
    }

    pub(super) fn outputs(&self) -> Vec<&Path> {
        self.0
            .get_many::<PathBuf>("output")
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
            .collect()
    }

    pub(super) fn format(&self) -> Option<&'static Format> {
        self.0
            .get_one::<String>("format")
            .and_then(|name| Format::named(name))
    }

    pub(super) fn seeds(&self) -> Option<RangeInclusive<u64>> {
        self.0.get_one("seeds").cloned()
    }

    /// How many threads may work at once.
    pub(super) fn jobs(&self) -> usize {
        let cores = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        self.0
            .get_one("jobs")
            .map_or(cores, |&jobs| cores.min(jobs))
            .get()
    }

    pub(super) fn is_quiet(&self) -> bool {
        self.0.get_flag("quiet")
    }

    /// The settings given as flags.
    pub(super) fn overrides(&self) -> Vec<(&str, &str)> {
        KEYS.iter().filter_map(|key| self.given(key.name)).collect()
    }

    /// The picture options given as flags. `--size 200mm` means `--mm 200`.
    pub(super) fn options<'a>(&'a self) -> Vec<(&'a str, &'a str)> {
        let given = OPTIONS.iter().filter_map(|option| self.given(option.name));
        let by_unit = |(name, value): (_, &'a str)| match name {
            "size" if value.ends_with("mm") => ("mm", value),
            _ => (name, value),
        };
        given.map(by_unit).collect()
    }

    fn given(&self, name: &'static str) -> Option<(&str, &str)> {
        self.0
            .get_one::<String>(name)
            .map(|value| (name, value.as_str()))
    }
}

fn command() -> Command {
    Command::new("brownian-tree")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Grows a Brownian tree, and writes it as a picture or as data.")
        .override_usage("brownian-tree [LINK | PICTURE] [--KEY VALUE]... [-o FILE]...")
        .after_help(format!("{}\n{EXAMPLES}", presets()))
        .args_override_self(true)
        .max_term_width(100)
        .args(own_arguments())
        .args(OPTIONS.iter().map(option_flag))
        .args(KEYS.iter().map(key_flag))
        .mut_arg("color", |flag| flag.alias("colour"))
}

fn own_arguments() -> [Arg; 6] {
    let formats = PossibleValuesParser::new(Format::writable().map(|format| format.name));
    [
        Arg::new("input")
            .value_name("LINK | PICTURE")
            // Unlike the parser for paths, this takes the empty link.
            .value_parser(OsStringValueParser::new().map(PathBuf::from))
            .help("A link or a query, a picture or a text file that holds one, or - for standard input. Flags override it."),
        Arg::new("output")
            .short('o')
            .long("output")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .action(ArgAction::Append)
            .help("Writes FILE in the format of its extension; - is standard output, the default. May be repeated."),
        Arg::new("format")
            .long("format")
            .value_name("FORMAT")
            .value_parser(formats)
            .ignore_case(true)
            .help("The format of standard output (default pbm, or csv in three dimensions), and of files whose extension names none."),
        value_flag("seeds")
            .value_name("A..B")
            .value_parser(seed_range)
            .conflicts_with("seed")
            .help("Grows a tree for each seed from A to B, both included, and writes a line of JSON for each, in order."),
        Arg::new("jobs")
            .short('j')
            .long("jobs")
            .value_name("COUNT")
            .value_parser(value_parser!(NonZeroUsize))
            .help("The most cores to use (default: all). The result is the same for any number."),
        Arg::new("quiet")
            .short('q')
            .long("quiet")
            .action(ArgAction::SetTrue)
            .help("Shows no progress bar."),
    ]
}

/// A flag whose value may be any text, such as `-0.5`.
fn value_flag(name: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .value_name("VALUE")
        .allow_hyphen_values(true)
}

fn key_flag(key: &Key) -> Arg {
    let heading = match key.group {
        Group::Link => "Tree",
        Group::Growth => "Walkers",
        Group::Place => "World",
        Group::Forces => "Forces",
        Group::View => "Look",
    };
    let flag = value_flag(key.name).help_heading(heading);
    if pictures::KEYS.contains(&key.name) {
        let allowed = "a PNG or JPEG, which also brings a world and a look that suit it; or the text from a link";
        return flag
            .value_name("FILE")
            .help(help(key.help, allowed, key.default));
    }
    flag.help(help(key.help, &key.allowed(), key.default))
}

fn option_flag(key: &OptionKey) -> Arg {
    if let Values::Switch = key.values {
        let help = format!("{}\nFor {}.", key.help, formats_of(key, false));
        let flag = Arg::new(key.name).long(key.name).num_args(0);
        return (flag.action(ArgAction::Set).default_missing_value("on"))
            .help_heading("Pictures")
            .help(help);
    }
    let help = help(key.help, &key.values.allowed(), key.default);
    let help = format!("{help}\nFor {}.", formats_of(key, true));
    value_flag(key.name).help_heading("Pictures").help(help)
}

fn help(meaning: &str, allowed: &str, default: &str) -> String {
    match default {
        "" => format!("{meaning}\nTakes {allowed}."),
        _ => format!("{meaning}\nTakes {allowed}. Default: {default}."),
    }
}

/// The formats that an option is for, as in "svg with marks=outline or stl or glb".
pub(super) fn formats_of(key: &OptionKey, with_numbers: bool) -> String {
    let mut phrases = Vec::new();
    for scope in key.scopes {
        let when = scope
            .when
            .map(|[name, value]| format!(" with {name}={value}"));
        let numbers = match (scope.default, scope.max) {
            (Some(default), Some(max)) => format!(" (default {default}, at most {max})"),
            (Some(default), None) => format!(" (default {default})"),
            (None, Some(max)) => format!(" (at most {max})"),
            (None, None) => String::new(),
        };
        let details = when.unwrap_or_default() + if with_numbers { &numbers } else { "" };
        let formats = Format::writable().filter(|format| format.family == scope.family);
        phrases.extend(formats.map(|format| format!("{}{details}", format.name)));
    }
    phrases.join(" or ")
}

fn presets() -> String {
    let lines = PRESETS
        .iter()
        .map(|preset| format!("  {:<13}{}\n", preset.name, preset.help));
    format!(
        "Presets (each replaces some of the defaults):\n{}",
        lines.collect::<String>()
    )
}

fn seed_range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let ends = text.split_once("..").and_then(|(first, last)| {
        Some((
            first.trim().parse().ok()?,
            last.strip_prefix('=').unwrap_or(last).trim().parse().ok()?,
        ))
    });
    match ends {
        Some((first, last)) if first <= last => Ok(first..=last),
        _ => Err(format!(
            "seeds must be A..B, with whole numbers from 0 to {} and A no greater than B",
            u64::MAX
        )),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_key_collides_with_another_flag() {
        super::command().debug_assert();
    }
}
