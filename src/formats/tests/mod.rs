mod itineraries;
mod properties;
#[cfg(unix)]
mod rounds;
mod saving;
mod steps;
mod tours;

use super::*;
use crate::model::{Point, Role};

const SAMPLE: &str = "NAME : sample\nTYPE : CTP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : REAL_2D\nCOVER_RADIUS : 60\n\
NODE_COORD_SECTION\n1 10 10.5\n2 200 10\n3 200 200\n4 230 240\nROLE_SECTION\n1 T\n2 T\n3 V\n4 W\nEOF\n";

const MATRIX: &str = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ";

const PRIZES: &str =
    "3\n\n8\n\n4.500000\n\n6\n\n1\t0\t2\t\n2\t7\t0\t\n500.0\t3\t4\t\n3\t500\t5\t\n4\t5\t500\n";

const SALESMAN: &str =
    "three-9\n3\n1\nDistance Matrix:\n0 3 4 \n3 0 5 \n4 5 0 \nCoverage:\n0 1\n1 0\n2 0\nEOF\n";

fn parsed(text: &str) -> Instance {
    parse_instance(text, &Overrides::default()).unwrap().instance
}

fn refusal(text: &str) -> String {
    parse_instance(text, &Overrides::default()).unwrap_err().to_string()
}

fn tour_in(text: &str, instance: &Instance) -> Result<Vec<Point>> {
    tour::parse(text, instance, &mut Warnings::default())
}

fn variety() -> Vec<String> {
    vec![
        SAMPLE.to_owned(),
        SAMPLE.replace("NAME : sample", "NAME : São \"Luís\": <b>\nCOMMENT : one\nCOMMENT : two"),
        SAMPLE.replace("CTP", "GCTP").replace("COVER_RADIUS : 60", "COVER_NEAREST : 2"),
        SAMPLE.replace("COVER_RADIUS : 60", "COVER_SECTION\n3 4 1 -1\n2 -1"),
        SAMPLE.replace("CTP", "PCCTP").replace("EOF", "MIN_PRIZE : 2.5\nPRIZE_SECTION\n3 7.25"),
        format!(
            "{MATRIX}UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6.5\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 0\n3 1 1\n4 0 1"
        ),
        "TYPE: BWTSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_3D\nMAX_WHITES: 1\nMAX_CHAIN_LENGTH: 9\n\
         NODE_COORD_SECTION\n1 0 0 0\n2 1 2 3\nROLE_SECTION\n1 BLACK\n2 WHITE"
            .to_owned(),
        "name,lat,lon,role,São Brás,Wa\nSão Brás,6,0.5,T,0,2.5\nWa,10,-2,W,2.5,0".to_owned(),
    ]
}

#[test]
fn every_kind_of_instance_survives_both_formats() {
    for instance in variety().iter().map(|text| parsed(text)) {
        for extension in ["ctp", "ron"] {
            assert_eq!(parsed(&format_instance(extension, &instance).unwrap()), instance, "{extension}");
        }
    }
}

#[test]
fn every_ron_version_still_opens() {
    assert_eq!(parsed(include_str!("../../../tests/stored/instance-v1.ron")), parsed(&variety()[4]));
    assert_eq!(parsed(include_str!("../../../tests/stored/matrix-v1.ron")), parsed(&variety()[5]));
    assert_eq!(parsed(include_str!("../../../tests/stored/places-v2.ron")), parsed(&variety()[7]));
    assert!(refusal(&format!("(version: 1, novelty: {})", "[".repeat(10_000))).contains("novelty"));
    assert!(parsed(include_str!("../../../tests/stored/workspace-v1.ron")).size() > 0);
    assert!(refusal("(version: 4, novelty: true)").contains("format version 4"));
}

