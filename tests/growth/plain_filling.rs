//! The rule of `fill` at its plainest, sharing nothing with the crate: every sleeper in a list, and
//! walks on circles that search all particles. Places are counted from the world's centre.

use std::f64::consts::TAU;

/// A walker this near to a particle, the border or the end of its leash has met it.
const NEAR: f64 = 1e-3;

#[derive(Clone, Copy)]
pub struct Plain {
    pub fill: f64,
    /// Even. With a `radius`, the box is only where cells are looked for.
    pub side: i32,
    pub radius: Option<f64>,
    pub wraps: bool,
    pub spacing: f64,
    /// Downwards.
    pub wind: f64,
    pub hits: u32,
    pub shape: fn(f64, f64) -> bool,
}

impl Default for Plain {
    fn default() -> Self {
        Plain {
            fill: 0.2,
            side: 40,
            radius: None,
            wraps: false,
            spacing: 1.0,
            wind: 0.0,
            hits: 1,
            shape: |_, _| true,
        }
    }
}

/// Knuth's linear congruential generator.
struct Uniform(u64);

impl Uniform {
    fn next(&mut self) -> f64 {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005))
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }
}

type Place = [f64; 2];

impl Plain {
    fn wrapped(&self, at: f64) -> f64 {
        let side = f64::from(self.side);
        match () {
            () if self.wraps && at >= side / 2.0 => at - side,
            () if self.wraps && at < -side / 2.0 => at + side,
            () => at,
        }
    }

    fn squared(&self, from: Place, to: Place) -> f64 {
        self.wrapped(to[0] - from[0]).powi(2) + self.wrapped(to[1] - from[1]).powi(2)
    }

    fn to_border(&self, [x, y]: Place) -> f64 {
        let half = f64::from(self.side / 2);
        match self.radius {
            Some(radius) => radius - x.hypot(y),
            None if self.wraps => half,
            None => (half + x.min(y)).min(half - 1.0 - x.max(y)),
        }
    }

    /// The nearest particle, and how far it is from contact.
    fn nearest(&self, tree: &[Place], at: Place) -> (usize, f64) {
        let all = tree
            .iter()
            .map(|&other| self.squared(at, other))
            .enumerate();
        let (index, squared) = all.fold(
            (0, f64::MAX),
            |best, it| if it.1 < best.1 { it } else { best },
        );
        (index, squared.sqrt() - self.spacing)
    }

    /// Where a walker touches, and what; `None` if it is lost.
    fn walk(
        &self,
        tree: &[Place],
        home: Place,
        leash: f64,
        random: &mut Uniform,
    ) -> Option<(Place, usize)> {
        let mut at = home;
        loop {
            let (parent, gap) = self.nearest(tree, at);
            let room = (leash - self.squared(home, at).sqrt()).min(self.to_border(at));
            if room < NEAR {
                return None;
            } else if gap < NEAR {
                return (self.shape)(at[0].round(), at[1].round()).then_some((at, parent));
            }
            let radius = gap.min(room);
            at = loop {
                let (down, across) = (TAU * random.next()).sin_cos();
                if random.next() <= (self.wind * radius * (down - 1.0)).exp() {
                    break [at[0] + radius * across, at[1] + radius * down]
                        .map(|at| self.wrapped(at));
                }
            };
        }
    }

    /// The finished tree's count, gyration and share of tips.
    pub fn grow(&self, seed: u64) -> [f64; 3] {
        let mut random = Uniform(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let reach = 4.0 * (1.0 - self.fill) / self.fill;
        let mut asleep: Vec<Place> = Vec::new();
        for nth in 0..self.side * self.side {
            let cell = [nth % self.side, nth / self.side].map(|at| f64::from(at - self.side / 2));
            if (self.shape)(cell[0], cell[1]) && random.next() < self.fill {
                asleep.push(cell.map(|at| self.wrapped(at + random.next() - 0.5)));
            }
        }
        let (mut tree, mut touches, mut awake) = (vec![[0.0; 2]], vec![0], Vec::new());
        loop {
            let is_near =
                |home: &mut Place| self.squared(*home, tree[tree.len() - 1]) <= reach * reach;
            awake.extend(asleep.extract_if(.., is_near).map(|home| (home, 0)));
            if awake.is_empty() {
                break;
            }
            let picked = (random.next() * awake.len() as f64) as usize;
            let (home, losses) = &mut awake[picked];
            let is_used_up = self.nearest(&tree, *home).1 < 0.0
                || match self.walk(&tree, *home, 2.0 * reach, &mut random) {
                    Some((at, parent)) => {
                        touches[parent] += 1;
                        *losses = 0;
                        let freezes = touches[parent] % self.hits == 0;
                        if freezes {
                            tree.push(at);
                            touches.push(0);
                        }
                        freezes
                    }
                    None => {
                        *losses += 1;
                        *losses == 20
                    }
                };
            if is_used_up {
                awake.swap_remove(picked);
            }
        }
        let len = tree.len() as f64;
        let squares: f64 = tree.iter().map(|[x, y]| x * x + y * y).sum();
        let tips = touches
            .iter()
            .filter(|&&touches| touches < self.hits)
            .count();
        [len - 1.0, (squares / len).sqrt(), tips as f64 / len]
    }
}
