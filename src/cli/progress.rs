//! Progress bars on standard error.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::output::Output;
use super::report;
use crate::Settings;

const ADVICE_AFTER: Duration = Duration::from_secs(2);

/// Makes the bars, which show only on a terminal.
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

    /// Suggests `jumps=all` once, if it would help and growth has gone on for a while.
    pub(super) fn advising(&self, settings: &Settings) -> impl FnMut(&ProgressBar) + use<> {
        let mut is_due = !self.is_quiet && settings.would_gain_from_all_jumps();
        move |bar| {
            if is_due && bar.elapsed() > ADVICE_AFTER {
                is_due = false;
                bar.suspend(report::all_jumps);
            }
        }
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
