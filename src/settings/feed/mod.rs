//! The `feed` key: discs in which walkers start, each from some count of particles on.

mod packed;

use std::sync::Arc;

use super::MAX_PARTICLES;
use super::error::Problem;
use super::number;
use super::text::{is_blank, word};
use super::value::{Kind, Value};

/// Over a quarter of an hour of painting.
const MAX_ENTRIES: usize = 20_000;
const MAX_COORDINATE: f64 = 50_000.0;
const MAX_RADIUS: f64 = 10_000.0;

/// A longer list is written packed, if it can be.
const MOST_PLAIN: usize = 4;

const TOO_LONG: Problem = Problem::Because("is longer than the limit of 20000 entries");

/// Lengths are in diameters, and `at` is in the coordinates of the CSV.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Entry {
    pub(crate) from: u32,
    pub(crate) at: [f64; 2],
    pub(crate) radius: f64,
}

impl Entry {
    /// Checks the four numbers FROM, X, Y and RADIUS.
    fn new([from, x, y, radius]: [f64; 4], before: Option<&Entry>) -> Result<Self, &'static str> {
        match () {
            () if from.fract() != 0.0 || !(0.0..=MAX_PARTICLES.into()).contains(&from) => {
                Err("FROM must be a whole number from 0 to 100000000")
            }
            () if before.is_some_and(|before| from <= before.from.into()) => {
                Err("FROM must be greater than in the entry before")
            }
            () if x.abs().max(y.abs()) > MAX_COORDINATE => {
                Err("X and Y must be from -50000 to 50000")
            }
            () if !(0.0..=MAX_RADIUS).contains(&radius) => Err("RADIUS must be from 0 to 10000"),
            () => Ok(Entry {
                from: from as u32,
                at: [x, y],
                radius,
            }),
        }
    }

    fn numbers(&self) -> [f64; 4] {
        [self.from.into(), self.at[0], self.at[1], self.radius]
    }
}

/// Entries in rising order of `from`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Feed(Arc<[Entry]>);

impl Feed {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether it is written in its packed form.
    pub(crate) fn is_packed(&self) -> bool {
        let mut numbers = self.0.iter().flat_map(Entry::numbers);
        self.0.len() > MOST_PLAIN && numbers.all(|number| number.fract() == 0.0)
    }

    /// The entries that have begun once the tree has `count` particles, and those still to come.
    pub(crate) fn split_at(&self, count: usize) -> (&[Entry], &[Entry]) {
        self.0
            .split_at(self.0.partition_point(|entry| entry.from as usize <= count))
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Feed {
    pub(crate) fn shifted(&self, by: [f64; 2]) -> Self {
        let shift = |entry: &Entry| Entry {
            at: [0, 1]
                .map(|axis| (entry.at[axis] + by[axis]).clamp(-MAX_COORDINATE, MAX_COORDINATE)),
            ..*entry
        };
        Feed(self.0.iter().map(shift).collect())
    }
}

/// Painting.
impl Feed {
    /// Whether it can take another disc, the end of its stroke, and `later` entries after that.
    pub(crate) fn has_room(&self, later: usize) -> bool {
        self.0.len() + 2 + later <= MAX_ENTRIES
    }

    /// The count from which no entry is still to come.
    pub(crate) fn end(&self) -> usize {
        self.0.last().map_or(0, |entry| entry.from as usize)
    }

    /// Ends a stroke that took the tree from `began` particles to `count`, and goes on with what
    /// `earlier` had left to feed when it began, so many particles later.
    pub(crate) fn resuming(&self, earlier: &Self, began: usize, count: usize) -> Self {
        // The stroke's first entry took the place of any that began with the next particle.
        let (begun, later) = earlier.split_at(began + 1);
        let next = count as u32 + 1;
        let mut entries = match begun.last().filter(|entry| entry.radius > 0.0) {
            Some(&entry) => [
                self.split_at(count).0,
                &[Entry {
                    from: next,
                    ..entry
                }],
            ]
            .concat(),
            None => {
                let at = self.0.last().map_or([0.0; 2], |entry| entry.at);
                self.then(count, at, 0.0).0.to_vec()
            }
        };
        let delayed = later.iter().map(|&entry| Entry {
            from: entry.from + (count - began) as u32,
            ..entry
        });
        entries.extend(delayed.filter(|entry| entry.from <= MAX_PARTICLES));
        Feed(entries.into())
    }

    /// This feed as far as a tree of `count` particles has used it, and next a disc near `at`.
    /// The disc is moved by a little, in place and time, so that a stroke packs tightly.
    pub(crate) fn then(&self, count: usize, at: [f64; 2], radius: f64) -> Self {
        let mut entries = self.split_at(count).0.to_vec();
        let last = entries.last().copied().unwrap_or_default();
        let at = at.map(|side| side.clamp(-MAX_COORDINATE, MAX_COORDINATE));
        let (radius, next) = (radius.clamp(0.0, MAX_RADIUS).round(), count as u32 + 1);
        let entry = if radius == last.radius {
            let step = packed::step(radius as i64) as u32;
            let snapped = |axis: usize| {
                let steps = ((at[axis] - last.at[axis]) / f64::from(step)).round();
                last.at[axis] + steps * f64::from(step)
            };
            let from = last.from + (next - last.from).next_multiple_of(step);
            Entry {
                from,
                at: [0, 1].map(snapped),
                radius,
            }
        } else {
            Entry {
                from: next,
                at: at.map(f64::round),
                radius,
            }
        };
        if entry.radius != last.radius || entry.at != last.at && radius > 0.0 {
            entries.push(entry);
        }
        Feed(entries.into())
    }
}

fn plain_numbers(entry: &str) -> Option<[f64; 4]> {
    let mut texts = entry.split(',');
    let mut numbers = [0.0; 4];
    for number in &mut numbers {
        *number = number::decimal(texts.next()?, f64::MIN, f64::MAX).ok()?;
    }
    texts.next().is_none().then_some(numbers)
}

impl Value for Feed {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        let text = text.trim_matches(is_blank);
        let name = word(text);
        let rows: Vec<Option<[f64; 4]>> = match name.strip_prefix(packed::MARK) {
            _ if matches!(name.as_str(), "" | "none") => Vec::new(),
            Some(letters) => packed::unpack(letters, MAX_ENTRIES + 1)?
                .into_iter()
                .map(Some)
                .collect(),
            None => text
                .split('_')
                .take(MAX_ENTRIES + 1)
                .map(plain_numbers)
                .collect(),
        };
        if rows.len() > MAX_ENTRIES {
            return Err(TOO_LONG);
        }
        let mut entries = Vec::new();
        for (numbers, place) in rows.into_iter().zip(1..) {
            let entry = numbers
                .ok_or("it must be the four numbers FROM,X,Y,RADIUS")
                .and_then(|numbers| Entry::new(numbers, entries.last()));
            entries.push(entry.map_err(|cause| Problem::InEntry(place, cause))?);
        }
        Ok(Feed(entries.into()))
    }

    fn print(&self) -> String {
        let rows: Vec<[f64; 4]> = self.0.iter().map(Entry::numbers).collect();
        if rows.is_empty() {
            "none".to_owned()
        } else if self.is_packed() {
            packed::MARK.to_owned() + &packed::pack(&rows)
        } else {
            let plain: Vec<String> = rows
                .iter()
                .map(|row| row.map(number::print).join(","))
                .collect();
            plain.join("_")
        }
    }
}
