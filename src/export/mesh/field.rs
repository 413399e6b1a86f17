//! The distance to a figure, sampled at the middles of cells, near its surface and within it.

use std::collections::HashMap;
use std::ops::Range;

use fast_surface_nets::SignedDistance;

use super::cells::{Cell, cells};
use super::figure::Figure;
use crate::cores;
use crate::export::Error;
use crate::export::job::Tracker;
use crate::export::rods::Rod;
use crate::render::memory::{boxed, make_room};
use crate::settings::palettes::Rgb;

/// Cells along a brick's side. A block is a brick with the cells around it.
pub(super) const SIDE: i32 = 16;
pub(super) const BLOCK: usize = SIDE as usize + 2;

/// Distances are stored in this many parts of a cell, and so reach two cells either way.
const PARTS: f32 = 64.0;
const REACH: f32 = 1.8;

/// No sample is nearer to the surface than this, so that no two vertices can coincide.
const LEAST: i8 = 3;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) distance: i8,
    pub(super) color: Rgb,
}

const FAR: Sample = Sample {
    distance: i8::MAX,
    color: [0; 3],
};

impl From<Sample> for f32 {
    fn from(sample: Sample) -> f32 {
        sample.distance.into()
    }
}

impl SignedDistance for Sample {
    fn is_negative(self) -> bool {
        self.distance < 0
    }
}

type Brick = [Sample; (SIDE * SIDE * SIDE) as usize];

#[derive(Default)]
pub(super) struct Field {
    /// With each one's first cell, in the order in which they were made.
    bricks: Vec<(Cell, Box<[Brick; 1]>)>,
    directory: HashMap<Cell, usize>,
}

fn place(cell: Cell) -> usize {
    let [x, y, z] = cell.map(|at| at & (SIDE - 1));
    ((z * SIDE + y) * SIDE + x) as usize
}

fn first_of(cell: Cell) -> Cell {
    cell.map(|at| at & !(SIDE - 1))
}

/// One of the eight cells of the cube from `first`, with x changing fastest.
pub(super) fn corner([x, y, z]: Cell, nth: usize) -> Cell {
    let nth = nth as i32;
    [x + (nth & 1), y + (nth >> 1 & 1), z + (nth >> 2)]
}

/// Where a cell lies in a block.
pub(super) fn in_block([x, y, z]: Cell) -> usize {
    (z as usize * BLOCK + y as usize) * BLOCK + x as usize
}

/// The first and the last cell that a shape within these bounds has a bearing on.
fn reach_of([min, max]: [[f32; 3]; 2]) -> [Cell; 2] {
    let [x, y, z] = min.map(|at| (at - REACH - 0.5).ceil() as i32);
    [
        [x, y, z.max(-1)],
        max.map(|at| (at + REACH - 0.5).floor() as i32),
    ]
}

/// Lowers the samples of the brick from `first` to their `distance` from a shape. Returns how many
/// it visited.
fn add_shape(
    brick: &mut Brick,
    first: Cell,
    bounds: [[f32; 3]; 2],
    color: Rgb,
    distance: impl Fn([f32; 3]) -> f32,
) -> usize {
    let [min, max] = reach_of(bounds);
    let from = [0, 1, 2].map(|axis| min[axis].max(first[axis]));
    let to = [0, 1, 2].map(|axis| max[axis].min(first[axis] + SIDE - 1));
    let mut work = 0;
    for [_, y, z] in cells(from, [from[0], to[1], to[2]], 1) {
        let row = &mut brick[place([from[0], y, z])..][..(to[0] - from[0] + 1) as usize];
        for (sample, x) in row.iter_mut().zip(from[0]..) {
            let at = [x as f32 + 0.5, y as f32 + 0.5, z as f32 + 0.5];
            let parts = distance(at).max(-at[2]) * PARTS;
            let distance = if parts < 0.0 {
                (parts as i8).min(-LEAST)
            } else {
                (parts as i8).max(LEAST)
            };
            if distance < sample.distance {
                *sample = Sample { distance, color };
            }
        }
        work += row.len();
    }
    work
}

/// Each thread takes about this many bricks between two breaks.
const BRICKS_EACH: usize = 128;

