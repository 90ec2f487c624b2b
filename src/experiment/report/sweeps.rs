//! The effect of the parameters that a grid varies.

use super::comparison::Comparison;
use super::figures::{CURVES_PER_FIGURE, EXCESS, Plot};
use super::scope::Scope;
use super::table::{Cell, Table, bold_minimum};
use super::tables::paged;
use crate::experiment::manifest::{GridPoint, format_settings};
use crate::experiment::paths::file_name;
use crate::experiment::statistics::mean;
use crate::scene::{Chart, Hue, Series, Style, hues_of};
use crate::words::list;

const MAX_PAGES: usize = 3;

/// The methods of one grid.
pub(super) struct Sweep<'a> {
    scope: Scope<'a>,
    members: Vec<Member<'a>>,
}

struct Member<'a> {
    method: usize,
    point: &'a GridPoint,
    excess: Option<f64>,
    seconds: Option<f64>,
}

pub(super) fn of(scope: Scope<'_>) -> Vec<Sweep<'_>> {
    let points =
        scope.methods.iter().enumerate().filter_map(|(at, method)| Some((at, method.grid_point.as_ref()?)));
    let points: Vec<(usize, &GridPoint)> = points.filter(|(_, point)| !point.values.is_empty()).collect();
    let grids = points.chunk_by(|(_, a), (_, b)| a.entry == b.entry && a.values.len() == b.values.len());
    let sweeps = grids.map(|grid| {
        let common = scope.solved_by_all(&grid.iter().map(|&(method, _)| method).collect::<Vec<_>>());
        let members = grid.iter().map(|&(method, point)| Member {
            method,
            point,
            excess: mean(common.iter().filter_map(|instance| instance.mean_excess(method))),
            seconds: mean(common.iter().filter_map(|instance| instance.mean_seconds(method))),
        });
        Sweep { scope, members: members.collect() }
    });
    sweeps.collect()
}

impl Sweep<'_> {
    fn first(&self) -> &GridPoint {
        self.members[0].point
    }

    fn name_and_title(&self, parameters: &[&str]) -> (String, String) {
        let GridPoint { entry, family, .. } = self.first();
        let name = format!("sweep-{}-{}", entry + 1, file_name(&parameters.join(" ")));
        (name, format!("Effect of {} on {family}", list(parameters)))
    }

    fn parameters(&self) -> Vec<&str> {
        self.first().values.iter().map(|(name, _)| name.as_str()).collect()
    }

    /// Nothing if the grid is the whole experiment, whose own verdict says the same.
    pub fn verdict(&self) -> Option<String> {
        let methods: Vec<usize> = self.members.iter().map(|member| member.method).collect();
        let comparison =
            (methods.len() < self.scope.methods.len()).then(|| Comparison::of(self.scope, &methods))?;
        Some(format!("{}. {}", self.name_and_title(&self.parameters()).1, comparison.verdicts().first()?))
    }

    pub fn table(&self) -> Table {
        let row = |member: &Member| {
            let cell = |(_, value): &(String, String)| Cell { value: number(value), ..Cell::text(value) };
            let values = member.point.values.iter().map(cell);
            let measures = [Cell::number(member.excess, 3), Cell::seconds(member.seconds)];
            [Cell::text(&member.point.family)].into_iter().chain(values).chain(measures).collect()
        };
        let (mut rows, parameters): (Vec<Vec<Cell>>, _) =
            (self.members.iter().map(row).collect(), self.parameters());
        bold_minimum(rows.iter_mut().map(|row| &mut row[parameters.len() + 1]));
        let (name, title) = self.name_and_title(&parameters);
        let columns = [&["method"], &parameters[..], &["mean excess %", "seconds"]].concat();
        Table::new(&name, &title, "Means over the instances.", &columns, rows)
    }

    pub fn plots(&self) -> Vec<Plot> {
        (0..self.first().values.len()).flat_map(|swept| self.plots_of(swept)).collect()
    }

    /// One curve for each setting of the other parameters.
    fn plots_of(&self, swept: usize) -> Vec<Plot> {
        let (mut names, mut curves) = (Vec::<String>::new(), Vec::<Series>::new());
        let hues = hues_of([self.scope.algorithm(self.members[0].method); CURVES_PER_FIGURE]);
        let is_numeric = self.members.iter().all(|member| number(&member.point.values[swept].1).is_some());
        for Member { point, excess, .. } in &self.members {
            let (value, others) =
                (&point.values[swept].1, [&point.values[..swept], &point.values[swept + 1..]].concat());
            let name = format!("{}{}", point.family, format_settings(&others));
            let place = curves.iter().position(|curve| curve.name == name).unwrap_or_else(|| {
                curves.push(Series {
                    name,
                    points: Vec::new(),
                    hue: Hue::Nth(hues[curves.len() % CURVES_PER_FIGURE]),
                    style: Style::Beads,
                });
                curves.len() - 1
            });
            if !is_numeric && !names.contains(value) {
                names.push(value.clone());
            }
            let x = names.iter().position(|name| name == value).map(|at| at as f64).or(number(value));
            curves[place].points.extend(x.zip(*excess).map(<[f64; 2]>::from));
        }
        curves.retain(|curve| !curve.points.is_empty());
        curves.iter_mut().for_each(|curve| curve.points.sort_by(|a, b| a[0].total_cmp(&b[0])));

        let (parameter, mut curves) = (self.parameters()[swept], curves.into_iter().peekable());
        let (name, title) = self.name_and_title(&[parameter]);
        let plot = |page: usize| {
            curves.peek()?;
            let shown = curves.by_ref().take(CURVES_PER_FIGURE).collect();
            let mut chart = Chart::new(parameter, &format!("mean {EXCESS}"), shown);
            (chart.x.names, chart.y.is_log, chart.y.includes) =
                (names.clone(), self.scope.manifest.figures.log_gap, vec![0.0]);
            let (name, title) = paged(&name, &title, page);
            let caption = "The mean excess over all instances and seeds.".to_owned();
            Some(Plot { name, title, caption, chart })
        };
        (0..MAX_PAGES).map_while(plot).collect()
    }
}

fn number(value: &str) -> Option<f64> {
    value.parse().ok().filter(|number: &f64| number.is_finite())
}
