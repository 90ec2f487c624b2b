//! Tables as other programs export them: what used to be misread, and what used to be refused.

use super::*;

pub(super) const TOWNS: &str = "name,lat,lon\nLima,-12.05,-77.04\nQuito,-0.22,-78.51\nCali,3.45,-76.53\n";

/// The towns, each in a row that `row` makes of its name, latitude and longitude.
pub(super) fn towns(row: impl Fn(&str, &str, &str) -> String) -> String {
    let cells = TOWNS.lines().skip(1).map(|line| Vec::from_iter(line.split(',')));
    cells.map(|cells| row(cells[0], cells[1], cells[2]) + "\n").collect()
}

/// The instance after the remedy of the first warning, which must say `cause`.
fn remedied(text: &str, cause: &str) -> Instance {
    let (mut chosen, none) = (Choices::default(), Overrides::default());
    let loaded = Content::decode(text.into(), "", &chosen, &none).unwrap().interpret(&chosen, &none).unwrap();
    assert!(loaded.warnings[0].cause.contains(cause), "{text}: {:?}", loaded.warnings);
    match loaded.warnings[0].remedy.clone().unwrap() {
        Remedy::SkipRows(rows) => chosen.skipped = rows,
        Remedy::SetColumns { columns, .. } => {
            let field = |name: &str| clap::ValueEnum::from_str(name, false).unwrap();
            chosen.columns = columns.into_iter().map(|(name, column)| (field(&name), column)).collect();
        }
        other => panic!("{other:?}"),
    }
    let loaded = read_with(text, &chosen).unwrap();
    assert!(loaded.warnings.is_empty(), "{text}: {:?}", loaded.warnings);
    loaded.instance
}

#[test]
fn a_heading_that_contains_the_word_means_degrees() {
    for header in [
        "name,Y (latitude),X (longitude)",
        "stop_name,stop_lat,stop_lon",
        "nombre,latitud,longitud",
        "name,decimalLatitude,GPSLongitude",
        "Name,Lat WGS84,Long WGS84",
    ] {
        let text = TOWNS.replace("name,lat,lon", header);
        assert_eq!((parsed(text.clone()), warnings(text)), (parsed(TOWNS), String::new()), "{header}");
    }
    let decoy = towns(|name, lat, lon| format!("{name} Central,{name},{lat},{lon}"));
    assert_eq!(parsed(format!("long name,name,geo.lat,geo.lng\n{decoy}")), parsed(TOWNS));
    assert!(!parsed("x,y,gps_lat,gps_lon\n500,700,1,2").is_on_globe());
    assert!(!parsed("X (longitude),Y (latitude)\n500000,7000000").is_on_globe());
    assert!(refusal("a_lat,b_lat,a_lon\n1,2,3").contains("columns 1 and 2 could both be the latitude"));
}

#[test]
fn degrees_in_a_plane_get_a_warning_whose_remedy_puts_them_on_the_globe() {
    for text in [
        TOWNS.replace("lat,lon", "y,x"),
        towns(|name, lat, lon| format!("{name},{lat},{lon}")),
        towns(|name, lat, lon| format!("{lat} {lon} {name}")),
    ] {
        assert!(!parsed(text.clone()).is_on_globe());
        assert_eq!(remedied(&text, "look like degrees"), parsed(TOWNS));
    }
    for text in [
        "x,y\n0.31,0.42\n0.97,0.55\n0.64,0.83",
        "x,y\n60,20\n61,22.5\n65,21",
        "x,y\n3.17,80.2\n71.9,2.44\n40.1,33.3",
    ] {
        assert_eq!(warnings(text), "");
    }
}

#[test]
fn letters_of_the_hemispheres_are_used() {
    let lettered = "Lima,12.05,S,77.04,W\nQuito,-0.22,south,78.51,w\nCali,3.45,N,76.53,W";
    for header in ["name,lat,NS,lon,EW", "name,lat,a,lon,b", "name,lat,lat_dir,lon,lon_dir"] {
        assert_eq!(parsed(format!("{header}\n{lettered}")), parsed(TOWNS), "{header}");
    }
    assert_eq!(
        remedied("lat,zone,lon\n5,S,7\n6,N,7", "\"zone\" holds the letters N or S").position(Point(0)),
        Some([7.0, -5.0])
    );
    assert!(
        refusal("lat,NS,lon,EW\n-5,N,7,E").contains("line 2: the latitude is negative, but marked \"N\"")
    );
    assert!(refusal("lat,NS,lon,EW\n5,N,7,O").contains("\"O\" is not E or W"));
    assert!(
        warnings("lat,min,lon,min\n5,30,7,10").contains("the minutes in the column \"min\" are not used")
    );
    assert_eq!(parsed("lat,lon\n6°\u{a0}30′\u{202f}N,0.25°\u{a0}W").position(Point(0)), Some([-0.25, 6.5]));
}

