//! The live picture in two sheets.

use super::*;
use crate::render::live::{Crossfade, Pace};
use crate::settings::looks::{Color, Draw};

pub const SIZE: [u32; 2] = [360, 280];
const FRAME_MS: f64 = 16.0;

/// A front end at pixel ratio 2, whose canvases get only the rectangles reported as dirty.
pub struct Stage {
    pub director: Director,
    pub crossfade: Crossfade,
    canvases: [Vec<Pixel>; 2],
    /// The slices of drawing that a frame has time for.
    pub slices: usize,
}

impl Stage {
    pub fn new(settings: &Settings, size: [u32; 2], slices: usize) -> Self {
        let mut director = Director::new(settings);
        director.camera.resize(size, 2.0);
        Self {
            director,
            crossfade: Crossfade::new(settings),
            canvases: Default::default(),
            slices,
        }
    }

    /// Returns whether the pixels of a sheet on show have changed.
    pub fn frame(&mut self, growth: &Growth) -> bool {
        let Self {
            director,
            crossfade,
            ..
        } = self;
        let pace = Pace {
            elapsed_ms: FRAME_MS,
            detail: 0.5,
            is_growing: growth.ended().is_none(),
        };
        crossfade.animate(director, growth, pace).unwrap();
        (0..self.slices).all(|_| crossfade.prepare(director, growth).unwrap());
        let mut has_changed = false;
        for (index, canvas) in self.canvases.iter_mut().enumerate() {
            let is_shown = crossfade.opacity(index).is_some();
            let sheet = &mut crossfade.sheets[index];
            let Some(rect) = sheet.take_dirty() else {
                continue;
            };
            let pixels: &[Pixel] = sheet.pixels().as_chunks().0;
            if canvas.len() != pixels.len() {
                *canvas = vec![[1, 2, 3, 4]; pixels.len()];
            }
            for row in rows_of(rect, sheet.size()[0]) {
                has_changed |= is_shown && canvas[row.clone()] != pixels[row.clone()];
                canvas[row.clone()].copy_from_slice(&pixels[row]);
            }
        }
        has_changed
    }

    pub fn settle(&mut self, growth: &Growth) -> Image {
        let is_settled = |_| {
            self.frame(growth);
            self.crossfade.is_settled()
        };
        assert!((0..2000).any(is_settled), "the picture never came to rest");
        assert_eq!(
            self.crossfade.frame_of(self.crossfade.front()),
            [0.0, 0.0, 1.0, 1.0]
        );
        self.front()
    }

    pub fn front(&self) -> Image {
        let front = self.crossfade.front();
        Image {
            width: self.crossfade.sheets[front].size()[0] as usize,
            pixels: self.canvases[front].clone(),
            view: self.director.camera.view,
        }
    }
}

pub fn grow(growth: &mut Growth, particles: usize) {
    let until = growth.tree().count() + particles;
    while growth.tree().count() < until && growth.ended().is_none() {
        growth.step((until - growth.tree().count()) as u32);
    }
}

#[test]
fn it_ends_as_the_still_whatever_came_before() {
    let looks = [
        "glow=1&color=weight",
        "background=transparent",
        "world=disc&radius=70&launch=rim&glow=0.3",
    ];
    for (draw, look) in Draw::WORDS
        .iter()
        .flat_map(|draw| looks.map(|look| (draw, look)))
    {
        let link = format!("particles=2500&draw={draw}&{look}");
        let (first, mut growth) = (settings(&link), Growth::new(&settings(&link)));
        let mut stage = Stage::new(&first, SIZE, 1);
        stage.crossfade.is_interactive = look.contains("glow");
        while growth.ended().is_none() {
            grow(&mut growth, 60);
            stage.frame(&growth);
        }
        assert!(
            stage.settle(&growth) == Image::of(&first, &growth, SIZE, None),
            "{link}"
        );

        let mut changed = first;
        for (key, values) in [
            ("glow", ["0.2", "0", "0.7"]),
            ("thickness", ["2", "3", "0.5"]),
            ("palette", ["ice", "ink", "gold"]),
            ("color", ["depth", "branch", "root"]),
        ] {
            for (value, limit) in values.into_iter().zip([None, Some(900), None]) {
                changed = changed.adjusted(key, value).unwrap();
                stage.director.restyle(&changed);
                stage.director.limit = limit;
                stage.frame(&growth);
                stage.frame(&growth);
            }
            assert!(
                stage.settle(&growth) == Image::of(&changed, &growth, SIZE, None),
                "{link}, {key}"
            );
        }
        stage.director.camera.zoom(3.0, [100.0, 90.0]);
        let close = stage.settle(&growth);
        assert!(
            close == Image::of(&changed, &growth, SIZE, Some(close.view)),
            "{link}"
        );
    }
}

