//! Named lists of settings.

/// A named list of settings.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preset {
    /// The value of the `preset` key.
    pub name: &'static str,
    /// What it grows, in a line.
    pub help: &'static str,
    /// What it sets, as a query.
    pub settings: &'static str,
}

macro_rules! classic_with {
    ($more:literal) => {
        concat!(
            "walk=grid8&world=box&launch=anywhere&contact=bump&particles=20000&draw=pixels&",
            $more
        )
    };
}

/// Every preset; the first is the default.
pub const PRESETS: &[Preset] = &[
    Preset {
        name: "tree",
        help: "Discs come from infinity and freeze at first touch.",
        settings: "",
    },
    Preset {
        name: "classic",
        help: "Walkers on a lattice freeze when they bump into the tree.",
        settings: classic_with!("color=mono&palette=silver"),
    },
    Preset {
        name: "shrub",
        help: "The classic rule around a root placed at random.",
        settings: classic_with!("color=age&root=random&roots=1"),
    },
    Preset {
        name: "frame",
        help: "The classic rule in a box whose border is sticky.",
        settings: classic_with!("color=age&edge=stick"),
    },
    Preset {
        name: "grove",
        help: "The classic rule around several roots.",
        settings: classic_with!("color=age&root=random&roots=7"),
    },
    Preset {
        name: "ring",
        help: "The classic rule on a ring of roots.",
        settings: classic_with!("color=age&root=ring"),
    },
    Preset {
        name: "drip",
        help: "One walker at a time drifts in from the rim of a disc.",
        settings: "walk=grid4&world=disc&radius=25&launch=rim&bias=0.5&scale=5&color=random&palette=spectrum&draw=outlined&speed=walk",
    },
    Preset {
        name: "swarm",
        help: "Thousands of walkers move at once.",
        settings: "walk=grid8&world=box&cols=200&rows=200&launch=anywhere&spacing=1.5&walkers=all&particles=6000&scale=2&color=mono&palette=silver&draw=pixels&speed=walk",
    },
];
