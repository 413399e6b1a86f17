//! The last moves of a walker that is being watched.

use super::math::vector::Vector;
use crate::tree::Tree;

/// Enough to show where a walker came from.
const MAX_MOVES: usize = 64;

/// What kind of move a walker made. Sizes are in diameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Step,
    /// A jump to the circle or sphere of this radius.
    Circle(f64),
    /// A jump to the square with this half side.
    Square(f64),
    /// A return to the launch circle, or a crossing to the box's other side.
    Return,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Move {
    pub from: [f64; 3],
    pub to: [f64; 3],
    pub shape: Shape,
}

/// Oldest first, and all of one walker.
#[derive(Default)]
pub struct Trail(pub Vec<Move>);

impl Trail {
    /// Takes lengths in growth's own units.
    pub fn record(&mut self, tree: &Tree, from: Vector, to: Vector, shape: Shape) {
        let [from, to] = [from, to].map(|at| tree.diameters3(at.fixed()));
        if self.0.last().is_some_and(|last| last.to != from) {
            self.0.clear();
        } else if self.0.len() == MAX_MOVES {
            self.0.remove(0);
        }
        let shape = match shape {
            Shape::Circle(radius) => Shape::Circle(radius * tree.unit()),
            other => other,
        };
        self.0.push(Move { from, to, shape });
    }
}
