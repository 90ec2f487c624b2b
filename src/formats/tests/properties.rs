//! What must hold for any input, tried on seeded random ones. `.fuzz/` goes further.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn originals() -> Vec<String> {
    let table = "Title\nid;X;y;prize\n1;1,5;2;3\n2;1.000;4;";
    let geojson = r#"{"type":"Feature","id":1,"properties":{"role":"T"},"geometry":{"type":"Point","coordinates":[1,2]}}"#;
    let matrices = [",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0", "0 1 2 3\n1 0 1 1\n2 1 0 1\n3 1 1 0"];
    let others = [
        table,
        geojson,
        PRIZES,
        SALESMAN,
        "2 2\n1 2\n1 1\n2 1 2",
        "TOUR_SECTION\n1 2 -1",
        "order,point\n1,2",
        "3\n0 2 1",
        "tour = [1, 3, 2, 1]",
        "from,to,km\na,b,1\na,c,2:30\nb,c,3",
        "name,stop_lat,NS,stop_lon,EW\na,1.25,S,2°30′,W\nb,3,N,4,E",
        "WKT,name\nPOINT (1.5 2.5),a\n\"LINESTRING (0 0, 1 1)\",b",
        "name,at\na,\"1.25, 2.5\"\nb,3N 4E",
        "```\n\"x\" \"y\"\n\"1\" 1 2\n\"2\" 3 4\nEOF\n```",
        "d = [[0, 1, 2], # a\n [1, float('inf'), 3],\n (2, 3, 'x')]",
        r#"{"distances":[[0,1],[1,0]],"sources":[{"name":"a","location":[1,2]},{"location":[3,4]}]}"#,
        r#"[{"x":1,"y":2,"name":"a"},{"x":3,"y":4}]"#,
        "<kml><Folder><Placemark><name><![CDATA[a]]>&amp;</name><ExtendedData><Data name=\"role\"><value>T</value></Data>\
         </ExtendedData><MultiGeometry><Point><coordinates>1,2</coordinates></Point></MultiGeometry></Placemark></Folder></kml>",
        "<gpx><wpt lat=\"1\" lon=\"2\"><name>a</name></wpt><rte><rtept lat=\"3\" lon=\"4\"/></rte></gpx>",
    ];
    let as_ron = variety().into_iter().map(|text| format_instance("ron", &parsed(&text)).unwrap());
    variety().into_iter().chain(as_ron).chain(others.into_iter().chain(matrices).map(str::to_owned)).collect()
}

/// A sound file of any format, with a few pieces cut out or put in.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let pieces = [
        "",
        "0",
        "9",
        "-",
        "-1",
        "\n",
        " ",
        "\t",
        ",",
        ";",
        ":",
        "\"",
        "#",
        "é",
        "°",
        "e308",
        "NaN",
        "99999999999",
        "[",
        "(",
        "\0",
        "x",
        "<Point>",
        "<Point></Point>",
        "<coordinates/>",
    ];
    let cut = (any::<Index>(), select(vec![0, 0, 1, 1, 3, 1000]), select(pieces.to_vec()));
    (select(originals()), prop::collection::vec(cut, 1..4)).prop_map(|(text, cuts)| {
        let mut bytes = text.into_bytes();
        for (place, length, piece) in cuts {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), piece.bytes());
        }
        bytes
    })
}

