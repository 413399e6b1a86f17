//! The settings that an element's author has asked for.

use crate::settings::Compose;
use crate::settings::seed::Seed;
use crate::settings::value::Value;
use crate::{Settings, SettingsError};

/// A seed has at most 4,096 characters, and a round's suffix must fit.
const LONGEST_STEM: usize = 4080;

/// What the element's attributes and its page say.
#[derive(Clone, Default, PartialEq)]
pub struct Request {
    pub link: String,
    /// Keys and their values. A later one prevails.
    pub overrides: Vec<(String, String)>,
    /// The width over the height that a box should take.
    pub aspect: Option<f64>,
}

pub(super) struct Author {
    pub(super) request: Request,
    pub(super) warnings: Vec<String>,
    first_round: Settings,
    /// Whether the request has no seed, so that one was drawn at random.
    is_seed_drawn: bool,
    /// Of a loop, from 1.
    pub(super) round: u32,
}

impl Author {
    pub(super) fn new(request: Request, compose: Compose) -> Result<Self, SettingsError> {
        let overrides = request.overrides.iter();
        let overrides =
            Vec::from_iter(overrides.map(|(key, value)| (key.as_str(), value.as_str())));
        let reading = Settings::read_with(&request.link, &overrides, compose)?;
        Ok(Self {
            first_round: match request.aspect {
                Some(aspect) => reading.settings.stretched(aspect),
                None => reading.settings,
            },
            request,
            warnings: reading.warnings,
            is_seed_drawn: reading.fresh_seed,
            round: 1,
        })
    }

    /// After another request. A drawn seed stays, so that a change of colour cannot change the tree.
    pub(super) fn after(&self, request: Request, compose: Compose) -> Result<Self, SettingsError> {
        let mut next = Self::new(request, compose)?;
        if self.is_seed_drawn {
            next.take_as_drawn(&self.first_round.seed);
        }
        if next.first_round.seed == self.first_round.seed {
            next.round = self.round;
        }
        Ok(next)
    }

    /// Has `seed` stand in, if the request has none.
    pub(super) fn take_as_drawn(&mut self, seed: &Seed) {
        if self.is_seed_drawn {
            self.first_round.seed = seed.clone();
        }
    }

    /// Those of the first round, which differ from any other's only in their seed.
    pub(super) fn first_round(&self) -> &Settings {
        &self.first_round
    }

    pub(super) fn settings(&self) -> Settings {
        let mut settings = self.first_round.clone();
        if self.round > 1 {
            let stem = String::from_iter(settings.seed.print().chars().take(LONGEST_STEM));
            settings.seed = Seed::Text(format!("{stem}-{}", self.round));
        }
        settings
    }
}
