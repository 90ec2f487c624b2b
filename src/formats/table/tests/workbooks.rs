use std::io::{Cursor, Write};

use super::*;

pub(super) fn zipped(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts {
        archive.start_file(name, options).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The least that Excel's format needs. Each cell is its reference and its content. A range merges its cells.
fn workbook(sheets: &[(&str, &[(&str, &str)])]) -> Vec<u8> {
    let mut parts = Vec::new();
    let mut add = |name: &str, content: String| parts.push((name.to_owned(), content));
    let merge = |&(at, _): &(&str, &str)| at.contains(':').then(|| format!("<mergeCell ref=\"{at}\"/>"));
    let cell = |at: &str, content: &str| match content.parse::<f64>() {
        Ok(_) => format!("<c r=\"{at}\"><v>{content}</v></c>"),
        _ if content == "date" => format!("<c r=\"{at}\" s=\"1\"><v>45413</v></c>"),
        _ if let Some(days) = content.strip_suffix(" days") => {
            format!("<c r=\"{at}\" s=\"2\"><v>{days}</v></c>")
        }
        _ if let Some(saved) = content.strip_prefix('=') => {
            format!("<c r=\"{at}\"><f>A1*2</f><v>{saved}</v></c>")
        }
        _ => format!("<c r=\"{at}\" t=\"inlineStr\"><is><t>{content}</t></is></c>"),
    };
    let (mut listed, mut links) = (String::new(), String::new());
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    for (name, cells) in sheets {
        listed += &format!("<sheet name=\"{name}\" r:id=\"{name}\"/>");
        links += &format!(
            "<Relationship Id=\"{name}\" Type=\"{kinds}/worksheet\" Target=\"worksheets/{name}.xml\"/>"
        );
        let merged: String = cells.iter().filter_map(merge).collect();
        let cells: String =
            cells.iter().map(|(at, content)| cell(at.split(':').next().unwrap(), content)).collect();
        add(
            &format!("xl/worksheets/{name}.xml"),
            format!(
                "<worksheet><sheetData><row>{cells}</row></sheetData><mergeCells>{merged}</mergeCells></worksheet>"
            ),
        );
    }
    add(
        "_rels/.rels",
        format!(
            "<Relationships><Relationship Id=\"a\" Type=\"{kinds}/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>"
        ),
    );
    add("xl/workbook.xml", format!("<workbook xmlns:r=\"{kinds}\"><sheets>{listed}</sheets></workbook>"));
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>"));
    add(
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"46\"/></cellXfs></styleSheet>".to_owned(),
    );
    zipped(&parts)
}

const HEADER: [(&str, &str); 2] = [("C3", "x"), ("D3", "y")];

fn sheet_with(cells: &[(&str, &str)]) -> Vec<u8> {
    workbook(&[("Towns", &[&HEADER, cells].concat())])
}

#[test]
fn the_first_sheet_with_points_is_read_unless_another_is_chosen() {
    let [north, south] = ["1", "-1"].map(|y| [&HEADER[..], &[("C5", "7"), ("D5", y)]].concat());
    let bytes = workbook(&[("Notes", &[("A1", "Read me")]), ("North", &north), ("South", &south)]);
    assert_eq!(parsed(bytes.clone()).position(Point(0)), Some([7.0, 1.0]));
    assert_eq!(warnings(bytes.clone()), "the sheet \"North\" is read, and not \"South\"; choose a sheet");
    let of_sheet = |name: &str| {
        read_with(bytes.clone(), &Choices { sheet: Some(name.to_owned()), ..Choices::default() })
    };
    assert_eq!(of_sheet("south").unwrap().instance.position(Point(0)), Some([7.0, -1.0]));
    assert!(of_sheet("West").unwrap_err().to_string().contains("\"Notes\", \"North\", \"South\""));
}

#[test]
fn a_number_is_never_doubtful_and_a_date_never_a_number() {
    assert_eq!(parsed(sheet_with(&[("C4", "1.234"), ("D4", "2,5")])).position(Point(0)), Some([1.234, 2.5]));
    assert_eq!(
        refusal(sheet_with(&[("C9", "1"), ("D9", "date")])),
        "row 9: y \"2024-05-01\" is not a finite number"
    );
}

#[test]
fn a_merged_cell_counts_in_each_of_its_rows() {
    let header = [("A1:C1", "Survey"), ("A2:B2", "position"), ("C2:C3", "prize"), ("A3", "x"), ("B3", "y")];
    let rows = [
        ("A4", "1"),
        ("B4:B5", "2"),
        ("C4:C7", "5"),
        ("A5", "3"),
        ("A7", "4"),
        ("B7", "6"),
        ("A8", "7"),
        ("B8", "8"),
    ];
    assert_eq!(
        parsed(workbook(&[("a", &[&header[..], &rows].concat())])),
        parsed("x,y,prize\n1,2,5\n3,2,5\n4,6,5\n7,8,0")
    );
}

#[test]
fn a_formula_needs_a_saved_value() {
    let with_prize = |prize| sheet_with(&[("E3", "prize"), ("C4", "1"), ("D4", "2"), ("E4", prize)]);
    assert_eq!(parsed(with_prize("=4")).prizes(), [4.0]);
    assert!(refusal(with_prize("=")).starts_with("row 4: the prize is a formula without a saved value"));
    assert!(warnings(with_prize("=0")).contains("have the saved value 0"));
    assert_eq!(parsed(sheet_with(&[("C4", "1"), ("D4", "2"), ("F4", "=")])).size(), 1);
}

#[test]
fn durations_are_minutes_but_never_coordinates() {
    let bytes = workbook(&[(
        "a",
        &[("B1", "Ho"), ("C1", "Wa"), ("A2", "Ho"), ("B2", "0 days"), ("C2", "1.0625 days"), ("A3", "Wa")],
    )]);
    assert_eq!(parsed(bytes.clone()).distance(Point(0), Point(1)), 1530.0);
    assert_eq!(warnings(bytes), "durations are read in minutes, so \"25:30:00\" is 1530");
    assert!(refusal(sheet_with(&[("C4", "0.5 days"), ("D4", "2")])).contains("x \"12:00:00\" is not"));
}

#[test]
fn a_damaged_or_oversized_workbook_is_refused() {
    assert_eq!(refusal(sheet_with(&[("XFD1048576", "1")])), "row 1048576: x is missing; leave it out");
    let mut bytes = sheet_with(&[]);
    assert!(refusal(&bytes[..bytes.len() / 2]).contains("not a sound .xlsx"));
    let directory = bytes.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    bytes[directory + 24..][..4].copy_from_slice(&(2u32 << 30).to_le_bytes());
    assert!(refusal(bytes).contains("larger than the limit"));
    assert!(refusal(&b"\xd0\xcf\x11\xe0\xa1\xb1"[..]).contains("save it as .xlsx"));
}
