//! The numbers in a tour file, and the points that they mean.

use std::collections::HashMap;

use super::tsplib::Word;
use crate::error::{Error, Message, Remedy, Result, Warnings, fail};
use crate::model::{Instance, Part, Point};
use crate::words::precise;

/// Of a set covering instance, a solution can name only the columns.
pub(super) fn highest_number(instance: &Instance) -> usize {
    instance.set_covering().map_or(instance.size(), |table| table.columns().len())
}

/// What a tour file calls a stop.
pub(crate) fn number_of(instance: &Instance, stop: Point) -> usize {
    let id = instance.ids.own.get(stop.index()).filter(|_| instance.ids.number_tours);
    id.copied().unwrap_or(stop.number())
}

/// A list as people and programs print it: `1 3 2`, `tour = [0, 2, 1]`, `1 -> 3 -> 2 -> 1`, or Concorde's.
pub(super) fn parse_list(text: &str, instance: &Instance, warnings: &mut Warnings) -> Result<Vec<Point>> {
    let text = text.replace("np.int64", "").replace("np.int32", "").replace("array(", "").replace("->", " ");
    let mut words = Vec::new();
    for row in Word::lines(&text).filter(|row| !row.text.starts_with('#')) {
        let is_label =
            |label: &str| ["tour", "route", "path"].iter().any(|word| label.to_lowercase().ends_with(word));
        let labelled =
            row.text.split_once([':', '=']).filter(|(label, _)| words.is_empty() && is_label(label.trim()));
        let pieces = labelled
            .map_or(row.text, |(_, rest)| rest)
            .split(|c: char| c.is_whitespace() || ",;[]()\"'→".contains(c));
        // A hyphen between two stops is no minus sign.
        let pieces = pieces
            .flat_map(|piece| piece.split(move |c| c == '-' && (piece == "-" || !piece.starts_with('-'))));
        words.extend(pieces.filter(|text| !text.is_empty()).map(|text| Word { text, ..row }));
    }
    words.pop_if(|word| word.text == "-1");
    let Some(&first) = words.first() else { fail!("this is not a tour: it lists no stops") };
    let count = first.whole().map_err(|_| first.is_not("the number of a stop, so this is not a tour"))?;
    let on_line = |line: usize| words.iter().filter(|word| word.line == line).count();
    let size = highest_number(instance);
    let is_counted = on_line(first.line) == 1
        && words.len() - 1 == count
        && (count == size || words.get(1).is_some_and(|next| on_line(next.line) > 1));
    // Concorde's linkern writes the count twice, and then each edge with its length.
    let lists_edges = count == size && on_line(first.line) == 2 && words.len() == 2 + 3 * size;
    let stops: Vec<Word> = match lists_edges {
        true => words[2..].iter().copied().step_by(3).collect(),
        false => words[usize::from(is_counted)..].to_vec(),
    };
    if lists_edges
        || is_counted
            && count == size
            && stops.iter().any(|word| word.text == "0")
            && !instance.ids.number_tours
    {
        return from_zero(&stops, size);
    }
    resolve(&stops, instance, true, warnings)
}

fn from_zero(words: &[Word], size: usize) -> Result<Vec<Point>> {
    let point = |word: &Word| {
        let index = Some(word.whole()?).filter(|&index| index < size);
        index
            .map(Point::at)
            .ok_or_else(|| word.is_not(&format!("a point: counted from 0, the last is {}", size - 1)))
    };
    words.iter().map(point).collect()
}

/// By position from 1 if the numbers allow it, and else by the instance's own ids, or from 0.
/// A format that counts from 1 is read from 0 only if it lists every point.
pub(super) fn resolve(
    mut words: &[Word],
    instance: &Instance,
    is_plain_list: bool,
    warnings: &mut Warnings,
) -> Result<Vec<Point>> {
    if let [first, .., last] = words
        && first.whole()? == last.whole()?
        && !instance.has(Part::Columns)
    {
        words = &words[..words.len() - 1];
    }
    let size = highest_number(instance);
    let by_position: Result<Vec<Point>> = words.iter().map(|word| word.point(size)).collect();
    let places: HashMap<usize, Point> = instance.ids.own.iter().copied().zip(instance.points()).collect();
    let with_id =
        |word: &Word| places.get(&word.whole()?).copied().ok_or_else(|| word.is_not("the id of a point"));
    let by_id: Result<Vec<Point>, Error> = words.iter().map(with_id).collect();
    match (by_position, by_id) {
        (_, by_id) if instance.ids.number_tours && !places.is_empty() => by_id,
        (Ok(tour), Ok(other)) if instance.canonical(tour.clone()) != instance.canonical(other.clone()) => {
            let cause = format!(
                "the stops are read by their position in the instance's file; by its own ids they make another tour, of length {}",
                precise(instance.length(&other))
            );
            warnings.push(Message::new(cause, Remedy::UseTourIds));
            Ok(tour)
        }
        (Ok(tour), _) | (_, Ok(tour)) => Ok(tour),
        _ if words.iter().any(|word| word.whole() == Ok(0)) && (is_plain_list || words.len() == size) => {
            let tour = from_zero(words, size)?;
            if words.len() < size {
                warnings.push("the list has a 0, so all its stops are counted from 0");
            }
            Ok(tour)
        }
        (Err(error), _) => Err(error),
    }
}
