//! Jumps change the cost of a rule, never its statistics.

use brownian_tree::analysis::gyration;

use crate::drawings::walled_garden;
use crate::measure::*;

fn assert_jumps_change_nothing(link: &str, runs: usize) {
    let measures = [count, gyration, neighbours, middle::<1>, age];
    let [on, off] =
        ["on", "off"].map(|jumps| figures(&format!("{link}&jumps={jumps}"), runs, measures));
    // From infinity, age depends on where the launch circle is, and has no finite mean anyway.
    let compared = if link.contains("launch=") { 5 } else { 4 };
    for (on, off) in on.into_iter().zip(off).take(compared) {
        on.assert_agrees(off, link);
    }
}

#[test]
#[ignore = "deep"]
fn on_a_lattice() {
    let oblong = "world=box&cols=70&rows=45&particles=150";
    for rule in [
        "walk=grid4&launch=anywhere&edge=bounce",
        "walk=grid8&launch=anywhere&edge=wrap&root=random&contact=bump",
        "walk=grid4&launch=anywhere&edge=wrap&root=random&spacing=2.3",
        "walk=grid8&launch=rim&spacing=1.5",
        "walk=grid8&launch=anywhere&edge=bounce&root=floor&contact=bump&stickiness=0.5",
        "walk=grid8&launch=anywhere&contact=bump&wind=0.15&wind-angle=20",
        "walk=grid8&launch=top&root=floor&edge=wrap&stickiness=0.3",
        "walk=grid4&launch=top&root=floor&edge=bounce&wind=0.2",
        "walk=grid8&launch=anywhere&edge=wrap&wind=0.1&wind-angle=60",
    ] {
        assert_jumps_change_nothing(&format!("{oblong}&{rule}"), 150);
    }
    assert_jumps_change_nothing("walk=grid4&world=disc&radius=16&launch=rim", 200);
    assert_jumps_change_nothing("walk=grid8&particles=150", 200);
    assert_jumps_change_nothing(
        &format!(
            "{oblong}&walk=grid8&launch=anywhere&edge=bounce&drawing={}",
            walled_garden(true)
        ),
        80,
    );
}

#[test]
fn in_unit_steps() {
    assert_jumps_change_nothing("walk=steps&particles=100", 150);
    assert_jumps_change_nothing(
        "walk=steps&world=box&cols=60&rows=60&launch=anywhere&edge=bounce&particles=60",
        100,
    );
}

#[test]
#[ignore = "deep"]
fn with_all_jumps() {
    let garden = format!(
        "world=box&cols=70&rows=70&launch=anywhere&edge=bounce&drawing={}",
        walled_garden(true)
    );
    for (rule, runs) in [
        ("particles=80&walk=steps&wind=0.2", 50),
        ("particles=100&walk=grid8&bias=0.15", 150),
        (
            "particles=60&preset=classic&cols=120&rows=120&swirl=0.3",
            50,
        ),
        ("particles=100&wind=0.1&swirl=0.5", 60),
        ("particles=150&dimensions=3&wind=0.5", 150),
        (&format!("particles=30&{garden}&wind=0.02"), 30),
        (&format!("particles=30&{garden}&walk=grid4&swirl=0.1"), 30),
    ] {
        let [on, all] = ["on", "all"].map(|jumps| {
            figures(
                &format!("{rule}&jumps={jumps}"),
                runs,
                [gyration, neighbours, middle::<1>, age],
            )
        });
        // The age of a Brownian walker counts its jumps.
        let compared = if rule.contains("walk=") || rule.contains("classic") {
            4
        } else {
            3
        };
        for (on, all) in on.into_iter().zip(all).take(compared) {
            on.assert_agrees(all, rule);
        }
    }
}

#[test]
fn where_there_are_no_more_jumps_all_is_the_same_tree() {
    for rule in [
        "particles=300",
        "particles=300&walk=grid4",
        "particles=300&swirl=0.5",
    ] {
        let [on, all] = ["on", "all"].map(|jumps| grow(&format!("seed=1&{rule}&jumps={jumps}")));
        assert_eq!(on.fingerprint(), all.fingerprint(), "{rule}");
    }
}

/// Steps much shorter than the spacing are nearly Brownian motion, by quite another method.
#[test]
#[ignore = "deep"]
fn brownian_motion_is_the_limit_of_short_steps() {
    for rule in [
        "edge=respawn",
        "edge=wrap&root=random",
        "edge=bounce&wind=0.02",
        "edge=stick",
        "edge=bounce&swirl=0.1",
    ] {
        let link = format!(
            "world=box&cols=160&rows=160&spacing=16&launch=anywhere&particles=8&contact=bump&{rule}"
        );
        let [brownian, steps] = ["brownian", "steps"]
            .map(|walk| figures(&format!("{link}&walk={walk}"), 150, [gyration, middle::<1>]));
        for (brownian, steps) in brownian.into_iter().zip(steps) {
            brownian.assert_agrees(steps, &link);
        }
    }
}
