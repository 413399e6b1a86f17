//! The key `jumps`, and which jumps each rule can make.

use super::error::Problem;
use super::rules::{Edge, Launch, Walk, Walkers, World};
use super::text::word;
use super::value::Value;
use super::{Kind, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jumps {
    On,
    Off,
    All,
}

impl Jumps {
    pub(crate) const WORDS: &[&str] = &["on", "off", "all"];
}

/// The first two take every spelling of a switch.
impl Value for Jumps {
    fn parse(text: &str, kind: &Kind) -> Result<Self, Problem> {
        if word(text) == "all" {
            return Ok(Self::All);
        }
        Ok(if bool::parse(text, kind)? {
            Self::On
        } else {
            Self::Off
        })
    }

    fn print(&self) -> String {
        Self::WORDS[*self as usize].to_owned()
    }
}

impl Settings {
    /// Whether walkers cross empty space by an exact law.
    pub(crate) fn jumps(&self) -> bool {
        !self.walk.is_stepwise() || self.jumps != Jumps::Off && self.can_jump()
    }

    fn can_jump(&self) -> bool {
        let drift_has_law = match self.walk {
            Walk::Brownian | Walk::Straight => true,
            Walk::Steps => self.wind == 0.0 && !self.curls(),
            Walk::Grid4 | Walk::Grid8 => !self.curls(),
        };
        drift_has_law && self.bias == 0.0 && self.walkers == Walkers::One
    }

    pub(super) fn has_choice_of_jumps(&self) -> bool {
        self.walk.is_stepwise() && self.can_jump() || self.has_shortcuts()
    }

    /// Whether no exact law is known for a long jump.
    pub(crate) fn needs_diffusion(&self) -> bool {
        !self.can_jump() || self.wind > 0.0 && self.swirl != 0.0
    }

    /// Whether walkers are lost far from the tree, for want of a law that brings them back.
    fn loses_walkers_afar(&self) -> bool {
        self.wind > 0.0 && (self.world != World::Box || self.launch() == Launch::Far)
    }

    /// Whether it is wind alone that takes them there.
    pub(crate) fn blows_walkers_away(&self) -> bool {
        self.loses_walkers_afar() && !self.curls() && self.bias == 0.0
    }

    /// Whether `jumps=all` has anything to add to `jumps=on`.
    pub(crate) fn has_shortcuts(&self) -> bool {
        if self.walkers == Walkers::All || self.walk == Walk::Straight || self.fills() {
            return false;
        }
        let is_boxed = self.world == World::Box && self.launch() != Launch::Far;
        let bounces = is_boxed && (self.edge == Edge::Bounce || self.launch() == Launch::Top);
        let steps_at_border = bounces
            && (self.curls() || self.walk.is_stepwise() && self.wind > 0.0)
            || is_boxed && self.edge == Edge::Wrap && self.swirl != 0.0;
        self.has_walls() || steps_at_border || self.needs_diffusion() || self.loses_walkers_afar()
    }

    pub(crate) fn takes_shortcuts(&self) -> bool {
        self.jumps == Jumps::All && self.has_shortcuts()
    }

    /// Whether `jumps=all` would grow a tree like this one sooner.
    #[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
    pub(crate) fn would_gain_from_all_jumps(&self) -> bool {
        self.jumps == Jumps::On && self.has_shortcuts()
    }
}
