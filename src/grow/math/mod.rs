//! Arithmetic that gives the same bits on every machine.

pub mod ball;
pub mod point;
pub mod random;
pub mod sphere;
pub mod vector;
pub mod von_mises;