/// `0..bricks` in the waves in which so many `threads` share them.
pub(super) fn waves(bricks: usize, threads: usize) -> impl Iterator<Item = Range<usize>> {
    let from = move |start: usize| Some(cores::wave(start..bricks, threads, BRICKS_EACH));
    std::iter::successors(from(0), move |wave| from(wave.end)).take_while(|wave| !wave.is_empty())
}

impl Field {
    pub(super) async fn of(
        figure: &Figure,
        threads: usize,
        tracker: &mut Tracker,
    ) -> Result<Self, Error> {
        let mut field = Self::default();
        let contents = field.assign_rods(figure, tracker).await?;
        let fill = |(): &mut (), nth: usize| -> Result<_, Error> {
            let ((first, shapes), mut brick, mut work) = (&contents[nth], boxed([FAR; _])?, 0);
            for &shape in shapes {
                let ([brick], first) = (&mut *brick, *first);
                work += match (figure.rods.get(shape as usize), &figure.base) {
                    (Some(rod), _) => {
                        add_shape(brick, first, rod.bounds(), rod.color, rod.distance())
                    }
                    (_, Some(base)) => add_shape(brick, first, base.bounds(), base.color, |at| {
                        base.distance(at)
                    }),
                    _ => 0,
                };
            }
            Ok(((*first, brick), work))
        };
        make_room(&mut field.bricks, contents.len())?;
        for wave in waves(contents.len(), threads) {
            for filled in cores::share(&mut vec![(); threads], wave, fill) {
                let (brick, work) = filled?;
                field.bricks.push(brick);
                tracker
                    .after(work, [field.len(), contents.len()], [0.05, 0.5])
                    .await;
            }
        }
        drop(contents);
        field.mend(threads, tracker).await?;
        Ok(field)
    }

    /// Fills in the directory, and gives each brick's first cell and the rods that bear on it, in
    /// order. The base comes first, as a number past the last rod's.
    async fn assign_rods(
        &mut self,
        figure: &Figure,
        tracker: &mut Tracker,
    ) -> Result<Vec<(Cell, Vec<u32>)>, Error> {
        const ENTRY_WORK: usize = 20;
        let base = figure.base.iter().map(|base| (u32::MAX, base.bounds()));
        let rods = (0..).zip(figure.rods.iter().map(Rod::bounds));
        let mut contents: Vec<(Cell, Vec<u32>)> = Vec::new();
        for (nth, (shape, bounds)) in base.chain(rods).enumerate() {
            let [min, max] = reach_of(bounds);
            for first in cells(first_of(min), max, SIDE) {
                let count = contents.len();
                let index = *self.directory.entry(first).or_insert(count);
                if index == count {
                    make_room(&mut contents, count + 1)?;
                    contents.push((first, Vec::new()));
                }
                let shapes = &mut contents[index].1;
                make_room(shapes, shapes.len() + 1)?;
                shapes.push(shape);
                tracker
                    .after(ENTRY_WORK, [nth, figure.rods.len()], [0.0, 0.05])
                    .await;
            }
        }
        Ok(contents)
    }

    fn brick(&self, cell: Cell) -> Option<&Brick> {
        let index = self.directory.get(&first_of(cell))?;
        Some(&self.bricks[*index].1[0])
    }

    fn brick_mut(&mut self, cell: Cell) -> Result<&mut Brick, Error> {
        let (first, count) = (first_of(cell), self.bricks.len());
        let index = *self.directory.entry(first).or_insert(count);
        if index == count {
            make_room(&mut self.bricks, count + 1)?;
            self.bricks.push((first, boxed([FAR; _])?));
        }
        Ok(&mut self.bricks[index].1[0])
    }

    fn sample(&self, cell: Cell) -> Sample {
        self.brick(cell).map_or(FAR, |brick| brick[place(cell)])
    }

    pub(super) fn len(&self) -> usize {
        self.bricks.len()
    }

    /// Fills in the block around the `nth` brick, and gives the block's first cell.
    pub(super) fn block(&self, nth: usize, block: &mut Vec<Sample>) -> Cell {
        let origin = self.bricks[nth].0.map(|at| at - 1);
        let last = origin.map(|at| at + SIDE + 1);
        block.clear();
        block.resize(BLOCK.pow(3), FAR);
        for first in cells(first_of(origin), last, SIDE) {
            let Some(brick) = self.brick(first) else {
                continue;
            };
            let from = [0, 1, 2].map(|axis| origin[axis].max(first[axis]));
            let to = [0, 1, 2].map(|axis| last[axis].min(first[axis] + SIDE - 1));
            let len = (to[0] - from[0] + 1) as usize;
            for cell in cells(from, [from[0], to[1], to[2]], 1) {
                let start = in_block([0, 1, 2].map(|axis| cell[axis] - origin[axis]));
                block[start..][..len].copy_from_slice(&brick[place(cell)..][..len]);
            }
        }
        origin
    }

