//! What `--output` writes, and what it must leave alone.

use super::*;

const TOUR: &str = "TOUR_SECTION\n1 2 3 -1";

impl Folder {
    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path().join(name)).unwrap()
    }

    pub fn refuse(&self, line: &str, cause: &str) {
        let ran = self.run(line);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause), "{line}: {}", ran.err);
    }
}

#[test]
fn the_same_render_gives_the_same_bytes() {
    let folder = Folder::new();
    for format in ["pdf", "svg", "tex", "png", "gif --frames 2"] {
        let rendered = || {
            folder.succeed(&format!("render clinic.ctp -a ctacs --step 200 --width 200 -o a.{format}"));
            folder.bytes(&format!("a.{}", &format[..3]))
        };
        let first = rendered();
        assert!((0..if format == "pdf" { 6 } else { 1 }).all(|_| rendered() == first), "{format}");
    }
    assert!(String::from_utf8_lossy(&folder.bytes("a.pdf")).contains("/gs5 "), "there are several opacities");
}

#[test]
fn solve_saves_the_picture_or_the_json_that_the_extension_names() {
    let folder = Folder::new();
    let printed = folder.succeed("solve square.ctp --json -o t.json").out;
    assert_eq!(folder.read("t.json"), printed);
    for format in ["pdf", "svg", "tex", "png"] {
        folder.succeed(&format!("solve square.ctp -o solved.{format}"));
        folder.succeed(&format!("render square.ctp --tour t.json -o drawn.{format}"));
        assert!(folder.bytes(&format!("solved.{format}")) == folder.bytes(&format!("drawn.{format}")));
    }
    folder.succeed("convert square.ctp --tour t.json -o short.json");
    assert_eq!(
        folder.read("short.json"),
        "{\"length\":1200.0,\"tour\":[1,2,3],\"names\":null,\"left_out\":[]}\n"
    );

    assert_eq!(folder.run("solve square.ctp --radius 1 --start t.json -o t.json").status, 1);
    assert_eq!(folder.read("t.json"), printed);
    folder.run("solve square.ctp --radius 1 -o t.json");
    assert!(folder.read("t.json").starts_with("{\"status\":\"infeasible\""));
}

/// A refusal after the search would come with the printed result.
#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_search() {
    let folder = Folder::new();
    folder.write("locked.tour", "precious");
    let locked = folder.path().join("locked.tour");
    let mut permissions = locked.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(locked, permissions).unwrap();
    for (output, cause) in [
        ("nowhere/a.pdf", "its folder does not exist"),
        ("nowhere/a.json", "its folder does not exist"),
        ("new/", "it is a folder"),
        ("a.jpg", "a tour is saved as"),
        ("a.gif", "a tour is saved as"),
        ("a.geojson", "needs latitudes"),
        ("locked.tour", "read-only"),
    ] {
        folder.refuse(&format!("solve square.ctp -o {output}"), cause);
    }
    assert_eq!(folder.read("locked.tour"), "precious");
}

#[cfg(unix)]
#[test]
fn no_command_replaces_its_input() {
    let folder = Folder::new();
    let roads = ",a,b,c\na,0,1,2\nb,1,0,2\nc,2,2,0";
    folder.write("places.csv", "name,x,y\na,0,0\nb,1,0\nc,0,1");
    folder.write("roads.csv", roads);
    folder.write("t.tour", TOUR);
    for link in
        ["square.ctp:s.ron", "square.ctp:s.lp", "square.ctp:s-0002.svg", "roads.csv:r.ctp", "t.tour:t.svg"]
    {
        let (target, name) = link.split_once(':').unwrap();
        std::os::unix::fs::symlink(target, folder.path().join(name)).unwrap();
    }
    for line in [
        "reduce square.ctp -o square.ctp",
        "reduce square.ctp -o ./square.ctp",
        "reduce s.ron -o square.ctp",
        "generate --from square.ctp -o square.ctp",
        "generate --from places.csv --distances roads.csv -o r.ctp",
        "convert square.ctp -o s.ron",
        "convert square.ctp -o s.lp",
        "convert places.csv --distances roads.csv -o r.ctp",
        "convert places.csv --tour t.tour -o places.csv",
        "solve places.csv --distances roads.csv -o roads.csv",
        "solve square.ctp --start t.tour -o t.svg",
        "render square.ctp --tour t.tour -o t.svg",
        "render square.ctp -a ils --frames 2 -o s.svg",
    ] {
        folder.refuse(line, "would replace its own input");
    }
    assert_eq!(["square.ctp", "roads.csv", "t.tour"].map(|name| folder.read(name)), [SQUARE, roads, TOUR]);

    folder.succeed("solve square.ctp --start t.tour -o t.tour");
    folder.succeed("convert square.ctp --radius 60 -o square.ctp");
    assert!(
        folder.read("t.tour").contains("length 1200") && folder.read("square.ctp").contains("RADIUS : 60")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_the_shell_has_opened_is_appended_to() {
    let folder = Folder::new();
    for output in ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "/proc/self/fd/1 >> log"]
    {
        folder.write("log", "earlier\n");
        assert_eq!(folder.run_after(":", &format!("solve square.ctp -o {output}")).0, Some(0));
        let log = folder.read("log");
        assert!(log.starts_with("earlier\n") && log.ends_with("1\n2\n3\n-1\nEOF\n"), "{output}: {log}");
    }
    folder.run_after(":", "solve square.ctp -o /dev/stdout > log");
    assert!(folder.read("log").starts_with("length 1200") && folder.read("log").ends_with("EOF\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn dense_coverage_is_exported_in_little_memory_with_each_point_at_its_nearest_stop() {
    let folder = Folder::new();
    // Each of the 4,000 stops covers all 4,000 other points.
    let rows: String = (0..4000).map(|step| format!("{0}e-3,0,T\n{0}e-3,1e-4,W\n", step)).collect();
    folder.write("dense.csv", &format!("lat,lon,role\n{rows}"));
    let stops: String = (0..4000).map(|step| format!("{} ", 2 * step + 1)).collect();
    folder.write("t.tour", &format!("TOUR_SECTION\n{stops}-1"));
    for name in ["t.csv", "t.geojson"] {
        let line = format!("convert dense.csv --radius 999 --tour t.tour -o {name}");
        let (status, err) = folder.run_after("ulimit -d 65536", &line);
        assert!(status == Some(0) && err.contains("only with its nearest stop"), "{err}");
    }
    let table = folder.read("t.csv");
    let covers = table.lines().skip(1).map(|row| row.split(',').nth(4).unwrap().parse::<usize>().unwrap());
    assert!(covers.eq((1..=4000).map(|step| 2 * step)));
    let map: Value = serde_json::from_str(&folder.read("t.geojson")).unwrap();
    assert_eq!(map["features"][7]["properties"]["covers"], json!(["8"]));
    folder.succeed("check dense.csv --radius 999 t.csv");
}

#[test]
fn a_matrix_too_large_to_be_read_again_is_not_written() {
    let folder = Folder::new();
    let rows: String = (1..=10_001).map(|id| format!("{id} {id} 0\n")).collect();
    folder.write("a.tsp", &format!("DIMENSION: 10001\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n{rows}"));
    folder.refuse("convert a.tsp --unrounded -o b.tsp", "use .ron");
    folder.succeed("convert a.tsp --unrounded -o b.ron");
}
