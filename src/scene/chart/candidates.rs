//! What the next stop is drawn from, as sorted bars: a candidate list with α's threshold, or an ant's chances.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::formats::{as_text, format_csv};
use crate::model::{Instance, Point};
use crate::scene::{Colour, Palette, Scene, Shape, Stroke, Xy, text};
use crate::search::CandidateList;
use crate::words::{count, per_cent, precise, short};

/// A bar with its gap is never narrower than this.
const MIN_PITCH: f32 = 3.0;
/// The room for the scale of α, in sizes of the type.
const RULER: f32 = 1.8;

/// One choice for each run, one above the other.
#[derive(Serialize, Deserialize)]
pub(crate) struct CandidateBars {
    pub choices: Vec<Choice>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Choice {
    /// Of its run, where there are several.
    pub name: Option<String>,
    pub hue: usize,
    pub list: Arc<CandidateList>,
    /// The best first.
    pub candidates: Vec<Candidate>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Candidate {
    /// Where it is on the map.
    pub point: Point,
    pub label: String,
    pub value: f64,
    pub is_chosen: bool,
}

pub(crate) struct Bar<'a> {
    pub choice: &'a Choice,
    pub candidate: &'a Candidate,
    /// The upper left and lower right corners of its whole column.
    pub column: [Xy; 2],
}

impl Choice {
    /// A candidate that is among the `stops` by now has been chosen.
    pub fn new(instance: &Instance, list: &Arc<CandidateList>, stops: &[Point], hue: usize) -> Self {
        let mut is_stop = vec![false; instance.size()];
        stops.iter().for_each(|&stop| is_stop[stop] = true);
        let sides_of = |point| {
            let place = stops.iter().position(|&stop| stop == point)?;
            Some([stops.len() - 1, 1].map(|ahead| stops[(place + ahead) % stops.len()]))
        };
        let mut candidates = Vec::from_iter(list.ranking().into_iter().map(|place| {
            let (point, value) = list.values[place];
            match list.places.get(place) {
                Some(&[a, b]) => {
                    let is_chosen = sides_of(point).is_some_and(|sides| sides == [a, b] || sides == [b, a]);
                    Candidate { point: a, label: format!("{a}–{b}"), value, is_chosen }
                }
                None => Candidate { point, label: point.to_string(), value, is_chosen: is_stop[point] },
            }
        }));
        // Two insertions can have the same neighbours.
        candidates.iter_mut().filter(|it| it.is_chosen).skip(1).for_each(|it| it.is_chosen = false);
        Self { name: None, hue, list: list.clone(), candidates }
    }

    pub fn value_in_words(&self, value: f64) -> String {
        if self.list.threshold.is_some() { short(value) } else { per_cent(value) }
    }

    pub fn title(&self) -> String {
        let (all, name) = (self.candidates.len(), self.name.as_ref().map(|name| format!("{name}: ")));
        let listed = self.candidates.iter().filter(|candidate| self.list.admits(candidate.value)).count();
        name.unwrap_or_default()
            + &match (self.list.threshold, self.list.places.is_empty()) {
                (Some(_), _) => format!("{listed} of {all} are on the list"),
                (None, true) => format!("The ant's chances, of {}", count(all, "option")),
                (None, false) => format!("Where the ant may put {}", self.list.values[0].0),
            }
    }

