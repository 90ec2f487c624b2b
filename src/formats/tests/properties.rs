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
    fn any_names_survive_both_of_our_formats(names in prop::collection::vec("(?s).{1,8}|EOF|-1|\"a\"", 4)) {
        let instance = parsed(SAMPLE).with_places(names, false).unwrap();
        for extension in ["ctp", "ron"] {
            prop_assert_eq!(&parsed(&format_instance(extension, &instance).unwrap()), &instance);
        }
    }
}
