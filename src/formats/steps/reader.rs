//! Reads and checks the lines of a file of steps, as its bytes arrive.

use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};

use flate2::{Compression, Crc};
use serde_json::{Map, Value};

use super::{OutsideStep, Steps, VERSION};
use crate::error::{Error, Result, fail};
use crate::formats::tour_numbers::highest_number;
use crate::model::Instance;
use crate::words::{abridged, abridged_to, quoted};

const BLOCK_BYTES: usize = 256 << 10;
const MAX_PACKED_BYTES: usize = if cfg!(target_family = "wasm") { 32 } else { 96 } << 20;
const MAX_LINE_BYTES: usize = 32 << 20;
const MAX_CODE_LINES: usize = 1000;
/// A longer note or line of code is cut short.
const MAX_CHARS: usize = 400;

pub(crate) struct StepReader {
    steps: Steps,
    file: PathBuf,
    highest_stop: usize,
    decoder: encoding_rs::Decoder,
    /// The line that has not ended yet, and its number.
    line: String,
    number: usize,
    is_after_return: bool,
    iteration: u64,
    seconds: f64,
    unpacked: Vec<u8>,
    packed_bytes: usize,
    checksum: Crc,
}

impl StepReader {
    pub fn new(file: &Path, instance: &Instance) -> Self {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let name = plain(stem.trim_end_matches(".steps"));
        Self {
            steps: Steps { name, points: instance.size(), ..Steps::default() },
            file: file.to_owned(),
            highest_stop: highest_number(instance),
            decoder: encoding_rs::UTF_8.new_decoder(),
            line: String::new(),
            number: 1,
            is_after_return: false,
            iteration: 0,
            seconds: 0.0,
            unpacked: Vec::new(),
            packed_bytes: 0,
            checksum: Crc::new(),
        }
    }

    pub(super) fn whole(mut self, bytes: &[u8]) -> Steps {
        bytes.chunks(BLOCK_BYTES).for_each(|chunk| self.feed(chunk));
        // The end of the file ends its last line.
        self.take_lines("\n");
        self.so_far()
    }

