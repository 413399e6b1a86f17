//! A drawing's walls, as walkers meet them.

use std::collections::VecDeque;

use crate::breaks::Breaks;
use crate::grow::math::point::Point;
use crate::settings::rules::Edge;
use crate::settings::{Drawing, Settings};
use crate::tree::Tree;

/// Farther than any wall, with room to add one.
const UNMEASURED: u16 = u16::MAX - 1;

/// Works on the drawing's cells, with a margin of one that stands for all that lies outside.
pub struct Walls {
    size: [i32; 2],
    /// The cell at the world's centre.
    center: [i32; 2],
    /// Cells to one unit.
    unit: f64,
    /// How many king's moves each cell is from a wall.
    distances: Vec<u16>,
    /// Whether a walker in the cell has a way to something that it can freeze to.
    open: Vec<bool>,
}

impl Walls {
    /// `None` if there are no walls.
    pub async fn new(settings: &Settings, roots: &Tree, breaks: &mut Breaks) -> Option<Self> {
        let drawing = settings.walled_drawing()?;
        let sides = [drawing.cols(), drawing.rows()].map(|side| side as i32);
        let size = sides.map(|side| side + 2);
        let cols = size[0] as usize;
        let mut distances = Vec::with_capacity(cols * size[1] as usize);
        let distance = |&cell: &u8| if cell == Drawing::WALL { 0 } else { UNMEASURED };
        distances.resize(cols, UNMEASURED);
        for cells in drawing.cells().chunks(sides[0] as usize) {
            distances.push(UNMEASURED);
            distances.extend(cells.iter().map(distance));
            distances.push(UNMEASURED);
            breaks.after(cols).await;
        }
        distances.resize(distances.len() + cols, UNMEASURED);
        let open = vec![false; distances.len()];
        let mut walls = Walls {
            size,
            center: sides.map(|side| side / 2 + 1),
            unit: roots.unit(),
            distances,
            open,
        };
        walls.measure(breaks).await;
        if settings.edge == Edge::Stick {
            walls.flood(0, breaks).await;
        }
        for root in 0..roots.len() {
            let at = Point::of_fixed(roots.fixed(root));
            walls.flood(walls.index(walls.cell(at)), breaks).await;
        }
        Some(walls)
    }

    /// The two sweeps of a chessboard distance transform.
    async fn measure(&mut self, breaks: &mut Breaks) {
        let cols = self.size[0] as usize;
        for _ in 0..2 {
            for at in 0..self.distances.len() {
                let (x, above) = (at % cols, at.checked_sub(cols));
                let before = [
                    (x > 0).then(|| at - 1),
                    above,
                    above.filter(|_| x > 0).map(|above| above - 1),
                    above.filter(|_| x + 1 < cols).map(|above| above + 1),
                ];
                for neighbour in before.into_iter().flatten() {
                    self.distances[at] = self.distances[at].min(self.distances[neighbour] + 1);
                }
                breaks.after(1).await;
            }
            self.distances.reverse();
        }
    }

    /// Opens every cell that has a way to `goal`. Breadth first, which keeps the queue short.
    async fn flood(&mut self, goal: usize, breaks: &mut Breaks) {
        let mut pending = VecDeque::from([goal]);
        while let Some(at) = pending.pop_front() {
            breaks.after(8).await;
            let [x, y] = [at as i32 % self.size[0], at as i32 / self.size[0]];
            for neighbour in
                [[x - 1, y], [x + 1, y], [x, y - 1], [x, y + 1]].map(|cell| self.index(cell))
            {
                if !self.open[neighbour] && self.distances[neighbour] > 0 {
                    self.open[neighbour] = true;
                    pending.push_back(neighbour);
                }
            }
        }
    }

    fn cell(&self, at: Point) -> [i32; 2] {
        let [x, y] = (at * self.unit).cell();
        [x + self.center[0], y + self.center[1]]
    }

    fn clamped(&self, cell: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| cell[axis].max(0).min(self.size[axis] - 1))
    }

    fn index(&self, cell: [i32; 2]) -> usize {
        let [x, y] = self.clamped(cell);
        (y * self.size[0] + x) as usize
    }

    fn is_wall(&self, cell: [i32; 2]) -> bool {
        self.distances[self.index(cell)] == 0
    }

    /// The corner of the drawing that is farthest from the centre.
    pub fn corner(&self) -> Point {
        Point::of_cell(self.center) / self.unit
    }

    pub fn covers(&self, at: Point) -> bool {
        self.is_wall(self.cell(at))
    }

    /// Whether a walker that starts at `at` could ever freeze.
    pub fn lets_start(&self, at: Point) -> bool {
        self.open[self.index(self.cell(at))]
    }

    /// How far a jump from `at` can go along either axis without entering a wall, in units.
    #[inline(always)]
    pub fn room(&self, at: Point) -> f64 {
        let cell = self.cell(at);
        let inside = self.clamped(cell);
        let outside = (cell[0] - inside[0]).abs().max((cell[1] - inside[1]).abs());
        f64::from(i32::from(self.distances[self.index(cell)]).max(outside) - 1) / self.unit
    }

    /// Whether a move of at most a cell would enter a wall or cut its corner.
    #[inline(always)]
    pub fn blocks(&self, from: Point, to: Point) -> bool {
        let ([x, y], [to_x, to_y]) = (self.cell(from), self.cell(to));
        self.is_wall([to_x, to_y]) | self.is_wall([x, to_y]) | self.is_wall([to_x, y])
    }
}