    /// As many as fit. Only the best chances matter; a list keeps its outline, by an even sample.
    fn shown(&self, width: f32, type_size: f32) -> Vec<&Candidate> {
        let (all, is_list) = (self.candidates.len(), self.list.threshold.is_some());
        let room =
            ((width / if is_list { MIN_PITCH } else { 2.4 * type_size }) as usize).clamp(1, all.max(1));
        let stride = if is_list { all.div_ceil(room) } else { 1 };
        let groups = self.candidates.chunks(stride.max(1));
        let mut shown =
            Vec::from_iter(groups.map(|group| group.iter().find(|it| it.is_chosen).unwrap_or(&group[0])));
        if let Some(unlikely) = shown.iter().skip(room).position(|it| it.is_chosen) {
            shown.swap(room - 1, room + unlikely);
        }
        shown.truncate(room);
        shown
    }
}

impl CandidateBars {
    pub fn bars<'a>(&'a self, [width, height]: Xy, type_size: f32) -> Vec<Vec<Bar<'a>>> {
        let height = height / self.choices.len() as f32;
        let row = |(row, choice): (usize, &'a Choice)| {
            let width = width - if choice.list.threshold.is_some() { RULER * type_size } else { 0.0 };
            let shown = choice.shown(width, type_size);
            let pitch = (width / shown.len() as f32).min(5.0 * type_size);
            let top = row as f32 * height + 3.0 * type_size;
            let bottom = ((row + 1) as f32 * height - 1.6 * type_size).max(top + 1.0);
            let column = |place: f32| [[place * pitch, top], [(place + 1.0) * pitch, bottom]];
            let bar = |(place, candidate)| Bar { choice, candidate, column: column(place as f32) };
            shown.into_iter().enumerate().map(bar).collect()
        };
        self.choices.iter().enumerate().map(row).collect()
    }

    pub fn scene(&self, size: Xy, type_size: f32, palette: &Palette, pointed: Option<Point>) -> Scene {
        let mut shapes = Vec::new();
        for bars in self.bars(size, type_size).iter().filter(|bars| !bars.is_empty()) {
            Row::new(bars, size[0], type_size, palette).draw(pointed, &mut shapes);
        }
        Scene { size, background: Colour::NONE, shapes }
    }

    pub fn csv(&self) -> String {
        let rows = self.choices.iter().flat_map(|choice| {
            choice.candidates.iter().map(|Candidate { label, value, is_chosen, .. }| {
                let (run, list) = (as_text(choice.name.as_deref().unwrap_or_default()), &choice.list);
                let [can_be_drawn, is_chosen] = [list.admits(*value), *is_chosen].map(|it| it.to_string());
                [run, label.clone(), list.measure.to_owned(), value.to_string(), can_be_drawn, is_chosen]
            })
        });
        let columns = ["run", "candidate", "measure", "value", "on_list", "chosen"];
        String::from_utf8_lossy(&format_csv(&columns, rows)).into_owned()
    }
}

/// The picture of one choice.
struct Row<'a> {
    bars: &'a [Bar<'a>],
    choice: &'a Choice,
    width: f32,
    /// Its top and bottom, and the values there.
    span: Xy,
    values: [f64; 2],
    type_size: f32,
    palette: &'a Palette,
}

