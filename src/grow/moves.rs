//! The moves of a walker that is being watched, in growth's own frame.

use super::math::vector::Vector;

/// A walker that takes every step can make millions. Past this many, the older are joined in pairs.
const MOST_MOVES: usize = 1 << 15;

/// What a walker crossed in one move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// A straight line.
    Step,
    /// The circle or sphere of this radius around its start.
    Circle(f64),
    /// The square with this half side.
    Square(f64),
    /// The block of cells with this half side, by its table. It is recorded as the steps of one way through.
    Block(i32),
    /// The ball with this centre and radius.
    Ball(Vector, f64),
    /// The room beside the particle that lies here.
    Lens(Vector),
    /// A walk of the duration that spreads it this far along each axis.
    Walk(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Move {
    pub from: Vector,
    /// Where the shape ends. The world may carry a walker on from there: back to the launch circle,
    /// or into the box.
    pub exit: Vector,
    pub to: Vector,
    pub shape: Shape,
}

impl Move {
    pub fn is_carried(&self) -> bool {
        self.exit != self.to
    }

    /// Of one coordinate, over the time that the move stands for.
    fn variance(&self) -> f64 {
        match self.shape {
            Shape::Walk(spread) => spread * spread,
            _ => (self.exit - self.from).squared() / 2.0,
        }
    }
}

/// Oldest first, and all of one walker.
#[derive(Default)]
pub struct Moves(pub Vec<Move>);

impl Moves {
    pub fn record(&mut self, new: Move) {
        if self.0.last().is_some_and(|last| last.to != new.from) {
            self.0.clear();
        } else if self.0.len() == MOST_MOVES {
            self.thin_out();
        }
        // A move that was refused goes nowhere, but may be the first that shows a walker.
        if new.from != new.to || self.0.is_empty() {
            self.0.push(new);
        }
    }

    /// Joins the neighbours that are shortest together, so that no part of a path is far coarser.
    fn thin_out(&mut self) {
        let variances = self.0.iter().map(Move::variance);
        let most = 4.0 * variances.sum::<f64>() / self.0.len() as f64;
        self.0.dedup_by(|later, earlier| {
            let variance = earlier.variance() + later.variance();
            let joins = variance <= most && !earlier.is_carried();
            if joins {
                (earlier.exit, earlier.to) = (later.exit, later.to);
                earlier.shape = Shape::Walk(variance.sqrt());
            }
            joins
        });
        // In a box so narrow that most moves are carried, the start is lost.
        self.0
            .drain(..self.0.len().saturating_sub(MOST_MOVES * 7 / 8));
    }
}
