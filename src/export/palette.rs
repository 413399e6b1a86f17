//! Picks a few colours to stand for many: an SVG's pens, a GIF's colour table.

use std::collections::HashMap;

use crate::settings::palettes::Rgb;

/// A colour, and how much of the picture has it.
type Sample = (Rgb, f64);

pub(super) struct Palette {
    pub(super) colors: Vec<Rgb>,
    /// Each colour seen, with the index of the one that stands for it.
    choices: HashMap<Rgb, u8>,
}

impl Palette {
    /// At most `most` colours (1 to 256), exact if that many suffice. The group with the greatest
    /// squared error along a channel is cut at its mean, again and again.
    pub(super) fn new(samples: impl Iterator<Item = Sample>, most: usize) -> Self {
        let mut weights = HashMap::new();
        for (color, weight) in samples {
            *weights.entry(color).or_insert(0.0) += weight;
        }
        // Sorted, so that sums and ties never depend on the map's order.
        let mut distinct: Vec<Sample> = weights.into_iter().collect();
        distinct.sort_unstable_by_key(|&(color, _)| color);
        let mut groups = vec![Group::new(distinct)];
        while groups.len() < most {
            let divisible = (0..groups.len()).filter(|&at| groups[at].samples.len() > 1);
            let Some(worst) =
                divisible.max_by(|&a, &b| groups[a].error.total_cmp(&groups[b].error))
            else {
                break;
            };
            let halves = groups.swap_remove(worst).halves();
            groups.extend(halves);
        }
        let choices = (groups.iter().enumerate())
            .flat_map(|(index, group)| {
                group
                    .samples
                    .iter()
                    .map(move |&(color, _)| (color, index as u8))
            })
            .collect();
        let colors = groups
            .iter()
            .map(|group| group.mean.map(|channel| channel.round() as u8))
            .collect();
        Palette { colors, choices }
    }

    /// The index of the colour that stands for `color`, which must have been among the samples.
    pub(super) fn index_of(&self, color: Rgb) -> u8 {
        self.choices[&color]
    }
}

struct Group {
    samples: Vec<Sample>,
    mean: [f64; 3],
    /// The channel with the greatest squared error, and that error.
    channel: usize,
    error: f64,
}

impl Group {
    fn new(samples: Vec<Sample>) -> Self {
        let sum = |term: &dyn Fn(Rgb) -> f64| -> f64 {
            samples
                .iter()
                .map(|&(color, weight)| term(color) * weight)
                .sum()
        };
        let weight = sum(&|_| 1.0);
        let mean = [0, 1, 2].map(|channel| sum(&|color| color[channel].into()) / weight);
        let errors = [0, 1, 2]
            .map(|channel| sum(&|color| (f64::from(color[channel]) - mean[channel]).powi(2)));
        let channel = (0..3)
            .max_by(|&a, &b| errors[a].total_cmp(&errors[b]))
            .unwrap_or(0);
        Group {
            samples,
            mean,
            channel,
            error: errors[channel],
        }
    }

    fn halves(self) -> [Group; 2] {
        let is_low =
            |(color, _): &Sample| f64::from(color[self.channel]) <= self.mean[self.channel];
        let (low, high) = self.samples.iter().copied().partition(is_low);
        [Group::new(low), Group::new(high)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn few_colours_stay_exact() {
        let colors = [[0, 0, 0], [0, 0, 1], [255, 9, 9], [0, 0, 0]];
        let palette = Palette::new(colors.map(|color| (color, 1.0)).into_iter(), 8);
        assert_eq!(palette.colors.len(), 3);
        for color in colors {
            assert_eq!(palette.colors[usize::from(palette.index_of(color))], color);
        }
    }

    #[test]
    fn a_ramp_is_cut_evenly() {
        let palette = Palette::new((0..=255).map(|red| ([red, 7, 7], 1.0)), 16);
        assert_eq!(palette.colors.len(), 16);
        for red in 0..=255 {
            let chosen = palette.colors[usize::from(palette.index_of([red, 7, 7]))];
            assert!(chosen[0].abs_diff(red) <= 8 && chosen[1..] == [7, 7]);
        }
    }
}
