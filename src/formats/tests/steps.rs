//! Files of steps, and the runs that they make.

use crate::algorithms::outside;
use crate::formats::parse_instance;
use crate::formats::steps::{StepReader, Steps};
use crate::model::Instance;
use crate::scene::Figure;
use crate::search::{Depth, Origin, TourKey};
use crate::solver::Job;
use crate::trace::{Moment, visit_moments};

const STORED: &str = include_str!("../../../tests/stored/steps-v1.steps.jsonl");

/// The tour 1 2 3 is 1200 long, and with 5 it is 1400.
fn square() -> Instance {
    let table = "x,y,role\n0,0,T\n300,0,T\n300,400,V\n330,440,W\n0,400,V";
    parse_instance(table, &Default::default()).unwrap().instance
}

fn read(bytes: impl AsRef<[u8]>) -> Steps {
    Steps::parse(bytes.as_ref(), "mine.steps.jsonl".as_ref(), &square())
}

fn moments(text: &str) -> Vec<Moment> {
    let (job, mut moments) = (Job::new(outside::algorithm(read(text))), Vec::new());
    visit_moments(&square(), &job, (0, Depth::Move, 1), &mut |moment, _| {
        moments.push(moment);
        Ok(true)
    })
    .unwrap();
    moments
}

#[test]
fn the_first_version_plays_with_its_notes_lines_and_optima() {
    let moments = moments(STORED);
    let captions = Vec::from_iter(moments.iter().map(|moment| Figure::of_moment(&square(), moment).caption));
    assert_eq!(captions[0], "Began with T. A partial tour of 2 stops, length 600: point 4 is not covered.");
    assert_eq!(captions[2], "Step 3 drops 5. A feasible tour of 3 stops, length 1200.");
    let Moment { step, frame, .. } = &moments[2];
    assert_eq!((step.line.unwrap().number, step.stamp.iteration, step.stamp.seconds), (3, 1, 0.02));
    let [first, second] = frame.optima.visits() else { panic!("two are marked") };
    assert_eq!(second.origin.map(Origin::Tour), Some(Origin::Tour(TourKey::of(&first.optimum.tour))));
}

#[test]
fn only_a_feasible_tour_is_a_best_or_an_optimum() {
    let broken =
        ["[]", "[1, 2]", "[1, 2, 4]", "[1, 3, 2, 3]", "[1, 3]"].map(|tour| format!("{{\"tour\": {tour}}}\n"));
    let moments = moments(&(broken.concat() + "{\"tour\": [1, 2, 3, 5, 1]}"));
    let end = &moments.last().unwrap().frame;
    assert_eq!((end.best.as_ref().unwrap().1, end.optima.visits().len()), (1400.0, 1));
    assert!(moments[..5].iter().all(|moment| moment.frame.best.is_none()));
    assert!(Figure::of_moment(&square(), &moments[2]).rings_faults && moments[5].step.stamp.iteration == 6);
}

#[test]
fn a_file_as_programs_write_it_gives_the_same_steps() {
    let clean = read(STORED);
    let wide = Vec::from_iter(format!("\u{feff}{STORED}").encode_utf16().flat_map(u16::to_le_bytes));
    let texts = [
        STORED.replace('\n', "\r\n"),
        STORED.replace('\n', "\r"),
        format!("\u{feff}\n{}", STORED.replace('\n', " \n\n").trim_end()),
        STORED.replace("[1, 2]", "[1.0, 2.0], \"from\": null, \"length\": 7").replace("true", "1"),
        clean.format(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([wide]) {
        let mut reader = StepReader::new("other.jsonl".as_ref(), &square());
        let by_bytes = bytes.iter().map(|&byte| (reader.feed(&[byte]), reader.so_far()).1).last().unwrap();
        assert!(read(&bytes) == clean && by_bytes == clean && by_bytes.fault.is_none());
    }
}

#[test]
fn a_bad_line_is_named_and_the_steps_before_it_stay() {
    for (line, cause) in [
        ("Traceback", "each line must be like"),
        ("{'tour': [1]}", "key must be a string at column 2"),
        ("{\"tour\": [1,", "ends too soon"),
        ("{\"Tour\": [1]}", "no \"tour\""),
        ("{\"tour\": [0]}", "numbered 1 to 5"),
        ("{\"tour\": [1.5]}", "numbered 1 to 5"),
        ("{\"tour\": \"1\"}", "a list of points"),
        ("{\"tour\": [], \"candidates\": [6]}", "\"candidates\" has 6"),
        ("{\"tour\": [], \"line\": 4}", "from 1 to 3"),
        ("{\"tour\": [], \"from\": 4}", "an earlier step"),
        ("{\"tour\": [], \"seconds\": 0}", "fall"),
        ("{\"tour\": [], \"iteration\": 0}", "fall"),
        ("{\"steps\": 1}", "a second run"),
    ] {
        let steps = read(format!("{STORED}\r\n{line}\n{{\"tour\": [1]}}\n"));
        let fault = steps.fault.unwrap().to_string();
        assert!(
            steps.count == 3 && fault.starts_with("mine.steps.jsonl, line 6: ") && fault.contains(cause),
            "{fault}"
        );
    }
    assert!(read("{\"steps\": 2}").fault.unwrap().to_string().contains("version 2"));
}
