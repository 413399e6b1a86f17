//! `--prune`.

use super::Error;
use crate::Tree;
use crate::render::memory::filled;

/// Which particles are left once twigs of up to `twig` particles are cut off.
/// A limb is no twig of its own, so it keeps its whole length.
pub(super) fn unpruned(tree: &Tree, twig: u32) -> Result<Vec<bool>, Error> {
    let mut kept = filled(true, tree.len())?;
    if twig == 0 {
        return Ok(kept);
    }
    let (mut weight, mut heaviest_child) =
        (filled(1_u32, tree.len())?, filled(u32::MAX, tree.len())?);
    let bonds = || (0..tree.len()).filter_map(|child| Some((child, tree.parent(child)?)));
    for (child, parent) in bonds().rev() {
        weight[parent] += weight[child];
        if weight
            .get(heaviest_child[parent] as usize)
            .is_none_or(|&most| weight[child] >= most)
        {
            heaviest_child[parent] = child as u32;
        }
    }
    for (child, parent) in bonds() {
        let continues_limb =
            heaviest_child[parent] == child as u32 && tree.parent(parent).is_some();
        kept[child] = kept[parent] && (continues_limb || weight[child] > twig);
    }
    Ok(kept)
}
