//! The interface for other Rust programs. It must be supported for ever, so it wraps the model and shows little.

mod moves;
mod places;
mod solving;
mod steps;

use std::path::Path;

pub use self::moves::Moves;
pub use self::places::Places;
pub use self::solving::{FrontPoint, Options, Progress, Solution, Status};
pub use self::steps::Step;
use crate::error::{Result, fail};
use crate::experiment::Source;
use crate::formats::tour::numbers;
use crate::formats::{self, Choices, Content, Loaded};
use crate::model::{self, Overrides, Point, PopulationUse, ProblemData, check_matrix_size};
use crate::scene::save_picture;

/// What a tour must do about a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// T: it must be visited.
    Required,
    /// V\T: it may be visited.
    Optional,
    /// W: a stop must be within the radius.
    Cover,
}

/// An instance of any of the problems. Its points are numbered from 1, as in files.
#[derive(Debug, Clone)]
pub struct Instance {
    model: model::Instance,
    warnings: Vec<String>,
}

impl Instance {
    /// Reads a file in any format that the program opens.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        formats::read_instance(path.as_ref(), &Overrides::default()).map(Self::of)
    }

    /// Reads what such a file would hold.
    pub fn parse(content: impl Into<Vec<u8>>) -> Result<Self> {
        let (chosen, none) = (Choices::default(), Overrides::default());
        Content::decode(content.into(), "", &chosen, &none)?.into_instance(&chosen, &none).map(Self::of)
    }

    /// A covering tour instance in the plane, whose distances are not rounded.
    pub fn from_points(points: impl IntoIterator<Item = ([f64; 2], Role)>, radius: f64) -> Result<Self> {
        let (positions, roles) = points.into_iter().take(model::MAX_POINTS + 1).unzip();
        let places = Places { positions, roles, ..Places::default() };
        Ok(Self { model: places.into_model(Some(radius))?, warnings: Vec::new() })
    }

    /// Reads a file with `settings`: a JSON object with the fields of an instance in a plan, as docs/experiments.md
    /// lists them. A table's populations are kept.
    ///
    /// ```
    /// # let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/instance-v1.ron");
    /// let instance = covertour::Instance::read_with(file, r#"{"radius": 500, "depot": 1, "max_stops": 3}"#)?;
    /// assert_eq!((instance.radius(), instance.depot()), (Some(500.0), Some(1)));
    /// # Ok::<(), covertour::Error>(())
    /// ```
    pub fn read_with(path: impl AsRef<Path>, settings: &str) -> Result<Self> {
        Self::parse_with(formats::read_bytes(path.as_ref())?, path, settings)
    }

    /// The same for what a file of that name would hold.
    pub fn parse_with(content: impl Into<Vec<u8>>, name: impl AsRef<Path>, settings: &str) -> Result<Self> {
        let source = source_of(settings)?;
        let loaded = source.parse(content.into(), name.as_ref(), Path::new(""), PopulationUse::IfNumbers)?;
        Ok(Self::of(loaded).named_by(source))
    }

    /// A random instance, from the same `settings`: `{"preset": "GV", "points": 200, "seed": 3}`.
    pub fn generate(settings: &str) -> Result<Self> {
        let source = source_of(settings)?;
        match <[_; 1]>::try_from(source.generate()?) {
            Ok([model]) => Ok(Self { model, warnings: Vec::new() }.named_by(source)),
            Err(_) => fail!("these settings give several instances, and not one"),
        }
    }

    /// The same points under further rules, which are among those `settings`: a radius, a least prize, or a round's.
    pub fn with_rules(self, settings: &str) -> Result<Self> {
        let source = rules_of(settings)?;
        Ok(Self { model: self.model.overridden(&source.overrides())?, ..self }.named_by(source))
    }

    fn named_by(mut self, source: Source) -> Self {
        self.model.name = source.name.unwrap_or(self.model.name);
        self
    }

    fn of(Loaded { instance, warnings }: Loaded) -> Self {
        Self { model: instance, warnings }
    }

    /// The same points with another covering radius. A travelling salesman becomes a covering salesman.
    pub fn with_radius(self, radius: f64) -> Result<Self> {
        Ok(Self { model: self.model.with_radius(radius)?, ..self })
    }

    /// The number of points.
    pub fn size(&self) -> usize {
        self.model.size()
    }

    /// The name of a point, if it has one.
    pub fn name_of(&self, point: usize) -> Option<&str> {
        self.model.given_name(Point::numbered(point, self.size())?)
    }

    /// As its file gives it.
    pub fn name(&self) -> &str {
        &self.model.name
    }

    /// Within which a stop covers, if that is how it does.
    pub fn radius(&self) -> Option<f64> {
        self.model.radius()
    }

    /// Where each route begins and ends.
    pub fn depot(&self) -> Option<usize> {
        self.model.round().depot.map(Point::number)
    }

    /// The points that must be stops: T, and any that a rule pins.
    pub fn required(&self) -> Vec<usize> {
        numbers(&self.model.those_that(model::Instance::must_visit))
    }

    /// The points that may be stops, those that must included: V.
    pub fn possible_stops(&self) -> Vec<usize> {
        numbers(&self.model.those_that(model::Instance::may_visit))
    }

    /// W.
    pub fn to_cover(&self) -> Vec<usize> {
        numbers(&self.model.those_that(model::Instance::must_cover))
    }

    /// Each point's x and y, or its longitude and latitude. A bare matrix has none.
    pub fn positions(&self) -> Option<Vec<[f64; 2]>> {
        self.model.positions()
    }

    /// Whether the positions are longitudes and latitudes.
    pub fn is_on_globe(&self) -> bool {
        self.model.is_on_globe()
    }

    /// From each point to each, row by row, for up to 10,000 points. A missing road is infinite.
    pub fn distances(&self) -> Result<Vec<f64>> {
        let Some(space) = self.model.distances() else { fail!("set covering has no distances") };
        check_matrix_size(self.size())?;
        let points = self.model.points();
        Ok(points.clone().flat_map(|from| points.clone().map(move |to| space.distance(from, to))).collect())
    }

    /// Laid out like the distances: whether the row is a possible stop that covers the column, a point of W.
    pub fn coverage(&self) -> Result<Vec<bool>> {
        check_matrix_size(self.size())?;
        let (data, mut covers) = (ProblemData::whole(&self.model), vec![false; self.size().pow(2)]);
        for &stop in &data.visitable {
            let row = &mut covers[stop.index() * self.size()..];
            data.coverage.covered_by(stop).iter().for_each(|target| row[target.index()] = true);
        }
        Ok(covers)
    }

    /// Saves as `.ctp`, `.tsp`, `.ron`, `.csv` or `.scp`. Returns a warning if the file leaves something out.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Option<String>> {
        formats::write_instance(path.as_ref(), &self.model)
    }

    /// Saves a tour as `.tour`, `.csv`, `.json` or `.geojson`, with such a warning.
    pub fn save_tour(&self, tour: &[usize], path: impl AsRef<Path>) -> Result<Option<String>> {
        let stops = formats::tour::points(tour, &self.model)?;
        if stops.is_empty() {
            fail!("there is no tour to save");
        }
        Ok(formats::tour::export(path.as_ref(), &self.model, &stops)?.map(str::to_owned))
    }

    /// Of any list of stops, without the check.
    pub fn length(&self, tour: &[usize]) -> Result<f64> {
        Ok(self.model.length(&formats::tour::points(tour, &self.model)?))
    }

    /// What the reader had doubts about. Show these to the user.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Measures a tour, and finds every constraint that it breaks.
    pub fn check(&self, tour: &[usize]) -> Result<Verdict> {
        let inspection = self.model.inspect(&formats::tour::points(tour, &self.model)?);
        Ok(Verdict {
            length: inspection.length,
            covered: inspection.covered,
            faults: inspection.faults.iter().map(ToString::to_string).collect(),
        })
    }

    /// Draws the instance with a tour, which may be empty, as `.png`, `.svg`, `.pdf` or `.tex`.
    pub fn render(&self, tour: &[usize], path: impl AsRef<Path>) -> Result<()> {
        save_picture(path.as_ref(), &self.model, &formats::tour::points(tour, &self.model)?)
    }
}

