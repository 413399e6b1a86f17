//! Shares tasks among threads. The results never depend on how many there are.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Does each of `tasks` with one of `tools`, which has a thread to itself. Results are in order.
///
/// Each thread's first task is set aside for it, so every one takes part however late it starts.
#[cfg_attr(test, track_caller)]
pub fn share<Tool: Send, Outcome: Send>(
    tools: &mut [Tool],
    tasks: Range<usize>,
    work: impl Fn(&mut Tool, usize) -> Outcome + Sync,
) -> Vec<Outcome> {
    let (own, others) = tools.split_first_mut().expect("there is a tool");
    if cfg!(target_arch = "wasm32") || others.is_empty() {
        return tasks.map(|task| work(own, task)).collect();
    }
    let reserved = tasks.start..tasks.start + others.len().min(tasks.len().saturating_sub(1));
    let next = AtomicUsize::new(reserved.end);
    let take_tasks = |tool: &mut Tool, first: Range<usize>| -> Vec<(usize, Outcome)> {
        let rest = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        (first.chain(rest))
            .take_while(|task| tasks.contains(task))
            .map(|task| (task, work(tool, task)))
            .collect()
    };
    #[cfg(test)]
    let caller = std::panic::Location::caller();
    let mut outcomes = thread::scope(|scope| {
        let helpers: Vec<_> = (others.iter_mut().zip(reserved.clone()))
            .map_while(|(tool, first)| {
                let help = move || take_tasks(tool, first..first + 1);
                thread::Builder::new().spawn_scoped(scope, help).ok()
            })
            .collect();
        // This thread stands in for any that could not be started.
        let mut outcomes = take_tasks(own, reserved.start + helpers.len()..reserved.end);
        for helper in helpers {
            let done = helper.join().expect("no helper has panicked");
            #[cfg(test)]
            tests::note_help(caller, done.len());
            outcomes.extend(done);
        }
        outcomes
    });
    outcomes.sort_unstable_by_key(|&(task, _)| task);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}

/// The next tasks to [`share`] among so many `threads`, of those that are `left`. One thread takes
/// one, so that its caller can soon stop. Several take `each`, so that none waits long for the last.
pub fn wave(left: Range<usize>, threads: usize, each: usize) -> Range<usize> {
    let tasks = if threads > 1 { threads * each } else { 1 };
    left.start..left.end.min(left.start + tasks)
}

#[cfg(test)]
mod tests;
