//! Keeps time: when the next step is due, and how far its animation has got. Times are in seconds.

use super::document::Document;
use super::race::{Goal, Race};
use crate::search::Depth;
use crate::trace::{Run, Seek};

/// Steps a second.
pub(crate) const SPEEDS: std::ops::RangeInclusive<f64> = 0.5..=2000.0;
const ANIMATION_SECONDS: f64 = 0.4;
/// For all ants of an iteration to walk their tours.
const WALK_SECONDS: f64 = 2.5;

pub(crate) struct Transport {
    pub depth: Depth,
    pub speed: f64,
    pub is_playing: bool,
    pub(super) now: f64,
    /// When playback last asked for a step.
    stepped_at: f64,
    /// The step on the screen, and since when.
    shown: (Option<u64>, f64),
    shows_ants: bool,
}

impl Default for Transport {
    fn default() -> Self {
        Self {
            depth: Depth::Move,
            speed: 2.5,
            is_playing: false,
            now: 0.0,
            stepped_at: 0.0,
            shown: (None, 0.0),
            shows_ants: false,
        }
    }
}

impl Transport {
    pub(super) fn play(&mut self) {
        self.is_playing = true;
        self.restart_step();
    }

    /// Gives the step that is coming its full time on the screen.
    pub(super) fn restart_step(&mut self) {
        self.stepped_at = self.now;
    }

    pub(super) fn advance(&mut self, document: &mut Document, mut race: Option<&mut Race>) {
        let due = (self.now - self.stepped_at).min(1.0 / self.speed + 0.1) * self.speed;
        if self.is_playing && !document.any_run(Run::is_seeking) && due >= 1.0 {
            document.run_mut().into_iter().for_each(|run| run.seek(Seek::Forward(due as u64), self.depth));
            race.iter_mut()
                .for_each(|race| race.head_for(document, Goal::Steps(due as u64, self.depth), self.depth));
            self.stepped_at = self.now - due.fract() / self.speed;
        }
        race.iter_mut().for_each(|race| race.go_on(document, self.depth));
        self.is_playing &= document.any_run(Run::is_seeking)
            || document.run().is_some_and(|run| !run.is_at_end())
            || race.as_ref().is_some_and(|race| !race.is_over(document));

        let position = match race {
            // It changes whenever a lane moves.
            Some(race) => race.runs(document).filter_map(Run::position).reduce(|sum, lane| sum + lane),
            None => document.run().and_then(Run::position),
        };
        if position != self.shown.0 {
            self.shown = (position, self.now);
        }
    }

    /// How long until it next changes the picture, if it will.
    pub(super) fn next_change(&self) -> Option<f64> {
        if self.settled() < 1.0 {
            return Some(0.0);
        }
        self.is_playing.then(|| (self.stepped_at + 1.0 / self.speed - self.now).max(0.0))
    }

    /// How far the step on the screen has got, from 0 to 1, slowing towards the end.
    pub fn settled(&self) -> f32 {
        let (seconds, share) = if self.shows_ants { (WALK_SECONDS, 0.9) } else { (ANIMATION_SECONDS, 0.6) };
        let duration = if self.is_playing { seconds.min(share / self.speed) } else { seconds };
        if self.shown.0.is_none() || duration < 0.05 {
            return 1.0;
        }
        let left = (1.0 - (self.now - self.shown.1) / duration).max(0.0);
        (1.0 - left * left) as f32
    }
}
