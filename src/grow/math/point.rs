//! Points of the plane, which multiply as complex numbers.
//!
//! Growth works in a frame of its own. The origin is the world's centre, and the unit is a cell
//! on a lattice and `spacing` elsewhere, so that discs always touch at distance 1.

use std::ops::{Add, Div, Mul, Sub};

use crate::tree::{FRACTION_BITS, Fixed};

/// One unit, in fixed point.
pub const ONE: i32 = 1 << FRACTION_BITS;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ORIGIN: Point = Point::new(0.0, 0.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Point { x, y }
    }

    pub fn at_angle(radians: f64) -> Self {
        let (y, x) = libm::sincos(radians);
        Point { x, y }
    }

    pub fn of_cell([x, y]: [i32; 2]) -> Self {
        Point::new(x.into(), y.into())
    }

    pub fn of_fixed(at: Fixed) -> Self {
        Point::of_cell(at) / f64::from(ONE)
    }

    /// The nearest whole coordinates, which must fit an `i32`.
    #[inline]
    pub fn cell(self) -> [i32; 2] {
        // Adding 1.5 × 2⁵² leaves the rounded value in the low bits, without a call to `round`.
        const ROUNDER: f64 = (3_u64 << 51) as f64;
        [self.x, self.y].map(|coordinate| (coordinate + ROUNDER).to_bits() as i32)
    }

    #[inline]
    pub fn fixed(self) -> Fixed {
        (self * f64::from(ONE)).cell()
    }

    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn squared(self) -> f64 {
        self.dot(self)
    }

    pub fn length(self) -> f64 {
        self.squared().sqrt()
    }

    pub fn conjugate(self) -> Self {
        Point::new(self.x, -self.y)
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul for Point {
    type Output = Point;
    fn mul(self, other: Point) -> Point {
        Point::new(
            self.x * other.x - self.y * other.y,
            self.x * other.y + self.y * other.x,
        )
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Point;
    fn div(self, divisor: f64) -> Point {
        Point::new(self.x / divisor, self.y / divisor)
    }
}
