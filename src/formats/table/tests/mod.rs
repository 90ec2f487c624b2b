//! Tables as people write them. Each must give the right instance, or say what is wrong and where.

mod distances;
mod exports;
mod maps;
mod places;
mod workbooks;

use super::*;
use crate::formats::Content;
use crate::model::{Instance, Point, Problem};
use Role::{Cover, Optional, Required};

const CLINICS: &str = "name,x,y,role\nSão Brás,0.5,0,T\nHo,1200.5,0,V\nWa,1200.5,30,W\n";

fn read_as(bytes: impl Into<Vec<u8>>, chosen: &Choices, overrides: &Overrides) -> Result<Loaded> {
    Content::decode(bytes.into(), "", chosen, overrides)?.into_instance(chosen, overrides)
}

fn read_with(bytes: impl Into<Vec<u8>>, chosen: &Choices) -> Result<Loaded> {
    read_as(bytes, chosen, &Overrides::default())
}

fn parsed(bytes: impl Into<Vec<u8>>) -> Instance {
    read_with(bytes, &Choices::default()).unwrap().instance
}

fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    read_with(bytes, &Choices::default()).unwrap_err().to_string()
}

fn warnings(bytes: impl Into<Vec<u8>>) -> String {
    read_with(bytes, &Choices::default()).unwrap().warnings.join("\n")
}

fn positions(text: &str) -> Vec<[f64; 2]> {
    parsed(text).positions().unwrap()
}

fn with_columns(columns: &[(Field, &str)]) -> Choices {
    Choices {
        columns: columns.iter().map(|&(field, column)| (field, column.to_owned())).collect(),
        ..Choices::default()
    }
}

fn with_roles(roles: &[(&str, Role)]) -> Choices {
    Choices { roles: roles.iter().map(|&(key, role)| (key.to_owned(), role)).collect(), ..Choices::default() }
}

#[test]
fn roles_make_a_covering_tour_with_the_least_radius() {
    let instance = parsed(CLINICS);
    assert_eq!((instance.problem(), instance.radius()), (Problem::Ctp, Some(30.0)));
    assert_eq!((instance.roles(), &instance.names()[0][..]), (&[Required, Optional, Cover][..], "São Brás"));
    assert_eq!(instance.inspect(&[Point(0), Point(1)]).length, 2400.0);
    assert!(warnings(CLINICS).contains("no radius is given, so it is 30"));
}

#[test]
fn every_way_to_write_the_table_reads_alike() {
    let semicolons = CLINICS.replace(',', ";").replace('.', ",");
    let ways = [
        CLINICS.replace(',', "\t"),
        CLINICS.replace(',', " | "),
        CLINICS.replace(',', " , ").replace('\n', ",\r\n"),
        CLINICS.replace("São Brás", "\"São Brás\"").replace(',', "   "),
        CLINICS.replace("name,x,y,role", "\"NAME\",X (km),Y_Coord,Role").replace(",T", ",Required"),
        CLINICS.replace("1200.5", "\"1,200.5\"").replace(",30,", ",+3E1,"),
        CLINICS.replace("Ho,", ",,,\n\n# a remark\nname,x,y,role\nHo,"),
        format!("Name: survey of x and y\nmade,2024\n,,,\n{CLINICS}"),
        format!("(draft)\n{}", CLINICS.replace('\n', "\n,,").replacen("name", ",,name", 1)),
        format!("sep=;\n{semicolons}"),
        semicolons.replace("1200", "1.200"),
        semicolons.replace("1200", "1\u{a0}200").replace(';', "\t"),
        "role;note;y;id;x;city\nT;\"a;\nb\";0;7;0,5;São Brás\nV;;0;8;1200,5;Ho\nW;x, y;30;9;1200,5;Wa"
            .to_owned(),
    ];
    for text in ways {
        assert_eq!(parsed(text.clone()), parsed(CLINICS), "{text}");
    }
    let utf16 = |order: fn(u16) -> [u8; 2]| CLINICS.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let windows = CLINICS.replace('\n', "\r").chars().map(|c| c as u8).collect();
    for bytes in [
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        [vec![0xff, 0xfe], utf16(u16::to_le_bytes)].concat(),
        windows,
    ] {
        assert_eq!(parsed(bytes), parsed(CLINICS));
    }
}

