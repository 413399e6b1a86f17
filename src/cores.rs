//! Shares tasks among threads. The results never depend on how many there are.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Does each of `tasks` with one of `tools`, which has a thread to itself. Results are in order.
pub fn share<Tool: Send, Outcome: Send>(
    tools: &mut [Tool],
    tasks: Range<usize>,
    work: impl Fn(&mut Tool, usize) -> Outcome + Sync,
) -> Vec<Outcome> {
    let (own, others) = tools.split_first_mut().expect("there is a tool");
    if cfg!(target_arch = "wasm32") || others.is_empty() {
        return tasks.map(|task| work(own, task)).collect();
    }
    let next = AtomicUsize::new(tasks.start);
    let take_tasks = |tool: &mut Tool| -> Vec<(usize, Outcome)> {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|task| tasks.contains(task))
            .map(|task| (task, work(tool, task)))
            .collect()
    };
    let mut outcomes = thread::scope(|scope| {
        // A thread that cannot be started leaves more to the others.
        let helpers: Vec<_> = (others.iter_mut().take(tasks.len().saturating_sub(1)))
            .map_while(|tool| {
                (thread::Builder::new().spawn_scoped(scope, || take_tasks(tool))).ok()
            })
            .collect();
        let mut outcomes = take_tasks(own);
        for helper in helpers {
            outcomes.extend(helper.join().expect("no helper has panicked"));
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

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn each_task_is_done_once_and_comes_back_in_order() {
        for (threads, tasks) in [(1, 3..40), (5, 3..400), (5, 7..9), (3, 2..2)] {
            let mut counts = vec![0; threads];
            let done = share(&mut counts, tasks.clone(), |count, task| {
                *count += 1;
                thread::yield_now();
                task
            });
            assert_eq!(counts.iter().sum::<usize>(), tasks.len());
            assert!(done.into_iter().eq(tasks));
        }
    }
}
