//! `scenery=off`.

use super::{Image, Screen, grown, settings};
use crate::{Drawing, Key};

const SIZE: [u32; 2] = [240, 160];
const BLACK: [u8; 4] = [0, 0, 0, 255];

/// A bar of roots, whose ends the few particles of [`on_a_bar`] leave bare.
fn bar(also: u8) -> String {
    let mut cells = vec![Drawing::EMPTY; 81 * 9];
    cells[81 * 3..81 * 6].fill(Drawing::ROOT);
    cells[..81].fill(also);
    Drawing::new(81, 9, cells).unwrap().encode()
}

fn on_a_bar(link: &str, also: u8) -> String {
    format!(
        "root=drawing&background=black&glow=1&{link}&drawing={}",
        bar(also)
    )
}

fn every_way_to_draw() -> impl Iterator<Item = String> {
    ["discs", "outlined", "pixels", "branches"]
        .into_iter()
        .flat_map(|draw| {
            [
                ("world=disc&radius=50", Drawing::WALL),
                ("dimensions=3", Drawing::EMPTY),
            ]
            .map(|(place, also)| on_a_bar(&format!("draw={draw}&{place}"), also))
        })
}

#[test]
fn before_anything_has_grown_nothing_is_left() {
    for link in every_way_to_draw() {
        let [on, off] = ["on", "off"].map(|scenery| {
            let image = Image::from_link(&format!("stickiness=0&scenery={scenery}&{link}"), SIZE);
            image.count(|pixel| pixel != BLACK)
        });
        assert!(on > 500 && off == 0, "{link}: {on} and {off}");
    }
}

#[test]
fn particles_stay_where_they_were() {
    for draw in ["discs", "pixels", "branches"] {
        let link = format!(
            "particles=40&draw={draw}&root=drawing&drawing={}",
            bar(Drawing::EMPTY)
        );
        let on = settings(&format!("background=black&{link}"));
        let (off, growth) = (on.adjusted("scenery", "off").unwrap(), grown(&on));
        assert!(off.grows_like(&on));
        let [on, off] = [on, off].map(|look| Image::of(&look, &growth, [1200, 800], None));
        let tree = growth.tree();
        assert!(on.view == off.view && off.at([0.0; 2]) == BLACK && on.at([0.0; 2]) != BLACK);
        // The outer end of a smoothed branch falls short of its particle.
        let is_inked = |index: &usize| off.at(tree.position(*index)) != BLACK;
        let inked = (tree.roots()..tree.len()).filter(is_inked).count();
        assert!(
            inked == 40 || draw == "branches" && off.ink() > 0.0,
            "{draw}: {inked}"
        );
    }
}

#[test]
fn a_live_picture_follows_the_switch_both_ways() {
    for link in every_way_to_draw() {
        let on = settings(&format!("particles=150&{link}"));
        let (off, growth) = (on.adjusted("scenery", "off").unwrap(), grown(&on));
        let mut screen = Screen::new(&on, SIZE, 1.0);
        for look in [&on, &off, &on] {
            screen.director.restyle(look);
            let still = Image::of(look, &growth, SIZE, None);
            assert!(screen.settle(&growth).pixels == still.pixels, "{link}");
        }
    }
}

#[test]
fn it_applies_only_where_there_is_some() {
    let applies = |link: &str| Key::named("scenery").unwrap().applies(&settings(link));
    let walled = format!("drawing={}", bar(Drawing::WALL));
    for link in ["preset=drip", "preset=word", "preset=wild", &walled] {
        assert!(applies(link), "{link}");
    }
    for link in [
        "",
        "preset=forest",
        "preset=reef",
        "root=drawing",
        "preset=word&root=center",
    ] {
        assert!(!applies(link), "{link}");
    }
}

#[test]
fn a_bad_value_in_a_link_costs_only_a_warning() {
    let reading = crate::Settings::read("seed=1&scenery=alpine", &[]).unwrap();
    assert_eq!(
        (reading.settings, reading.warnings.len()),
        (settings(""), 1)
    );
}