#[test]
fn a_rewound_tree_rests_as_the_still_of_its_moment() {
    for (draw, color) in Draw::WORDS
        .iter()
        .flat_map(|draw| Color::WORDS.iter().map(move |color| (draw, color)))
    {
        let link = format!("particles=1500&draw={draw}&color={color}");
        let (whole, young) = (settings(&link), settings(&format!("{link}&at=200")));
        let (growth, mut early) = (grown(&whole), Growth::new(&young));
        grow(&mut early, 200);
        let mut stage = Stage::new(&whole, [120, 90], 50);
        stage.settle(&growth);
        (stage.director.limit, stage.director.is_moment) = (Some(200), true);
        let rewound = stage.settle(&growth);
        assert!(
            rewound == Image::of(&young, &early, [120, 90], Some(rewound.view)),
            "{link}"
        );
    }
}

#[test]
fn particles_show_in_the_frame_in_which_they_freeze_however_slow_the_redraw() {
    let settings = settings("preset=lichtenberg&particles=40000");
    let (mut growth, mut stage) = (
        Growth::new(&settings),
        Stage::new(&settings, [1600, 1200], 1),
    );
    while stage.crossfade.opacity(stage.crossfade.front()).is_none() {
        stage.frame(&growth);
    }
    while growth.ended().is_none() {
        let particles = 1 + growth.tree().count().isqrt();
        grow(&mut growth, particles);
        assert!(stage.frame(&growth), "{growth:?}");
    }
}

#[test]
fn a_refit_fades_in_and_covers_the_screen() {
    let settings = settings("preset=coral&particles=6000");
    let (mut growth, mut stage) = (Growth::new(&settings), Stage::new(&settings, SIZE, 9));
    stage.frame(&growth);
    let mut swaps = 0;
    while growth.ended().is_none() {
        let back = 1 - stage.crossfade.front();
        let before = stage.crossfade.opacity(back).unwrap_or(0.0);
        let particles = 1 + growth.tree().count().isqrt() / 4;
        grow(&mut growth, particles);
        stage.frame(&growth);
        assert!(stage.crossfade.opacity(back).unwrap_or(0.0) - before < 0.14);
        swaps += usize::from(stage.crossfade.front() == back);
        if growth.tree().count() > 3000 {
            let [left, top, width, height] = stage.crossfade.frame_of(stage.crossfade.front());
            let overhang = (-left.max(top)).min((left + width).min(top + height) - 1.0);
            assert!(overhang >= 0.0, "{growth:?}: {overhang}");
        }
    }
    assert!(swaps > 20);
}

#[test]
fn the_timeline_moves_the_front_sheet_either_way_with_no_redraw() {
    let settings = settings("particles=60000&color=mono&palette=fff&background=black");
    let (growth, mut stage) = (grown(&settings), Stage::new(&settings, SIZE, 9));
    stage.crossfade.is_interactive = true;
    stage.settle(&growth);
    let mut exact = Screen::new(&settings, SIZE, 2.0);
    stage.slices = 0;
    for count in [50_000, 30_000, 10_000, 20_000] {
        (stage.director.limit, exact.director.limit) = (Some(count), Some(count));
        assert!(stage.frame(&growth));
        let ink = stage.front().ink() / exact.settle(&growth).ink();
        assert!((0.95..1.1).contains(&ink), "{count}: {ink}");
    }
}

#[test]
#[ignore = "deep"]
fn a_draft_has_the_ink_of_the_sharp_picture() {
    let mut ratios = Vec::new();
    for link in [
        "particles=3000",
        "particles=30000",
        "particles=100000",
        "particles=500000",
        "particles=30000&draw=branches&thickness=2.2",
        "particles=120000&draw=branches",
        "particles=400000&draw=branches&thickness=0.5",
        "particles=30000&draw=pixels",
        "particles=150000&draw=pixels",
    ] {
        let settings = settings(&format!("{link}&color=mono&palette=fff&background=black"));
        let growth = grown(&settings);
        for side in [1500, 2400] {
            let mut stage = Stage::new(&settings, [side; 2], 999);
            let sharp = stage.settle(&growth).ink();
            stage
                .director
                .restyle(&settings.adjusted("palette", "fefefe").unwrap());
            stage.frame(&growth);
            assert_eq!(stage.front().width, side as usize / 2);
            ratios.push(((link, side), 4.0 * stage.front().ink() / sharp));
        }
    }
    assert!(
        ratios.iter().all(|(_, ink)| (0.9..1.1).contains(ink)),
        "{ratios:#?}"
    );
}
