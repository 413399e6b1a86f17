//! An editor driven as the element drives it, but with no pixels: it only says what it would show.

mod author;
mod keys_that_move;
mod random;
mod undo;

use super::snapshot::PlayState;
use super::*;
use crate::Key;
use crate::playback::{Conditions, Mode};
use crate::render::view::Viewport;
use crate::settings::compose;

const LAPTOP: [u32; 2] = [1000, 700];
const PHONE: [u32; 2] = [390, 700];
const FRAME_MS: f64 = 16.0;

fn request(link: &str, overrides: &[(&str, &str)]) -> Request {
    let owned = |&(key, value): &(&str, &str)| (key.to_owned(), value.to_owned());
    Request {
        link: link.to_owned(),
        overrides: overrides.iter().map(owned).collect(),
        aspect: None,
    }
}

fn on_screen(link: &str, size: [u32; 2], is_interactive: bool) -> Editor {
    let mut editor = Editor::new(request(link, &[]), || 0.0, compose).unwrap();
    editor.playback.set_conditions(Conditions {
        size,
        pixel_ratio: 1.0,
        is_interactive,
        ..Conditions::default()
    });
    editor.shot();
    editor
}

/// As the page has it.
fn open(link: &str) -> Editor {
    on_screen(link, LAPTOP, true)
}

/// What a picture at rest depends on.
#[derive(PartialEq)]
struct Shot {
    viewport: Viewport,
    particles: Vec<[f64; 3]>,
    look: String,
    state: PlayState,
}

impl Editor {
    fn link(&self) -> String {
        self.settings().link()
    }

    fn value(&self, key: &str) -> String {
        Key::named(key).unwrap().value(&self.settings())
    }

    fn choose(&mut self, key: &str, value: &str) -> KnockOn {
        self.set((key, value), &[], false).unwrap()
    }

    fn catch_up(&mut self) {
        while matches!(self.playback.mode(), Mode::Planting | Mode::Rushing) {
            self.playback.task(f64::INFINITY);
        }
    }

    fn wait(&mut self, frames: usize) {
        for _ in 0..frames {
            self.catch_up();
            let playback = &mut self.playback;
            if playback.mode() == Mode::Playing {
                playback.play_on(FRAME_MS, f64::INFINITY);
            }
            playback.direct(FRAME_MS);
            playback.director.shoot(&playback.growth, FRAME_MS);
        }
    }

    /// Lets growth catch up and the camera arrive, with no time for playing.
    fn shot(&mut self) -> Shot {
        self.catch_up();
        let playback = &mut self.playback;
        playback.direct(f64::INFINITY);
        let shot = playback.director.shoot(&playback.growth, f64::INFINITY);
        let tree = playback.growth.tree();
        let mut look = playback.director.settings().clone();
        look.view = None;
        look.at = None;
        Shot {
            viewport: shot.viewport,
            particles: (0..shot.len).map(|index| tree.point(index)).collect(),
            look: look.link(),
            state: self.snapshot().state,
        }
    }

    fn paint(&mut self, point: [f64; 2], frames: usize) {
        if self.feed(point, 22.0).is_ok() {
            self.wait(frames);
        }
        self.end_stroke(true);
    }

    fn count_and_state(&mut self) -> (usize, PlayState) {
        self.shot();
        (self.snapshot().count, self.snapshot().state)
    }
}
