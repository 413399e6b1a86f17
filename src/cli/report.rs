//! Warnings and failures, on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::export::{Grown, count_wanted};
use crate::settings::error::excerpt;
use crate::{Ending, Key, Settings};

pub(super) enum Failure {
    /// Bad settings or flags.
    Refused(String),
    /// A file could not be read or written.
    Failed(String),
    /// The reader has seen enough, as `head` does.
    ClosedPipe,
}

impl Failure {
    pub(super) fn refused(cause: impl Display) -> Self {
        Failure::Refused(cause.to_string())
    }

    pub(super) fn unreadable(name: &str, cause: io::Error) -> Self {
        Failure::Failed(format!("cannot read {name}: {cause}"))
    }

    /// Runs through all `results`, and gives the last failure after reporting the others.
    pub(super) fn gather(results: impl Iterator<Item = Result<(), Self>>) -> Result<(), Self> {
        let last = results
            .filter_map(Result::err)
            .reduce(|earlier, later| match later {
                Failure::ClosedPipe => earlier,
                later => {
                    earlier.report();
                    later
                }
            });
        last.map_or(Ok(()), Err)
    }

    pub(super) fn report(self) -> ExitCode {
        let (message, status) = match self {
            Failure::Refused(message) => (message, 2),
            Failure::Failed(message) => (message, 1),
            Failure::ClosedPipe => return ExitCode::SUCCESS,
        };
        say("error", message);
        ExitCode::from(status)
    }
}

/// Unlike `eprintln!`, this does not panic if standard error is closed.
fn say(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

pub(super) fn warn(message: impl Display) {
    say("warning", message);
}

/// A path as it can stand in a message, unable to steer a terminal.
pub(super) fn shown(path: &Path) -> String {
    path.to_string_lossy().replace(char::is_control, "\u{fffd}")
}

/// Why a tree has fewer particles than were asked for, unless its rule is to end so.
pub(super) fn shortfall(grown: &Grown) -> Option<String> {
    let (count, seed) = (grown.tree.count(), seed_of(&grown.settings));
    let cause = match grown.ended? {
        Ending::Bare => {
            return Some(format!(
                "the tree of seed={seed} ran out of walkers after {count} particles, with most of its world still bare; try less wind, more stickiness, or a root in each part"
            ));
        }
        Ending::Full => "the world is full",
        Ending::Stalled => "growth stalled, since walkers no longer freeze",
        Ending::Memory => "memory ran out",
        _ => return None,
    };
    let asked = count_wanted(&grown.settings) as usize;
    (count < asked)
        .then(|| format!("{cause}: the tree of seed={seed} has {count} of {asked} particles"))
}

/// Tells of a filled tree that `particles` has ended, as a low one in its link may do unawares.
pub(super) fn unfilled(
    Grown {
        settings, ended, ..
    }: &Grown,
) {
    let (asked, enough) = (settings.particles, settings.room_to_fill());
    if settings.fills() && *ended == Some(Ending::Count) && asked < enough {
        say(
            "note",
            format!(
                "particles={asked} ended the tree before it had filled its world; {enough} would be enough"
            ),
        );
    }
}

/// Tells of a file that a printer or a cutter would make in several pieces.
pub(super) fn pieces(name: &str, pieces: Option<usize>) {
    if let Some(pieces @ 2..) = pieces {
        say("note", format!("{name} has {pieces} separate pieces"));
    }
}

pub(super) fn all_jumps() {
    say(
        "note",
        "--jumps all grows this rule faster: another tree, with the same statistics",
    );
}

pub(super) fn fresh_seed(settings: &Settings) {
    let seed = seed_of(settings);
    say(
        "note",
        format!("seed={seed} was chosen at random; --seed {seed} grows this tree again"),
    );
}

fn seed_of(settings: &Settings) -> String {
    Key::named("seed")
        .map(|seed| excerpt(&seed.value(settings)))
        .unwrap_or_default()
}
