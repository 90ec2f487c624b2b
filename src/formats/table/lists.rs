//! A list of lists, as JSON, Python and NumPy print it. Each inner list is a row.

use super::cells::{Origin, TOP_ROWS, Table};
use crate::error::{Result, fail};

/// Where the outer list opens, perhaps after `distances =` or `np.array(`.
pub(crate) fn start(text: &str) -> Option<usize> {
    let mut offset = 0;
    for line in text.split_inclusive('\n').take(TOP_ROWS) {
        let code = line.split('#').next().unwrap_or_default();
        for (at, _) in code.match_indices('[').take(3) {
            let before = code[..at].trim();
            let mut after = text[offset + at + 1..].lines().map(str::trim);
            let next = after.find(|rest| !rest.is_empty() && !rest.starts_with('#'));
            if (before.is_empty() || before.ends_with(['=', '(']))
                && next.is_some_and(|next| next.starts_with(['[', '(']))
            {
                return Some(offset + at);
            }
        }
        if code.contains([',', ';', '\t']) {
            return None;
        }
        offset += line.len();
    }
    None
}

pub(super) fn parse(text: &str) -> Result<Table> {
    let mut rest = &text[start(text).unwrap_or(0)..];
    let (mut table, mut depth, mut rows, mut column) = (Table::new("", Origin::List), 0usize, 0, 0);
    let line = |rest: &str| text[..text.len() - rest.len()].matches('\n').count() + 1;
    let ends_cell = |c: char| c.is_whitespace() || ",[])#".contains(c);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match (first, depth) {
            ('#', _) => length = rest.find('\n').unwrap_or(rest.len()),
            ('[', 0) if rows > 0 => {
                fail!(line line(rest), "a second list begins here; give each a file of its own")
            }
            ('[', 0 | 1) | ('(', 1) => depth += 1,
            ('[' | '(', 2) => fail!(line line(rest), "the lists are nested more than two deep"),
            (']' | ')', 2) => {
                (depth, rows, column) = (1, rows + 1, 0);
                table.finish_row(rows)?;
            }
            (']', 1) => depth = 0,
            _ if depth == 0 || first == ',' || first.is_whitespace() => {}
            (_, 1) => fail!(line line(rest), "each row must be a list, and none may be left out"),
            ('"' | '\'', _) => {
                let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
                let (cell, end) = match (strings.next(), rest[1..].split_once(first)) {
                    (Some(Ok(cell)), _) => (cell, strings.byte_offset()),
                    (_, Some((cell, _))) => (cell.to_owned(), cell.len() + 2),
                    _ => fail!(line line(rest), "a quotation mark opens here and is never closed"),
                };
                table.put(column, &cell, false)?;
                (length, column) = (end, column + 1);
            }
            _ => {
                length = rest.find(ends_cell).unwrap_or(rest.len());
                // Of `float("inf")` and `np.float64(2.5)`, the argument counts.
                let argument =
                    rest[..length].split_once('(').map(|(_, argument)| argument.trim_matches(['"', '\'']));
                let cell = argument.unwrap_or(&rest[..length]);
                // NumPy prints 88.0 as "88.".
                table.put(column, cell.strip_suffix('.').unwrap_or(cell), true)?;
                length += usize::from(argument.is_some() && rest[length..].starts_with(')'));
                column += 1;
            }
        }
        rest = &rest[length..];
    }
    if depth > 0 {
        fail!("the list is never closed; is the file cut short?");
    }
    Ok(table)
}
