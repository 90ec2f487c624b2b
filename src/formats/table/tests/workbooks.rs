use std::io::{Cursor, Write};

use super::*;

/// The least that Excel's format needs. Each cell is its reference and its content.
fn workbook(sheets: &[(&str, &[(&str, &str)])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, content: String| {
        archive
            .start_file(
                name,
                zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    };
    let cell = |&(at, content): &(&str, &str)| match content.parse::<f64>() {
        Ok(_) => format!("<c r=\"{at}\"><v>{content}</v></c>"),
        _ if content == "date" => format!("<c r=\"{at}\" s=\"1\"><v>45413</v></c>"),
        _ => format!("<c r=\"{at}\" t=\"inlineStr\"><is><t>{content}</t></is></c>"),
    };
    let (mut listed, mut links) = (String::new(), String::new());
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    for (name, cells) in sheets {
        listed += &format!("<sheet name=\"{name}\" r:id=\"{name}\"/>");
        links += &format!(
            "<Relationship Id=\"{name}\" Type=\"{kinds}/worksheet\" Target=\"worksheets/{name}.xml\"/>"
        );
        let cells: String = cells.iter().map(cell).collect();
        add(
            &format!("xl/worksheets/{name}.xml"),
            format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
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
        "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/></cellXfs></styleSheet>".to_owned(),
    );
    archive.finish().unwrap().into_inner()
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
        "row 9: y \"(a date)\" is not a finite number"
    );
}

#[test]
fn a_damaged_or_oversized_workbook_is_refused() {
    assert_eq!(refusal(sheet_with(&[("XFD1048576", "1")])), "row 1048576: x is missing");
    let mut bytes = sheet_with(&[]);
    assert!(refusal(&bytes[..bytes.len() / 2]).contains("not a sound .xlsx"));
    let directory = bytes.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    bytes[directory + 24..][..4].copy_from_slice(&(2u32 << 30).to_le_bytes());
    assert!(refusal(bytes).contains("larger than the limit"));
    assert!(refusal(&b"\xd0\xcf\x11\xe0\xa1\xb1"[..]).contains("save it as .xlsx"));
}
