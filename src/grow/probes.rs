//! Walkers that find where the next one is likely to touch a tree. None of them freezes.
//!
//! They have an engine of their own, which learns the tree's particles and does not grow them. So any
//! moment of any tree can be probed, for the cost of indexing it.

use super::engines::{Prober, Tally};
use super::math::random::draw_at;
use super::{Ending, Growth, State};
use crate::memory::filled;
use crate::settings::Settings;
use crate::settings::jumps::Jumps;
use crate::settings::rules::Walkers;
use crate::tree::Tree;

/// Particles that are indexed in about a millisecond.
const TAKEN_AT_ONCE: usize = 2500;

/// Sets the probes' draws apart from those of the walkers that grew the tree.
const STREAM: u64 = 0x0070_726f_6265;

pub struct Probes {
    /// Its own tree has only the roots.
    growth: Growth,
    /// How many particles its engine knows, roots not counted.
    taken: usize,
    tally: Tally,
    has_begun: bool,
}

impl Probes {
    pub fn new(settings: &Settings) -> Self {
        let mut own = settings.clone();
        // Only the first touch counts, and how walkers get there is all the same to it.
        (own.stickiness, own.walkers, own.jumps) = (1.0, Walkers::One, Jumps::All);
        Self::under(&own)
    }

    /// Probes that move exactly as `settings` say, and touch only where they would stick.
    pub(super) fn under(settings: &Settings) -> Self {
        Self {
            growth: Growth::unplanted(settings),
            taken: 0,
            tally: Tally::default(),
            has_begun: false,
        }
    }

    /// Starts afresh, with up to so many `walkers` for the first `count` particles. If it knows of
    /// more particles than that, it must index the tree again.
    ///
    /// Earlier walkers leave their mark on the engine, such as tables of shortcuts. So only the
    /// first tally of new probes depends on the link alone.
    pub fn aim(&mut self, settings: &Settings, count: usize, walkers: u32) {
        if count < self.taken {
            *self = Self::new(settings);
        }
        self.tally = Tally {
            count,
            wanted: walkers,
            ..Tally::default()
        };
        (self.growth.settings.feed, self.has_begun) = (settings.feed.clone(), false);
    }

    /// Indexes `tree`, or sends walkers, for a millisecond or two. Returns whether there is more to
    /// do. Where walkers can no longer start or arrive, there is not.
    pub fn advance(&mut self, tree: &Tree) -> Result<bool, Ending> {
        if !self.growth.plant() {
            return Ok(true);
        }
        match self.work(tree) {
            Ok(()) => Ok(self.tally.left() > 0),
            Err(Ending::Memory) => Err(Ending::Memory),
            Err(_) => Ok(false),
        }
    }

    fn work(&mut self, tree: &Tree) -> Result<(), Ending> {
        let Growth {
            state, settings, ..
        } = &mut self.growth;
        let engine = match state {
            State::Growing(engine) => engine,
            State::Stopped(ending) => return Err(*ending),
            State::Planting(_) => return Ok(()),
        };
        let begins = !self.has_begun && self.taken == self.tally.count;
        if begins {
            engine.feeder().feed = settings.feed.clone();
            engine.feeder().renew();
        }
        let prober: &mut dyn Prober = engine.prober().ok_or(Ending::Stalled)?;
        if begins {
            self.tally.touches = filled(0, tree.roots() + self.taken)?;
            prober.restart(draw_at(settings.seed.bits(), STREAM));
            self.has_begun = true;
        }
        if self.has_begun {
            return prober.probe(&mut self.tally);
        }
        for _ in 0..TAKEN_AT_ONCE.min(self.tally.count - self.taken) {
            prober.take_in(tree, tree.roots() + self.taken)?;
            self.taken += 1;
        }
        Ok(())
    }