#[test]
fn a_dropped_z_doubtful_ids_and_a_stray_origin_are_reported() {
    assert_eq!(remedied("x,y,z\n0,0,0\n2,3,6", "\"z\" looks like a third").distance(Point(0), Point(1)), 7.0);
    assert_eq!(warnings("x,y,z\n0,0,5\n2,3,5"), "");
    assert_eq!(
        remedied("12,7,1\n63,52,9\n48,15,4", "does not look like ids").position(Point(0)),
        Some([12.0, 7.0])
    );
    assert_eq!(warnings("3,7,1\n1,52,9\n2,15,4") + &warnings("1,7,1\n2,52,9\n5,15,4"), "");
    assert_eq!(remedied(&format!("{TOWNS}Lost,0,0"), "line 5: 0, 0 is far"), parsed(TOWNS));
    assert_eq!(remedied("x,y\n0,0\n5001,7002\n5020,7040\n5060,7010", "line 2: 0, 0").size(), 3);
    assert_eq!(warnings("x,y\n0,0\n50,70\n90,40\n60,95"), "");
}

#[test]
fn both_coordinates_may_share_a_cell() {
    for (header, row) in [
        (
            "WKT,name",
            (|name, lat, lon| format!("\"POINT ({lon} {lat})\",{name}")) as fn(&str, &str, &str) -> String,
        ),
        ("name,geometry", |name, lat, lon| format!("{name},POINT Z ({lon} {lat} 0)")),
        ("name\tgeom", |name, lat, lon| format!("{name}\tSRID=4326;MultiPoint(({lon} {lat}))")),
        ("name,\"Lat, Long\"", |name, lat, lon| format!("{name},\"{lat},{lon}\"")),
        ("name;lnglat", |name, lat, lon| format!("{name};[{lon}, {lat}]")),
    ] {
        let text = format!("{header}\n{}", towns(row));
        assert_eq!((parsed(text.clone()), warnings(text.clone())), (parsed(TOWNS), String::new()), "{text}");
    }
    assert_eq!(positions("name,where\nHo,6°30'N 0°15'W"), [[-0.25, 6.5]]);
    assert_eq!(positions("WKT\nPOINT (500100 7000200)"), [[500_100.0, 7_000_200.0]]);
    let [usual, other] = [false, true].map(|swaps| {
        "name,location\n".to_owned()
            + &towns(|name, lat, lon| {
                if swaps { format!("{name},\"{lon}, {lat}\"") } else { format!("{name},\"{lat}, {lon}\"") }
            })
    });
    assert_eq!(
        (parsed(usual), remedied(&other, "read as latitude, then longitude")),
        (parsed(TOWNS), parsed(TOWNS))
    );
    let with_road = "WKT\n\"LINESTRING (0 0, 1 1)\"\nPOINT (1.5 2.5)";
    assert!(parsed(with_road).size() == 1 && warnings(with_road).contains("left out: line 2"));
    assert!(
        refusal("name,WKT\na,POINT (1 2)\nb,POINT (3 4)\nc,POINT (5)").starts_with("line 4: the position")
    );
}

#[test]
fn wrappings_and_a_short_header_change_nothing() {
    let plain = parsed("x,y\n12,7\n63,52\n48,15");
    for text in [
        "\"x\" \"y\"\n\"1\" 12 7\n\"2\" 63 52\n\"3\" 48 15",
        "x\ty\n1\t12\t7\n2\t63\t52\n3\t48\t15",
        "12 7\n63 52\n48 15\nEOF\n",
        "# made on 12 May 2019\n12 7\n63 52\n48 15",
        "```csv\nx,y\n12,7\n63,52\n48,15\n```\n",
        "| x | y |\n|---:|:--|\n| 12 | 7 |\n| 63 | 52 |\n| 48 | 15 |",
        "points = [(12, 7), (63, 52),\n (48, 15)]",
        "[{\"x\": 12, \"y\": 7}, {\"y\": 52, \"x\": 63}, {\"x\": 48, \"y\": 15}]",
    ] {
        assert_eq!(parsed(text), plain, "{text}");
    }
    assert_eq!(parsed("\"x\" \"y\"\n\"Ho\" 1 2\n\"Wa\" 3 4").names(), ["Ho", "Wa"]);
    for text in ["name,x,y\nHo,1,2,9\nWa,3,4,9", "id,x,y\n1,5,6,9\n2,7,8,9", "x,y\n4,5,2\n7,5,3"] {
        assert!(refusal(text).contains("cells, but"), "{text}");
    }
    assert_eq!(parsed("name,position,,role\n,x,y,\nHo,1,2,V").roles(), [Optional]);
}

#[test]
fn a_code_page_is_named_and_never_guessed() {
    let bytes = encoding_rs::WINDOWS_1250.encode("name,x,y\nŁódź,1,2").0.into_owned();
    assert!(warnings(bytes.clone()).contains("read as Windows-1252, which gives \"£ódŸ\""));
    let chosen = Choices { encoding: Some(encoding_rs::WINDOWS_1250), ..Choices::default() };
    for bytes in [bytes.clone(), "name,x,y\nŁódź,1,2".into()] {
        let loaded = read_with(bytes, &chosen).unwrap();
        assert!(loaded.instance.names() == ["Łódź"] && loaded.warnings.is_empty());
    }
    let error = read_with(bytes, &Choices { encoding: Some(encoding_rs::UTF_8), ..chosen }).unwrap_err();
    assert_eq!(error.to_string(), "the file is not in the encoding UTF-8");
}

#[test]
fn a_bad_first_row_under_long_headings_is_named() {
    let text = TOWNS.replace("name,lat,lon", "stop_name,stop_lat,stop_lon").replace("-12.05", "n/a");
    assert!(refusal(text).contains("line 2: the latitude \"n/a\""));
}
