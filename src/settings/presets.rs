//! Named lists of settings.

/// What people come to a preset for.
/// @internal
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub(crate) enum PresetGroup {
    Plants,
    Words,
    Patterns,
    Solids,
    Science,
}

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
    pub(crate) group: PresetGroup,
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
        group: PresetGroup::Plants,
        help: "Particles wander in from far away, and stick at first touch.",
        settings: "",
    },
    Preset {
        name: "snowflake",
        group: PresetGroup::Patterns,
        help: "Vapour freezes on six mirrored spokes.",
        // The drawing is one spoke, and half a side of the hexagon at its foot.
        settings: concat!(
            "world=box&cols=611&rows=611&launch=anywhere&root=drawing&symmetry=6&mirror=on&stickiness=0.25&particles=42000&",
            "color=weight&palette=ice&draw=branches&thickness=1.4&glow=0.6&drawing=",
            include_str!("drawings/spoke.txt")
        ),
    },
    Preset {
        name: "frost",
        group: PresetGroup::Patterns,
        help: "Ice creeps in from the rim of a round window.",
        settings: concat!(
            "world=disc&radius=520&launch=anywhere&root=ring&stickiness=0.6&particles=150000&",
            "palette=rime&glow=0.5"
        ),
    },
    Preset {
        name: "coral",
        group: PresetGroup::Plants,
        help: "Walkers that seldom stick sink onto a reef.",
        settings: concat!(
            "stickiness=0.15&wind=0.01&particles=32000&",
            "color=depth&palette=coral&draw=branches&thickness=2.2&glow=0.25"
        ),
    },
    Preset {
        name: "lichtenberg",
        group: PresetGroup::Plants,
        help: "The scar that a spark leaves in a block of acrylic.",
        settings: concat!(
            "particles=120000&",
            "color=weight&palette=orchid&draw=branches&glow=1"
        ),
    },
    Preset {
        name: "forest",
        group: PresetGroup::Plants,
        help: "Trees rise from the floor and shade each other out.",
        settings: concat!(
            "world=box&cols=1300&rows=740&launch=anywhere&edge=bounce&root=floor&stickiness=0.3&particles=106000&",
            "color=weight&palette=forest&draw=branches&thickness=1.5"
        ),
    },
    Preset {
        name: "galaxy",
        group: PresetGroup::Patterns,
        help: "Dust swirls onto four spiral arms.",
        // The drawing is a dotted spiral.
        settings: concat!(
            "world=box&cols=1260&rows=1260&launch=anywhere&root=drawing&symmetry=4&swirl=1&particles=130000&",
            "color=distance&palette=galaxy&glow=1&drawing=",
            include_str!("drawings/spiral.txt")
        ),
    },
    Preset {
        name: "word",
        group: PresetGroup::Words,
        help: "Branches sprout from the letters of a word.",
        // The drawing is "grow" set in Noto Serif Bold Italic (SIL Open Font License 1.1).
        settings: concat!(
            "world=box&cols=760&rows=460&launch=anywhere&root=drawing&stickiness=0.5&particles=28000&",
            "color=weight&palette=gold&draw=branches&glow=0.5&drawing=",
            include_str!("drawings/word.txt")
        ),
    },
    Preset {
        name: "mandala",
        group: PresetGroup::Patterns,
        help: "One branch in a kaleidoscope of twelve mirrors.",
        settings: concat!(
            "symmetry=12&mirror=on&stickiness=0.4&particles=120000&",
            "color=distance&palette=neon&draw=branches&thickness=1.2&glow=0.4"
        ),
    },
    Preset {
        name: "blossom",
        group: PresetGroup::Plants,
        help: "A bough in flower reaches into the wind.",
        settings: concat!(
            "wind=0.012&wind-angle=115&particles=24000&",
            "color=weight&palette=sakura&draw=branches&thickness=1.6"
        ),
    },
    Preset {
        name: "crystal",
        group: PresetGroup::Patterns,
        help: "Lattice walkers build a crystal with the symmetry of a square.",
        settings: concat!(
            "walk=grid4&stickiness=0.08&symmetry=4&mirror=on&particles=160000&",
            "palette=aurora&draw=pixels&glow=0.4"
        ),
    },
    Preset {
        name: "vine",
        group: PresetGroup::Plants,
        help: "Walkers fed along a path lead a stem into curls and leaves.",
        settings: concat!(
            "particles=58000&color=weight&palette=forest&draw=branches&thickness=1.5&feed=",
            include_str!("feed/vine.txt")
        ),
    },
    Preset {
        name: "lightning",
        group: PresetGroup::Plants,
        help: "Only the most exposed tips grow, until one strikes the ground.",
        // The drawing is a stippled cloud. Walkers start in the sliver of the disc that is above
        // the ground, and `launch=rim` ends the run there.
        settings: concat!(
            "sharpness=2&world=box&cols=600&rows=660&launch=rim&edge=bounce&root=drawing&feed=0,300,790,150&particles=9000&",
            "color=weight&palette=5a4fd8-8fa0ff-dce8ff-ffffff&background=090a1c&draw=branches&thickness=1.3&glow=1&drawing=",
            include_str!("drawings/cloud.txt")
        ),
    },
    Preset {
        name: "dendrite",
        group: PresetGroup::Patterns,
        help: "A snow crystal finds its own six arms, with no mirror to help.",
        // Vapour from all around the crystal keeps a short arm from starving.
        settings: concat!(
            "facets=6&hits=50&feed=0,0,0,60_1200,0,0,90_3000,0,0,112_5000,0,0,0&particles=5000&",
            "palette=rime&background=081426&draw=branches&thickness=1.5&glow=0.6"
        ),
    },
    Preset {
        name: "fern",
        group: PresetGroup::Plants,
        help: "Bonds in five directions unfold a frond.",
        // The feed leads the stem up, and then lingers around it for the leaflets.
        settings: concat!(
            "facets=5&hits=16&particles=12000&",
            "feed=0,0,-30,12_150,0,-70,20_600,0,-130,35_1800,0,-200,50_3300,0,-270,55_5000,0,-330,45_6000,0,-200,105_12000,0,0,0&",
            "color=weight&palette=9ccc4a-559e3a-23703a-16432a&background=f4f1e4&draw=branches&thickness=1.35"
        ),
    },
    Preset {
        name: "fingers",
        group: PresetGroup::Science,
        help: "Growth in tiny steps makes smooth fingers, as air does in oil.",
        settings: "overlap=0.95&hits=4&particles=16000&palette=aurora&glow=0.3",
    },
    Preset {
        name: "window",
        group: PresetGroup::Patterns,
        help: "Ferns of frost reach in from the edges of a pane, and leave its middle clear.",
        // Counted hits make a cell's corners outgrow its sides, so ferns slant alike from all four edges.
        // In any box of this area, from 1:2 to 6:1, the middle third of the shorter side stays clear.
        settings: concat!(
            "walk=grid8&world=box&cols=600&rows=600&launch=anywhere&edge=stick&root=none&",
            "spacing=1.5&stickiness=0.7&hits=16&particles=36000&",
            "palette=rime&background=081426&draw=branches&thickness=1.1&glow=0.3"
        ),
    },
    Preset {
        name: "field",
        group: PresetGroup::Science,
        help: "Walkers thin out between the branches, so the bright tips catch nearly all of them.",
        settings: concat!(
            "particles=1200&color=chance&field=lines&trail=2&thickness=1.1&",
            "palette=34326e-8a34a6-ee4d7f-ffa63e-fff3b8-ffffff&background=06060f"
        ),
    },
    Preset {
        name: "lump",
        group: PresetGroup::Science,
        help: "Walkers that fly straight reach into every gap, and build a round lump.",
        settings: "walk=straight&particles=24000&color=branch&palette=ember&thickness=1.25",
    },
    Preset {
        name: "heart",
        group: PresetGroup::Words,
        help: "One tree fills a heart, from its point to its brim.",
        settings: concat!(
            "world=box&cols=500&rows=470&fill=0.33&root=base&stickiness=0.6&",
            "color=weight&palette=f2486c-d41c48-961034-460a1e&background=fbf5ec&draw=branches&thickness=1.3&shape=",
            include_str!("drawings/heart.txt")
        ),
    },
    Preset {
        name: "veins",
        group: PresetGroup::Words,
        help: "Veins find their way from the stalk to every point of a maple leaf.",
        settings: concat!(
            "world=box&cols=680&rows=630&fill=0.42&root=base&",
            "color=weight&palette=d8401c-f47c22-fcbc4a-fff3cf&background=120705&draw=branches&thickness=1.2&glow=0.35&shape=",
            include_str!("drawings/leaf.txt")
        ),
    },
    Preset {
        name: "hoarfrost",
        group: PresetGroup::Patterns,
        help: "Feathers of frost sweep along a curling wind, on a tile that repeats with no seam.",
        settings: concat!(
            "world=box&cols=720&rows=720&fill=0.26&edge=wrap&root=random&roots=5&flow=0.55&flow-size=400&particles=200000&",
            "color=weight&palette=3f78c0-79b8e8-c8ecfb-ffffff&background=050c1a&draw=branches&glow=0.3"
        ),
    },
    Preset {
        name: "engraving",
        group: PresetGroup::Words,
        help: "A filled box whose strokes swell and thin into an ammonite.",
        settings: concat!(
            "particles=400000&world=box&cols=840&rows=840&fill=0.5&root=base&",
            "color=mono&palette=ink&draw=branches&photo=",
            include_str!("drawings/ammonite.txt")
        ),
    },
    Preset {
        name: "island",
        group: PresetGroup::Solids,
        help: "The branches are the ridges of an island.",
        settings: "particles=16000&stickiness=0.5&draw=relief&palette=terrain&sea=0.14",
    },
    Preset {
        name: "range",
        group: PresetGroup::Solids,
        help: "Mountains fill a tile that repeats with no seam.",
        settings: concat!(
            "world=box&cols=400&rows=400&edge=wrap&fill=0.25&root=random&roots=3&",
            "draw=relief&palette=terrain&sea=0.06"
        ),
    },
    Preset {
        name: "copper",
        group: PresetGroup::Solids,
        help: "Copper plates out of a bath in gleaming branches, in three dimensions.",
        settings: concat!(
            "dimensions=3&root=floor&hits=4&sharpness=1.12&overlap=0.55&particles=18000&",
            "palette=b8501e-e07a42-fbb080&background=04121a&draw=branches&thickness=1.25&finish=metal&glow=0.7&tilt=14"
        ),
    },
    Preset {
        name: "reef",
        group: PresetGroup::Solids,
        help: "A dense head of coral rises from the sea bed, in three dimensions.",
        settings: concat!(
            "dimensions=3&root=floor&hits=2&overlap=0.7&particles=60000&",
            "palette=coral&draw=branches&thickness=1.6&tilt=20"
        ),
    },
    Preset {
        name: "bonsai",
        group: PresetGroup::Solids,
        help: "An updraught starves the low limbs, and a cherry tree stands up.",
        settings: concat!(
            "dimensions=3&root=floor&wind=0.025&wind-angle=-90&sharpness=1.1&particles=4500&",
            "color=weight&palette=ffc4d6-f57fa8-c24d7c-70382f-52301f&background=fbf5f1&draw=branches&thickness=0.9&tilt=12"
        ),
    },
    Preset {
        name: "wild",
        group: PresetGroup::Solids,
        help: "Rain falls on a word that hangs in the air, and shrubs take root.",
        // The drawing is "wild" set in Pacifico (SIL Open Font License 1.1).
        settings: concat!(
            "dimensions=3&root=drawing&wind=0.05&particles=16000&",
            "palette=23703a-6cba3c-d6e86a-fff0c4&background=0b1410&draw=branches&thickness=1.1&turn=-24&tilt=12&drawing=",
            include_str!("drawings/wild.txt")
        ),
    },
    Preset {
        name: "classic",
        group: PresetGroup::Science,
        help: "Walkers on a lattice freeze when they bump into the tree.",
        settings: classic_with!("color=mono&palette=silver"),
    },
    Preset {
        name: "shrub",
        group: PresetGroup::Science,
        help: "The classic rule around a root placed at random.",
        settings: classic_with!("color=age&palette=aurora&root=random&roots=1"),
    },
    Preset {
        name: "frame",
        group: PresetGroup::Science,
        help: "The classic rule in a box whose border is sticky.",
        settings: classic_with!("color=age&palette=ember&edge=stick"),
    },
    Preset {
        name: "grove",
        group: PresetGroup::Science,
        help: "The classic rule around several roots.",
        settings: classic_with!("color=age&root=random&roots=7"),
    },
    Preset {
        name: "ring",
        group: PresetGroup::Science,
        help: "The classic rule on a ring of roots.",
        settings: classic_with!("color=age&palette=orchid&root=ring"),
    },
    Preset {
        name: "drip",
        group: PresetGroup::Science,
        help: "One walker at a time drifts in from the rim of a disc.",
        settings: "walk=grid4&world=disc&radius=25&launch=rim&bias=0.5&scale=5&color=random&palette=candy&draw=outlined&speed=walk",
    },
    Preset {
        name: "swarm",
        group: PresetGroup::Science,
        help: "Thousands of walkers move at once.",
        settings: "walk=grid8&world=box&cols=200&rows=200&launch=anywhere&spacing=1.5&walkers=all&particles=6000&scale=2&color=mono&palette=silver&draw=pixels&speed=walk",
    },
];
