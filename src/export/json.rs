//! JSON: a summary on one line.

use super::{Encoder, Error, Grown, Progress};
use crate::analysis;

pub(crate) fn line(
    Grown {
        settings,
        tree,
        ended,
    }: &Grown,
) -> String {
    let summary = serde_json::json!({
        "link": settings.link(),
        "count": tree.count(),
        "fingerprint": tree.fingerprint(),
        "ended": ended.map(|ending| ending.to_string()),
        "gyration": analysis::gyration(tree),
        "dimension": analysis::dimension(tree),
    });
    format!("{summary}\n")
}

pub(super) struct Json;

impl Encoder for Json {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        out.extend(line(grown).bytes());
        Ok(Progress { done: 1, total: 1 })
    }
}
