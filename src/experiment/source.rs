//! An entry of a plan's instances: the corrections and rules that it gives, and the entries of its grid.

use std::path::Path;

use clap::ValueEnum;
use serde_json::Value;

use super::methods::combinations;
use super::plan::{Argument, Pairs, Source};
use super::recipes;
use crate::error::{Error, Result, fail};
use crate::formats::table::{Field, Mark, role_called};
use crate::formats::{Choices, Content, Loaded, read_bytes};
use crate::model::{Instance, Overrides, PopulationUse};
use crate::words::{choices, did_you_mean, quoted};

impl Source {
    /// The same fields as a JSON object.
    pub fn of_json(json: &str) -> Result<Self> {
        let fields: serde_json::Map<_, _> = serde_json::from_str(json).map_err(Error::new)?;
        fields.into_iter().try_fold(Self::default(), |source, (name, value)| source.with(&name, value))
    }

    fn with(&self, name: &str, value: Value) -> Result<Self> {
        if !Self::FIELDS.contains(&name) {
            let hint = did_you_mean(name, Self::FIELDS.iter().copied());
            fail!("an instance has no setting {}{hint}", quoted(name));
        }
        let mut fields = serde_json::to_value(self).map_err(Error::new)?;
        fields[name] = value;
        serde_json::from_value(fields).map_err(|error| Error::new(format!("{name}: {error}")))
    }

    /// One entry for each point of its grid, with what that adds to the names of its instances.
    pub(super) fn swept(&self) -> Result<Vec<(Self, String)>> {
        let at = |point: Vec<(String, String)>| {
            let mut source = Self { grid: Pairs::default(), ..self.clone() };
            for (name, text) in &point {
                let as_text = source.with(name, text.as_str().into());
                let as_number =
                    || source.with(name, serde_json::from_str(text).unwrap_or(text.as_str().into()));
                source = as_text.or_else(|_| as_number())?;
            }
            Ok((source, super::manifest::format_settings(&point)))
        };
        combinations(&self.grid)?.into_iter().map(at).collect()
    }

    pub fn overrides(&self) -> Overrides {
        let names = |points: &[Argument]| points.iter().map(|point| point.0.clone()).collect();
        Overrides {
            radius: self.radius,
            min_prize: self.min_prize,
            unrounded: self.unrounded,
            serves_all: self.serve_all,
            depot: self.depot.clone().map(|depot| depot.0),
            must_stop: names(&self.must_stop),
            no_stop: names(&self.no_stop),
            max_stops: self.max_stops,
            max_route_length: self.max_route_length,
            stop_length: self.stop_length,
            max_routes: self.max_routes,
            min_covered_share: self.min_covered_share,
            max_total_length: self.max_total_length,
            ..Overrides::default()
        }
    }

    /// Its paths are relative to `folder`.
    pub fn choices(&self, folder: &Path) -> Result<Choices> {
        let column = |(field, column): &(String, Argument)| match Field::from_str(field, true) {
            Ok(field) => Ok((field, column.0.clone())),
            Err(_) => fail!("{} is no field; choose from {}", quoted(field), choices(Field::ALL)),
        };
        let role = |(who, role): &(String, Argument)| match role_called(&role.0) {
            Some(role) => Ok((who.clone(), role)),
            None => fail!("the role of {} must be T, V or W", quoted(who)),
        };
        let mark =
            |mark| Mark::from_str(mark, true).map_err(|_| Error::new("decimal is \"point\" or \"comma\""));
        let encoding = |name: &str| {
            encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
                Error::new(format!("{} is no encoding; name one like windows-1250", quoted(name)))
            })
        };
        Ok(Choices {
            sheet: self.sheet.clone(),
            columns: self.columns.0.iter().map(column).collect::<Result<_>>()?,
            roles: self.roles.0.iter().map(role).collect::<Result<_>>()?,
            decimal: self.decimal.as_deref().map(mark).transpose()?,
            distances: self.distances.as_ref().map(|path| folder.join(path)),
            cover_distances: self.cover_distances.as_ref().map(|path| folder.join(path)),
            averages: self.average,
            encoding: self.encoding.as_deref().map(encoding).transpose()?,
            skipped: self.skip.clone(),
        })
    }

    /// The instance in a file, with new roles if the entry has a recipe for them.
    pub fn read(&self, path: &Path, folder: &Path, populations: PopulationUse) -> Result<Loaded> {
        self.parse(read_bytes(path)?, path, folder, populations)
    }

    pub fn parse(
        &self,
        bytes: Vec<u8>,
        path: &Path,
        folder: &Path,
        populations: PopulationUse,
    ) -> Result<Loaded> {
        let (chosen, adapts) = (self.choices(folder)?, recipes::gives_roles(self)?);
        let overrides = Overrides { populations, ..self.overrides() };
        let overrides = if adapts { overrides.for_only_points() } else { overrides };
        let content = Content::of_file(path, bytes, &chosen, &overrides)?;
        let mut loaded = content.into_instance(&chosen, &overrides).map_err(|error| error.in_file(path))?;
        if adapts {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            loaded.instance = recipes::adapt(self, loaded.instance.named(&stem, ""))?;
        }
        Ok(loaded)
    }

    /// The instances of its recipe.
    pub fn generate(&self) -> Result<Vec<Instance>> {
        if self.choices(Path::new(""))? != Choices::default() {
            fail!("a recipe has no table, so columns, roles, distances and the like do not apply");
        }
        recipes::generate(self)
    }
}
