//! The connected components of a bitmap. Pixels that meet at a corner are connected.

use super::pixmap::{Bitmap, Crop, Pixel};

pub(super) struct Component {
    /// Each is one row high. They are in reading order.
    pub(super) runs: Vec<Crop>,
    pub(super) area: usize,
    pub(super) bounds: Crop,
}

impl Component {
    pub(super) fn pixels(&self) -> impl Iterator<Item = Pixel> {
        self.runs.iter().flat_map(|run| run.pixels())
    }
}

/// The first run of a run's component, as far as is known.
fn leader(leaders: &mut [usize], mut run: usize) -> usize {
    while leaders[run] != run {
        leaders[run] = leaders[leaders[run]];
        run = leaders[run];
    }
    run
}

impl Bitmap {
    /// Those of the pixels that have this `value`.
    pub(super) fn components(&self, value: bool) -> Vec<Component> {
        let (mut runs, mut leaders) = (Vec::<Crop>::new(), Vec::new());
        let mut above = 0..0;
        for y in 0..self.size[1] {
            let mut left = 0;
            for alike in self.row(y).chunk_by(|a, b| a == b) {
                let right = left + alike.len() as i32;
                if alike[0] == value {
                    leaders.push(runs.len());
                    while !above.is_empty() && runs[above.start].right < left {
                        above.start += 1;
                    }
                    for touching in above.clone().take_while(|&run| runs[run].left <= right) {
                        let pair = [touching, runs.len()].map(|run| leader(&mut leaders, run));
                        leaders[pair[0].max(pair[1])] = pair[0].min(pair[1]);
                    }
                    let (top, bottom) = (y, y + 1);
                    runs.push(Crop {
                        left,
                        top,
                        right,
                        bottom,
                    });
                }
                left = right;
            }
            above = above.end..runs.len();
        }

        let mut components: Vec<Component> = Vec::new();
        let mut numbers = vec![0; runs.len()];
        for (nth, &run) in runs.iter().enumerate() {
            let first = leader(&mut leaders, nth);
            if first == nth {
                numbers[nth] = components.len();
                components.push(Component {
                    runs: Vec::new(),
                    area: 0,
                    bounds: run,
                });
            }
            let component = &mut components[numbers[first]];
            component.runs.push(run);
            component.area += run.area();
            component.bounds = component.bounds.union(run);
        }
        components
    }

    /// The unset components that do not reach the border.
    fn holes(&self) -> impl Iterator<Item = Component> + use<> {
        let inside = self.whole().widened(-1);
        let is_hole = move |each: &Component| each.bounds.within(inside) == each.bounds;
        self.components(false).into_iter().filter(is_hole)
    }

    fn flip(&mut self, component: &Component) {
        for pixel in component.pixels() {
            self[pixel] ^= true;
        }
    }

    pub(super) fn without_holes(mut self) -> Self {
        self.holes().for_each(|hole| self.flip(&hole));
        self
    }

    /// Without the specks and the holes of under `least_area` pixels.
    pub(super) fn despeckled(mut self, least_area: f32) -> Self {
        let is_small = |each: &Component| (each.area as f32) < least_area;
        for speck in self.components(true).into_iter().filter(is_small) {
            self.flip(&speck);
        }
        for hole in self.holes().filter(is_small) {
            self.flip(&hole);
        }
        self
    }
}
