//! Latitudes and longitudes, in tables and in GeoJSON.

use serde_json::{Value, json};

use super::*;

const TOWNS: &str = "name,lat,lon\nHo,6.5,0.25\nWa,10,-2.5\n";

fn feature(properties: Value, geometry: Value) -> Value {
    json!({"type": "Feature", "properties": properties, "geometry": geometry})
}

fn at(coordinates: Value) -> Value {
    json!({"type": "Point", "coordinates": coordinates})
}

fn collection(features: &[Value]) -> Value {
    json!({"type": "FeatureCollection", "features": features})
}

#[test]
fn distances_are_kilometres_whatever_the_order_of_the_columns() {
    // One degree of the equator, across the 180th meridian.
    let instance = parsed("Longitude,Latitude\n179.5,0\n-179.5,0");
    assert!((instance.distance(Point(0), Point(1)) - 111.195_080).abs() < 1e-6);
    for text in [
        "Lng;City;Lat\n0,250;Ho;6,500\n−2,500;Wa;10,000",
        "label,latitude (°),long\nHo,6°30'N,0° 15′ 00″ E\nWa,N 10,2.5°W",
    ] {
        assert_eq!(parsed(text), parsed(TOWNS), "{text}");
    }
    assert_eq!(positions("lat,lon\n-0°30',0 30 W"), [[-0.5, -0.5]]);
}

#[test]
fn an_impossible_angle_is_named_with_its_line() {
    for (row, expected) in [
        ("-120.5,40", "line 4: the latitude -120.5 is beyond ±90; swap latitude and longitude"),
        ("5,400", "line 4: the longitude 400 is beyond"),
        ("5°E,4", "line 4: the latitude \"5°E\" is not"),
        ("-5°S,4", "line 4: the latitude \"-5°S\" is not"),
        ("5°70',4", "line 4: the latitude \"5°70'\" is not"),
        ("5 30,4", "line 4: the latitude \"5 30\" is not"),
        (",4", "line 4: the latitude is missing"),
    ] {
        let message = refusal(format!("{TOWNS}Ba,{row}"));
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn geojson_points_read_as_the_table_does() {
    let road = feature(json!({"role": 5}), json!({"type": "LineString", "coordinates": [[0, 0], [1, 1]]}));
    let towns = collection(&[
        feature(json!({"NAME": "Ho", "lat": 99}), at(json!([0.25, 6.5, 120]))),
        road,
        feature(json!({"size": null, "name": "Wa"}), at(json!([-2.5, 10]))),
    ]);
    assert_eq!(parsed(format!("{towns:#}")), parsed(TOWNS));
    assert_eq!(warnings(towns.to_string()), "feature 2 is not a point, and is left out");
    let several = json!({"type": "MultiPoint", "coordinates": [[0.25, 6.5], [-2.5, 10]]});
    assert_eq!(parsed(several.to_string()).space(), parsed(TOWNS).space());
    let prized = feature(json!({"role": "optional", "prize": 1.234}), at(json!([1, 2])));
    assert_eq!(
        (parsed(prized.to_string()).roles(), parsed(prized.to_string()).prizes().to_vec()),
        (&[Optional][..], vec![1.234])
    );
}

#[test]
fn bad_geojson_is_refused_by_its_feature() {
    let town = |coordinates| feature(Value::Null, at(coordinates));
    assert!(
        refusal(collection(&[town(json!([1, 2])), town(json!([1, 95]))]).to_string())
            .starts_with("feature 2: the latitude 95")
    );
    assert!(refusal(collection(&[]).to_string()).contains("holds no points"));
    let mut projected = collection(&[town(json!([1, 2]))]);
    projected["crs"] = json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}});
    assert!(refusal(projected.to_string()).contains("export it as WGS 84"));
    assert!(refusal("{\n\"type\": oops}").contains("line 2"));
    assert!(refusal("{\"a\":".repeat(10_000)).contains("recursion limit"));
}
