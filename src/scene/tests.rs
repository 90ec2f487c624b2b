use resvg::tiny_skia::Pixmap;

use super::export::encode;
use super::*;
use crate::generators::Recipe;
use crate::model::{Instance, Matrix, Metric, Point, Space};
use crate::testing::{job, solved, tiny_instance, tsp};

const SIZE: Xy = [800.0, 600.0];

fn page_size(pixels: [u32; 2]) -> PageSize {
    PageSize::in_pixels(pixels).unwrap()
}

fn scene_of(instance: &Instance, tour: &[Point]) -> Scene {
    Map::new(
        instance,
        &Layout::of(instance),
        &Figure::of_tour(instance, tour),
        View::still(SIZE, Palette::LIGHT),
    )
    .scene()
}

#[test]
fn a_png_has_the_size_asked_for_and_the_points_where_the_map_puts_them() {
    let instance = Recipe::default().generate().unwrap();
    let figure = Figure::of_tour(&instance, &solved(&instance, &job("ils")).best().unwrap().tour);
    let layout = Layout::of(&instance);
    let map = Map::new(&instance, &layout, &figure, View::still(SIZE, Palette::DARK));
    let image =
        Pixmap::decode_png(&encode(&map.scene(), ImageFormat::Png, &page_size([1600, 1200])).unwrap())
            .unwrap();
    assert_eq!((image.width(), image.height()), (1600, 1200));
    let [x, y] = map.place(Point(0));
    let pixel = image.pixel(2 * x as u32, 2 * y as u32).unwrap();
    assert_eq!([pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()], Palette::DARK.ink.0);
    assert_eq!(map.point_at([x + 1.0, y]), Some(Point(0)));
    assert!(PageSize::in_pixels([100_000, 100]).is_err());
}

#[test]
fn a_name_stays_text_in_svg() {
    let instance = tiny_instance(3).named("<b>&\"São\u{1}", "");
    let scene = scene_of(&instance, &[]);
    let svg = String::from_utf8(encode(&scene, ImageFormat::Svg, &page_size([80, 60])).unwrap()).unwrap();
    assert!(svg.contains("&lt;b&gt;&amp;\"São") && !svg.contains("<b>"));
    assert!(encode(&scene, ImageFormat::Png, &page_size([80, 60])).is_ok());
}

#[test]
fn degenerate_instances_are_drawn_in_view() {
    for instance in (0..300).map(tiny_instance) {
        let (layout, figure) = (Layout::of(&instance), Figure::of_tour(&instance, &[Point(0)]));
        let map = Map::new(&instance, &layout, &figure, View::still(SIZE, Palette::LIGHT));
        assert!(instance.points().all(|point| map.viewport.sees(map.place(point), 0.0)), "{}", instance.name);
        let svg = svg::document(&map.scene(), &page_size([800, 600]));
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{}", instance.name);
    }
}

#[test]
fn coordinates_far_from_the_origin_keep_their_shape() {
    let triangle = |offset: f64| {
        tsp(Space::plane([[0.0, 0.0], [0.5, 0.125], [0.25, 0.75]].map(|at| at.map(|c| c + offset))))
    };
    let tour = [Point(0), Point(1), Point(2)];
    assert_eq!(scene_of(&triangle(1e7), &tour), scene_of(&triangle(0.0), &tour));
}

#[test]
fn a_computed_layout_keeps_the_distances_and_says_that_it_is_computed() {
    let plane = Recipe { points: 40, ..Recipe::default() }.generate().unwrap();
    let pairs = || plane.points().flat_map(|a| Point::all(a.index()).map(move |b| (a, b)));
    let mut matrix = Matrix::zeros(40);
    pairs().for_each(|(a, b)| matrix.set(a.index(), b.index(), plane.distance(a, b)));
    let listed = tsp(Space::Listed { matrix, drawn_at: None });
    let drawn = Space::plane(Layout::of(&listed).positions);
    assert!(pairs().all(|(a, b)| (drawn.distance(a, b) - plane.distance(a, b)).abs() < 1.0));
    assert!(
        svg::document(&scene_of(&listed, &[]), &page_size([800, 600]))
            .contains("computed from the distances")
    );
}

#[test]
fn places_across_the_180th_meridian_stay_together() {
    let at = vec![[-18.0, 178.0, 0.0], [-14.0, -172.0, 0.0]];
    let layout = Layout::of(&tsp(Space::Coordinates { metric: Metric::GreatCircle, at, unrounded: false }));
    let [fiji, samoa] = [layout.positions[0], layout.positions[1]];
    assert!(((samoa[0] - fiji[0]).to_degrees() - 10.0).abs() < 1e-9 && samoa[1] > fiji[1]);
}