#[test]
fn bare_columns_are_x_y_or_id_x_y() {
    for text in [
        "1,5\n2,7\n4,4",
        "1\t5\n2\t7\n4\t4",
        " 1 5\n 2 7\n 4 4",
        "# x y\n1 5\n2 7\n4 4",
        "a;1;5\nb;2;7\nc;4;4",
        "0 1 5\n1 2 7\n2 4 4",
    ] {
        assert_eq!(positions(text), [[1.0, 5.0], [2.0, 7.0], [4.0, 4.0]], "{text}");
        assert_eq!(parsed(text).problem(), Problem::Tsp);
    }
    for text in ["1,5;2,5\n3,5;4", "1,5 2,5\n3,5 4"] {
        assert_eq!(positions(text), [[1.5, 2.5], [3.5, 4.0]], "{text}");
    }
    assert_eq!(parsed("x, y, name\n1, 2, \"a, b\"").names(), ["a, b"]);
    assert!(parsed("# lat lon\n1 5\n2 7").is_on_globe());
    assert!(warnings("3\n1 5\n2 7\n4 4").contains("line 1 is taken for a title"));
}

#[test]
fn a_doubtful_number_follows_the_others_or_is_reported() {
    assert_eq!(positions("x;y\n1.234;0,5"), [[1234.0, 0.5]]);
    assert_eq!(positions("x\ty\n1,234\t0.5"), [[1234.0, 0.5]]);
    assert_eq!(positions("x\ty\n1,234\t0,5"), [[1.234, 0.5]]);
    assert_eq!((positions("x,y\n1.234,5"), warnings("x,y\n1.234,5")), (vec![[1.234, 5.0]], String::new()));
    assert!(warnings("x;y\n1,234;5").contains("line 2: \"1,234\" is read as having decimals"));
    assert!(refusal("x\ty\n7\t5\n1,234\t5").starts_with("line 3: \"1,234\" may have decimals or thousands"));
    for (mark, x) in [(Mark::Point, 1234.0), (Mark::Comma, 1.234)] {
        let loaded = read_with("x\ty\n1,234\t5", &Choices { decimal: Some(mark), ..Choices::default() });
        assert_eq!(loaded.unwrap().instance.position(Point(0)), Some([x, 5.0]));
    }
}

#[test]
fn a_bad_table_is_refused_with_its_line_and_cause() {
    for (text, expected) in [
        ("x,y\n1,2\n\n\n3,NaN", "line 5: y \"NaN\" is not a finite number"),
        ("x,y\n-inf,2", "line 2: x \"-inf\" is not a finite number"),
        ("x,y\n1e99,2", "line 2: x \"1e99\" is not within"),
        ("x,y\n\"1,23,4\",2", "line 2: x \"1,23,4\" is not a finite number"),
        ("name,x,y\n\"a\nb\",1,2\nc,3,", "line 4: y is missing"),
        ("x,y\n1,5,2,5", "line 2: there are 4 cells, but 2 in the header"),
        ("1,2\n3,4,5", "line 2: there are 3 cells, but 2 in the first row"),
        ("x,y,name\n1,2,\"Ho\n3,4,Wa", "line 2: a quotation mark opens here and is never closed"),
        ("id,x,y\n7,1,2\n7,3,4", "line 3: the id \"7\" is used twice, first in line 2"),
        ("0.5,1,2\n0.7,3,4", "line 1: three columns without a header are id, x and y"),
        ("1,2,3,4\n5,6,7,8", "line 1: a table of 2 rows and 4 columns without a header"),
        (
            "east,north\n1,2",
            "line 1: x and y, or latitude and longitude, are not both among the headings \"east\" and",
        ),
        ("name,x,y\nHo,1,2\nTotal,1,2", "line 3: \"Total\" looks like a sum"),
        (",2\n3,4\n5,6", "line 1: x is missing"),
        ("1,NaN\n3,4\n5,6", "line 1: y \"NaN\" is not"),
        ("x,north\n1,2", "x has a column, but y has none"),
        ("x,y,X\n1,2,3", "line 1: columns 1 and 3 could both be the x"),
        ("x,y,role\n1,2,depot", "line 2: the role \"depot\" is not T, V, W"),
        ("x,y,role\n1,2,", "line 2: the role is missing"),
        ("x,y,prize\n1,2,-3", "line 2: the prize \"-3\" is not 0 or more"),
        ("x,y\n,\n", "the table has a header, but no points"),
        ("hello", "line 1: \"hello\" begins no format"),
    ] {
        assert!(refusal(text).starts_with(expected), "{text}: {}", refusal(text));
    }
}

