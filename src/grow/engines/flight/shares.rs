//! How the walkers in flight are shared among threads whose cores differ in speed.
//!
//! Threads land in turn, so with equal batches all would keep the pace of the slowest.

/// A thread that waited through its whole round gains this part of its share.
const GAIN: f64 = 0.3;

/// Small batches fly badly, so no share falls under this part of an even one.
const LEAST: f64 = 0.5;

/// Each thread's batch against an even share, by rank.
#[derive(Default)]
pub struct Shares(Vec<(usize, f64)>);

impl Shares {
    pub fn join(&mut self, rank: usize) {
        self.0.push((rank, 1.0));
    }

    pub fn leave(&mut self, rank: usize) {
        self.0.retain(|&(other, _)| other != rank);
    }

    /// The next batch of a thread that spent some part of its last round `waiting` for its turn.
    /// An even share is `even` walkers.
    pub fn batch_size(&mut self, rank: usize, waiting: f64, even: u64) -> u64 {
        let mean = self.0.iter().map(|(_, share)| share).sum::<f64>() / self.0.len() as f64;
        let mut size = even;
        for (other, share) in &mut self.0 {
            *share = (*share / mean).max(LEAST);
            if *other == rank {
                size = (even as f64 * *share).ceil() as u64;
                *share *= 1.0 + GAIN * waiting;
            }
        }
        size
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The batches that threads settle on, if a walker takes each of them so long.
    fn settled<const THREADS: usize>(costs: [f64; THREADS]) -> [u64; THREADS] {
        let (mut shares, mut sizes) = (Shares::default(), [100; THREADS]);
        (0..THREADS).for_each(|rank| shares.join(rank));
        for _ in 0..100 {
            let busy: [f64; THREADS] = std::array::from_fn(|rank| sizes[rank] as f64 * costs[rank]);
            let round = busy.into_iter().fold(0.0, f64::max);
            sizes =
                std::array::from_fn(|rank| shares.batch_size(rank, 1.0 - busy[rank] / round, 100));
        }
        sizes
    }

    #[test]
    fn faster_threads_take_more_of_the_same_number_of_walkers() {
        assert_eq!(settled([3.0]), [100]);
        assert_eq!(settled([1.0, 1.0]), [100, 100]);
        for (size, fair) in settled([1.0, 2.0, 1.0]).into_iter().zip([120, 60, 120]) {
            assert!(size.abs_diff(fair) <= 2, "{size} for {fair}");
        }
    }

    #[test]
    fn a_thread_that_stalls_keeps_a_batch_and_the_others_stay_bounded() {
        let [fast, slow] = settled([1.0, 1000.0]);
        assert!(slow == 50 && fast <= 200, "{fast} and {slow}");
    }
}
