//! Growth, checked against exact laws, published figures and its own plain walks.

mod brownian;
mod combinations;
mod dimensions;
mod drawings;
mod endings;
mod feeding;
mod filling;
mod forces;
mod landing;
mod measure;
mod pinned;
mod plain_filling;
mod presets;
mod rootless;
mod shortcuts;
mod solid;
mod stepwise;
mod straight;
