//! Matrices: alone, beside the points, and in a second file.

use super::*;

const ROADS: &str = ",Ho,Wa,Ba,Mim\nHo,0,1,2,3\nWa,1,0,4,5\nBa,2,4,0,6.5\nMim,3,5,6.5,0\n";

const PAIRS: &str = "Ho,Wa,1\nHo,Ba,2\nWa,Ba,4\nHo,Mim,3\nMim,Wa,5\nBa,Mim,6.5\n";

fn distances(instance: &Instance) -> Vec<f64> {
    instance.points().flat_map(|a| Point::all(a.index()).map(move |b| instance.distance(a, b))).collect()
}

fn beside(points: &str, matrix: &str) -> Result<Loaded> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, matrix).unwrap();
    read_with(points, &Choices { distances: Some(file.path().to_owned()), ..Choices::default() })
}

#[test]
fn every_layout_of_a_matrix_gives_the_same_distances() {
    for (text, first_name) in [
        (ROADS, "Ho"),
        ("Ho,Wa,Ba,Mim,\nn/a,1,2,3,Ho\n1,n/a,4,5,Wa\n2,4,n/a,6.5,Ba\n3,5,6.5,n/a,Mim", "Ho"),
        (&format!("Roads in km\n\n{}", ROADS.replace(',', ";").replace('.', ",")), "Ho"),
        ("from/to,Mim,ba,Wa,Ho\nHo,3,2,1,-\nWa,5,4,-,1\nBa,6.5,-,4,2\nMim,-,6.5,5,3", "Ho"),
        (",Ho,Wa,Ba,Mim\nHo\nWa,1\nBa,2,4\nMim,3,5,6.5", "Ho"),
        (",Ho,Wa,Ba,Mim\nHo,,1,2,3\nWa,,,4,5\nBa,,,,6.5\nMim", "Ho"),
        ("Ho,Wa,Ba,Mim\n0,1,2,3\n1,0,4,5\n2,4,0,6.5\n3,5,6.5,0", "Ho"),
        ("Ho Wa Ba Mim\nHo 0 1 2 3\nWa 1 0 4 5\nBa 2 4 0 6.5\nMim 3 5 6.5 0", "Ho"),
        ("Ho,0,1,2,3\nWa,1,0,4,5\nBa,2,4,0,6.5\nMim,3,5,6.5,0", "Ho"),
        (",0,1,2,3\n0,0.0,1,2,3\n1,1,0.0,4,5\n2,2,4,0.0,6.5\n3,3,5,6.5,0.0", "0"),
        ("7,8,9,10\n0,1,2,3\n1,0,4,5\n2,4,0,6.5\n3,5,6.5,0", "7"),
        ("9999 1 2 3\n1 9999 4 5\n2 4 9999 6.5\n3 5 6.5 9999", "1"),
        ("0\n1,0\n2,4,0\n3,5,6.5,0", "1"),
        ("1e6,1,2,3\n1,1e6,4,5\n2,4,1e6,6.5\n3,5,6.5,1e6", "1"),
        ("Ho,-1,1,2,3\nWa,1,-1,4,5\nBa,2,4,-1,6.5\nMim,3,5,6.5,-1", "Ho"),
        ("70 1 2 3\n1 80 4 5\n2 4 90 6.5\n3 5 6.5 60", "1"),
        ("# made in 2019\n0 1 2 3\n1 0 4 5\n2 4 0 6.5\n3 5 6.5 0\n# the end", "1"),
        ("Roads of four towns\n0 1 2 3\n1 0 4 5\n2 4 0 6.5\n3 5 6.5 0", "1"),
        ("the roads between our four towns\n0 1 2 3\n1 0 4 5\n2 4 0 6.5\n3 5 6.5 0", "1"),
        ("0:00,0:01,0:02,0:03\n0:01,0:00,0:04,0:05\n0:02,0:04,0:00,0:06:30\n0:03,0:05,0:06:30,0:00", "1"),
        ("[[0,1,2,3],[1,0,4,5],[2,4,0,6.5],[3,5,6.5,0]]", "1"),
        ("[[0. 1. 2. 3.]\n [1. 0. 4. 5.]\n [2. 4. 0. 6.5]\n [3. 5. 6.5 0.]]", "1"),
        (
            "import numpy\nd = numpy.array([ # km\n[float('inf'), 1, 2, 3],\n[1, None, 4, 5], # Wa\n[2, 4, 0, 6.5],\n[3, 5, 6.5, 0],\n])",
            "1",
        ),
        ("{\"distance_matrix\": [[0,1,2,3],[1,0,4,5],[2,4,0,6.5],[3,5,6.5,0]]}", "1"),
        (&format!("InputID,TargetID,Distance\n{PAIRS}Wa,Ho,1\nHo,Ho,0"), "Ho"),
        (&format!("town 1,town 2,by road\n{PAIRS}"), "Ho"),
        (PAIRS, "Ho"),
        ("3 4 6.5\n1 2 1\n1 3 2\n2 3 4\n1 4 3\n2 4 5", "1"),
        (&format!("origin_id,destination_id,total_cost,rank\n{}", PAIRS.replace('\n', ",9\n")), "Ho"),
    ] {
        let instance =
            read_with(text, &Choices::default()).unwrap_or_else(|error| panic!("{text}: {error}")).instance;
        assert_eq!(
            (distances(&instance), instance.name_of(Point(0))),
            (vec![1.0, 2.0, 4.0, 3.0, 5.0, 6.5], first_name.to_owned()),
            "{text}"
        );
    }
}

