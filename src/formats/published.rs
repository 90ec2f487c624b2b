//! The layouts in which two sets of benchmarks are published.
//!
//! Prize-collecting (`g_att48_…`): the size, the least prize, the radius and a reference length; each point's role
//! (0 for V, 1 for T, 2 for W); each point's prize; the full matrix.
//!
//! Covering salesman (`.csp2`): a name, the size and k; "Distance Matrix:" and the full matrix; "Coverage:" and a
//! line for each point, counted from 0, with itself and the k points that it covers.

use super::tsplib::{Section, Word, parse_matrix};
use crate::error::{Error, Result, fail};
use crate::model::{Instance, Point, Problem, Reach, Role, Space, check_matrix_size};
use crate::words::precise;

const MATRIX: &str = "Distance Matrix";
const COVERAGE: &str = "Coverage";

fn is_title(row: Word, title: &str) -> bool {
    row.text.trim_end_matches([':', ' ']).eq_ignore_ascii_case(title)
}

pub(super) fn is_prize_collecting(text: &str) -> bool {
    Word::lines(text).take(4).filter(|row| row.text.parse::<f64>().is_ok()).count() == 4
}

pub(super) fn is_covering_salesman(text: &str) -> bool {
    Word::lines(text).nth(3).is_some_and(|row| is_title(row, MATRIX))
        && Word::lines(text).skip(1).take(2).all(|row| row.whole().is_ok())
}

fn size(word: Word) -> Result<usize> {
    match word.whole()? {
        0 => Err(word.is_not("a number of points")),
        size => check_matrix_size(size).map(|()| size).map_err(|error| error.on_line(word.line)),
    }
}

fn space(rows: Vec<Word>, line: usize, size: usize, averages: bool) -> Result<Space> {
    let section = Section { name: MATRIX.to_owned(), line, rows };
    let matrix = parse_matrix(&section, Word { text: "FULL_MATRIX", line }, size, averages)?;
    Ok(Space::Listed { matrix, drawn_at: None })
}

pub(super) fn prize_collecting(text: &str, averages: bool) -> Result<Instance> {
    let mut rows = Word::lines(text);
    let ends_early = || Error::new("read as a prize-collecting benchmark, this ends too soon");
    let mut head = || rows.next().ok_or_else(ends_early);
    let (size, min_prize, radius, reference) =
        (size(head()?)?, head()?.non_negative()?, head()?.non_negative()?, head()?.non_negative()?);
    let mut one_for_each_point = |what: &str| {
        let mut words = Vec::new();
        while words.len() < size {
            words.extend(head()?.split());
        }
        match words.get(size) {
            Some(extra) => {
                fail!(line extra.line, "{size} points take {size} {what}, and {} are given", words.len())
            }
            None => Ok(words),
        }
    };
    let role = |word: Word| {
        let role = [Role::Optional, Role::Required, Role::Cover].get(word.whole()?).copied();
        role.ok_or_else(|| word.is_not("a role, which is 0 for V, 1 for T or 2 for W"))
    };
    let roles: Vec<Role> = one_for_each_point("roles")?.into_iter().map(role).collect::<Result<_>>()?;
    let prizes = one_for_each_point("prizes")?.into_iter().map(Word::non_negative).collect::<Result<_>>()?;
    let line = rows.clone().next().ok_or_else(ends_early)?.line;
    let comment = format!("Published with the reference length {}.", precise(reference));
    Instance::new(
        "",
        Problem::Pcctp,
        space(rows.collect(), line, size, averages)?,
        &roles,
        Reach::Radius(radius),
    )?
    .named("", &comment)
    .with_prizes(prizes, min_prize)
}

/// The name in the file is not used: published files carry that of another k.
pub(super) fn covering_salesman(text: &str, averages: bool) -> Result<Instance> {
    let rows: Vec<Word> = Word::lines(text).take_while(|row| !row.text.eq_ignore_ascii_case("EOF")).collect();
    let ([_, size_word, k, title, rest @ ..], Some(end)) =
        (rows.as_slice(), rows.iter().skip(4).position(|&row| is_title(row, COVERAGE)))
    else {
        fail!("read as a covering salesman benchmark, this lacks its \"{COVERAGE}:\"")
    };
    let (size, k, listed) = (size(*size_word)?, k.whole()?, &rest[end + 1..]);
    let space = space(rest[..end].to_vec(), title.line, size, averages)?;
    if listed.len() != size {
        fail!(line rest[end].line, "{size} points announced and the coverage of {} given", listed.len());
    }
    let point = |word: Word| {
        let index = Some(word.whole()?).filter(|&index| index < size);
        index.map(Point::at).ok_or_else(|| word.is_not(&format!("a point: they are 0 to {}", size - 1)))
    };
    let mut lists = vec![None; size];
    for row in listed {
        let mut covered: Vec<Point> = row.split().map(point).collect::<Result<_>>()?;
        let stop = covered.remove(0);
        if covered.len() != k {
            fail!(line row.line, "each point covers {k} others, but {} are given", covered.len());
        }
        if lists[stop].replace(covered).is_some() {
            fail!(line row.line, "the id {} is used twice", stop.index());
        }
    }
    let reach = Reach::Lists(lists.into_iter().flatten().collect());
    Instance::new("", Problem::Csp, space, &vec![Role::Cover; size], reach)
}