#[test]
fn the_dialects_of_tsplib_read_alike() {
    let dialects = [
        SAMPLE.replace(" : ", ":").replace("_SECTION", "_SECTION:"),
        SAMPLE.replace(" : ", " ").replace("EOF\n", ""),
        SAMPLE.replace(' ', "\t").replace("200\t10", "2.0e+02  1E1"),
        SAMPLE.replace("TYPE : CTP", "type : ctp (ours)\nAUTHOR : 2\n\n# a remark"),
        SAMPLE.replace("\n1 ", "\n0 ").replace("\n3 ", "\n77 "),
        SAMPLE.replace("1 T\n2 T\n3 V\n4 W", "4 w\n3 V\n1 T 2 T\n-1"),
    ];
    for text in dialects {
        assert_eq!(parsed(&text), parsed(SAMPLE), "{text}");
    }
}

#[test]
fn encodings_and_line_endings_read_alike() {
    let text = SAMPLE.replace("sample", "São");
    let utf16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let windows = text.replace('\n', "\r\n").chars().map(|c| c as u8).collect();
    for bytes in [utf16, windows, format!("\u{feff}{}", text.replace('\n', "\r")).into_bytes()] {
        assert_eq!(files::decode(bytes).unwrap(), text);
    }
}

#[test]
fn all_nine_matrix_layouts_give_one_matrix() {
    let layouts = [
        ("FULL_MATRIX", "9 1 2 3 1 9 4 5 2 4 9 6 3 5 6 9"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
    ];
    for (layout, numbers) in layouts {
        let instance = parsed(&format!("{MATRIX}{layout}\nEDGE_WEIGHT_SECTION\n{numbers}"));
        let pairs = [(0, 1), (2, 0), (0, 3), (1, 2), (3, 1), (2, 3), (2, 2)];
        let distances = pairs.map(|(a, b)| instance.distance(Point(a), Point(b)));
        assert_eq!(distances, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 0.0], "{layout}");
    }
}

#[test]
fn bad_input_is_refused_with_its_line_and_cause() {
    for (from, to, expected) in [
        ("3 200 200", "3 NaN 200", "line 9: \"NaN\" is not a finite number"),
        ("3 200 200", "3 200,5 200", "line 9: \"200,5\" is not a number; write it with a decimal point"),
        ("3 200 200", "3 1e200 200", "line 9: \"1e200\" is not within"),
        ("3 200 200", "3 200", "line 9: expected \"id x y\""),
        ("3 200 200", "2 200 200", "line 9: the id 2 is used twice"),
        ("DIMENSION : 4", "DIMENSION : 9", "line 6: 9 points announced and 4 given"),
        ("DIMENSION : 4", "DIMENSION : 99999999999", "line 3: the dimension must be"),
        ("CTP", "CVRP", "line 2: vehicle routing"),
        ("CTP", "TSP", "line 14: \"V\" is not a role of TYPE TSP"),
        ("EOF", "FIXED_EDGES_SECTION\n1 2\n-1", "line 16: fixed edges are not supported"),
        ("EOF", "EOF\n5 W", "line 17: \"5 W\" comes after EOF"),
        ("EOF", "COVER_RADIUS : 5", "line 16: COVER_RADIUS was already given"),
        ("EOF", "MIN_PRIZE : 5", "a least prize belongs to TYPE PCCTP"),
        ("REAL_2D", "GREAT_CIRCLE", "line 8: the latitude 200"),
        ("REAL_2D", "SPECIAL", "line 4: \"SPECIAL\" is not one of"),
        (": 60", ": -1", "line 5: \"-1\" is not allowed here"),
        ("COVER_RADIUS : 60\n", "", "there are points to cover, but no COVER_RADIUS"),
        ("4 W\n", "", "line 11: ROLE_SECTION gives point 4 no role"),
        ("4 W", "5 W", "line 15: \"5\" is not the id of a point"),
    ] {
        let message = refusal(&SAMPLE.replace(from, to));
        assert!(message.starts_with(expected), "{to}: {message}");
    }
    assert_eq!(refusal("\n"), "the file is empty");
    assert!(
        refusal(&format!("{MATRIX}UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3"))
            .contains("takes 6 distances, and 3")
    );
    let lopsided = format!("{MATRIX}FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2 3\n7 0 4 5\n2 4 0 6\n3 5 6 0");
    let Loaded { instance, warnings } =
        parse_instance(&format!("TYPE : TSP\n{lopsided}"), &Overrides::default()).unwrap();
    assert!(
        instance.distance(Point(1), Point(0)) == 7.0 && warnings[0].starts_with("TYPE TSP says that both")
    );
    assert!(refusal("(\nversion: 1,\nname: 5)").starts_with("line 3: "));
}

