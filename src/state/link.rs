//! A link: what is on the screen, in the fragment of the page's address. Browsers never send that part to a server.
//!
//! The fragment is `v1.` and then RON, compressed with zlib and written in Base64 for URLs.

use std::io::{Read, Write};
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use serde::{Deserialize, Serialize};

use super::loaded::LoadedInstance;
use super::race::MAX_LANES;
use super::settings::{ChartKind, LinkKind};
use super::stored_job::StoredJob;
use super::workspace::{Restored, Workspace};
use crate::error::{Error, Result, fail};
use crate::formats::{self, Content, StoredInstance, format_instance, parse_ron};
use crate::model::{Instance, Point};
use crate::scene::Figure;
use crate::solver::Job;
use crate::transfer;

const VERSION: u32 = 1;
/// Every common browser opens an address of this many characters.
const MAX_LENGTH: usize = 60_000;
const MAX_UNPACKED_BYTES: usize = 4 << 20;
/// No more would fit, so these are refused before any work is done.
const MAX_POINTS: usize = 20_000;
const MAX_MATRIX_POINTS: usize = 500;
const DAMAGED: &str = "this link is damaged or cut short; copy all of it, or ask for it again";

#[derive(Serialize, Deserialize)]
pub(super) struct Link {
    /// It has no runs, and only the opened tours that are on the map.
    pub workspace: Workspace<LinkedInstance>,
    /// The run on the map, or the lanes of the race.
    pub runs: Vec<LinkedRun>,
    pub view: LinkedView,
}

/// A link holds even an example itself, so that it opens the same after the example has changed.
#[derive(Serialize, Deserialize)]
pub(super) enum LinkedInstance {
    Points(Box<StoredInstance>),
    /// As in an `.scp` file.
    Columns {
        name: String,
        comment: String,
        text: String,
    },
}

