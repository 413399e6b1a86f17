//! A bitmap from a link, laid on the world.

use crate::settings::Drawing;

/// The first and the last cell of a rectangle with these `sides`, around the world's centre.
pub fn centered_corners(sides: [u32; 2]) -> [[i32; 2]; 2] {
    let sides = sides.map(|side| side as i32);
    [
        sides.map(|side| -(side / 2)),
        sides.map(|side| side - 1 - side / 2),
    ]
}

/// The cells of one kind in a drawing or a shape, counted from the world's centre.
pub struct Mask {
    drawing: Drawing,
    kind: u8,
}

impl Mask {
    pub fn new(drawing: &Drawing, kind: u8) -> Self {
        let drawing = drawing.clone();
        Mask { drawing, kind }
    }

    /// The first and the last cell of the rectangle that it lies in.
    pub fn corners(&self) -> [[i32; 2]; 2] {
        centered_corners([self.drawing.cols(), self.drawing.rows()])
    }

    pub fn covers(&self, [x, y]: [i32; 2]) -> bool {
        let (cols, rows) = (self.drawing.cols(), self.drawing.rows());
        let (x, y) = (
            (cols / 2).wrapping_add_signed(x),
            (rows / 2).wrapping_add_signed(y),
        );
        x < cols && y < rows && self.drawing.cells()[(y * cols + x) as usize] == self.kind
    }
}
