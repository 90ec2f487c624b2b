//! The keywords, columns and exports of a round.

use serde_json::{Value, json};

use super::*;
use crate::model::{PopulationUse, Round};

const TOWNS: &str =
    "name,lat,lon,population\nHo,0,0,500\nWa,0,1,\"1,200\"\n=Ba,0,1.1,30\nMim,0.5,-1,70\nTema,3,3,9";

fn read(text: &str, overrides: Overrides) -> Result<Loaded> {
    parse_instance(text, &overrides)
}

fn with_radius() -> Overrides {
    Overrides { radius: Some(20.0), ..Overrides::default() }
}

fn plan() -> Instance {
    let rules = Overrides {
        depot: Some("ho".into()),
        max_stops: Some(1),
        min_covered_share: Some(0.9),
        ..with_radius()
    };
    read(TOWNS, Overrides { max_route_length: Some(400.0), stop_length: Some(10.0), ..rules })
        .unwrap()
        .instance
}

#[test]
fn a_stored_round_opens() {
    let instance = parsed(include_str!("../../../tests/stored/round-v3.ron"));
    let Round { depot, limits, people, must_stop, no_stop } = instance.round();
    assert_eq!((*depot, &must_stop[..], &no_stop[..]), (Some(Point(0)), &[Point(1)][..], &[Point(2)][..]));
    assert_eq!(
        (limits.max_stops, limits.max_length, limits.stop_length, limits.max_routes),
        (Some(2), Some(90.0), 5.0, Some(3))
    );
    assert_eq!((people.at(Point(1)), people.min_share, people.budget), (1200.0, Some(0.5), Some(200.0)));
    assert_eq!([instance.distance(Point(0), Point(1)), instance.distance(Point(1), Point(0))], [10.0, 12.0]);
    assert_eq!(instance.distance(Point(0), Point(2)), f64::INFINITY);
    assert_eq!(instance.cover_space().distance(Point(2), Point(1)), 2.0);
    assert!(parsed(&format_instance("ctp", &instance).unwrap()).covered_by(&[Point(1)])[2]);
}

#[test]
fn populations_are_read_only_where_they_are_wanted() {
    let populations = |text: &str, populations| {
        read(text, Overrides { populations, ..with_radius() })
            .map(|it| it.instance.round().people.populations.clone())
    };
    assert_eq!(plan().population(), 1809.0);
    assert_eq!(populations(TOWNS, PopulationUse::Unused), Ok(Vec::new()));
    let damaged = TOWNS.replace("500", "many");
    assert_eq!(populations(&damaged, PopulationUse::IfNumbers), Ok(Vec::new()));
    let refusal = populations(&damaged, PopulationUse::Needed).unwrap_err().to_string();
    assert_eq!(refusal, "line 2: the population \"many\" is not a finite number");
    let warnings =
        |text: &str| read(text, Overrides { max_total_length: Some(9.0), ..with_radius() }).unwrap().warnings;
    for grouped in ["1.500", "\"1,500\"", "1 500"] {
        assert_eq!(
            populations(&TOWNS.replace("\"1,200\"", grouped), PopulationUse::Needed).unwrap()[1],
            1500.0
        );
    }
    assert_eq!(populations(&TOWNS.replace("500", "0.500"), PopulationUse::Needed).unwrap()[0], 0.5);
    assert_eq!(warnings(&TOWNS.replace("500", "")), ["a missing population counts as one: line 2"]);
    assert!(warnings(&TOWNS.replace("population", "folk"))[0].starts_with("no column is called population"));
}

