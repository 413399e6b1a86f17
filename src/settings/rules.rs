//! The named values of the growth keys.

use super::error::Problem;
use super::value::{Kind, Value, choice};

choice! {
    /// Whether the tree is flat or solid.
    Dimensions { Two = "2", Three = "3" }
}

choice! {
    /// How a walker moves.
    Walk { Brownian = "brownian", Steps = "steps", Grid4 = "grid4", Grid8 = "grid8", Straight = "straight" }
}

impl Walk {
    pub(crate) fn is_lattice(self) -> bool {
        matches!(self, Walk::Grid4 | Walk::Grid8)
    }

    /// Whether a walker moves one step at a time.
    pub(crate) fn is_stepwise(self) -> bool {
        self == Walk::Steps || self.is_lattice()
    }
}

choice! {
    /// Where the tree grows.
    World { Open = "open", Box = "box", Disc = "disc" }
}

choice! {
    /// Where a walker starts.
    Launch { Far = "far", Anywhere = "anywhere", Rim = "rim", Top = "top" }
}

choice! {
    /// What a box's border does to a walker.
    Edge { Respawn = "respawn", Stick = "stick", Bounce = "bounce", Wrap = "wrap" }
}

choice! {
    /// When a walker freezes.
    Contact { Touch = "touch", Bump = "bump" }
}

choice! {
    /// What the tree starts from.
    Root { Center = "center", Random = "random", Ring = "ring", Floor = "floor", Base = "base", Drawing = "drawing", None = "none" }
}

choice! {
    /// How many walkers move at a time.
    Walkers { One = "one", All = "all" }
}

/// How many directions a bond may have; 0 for any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Facets(pub(crate) u32);

impl Facets {
    pub(crate) const WORDS: &'static [&'static str] =
        &["0", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"];
}

impl Value for Facets {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        match super::number::whole(text, 0, 12)? {
            1 | 2 => Err(Problem::NotAllowed),
            count => Ok(Facets(count)),
        }
    }

    fn print(&self) -> String {
        self.0.print()
    }
}

/// The link format, with its growth algorithm, defaults and presets.
///
/// A link without `v` means `One` for good. A tree depends on the order of random draws, and on the shape of
/// the pyramid in `grow/index/clearance.rs`, but not on batch sizes, threads or memory layout. To alter any tree:
///
/// 1. Add a variant here, and its number to the `v` row of the table of keys.
/// 2. Give it an arm in `Growth::unplanted`. Leave all that `first_engine` reaches as it is.
/// 3. If defaults or presets change, choose them by version in `Settings::of_preset`.
/// 4. Have the page write the new `v` for new trees, and add pins for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Version {
    One,
}

impl Value for Version {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        match super::number::whole(text, 1, u32::MAX)? {
            1 => Ok(Version::One),
            _ => Err(Problem::Because(
                "was made by a newer version of brownian-tree",
            )),
        }
    }

    fn print(&self) -> String {
        match self {
            Version::One => "1".to_owned(),
        }
    }
}