    /// The next bytes of the file. They may end anywhere.
    pub fn feed(&mut self, bytes: &[u8]) {
        let mut text = String::with_capacity(self.decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        _ = self.decoder.decode_to_string(bytes, &mut text, false);
        self.take_lines(&text);
    }

    /// A last line that has not ended counts if it is complete.
    pub fn so_far(&mut self) -> Steps {
        if serde_json::from_str::<Map<String, Value>>(&self.line).is_ok() {
            self.end_line();
        }
        self.pack();
        self.steps.clone()
    }

    fn take_lines(&mut self, text: &str) {
        for piece in text.split_inclusive(['\n', '\r']) {
            let is_rest_of_break = std::mem::replace(&mut self.is_after_return, piece.ends_with('\r'));
            if self.steps.fault.is_some() || is_rest_of_break && piece == "\n" {
                continue;
            }
            self.line.push_str(piece);
            if piece.ends_with(['\n', '\r']) || self.line.len() > MAX_LINE_BYTES {
                self.end_line();
                self.number += 1;
            }
        }
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        if let Err(error) = self.read(line.trim()) {
            self.steps.fault = Some(error.on_line(self.number).in_file(&self.file));
        }
    }

    fn read(&mut self, line: &str) -> Result<()> {
        if line.is_empty() {
            return Ok(());
        } else if line.len() >= MAX_LINE_BYTES {
            fail!("this line is longer than the limit of {} MB", MAX_LINE_BYTES >> 20);
        } else if self.packed_bytes > MAX_PACKED_BYTES {
            fail!("the steps have filled their {} MB of memory; write fewer", MAX_PACKED_BYTES >> 20);
        }
        let keys = Keys(serde_json::from_str(line).map_err(|error| not_an_object(line, &error))?);
        match keys.get("tour") {
            None if keys.get("steps").or(keys.get("name")).or(keys.get("code")).is_some() => {
                self.heading(&keys)
            }
            None => fail!("this step has no \"tour\""),
            Some(_) => self.step(&keys).map(|step| self.keep(&step)),
        }
    }

    fn heading(&mut self, keys: &Keys) -> Result<()> {
        if self.steps.count > 0 {
            fail!("a second run begins here; write the file anew for each run, and do not append to it");
        }
        if let Some(version) = keys.read("steps", "the format's version", whole)?.filter(|&it| it != VERSION)
        {
            fail!("the steps have format version {version}, and this covertour reads version {VERSION}");
        }
        if let Some(name) = keys.read("name", "text", Value::as_str)?.filter(|name| !name.trim().is_empty()) {
            self.steps.name = plain(name.trim());
        }
        let lines = |code: &Value| match code {
            Value::String(all) => Some(all.lines().map(plain).collect()),
            _ => code.as_array()?.iter().map(|line| line.as_str().map(plain)).collect(),
        };
        let code: Vec<String> = keys.read("code", "a list of texts", lines)?.unwrap_or_default();
        if code.len() > MAX_CODE_LINES {
            fail!("the code has more than the limit of {MAX_CODE_LINES} lines");
        }
        self.steps.code = code;
        Ok(())
    }

    fn step(&self, keys: &Keys) -> Result<OutsideStep> {
        let mut tour = keys.points("tour", self.highest_stop)?;
        // Some write the way back to the first stop.
        if tour.len() > 1 && tour.first() == tour.last() {
            tour.pop();
        }
        let note = keys.get("note").map(|note| note.as_str().map_or_else(|| note.to_string(), str::to_owned));
        let (lines, earlier) = (self.steps.code.len() as u64, self.steps.count);
        let line = keys.within("line", format_args!("a line of the code, from 1 to {lines}"), |line| {
            lines == 0 || (1..=lines).contains(&line)
        })?;
        let iteration = keys.read("iteration", "a whole number of 0 or more", whole)?;
        let seconds = keys.read("seconds", "the time since the start", |it| {
            it.as_f64().filter(|seconds| (0.0..1e9).contains(seconds))
        })?;
        if iteration.is_some_and(|it| it < self.iteration) || seconds.is_some_and(|it| it < self.seconds) {
            fail!("the iteration or the seconds fall here, but both count from the start of the run");
        }
        let as_switch = |it: &Value| it.as_bool().or(whole(it).filter(|&it| it <= 1).map(|it| it == 1));
        Ok(OutsideStep {
            tour,
            candidates: keys.points("candidates", self.steps.points)?,
            note: plain(note.unwrap_or_default().trim()),
            line: line.filter(|_| lines > 0).map(|line| line as usize),
            iteration,
            seconds,
            local_optimum: keys.read("local_optimum", "true or false", as_switch)?.unwrap_or(false),
            from: keys
                .within("from", "the number of an earlier step, from 1", |it| (1..=earlier).contains(&it))?,
        })
    }

    fn keep(&mut self, step: &OutsideStep) {
        let given = &mut self.steps.given;
        given.iterations |= step.iteration.is_some();
        given.seconds |= step.seconds.is_some();
        given.optima |= step.local_optimum;
        given.origins |= step.from.is_some();
        self.iteration = step.iteration.unwrap_or(self.iteration);
        self.seconds = step.seconds.unwrap_or(self.seconds);
        self.steps.count += 1;
        serde_json::to_writer(&mut self.unpacked, step).expect("a step has only text and numbers");
        self.unpacked.push(b'\n');
        if self.unpacked.len() >= BLOCK_BYTES {
            self.pack();
        }
    }

    fn pack(&mut self) {
        let text = std::mem::take(&mut self.unpacked);
        if !text.is_empty() {
            let mut packer = flate2::write::DeflateEncoder::new(Vec::new(), Compression::new(2));
            let block =
                packer.write_all(&text).and_then(|()| packer.finish()).expect("it is written to memory");
            self.checksum.update(&text);
            (self.steps.checksum, self.packed_bytes) = (self.checksum.sum(), self.packed_bytes + block.len());
            self.steps.text_bytes += text.len();
            self.steps.blocks.push(block.into());
        }
    }
}

/// A line's keys. One that is `null` counts as left out, and those that we do not know are the user's own.
struct Keys(Map<String, Value>);

impl Keys {
    fn get(&self, key: &str) -> Option<&Value> {
        self.0.get(key).filter(|value| !value.is_null())
    }

    fn read<'a, T>(
        &'a self,
        key: &str,
        kind: impl Display,
        read: impl Fn(&'a Value) -> Option<T>,
    ) -> Result<Option<T>> {
        let wrong = |value: &Value| {
            Error::new(format!("\"{key}\" must be {kind}, not {}", abridged(&value.to_string())))
        };
        self.get(key).map(|value| read(value).ok_or_else(|| wrong(value))).transpose()
    }

    fn within(&self, key: &str, kind: impl Display, is_valid: impl Fn(u64) -> bool) -> Result<Option<u64>> {
        self.read(key, kind, |value| whole(value).filter(|&number| is_valid(number)))
    }

    fn points(&self, key: &str, highest: usize) -> Result<Vec<usize>> {
        let point = |value: &Value| match whole(value) {
            Some(number) if (1..=highest as u64).contains(&number) => Ok(number as usize),
            _ => fail!(
                "\"{key}\" has {}, but points are numbered 1 to {highest}",
                abridged(&value.to_string())
            ),
        };
        self.read(key, "a list of points", Value::as_array)?.into_iter().flatten().map(point).collect()
    }
}

/// R, MATLAB and NumPy write 3 as 3.0.
fn whole(value: &Value) -> Option<u64> {
    value.as_f64().filter(|number| number.fract() == 0.0 && (0.0..1e15).contains(number)).map(|it| it as u64)
}

fn plain(text: &str) -> String {
    abridged_to(&text.replace('\t', "    "), MAX_CHARS)
}

fn not_an_object(line: &str, error: &serde_json::Error) -> Error {
    let cause = match error.to_string().split(" at line ").next() {
        _ if !line.starts_with('{') => "each line must be like {\"tour\": [1, 3, 2]}".to_owned(),
        _ if error.is_eof() => "the line ends too soon; each step must be on one line".to_owned(),
        cause => format!("{} at column {}", cause.unwrap_or_default(), error.column()),
    };
    Error::new(format!("{} is not a step in JSON: {cause}", quoted(line)))
}
