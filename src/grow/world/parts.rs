//! The lowest place of each connected part of a world, for `root=base`.
//!
//! Rows are read from the bottom up, as runs of cells. A run that rests on none begins a part, and
//! one that rests on several joins theirs. So memory goes as the number of low points, where a flood
//! fill would need a mark for every cell of the world.

use std::collections::TryReserveError;

use crate::breaks::Breaks;

/// Cells side by side, from `first` to `last`.
#[derive(Clone, Copy)]
struct Run {
    first: i32,
    last: i32,
    /// An index among the feet.
    part: usize,
}

/// A run that rests on no other. Its `part` leads towards the lowest foot of its part.
struct Foot {
    run: Run,
    row: i32,
}

fn lowest_foot(feet: &mut [Foot], mut foot: usize) -> usize {
    while feet[foot].run.part != foot {
        feet[foot].run.part = feet[feet[foot].run.part].run.part;
        foot = feet[foot].run.part;
    }
    foot
}

/// Makes one part of two. Of feet that are equally low, the widest stands for it, then the leftmost.
fn join(feet: &mut [Foot], one: usize, other: usize) {
    let [one, other] = [one, other].map(|foot| lowest_foot(feet, foot));
    let rank = |foot: usize| {
        let Foot { run, row } = feet[foot];
        (-row, run.first - run.last, foot)
    };
    match rank(one) < rank(other) {
        true => feet[other].run.part = one,
        false => feet[one].run.part = other,
    }
}

/// The middle of the lowest run of each part of the cells that are `inside`, between two corners.
/// Cells that meet only at a corner are apart, since no branch could pass there.
pub async fn bases(
    [[left, top], [right, bottom]]: [[i32; 2]; 2],
    inside: &(dyn Fn([i32; 2]) -> bool + Sync),
    breaks: &mut Breaks,
) -> Result<Vec<[i32; 2]>, TryReserveError> {
    let (mut feet, mut below) = (Vec::<Foot>::new(), Vec::<Run>::new());
    for row in (top..=bottom).rev() {
        let (mut runs, mut first, mut passed) = (Vec::new(), left, 0);
        for x in left..=right + 1 {
            if x <= right && inside([x, row]) {
                continue;
            }
            let (last, part) = (x - 1, feet.len());
            let mut run = Run { first, last, part };
            first = x + 1;
            if run.first > last {
                continue;
            }
            passed += below[passed..].partition_point(|under| under.last < run.first);
            let mut supports = below[passed..].iter().take_while(|it| it.first <= last);
            match supports.next() {
                Some(support) => run.part = support.part,
                None => {
                    feet.try_reserve(1)?;
                    feet.push(Foot { run, row });
                }
            }
            supports.for_each(|support| join(&mut feet, run.part, support.part));
            runs.push(run);
        }
        below = runs;
        breaks.after(2 * (right - left + 1) as usize).await;
    }
    let mut bases = Vec::new();
    bases.try_reserve_exact(feet.len())?;
    for (index, Foot { run, row }) in feet.into_iter().enumerate() {
        if run.part == index {
            bases.push([(run.first + run.last + 1) >> 1, row]);
        }
    }
    Ok(bases)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_part_has_one_base_in_its_lowest_and_widest_run() {
        let rows = [
            "#######..#####.#",
            "#..#..#..#...#..",
            "#..#..#..#.#.#.#",
            "#.###....#...#.#",
            "#.###.#..#####..",
        ];
        let inside = |[x, y]: [i32; 2]| rows[y as usize].as_bytes()[x as usize] == b'#';
        let mut breaks = Breaks::default();
        let found = crate::breaks::finish(bases([[0, 0], [15, 4]], &inside, &mut breaks));
        let expected = [[3, 4], [6, 4], [11, 4], [15, 3], [11, 2], [15, 0]];
        assert_eq!(found.unwrap(), expected);
    }
}
