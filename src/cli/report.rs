//! All that goes to standard error: progress, warnings and failures.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::output::Output;
use crate::export::Grown;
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
    let cause = match grown.ended? {
        Ending::Full => "the world is full",
        Ending::Stalled => "growth stalled, since walkers no longer freeze",
        Ending::Memory => "memory ran out",
        _ => return None,
    };
    let (count, asked, seed) = (
        grown.tree.count(),
        grown.settings.particles(),
        seed_of(&grown.settings),
    );
    Some(format!(
        "{cause}: the tree of seed={seed} has {count} of {asked} particles"
    ))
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

/// Makes progress bars, which show only on a terminal.
pub(super) struct Reporter {
    is_quiet: bool,
}

impl Reporter {
    pub(super) fn new(is_quiet: bool) -> Self {
        Reporter { is_quiet }
    }

    /// A bar that counts up to `total`, and clears itself when dropped.
    pub(super) fn counting(&self, task: &'static str, total: u64) -> ProgressBar {
        self.bar(
            total,
            "{msg} {wide_bar} {human_pos} of {human_len}, {eta} left",
        )
        .with_message(task)
    }

    /// Shows the share of `output` that is written, unless the bar would land among its lines.
    pub(super) fn writing(&self, output: &Output) -> impl Fn(f64) {
        const STEPS: u32 = 1000;
        let bar = if output.is_terminal() {
            ProgressBar::hidden()
        } else {
            (self.bar(STEPS.into(), "{msg} {wide_bar} {percent}%, {eta} left"))
                .with_message(format!("writing {}", output.name))
        };
        move |share| bar.set_position((share * f64::from(STEPS)) as u64)
    }

    fn bar(&self, total: u64, template: &str) -> ProgressBar {
        match ProgressStyle::with_template(template) {
            Ok(style) if !self.is_quiet => ProgressBar::new(total)
                .with_style(style)
                .with_finish(ProgressFinish::AndClear),
            _ => ProgressBar::hidden(),
        }
    }
}
