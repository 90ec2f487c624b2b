//! A method that is another program. It gets its arguments one by one, never through a shell.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use process_wrap::std::CommandWrap;
use sha2::{Digest, Sha256};

use super::key::Key;
use super::manifest::Kind;
use super::paths::{folder_of, make_folder};
use super::plan::Argument;
use super::record::Record;
use crate::error::{Error, Result, fail};
use crate::formats::steps::{STEPS_EXTENSION, Steps};
use crate::formats::{self, io_error};
use crate::model::Instance;
use crate::platform::Instant;
use crate::words::{choices, precise, quoted};

/// A command that uses none of these is given the first four, in this order.
const PLACEHOLDERS: [&str; 5] = ["{instance}", "{seed}", "{time_limit}", "{output}", "{steps}"];
/// A command is ended after twice its time limit and this many seconds more.
const GRACE_SECONDS: f64 = 2.0;
/// A cluster's signals reach the command too, perhaps a moment before they reach us.
const SIGNAL_DELAY: Duration = Duration::from_millis(100);

/// Checks a plan's command, and fills in all that is the same for each run.
pub(super) fn prepare(
    words: &[Argument],
    assignments: &[(String, String)],
    time_limit: Option<f64>,
    (folder, depends): (&Path, &[PathBuf]),
) -> Result<(Kind, Key)> {
    let mut words: Vec<String> = words.iter().map(|word| word.0.clone()).collect();
    let Some(program) = words.first().cloned() else { fail!("the command is empty") };
    let uses = |words: &[String], placeholder: &str| words[1..].iter().any(|word| word.contains(placeholder));
    // `{steps}` may also be a parameter, and is then filled in below.
    let usual = &PLACEHOLDERS[..4];
    if !usual.iter().any(|placeholder| uses(&words, placeholder)) {
        words.extend(usual.iter().copied().map(str::to_owned));
    }
    let limit = time_limit.map(|seconds| ("time_limit".to_owned(), seconds.to_string()));
    for (name, value) in assignments.iter().chain(limit.as_ref().filter(|_| uses(&words, "{time_limit}"))) {
        let placeholder = format!("{{{name}}}");
        if !uses(&words, &placeholder) {
            fail!("the command has no {placeholder} for the parameter {}", quoted(name));
        }
        words[1..].iter_mut().for_each(|word| *word = word.replace(&placeholder, value));
    }
    let is_unknown = |word: &&String| {
        let name = word.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        name.is_some_and(|name| name.chars().all(|c| c.is_alphabetic() || "_-".contains(c)))
            && !PLACEHOLDERS.contains(&word.as_str())
    };
    if let Some(word) = words.iter().find(is_unknown) {
        fail!("{word} is neither a parameter nor one of {}", choices(PLACEHOLDERS));
    } else if uses(&words, "{time_limit}") {
        fail!("the command takes a time limit, so the plan or the method needs a time_limit");
    } else if !uses(&words, "{instance}") || !uses(&words, "{output}") && !uses(&words, "{steps}") {
        fail!("the command needs {{instance}} to read and {{output}} to write its tour to, or {{steps}}");
    }
    locate(&program, folder)?;
    // A changed script is a changed method.
    let files = words.iter().map(|word| folder.join(word)).filter(|path| path.is_file());
    let contents = files.chain(depends.iter().cloned()).map(|path| {
        std::fs::read(&path).map(|bytes| Sha256::digest(bytes).to_vec()).map_err(io_error("read", &path))
    });
    let contents = contents.collect::<Result<Vec<_>>>()?;
    let key = Key::of_outside_method(&format!("({words:?}, {contents:?}, {time_limit:?})"));
    Ok((Kind::Command { words, folder: folder.to_owned() }, key))
}

/// A program with a folder in its name is relative to the plan; any other is on the PATH.
fn locate(program: &str, folder: &Path) -> Result<PathBuf> {
    match which::which_in(program, std::env::var_os("PATH"), folder) {
        Ok(path) => std::path::absolute(&path).map_err(io_error("found", &path)),
        Err(_) if program.contains(' ') => {
            fail!("there is no program {}; write each argument as a string of its own", quoted(program))
        }
        Err(_) if Path::new(program).components().count() > 1 => {
            fail!("there is no program {}, or it is not executable", folder.join(program).display())
        }
        Err(_) => fail!(
            "there is no program {} on the PATH; begin with ./ for one beside the plan",
            quoted(program)
        ),
    }
}

pub(super) fn filled(
    words: &[String],
    instance_file: &str,
    seed: u64,
    [output, steps]: [&str; 2],
) -> Vec<String> {
    let fill = |word: &String| {
        word.replace("{seed}", &seed.to_string())
            .replace("{output}", output)
            .replace("{steps}", steps)
            .replace("{instance}", instance_file)
    };
    words.iter().map(fill).collect()
}