#[test]
fn what_may_be_a_slip_gets_a_warning() {
    for (text, expected) in [
        ("x,y,name\n1,2,\"Ho\n3,4,Wa\"\n5,6,Ba", "line 2: a quotation takes in the lines below it"),
        ("name,x,y,size\nHo,1,2,3\nWa,4,5", "line 3 has fewer cells"),
        ("name,id,x,y\nHo,1,1,2\nWa,1,3,4", "line 3: the id \"1\" is used twice"),
        ("x,y,lat,lon\n1,2,3,4", "latitude and longitude are used"),
        ("x,y,kind\n1,2,T\n3,4,W", "the column \"kind\" looks like roles"),
        ("x,y,prize\n1,2,3", "the prizes count for nothing"),
        ("0,1,2\n1,0,5\n2,5,0", "if they are distances"),
    ] {
        assert!(warnings(text).contains(expected), "{text}: {}", warnings(text));
    }
    assert_eq!(warnings("name,x,y\nHo,1,2\nHo,3,4"), "");
}

#[test]
fn columns_can_be_chosen_by_heading_or_number() {
    let text = "A title\nsite,east,north,kind\nHo,1,2,T\nWa,3,4,V";
    for [x, y] in [["East", "north"], ["2", "#3"]] {
        let chosen = with_columns(&[(Field::X, x), (Field::Y, y), (Field::Name, "site"), (Field::Role, "4")]);
        assert_eq!(read_with(text, &chosen).unwrap().instance, parsed("name,x,y,role\nHo,1,2,T\nWa,3,4,V"));
    }
    let by_number = with_columns(&[(Field::X, "1"), (Field::Y, "2")]);
    for text in ["east,north,2020,2021\n1,2,5,5\n3,4,5,5", "east,north,paved,lit\n1,2,x,y\n3,4,x,y"] {
        assert_eq!(read_with(text, &by_number).unwrap().instance, parsed("1,2\n3,4"), "{text}");
    }
    let degrees = with_columns(&[(Field::Longitude, "x"), (Field::Latitude, "y")]);
    assert_eq!(read_with("x,y\n1,2", &degrees).unwrap().instance, parsed("lat,lon\n2,1"));
    assert_eq!(
        read_with(CLINICS, &with_columns(&[(Field::Role, "")])).unwrap().instance.problem(),
        Problem::Tsp
    );
    let complaint = |columns| read_with(CLINICS, &with_columns(columns)).unwrap_err().to_string();
    assert!(complaint(&[(Field::Prize, "gain")]).contains("there is no column \"gain\", only \"name\""));
    assert!(complaint(&[(Field::X, "2"), (Field::Y, "2")]).contains("already that of the other"));
}