#[test]
fn a_bad_matrix_is_refused_and_two_directions_are_averaged_only_on_request() {
    let lopsided = ROADS.replace("Ba,2,4", "Ba,2,8");
    let directed = read_with(lopsided.replace("Ho,0,1", "Ho,0,null"), &Choices::default()).unwrap().instance;
    assert_eq!(
        [[1, 2], [2, 1], [0, 1]].map(|[a, b]| directed.distance(Point(a), Point(b))),
        [4.0, 8.0, f64::INFINITY]
    );
    let averaged = read_with(lopsided, &Choices { averages: true, ..Choices::default() }).unwrap().instance;
    assert_eq!(averaged.distance(Point(1), Point(2)), 6.0);
    for (text, expected) in [
        (ROADS.replace("6.5", ""), "line 5: the distance from \"Mim\" to \"Ba\" is missing"),
        (ROADS.replace("6.5", "-1"), "line 5: the distance \"-1\" is not 0 or more"),
        (ROADS.replace("\nBa", "\nBo"), "line 4: \"Bo\" has no column of distances"),
        (ROADS.replace("\nBa", "\nWa"), "line 4: the name \"Wa\" is used twice"),
    ] {
        assert!(refusal(text.clone()).starts_with(expected), "{}", refusal(text));
    }
    assert_eq!(refusal(ROADS.replace("Ba,2,4,0,6.5\n", "")), "line 1: \"Ba\" has no row of distances");
    assert!(warnings(ROADS.replace("Ho,0,1,2,3\n", "")).contains("the column \"Ho\" is ignored"));
    for (text, expected) in [
        ("from,to,km\nHo,Wa,3\nWa,Ba,4", "line 3: the distance from \"Ba\" to \"Ho\" is missing"),
        ("from,to,km\nHo,Wa,3\nHo,Wa,4", "line 3: \"Ho\" to \"Wa\" has another distance in line 2"),
        ("from,to,km,minutes\nHo,Wa,3,4", "line 1: columns 3 and 4 could both be the distance"),
        (",a,b,c\na,0,1:00,7\nb,,0,1:00\nc", "line 2: the distance \"7\" is not a duration"),
        ("[[0, 1, 2],\n[1, 0", "the list is never closed"),
        ("[[0, 1],\n...,\n[1, 0]]", "line 2: each row must be a list"),
        ("[[1, 2]]\n[[3, 4]]", "line 2: a second list"),
        (&"[".repeat(100_000), "line 1: the lists are nested"),
    ] {
        assert!(refusal(text).starts_with(expected), "{expected}: {}", refusal(text));
    }
}

#[test]
fn osrm_gives_distances_or_durations_with_the_places() {
    let places = r#"[{"name": "Main St", "location": [1, 6]}, {"name": "Main St", "location": [2, 7]}]"#;
    let text = format!(
        r#"{{"code": "Ok", "durations": [[0, 9], [9, 0]], "distances": [[0, 80.125], [80.125, 0]], "sources": {places}, "destinations": {places}}}"#
    );
    let instance = parsed(text.clone());
    assert_eq!((distances(&instance), instance.position(Point(1))), (vec![80.125], Some([2.0, 7.0])));
    assert!(instance.is_on_globe() && warnings(text.clone()).contains("and not \"durations\""));
    let timed = read_with(text.clone(), &Choices { sheet: Some("durations".into()), ..Choices::default() });
    assert_eq!(distances(&timed.unwrap().instance), [9.0]);
    assert_eq!(distances(&beside("name,x,y\nHo,0,0\nWa,1,1", &text).unwrap().instance), [80.125]);
    assert!(
        refusal(text.replacen("[2, 7]", "[3, 7]", 1)).contains("the sources must also be the destinations")
    );
    assert_eq!(parsed(text.replacen("80.125", "null", 1)).distance(Point(0), Point(1)), f64::INFINITY);
}

#[test]
fn distances_beside_the_points_replace_the_straight_ones() {
    let together = parsed("name,lat,lon,role,Ba,Ho\nHo,6,0,T,2,0\nBa,7,1,W,0,2");
    assert_eq!((distances(&together), together.radius()), (vec![2.0], Some(2.0)));
    assert_eq!((together.is_on_globe(), together.position(Point(1))), (true, Some([1.0, 7.0])));
    assert_eq!(beside("name,lat,lon,role\nHo,6,0,T\nBa,7,1,W", ROADS).unwrap().instance, together);

    let reordered = beside("name,role\nmim,T\nHo,T\nWa,V", ROADS).unwrap().instance;
    assert_eq!(distances(&reordered), [3.0, 5.0, 1.0]);
    let by_id = beside("id,name,x,y\n2,Ho,0,0\n1,Wa,0,0\n3,Ba,0,0", ",1,2,3\n1,0,7,8\n2,7,0,9\n3,8,9,0");
    assert_eq!(distances(&by_id.unwrap().instance), [7.0, 9.0, 8.0]);
    assert_eq!(distances(&beside("0,0\n1,1\n2,2", "0,7,8\n7,0,9\n8,9,0").unwrap().instance), [7.0, 8.0, 9.0]);
    for (points, matrix, expected) in [
        ("name,x,y\nHo,0,0\nTema,1,1", ROADS, "line 3: \"Tema\" has no row in"),
        ("0,0\n1,1", ROADS, "there are 2 points, but"),
        (CLINICS, CLINICS, "not a table of distances"),
    ] {
        assert!(beside(points, matrix).unwrap_err().to_string().contains(expected), "{expected}");
    }
}

#[test]
fn a_number_may_be_spelled_in_two_ways_in_one_matrix() {
    let plain = "500,1,2,3\n1,500,4,5\n2,4,500,6\n3,5,6,500\n";
    assert_eq!(parsed(plain.replacen("500", "5E+02", 1).replace("\n1,", "\n1.0,")), parsed(plain));
}
