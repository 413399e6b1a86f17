//! The one table of what an export takes beyond its settings. The command's flags and help, the
//! messages about bad values, and the Export panel's fields all come from it.

use super::formats::Family::{self, Clip, Heights, Mesh, Raster, Table, Vector};
use super::size::{MAX_SIDE, Size};
use super::svg::Marks;
use super::values::{COUNT, MILLIMETRES, PIXELS, SECONDS, Value, Values, Values::*};
use super::{Error, clip, heights, mesh, png, svg};
use crate::settings::error::{Problem, excerpt};

/// One option, under the name of its flag.
#[allow(dead_code, reason = "the command and the page each read a part")]
pub(crate) struct OptionKey {
    pub(crate) name: &'static str,
    /// Empty if there is none, or if each family has its own.
    pub(crate) default: &'static str,
    pub(crate) values: Values,
    pub(crate) scopes: &'static [Scope],
    pub(crate) label: &'static str,
    pub(crate) help: &'static str,
    set: fn(&mut Options, &str, &Values) -> Result<(), Problem>,
}

/// Where an option has an effect, and what is particular to it there.
pub(crate) struct Scope {
    pub(crate) family: Family,
    /// Only while this key or option has this value.
    pub(crate) when: Option<[&'static str; 2]>,
    /// Not while this key or option has this value.
    pub(crate) unless: Option<[&'static str; 2]>,
    /// The family's own default and limit, which its encoders apply.
    pub(crate) default: Option<f64>,
    pub(crate) max: Option<f64>,
}

macro_rules! options {
    ($($field:ident: $type:ty, $name:literal = $default:literal, $values:expr,
        [$($family:ident $({ $($detail:ident: $value:expr),+ })?),+], $label:literal, $help:literal;)+) => {
        #[derive(Default)]
        pub(crate) struct Options {
            $(pub(crate) $field: $type,)+
            /// How many may work at once. No file depends on it.
            pub(crate) threads: usize,
        }

        pub(crate) const OPTIONS: &[OptionKey] = &[$(OptionKey {
            name: $name,
            default: $default,
            values: $values,
            scopes: &[$(Scope {
                $($($detail: Some($value),)+)?
                ..Scope { family: $family, when: None, unless: None, default: None, max: None }
            }),+],
            label: $label,
            help: $help,
            set: |options, text, values| Value::parse(text, values).map(|value| options.$field = value),
        },)+];
    };
}

// field: type, "name" = "default", values, [scopes], "label", "help";
// The panel shows them in this order.
options! {
    size: Option<Size>, "size" = "", Sides(PIXELS.within(1.0, MAX_SIDE as f64)),
        [Raster { default: png::USUAL_SIDE as f64 }, Clip { default: clip::USUAL_SIDE as f64, max: clip::MAX_SIDE as f64 }, Vector,
            Heights { default: heights::USUAL_SIDE as f64, max: heights::MAX_SIDE as f64 }],
        "Size", "The picture's size. For an SVG, that at which its finest lines should show.";
    mm: Option<Size>, "mm" = "", Sides(MILLIMETRES.within(1.0, 10_000.0)),
        [Raster { unless: ["heights", "on"] }, Vector { default: svg::USUAL_MILLIMETRES }, Mesh { default: mesh::USUAL_MILLIMETRES }],
        "Longest side", "How large it is once printed.";
    heights: bool, "heights" = "off", Switch,
        [Raster],
        "Heights", "Saves the land's heights in 16-bit grey, in place of its picture.";
    flip: bool, "flip" = "off", Switch,
        [Raster { when: ["heights", "on"] }, Heights],
        "Flip", "Writes heights with the bottom row first, as Unity reads them.";
    seconds: f64, "duration" = "6", Number(SECONDS.within(0.1, 120.0)),
        [Clip],
        "Duration", "How long the clip lasts.";
    loops: bool, "loop" = "off", Switch,
        [Clip],
        "Loop", "The clip opens on the finished tree and returns to it, so that it repeats with no jump.";
    turns: Option<f64>, "turns" = "", Number(COUNT.within(0.0, 10.0)),
        [Clip { when: ["dimensions", "3"] }],
        "Whole turns", "How many whole turns the tree makes, in place of what spin gives.";
    marks: Marks, "marks" = "strokes", Words(Marks::WORDS),
        [Vector],
        "Made of", "Strokes to plot, outlines to cut, or a shape for each particle.";
    pens: u32, "pens" = "24", Number(COUNT.within(1.0, 256.0)),
        [Vector { when: ["marks", "strokes"] }],
        "Pens", "The most colours that strokes take.";
    base: Option<f64>, "base" = "", Number(MILLIMETRES.within(0.0, 1000.0)),
        [Mesh],
        "Base", "A plate this thick. A tree has none unless you ask. A land always has one, usually 3% of its side.";
    least_width: f64, "least-width" = "1", Number(MILLIMETRES.within(0.01, 1000.0)),
        [Vector { when: ["marks", "outline"] }, Mesh],
        "Least width", "No part is thinner than this.";
    prune: u32, "prune" = "0", Number(COUNT.within(0.0, 100_000_000.0)),
        [Vector, Mesh { unless: ["draw", "relief"] }],
        "Prune twigs", "Cuts off twigs of up to this many particles.";
    probes: u32, "probes" = "0", Number(COUNT.within(0.0, 1_000_000_000.0)),
        [Table],
        "Probes", "Sends this many more walkers, which do not freeze, and adds each particle's share of their first touches as a column.";
}

impl Options {
    /// Reads names with their values; the rest keep their defaults.
    pub(crate) fn read(given: &[(&str, &str)]) -> Result<Self, Error> {
        let mut options = Options {
            threads: 1,
            ..Options::default()
        };
        let defaults = OPTIONS.iter().map(|key| (key.name, key.default));
        let defaults = defaults.filter(|(_, text)| !text.is_empty());
        for (name, text) in defaults.chain(given.iter().copied()) {
            let key = (OPTIONS.iter().find(|key| key.name == name))
                .ok_or_else(|| Error::new(format!("{} is an unknown option", excerpt(name))))?;
            let plain = text.trim().to_ascii_lowercase();
            (key.set)(&mut options, &plain, &key.values).map_err(|problem| {
                Error::new(problem.explained(name, text, &key.values.allowed()))
            })?;
        }
        Ok(options)
    }
}

impl OptionKey {
    pub(crate) fn scope(&self, family: Family) -> Option<&Scope> {
        self.scopes.iter().find(|scope| scope.family == family)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_and_condition_in_the_table_can_be_read() {
        for key in OPTIONS {
            if let Words(words) = key.values {
                for [word, _] in words {
                    assert!(Options::read(&[(key.name, word)]).is_ok(), "{word}");
                }
            }
            let conditions = key
                .scopes
                .iter()
                .flat_map(|scope| [scope.when, scope.unless]);
            for [name, value] in conditions.flatten() {
                let is_read = match crate::Key::named(name) {
                    Some(_) => crate::Settings::read("", &[(name, value)]).is_ok(),
                    None => Options::read(&[(name, value)]).is_ok(),
                };
                assert!(is_read, "{name}={value}");
            }
        }
    }

    #[test]
    fn numbers_are_read_as_in_a_link_and_may_carry_their_unit() {
        let read = |name, text| Options::read(&[(name, text)]);
        let is_read = |name, text| read(name, text).is_ok();
        assert!(is_read("size", " 800PX × 600px") && is_read("mm", "210mmx297.5mm"));
        assert!(is_read("duration", "0.1s") && is_read("size", "4k x 2,000"));
        for million in ["1M", "1,000,000", "1e6"] {
            assert_eq!(read("probes", million).unwrap().probes, 1_000_000);
        }
        assert_eq!(read("base", "2,5 mm").unwrap().base, Some(2.5));
        assert!(
            read("size", "8.000")
                .err()
                .unwrap()
                .to_string()
                .contains("ambiguous")
        );
        assert!(!is_read("duration", "0.09") && !is_read("base", "nan") && !is_read("turns", ""));
        assert!(!is_read("base", "3%") && !is_read("pens", "2.5"));
    }
}
