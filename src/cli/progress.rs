//! Progress bars on standard error.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::output::Output;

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
