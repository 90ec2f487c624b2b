//! The instances in `instances/`, compiled in so that an installed program has them.

use crate::error::Result;
use crate::formats::{parse_instance, parse_ron};
use crate::model::{Instance, Overrides, PopulationUse};

#[derive(Debug, PartialEq)]
pub(crate) struct Example {
    /// TSPLIB keywords: the file's own, unless its format has none.
    heading: &'static str,
    text: &'static str,
    /// What the command line's flags would say, as RON.
    overrides: &'static str,
}

macro_rules! example {
    ($file:literal) => {
        example!($file, include_str!(concat!("../../instances/", $file)))
    };
    ($file:literal, $heading:expr) => {
        example!($file, $heading, "()")
    };
    ($file:literal, $heading:expr, $overrides:literal) => {
        Example {
            heading: $heading,
            text: include_str!(concat!("../../instances/", $file)),
            overrides: $overrides,
        }
    };
}

pub(crate) static EXAMPLES: &[Example] = &[
    example!("clinic.ctp"),
    example!("fifteen.ctp"),
    example!("wide-choice.ctp"),
    example!("many-calls.ctp"),
    example!("deep-rut.ctp"),
    example!("close-call.ctp"),
    example!("short-reach.ctp"),
    example!("long-reach.ctp"),
    example!("two-rings.ctp"),
    example!("one-road.ctp"),
    example!("nothing-to-choose.ctp"),
    example!("rival-stops.ctp"),
    example!("river.ctp"),
    example!("markets.ctp"),
    example!("doorsteps.ctp"),
    example!("neighbours.ctp"),
    example!("refuelling.ctp"),
    example!("orchard.tsp"),
    example!("fifty-towns.tsp"),
    example!(
        "rio-towns.csv",
        "NAME : Towns of Rio de Janeiro\nDIMENSION : 83\nCOMMENT : Real places, in kilometres: stop in the larger towns, so that every small one has a stop nearby. Places and populations from GeoNames, CC BY 4.0."
    ),
    example!(
        "rio-towns.csv",
        "NAME : A week in Rio\nDIMENSION : 83\nCOMMENT : The same towns as a real round: routes from Niterói must come within reach of 98% of the people. Places and populations from GeoNames, CC BY 4.0.",
        r#"(radius: 45, serves_all: true, depot: "Niterói", max_route_length: 700, stop_length: 40, min_covered_share: 0.98)"#
    ),
    example!("one-way.atsp"),
    example!("valleys.ctp"),
    example!("county.ctp"),
    example!("thousand.ctp"),
    example!(
        "crews.scp",
        "NAME : Crews and flights\nDIMENSION : 84\nCOMMENT : Set covering: each column is a crew's roster, each row a flight. Staff every flight at the least cost."
    ),
];

pub(crate) fn first() -> Instance {
    EXAMPLES[0].instance().expect("the examples are tested")
}

impl Example {
    pub fn place(&self) -> usize {
        EXAMPLES.iter().position(|example| example == self).expect("every example is listed")
    }

    pub fn instance(&self) -> Result<Instance> {
        let overrides = Overrides { populations: PopulationUse::IfNumbers, ..parse_ron(self.overrides)? };
        let instance = parse_instance(self.text, &overrides)?.instance;
        Ok(instance.named(self.heading("NAME"), self.heading("COMMENT")))
    }

    /// The value of a keyword such as `NAME`, without reading the whole file.
    pub fn heading(&self, keyword: &str) -> &'static str {
        self.heading
            .lines()
            .find_map(|line| line.strip_prefix(keyword)?.strip_prefix(" : "))
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_is_in_the_menu_and_feasible_and_says_what_it_shows() {
        let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/instances")).unwrap();
        let texts = std::collections::BTreeSet::from_iter(EXAMPLES.iter().map(|example| example.text));
        assert_eq!(files.count(), texts.len());
        for example in EXAMPLES {
            let instance = example.instance().unwrap();
            assert_eq!(instance.obstacle(), None, "{}", instance.name);
            assert!(
                !instance.comment.is_empty() && instance.size().to_string() == example.heading("DIMENSION")
            );
            assert_eq!(instance.is_covered_by_required(), instance.name == "Nothing to choose");
        }
    }
}
