//! Rods that make one piece of a solid tree with several roots, such as a word and the dot of its i.
//!
//! Every particle hangs on a root, so it is enough to join the roots.

use std::collections::HashMap;

use super::cells::cells;
use super::groups::Groups;
use super::plate::Plate;
use crate::export::Error;
use crate::export::rods::Rod;
use crate::render::memory::make_room;

/// Spheres hold together if their centres are nearer than this share of the sum of their radii.
const OVERLAP: f32 = 0.8;

/// Past this many pairs, the search for the nearest root looks only at a sample.
const MOST_PAIRS: u64 = 50_000_000;

/// Roots within `reach` of each other become a group. The lowest group has its stem already. From the
/// lowest root of each other, a strut goes to the nearest root of a lower group, or to the `plate`.
pub(super) fn struts(
    rods: &[Rod],
    reach: f32,
    plate: &Plate,
    radius: f32,
) -> Result<Vec<Rod>, Error> {
    let mut roots = Vec::new();
    let count = rods.iter().take_while(|rod| rod.is_root).count();
    make_room(&mut roots, count)?;
    roots.extend(&rods[..count]);
    roots.sort_by(|a: &&Rod, b| a.ends[1][2].total_cmp(&b.ends[1][2]));
    let (mut groups, mut struts) = group(&roots, reach)?;
    let lowest: Vec<usize> = (1..count).filter(|&nth| groups.first(nth) == nth).collect();
    let stride = (lowest.len() as u64 * count as u64 / MOST_PAIRS) as usize + 1;
    for nth in lowest {
        let (root, [x, y, _]) = (roots[nth], roots[nth].ends[1]);
        let others = (0..count).step_by(stride);
        let others = others.filter(|&other| groups.first(other) < nth);
        let below = [x, y, plate.height / 2.0];
        let feet = (others.map(|other| roots[other].ends[1]))
            .chain((plate.distance([x, y, f32::MIN]) < -radius).then_some(below));
        let strut = |foot| Rod {
            ends: [foot, root.ends[1]],
            radii: [radius; 2],
            ..*root
        };
        struts.extend((feet.map(strut)).min_by(|a, b| a.length().total_cmp(&b.length())));
    }
    Ok(struts)
}

/// The groups of neighbours, and the necks that they need to hold together.
fn group(roots: &[&Rod], reach: f32) -> Result<(Groups, Vec<Rod>), Error> {
    let (mut groups, mut necks) = (Groups::new(roots.len())?, Vec::new());
    let mut grid: HashMap<_, Vec<usize>> = HashMap::new();
    for (nth, root) in roots.iter().enumerate() {
        let cell = root.ends[1].map(|at| (at / reach).floor() as i32);
        let around = cells(cell.map(|at| at - 1), cell.map(|at| at + 1), 1);
        for &other in around.filter_map(|cell| grid.get(&cell)).flatten() {
            let neck = Rod {
                ends: [roots[other].ends[1], root.ends[1]],
                radii: [roots[other].radii[1], root.radii[1]],
                ..**root
            };
            if neck.length() <= reach
                && groups.join(nth, other)
                && neck.length() > OVERLAP * (neck.radii[0] + neck.radii[1])
            {
                necks.push(neck);
            }
        }
        grid.entry(cell).or_default().push(nth);
    }
    Ok((groups, necks))
}
