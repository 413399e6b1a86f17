//! The flight on several threads.
//!
//! Each thread has indexes of its own, and flies a batch against those while another lands its
//! batch. It adds the others' particles as it hears of them, and in its turn lands as one thread
//! would. Only the tree passes between cores: shared indexes are slower than one core wherever
//! cores share no cache.

use std::collections::TryReserveError;
use std::hint::black_box;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use super::Flight;
use super::batch::Batch;
use super::cluster::Cluster;
use super::shares::Shares;
use super::turns::{MOST_UNSEEN, Turns};
use crate::grow::Ending;
use crate::tree::Tree;

/// Another thread joins once each can have this many walkers.
const LEAST_BATCH: u64 = 16;

/// The helpers' indexes hold at most this many particles together, which is about 2 GiB.
const MOST_COPIED: usize = 60_000_000;

/// A thread that has missed more particles than this adds them out of turn, so many at a time.
const MOST_MISSED: usize = 4096;

/// One that waits this long for its turn takes the walkers ahead of it, whose thread may have lost
/// its core to another program. A batch mostly takes a fifth of that.
const LONGEST_WAIT: Duration = Duration::from_millis(2);

/// Particles are announced this many at a time, so that other threads can add them meanwhile.
const ANNOUNCED_AT_ONCE: usize = 12;

/// More than a thread needs to start. That cannot fail gently, as adding particles can.
const START_BYTES: usize = 8 << 20;

const UNPOISONED: &str = "no thread of the team has panicked";

/// Some particles of the tree.
struct News<Place> {
    indices: Range<usize>,
    places: [Place; ANNOUNCED_AT_ONCE],
}

/// What one thread at a time may use.
struct Shared<'a, C: Cluster> {
    turns: &'a mut Turns<C>,
    tree: &'a mut Tree,
    /// The first walker that nobody is flying.
    unclaimed: u64,
    /// The threads that are taking turns, by rank.
    members: Vec<(usize, SyncSender<News<C::Place>>)>,
    shares: Shares,
    outcome: Result<(), Ending>,
}

struct Team<'a, C: Cluster> {
    shared: Mutex<Shared<'a, C>>,
    /// [`Turns::landed`] when `shared` was last unlocked. Turns pass too often to sleep between them.
    landed: AtomicU64,
    until: usize,
}

/// How far one thread's cluster has followed the tree.
struct Progress<C: Cluster> {
    /// How many of the tree's roots and particles it has.
    known: usize,
    /// The tree's count when the thread's batch set out, unless that flight no longer holds.
    flown_at: Option<usize>,
    /// From when it has caught up with the tree.
    news: Option<Receiver<News<C::Place>>>,
}

struct Member<'a, C: Cluster> {
    /// 0 for the thread that was there first, whose indexes are kept.
    rank: usize,
    cluster: &'a mut C,
    progress: Progress<C>,
    /// The next particles, while it catches up.
    missed: Vec<C::Place>,
    batch: Batch<C>,
    /// The part of its last round that it spent waiting for its turn.
    waiting: f64,
}

enum Task {
    Fly { seed: u64, numbers: Range<u64> },
    CatchUp,
    Nothing,
    Leave,
}

/// As `Engine::grow_on`.
pub fn grow<C: Cluster>(
    flight: &mut Flight<C>,
    mut threads: usize,
    tree: &mut Tree,
    until: usize,
    report: &mut dyn FnMut(&Tree),
) -> Result<(), Ending> {
    let mut leader = Member::new(0, &mut flight.cluster, tree.len());
    let team = &Team {
        landed: AtomicU64::new(flight.turns.landed),
        until,
        shared: Mutex::new(Shared {
            turns: &mut flight.turns,
            tree,
            unclaimed: 0,
            members: Vec::new(),
            shares: Shares::default(),
            outcome: Ok(()),
        }),
    };
    thread::scope(|scope| {
        let (mut started, mut needs_helper) = (1, false);
        while leader.work(team, |shared| {
            report(shared.tree);
            needs_helper = started < threads && shared.has_work_for(started + 1);
        }) {
            if needs_helper && has_room_to_start() {
                let (rank, mut cluster) = (started, leader.cluster.emptied());
                let help = move || {
                    let mut helper = Member::new(rank, &mut cluster, 0);
                    while helper.work(team, |_| {}) {}
                };
                #[cfg(test)]
                let landed = team.landed.load(Ordering::Relaxed);
                let helper = thread::Builder::new().spawn_scoped(scope, help);
                #[cfg(test)]
                tests::wait_for_help(&team.landed, landed, helper.as_ref().unwrap());
                match helper {
                    Ok(_) => started += 1,
                    Err(_) => threads = started,
                }
            }
        }
    });
    let shared = team.shared.lock().expect(UNPOISONED);
    shared.outcome?;
    // Growth may be taken up again, with these indexes.
    leader.add_missed(&shared)
}