fn named_points() -> impl Strategy<Value = Vec<(String, f64, f64)>> {
    prop::collection::vec(("[Zã=][a-z ,;|\"\t'#]{0,6}[k\"ü]", -1e7..1e7, -1.0..1.0), 1..20)
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn a_damaged_file_is_refused_or_gives_a_sound_instance(bytes in damaged()) {
        crate::exercise(&bytes);
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_table_keeps_its_names_and_numbers_in_any_dialect(
        points in named_points(),
        delimiter in select(b",;\t|".to_vec()),
        mark in select(vec![".", ","]),
        order in Just([0, 1, 2]).prop_shuffle(),
    ) {
        let mut table = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
        table.write_record(order.map(|column| ["Name", "X", "Y"][column])).unwrap();
        for (name, x, y) in &points {
            let [x, y] = [x, y].map(|value| value.to_string().replace('.', mark));
            table.write_record(order.map(|column| [name, &x, &y][column])).unwrap();
        }
        let instance = parsed(&String::from_utf8(table.into_inner().unwrap()).unwrap());
        let read = instance.names().iter().zip(instance.positions().unwrap()).map(|(name, [x, y])| (name.clone(), x, y));
        prop_assert_eq!(read.collect::<Vec<_>>(), points);
    }

    #[test]
    fn places_are_the_same_in_every_format(
        places in prop::collection::vec(("[A-Zé][a-z&<' ]{0,6}[a-z]", -179.0..179.0, -89.0..89.0), 1..12),
    ) {
        let each = |row: &dyn Fn(&str, f64, f64) -> String| String::from_iter(places.iter().map(|(name, x, y)| row(name, *x, *y)));
        let escaped = |name: &str| quick_xml::escape::escape(name).into_owned();
        let expected = parsed(&format!("name,lon,lat\n{}", each(&|name, x, y| format!("{name},{x},{y}\n"))));
        for text in [
            format!("name,WKT\n{}", each(&|name, x, y| format!("{name},POINT ({x} {y})\n"))),
            format!("name\tlat/lon\n{}", each(&|name, x, y| format!("{name}\t{y}, {x}\n"))),
            format!("<gpx>{}</gpx>", each(&|name, x, y| format!("<wpt lat='{y}' lon='{x}'><name>{}</name></wpt>", escaped(name)))),
            format!("<kml>{}</kml>", each(&|name, x, y| {
                format!("<Placemark><name>{}</name><Point><coordinates>{x},{y}</coordinates></Point></Placemark>", escaped(name))
            })),
            format_instance("csv", &expected).unwrap().replace('\u{feff}', ""),
        ] {
            prop_assert_eq!(&parsed(&text), &expected, "{}", text);
        }
    }

    #[test]
    fn distances_are_the_same_in_every_layout(size in 4..8usize, values in prop::collection::vec(0.5..1e4f64, 64), filler in "0|-1|1e9|inf") {
        let distance = |a: usize, b: usize| values[8 * a.min(b) + a.max(b)];
        let cell = |a, b| if a == b { filler.clone() } else { distance(a, b).to_string() };
        let rows = Vec::from_iter((0..size).map(|a| Vec::from_iter((0..size).map(|b| cell(a, b))).join(", ")));
        let pairs = (0..size).flat_map(|a| (0..a).map(move |b| format!("{},{},{}\n", a + 1, b + 1, distance(a, b))));
        let bare = rows.join("\n");
        let saved = format_instance("csv", &parsed(&bare)).unwrap();
        for text in [format!("[[{}]]", rows.join("], [")), format!("i,j,d\n{}", String::from_iter(pairs)), bare, saved] {
            let instance = parsed(&text);
            let is_right = |a: Point| Point::all(a.index()).all(|b| instance.distance(a, b) == distance(a.index(), b.index()));
            prop_assert!(instance.size() == size && instance.points().all(is_right), "{}", text);
        }
    }

    #[test]
    fn a_listed_tour_is_the_same_from_0_or_1_open_or_closed(
        order in Just([0usize, 1, 2, 3]).prop_shuffle(),
        first in 0..2usize,
        is_closed in any::<bool>(),
        separator in select(vec![" ", ", ", "\n", " -> ", "-"]),
    ) {
        let listed = order.iter().chain(is_closed.then_some(&order[0])).map(|stop| (stop + first).to_string());
        let instance = parsed(SAMPLE);
        let tour = tour_in(&Vec::from_iter(listed).join(separator), &instance).unwrap();
        prop_assert_eq!(instance.canonical(tour), instance.canonical(order.map(Point::at).to_vec()));
    }

    #[test]
    fn any_names_survive_both_of_our_formats(names in prop::collection::vec("(?s).{1,8}|EOF|-1|\"a\"", 4)) {
        let instance = parsed(SAMPLE).with_places(names, false).unwrap();
        for extension in ["ctp", "ron"] {
            prop_assert_eq!(&parsed(&format_instance(extension, &instance).unwrap()), &instance);
        }
    }
}
