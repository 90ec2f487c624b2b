//! What the next stop is drawn from, as sorted bars: a candidate list with α's threshold, or an ant's chances.

use std::sync::Arc;

use crate::formats::{as_text, format_csv};
use crate::model::{Instance, Point};
use crate::scene::{Colour, Palette, Scene, Shape, Stroke, Xy, text};
use crate::search::CandidateList;
use crate::words::{per_cent, precise, short};

/// A bar with its gap is never narrower than this.
const MIN_PITCH: f32 = 3.0;

/// One choice for each run, one above the other.
pub(crate) struct CandidateBars {
    pub choices: Vec<Choice>,
}

pub(crate) struct Choice {
    /// Of its run, where there are several.
    pub name: Option<String>,
    pub hue: usize,
    pub list: Arc<CandidateList>,
    /// The best first.
    pub candidates: Vec<Candidate>,
}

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
                (Some(_), _) => format!("{listed} of {all} on the list"),
                (None, true) => format!("The ant's chances among {all}"),
                (None, false) => format!("The ant's chances of where to put {}", self.list.values[0].0),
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
    pub fn bars(&self, [width, height]: Xy, type_size: f32) -> Vec<Vec<Bar<'_>>> {
        let height = height / self.choices.len() as f32;
        let row = |(row, choice): (usize, _)| {
            let shown = Choice::shown(choice, width, type_size);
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
        let rows = self.bars(size, type_size).into_iter().filter(|bars| !bars.is_empty());
        let shapes = rows.flat_map(|bars| draw(&bars, size[0], type_size, palette, pointed)).collect();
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

/// The bars of one choice.
fn draw(bars: &[Bar], width: f32, type_size: f32, palette: &Palette, pointed: Option<Point>) -> Vec<Shape> {
    let (choice, [[_, top], [pitch, bottom]]) = (bars[0].choice, bars[0].column);
    let (list, values) = (&choice.list, bars.iter().map(|bar| bar.candidate.value));
    let values = values.chain(list.threshold.map(|it| it.limit)).filter(|value| value.is_finite());
    let [low, high] = values.fold([0.0, 1e-12], |[low, high]: [f64; 2], it| [low.min(it), high.max(it)]);
    let y = |value: f64| bottom - (bottom - top) * ((value.clamp(low, high) - low) / (high - low)) as f32;
    let rectangle = |[left, right]: Xy, [top, bottom]: Xy, fill| {
        let corners = vec![[left, top], [right, top], [right, bottom], [left, bottom]];
        Shape::Polygon { corners, fill, stroke: Stroke::NONE }
    };
    let centred = |x: f32, y, words: &str, colour| {
        let wide = text::width(words, type_size);
        Shape::text([(x - wide / 2.0).min(width - wide).max(0.0), y], words, type_size, colour)
    };
    let fits = |words: &str| text::width(words, type_size) + 2.0 <= pitch;
    let has_labels = bars.iter().all(|bar| fits(&bar.candidate.label));
    let is_pointing = bars.iter().any(|bar| Some(bar.candidate.point) == pointed);

    let mut shapes =
        vec![Shape::text([0.0, top - 2.2 * type_size], choice.title(), type_size, palette.ink).bold()];
    for &Bar { candidate, column: [[left, _], [right, _]], .. } in bars {
        let (is_pointed, middle) = (Some(candidate.point) == pointed, (left + right) / 2.0);
        if is_pointed {
            shapes.push(rectangle([left, right], [top, bottom], palette.ink.faded(0.12)));
        }
        let fill = match list.threshold {
            _ if candidate.is_chosen => palette.added,
            None => palette.pheromone,
            Some(_) if list.admits(candidate.value) => palette.of_hue(choice.hue),
            Some(_) => palette.muted.faded(0.35),
        };
        let (gap, end) = (0.12 * pitch, y(candidate.value));
        shapes.push(rectangle([left + gap, right - gap], [end.min(y(0.0) - 1.5), end.max(y(0.0))], fill));
        let stands_out = is_pointed || (candidate.is_chosen && (has_labels || !is_pointing));
        let label = |colour| centred(middle, bottom + 0.8 * type_size, &candidate.label, colour);
        shapes.extend(if stands_out {
            Some(label(palette.ink).bold())
        } else {
            has_labels.then(|| label(palette.muted))
        });
        if list.threshold.is_none() {
            let chance = if candidate.value < 0.005 {
                "<1%".to_owned()
            } else {
                format!("{:.0}%", 100.0 * candidate.value)
            };
            shapes.push(centred(middle, end - 0.7 * type_size, &chance, palette.muted));
        }
    }
    if let Some(threshold) = list.threshold {
        let level = y(threshold.limit);
        shapes.push(Shape::text([0.0, top - 0.9 * type_size], list.measure, type_size, palette.muted));
        shapes.push(Shape::Lines {
            segments: vec![[[0.0, level], [width, level]]],
            stroke: Stroke::dashed(1.5, palette.ink),
        });
        let side = if list.prefers_greatest { "least" } else { "most" };
        let text = format!("α = {}: at {side} {}", precise(threshold.alpha), short(threshold.limit));
        // Above the line, at the end where the bars are short.
        let x = if list.prefers_greatest { width - text::width(&text, type_size) } else { 0.0 };
        let y = if level - top < 1.3 * type_size { level + 0.9 * type_size } else { level - 0.8 * type_size };
        let halo = Some(palette.background);
        shapes.push(Shape::Text {
            at: [x, y],
            text,
            size: type_size,
            colour: palette.ink,
            halo,
            is_bold: false,
        });
    }
    shapes
}
