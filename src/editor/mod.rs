//! What changing a link needs.

mod pitfalls;
