//! `render --view`, and races.

use super::Folder;

fn svg(folder: &Folder, options: &str) -> String {
    folder.succeed(&format!("render clinic.ctp --iterations 4 {options} -o a.svg"));
    folder.read("a.svg")
}

#[test]
fn each_view_names_the_methods_and_gives_the_same_bytes_again() {
    let folder = Folder::new();
    for (view, words) in [
        ("map", "A feasible tour"),
        ("convergence", ">work<"),
        ("landscape", "edges that differ from the best tour"),
        ("filmstrip", "% kept"),
        ("backbone", "best local optima"),
    ] {
        let options = format!("-a grasp -a ils --set idle_rounds=1 --view {view}");
        let picture = svg(&folder, &options);
        assert!([">GRASP", ">ILS", words].iter().all(|words| picture.contains(words)), "{view}");
        assert!(picture == svg(&folder, &options), "{view}");
    }
    assert!(svg(&folder, "-a grasp --view convergence --axis iterations").contains(">iteration<"));
    assert!(svg(&folder, "-a grasp --view landscape --seeds 3").contains("GRASP, 3 seeds"));
}

#[test]
fn a_chart_at_a_step_shows_nothing_later() {
    let folder = Folder::new();
    let frames = |step: u32| {
        svg(&folder, &format!("-a grasp --view filmstrip --step {step}")).matches("% kept").count()
    };
    assert_eq!([1, 100_000].map(frames), [0, 3]);
}

#[test]
fn a_view_that_cannot_be_drawn_is_refused_with_its_cause() {
    let folder = Folder::new();
    for (options, cause) in [
        ("--view landscape", "needs a run"),
        ("-a ils --seeds 2", "a map shows one seed"),
        ("-a ils --view landscape --seeds 31", "1..=30"),
        ("-a acs --iterations 1 --view landscape", "acs reached no local optimum"),
        ("-a ils -a ils -a ils -a ils -a ils", "at most 4 lanes"),
        ("-a ils -a grasp --set nonsense=1", "nonsense"),
    ] {
        folder.refuse(&format!("render clinic.ctp {options} -o a.svg"), cause);
    }
    assert!(!folder.path().join("a.svg").exists());
}

#[test]
fn a_race_is_drawn_at_a_step_and_as_an_animation() {
    let folder = Folder::new();
    let picture = svg(&folder, "-a grasp -a ils --step 5");
    assert!(picture.matches("Build").count() == 2 && picture.contains("Inserted"));
    folder.succeed("render clinic.ctp -a grasp -a ils --step 5 --frames 2 -o f.svg");
    assert!(folder.read("f-0001.svg") != folder.read("f-0002.svg"));
    folder.succeed(
        "render clinic.ctp -a grasp -a ils --set idle_rounds=0 --iterations 120 --width 160 -o a.gif",
    );
    let file = std::fs::File::open(folder.path().join("a.gif")).unwrap();
    let frames = gif::DecodeOptions::new().read_info(file).unwrap().into_iter().count();
    assert!((100..=201).contains(&frames), "{frames}");
}
#[test]
fn steps_are_drawn_like_a_run_even_up_to_a_bad_line() {
    let folder = Folder::new();
    folder.write("mine.jsonl", "{\"tour\": [1, 2], \"note\": \"<b>&\"}\n{\"tour\": [1, 2, 3]}\n");
    let drawn = |options: &str| {
        folder.succeed(&format!("render square.ctp --steps mine.jsonl {options}-o a.svg"));
        folder.read("a.svg")
    };
    assert!(
        drawn("").contains("length 1200") && drawn("--step 1 ").contains("&lt;b&gt;&amp; A partial tour")
    );
    assert!(
        drawn("--view convergence -a ils ").contains("iteration")
            && drawn("--view landscape ").contains("mine")
    );
    folder.succeed("render square.ctp --steps mine.jsonl -a grasp --iterations 2 --width 200 -o race.gif");

    folder.write("mine.jsonl", "{\"tour\": [1, 2, 3]}\nDone!\n");
    let ran = folder.run("render square.ctp --steps mine.jsonl -o b.svg");
    assert!(ran.status == 2 && ran.err.contains("line 2") && folder.read("b.svg").contains("length 1200"));
}