impl<'a> Row<'a> {
    fn new(bars: &'a [Bar<'a>], width: f32, type_size: f32, palette: &'a Palette) -> Self {
        let (choice, [[_, top], [_, bottom]]) = (bars[0].choice, bars[0].column);
        let finite = choice.candidates.iter().map(|it| it.value).filter(|value| value.is_finite());
        let values = finite.fold([1e-12, 0.0], |[high, low]: [f64; 2], it| [high.max(it), low.min(it)]);
        Self { bars, choice, width, span: [top, bottom], values, type_size, palette }
    }

    fn y(&self, value: f64) -> f32 {
        let ([top, bottom], [high, low]) = (self.span, self.values);
        bottom - (bottom - top) * ((value.clamp(low, high) - low) / (high - low)) as f32
    }

    fn centred(&self, [x, y]: Xy, words: &str, colour: Colour) -> Shape {
        let wide = text::width(words, self.type_size);
        Shape::text([(x - wide / 2.0).min(self.width - wide).max(0.0), y], words, self.type_size, colour)
    }

    fn draw(&self, pointed: Option<Point>, shapes: &mut Vec<Shape>) {
        let Self { bars, choice, span: [top, bottom], type_size, palette, .. } = *self;
        shapes.push(Shape::text([0.0, top - 2.2 * type_size], choice.title(), type_size, palette.ink).bold());
        let pitch = bars[0].column[1][0];
        let has_labels = bars.iter().all(|bar| text::width(&bar.candidate.label, type_size) + 2.0 <= pitch);
        let is_pointing = bars.iter().any(|bar| Some(bar.candidate.point) == pointed);
        for &Bar { candidate, column: [[left, _], [right, _]], .. } in bars {
            let (is_pointed, middle) = (Some(candidate.point) == pointed, (left + right) / 2.0);
            if is_pointed {
                shapes.push(rectangle([left, right], self.span, palette.ink.faded(0.12)));
            }
            let fill = match choice.list.threshold {
                _ if candidate.is_chosen => palette.added,
                None => palette.pheromone,
                Some(_) if choice.list.admits(candidate.value) => palette.of_hue(choice.hue),
                Some(_) => palette.muted.faded(0.35),
            };
            let (gap, base, end) = (0.12 * pitch, self.y(0.0), self.y(candidate.value));
            shapes.push(rectangle([left + gap, right - gap], [end.min(base - 1.5), end.max(base)], fill));
            let label = |colour| self.centred([middle, bottom + 0.8 * type_size], &candidate.label, colour);
            if is_pointed || (candidate.is_chosen && (has_labels || !is_pointing)) {
                shapes.push(label(palette.ink).bold());
            } else if has_labels {
                shapes.push(label(palette.muted));
            }
            if choice.list.threshold.is_none() {
                let chance = match candidate.value {
                    ..0.005 => "<1%".to_owned(),
                    chance => format!("{:.0}%", 100.0 * chance),
                };
                shapes.push(self.centred([middle, end - 0.7 * type_size], &chance, palette.muted));
            }
        }
        self.draw_threshold(shapes);
    }

    /// It ends on a scale that runs from the best value, where α is 0, to the worst.
    fn draw_threshold(&self, shapes: &mut Vec<Shape>) {
        let Self { choice: Choice { list, candidates, .. }, span: [top, _], type_size, palette, .. } = *self;
        let Some(threshold) = list.threshold else { return };
        shapes.push(Shape::text([0.0, top - 0.9 * type_size], list.measure, type_size, palette.muted));
        let (x, level) = (self.width - (RULER - 0.7) * type_size, self.y(threshold.limit));
        let [best, worst] = [0, candidates.len() - 1].map(|place| self.y(candidates[place].value));
        if (best - worst).abs() > type_size {
            let segments =
                vec![[[x, best], [x, worst]], [[x - 4.0, best], [x, best]], [[x - 4.0, worst], [x, worst]]];
            shapes.push(Shape::Lines { segments, stroke: Stroke::solid(1.0, palette.muted) });
            shapes.extend(
                [(best, "0"), (worst, "1")]
                    .map(|(y, alpha)| Shape::text([x + 3.0, y], alpha, type_size, palette.muted)),
            );
        }
        let stroke = Stroke::dashed(1.5, palette.ink);
        shapes.push(Shape::Lines { segments: vec![[[0.0, level], [x, level]]], stroke });
        let side = if list.prefers_greatest { "least" } else { "most" };
        let text = format!("α = {}: at {side} {}", precise(threshold.alpha), short(threshold.limit));
        // Above the line if there is room, at the end where the bars are short.
        let left = if list.prefers_greatest { x - 6.0 - text::width(&text, type_size) } else { 0.0 };
        let at = [left, level + if level - top < 1.3 * type_size { 0.9 } else { -0.8 } * type_size];
        let (colour, halo) = (palette.ink, Some(palette.background));
        shapes.push(Shape::Text { at, text, size: type_size, colour, halo, is_bold: false });
    }
}

fn rectangle([left, right]: Xy, [top, bottom]: Xy, fill: Colour) -> Shape {
    let corners = vec![[left, top], [right, top], [right, bottom], [left, bottom]];
    Shape::Polygon { corners, fill, stroke: Stroke::NONE }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generators::Recipe;

    #[test]
    fn a_long_list_keeps_its_outline_and_the_chosen_bar() {
        let instance = Recipe { points: 1000, ..Recipe::default() }.generate().unwrap();
        let values = Vec::from_iter((0..1000).rev().map(|index| (Point(index), f64::from(index))));
        let labels = |list: CandidateList| {
            let choices = vec![Choice::new(&instance, &list.into(), &[Point(123)], 0)];
            let chart = CandidateBars { choices };
            assert_eq!(chart.csv().lines().count(), 1001);
            Vec::from_iter(chart.bars([300.0, 150.0], 12.0)[0].iter().map(|bar| bar.candidate.point.index()))
        };
        let shown = labels(CandidateList::restricted("cost", &values, 0.2, 199.8));
        assert!(shown.len() <= 100 && shown.is_sorted() && shown.contains(&123));
        assert!(shown[0] == 0 && shown[shown.len() - 1] > 980);
        assert_eq!(
            labels(CandidateList::of_chances(values)),
            [999, 998, 997, 996, 995, 994, 993, 992, 991, 123]
        );
    }
}