fn source_of(settings: &str) -> Result<Source> {
    let source = Source::of_json(settings)?;
    if source.file.is_some() || source.target.is_some() || !source.grid.0.is_empty() {
        fail!("file, target and grid belong only in a plan");
    }
    Ok(source)
}

/// Refuses the settings of a recipe or of a table.
fn rules_of(settings: &str) -> Result<Source> {
    let source = source_of(settings)?;
    if source.has_recipe() || source.choices(Path::new(""))? != Choices::default() {
        fail!("only rules apply here, and not the settings of a table or of the generator");
    }
    Ok(source)
}

/// What the check says of a tour.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// In the instance's own metric.
    pub length: f64,
    /// The people of W that it covers. A point without a population counts as one.
    pub covered: f64,
    /// A sentence for each broken constraint. A feasible tour has none.
    pub faults: Vec<String>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_is_an_error_and_what_has_no_tour_is_not() {
        let instance = Instance::parse("name,x,y,role\nHo,0,0,T\nWa,3,4,W").unwrap();
        assert_eq!(
            (instance.name_of(2), instance.name_of(0), instance.warnings().len()),
            (Some("Wa"), None, 1)
        );
        assert!(
            instance.check(&[3]).is_err()
                && instance.solve(&Options { threads: 0, ..Options::default() }).is_err()
        );
        assert!(Instance::from_points([([f64::NAN, 0.0], Role::Required)], 1.0).is_err());
        assert!(Instance::from_points([], 1.0).is_err() && instance.clone().with_radius(-1.0).is_err());
        let solution = instance.with_radius(4.0).unwrap().solve(&Options::default()).unwrap();
        assert_eq!((solution.status, solution.length, solution.tour), (Status::Infeasible, None, Vec::new()));
    }
}
