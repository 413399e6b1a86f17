//! The connected parts of a world: where each is lowest, how large it is, and which one holds a cell.
//!
//! Rows are read from the bottom up, as runs of cells. A run that rests on none begins a part, and
//! one that rests on several joins theirs. So memory goes as the length of the outlines, where a
//! flood fill would need a mark for every cell of the world.

use std::collections::TryReserveError;

use crate::breaks::Breaks;
use crate::memory::filled;

/// Cells side by side, from `first` to `last`.
#[derive(Clone, Copy)]
struct Run {
    first: i32,
    last: i32,
    /// An index among the feet, and in the end among the parts.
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

pub struct Part {
    /// The middle of its lowest run.
    pub base: [i32; 2],
    pub cells: u32,
}

pub struct Parts {
    parts: Vec<Part>,
    /// From the `bottom` one up.
    rows: Vec<Vec<Run>>,
    bottom: i32,
}

impl Parts {
    /// Those of the cells that are `inside`, between two corners. Cells that meet at a corner are
    /// joined, or a stray one at a sharp point would start a second tree.
    pub async fn find(
        [[left, top], [right, bottom]]: [[i32; 2]; 2],
        inside: &(dyn Fn([i32; 2]) -> bool + Sync),
        breaks: &mut Breaks,
    ) -> Result<Self, TryReserveError> {
        let (mut feet, mut rows) = (Vec::new(), Vec::<Vec<Run>>::new());
        for row in (top..=bottom).rev() {
            let below = rows.last().map_or(&[][..], Vec::as_slice);
            let runs = runs_in(row, [left, right], inside, below, &mut feet)?;
            rows.try_reserve(1)?;
            rows.push(runs);
            breaks.after(2 * (right - left + 1) as usize).await;
        }
        let (mut parts, mut part_of_foot) = (Vec::new(), filled(0, feet.len())?);
        for (index, &Foot { run, row }) in feet.iter().enumerate() {
            if run.part == index {
                part_of_foot[index] = parts.len();
                parts.try_reserve(1)?;
                parts.push(Part {
                    base: [(run.first + run.last + 1) >> 1, row],
                    cells: 0,
                });
            }
            breaks.after(2).await;
        }
        for runs in &mut rows {
            for run in runs.iter_mut() {
                run.part = part_of_foot[lowest_foot(&mut feet, run.part)];
                parts[run.part].cells += (run.last - run.first + 1) as u32;
            }
            breaks.after(2 * runs.len()).await;
        }
        Ok(Self {
            parts,
            rows,
            bottom,
        })
    }

    pub fn all(&self) -> &[Part] {
        &self.parts
    }

    /// The index of the part that holds a cell.
    pub fn at(&self, [x, y]: [i32; 2]) -> Option<usize> {
        let runs = self.rows.get(usize::try_from(self.bottom - y).ok()?)?;
        let run = runs.get(runs.partition_point(|run| run.last < x))?;
        (run.first <= x).then_some(run.part)
    }
}

/// The runs of one row, each joined to those `below` it or else a new foot.
fn runs_in(
    row: i32,
    [left, right]: [i32; 2],
    inside: &dyn Fn([i32; 2]) -> bool,
    mut below: &[Run],
    feet: &mut Vec<Foot>,
) -> Result<Vec<Run>, TryReserveError> {
    let (mut runs, mut first) = (Vec::new(), left);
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
        below = &below[below.partition_point(|under| under.last < run.first - 1)..];
        let mut supports = below.iter().take_while(|under| under.first <= last + 1);
        match supports.next() {
            Some(support) => run.part = support.part,
            None => {
                feet.try_reserve(1)?;
                feet.push(Foot { run, row });
            }
        }
        supports.for_each(|support| join(feet, run.part, support.part));
        runs.try_reserve(1)?;
        runs.push(run);
    }
    Ok(runs)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_part_has_its_cells_and_one_base_in_its_lowest_and_widest_run() {
        let rows = [
            "########.#####..",
            "#..#...#.#...#.#",
            "#..#..#..#.#.#.#",
            "#.###....#...#.#",
            "#.###.#..#####..",
        ];
        let inside = |[x, y]: [i32; 2]| rows[y as usize].as_bytes()[x as usize] == b'#';
        let mut breaks = Breaks::default();
        let found = Parts::find([[0, 0], [15, 4]], &inside, &mut breaks);
        let parts = crate::breaks::finish(found).unwrap();
        let bases = Vec::from_iter(parts.all().iter().map(|part| part.base));
        assert_eq!(bases, [[3, 4], [6, 4], [11, 4], [15, 3], [11, 2]]);
        let cells = Vec::from_iter(parts.all().iter().map(|part| part.cells));
        assert_eq!(cells, [22, 1, 16, 3, 1]);
        let held = [[0, 4], [6, 2], [13, 0], [11, 2], [1, 1], [3, 5], [16, 3]];
        let none = [None; 3];
        assert_eq!(held.map(|cell| parts.at(cell))[..4], [0, 0, 2, 4].map(Some));
        assert_eq!(held.map(|cell| parts.at(cell))[4..], none);
    }
}