#[test]
fn the_published_layouts_equal_their_ctp_twins() {
    let matrix = format!("{}UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 4 5\n", MATRIX.replace('4', "3"));
    let prizes = matrix.replace("TSP", "PCCTP")
        + "COVER_RADIUS: 4.5\nMIN_PRIZE: 8\nROLE_SECTION\n1 T 2 V 3 W\nPRIZE_SECTION\n1 2\n2 7";
    assert_eq!(parsed(PRIZES).named("", ""), parsed(&prizes));
    assert_eq!(
        parsed(SALESMAN),
        parsed(&(matrix.replace("TSP", "CSP") + "COVER_SECTION\n1 2 -1 2 1 -1 3 1 -1"))
    );
    for (text, expected) in [
        (PRIZES.replace("1\t0\t2", "1\t0\t3"), "line 9: \"3\" is not a role"),
        (PRIZES.replace("2\t7\t0", "2\t7"), "line 11: 3 points take 3 prizes"),
        (PRIZES.replace("\t500\n", "\n"), "line 11: FULL_MATRIX for 3 points takes 9 distances, and 8"),
        (PRIZES.replacen('3', "99999999999", 1), "line 1: the dimension"),
        (SALESMAN.replace("2 0\n", "2 3\n"), "line 11: \"3\" is not a point"),
        (SALESMAN.replace("2 0\n", "1 0\n"), "line 11: the id 1 is used twice"),
        (SALESMAN.replace("2 0\n", "2\n"), "line 11: each point covers 1 others, but 0"),
    ] {
        assert!(refusal(&text).starts_with(expected), "{}", refusal(&text));
    }
}

#[test]
fn content_decides_the_format_whatever_the_extension() {
    let read = |text: &str, extension| {
        let none = Overrides::default();
        Content::decode(text.into(), extension, &Choices::default(), &none)
            .unwrap()
            .into_instance(&Choices::default(), &none)
            .unwrap()
            .instance
    };
    for text in [SAMPLE, "x,y\n1,2", SALESMAN, &format_instance("ron", &parsed(SAMPLE)).unwrap()] {
        for extension in ["csv", "ctp", "ron", "txt", "xlsx", "json"] {
            assert_eq!(read(text, extension), parsed(text), "{extension}");
        }
    }
    let either = "1 2\n3 4\n1 1";
    assert_eq!(
        ["scp", "txt", "tsv"].map(|extension| read(either, extension).problem()),
        [Problem::Scp, Problem::Scp, Problem::Tsp]
    );
}

#[test]
fn a_matrix_may_count_its_points_from_0() {
    let text = |roles| {
        format!(
            "{}UPPER_ROW\nCOVER_RADIUS: 1\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6\nROLE_SECTION\n{roles}",
            MATRIX.replace("TSP", "CTP")
        )
    };
    assert_eq!(parsed(&text("1 V\n0 T\n2 V\n3 W")), parsed(&text("1 T\n2 V\n3 V\n4 W")));
}

#[test]
fn rounding_that_flattens_an_instance_is_reported() {
    let square = |side, overrides| {
        let text = format!(
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 {side}\n3 {side} {side}"
        );
        parse_instance(&text, &overrides).unwrap().warnings.len()
    };
    let (rounded, unrounded) = (Overrides::default(), Overrides { unrounded: true, ..Overrides::default() });
    assert_eq!([square(0.9, rounded.clone()), square(0.9, unrounded), square(90.0, rounded)], [1, 0, 0]);
}