/// The words as one would type them to a POSIX shell.
pub(crate) fn shell_line<T: AsRef<str>>(words: impl IntoIterator<Item = T>) -> String {
    let typed = |word: T| match word.as_ref() {
        "" => "''".to_owned(),
        plain if plain.chars().all(|c| c.is_ascii_alphanumeric() || "_-+=./:".contains(c)) => {
            plain.to_owned()
        }
        other => format!("'{}'", other.replace('\'', "'\\''")),
    };
    words.into_iter().map(typed).collect::<Vec<_>>().join(" ")
}

/// One run of a command.
pub(super) struct Call<'a> {
    pub words: &'a [String],
    pub folder: &'a Path,
    pub instance: &'a Instance,
    pub instance_file: &'a Path,
    /// Where what it prints and its steps are kept, without an extension.
    pub kept_as: &'a Path,
    pub seed: u64,
    pub time_limit: Option<f64>,
    pub stop: &'a AtomicBool,
}

impl Call<'_> {
    /// A command that succeeds without writing a tour has found none.
    pub fn run(&self) -> Result<(Record, Option<Steps>)> {
        let not_run = |error: io::Error| Error::new(format!("the command could not be run: {error}"));
        let scratch = tempfile::tempdir().map_err(not_run)?;
        let output = scratch.path().join("result.tour");
        let [printed, log, steps] =
            ["out", "err", STEPS_EXTENSION].map(|it| self.kept_as.with_added_extension(it));
        make_folder(folder_of(&log))?;
        let create = |path: &Path| File::create(path).map_err(io_error("written", path));
        create(&steps)?;
        let written = [&output, &steps].map(|path| path.to_string_lossy());
        let words =
            filled(self.words, &self.instance_file.to_string_lossy(), self.seed, [&written[0], &written[1]]);
        let mut command = Command::new(locate(&words[0], self.folder)?);
        command.args(&words[1..]).current_dir(self.folder);
        command.stdin(Stdio::null()).stdout(create(&printed)?).stderr(create(&log)?);

        let started = Instant::now();
        let ending = self.wait_for(command.into(), started).map_err(not_run)?;
        let seconds = started.elapsed().as_secs_f64();
        for path in
            [&printed, &log, &steps].into_iter().filter(|path| path.metadata().is_ok_and(|it| it.len() == 0))
        {
            std::fs::remove_file(path).ok();
        }
        match ending {
            Some(status) if status.success() => {
                let tour =
                    output.exists().then(|| formats::tour::read(&output, self.instance)).transpose()?;
                let steps = steps.exists().then(|| Steps::read(&steps, self.instance)).transpose()?;
                steps.iter().flat_map(|steps| steps.fault.clone()).try_for_each(Err)?;
                Ok((Record::of_outside_tour(self.instance, tour, seconds, seconds)?, steps))
            }
            Some(status) => {
                std::thread::sleep(SIGNAL_DELAY);
                fail!("the command ended with {status}{}", last_line(&log).unwrap_or_default())
            }
            None => fail!(
                "the command overran its limit of {} s, and was ended",
                precise(self.time_limit.unwrap_or(0.0))
            ),
        }
    }

    /// Nothing if it had to be killed, with every process that it started.
    fn wait_for(&self, mut command: CommandWrap, started: Instant) -> io::Result<Option<ExitStatus>> {
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        let mut child = command.spawn()?;
        let deadline = self.time_limit.map_or(f64::INFINITY, |limit| 2.0 * limit + GRACE_SECONDS);
        while !self.stop.load(Ordering::Relaxed) && started.elapsed().as_secs_f64() < deadline {
            if let Some(status) = child.try_wait()? {
                return Ok(Some(status));
            }
            // Often enough to time it within one per cent.
            std::thread::sleep(
                (started.elapsed() / 100).clamp(Duration::from_micros(100), Duration::from_millis(20)),
            );
        }
        child.kill().map(|()| None)
    }
}

/// The last line of the command's standard error.
fn last_line(log: &Path) -> Option<String> {
    const MAX_BYTES: u64 = 400;
    let (mut log, mut tail) = (File::open(log).ok()?, Vec::new());
    log.seek(SeekFrom::Start(log.metadata().ok()?.len().saturating_sub(MAX_BYTES))).ok()?;
    log.take(MAX_BYTES).read_to_end(&mut tail).ok()?;
    let text = String::from_utf8_lossy(&tail);
    Some(format!(": {}", text.trim().lines().last()?.replace(char::is_control, " ")))
}