    /// Whether the tree is indexed, so that [`Self::advance`] sends walkers.
    pub fn has_begun(&self) -> bool {
        self.has_begun
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Drawing;

    fn grown(link: &str) -> (Settings, Tree) {
        let settings = Settings::from_link(link).unwrap();
        let mut growth = Growth::new(&settings);
        growth.finish();
        (settings, growth.into_tree())
    }

    fn chances(settings: &Settings, tree: &Tree, count: usize, walkers: u32) -> Vec<f64> {
        let mut probes = Probes::new(settings);
        probes.aim(settings, count, walkers);
        while probes.advance(tree).unwrap() {}
        let Tally { touches, total, .. } = probes.tally();
        assert_eq!(*total, walkers);
        Vec::from_iter(
            touches
                .iter()
                .map(|&touches| f64::from(touches) / f64::from(walkers)),
        )
    }

    /// An independent walk on circles gave 0.1307 ± 0.0002.
    #[test]
    fn the_middle_one_of_three_discs_has_its_known_chance() {
        let row = Drawing::new(3, 1, vec![Drawing::ROOT; 3]).unwrap().encode();
        // Symmetry adds no root here, but calls for the other engine.
        for more in ["", "mirror=on"] {
            let (settings, tree) = grown(&format!(
                "seed=1&particles=1&root=drawing&drawing={row}&{more}"
            ));
            let middle = (0..3)
                .find(|&root| tree.position(root) == [0.0; 2])
                .unwrap();
            let error = (0.1307 * 0.8693 / 400_000.0 + 0.0002_f64.powi(2)).sqrt();
            let chance = chances(&settings, &tree, 0, 400_000)[middle];
            assert!((chance - 0.1307).abs() < 4.0 * error, "{chance}");
        }
    }

    /// That walk gave about 21 of 1,000 particles, and about 76 of 10,000.
    #[test]
    fn half_of_all_walkers_land_on_a_few_tips() {
        for (particles, seeds, expected) in [(1000, 6, 21.0), (10_000, 2, 76.0)] {
            let tips = (1..=seeds).map(|seed| {
                let (settings, tree) = grown(&format!("seed={seed}&particles={particles}"));
                let mut chances = chances(&settings, &tree, particles, 60_000);
                chances.sort_by(|a, b| b.total_cmp(a));
                let sums = chances.iter().scan(0.0, |sum, chance| {
                    Some(std::mem::replace(sum, *sum + chance))
                });
                sums.take_while(|&sum| sum < 0.5).count() as f64
            });
            let mean = tips.sum::<f64>() / f64::from(seeds);
            assert!((mean / expected - 1.0).abs() < 0.2, "{particles}: {mean}");
        }
    }

    /// If chances are right, the share of them that is held by likelier particles than the real next
    /// parent is uniform. So it has the mean 1/2, and a tenth of it lies over 0.9.
    #[test]
    fn chances_predict_where_the_next_particle_of_many_seeds_lands() {
        for (link, seeds) in [
            ("", 400),
            ("dimensions=3", 200),
            ("walk=straight", 200),
            ("wind=0.2", 100),
            ("feed=0,30,0,5", 100),
            ("walk=grid4&world=box&cols=50&rows=50&launch=anywhere", 200),
        ] {
            let ranks = (1..=seeds).map(|seed| {
                let (settings, tree) = grown(&format!("seed={seed}&particles=81&{link}"));
                let chances = chances(&settings, &tree, 80, 600);
                let own = chances[tree.parent(81).unwrap()];
                let held = |chance: &f64| {
                    chance * (f64::from(*chance > own) + f64::from(*chance == own) / 2.0)
                };
                chances.iter().map(held).sum::<f64>()
            });
            let (ranks, runs) = (ranks.collect::<Vec<_>>(), f64::from(seeds));
            let mean = ranks.iter().sum::<f64>() / runs;
            let unlikely = ranks.iter().filter(|&&rank| rank > 0.9).count() as f64 / runs;
            assert!(
                (mean - 0.5).abs() < 4.0 * (1.0 / 12.0 / runs).sqrt(),
                "{link}: {mean}"
            );
            assert!(
                (unlikely - 0.1).abs() < 4.0 * (0.09 / runs).sqrt(),
                "{link}: {unlikely}"
            );
        }
    }
}
