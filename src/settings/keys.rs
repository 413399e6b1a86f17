//! The one table of keys. Links, flags, attributes, controls and the reference all come from it.

use super::drawing::DrawingValue;
use super::error::Problem;
use super::feed::Feed;
use super::filling::{Fill, ShapeValue};
use super::jumps::Jumps;
use super::looks::{CloseUp, Color, Draw, Field, Finish, Scale, Speed};
use super::palettes::{Background, PALETTE_NAMES, Palette};
use super::photo::PhotoValue;
use super::presets::{PRESETS, Preset};
use super::rules::{
    Contact, Dimensions, Edge, Facets, Launch, Root, Version, Walk, Walkers, World,
};
use super::seed::Seed;
use super::table::{Group::*, Key, Section, Tag, table};
use super::value::{Kind, Kind::*, Value};
use super::words::Words;

/// The longest side of a box, in cells.
pub(super) const MAX_SIDE: u32 = 16_384;

pub(crate) const MAX_PARTICLES: u32 = 100_000_000;

const SWITCH: Kind = Choice(&["on", "off"]);

const PRESET_NAMES: [&str; PRESETS.len()] = {
    let mut names = [""; PRESETS.len()];
    let mut at = 0;
    while at < names.len() {
        names[at] = PRESETS[at].name;
        at += 1;
    }
    names
};

fn always(_: &Settings) -> bool {
    true
}

