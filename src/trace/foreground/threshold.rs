//! Levels that part a subject from its background.

pub(super) type Histogram = [u32; 256];

pub(super) fn histogram(levels: impl IntoIterator<Item = u8>) -> Histogram {
    let mut counts = [0; 256];
    for level in levels {
        counts[usize::from(level)] += 1;
    }
    counts
}

/// Otsu's method: the level that leaves the most variance between those above it and the rest.
/// Where a range of levels does, as between two flat colours, it is the middle of that.
pub(super) fn otsu(counts: &Histogram) -> u8 {
    let levels = || (0..).zip(counts.map(f64::from));
    let all: f64 = levels().map(|(_, count)| count).sum();
    let total: f64 = levels()
        .map(|(level, count)| f64::from(level) * count)
        .sum();
    let (mut below, mut sum_below) = (0.0, 0.0);
    let (mut best, mut best_levels) = (0.0, [0_u16; 2]);
    for (level, count) in levels() {
        below += count;
        sum_below += count * f64::from(level);
        if below == 0.0 || below == all {
            continue;
        }
        let gap = sum_below / below - (total - sum_below) / (all - below);
        let variance = below * (all - below) * gap * gap;
        if variance > best {
            best = variance;
            best_levels[0] = level;
        }
        if variance == best {
            best_levels[1] = level;
        }
    }
    best_levels[0].midpoint(best_levels[1]) as u8
}
