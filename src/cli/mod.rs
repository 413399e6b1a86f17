//! The command line. Not part of the library's API.

mod arguments;
mod ensemble;
mod input;
mod job;
mod output;
mod overwrite;
mod pictures;
mod progress;
mod report;
mod reserve;
mod staged;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use crate::export::{Grown, Options, count_expected};
use crate::{Growth, Settings};
use arguments::Arguments;
use job::Job;
use output::Output;
use progress::Reporter;
use report::Failure;

/// Runs the command with the process's arguments.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let reporter = Reporter::new(arguments.is_quiet());
    match execute(&arguments, &reporter) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn execute(arguments: &Arguments, reporter: &Reporter) -> Result<(), Failure> {
    let mut options = Options::read(&arguments.options()).map_err(Failure::refused)?;
    options.threads = arguments.jobs();
    let input = input::read(arguments.input())?;
    let (reading, photo) = pictures::read(&input.link, &arguments.overrides())?;
    reading.warnings.iter().for_each(report::warn);
    let job = Job {
        settings: reading.settings,
        options,
        photo,
    };
    let default = match () {
        () if arguments.seeds().is_some() => "json",
        () if job.settings.is_solid() => "csv",
        () => "pbm",
    };
    let outputs = Output::plan(arguments, default, &job.settings, &job.options)?;
    for output in &outputs {
        overwrite::check(arguments, &input, &job, output)?;
    }
    if let Some(seeds) = arguments.seeds() {
        return ensemble::write(job, seeds, &outputs, reporter);
    }

    // A terminal is told a fresh seed first, and a log last, so that a closed pipe stays quiet.
    let is_watched = io::stderr().is_terminal();
    if reading.fresh_seed && is_watched {
        report::fresh_seed(&job.settings);
    }
    let mut grown = grow(job.settings.clone(), job.options.threads, reporter);
    report::shortfall(&grown).iter().for_each(report::warn);
    report::unfilled(&grown);
    // One output's failure must not cost the others a tree that took long to grow.
    let result = Failure::gather(outputs.iter().map(|output| {
        // Each starts from the whole photo, and not from what the one before has left of it.
        grown.settings = job.settings.clone();
        grown.settings = job.settings_for(&grown, output.format);
        write(output, &grown, &job.options, reporter)
    }));
    if reading.fresh_seed && !is_watched && !matches!(result, Err(Failure::ClosedPipe)) {
        report::fresh_seed(&grown.settings);
    }
    result
}

fn grow(settings: Settings, threads: usize, reporter: &Reporter) -> Grown {
    let bar = reporter.counting("growing", count_expected(&settings).into());
    let mut growth = Growth::new(&settings);
    let mut advice = reporter.advising(&settings);
    reserve::while_held(|| {
        growth.finish_on(threads, |tree| {
            bar.set_position(tree.count() as u64);
            advice(&bar);
        });
    });
    Grown::new(settings, growth)
}

fn write(
    output: &Output,
    grown: &Grown,
    options: &Options,
    reporter: &Reporter,
) -> Result<(), Failure> {
    let show_share = reporter.writing(output);
    let mut encoder = output
        .format
        .encoder(grown, options)
        .map_err(|cause| output.failed(cause))?;
    let mut sink = output.open()?;
    let mut piece = Vec::new();
    loop {
        piece.clear();
        let progress = encoder
            .advance(grown, &mut piece)
            .map_err(|cause| output.failed(cause))?;
        sink.write(&piece)?;
        show_share(progress.share());
        if progress.is_complete() {
            sink.finish()?;
            report::pieces(&output.name, encoder.measures().pieces);
            return Ok(());
        }
    }
}