    /// Fills cells until no two, inside or out, meet only at an edge or a corner. The surface of such
    /// a *well-composed* picture is a manifold (Latecki, 1997).
    async fn mend(&mut self, threads: usize, tracker: &mut Tracker) -> Result<(), Error> {
        let pinches = Pinches::new();
        let (mut blocks, len) = (vec![Vec::new(); threads], self.len());
        for wave in waves(len, threads) {
            // Filling a cell leaves no new pinch behind, so the search can run ahead of it.
            let search =
                |block: &mut Vec<Sample>, nth| pinches.in_block(self.block(nth, block), block);
            for suspects in cores::share(&mut blocks, wave.clone(), search) {
                self.fill_pinches(suspects, &pinches)?;
            }
            tracker
                .after(wave.len() * BLOCK.pow(3), [wave.end, len], [0.5, 0.65])
                .await;
        }
        Ok(())
    }

    /// `suspects` are the first cells of cubes.
    fn fill_pinches(&mut self, mut suspects: Vec<Cell>, pinches: &Pinches) -> Result<(), Error> {
        while let Some(cube) = suspects.pop() {
            let corners = std::array::from_fn(|nth| self.sample(corner(cube, nth)));
            let candidates = (0..8).filter(|nth| pinches.to_fill(corners) >> nth & 1 == 1);
            let Some(nearest) = candidates.min_by_key(|&nth| corners[nth].distance) else {
                continue;
            };
            let cell = corner(cube, nearest);
            self.brick_mut(cell)?[place(cell)].distance = -LEAST;
            for nth in 0..8 {
                // Each brick that the surface passes through must exist.
                self.brick_mut(corner(cell, nth))?;
                suspects.push(corner(cell.map(|at| at - 1), nth));
            }
        }
        Ok(())
    }
}

/// [`pinching_corners`], for every cube.
struct Pinches([u8; 256]);

impl Pinches {
    fn new() -> Self {
        Self(std::array::from_fn(|inside| pinching_corners(inside as u8)))
    }

    fn to_fill(&self, corners: [Sample; 8]) -> u8 {
        self.0[(0..8).fold(0, |bits, nth| {
            bits | usize::from(corners[nth].is_negative()) << nth
        })]
    }

    /// The first cells of the cubes with a pinch, in the `block` from `origin`.
    fn in_block(&self, origin: Cell, block: &[Sample]) -> Vec<Cell> {
        let steps: [usize; 8] = std::array::from_fn(|nth| in_block(corner([0; 3], nth)));
        let mut cubes = Vec::new();
        for row in cells([0; 3], [0, SIDE - 1, SIDE - 1], 1) {
            for x in 0..SIDE {
                let first = in_block(row) + x as usize;
                if self.to_fill(std::array::from_fn(|nth| block[first + steps[nth]])) != 0 {
                    cubes.push([origin[0] + x, origin[1] + row[1], origin[2] + row[2]]);
                }
            }
        }
        cubes
    }
}

/// Of a cube with these corners `inside`, a bit each, the others that take part in a pinch.
fn pinching_corners(inside: u8) -> u8 {
    // Each face's two diagonals.
    const FACES: [[u8; 2]; 6] = [
        [0x09, 0x06],
        [0x90, 0x60],
        [0x21, 0x12],
        [0x84, 0x48],
        [0x41, 0x14],
        [0x82, 0x28],
    ];
    const OPPOSITES: [u8; 4] = [0x81, 0x42, 0x24, 0x18];
    let is_chequered = |&[a, b]: &[u8; 2]| [a, b].contains(&(inside & (a | b)));
    match FACES.into_iter().find(is_chequered) {
        Some([a, b]) => !inside & (a | b),
        None if OPPOSITES.contains(&inside) || OPPOSITES.contains(&!inside) => !inside,
        None => 0,
    }
}
