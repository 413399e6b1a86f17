//! Points of space, in growth's own frame.

use std::ops::{Add, Div, Mul, Sub};

use super::point::{ONE, Point};
use crate::tree::Fixed3;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

impl Vector {
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Vector { x, y, z }
    }

    #[inline]
    pub fn of_fixed([x, y, z]: Fixed3) -> Self {
        Vector::new(x.into(), y.into(), z.into()) / f64::from(ONE)
    }

    #[inline]
    pub fn fixed(self) -> Fixed3 {
        let [x, y] = Point::new(self.x, self.y).fixed();
        [x, y, Point::new(self.z, 0.0).fixed()[0]]
    }

    pub fn dot(self, other: Vector) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub fn squared(self) -> f64 {
        self.dot(self)
    }

    pub fn length(self) -> f64 {
        self.squared().sqrt()
    }
}

impl From<Point> for Vector {
    fn from(Point { x, y }: Point) -> Self {
        Vector::new(x, y, 0.0)
    }
}

impl Add for Vector {
    type Output = Vector;
    fn add(self, other: Vector) -> Vector {
        Vector::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Vector {
    type Output = Vector;
    fn sub(self, other: Vector) -> Vector {
        Vector::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Mul<f64> for Vector {
    type Output = Vector;
    fn mul(self, factor: f64) -> Vector {
        Vector::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl Div<f64> for Vector {
    type Output = Vector;
    fn div(self, divisor: f64) -> Vector {
        Vector::new(self.x / divisor, self.y / divisor, self.z / divisor)
    }
}
