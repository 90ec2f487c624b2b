//! Planning a round from a table of places.

use serde_json::{Value, json};

use super::Folder;

/// Ba is 10 from Wa. Every other pair is at least 200 apart.
const TOWNS: &str =
    "name,x,y,population\nHo,0,0,900\nWa,300,0,50\nBa,310,0,30\nMim,0,200,15\nTema,-400,-300,5\n";
const ROUND: &str = "towns.csv --radius 20 --depot Ho";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("towns.csv", TOWNS);
    folder
}

#[test]
fn a_plan_has_routes_an_itinerary_and_its_places() {
    let folder = folder();
    let rules = format!("{ROUND} --max-stops 1 --min-covered-share 0.99");
    let plan = folder.json(&format!("solve {rules} --json --output plan.csv --places places.csv"));
    for (key, value) in [
        ("tour", json!([1, 2, 1, 4])),
        ("routes", json!([[2], [4]])),
        ("length", json!(1000.0)),
        ("covered", json!(995.0)),
        ("population", json!(1000.0)),
        ("left_out", json!([5])),
    ] {
        assert_eq!(plan[key], value, "{key}");
    }
    assert!(folder.read("places.csv").contains("5,Tema,5,no,1,Ho,500"));
    assert!(folder.succeed(&format!("check {rules} plan.csv")).out.contains("1000"));
}

#[test]
fn a_budget_buys_the_most_people() {
    for method in ["auto", "cut-ilp", "flow-ilp"] {
        let plan =
            folder().json(&format!("solve {ROUND} --max-total-length 700 --algorithm {method} --json"));
        assert_eq!((&plan["tour"], &plan["covered"]), (&json!([1, 2]), &json!(980.0)), "{method}");
    }
}

#[test]
fn the_limit_to_blame_is_in_the_json() {
    let ran = folder().run(&format!("solve {ROUND} --max-stops 1 --max-routes 2 --json"));
    let answer: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!((ran.status, &answer["status"]), (1, &json!("infeasible")));
    let routes = json!({"limit": "MAX_ROUTES", "value": 2.0, "would_do": 3.0, "proven": true});
    assert!(answer["blame"].as_array().unwrap().contains(&routes), "{answer}");
}

#[test]
fn the_front_has_every_plan_that_no_other_beats() {
    let front = folder().json(&format!("front {ROUND} --json"));
    let covered = front["points"].as_array().unwrap().iter().map(|point| point["covered"].as_f64().unwrap());
    assert_eq!(Vec::from_iter(covered), [900.0, 915.0, 980.0, 995.0, 1000.0]);
}

#[test]
fn what_is_lost_or_in_doubt_is_said() {
    let folder = folder();
    folder.write("line.csv", ",Ho,Wa,Ba\nHo,0,5,inf\nWa,5,0,5\nBa,inf,5,0");
    folder.write("zeros.csv", ",Ho,Wa,Ba\nHo,0,5,0\nWa,0,0,0\nBa,0,5,0");
    folder.write("damaged.csv", &TOWNS.replace("900", "many"));
    folder.write("roles.csv", "x,y,role,population\n0,0,V,70\n1,0,W,30");
    for (line, words) in [
        ("solve line.csv", "cannot drive through a place"),
        ("solve zeros.csv", "4 distances are 0"),
        ("convert damaged.csv -o a.ctp", "the populations are left out: line 2"),
        ("convert line.csv --radius 5 --cover-distances line.csv -o a.ctp", ".ron keeps everything"),
        ("solve roles.csv --min-covered-share 0.5", "--serve-all"),
        ("front towns.csv --radius 20 --max-total-length 9 --iterations 3", "set aside"),
    ] {
        let said = folder.run(line).err;
        assert!(said.contains(words), "{line}: {said}");
    }
    folder.succeed("convert towns.csv --radius 20 -o a.ctp");
    assert_eq!(folder.json("solve a.ctp --min-covered-share 0.5 --json")["covered"], 900.0);
}

#[test]
fn a_mistake_gets_its_remedy() {
    for (arguments, words) in [
        ("--depot Temma", "did you mean"),
        ("--max-stops 2", "depot"),
        ("--role Wa=W", "--no-stop"),
        ("--depot Ho --max-stops 2 --algorithm ils", "flow-ilp"),
    ] {
        let ran = folder().run(&format!("solve towns.csv --radius 20 {arguments}"));
        assert!(ran.err.contains(words), "{arguments}: {}", ran.err);
    }
}
