//! `--seeds`: many trees on all cores, reported in order as they are ready.

use std::ops::RangeInclusive;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;

use super::job::Job;
use super::output::Output;
use super::progress::Reporter;
use super::report::{self, Failure};
use crate::Growth;
use crate::export::{Format, Grown, json};

/// How far the workers may run ahead of a slow tree or a slow reader.
const MAX_WAITING_LINES: usize = 1024;

/// A tree's line of JSON, and any warning about it.
type Summary = (String, Option<String>);

/// The seeds not yet taken, and the queue of promised summaries. One lock covers both, so the
/// promises queue in the order of their seeds.
type Work = Mutex<(RangeInclusive<u64>, SyncSender<Receiver<Summary>>)>;

pub(super) fn write(
    job: Job,
    seeds: RangeInclusive<u64>,
    outputs: &[Output],
    reporter: &Reporter,
) -> Result<(), Failure> {
    let only_json = "--seeds writes JSON only, to one file or to standard output";
    let output = match outputs {
        [output] if output.format.name == "json" => output,
        _ => return Err(Failure::refused(only_json)),
    };
    let bar = reporter.counting("trees", (seeds.end() - seeds.start()).saturating_add(1));
    let mut sink = output.open()?;
    for promise in start(job, output.format, seeds)? {
        let (line, warning) = promise
            .recv()
            .map_err(|_| output.failed("a tree was lost"))?;
        if warning.is_some() || output.is_terminal() {
            bar.suspend(|| {
                warning.iter().for_each(report::warn);
                sink.write(line.as_bytes())
            })?;
        } else {
            sink.write(line.as_bytes())?;
        }
        bar.inc(1);
    }
    sink.finish()
}

/// The workers are never joined, so that a closed pipe ends the command without waiting for them.
fn start(
    job: Job,
    format: &'static Format,
    seeds: RangeInclusive<u64>,
) -> Result<Receiver<Receiver<Summary>>, Failure> {
    let (queue, promises) = sync_channel(MAX_WAITING_LINES);
    let work = Arc::new(Mutex::new((seeds, queue)));
    let job = Arc::new(job);
    for _ in 0..job.options.threads {
        let (job, work) = (Arc::clone(&job), Arc::clone(&work));
        (thread::Builder::new().spawn(move || while grow_next(&job, format, &work).is_some() {}))
            .map_err(|cause| Failure::Failed(format!("cannot start a thread: {cause}")))?;
    }
    Ok(promises)
}

/// `None` once there is no seed left, or nobody is listening.
fn grow_next(job: &Job, format: &Format, work: &Work) -> Option<()> {
    let (keep_promise, promise) = sync_channel(1);
    let seed = {
        let (seeds, queue) = &mut *work.lock().ok()?;
        let seed = seeds.next()?;
        queue.send(promise).ok()?;
        seed
    };
    let settings = job.settings.adjusted("seed", &seed.to_string()).ok()?;
    let mut growth = Growth::new(&settings);
    super::reserve::while_held(|| growth.finish_on(1, |_| {}));
    let mut grown = Grown::new(settings, growth);
    grown.settings = job.settings_for(&grown, format);
    keep_promise
        .send((json::line(&grown), report::shortfall(&grown)))
        .ok()
}
