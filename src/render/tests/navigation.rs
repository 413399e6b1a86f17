//! The camera and the timeline.

use super::*;

const SIZE: [u32; 2] = [240, 160];

/// The pixel over a point of the world.
fn pixel(view: View, point: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|axis| (point[axis] - view.center[axis]) * view.scale + f64::from(SIZE[axis]) / 2.0)
}

fn finished(link: &str) -> (Growth, Screen) {
    let settings = settings(link);
    let (growth, mut screen) = (grown(&settings), Screen::new(&settings, SIZE, 1.0));
    screen.settle(&growth);
    (growth, screen)
}

#[test]
fn a_growing_tree_stays_in_view() {
    let settings = settings("particles=30000");
    let mut growth = Growth::new(&settings);
    let mut screen = Screen::new(&settings, SIZE, 1.0);
    while growth.ended().is_none() {
        screen.frame(&growth, 16.0);
        let (view, bounds) = (screen.director.camera.view, growth.tree().bounds());
        for [x, y] in [bounds.min, bounds.max].map(|corner| pixel(view, corner)) {
            assert!(
                (0.0..=240.0).contains(&x) && (0.0..=160.0).contains(&y),
                "{x}, {y}"
            );
        }
        growth.step(1500);
    }
}

#[test]
fn a_fitted_tree_fills_the_room_inside_the_insets() {
    let (growth, mut screen) = finished("particles=2000");
    screen.director.camera.insets = [0.0, 140.0, 0.0, 20.0];
    let (view, bounds) = (screen.settle(&growth).view, growth.tree().bounds());
    let [left, right] = [bounds.min, bounds.max].map(|corner| pixel(view, corner)[0]);
    assert!(
        (20.0..26.0).contains(&left) && (94.0..100.0).contains(&right),
        "{left}, {right}"
    );
}

#[test]
fn zoom_holds_the_point_under_the_pointer_and_fit_comes_back() {
    let (growth, mut screen) = finished("particles=2000");
    let fitted = screen.image();
    let tip = growth.tree().position(2000);
    let [x, y] = pixel(fitted.view, tip);
    screen.director.camera.zoom(30.0, [x, y]);
    screen.director.camera.pan([5.0, -3.0]);
    let close = screen.settle(&growth);
    assert!((close.view.scale / fitted.view.scale - 30.0).abs() < 1e-9);
    let moved = pixel(close.view, tip);
    assert!((moved[0] - x - 5.0).abs() + (moved[1] - y + 3.0).abs() < 1e-6);
    assert!(close == Image::of(screen.director.settings(), &growth, SIZE, Some(close.view)));
    screen.director.camera.following = true;
    assert!(screen.settle(&growth) == fitted);
}

#[test]
fn wild_gestures_leave_a_usable_view() {
    for draw in [
        "pixels",
        "discs",
        "outlined",
        "branches&glow=1",
        "discs&world=disc&launch=rim",
    ] {
        let (growth, mut screen) = finished(&format!("particles=300&draw={draw}"));
        for wild in [f64::NAN, f64::INFINITY, -1.0, 0.0, 1e12, 1e300, -1e300] {
            screen.director.camera.zoom(wild, [10.0, 10.0]);
            screen.settle(&growth);
            screen.director.camera.pan([wild, 3.0]);
            let view = screen.settle(&growth).view;
            assert!(view.center[0].is_finite() && view.scale > 0.0 && view.scale <= 96.0);
        }
    }
}

#[test]
fn the_timeline_shows_the_same_picture_from_either_side() {
    for look in ["draw=discs", "draw=branches&color=weight", "glow=1"] {
        let (growth, mut screen) = finished(&format!("particles=3000&{look}"));
        let whole = screen.image();
        let mut show = |count| {
            screen.director.limit = count;
            screen.settle(&growth)
        };
        let from_later = show(Some(1000));
        show(Some(0));
        assert!(
            show(Some(1000)) == from_later && from_later != whole,
            "{look}"
        );
        assert!(show(None) == whole, "{look}");
    }
}

#[test]
fn the_timeline_shows_exactly_the_first_particles() {
    let (growth, mut screen) = finished("preset=classic&cols=80&rows=80&particles=500");
    screen.director.limit = Some(123);
    assert_eq!(
        screen.settle(&growth).count(|pixel| pixel == [255; 4]),
        4 * (1 + 123)
    );
}

#[test]
fn scale_is_in_css_pixels_and_gives_way_to_a_small_canvas() {
    let settings = settings("preset=drip");
    let growth = grown(&settings);
    let scale = |size, ratio| {
        Screen::new(&settings, size, ratio)
            .settle(&growth)
            .view
            .scale
    };
    assert_eq!(scale([600, 600], 1.0), 5.0);
    assert_eq!(scale([600, 600], 2.0), 10.0);
    assert!(scale([100, 100], 1.0) < 2.0);
}
