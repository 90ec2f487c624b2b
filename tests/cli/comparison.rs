//! Two tours compared, by `check --json` and `render`.

use super::*;

fn with_tours() -> Folder {
    let folder = Folder::new();
    folder.write("a.tour", "TOUR_SECTION\n1 2 -1");
    folder.write("b.tour", "TOUR_SECTION\n1 2 3 -1");
    folder
}

#[test]
fn check_tells_what_each_stop_and_each_difference_costs() {
    let folder = with_tours();
    let ran = folder.run("check square.ctp a.tour b.tour --json");
    let answer: Value = serde_json::from_str(&ran.out).unwrap();
    let [a, b] = [0, 1].map(|place| &answer["tours"][place]);
    assert_eq!((ran.status, &a["status"], &b["status"]), (1, &json!("infeasible"), &json!("feasible")));
    assert_eq!(b["stops"][2], json!({"stop": 3, "detour": 600.0, "covers_alone": [4]}));
    let first = json!({"stops": [], "edges": [[1, 2]], "length": 300.0});
    let second = json!({"stops": [3], "edges": [[1, 3], [2, 3]], "length": 900.0});
    assert_eq!(answer["differences"], json!([{"first": first, "second": second, "change": 600.0}]));

    assert_eq!(folder.json("check square.ctp b.tour b.tour --json")["differences"], json!([]));
    assert_eq!(folder.json("check square.ctp b.tour --json")["differences"], Value::Null);
    let answer: Value =
        serde_json::from_str(&folder.run("check square.ctp b.tour no.tour --json").out).unwrap();
    assert_eq!((&answer["tours"][1]["status"], &answer["differences"]), (&json!("unreadable"), &Value::Null));
}

#[test]
fn render_draws_two_tours_and_refuses_three() {
    let folder = with_tours();
    folder.succeed("render square.ctp --tour a.tour --tour b.tour -o both.svg");
    let picture = folder.read("both.svg");
    assert!(
        ["only in B", "+600", "longer than A (a.tour, not feasible)"].iter().all(|it| picture.contains(it))
    );
    let ran = folder.run("render square.ctp --tour a.tour --tour b.tour --tour a.tour -o all.svg");
    assert!(ran.status == 2 && ran.err.contains("at most twice"));
}

#[test]
fn a_folder_has_its_workspaces_marked_and_its_other_files_named() {
    let folder = with_tours();
    folder.write("ana.ron", include_str!("../stored/workspace-v2.ron"));
    folder.write("homework.ron", include_str!("../stored/workspace-v3.ron"));
    let ran = folder.run("check square.ctp . --csv");
    assert!(ran.out.lines().count() == 4 && ran.out.contains("Ana,Both must be visited."), "{}", ran.out);
    assert!(ran.err.lines().any(|line| line.contains("not checked") && line.contains("homework.ron")));
}
