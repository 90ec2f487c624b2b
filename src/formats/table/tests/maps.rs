//! KML, KMZ and GPX, and GeoJSON's rarer shapes.

use serde_json::json;

use super::exports::{TOWNS, towns};
use super::workbooks::zipped;
use super::*;

fn kml(content: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>Map</name>{content}</Document></kml>"
    )
}

fn placemarks() -> String {
    towns(|name, lat, lon| {
        format!(
            "<Placemark><name>{name}</name><Point><coordinates>\n{lon},{lat},0 </coordinates></Point></Placemark>"
        )
    })
}

#[test]
fn placemarks_read_as_the_table_does() {
    let styled = placemarks()
        .replace(
            "<name>Lima",
            "<Style><IconStyle><scale>big</scale></IconStyle></Style><name><![CDATA[Lima]]>",
        )
        .replace(
            "<Point>",
            "<MultiGeometry><extrude>1</extrude><Point id=\"a\"><altitudeMode>odd</altitudeMode>",
        )
        .replace("</Point>", "</Point></MultiGeometry>")
        .replace(',', ", ");
    for text in [kml(&placemarks()), kml(&format!("<Folder><Folder>{styled}</Folder></Folder>"))] {
        assert_eq!(parsed(text.clone()), parsed(TOWNS), "{text}");
        assert_eq!(
            parsed(zipped(&[("images/a.png".into(), "?".into()), ("Map.KML".into(), text)])),
            parsed(TOWNS)
        );
    }
    let others = "<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark>\
                  <Placemark><Point><coordinates> </coordinates></Point></Placemark>";
    assert_eq!(
        warnings(kml(&(placemarks() + others))),
        "placemarks 4 and 5 are not points, and are left out"
    );
    let data = "<Placemark><name>A &amp; B</name><ExtendedData><Data name=\"role\"><displayName>Kind</displayName><value>V</value></Data>\
                <SchemaData><SimpleData name=\"prize\"><![CDATA[7]]></SimpleData></SchemaData></ExtendedData>\
                <Point><coordinates>1,2</coordinates></Point></Placemark>";
    assert_eq!(parsed(kml(data)), parsed("name,lon,lat,role,prize\nA & B,1,2,V,7"));
}

#[test]
fn waypoints_are_read_and_else_a_route_or_track() {
    let points = |tag: &str| {
        towns(|name, lat, lon| {
            format!("<{tag} lat='{lat}' lon=\"{lon}\"><time>noon</time><name>{name}</name><url/></{tag}>")
        })
    };
    let track = format!("<trk><trkseg>{}</trkseg></trk>", points("trkpt"));
    for (content, warning) in [
        (points("wpt"), ""),
        (format!("<rte><name>Round</name>{}</rte>", points("rtept")), ""),
        (points("wpt") + &track, "the waypoints are read, and the track points are left out"),
        (track, "there are no waypoints, so every point of the track is read"),
    ] {
        let text = format!(
            "<gpx version=\"1.0\" xmlns=\"http://www.topografix.com/GPX/1/0\"><name>Map</name>{content}</gpx>"
        );
        assert_eq!((parsed(text.clone()), warnings(text)), (parsed(TOWNS), warning.to_owned()));
    }
    let declared = "<?xml version=\"1.0\" encoding=\"windows-1251\"?><gpx><wpt lat=\"1\" lon=\"2\"><name>Уфа</name></wpt></gpx>";
    assert_eq!(parsed(encoding_rs::WINDOWS_1251.encode(declared).0).names(), ["Уфа"]);
}

#[test]
fn a_bad_map_is_refused_by_its_cause() {
    let whole = kml(&placemarks());
    for (text, cause) in [
        (whole[..whole.find("</Point>").unwrap()].to_owned(), "cut short"),
        (whole.replace("</name><Point>", "<Point>"), "line 3: this is not sound XML"),
        (whole.replace("-0.22", "95"), "placemark 2: the latitude 95"),
        (kml(&"<Folder>".repeat(100_000)), "nested more than 128 deep"),
        (kml("<NetworkLink><Link/></NetworkLink>"), "links to other maps"),
        (kml(""), "holds no points"),
        (
            "<!DOCTYPE gpx [<!ENTITY a \"b\">]><gpx><wpt lat=\"1\" lon=\"2\"><name>&a;</name></wpt></gpx>"
                .to_owned(),
            "not sound GPX",
        ),
        ("<gpx><wpt lat=\"1\"/></gpx>".to_owned(), "longitude"),
    ] {
        assert!(refusal(text.clone()).contains(cause), "{cause}: {}", refusal(text));
    }
}

#[test]
fn geojson_may_have_empty_points_several_with_one_id_and_heights() {
    let feature = |kind, coordinates| json!({"type": "Feature", "id": 7, "geometry": {"type": kind, "coordinates": coordinates}});
    let text = json!({
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::4979"}},
        "features": [feature("Point", json!([])), feature("MultiPoint", json!([[1, 2, 30], [3, 4, 50]]))],
    });
    assert_eq!(parsed(text.to_string()), parsed("id,lon,lat\n7-1,1,2\n7-2,3,4"));
    assert_eq!(warnings(text.to_string()), "feature 1 is not a point, and is left out");
    assert!(refusal(feature("Point", json!([1])).to_string()).contains("feature 1: a position needs"));
}
