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
    let mut summary = serde_json::json!({
        "link": settings.link(),
        "count": tree.count(),
        "fingerprint": tree.fingerprint(),
        "ended": ended.map(|ending| ending.to_string()),
        "gyration": analysis::gyration(tree),
    });
    for (name, fit) in [
        ("dimension", analysis::gyration_fit(settings, tree)),
        ("box_dimension", analysis::box_fit(settings, tree)),
    ] {
        summary[name] = fit.ok().map(|fit| fit.dimension).into();
        summary[format!("{name}_error")] = fit.ok().map(|fit| fit.error).into();
        summary[format!("{name}_range")] = fit.ok().map(|fit| fit.range).into();
        summary[format!("{name}_reason")] = fit.err().map(|reason| reason.to_string()).into();
    }
    format!("{summary}\n")
}

pub(super) struct Json;

impl Encoder for Json {
    fn advance(&mut self, grown: &Grown, out: &mut Vec<u8>) -> Result<Progress, Error> {
        out.extend(line(grown).bytes());
        Ok(Progress { done: 1, total: 1 })
    }
}
