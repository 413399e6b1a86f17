//! `--view`, which sets the key `view` but is more exact than a link.
//!
//! Programs pass it any float that they can print. A link keeps nine places, and rounding to those
//! could move a pixel by a level.

use crate::Reading;
use crate::settings::looks::CloseUp;
use crate::settings::value::Value;

/// Has `read` apply `overrides`, and then gives their `view` all its digits.
pub(crate) fn read_exactly<E>(
    overrides: &[(&str, &str)],
    read: impl FnOnce(&[(&str, &str)]) -> Result<Reading, E>,
) -> Result<Reading, E> {
    let given = overrides.iter().rfind(|&&(name, _)| name == "view");
    let Some(window) = given.and_then(|(_, text)| of_floats(text)) else {
        return read(overrides);
    };
    // The key checks the range.
    let rounded = Some(window).print();
    let mut reading = read(&[overrides, &[("view", &rounded)]].concat())?;
    reading.settings.view = Some(window);
    Ok(reading)
}

fn of_floats(text: &str) -> Option<CloseUp> {
    let float = |text: &str| text.trim().parse().ok().filter(|it: &f64| it.is_finite());
    let [x, y, width] = text.split(',').collect::<Vec<_>>().try_into().ok()?;
    Some(CloseUp {
        center: [float(x)?, float(y)?],
        width: float(width)?,
    })
}
