//! How a tour stands against its limits: the people and the prize that it has, its budget, and what each of its chains holds.

use super::camera::between;
use super::points::Grid;
use super::{Figure, Map, Palette, Shape, Stroke, Xy, text};
use crate::model::{Chain, Instance, Part, SLACK};
use crate::words::short;

const LABEL_SIZE: f32 = 11.0;
/// More chains than this are too many to label, apart from the broken ones.
const MAX_LABELLED: usize = 400;

/// An amount against its limit, which a line across the bar marks.
pub(super) struct Gauge {
    pub words: String,
    /// How much of the bar is filled.
    share: f64,
    is_sound: bool,
    /// Where the limit is on the bar, if there is one. A full bar is 1.
    limit: Option<f32>,
}

impl Gauge {
    pub const WIDTH: f32 = 76.0;
    const LIMIT: f32 = 0.8;

    pub fn all(instance: &Instance, figure: &Figure) -> Vec<Self> {
        let (inspection, limits) = (&figure.inspection, instance.chain_limits());
        let gauge = |what: &str, amount: f64, limit: f64, is_sound| Self {
            words: format!("{what} {} of {}", short(amount), short(limit)),
            share: if amount == 0.0 { 0.0 } else { f64::from(Self::LIMIT) * amount / limit },
            limit: Some(Self::LIMIT),
            is_sound,
        };
        let fullest = inspection.chains.iter().map(|chain| chain.whites).max().unwrap_or(0);
        let longest = inspection.chains.iter().map(|chain| chain.length).fold(0.0, f64::max);
        let (prize, needed) = (inspection.prize, instance.min_prize());
        let people = &instance.round().people;
        let population =
            (instance.has(Part::Cover) && instance.counts_people()).then(|| instance.population());
        let gauges = [
            population.map(|population| Self {
                words: instance.covered_in_words(inspection.covered),
                share: if population > 0.0 { inspection.covered / population } else { 1.0 },
                is_sound: people.are_enough(inspection.covered, population)
                    && inspection.uncovered().next().is_none(),
                limit: people.min_share.map(|share| share as f32),
            }),
            people.budget.map(|budget| Self {
                words: format!("budget {} of {}", short(figure.length), instance.length_in_words(budget)),
                ..gauge("", figure.length, budget, figure.length <= budget * SLACK)
            }),
            (needed > 0.0).then(|| gauge("prize", prize, needed, prize * SLACK >= needed)),
            limits.max_whites.map(|max| gauge("most whites", fullest as f64, max as f64, fullest <= max)),
            limits.max_length.map(|max| Self {
                words: format!("longest chain {} of {}", short(longest), instance.length_in_words(max)),
                ..gauge("", longest, max, !limits.is_too_long(longest))
            }),
        ];
        gauges.into_iter().flatten().collect()
    }

    pub fn draw(&self, [x, y]: Xy, palette: &Palette, shapes: &mut Vec<Shape>) {
        let bar = |width: f32, fill| {
            let corners = vec![[x, y - 4.0], [x + width, y - 4.0], [x + width, y + 4.0], [x, y + 4.0]];
            Shape::Polygon { corners, fill, stroke: Stroke::NONE }
        };
        let fill = if self.is_sound { palette.covered } else { palette.warning };
        shapes.push(bar(Self::WIDTH, palette.muted.faded(0.2)));
        shapes.push(bar((self.share as f32).min(1.0) * Self::WIDTH, fill));
        let segments =
            Vec::from_iter(self.limit.map(|limit| [-7.0, 7.0].map(|dy| [x + limit * Self::WIDTH, y + dy])));
        shapes.push(Shape::Lines { segments, stroke: Stroke::solid(1.5, palette.ink) });
    }
}

pub(super) fn broken_chain(palette: &Palette, width: f32) -> Stroke {
    Stroke::solid(width * 3.6, palette.warning.faded(0.3))
}

impl Map<'_> {
    pub(super) fn draw_broken_chains(&self, shapes: &mut Vec<Shape>) {
        let (tour, chains) = (&self.figure.tour, &self.figure.inspection.chains);
        let places = chains
            .iter()
            .filter(|chain| self.instance.chain_limits().is_broken(chain))
            .flat_map(|chain| chain.places(tour.len()));
        let edges = places.map(|place| [tour[place], tour[(place + 1) % tour.len()]]);
        shapes.push(self.lines(edges, broken_chain(&self.view.palette, self.line_width())));
    }

    /// Beside each chain, its whites and its length against the limits. Broken chains have the first claim to room.
    pub(super) fn label_chains(&self, grid: &mut Grid, shapes: &mut Vec<Shape>) {
        let (limits, palette, chains) =
            (self.instance.chain_limits(), &self.view.palette, &self.figure.inspection.chains);
        let (broken, sound): (Vec<&Chain>, Vec<&Chain>) =
            chains.iter().partition(|chain| limits.is_broken(chain));
        let has_room = self.view.layers.labels && self.spacing > 20.0;
        for chain in broken.into_iter().chain(sound.into_iter().filter(|_| has_room)).take(MAX_LABELLED) {
            let whites = limits.max_whites.map(|max| format!("{}/{max}", chain.whites));
            let most = limits.max_length.map(|max| self.instance.length_in_words(max));
            let length = most.map(|most| format!("{}/{most}", short(chain.length)));
            let text = whites.into_iter().chain(length).collect::<Vec<_>>().join(" · ");
            let colour = if limits.is_broken(chain) { palette.warning } else { palette.tour };
            if let Some(at) = self.room_beside(chain, text::width(&text, LABEL_SIZE), grid) {
                shapes.push(self.label(at, text, LABEL_SIZE, colour));
            }
        }
    }

    /// A free place for a label next to one of the chain's edges, the nearer to its middle the better.
    fn room_beside(&self, chain: &Chain, width: f32, grid: &mut Grid) -> Option<Xy> {
        let (tour, half) = (&self.figure.tour, LABEL_SIZE * 0.45);
        let mut places: Vec<(usize, usize)> = chain.places(tour.len()).enumerate().collect();
        places.sort_by_key(|&(rank, _)| (2 * rank).abs_diff(chain.whites));
        let middles = places.into_iter().take(12).map(|(_, place)| {
            between(self.place(tour[place]), self.place(tour[(place + 1) % tour.len()]), 0.5)
        });
        let beside = |[x, y]: Xy| {
            [[x - width / 2.0, y - 12.0], [x - width / 2.0, y + 12.0], [x + 8.0, y], [x - width - 8.0, y]]
        };
        let mut visible = middles.flat_map(beside).filter(|&[x, y]| {
            self.viewport.sees([x, y - half], 0.0) && self.viewport.sees([x + width, y + half], 0.0)
        });
        visible.find(|&[x, y]| grid.claim([x, y - half], [x + width, y + half]))
    }
}
