//! Heights at a rectangle of a level's cells, and the two ways to read between them.

use wide::f32x4;

/// The cells from `min` up to, but without, `max`. A close-up of a large tree outgrows 32 bits.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Cells {
    pub min: [i64; 2],
    pub max: [i64; 2],
}

impl Cells {
    pub fn size(self) -> [usize; 2] {
        [0, 1].map(|axis| (self.max[axis] - self.min[axis]) as usize)
    }

    pub fn padded(self, [across, down]: [i64; 2]) -> Self {
        Self {
            min: [self.min[0] - across, self.min[1] - down],
            max: [self.max[0] + across, self.max[1] + down],
        }
    }

    /// Widened to whole fours across, which is how cells are worked on.
    fn in_fours(mut self) -> Self {
        (self.min[0], self.max[0]) = (self.min[0] & !3, (self.max[0] + 3) & !3);
        self
    }

    /// Those of the level above that [`LandGrid::enlarged`] reads to make these.
    pub fn above(self) -> Self {
        let min = self.min.map(|at| (at >> 1) - 1);
        let max = self.max.map(|at| (at >> 1) + 2);
        Self { min, max }.in_fours()
    }
}

/// Places in rows and columns: the one at `[i, j]` lies at `origin + [i, j] × step`. It is taken at
/// `count` indices from `first`.
#[derive(Clone, Copy, PartialEq)]
pub struct Samples {
    pub origin: [f64; 2],
    pub step: [f64; 2],
    pub first: [i32; 2],
    pub count: [usize; 2],
}

impl Samples {
    /// The cell before a sample, and how far that lies toward the next.
    fn place(&self, axis: usize, nth: usize, pitch: [f64; 2]) -> (i64, f32) {
        let index = f64::from(self.first[axis] + nth as i32);
        let cells = (self.origin[axis] + index * self.step[axis]) / pitch[axis];
        let before = libm::floor(cells);
        (before as i64, (cells - before) as f32)
    }

    /// The cells that [`LandGrid::at`] reads.
    pub fn cells(&self, pitch: [f64; 2]) -> Cells {
        Cells {
            min: [0, 1].map(|axis| self.place(axis, 0, pitch).0 - 1),
            max: [0, 1].map(|axis| self.place(axis, self.count[axis] - 1, pitch).0 + 3),
        }
        .in_fours()
    }
}

#[inline(always)]
pub fn four(values: &[f32], at: usize) -> f32x4 {
    f32x4::from(*values[at..].first_chunk::<4>().expect("rows are padded"))
}

/// `count` vectors from `at` on. Their known length spares a loop its checks.
#[inline(always)]
pub fn fours(values: &[f32], at: usize, count: usize) -> &[[f32; 4]] {
    &values[at..].as_chunks().0[..count]
}

#[derive(Default)]
pub struct LandGrid {
    pub cells: Cells,
    pub cols: usize,
    /// Row by row, and four more, so that a vector can start at any.
    pub values: Vec<f32>,
}

impl LandGrid {
    pub fn flat(cells: Cells) -> Self {
        let [cols, rows] = cells.size();
        Self {
            cells,
            cols,
            values: vec![0.0; cols * rows + 4],
        }
    }

    /// The values from a cell on.
    #[inline(always)]
    pub fn from(&self, x: i64, y: i64) -> &[f32] {
        &self.values[self.index(x, y)..]
    }

    #[inline(always)]
    pub fn index(&self, x: i64, y: i64) -> usize {
        (y - self.cells.min[1]) as usize * self.cols + (x - self.cells.min[0]) as usize
    }

    /// A copy of some of its `cells`.
    pub fn part(&self, cells: Cells) -> Self {
        let mut part = Self::flat(cells);
        for (y, row) in (cells.min[1]..cells.max[1]).zip(part.values.chunks_exact_mut(part.cols)) {
            row.copy_from_slice(&self.from(cells.min[0], y)[..row.len()]);
        }
        part
    }

    /// The `cells` of the level below, which start and end at even columns, by a cubic B-spline.
    pub fn enlarged(&self, cells: Cells) -> Self {
        let mut fine = Self::flat(cells);
        let mut line = vec![0.0; fine.cols / 2 + 2];
        for (y, row) in (cells.min[1]..cells.max[1]).zip(fine.values.chunks_exact_mut(fine.cols)) {
            let [above, level, below] =
                [-1, 0, 1].map(|down| self.from((cells.min[0] >> 1) - 1, (y >> 1) + down));
            let [a, b, c] = [[0.125, 0.75, 0.125], [0.0, 0.5, 0.5]][(y & 1) as usize];
            for (((value, above), level), below) in line.iter_mut().zip(above).zip(level).zip(below)
            {
                *value = a * above + b * level + c * below;
            }
            let threes = line.iter().zip(&line[1..]).zip(&line[2..]);
            for (pair, ((left, middle), right)) in row.as_chunks_mut().0.iter_mut().zip(threes) {
                *pair = [
                    0.125 * (left + right) + 0.75 * middle,
                    0.5 * (middle + right),
                ];
            }
        }
        fine
    }

    /// The heights at `samples`, row by row and four more, by a Catmull-Rom spline. Past its edges
    /// the grid goes on as it ends. Its cells are `pitch` apart.
    pub fn at(&self, samples: &Samples, pitch: [f64; 2]) -> Vec<f32> {
        let ([cols, rows], size) = (samples.count, self.cells.size());
        let taps = |axis: usize, nth: usize| {
            let (before, share) = samples.place(axis, nth, pitch);
            let first = before - 1 - self.cells.min[axis];
            let inside = first.clamp(0, size[axis] as i64 - 4);
            let share = match first == inside {
                true => share,
                false => f32::from(first > inside),
            };
            let weights =
                f32x4::from([-0.5, 1.5, -1.5, 0.5]) * share + f32x4::from([1.0, -2.5, 2.0, -0.5]);
            let weights = (weights * share + f32x4::from([-0.5, 0.0, 0.5, 0.0])) * share;
            (inside as usize, weights + f32x4::from([0.0, 1.0, 0.0, 0.0]))
        };
        // Across first, and only in the rows that are read.
        let stride = cols.next_multiple_of(4);
        let across: Vec<_> = (0..stride).map(|nth| taps(0, nth.min(cols - 1))).collect();
        let (top, bottom) = (taps(1, 0).0, taps(1, rows - 1).0 + 4);
        let mut lines = Vec::with_capacity(stride / 4 * (bottom - top));
        for y in top..bottom {
            let row = &self.values[y * self.cols..];
            lines.extend(across.as_chunks::<4>().0.iter().map(|taps| {
                let term = |nth: usize| four(row, taps[nth].0) * taps[nth].1;
                let [a, b, c, d] = f32x4::transpose([term(0), term(1), term(2), term(3)]);
                (a + b) + (c + d)
            }));
        }
        let mut values = vec![0.0; cols * rows + 8];
        for nth in 0..rows {
            let (first, weights) = taps(1, nth);
            let [a, b, c, d] = [0, 1, 2, 3].map(|down| &lines[(first - top + down) * stride / 4..]);
            let [wa, wb, wc, wd] = weights.to_array();
            let row = values[nth * cols..][..stride].as_chunks_mut().0;
            for (x, quad) in row.iter_mut().enumerate() {
                *quad = ((a[x] * wa + b[x] * wb) + (c[x] * wc + d[x] * wd)).to_array();
            }
        }
        values
    }
}
