//! What the property tests and the fuzzer do with each input. Any panic is a bug.

use crate::algorithms::outside;
use crate::formats::steps::Steps;
use crate::formats::{self, Choices, Content, Loaded};
use crate::model::{Instance, Overrides, Part};
use crate::scene::{Figure, Layout};
use crate::search::Depth;
use crate::solver::Job;
use crate::trace::visit_moments;

/// Reads the bytes as an instance, a tour and steps. An instance must be sound, and survive being saved.
pub fn exercise(bytes: &[u8]) {
    let tsp = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n2 0 0\n0 3 4\n1 6 0";
    for instance in [tsp, "2 2\n1 2\n1 1\n2 1 2"].map(|text| read(text.as_bytes()).expect("these are sound"))
    {
        let tour = formats::tour::parse(&String::from_utf8_lossy(bytes), &instance, &mut Default::default());
        assert!(tour.iter().all(|tour| instance.inspect(tour).length.is_finite()));
        let steps = outside::algorithm(Steps::parse(bytes, "steps".as_ref(), &instance));
        visit_moments(&instance, &Job::new(steps), (0, Depth::Move, 1), &mut |moment, _| {
            Ok(!Figure::of_moment(&instance, &moment).caption.is_empty())
        })
        .expect("any steps can be played");
    }
    let Some(instance) = read(bytes).filter(|instance| instance.size() <= 100) else { return };
    let stops = instance.those_that(Instance::may_visit);
    let figure = Figure::of_tour(&instance, &stops);
    assert!(figure.length.is_finite() || instance.has(Part::MissingRoads));
    assert!(Layout::of(&instance).positions.as_flattened().iter().all(|at| at.is_finite()));
    for text in
        ["ctp", "ron"].map(|extension| formats::format_instance(extension, &instance)).into_iter().flatten()
    {
        let copy = read(text.as_bytes()).unwrap_or_else(|| panic!("this does not open again:\n{text}"));
        assert_eq!((copy.inspect(&stops), copy.names()), (figure.inspection.clone(), instance.names()));
    }
}

fn read(bytes: &[u8]) -> Option<Instance> {
    let (chosen, none) = (Choices::default(), Overrides::default());
    let loaded = Content::decode(bytes.to_vec(), "", &chosen, &none).ok()?.into_instance(&chosen, &none);
    loaded.ok().map(|Loaded { instance, .. }| instance)
}