#[test]
fn overrides_replace_what_the_file_says() {
    let tsp = "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 5 5";
    let overrides = Overrides { radius: Some(3.0), unrounded: true, ..Overrides::default() };
    let instance = parse_instance(tsp, &overrides).unwrap().instance;
    assert_eq!(
        (instance.problem(), instance.radius(), instance.roles()[0]),
        (Problem::Csp, Some(3.0), Role::Cover)
    );
    let saved = parsed(&format_instance("ctp", &instance).unwrap());
    assert_eq!([&instance, &saved].map(|instance| instance.distance(Point(0), Point(1))), [5f64.sqrt(); 2]);
}

#[test]
fn tours_are_read_back_and_checked_against_the_instance() {
    let (instance, stops) = (parsed(SAMPLE), [Point(0), Point(2), Point(1)]);
    assert_eq!(tour_in(&tour::format(&parsed(SAMPLE), &stops), &instance).unwrap(), stops);
    assert_eq!(tour_in("TOUR_SECTION: 1 3\n2 -1 -1", &instance).unwrap(), stops);
    assert_eq!(tour_in("{\"tour\": [1, 3, 2], \"length\": 5}", &instance).unwrap(), stops);
    let refusal = |text| tour_in(text, &instance).unwrap_err().to_string();
    assert_eq!(refusal("TOUR_SECTION\n1\n0"), "line 3: \"0\" is not a point: the instance has 1 to 4");
    assert!(refusal("TOUR_SECTION\n1 -1\n2 -1").contains("second tour"));
    assert!(refusal(SAMPLE).contains("not a tour"));
}

#[test]
fn a_tour_keeps_a_students_name_and_answer() {
    let (instance, answer) = (parsed(SAMPLE), "ILS wins.\n\nEOF\n# TOUR_SECTION: x_1_2".to_owned());
    let submission = tour::Submission { name: "=Zoë".to_owned(), answer };
    for stops in [&[][..], &[Point(2)]] {
        let text = submission.format(stops);
        assert_eq!(tour::Submission::of_text(&text, &instance), submission);
        assert_eq!(tour_in(&text, &instance).unwrap(), stops);
    }
    assert_eq!(tour::Submission::of_text(&tour::format(&instance, &[]), &instance), Default::default());
}

#[test]
fn both_set_covering_layouts_give_one_instance() {
    let by_row = parsed("3 4\n 5 1 2.5 7\n 2 1 2\n 2 1 3\n 3 1 3 4\n");
    assert_eq!(by_row, parsed("3 4\n5 3 1 2 3\n1 1 1\n2.5 2 3 2\n7 1 3\n"));
    assert_eq!(by_row, parsed(&format_instance("scp", &by_row).unwrap()));
    let inspection = by_row.inspect(&[Point(2), Point(3)]);
    assert_eq!((inspection.length, inspection.faults[0].to_string().as_str()), (9.5, "row 1 is not covered"));

    assert!(refusal("3 4\n 5 1 2 7\n 2 1 2\n 2 1 9\n 3 1 3 4").starts_with("line 4: \"9\" is not a column"));
    assert!(refusal("3 4\n 5 1 2 7\n 2 1 2\n").contains("ends too soon"));
    assert!(refusal("99999999999 4\n").contains("at most"));
    assert_eq!(parsed("2 1\n7\n1 1\n0\n").obstacle().unwrap().to_string(), "no column covers row 2");
}

