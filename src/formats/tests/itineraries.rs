//! Tours as CSV and GeoJSON.

use serde_json::{Value, json};

use super::*;

const ISLANDS: &str =
    "name,lat,lon,role\n=Suva,-10,179,T\n\"Apía, \"\"old\"\"\",-14,-177,T\nLami,-10.1,179,W\n@Ba,-10,179.1,W";

fn exported(instance: &Instance, name: &str) -> Result<String> {
    let folder = tempfile::tempdir().unwrap();
    tour::export(&folder.path().join(name), instance, &[Point(0), Point(1)])?;
    Ok(std::fs::read_to_string(folder.path().join(name)).unwrap())
}

#[test]
fn the_table_of_a_tour_has_names_legs_and_whom_each_stop_covers() {
    let instance = parsed(ISLANDS);
    let (text, leg) = (exported(&instance, "a.csv").unwrap(), instance.distance(Point(0), Point(1)));
    let expected = format!(
        "\u{feff}order,point,name,leg,covers,longitude,latitude\n1,1,'=Suva,{leg},Lami; @Ba,179,-10\n\
         2,2,\"Apía, \"\"old\"\"\",{leg},,-177,-14\n"
    );
    assert_eq!(text, expected);
    assert_eq!(tour_in(text.trim_start_matches('\u{feff}'), &instance).unwrap(), [Point(0), Point(1)]);
    assert_eq!(tour_in("order;point\n2;1\n1;3", &instance).unwrap(), [Point(2), Point(0)]);
    assert!(tour_in("order,point\n1,1\n2,9", &instance).unwrap_err().to_string().starts_with("line 3: "));
}

#[test]
fn a_route_in_geojson_is_cut_at_the_180th_meridian_and_its_points_open_again() {
    let instance = parsed(ISLANDS);
    let text = exported(&instance, "a.geojson").unwrap();
    let features = &serde_json::from_str::<Value>(&text).unwrap()["features"];
    let there_and_back = json!([
        [[179.0, -10.0], [180.0, -11.0]],
        [[-180.0, -11.0], [-177.0, -14.0], [-180.0, -11.0]],
        [[180.0, -11.0], [179.0, -10.0]]
    ]);
    assert_eq!(features[0]["geometry"]["coordinates"], there_and_back);
    assert_eq!(
        (&features[1]["properties"]["covers"], &features[2]["properties"]["order"]),
        (&json!(["Lami", "@Ba"]), &json!(2))
    );
    assert_eq!(parsed(&text), instance);
    assert!(exported(&parsed(SAMPLE), "a.geojson").unwrap_err().to_string().contains("needs latitudes"));
}

#[test]
fn a_cell_is_cut_to_what_a_spreadsheet_holds() {
    let rows: String = (0..5000).map(|number| format!("p{number:07},0,1,W\n")).collect();
    let text = exported(&parsed(&format!("name,x,y,role\na,0,0,T\nb,9,0,T\n{rows}")), "a.csv").unwrap();
    assert!(text.contains("; p0003199; and 1800 more,0,0\n"));
}
