//! GTSPLIB, whose tour needs a stop in each set. A set becomes a point to cover, after all the file's own points.

use super::document::{Document, Word};
use super::ids::Ids;
use crate::error::{Error, Result, fail};
use crate::model::{
    Instance, MAX_POINTS, ON_THIS_PLATFORM, Point, Problem, Reach, Role, Space, check_matrix_size,
};

pub(super) fn parse(file: &mut Document, space: &Space, ids: &Ids) -> Result<Instance> {
    let section = file.take_section("GTSP_SET_SECTION")?;
    let section = section.ok_or_else(|| Error::new("TYPE GTSP needs GTSP_SET_SECTION, which is missing"))?;
    let (words, mut sets, mut names) =
        (Vec::from_iter(section.words()), Vec::new(), vec![String::new(); ids.size]);
    for set in words.split(|word| word.text == "-1") {
        let [number, members @ ..] = set else { continue };
        if members.is_empty() {
            fail!(line number.line, "the set {} has no points", number.text);
        }
        names.push(format!("set {}", number.whole()?));
        sets.push(members.iter().map(|&word| ids.point(word)).collect::<Result<Vec<Point>>>()?);
    }
    match file.take("GTSP_SETS")?.map(Word::whole).transpose()? {
        Some(count) if count != sets.len() => {
            fail!(line section.line, "{count} sets announced and {} given; does each end in -1?", sets.len())
        }
        _ if names.len() > MAX_POINTS => {
            fail!("the points and sets are above the limit of {MAX_POINTS}{ON_THIS_PLATFORM}")
        }
        _ => {}
    }
    let mut lists = vec![Vec::new(); names.len()];
    for (set, target) in sets.iter().zip(ids.size..) {
        set.iter().for_each(|&member| lists[member].push(Point::at(target)));
    }
    let roles = [vec![Role::Optional; ids.size], vec![Role::Cover; sets.len()]].concat();
    Instance::new("", Problem::Ctp, with_sets(space, &sets)?, &roles, Reach::Lists(lists))?
        .with_places(names, false)
}

/// A set lies where its first point does, or in a plane at the centre of its points.
fn with_sets(space: &Space, sets: &[Vec<Point>]) -> Result<Space> {
    let points = Vec::from_iter(Point::all(space.size()).chain(sets.iter().map(|set| set[0])));
    if let Space::Listed { .. } = space {
        check_matrix_size(points.len())?;
    }
    let mut larger = space.of_only(&points);
    if let Space::Coordinates { metric, at, .. } = &mut larger
        && metric.globe_radius().is_none()
    {
        for (set, target) in sets.iter().zip(space.size()..) {
            let mean =
                |axis: usize| set.iter().map(|&member| at[member][axis]).sum::<f64>() / set.len() as f64;
            at[target] = [0, 1, 2].map(mean);
        }
    }
    Ok(larger)
}