#[test]
fn degrees_in_the_wrong_metric_are_reported() {
    let warnings = |metric: &str, last: &str| {
        let text = format!(
            "DIMENSION: 4\nEDGE_WEIGHT_TYPE: {metric}\nNODE_COORD_SECTION\n1 48.14 11.58\n2 52.52 13.40\n3 53.55 9.59\n4 {last}"
        );
        parse_instance(&text, &Overrides::default()).unwrap().warnings.join("\n")
    };
    assert!(warnings("GEO", "50.94 6.96").starts_with("line 7: GEO reads degrees and minutes"));
    assert!(warnings("EUC_2D", "50.94 6.96").contains("look like degrees, which EUC_2D"));
    assert!(warnings("GREAT_CIRCLE", "0 0").starts_with("line 7: 0, 0 is far"));
    assert_eq!(warnings("GEO", "50.56 6.57") + &warnings("GREAT_CIRCLE", "50.94 6.96"), "");
}

#[test]
fn a_full_matrix_may_differ_in_its_last_digit_or_be_averaged() {
    let text = |back: &str| {
        format!("{MATRIX}FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2 3 {back} 0 4 5 2 4 0 6 3 5 6 0")
    };
    assert_eq!(parsed(&text("1.0000000000000002")).distance(Point(0), Point(1)), 1.0);
    let (chosen, none) = (Choices { averages: true, ..Choices::default() }, Overrides::default());
    let averaged =
        Content::decode(text("2").into(), "", &chosen, &none).unwrap().into_instance(&chosen, &none);
    assert_eq!(averaged.unwrap().instance.distance(Point(0), Point(1)), 1.5);
    let in_space = parsed(&(text("1") + "\nNODE_COORD_SECTION\n1 0 0 9\n2 7 8 9\n3 0 1 2\n4 1 1 1"));
    assert_eq!(in_space.position(Point(1)), Some([7.0, 8.0]));
}

#[test]
fn saving_warns_of_what_the_format_does_not_have() {
    let folder = tempfile::tempdir().unwrap();
    let warning = |text: &str, name: &str| write_instance(&folder.path().join(name), &parsed(text)).unwrap();
    assert!(warning("name,lat,lon\nHo,1,2", "a.tsp").unwrap().contains("has GREAT_CIRCLE and NAME_SECTION"));
    assert!(warning(&variety()[5], "a.tsp").unwrap().contains("distances that are not whole"));
    assert!(warning(&variety()[4], "a.csv").unwrap().contains("the radius 60 and the least prize 2.5"));
    let plain = format!("{MATRIX}UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6");
    assert_eq!(
        [warning(&plain, "a.tsp"), warning(&plain, "a.csv"), warning(SAMPLE, "a.ctp")],
        [None, None, None]
    );
    let table = format_instance("csv", &parsed("name,lat,lon,role,prize\n=Ho,1,2,T,3")).unwrap();
    assert_eq!(table, "id,name,longitude,latitude,role,prize\n1,'=Ho,2,1,T,3\n");
}

#[test]
fn tsplib_slips_are_named() {
    let warnings = |text: &str| parse_instance(text, &Overrides::default()).unwrap().warnings.join("\n");
    let listed = |lists: &str| SAMPLE.replace("COVER_RADIUS : 60", &format!("COVER_SECTION\n{lists}"));
    assert!(
        refusal(&listed("1 2\n3 4")).contains("line 6: the list of 1 in COVER_SECTION does not end in -1")
    );
    assert!(warnings(&listed("1 2\n3 4 -1\n2 1 -1")).contains("is a -1 missing?"));
    assert_eq!(parsed(&listed("3 4")), parsed(&listed("3 4 -1")));

    let with = |lines: &str| SAMPLE.replace("EOF", lines);
    assert!(warnings(&with("BEST KNOWN : 400\nMade-by: me")).contains("\"BEST_KNOWN\" is ignored"));
    assert!(warnings(&with("PRIZE_SECTION\n3 7")).contains("the prizes count for nothing"));
    assert!(warnings(&SAMPLE.replace("REAL_2D", "GEO")).contains("line 8: the latitude 200 is beyond"));
    for foreign in ["SALESMEN : 2", "VEHICLES : 5", "SET_SECTION\n1 1 2 -1", "TIME_WINDOWS_SECTION\n1 0 9"] {
        assert!(refusal(&with(foreign)).contains("not supported"), "{foreign}");
    }
}