#[test]
fn roles_radius_and_prize_decide_the_problem() {
    let towns = "name,x,y,prize\nHo,0,0,1\nWa,3,4,\nBa,6,8,2";
    let (radius, prize) = (
        Overrides { radius: Some(5.0), ..Overrides::default() },
        Overrides { min_prize: Some(2.0), ..Overrides::default() },
    );
    for (chosen, overrides, problem, roles) in [
        (&[][..], radius.clone(), Problem::Csp, [Cover; 3]),
        (&[("ho", Required)], radius.clone(), Problem::Gctp, [Required, Cover, Cover]),
        (&[("#2", Cover), ("*", Optional)], radius, Problem::Ctp, [Optional, Cover, Optional]),
        (&[], prize, Problem::Pcctp, [Optional; 3]),
    ] {
        let instance = read_as(towns, &with_roles(chosen), &overrides).unwrap().instance;
        assert_eq!(
            (instance.problem(), instance.roles().to_vec(), instance.prizes().to_vec()),
            (problem, roles.to_vec(), vec![1.0, 0.0, 2.0])
        );
    }
    let worded = CLINICS.replace(",T", ",Hospital").replace(",V", ",");
    assert_eq!(
        read_with(worded, &with_roles(&[("hospital", Required), ("", Optional)])).unwrap().instance,
        parsed(CLINICS)
    );
    assert!(
        read_with(towns, &with_roles(&[("Hoo", Cover)]))
            .unwrap_err()
            .to_string()
            .contains("no point has that name")
    );
}

#[test]
fn a_first_or_last_row_is_never_mistaken_silently() {
    let chosen = with_columns(&[(Field::Latitude, "2"), (Field::Longitude, "3")]);
    for text in [
        "Tema,5°40′N,0°01′W\nHo,6°36′N,0°28′E\nWa,10°04′N,2°30′W",
        "Tema,5.7N,0.1W\nHo,6.6N,0.5E\nWa,10.1N,2.5W",
    ] {
        assert_eq!(read_with(text, &chosen).unwrap().instance.size(), 3);
    }
    assert_eq!(
        positions(",0,1\n0,100,110\n1,120,130\n2,140,160"),
        [[100.0, 110.0], [120.0, 130.0], [140.0, 160.0]]
    );
    for text in ["0,1\n7,8\n9,5", "3 2\n7 8\n9 5\n4 4", "Survey,2023,2024\nHo,7,8\nWa,9,5"] {
        assert!(warnings(text).contains("line 1 is read as a point"), "{text}");
    }
    assert!(
        refusal("name,x,y\nHo,7,8\nWa,9,5\nTotal,16,13\nAverage (all),8,6.5").contains("looks like a sum")
    );
}

#[test]
fn a_triangle_of_zeros_is_no_distance() {
    for text in [",A,B,C\nA,0,3,4\nB,0,0,5\nC,0,0,0", ",A,B,C\nA,0,0,0\nB,3,0,0\nC,4,5,0"] {
        let loaded = read_with(text, &Choices { averages: true, ..Choices::default() }).unwrap();
        assert!(
            loaded.instance.distance(Point(1), Point(2)) == 5.0 && loaded.warnings[0].contains("only zeros")
        );
    }
}

#[test]
fn a_message_carries_its_remedy_and_names_no_flag() {
    let error = read_with("x,y,role\n0,0,depot", &Choices::default()).unwrap_err();
    assert_eq!(error, error.clone().with_remedy(Remedy::GiveRoleToWord { word: "depot".to_owned() }));
    assert!(error.to_string().ends_with("optional or cover; say which it means"));

    let tables = Tables::of_text(CLINICS, TableFormat::Delimited, Warnings::default()).unwrap();
    let loaded = tables.interpret(&Choices::default(), &Overrides::default()).unwrap();
    assert_eq!(loaded.warnings[0].remedy, Some(Remedy::GiveRadius));
}
