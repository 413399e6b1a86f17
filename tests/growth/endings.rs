//! Every run ends, and says why.

use brownian_tree::Ending;

use crate::measure::*;

#[test]
fn each_kind_of_run_has_its_ending() {
    for (link, expected) in [
        ("particles=10", Ending::Count),
        ("preset=drip", Ending::Rim),
        ("world=disc&radius=20", Ending::Rim),
        ("world=box&cols=30&rows=50", Ending::Rim),
        ("world=box&cols=30&rows=50&launch=rim", Ending::Rim),
        (
            "world=box&cols=30&rows=50&launch=top&root=floor&edge=wrap",
            Ending::Rim,
        ),
        ("world=box&cols=30&rows=30&launch=anywhere", Ending::Full),
        (
            "world=disc&radius=15&launch=anywhere&root=ring",
            Ending::Full,
        ),
        (
            "world=disc&radius=15&launch=anywhere&root=ring&walk=grid8",
            Ending::Full,
        ),
        (
            "preset=classic&cols=10&rows=10&particles=99&root=random&roots=5",
            Ending::Full,
        ),
        ("stickiness=0", Ending::Stalled),
        (
            "world=box&launch=top&root=floor&edge=bounce&wind=1&wind-angle=-90&walk=grid4&particles=9",
            Ending::Stalled,
        ),
    ] {
        assert_eq!(grow_to_end(&format!("seed=1&{link}")).1, expected, "{link}");
    }
}

#[test]
fn a_box_fills_to_its_last_cell() {
    for preset in ["classic", "frame", "swarm"] {
        for (cols, rows) in [(2, 1), (1, 9), (90, 60)] {
            let particles = cols * rows - 1;
            let (tree, ending) = grow_to_end(&format!(
                "seed=1&preset={preset}&cols={cols}&rows={rows}&particles={particles}"
            ));
            assert_eq!((tree.count(), ending), (particles, Ending::Count));
            assert_eq!(pairs_within(&tree, 0.5), 0);
        }
    }
}

#[test]
fn a_step_returns_before_a_slow_particle_has_frozen() {
    let mut growth = start("seed=1&preset=classic&cols=16384&rows=16384&jumps=off");
    assert_eq!((growth.step(1), growth.ended()), (0, None));
}

#[test]
fn a_finished_tree_can_keep_growing() {
    for link in ["seed=1", "seed=1&preset=classic", "seed=1&symmetry=7"] {
        let mut growth = start(&format!("{link}&particles=1000"));
        growth.finish();
        growth.set_particles(3000);
        assert_eq!(growth.ended(), None);
        assert_eq!(growth.finish(), Ending::Count);
        assert_eq!(
            growth.tree().fingerprint(),
            grow(&format!("{link}&particles=3000")).fingerprint()
        );
    }
}