// field: type, "key" = "default", group, values, when it has an effect,
//     "label" in section [tags],
//     help;
table! {
    version: Version, "v" = "1", Link, Choice(&["1"]), always,
        "Version" in Elsewhere [],
        "The link's format. A version grows the same trees for good.";
    preset: &'static Preset, "preset" = "tree", Link, Choice(&PRESET_NAMES), always,
        "Preset" in Elsewhere [],
        "A named list of settings, which the other keys override.";
    seed: Seed, "seed" = "", Link, Text { words: &[], form: "a 64-bit whole number or any text" }, always,
        "Seed" in Tree [Usual, FreeText],
        "Picks one of the possible trees. Left out, it is chosen at random.";
    particles: u32, "particles" = "100000", Growth, Whole { min: 1, max: MAX_PARTICLES }, always,
        "Particles" in Tree [Usual, Obvious],
        "How many particles to add. Roots do not count.";
    dimensions: Dimensions, "dimensions" = "2", Growth, Choice(Dimensions::WORDS), always,
        "Dimensions" in Tree [Usual, Obvious],
        "Discs in the plane, or spheres in space.";
    walk: Walk, "walk" = "brownian", Growth, Choice(Walk::WORDS), always,
        "Walk" in Walkers [Flat],
        "How walkers move: smoothly, in equal steps, on a grid, or in straight lines.";
    world: World, "world" = "open", Place, Choice(World::WORDS), always,
        "World" in World [Usual, Flat, Obvious],
        "Where the tree grows: the open plane, a box or a disc.";
    cols: u32, "cols" = "400", Place, Whole { min: 1, max: MAX_SIDE }, |s| s.world == World::Box,
        "Width" in World [Usual, Obvious],
        "The box's width, in particle diameters.";
    rows: u32, "rows" = "400", Place, Whole { min: 1, max: MAX_SIDE }, |s| s.world == World::Box,
        "Height" in World [Usual, Obvious],
        "The box's height, in particle diameters.";
    radius: f64, "radius" = "200", Place, Decimal { min: 2.0, max: (MAX_SIDE / 2) as f64 },
        |s| s.world == World::Disc || s.world == World::Open && matches!(s.root, Root::Random | Root::Ring),
        "Radius" in World [Usual],
        "The disc's radius. In the open, how far out a ring or random roots lie.";
    fill: Fill, "fill" = "0", Place, Decimal { min: 0.0, max: 0.5 }, always,
        "Fill" in World [Flat],
        "From 0.1 up, the tree fills its box, disc or shape evenly, and ends when that is done. More is denser.";
    launch: Launch, "launch" = "far", Place, Choice(Launch::WORDS), |s| !s.fills(),
        "Start from" in World [Flat],
        "Walkers start far away, anywhere, on the border or along the top.";
    edge: Edge, "edge" = "respawn", Place, Choice(Edge::WORDS), |s| s.world == World::Box && s.launch() != Launch::Far,
        "Edge" in World [Flat],
        "What the box's border does to a walker.";
    contact: Contact, "contact" = "touch", Growth, Choice(Contact::WORDS), |s| s.walk.is_stepwise(),
        "Contact" in Walkers [],
        "Freeze on coming near a particle, or only on running into one.";
    spacing: f64, "spacing" = "1", Growth, Decimal { min: 0.25, max: 16.0 },
        |s| !(s.walk.is_lattice() && s.contact == Contact::Bump),
        "Spacing" in Walkers [Flat],
        "How near a particle a walker must come to freeze.";
    stickiness: f64, "stickiness" = "1", Growth, Decimal { min: 0.0, max: 1.0 }, always,
        "Stickiness" in Walkers [Usual],
        "The chance to freeze at each contact. Lower grows denser.";
    sharpness: f64, "sharpness" = "1", Growth, Decimal { min: 1.0, max: 6.0 }, always,
        "Sharpness" in Walkers [],
        "A particle grows only if it is the first to be touched this often. Tips win, as in lightning.";
    facets: Facets, "facets" = "0", Growth, Choice(Facets::WORDS), |s| !s.walk.is_lattice(),
        "Facets" in Walkers [Flat],
        "Twigs grow only in this many directions, as in a crystal. 0 leaves it free.";
    hits: u32, "hits" = "1", Growth, Whole { min: 1, max: 100 }, always,
        "Hits" in Walkers [],
        "How many walkers must arrive at a place for one to freeze. More leaves less to chance.";
    overlap: f64, "overlap" = "0", Growth, Decimal { min: 0.0, max: 0.95 }, |s| !s.walk.is_lattice(),
        "Overlap" in Walkers [],
        "How far each particle sinks into the one that it sticks to. More gives smooth fingers.";
    bias: f64, "bias" = "0", Forces, Decimal { min: 0.0, max: 1.0 }, |s| s.walk.is_stepwise(),
        "Bias" in Forces [Flat],
        "Pulls walkers to the centre: the chance that a move away from it is chosen afresh.";
    wind: f64, "wind" = "0", Forces, Decimal { min: 0.0, max: 1.0 }, always,
        "Wind" in Forces [Usual],
        "Blows walkers one way. The tree grows into the wind.";
    wind_angle: f64, "wind-angle" = "90", Forces, Decimal { min: -360.0, max: 360.0 }, |s| s.wind > 0.0,
        "Wind angle" in Forces [Usual],
        "Where the wind blows to, in degrees: 0 is right, 90 is down.";
    swirl: f64, "swirl" = "0", Forces, Decimal { min: -1.0, max: 1.0 }, always,
        "Swirl" in Forces [Usual, Flat],
        "Turns walkers around the centre, clockwise if positive. Limbs curl into spirals.";
    flow: f64, "flow" = "0", Forces, Decimal { min: 0.0, max: 1.0 }, |s| s.world != World::Open,
        "Flow" in Forces [Flat],
        "A steady wind that curls, chosen by the seed. Limbs sweep along it, as frost does.";
    flow_size: f64, "flow-size" = "400", Forces, Decimal { min: 16.0, max: MAX_SIDE as f64 }, |s| s.flow > 0.0,
        "Flow size" in Forces [Usual],
        "The length of that wind's waves, in particle diameters.";
    symmetry: u32, "symmetry" = "1", Forces, Whole { min: 1, max: 24 }, always,
        "Symmetry" in Forces [Usual, Flat],
        "Repeats each particle this many times around the centre.";
    mirror: bool, "mirror" = "off", Forces, SWITCH, always,
        "Mirror" in Forces [Flat, Obvious],
        "Also reflects each particle from left to right.";
    root: Root, "root" = "center", Place, Choice(Root::WORDS), always,
        "Root" in World [Usual],
        "What the tree starts from. Base is the lowest place of each part; none is for a sticky border.";
    roots: u32, "roots" = "1", Place, Whole { min: 1, max: 10_000 }, |s| s.root == Root::Random,
        "Number of roots" in World [Usual, Obvious],
        "How many roots to scatter.";
    walkers: Walkers, "walkers" = "one", Growth, Choice(Walkers::WORDS), always,
        "Walkers" in Walkers [Flat],
        "Walkers go one after another, or all at once.";
    jumps: Jumps, "jumps" = "on", Growth, Choice(Jumps::WORDS), Settings::has_choice_of_jumps,
        "Jumps" in Walkers [Automatic],
        "On crosses empty space in jumps, all also under forces and along walls, and off takes every step. The statistics are the same.";
    color: Color, "color" = "order", View, Choice(Color::WORDS), |s| s.draw != Draw::Relief,
        "Colour by" in Style [Usual, Look, Obvious],
        "What decides a particle's colour.";
    palette: Palette, "palette" = "dusk", View,
        Text { words: &PALETTE_NAMES, form: "hex colours joined by hyphens, such as ff0000-ffcc00" }, always,
        "Palette" in Style [Usual, First, Look, Obvious],
        "The colours that particles take.";
    background: Background, "background" = "auto", View,
        Text { words: &["auto", "transparent", "black", "white"], form: "a hex colour, such as 102030" }, always,
        "Background" in Scene [Usual, Look, Obvious],
        "What lies behind the tree. Auto suits the palette.";
    draw: Draw, "draw" = "discs", View, Choice(Draw::WORDS), always,
        "Draw as" in Style [Usual, Look, Obvious],
        "Draw particles as squares, as discs, as outlined discs, joined into branches, or as the ridges of a land.";
    thickness: f64, "thickness" = "1", View, Decimal { min: 0.25, max: 4.0 }, |s| !matches!(s.draw, Draw::Pixels | Draw::Relief),
        "Thickness" in Style [Usual, Look, Obvious],
        "Makes discs or branches finer or stouter.";
    sea: f64, "sea" = "0.1", View, Decimal { min: 0.0, max: 1.0 }, |s| s.draw == Draw::Relief,
        "Sea" in Style [Usual, Look],
        "The share of the land's height that lies under water.";
    finish: Finish, "finish" = "matte", View, Choice(Finish::WORDS), Settings::is_solid,
        "Finish" in Style [Usual, Look, Obvious],
        "The surface of a solid tree.";
    glow: f64, "glow" = "0", View, Decimal { min: 0.0, max: 1.0 }, always,
        "Glow" in Style [Usual, Look, Obvious],
        "A soft light around the tree.";
    trail: u32, "trail" = "0", View, Whole { min: 0, max: 20 }, |s| s.walkers == Walkers::One,
        "Paths" in Watching [Usual],
        "Shows the whole paths of this many of the latest walkers.";
    field: Field, "field" = "off", View, Choice(Field::WORDS), Settings::can_show_field,
        "Density of walkers" in Watching [Flat],
        "Shows where walkers are likeliest to be: as a haze, or with contour lines too.";
    scenery: bool, "scenery" = "on", View, SWITCH, Settings::has_scenery,
        "Show walls and roots" in Scene [],
        "Off hides the world's border, the walls and drawn roots.";
    turn: f64, "turn" = "0", View, Decimal { min: -360.0, max: 360.0 }, Settings::is_solid,
        "Turn" in Scene [Automatic, Camera],
        "The camera's place around the vertical axis, in degrees. 90 looks from the right.";
    tilt: f64, "tilt" = "15", View, Decimal { min: -90.0, max: 90.0 }, Settings::is_solid,
        "Tilt" in Scene [Automatic, Camera],
        "The camera's place above the horizon, in degrees.";
    spin: f64, "spin" = "0", View, Decimal { min: -360.0, max: 360.0 }, Settings::is_solid,
        "Spin" in Scene [Usual, Camera],
        "Turns the tree by itself, at this many degrees a second.";
    scale: Scale, "scale" = "auto", View, Text { words: &["auto"], form: "a number from 0.01 to 100" }, always,
        "Scale" in Scene [],
        "Pixels to a particle's diameter. Auto keeps the tree in view.";
    speed: Speed, "speed" = "auto", View,
        Text { words: &["auto", "max", "walk"], form: "particles a second, from 1 to 100000000" }, always,
        "Speed" in Watching [],
        "The pace on screen. Walk shows every move of the walkers.";
    view: Option<CloseUp>, "view" = "auto", View,
        Text { words: &["auto"], form: "X,Y,WIDTH or X,Y,WIDTH,HEIGHT in particle diameters, such as 0,0,100, with X and Y from -1000000 to 1000000, and HEIGHT and WIDTH from 0.1 to 10000000" }, always,
        "Close-up" in Elsewhere [Camera],
        "A close-up: the picture shows this centre and width, and at least this height, in place of the whole tree.";
    at: Option<u32>, "at" = "end", View, Text { words: &["end"], form: "a count from 0 to 100000000" }, always,
        "Moment" in Elsewhere [Camera],
        "A moment: the tree rests at this many particles, and plays on from there.";
    words: Words, "words" = "", View, Text { words: &[], form: "any text of up to 160 characters" }, always,
        "Words" in Elsewhere [Automatic, FreeText],
        "Names what the tree grew from, for the page's title, the default alt and the text to edit. It changes no pixel.";
    feed: Feed, "feed" = "none", Place, Text { words: &["none"], form: "entries FROM,X,Y,RADIUS joined by _" },
        |s| !s.feed.is_empty(),
        "Feed" in Elsewhere [Flat, Packed],
        "Once the tree has FROM particles, walkers start in that disc, and the tree reaches for it.";
    drawing: DrawingValue, "drawing" = "none", Place, Text { words: &["none"], form: "a drawing made in the page" },
        |s| s.root == Root::Drawing || s.drawing().is_some(),
        "Drawing" in Elsewhere [Packed],
        "Drawn walls, and the roots for root=drawing.";
    shape: ShapeValue, "shape" = "none", Place, Text { words: &["none"], form: "a mask made by the page or the command" },
        |s| s.shape().is_some(),
        "Shape" in Elsewhere [Flat, Packed],
        "The cells to fill, in place of the whole world.";
    photo: PhotoValue, "photo" = "none", View, Text { words: &["none"], form: "a small grey picture made by the page or the command" },
        |s| s.photo().is_some(),
        "Photo" in Elsewhere [Flat, Packed],
        "Scales each stroke or disc by a picture's tone, so that the tree becomes an engraving.";
}

impl Value for &'static Preset {
    fn parse(text: &str, _: &Kind) -> Result<Self, Problem> {
        let name = super::text::word(text);
        PRESETS
            .iter()
            .find(|preset| preset.name == name)
            .ok_or(Problem::NotAllowed)
    }

    fn print(&self) -> String {
        self.name.to_owned()
    }
}