fn has_room_to_start() -> bool {
    black_box(&mut Vec::<u8>::new())
        .try_reserve(START_BYTES)
        .is_ok()
}

impl<C: Cluster> Shared<'_, C> {
    /// How many walkers each of so many threads should fly.
    fn batch_size(&self, threads: usize) -> u64 {
        match threads as u64 {
            1 => self.turns.room(self.tree, MOST_UNSEEN),
            threads => (self.turns.room(self.tree, MOST_UNSEEN * 5 / 6) * 6 / 5).div_ceil(threads),
        }
    }

    fn can_afford(&self, helpers: usize) -> bool {
        helpers * self.tree.len() <= MOST_COPIED
    }

    fn has_work_for(&self, threads: usize) -> bool {
        !self.turns.goes_alone(self.tree.count())
            && self.batch_size(threads) >= LEAST_BATCH
            && self.can_afford(2 * (threads - 1))
    }

    fn news_from(&self, first: usize) -> News<C::Place> {
        let mut missed = self.missed(first);
        News {
            indices: first..self.tree.len(),
            places: std::array::from_fn(|_| missed.next().unwrap_or_default()),
        }
    }

    fn missed(&self, known: usize) -> impl Iterator<Item = C::Place> {
        (known..self.tree.len()).map(|index| C::place_of(self.tree, index))
    }
}

impl<C: Cluster> Progress<C> {
    fn add(
        &mut self,
        cluster: &mut C,
        places: impl Iterator<Item = C::Place>,
    ) -> Result<(), TryReserveError> {
        for at in places {
            if cluster.add(at, self.known as u32)? {
                self.flown_at = None;
            }
            self.known += 1;
        }
        Ok(())
    }

    fn read_news(&mut self, cluster: &mut C) -> Result<(), TryReserveError> {
        while let Some(Ok(News { indices, places })) = self.news.as_ref().map(Receiver::try_recv) {
            if indices.start == self.known {
                let places = &places[..indices.len()];
                cluster.expect(places);
                self.add(cluster, places.iter().copied())?;
            }
        }
        Ok(())
    }
}

impl<'a, C: Cluster> Member<'a, C> {
    fn new(rank: usize, cluster: &'a mut C, known: usize) -> Self {
        Member {
            rank,
            cluster,
            progress: Progress {
                known,
                flown_at: None,
                news: None,
            },
            missed: Vec::new(),
            batch: Batch::new(),
            waiting: 0.0,
        }
    }

    /// Takes a turn with the lock, and does what comes of it. Returns whether there is more.
    fn work(&mut self, team: &Team<C>, mut look: impl FnMut(&Shared<C>)) -> bool {
        let mut shared = team.shared.lock().expect(UNPOISONED);
        let task = (shared.outcome)
            .and_then(|()| self.take_turn(&mut shared, team.until))
            .inspect_err(|&ending| shared.outcome = Err(ending));
        look(&shared);
        let landed = shared.turns.landed;
        drop(shared);
        team.landed.fetch_max(landed, Ordering::Relaxed);
        let done = match task {
            Ok(Task::Fly { seed, numbers }) => self.fly(team, seed, numbers),
            Ok(Task::CatchUp) => self.catch_up(),
            Ok(Task::Nothing) => Ok(()),
            Ok(Task::Leave) | Err(_) => return false,
        };
        if let Err(ending) = done {
            let outcome = &mut team.shared.lock().expect(UNPOISONED).outcome;
            *outcome = outcome.and(Err(ending));
        }
        true
    }

    fn take_turn(&mut self, shared: &mut Shared<C>, until: usize) -> Result<Task, Ending> {
        if shared.tree.count() >= until || !shared.can_afford(self.rank) {
            shared.members.retain(|&(rank, _)| rank != self.rank);
            shared.shares.leave(self.rank);
            return Ok(Task::Leave);
        }
        if shared.tree.len() - self.progress.known > MOST_MISSED {
            self.progress.flown_at = None;
            self.missed.try_reserve(MOST_MISSED)?;
            self.missed
                .extend(shared.missed(self.progress.known).take(MOST_MISSED));
            return Ok(Task::CatchUp);
        }
        self.progress.news.get_or_insert_with(|| {
            let (sender, receiver) = sync_channel(MOST_UNSEEN);
            shared.members.push((self.rank, sender));
            shared.shares.join(self.rank);
            receiver
        });
        self.add_missed(shared)?;

        if let Some(flown_at) = self.progress.flown_at.take() {
            self.land(shared, flown_at, until)?;
        }
        let Shared { turns, tree, .. } = shared;
        let enough = turns.work + u64::from(self.cluster.jumps_per_call());
        while turns.goes_alone(tree.count()) && tree.count() < until && turns.work < enough {
            turns.send_alone(self.cluster, tree)?;
        }
        self.progress.known = tree.len();
        if turns.goes_alone(tree.count()) || tree.count() >= until {
            return Ok(Task::Nothing);
        }

        // If some of its own are left, nobody else has the next ones. Flying one twice does no harm.
        let first = match turns.landed < self.batch.numbers.end {
            true => turns.landed,
            false => turns.landed.max(shared.unclaimed),
        };
        let even = shared.batch_size(shared.members.len());
        let size = shared.shares.batch_size(self.rank, self.waiting, even);
        let numbers = shared.turns.batch_from(first, size, self.cluster);
        (shared.unclaimed, self.progress.flown_at) = (numbers.end, Some(shared.tree.count()));
        let seed = shared.turns.seed;
        Ok(Task::Fly { seed, numbers })
    }