#[test]
fn a_map_of_the_globe_has_names_true_circles_and_a_true_scale() {
    let text = "name,lat,lon,role\nOslo,60,10,T\nEast,60,11,W\nNorth,60.1,10,W";
    let instance = crate::formats::parse_instance(text, &Default::default()).unwrap().instance;
    let (layout, figure) = (Layout::of(&instance), Figure::of_tour(&instance, &[Point(0)]));
    let map = Map::new(&instance, &layout, &figure, View::still(SIZE, Palette::LIGHT));
    let (scene, [oslo, east]) = (map.scene(), [Point(0), Point(1)].map(|point| map.place(point)));
    let said = |words: &str| {
        scene.shapes.iter().position(|shape| matches!(shape, Shape::Text { text, .. } if text == words))
    };
    assert!(said("Oslo").is_some());

    let (radius, pixels) = (instance.radius().unwrap() as f32, east[0] - oslo[0]);
    let Shape::Lines { segments, .. } = &scene.shapes[said("5 km").unwrap() - 1] else { panic!("no bar") };
    assert!(((segments[0][1][0] - segments[0][0][0]) / pixels * radius / 5.0 - 1.0).abs() < 0.01);
    let circle = scene
        .shapes
        .iter()
        .find_map(|shape| if let Shape::Polygon { corners, .. } = shape { Some(corners) } else { None });
    assert!(
        circle.unwrap().iter().all(|[x, y]| ((x - oslo[0]).hypot(y - oslo[1]) / pixels - 1.0).abs() < 0.02)
    );
}

#[test]
fn a_tour_round_the_world_leaves_at_one_side_and_returns_at_the_other() {
    let instance = tsp(Space::globe([[-100.0, 0.0], [0.0, 10.0], [110.0, 0.0]]));
    let (layout, figure) = (Layout::of(&instance), Figure::of_instance(&instance));
    let map = Map::new(&instance, &layout, &figure, View::still(SIZE, Palette::LIGHT));
    let Shape::Lines { segments, .. } = map.lines([[Point(0), Point(2)]].into_iter(), Stroke::NONE) else {
        panic!("no lines")
    };
    let [west, east] = [Point(0), Point(2)].map(|point| map.place(point)[0]);
    assert!(
        segments.len() == 2
            && segments.as_flattened().iter().all(|&[x, _]| x <= west + 0.1 || x >= east - 0.1)
    );
}

#[test]
fn zooming_keeps_the_place_under_the_pointer() {
    let layout = Layout::of(&Recipe::default().generate().unwrap());
    let mut camera = Camera::FIT;
    let viewport = camera.viewport(&layout, SIZE, 130.0);
    let before = viewport.project(layout.positions[5]);
    camera.zoom_at(&viewport, before, 3.0);
    let after = camera.viewport(&layout, SIZE, 130.0).project(layout.positions[5]);
    assert!((before[0] - after[0]).hypot(before[1] - after[1]) < 0.01);
}

#[test]
fn a_print_has_its_width_and_type_size_in_every_format() {
    let print = page_size([800, 600]).in_print(101.6, 9.0).unwrap();
    let instance = tiny_instance(3).named("a_b%\\ São", "");
    let scene = Map::new(
        &instance,
        &Layout::of(&instance),
        &Figure::of_tour(&instance, &[]),
        View::still(print.size, Palette::GREY),
    )
    .scene();
    let text = |format| String::from_utf8_lossy(&encode(&scene, format, &print).unwrap()).into_owned();
    assert_eq!(print.pixels, [1200, 900]);
    assert!(text(ImageFormat::Svg).contains("width=\"101.60mm\""));
    assert!(
        text(ImageFormat::Pdf).contains("/MediaBox [0 0 288 216]")
            && text(ImageFormat::Pdf).contains("/FontFile2")
    );
    assert!(
        text(ImageFormat::Tikz).contains("\\fontsize{9.0}")
            && text(ImageFormat::Tikz).contains("a\\_b\\%{\\ttfamily\\char92} São")
    );
    let png = encode(&scene, ImageFormat::Png, &print).unwrap();
    assert_eq!(
        png::Decoder::new(&*png).read_info().unwrap().info().pixel_dims.unwrap().xppu,
        11_811,
        "300 dpi"
    );
    let image = rasterise(&scene, &print).unwrap();
    assert!(image.pixels().iter().all(|pixel| pixel.red() == pixel.green() && pixel.green() == pixel.blue()));
}