#[test]
fn bad_rules_are_refused_by_their_cause() {
    let depot = |name: &str| Overrides { depot: Some(name.into()), ..with_radius() };
    for (overrides, cause) in [
        (depot("Temma"), "no point is called \"Temma\"; did you mean \"Tema\"?"),
        (depot("Accra"), "no point is called \"Accra\""),
        (depot("#9"), "there is no point 9: the instance has 1 to 5"),
        (Overrides { max_stops: Some(3), ..with_radius() }, "a limit on routes needs a depot"),
        (
            Overrides { max_routes: Some(0), ..depot("Ho") },
            "a limit on the number of stops or routes must be at least 1",
        ),
    ] {
        assert_eq!(read(TOWNS, overrides).unwrap_err().to_string(), cause);
    }
    assert!(
        read(&TOWNS.replace("Mim", "Wa"), depot("Wa"))
            .unwrap_err()
            .to_string()
            .ends_with("choose among #2 and #4")
    );
    assert!(refusal(&SAMPLE.replace("EOF", "DEPOT_SECTION\n1 2 -1")).contains("several depots"));
    assert!(refusal(&SAMPLE.replace("EOF", "MIN_COVERED_SHARE : 90")).contains("from 0 to 1"));
}

#[test]
fn the_sets_of_a_gtsp_become_points_to_cover() {
    let text = "TYPE : GTSP\nDIMENSION : 3\nGTSP_SETS : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n\
                1 0 0\n2 10 0\n3 50 0\nGTSP_SET_SECTION\n1 1 2 -1\n2 3 -1\nEOF";
    let instance = parsed(text);
    assert!(instance.inspect(&[Point(1), Point(2)]).faults.is_empty());
    assert_eq!(Vec::from_iter(instance.inspect(&[Point(0), Point(1)]).uncovered()), [Point(4)]);
    assert_eq!(
        (instance.name_of(Point(4)).as_str(), instance.position(Point(3))),
        ("set 2", Some([5.0, 0.0]))
    );
    assert!(refusal(&text.replace("2 -1", "2")).contains("2 sets announced and 1 given"));
}

#[test]
fn a_plan_exports_its_routes_and_its_places() {
    let (instance, folder) = (plan(), tempfile::tempdir().unwrap());
    let (walk, path) = ([0, 1, 0, 3].map(Point), |name: &str| folder.path().join(name));
    let cells = |name: &str, columns: &[usize]| {
        let rows = csv::Reader::from_path(path(name)).unwrap().into_records().map(Result::unwrap);
        let brief = |cell: &str| cell.parse().map_or(cell.to_owned(), |number: f64| format!("{number:.0}"));
        Vec::from_iter(
            rows.map(|row| Vec::from_iter(columns.iter().map(|&column| brief(&row[column]))).join(" ")),
        )
    };
    tour::export(&path("legs.csv"), &instance, &walk).unwrap();
    let legs = ["Ho 1 Wa 111 111", "Wa 1 Ho 222 232", "Ho 2 Mim 124 124", "Mim 2 Ho 249 259"];
    assert_eq!(cells("legs.csv", &[2, 7, 8, 9, 10]), legs);
    assert_eq!(tour::read(&path("legs.csv"), &instance).unwrap(), walk);

    tour::export_places(&path("places.csv"), &instance, &walk).unwrap();
    let places = [
        "Ho 500 yes Ho 0 ",
        "Wa 1200 yes Wa 0 1",
        "'=Ba 30 yes Wa 11 1",
        "Mim 70 yes Mim 0 2",
        "Tema 9 no Wa 401 1",
    ];
    assert_eq!(cells("places.csv", &[1, 2, 3, 5, 6, 7]), places);

    tour::export_places(&path("plan.geojson"), &instance, &walk).unwrap();
    let features =
        &serde_json::from_str::<Value>(&read_text(&path("plan.geojson")).unwrap()).unwrap()["features"];
    assert_eq!(features[1]["geometry"]["coordinates"], json!([[0.0, 0.0], [-1.0, 0.5], [0.0, 0.0]]));
    assert_eq!(
        (&features[6]["properties"]["served"], &features[6]["properties"]["nearest_stop_name"]),
        (&json!(false), &json!("Wa"))
    );

    let keys = tour::as_json(&instance, Some(&walk));
    assert_eq!(
        [&keys["routes"], &keys["covered"], &keys["left_out"]],
        [&json!([[2], [4]]), &json!(1800.0), &json!([5])]
    );
    let sentence = "1 of 5 places is out of reach of every stop: Tema, 400.9 km from Wa.";
    assert_eq!(instance.who_is_left_out(&walk).as_deref(), Some(sentence));
}