    fn land(
        &mut self,
        shared: &mut Shared<C>,
        flown_at: usize,
        until: usize,
    ) -> Result<(), Ending> {
        let mut goes_on = !shared.turns.goes_alone(shared.tree.count());
        while goes_on && shared.tree.count() < until {
            let (first, pause) = (shared.tree.len(), shared.tree.count() + ANNOUNCED_AT_ONCE);
            let counts = [flown_at, until.min(pause)];
            goes_on = (shared.turns).land_batch(self.cluster, shared.tree, &self.batch, counts)?;
            for (_, sender) in shared
                .members
                .iter()
                .filter(|&&(rank, _)| rank != self.rank)
            {
                // One that misses news finds it in the tree.
                let _ = sender.try_send(shared.news_from(first));
            }
        }
        Ok(())
    }

    fn add_missed(&mut self, shared: &Shared<C>) -> Result<(), Ending> {
        let missed = shared.missed(self.progress.known);
        Ok(self.progress.add(self.cluster, missed)?)
    }

    fn catch_up(&mut self) -> Result<(), Ending> {
        Ok(self.progress.add(self.cluster, self.missed.drain(..))?)
    }

    /// Flies a batch, and waits for its turn.
    fn fly(&mut self, team: &Team<C>, seed: u64, numbers: Range<u64>) -> Result<(), Ending> {
        let (first, start) = (numbers.start, Instant::now());
        let mut read_news = |cluster: &mut C| self.progress.read_news(cluster);
        self.batch
            .fly(self.cluster, seed, numbers, &mut read_news)?;
        let flying = start.elapsed();
        let deadline = LONGEST_WAIT + 2 * flying;
        while team.landed.load(Ordering::Relaxed) < first && start.elapsed() < deadline {
            thread::yield_now();
            read_news(self.cluster)?;
        }
        // A coarse clock may not have moved.
        self.waiting = (1.0 - flying.div_duration_f64(start.elapsed())).max(0.0);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::{Growth, Settings};

    thread_local! {
        /// Whether another thread has landed walkers for this one.
        static WAS_HELPED: Cell<bool> = const { Cell::new(false) };
    }

    /// Holds the leader back until more walkers have `landed` than `before`, which only a helper can
    /// bring about. On a busy core the leader might otherwise finish the tree alone.
    pub fn wait_for_help(landed: &AtomicU64, before: u64, helper: &thread::ScopedJoinHandle<()>) {
        let has_helped = || landed.load(Ordering::Relaxed) > before;
        while !has_helped() && !helper.is_finished() {
            thread::yield_now();
        }
        WAS_HELPED.set(WAS_HELPED.get() || has_helped());
    }

    /// The tree must be large enough for helpers to join. More threads than cores also lose their turns.
    fn assert_threads_change_nothing(link: &str) {
        let settings = Settings::from_link(&format!("seed=5&{link}")).unwrap();
        let grown_on = |threads: Option<usize>| {
            let mut growth = Growth::new(&settings);
            threads.inspect(|&threads| growth.finish_on(threads, |_| {}));
            growth.set_particles(settings.particles() + 300);
            growth.finish();
            let tree = growth.into_tree();
            let ages: Vec<u32> = (0..tree.len()).map(|index| tree.age(index)).collect();
            (tree.fingerprint(), ages)
        };
        let alone = grown_on(None);
        for threads in [2, 7] {
            assert!(grown_on(Some(threads)) == alone, "{link} on {threads}");
            assert!(WAS_HELPED.take(), "no helper for {link} on {threads}");
        }
    }

    #[test]
    fn any_number_of_threads_grows_the_same_tree_and_can_go_on_with_it() {
        assert_threads_change_nothing("particles=220000");
    }

    #[test]
    #[ignore = "deep"]
    fn so_it_does_under_any_rule() {
        for link in [
            "particles=180000&overlap=0.95",
            "particles=9000&hits=10&facets=6",
            "particles=6000&sharpness=2.5",
            "particles=12000&hits=8&feed=5000,150,0,20_5300,0,0,0",
            "particles=12000&hits=8&root=ring&radius=900",
            "particles=8000&dimensions=3&hits=6&overlap=0.7&root=floor",
            "particles=2500&dimensions=3&hits=12&stickiness=0.5&wind=0.05",
        ] {
            assert_threads_change_nothing(link);
        }
    }
}
