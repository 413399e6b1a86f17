//! JSON: a summary on one line.

use super::{Encoder, Error, Grown, Progress};
use crate::analysis::summary::{Field, summary};

pub(crate) fn line(grown: &Grown) -> String {
    let mut object = serde_json::json!({});
    for (name, field) in summary(&grown.settings, &grown.tree, grown.ended) {
        object[name] = match field {
            None => serde_json::Value::Null,
            Some(Field::Text(text)) => text.into(),
            Some(Field::Count(count)) => count.into(),
            Some(Field::Number(number)) => number.into(),
            Some(Field::Range(range)) => range.into(),
        };
    }
    format!("{object}\n")
}

pub(super) struct Json;

impl Encoder for Json {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        out.extend(line(grown).bytes());
        Ok(Progress { done: 1, total: 1 })
    }
}