#[derive(Serialize, Deserialize)]
pub(super) struct LinkedRun {
    pub method: StoredJob,
    pub revision: u32,
    /// The work at which it was stopped, if it was.
    pub cut_at: Option<u64>,
    /// That on the map. It is shown if the run no longer leads to it.
    pub tour: Vec<usize>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct LinkedView {
    /// Otherwise the runs are shown as a whole.
    pub is_stepped: bool,
    pub speed: f64,
    pub chart: ChartKind,
    pub is_swapped: bool,
    pub shows_column: bool,
    pub page: Option<LinkedPage>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct LinkedPage {
    /// The title of one that comes with the program. Without it, the page is one of the link's own.
    pub lesson: Option<String>,
    pub page: usize,
    pub is_answered: bool,
}

/// A link that has passed every check, so opening it cannot fail half way.
#[derive(Serialize, Deserialize)]
pub(crate) struct OpenedLink {
    #[serde(with = "transfer::as_ron")]
    pub workspace: Workspace<()>,
    pub restored: Restored,
    pub runs: Vec<OpenedRun>,
    pub view: LinkedView,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct OpenedRun {
    pub job: Job,
    pub revision: u32,
    pub cut_at: Option<u64>,
    pub tour: Vec<Point>,
    pub figure: Arc<Figure>,
}

pub(crate) fn is_address(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("https://") || text.starts_with("http://")
}

/// An address without its query and its fragment.
pub(crate) fn site_of(address: &str) -> &str {
    address.trim().split(['?', '#']).next().unwrap_or_default()
}

/// packaging/web.sh puts the manual beside the page.
pub(crate) fn manual_of(address: &str) -> String {
    format!("{}/manual/", site_of(address).trim_end_matches("index.html").trim_end_matches('/'))
}

pub(crate) fn pack(text: &str) -> String {
    let mut packer = flate2::write::ZlibEncoder::new(Vec::new(), Compression::default());
    let bytes = packer.write_all(text.as_bytes()).and_then(|()| packer.finish());
    URL_SAFE_NO_PAD.encode(bytes.expect("writing to memory cannot fail"))
}

/// It stops just past `max_bytes`. zlib's checksum finds any damage.
pub(crate) fn unpack(packed: &str, max_bytes: usize) -> Option<Vec<u8>> {
    let (packed, mut bytes) = (URL_SAFE_NO_PAD.decode(packed).ok()?, Vec::new());
    flate2::read::ZlibDecoder::new(packed.as_slice())
        .take(max_bytes as u64 + 1)
        .read_to_end(&mut bytes)
        .ok()?;
    Some(bytes)
}

fn too_large() -> Error {
    Error::new(format!(
        "This is too large for a link, which holds {MAX_LENGTH} characters. Save the workspace and send that file."
    ))
}

impl LinkedInstance {
    pub fn of(loaded: &LoadedInstance) -> Result<Self> {
        let instance = &*loaded.instance;
        let max_points = if loaded.lists_distances() { MAX_MATRIX_POINTS } else { MAX_POINTS };
        Ok(match instance.size() {
            0 => fail!("A link needs an instance with points."),
            size if size > max_points => return Err(too_large()),
            _ if loaded.is_set_covering() => Self::Columns {
                name: instance.name.clone(),
                comment: instance.comment.clone(),
                text: format_instance("scp", instance)?,
            },
            _ => Self::Points(Box::new(instance.into())),
        })
    }

    fn into_instance(self) -> Result<Instance> {
        match self {
            Self::Points(stored) => stored.into_instance(),
            Self::Columns { name, comment, text } => {
                let (choices, overrides) = Default::default();
                let content = Content::decode(text.into_bytes(), "scp", &choices, &overrides)?;
                Ok(content.into_instance(&choices, &overrides)?.instance.named(&name, &comment))
            }
        }
    }
}

impl Link {
    pub fn address(&self, site: &str, kind: LinkKind) -> Result<String> {
        let text = ron::to_string(self).map_err(Error::new)?;
        let query = if kind == LinkKind::Embedded { "?embed" } else { "" };
        let address = format!("{}{query}#v{VERSION}.{}", site_of(site), pack(&text));
        if address.len() > MAX_LENGTH || text.len() > MAX_UNPACKED_BYTES {
            Err(too_large())
        } else {
            Ok(address)
        }
    }

    fn parse(address: &str) -> Result<Self> {
        let Some((_, fragment)) = address.split_once('#') else {
            fail!("this address is not a link of covertour, which has a # and a long code after it")
        };
        // Mail breaks a long line, and a sentence may go on right after it.
        let fragment: String = fragment.split_whitespace().collect();
        let (version, packed) =
            fragment.trim_end_matches(['.', ',', ')', '>']).split_once('.').unwrap_or_default();
        match version.strip_prefix('v').and_then(|number| number.parse().ok()) {
            Some(VERSION) => {}
            Some(other) => {
                fail!("this link has format version {other}, and this covertour reads version {VERSION}")
            }
            None => fail!("{DAMAGED}"),
        }
        let bytes = unpack(packed, MAX_UNPACKED_BYTES).ok_or_else(|| Error::new(DAMAGED))?;
        if bytes.len() > MAX_UNPACKED_BYTES {
            fail!("this link unpacks to more than the limit of {} MB", MAX_UNPACKED_BYTES >> 20);
        }
        String::from_utf8(bytes)
            .ok()
            .and_then(|text| parse_ron(&text).ok())
            .ok_or_else(|| Error::new(DAMAGED))
    }
}

impl OpenedLink {
    pub fn of(address: &str) -> Result<Self> {
        let Link { workspace, runs, view } = Link::parse(address)?;
        if runs.len() > MAX_LANES || !view.speed.is_finite() {
            fail!("{DAMAGED}");
        }
        let (workspace, instance) = workspace.replace_instance(());
        let restored = workspace.restore(instance.into_instance()?)?;
        let instance = &restored.loaded.instance;
        let open = |LinkedRun { method, revision, cut_at, tour }| {
            let (job, tour) = (method.to_job(instance)?, formats::tour::points(&tour, instance)?);
            Ok(OpenedRun { job, revision, cut_at, figure: Arc::new(Figure::of_tour(instance, &tour)), tour })
        };
        Ok(Self { runs: runs.into_iter().map(open).collect::<Result<_>>()?, workspace, restored, view })
    }
}
