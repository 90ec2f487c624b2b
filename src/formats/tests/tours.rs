//! Tours as people and other programs write them.

use super::*;

fn square(ids: [usize; 4]) -> Instance {
    let rows = ids.iter().zip(["0 0", "3 4", "3 0", "0 4"]).map(|(id, at)| format!("{id} {at}\n"));
    parsed(&format!(
        "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{}",
        String::from_iter(rows)
    ))
}

const ROUND: [Point; 4] = [Point(0), Point(2), Point(1), Point(3)];

#[test]
fn every_way_to_list_a_tour_gives_the_same_one() {
    for text in [
        "1 3 2 4",
        "1\n3\n2\n4\n-1\nEOF",
        "1,3,2,4,1",
        "# mine\n1 -> 3 -> 2 -> 4 -> 1",
        "Tour: 1-3-2-4",
        "best_tour = [0, 2, 1, 3, 0]",
        "array([0, 2, 1, 3])",
        "[np.int64(0), np.int64(2), np.int64(1), np.int64(3)]",
        "```\n(1.0, 3.0, 2.0, 4.0)\n```",
        "4\n0 2 1 3 ",
        "4 4\n0 2 3\n2 1 4\n1 3 3\n3 0 4",
        "TOUR_SECTION\n1 3 2 4 1 -1",
        "TOUR_SECTION\n0 2 1 3 -1",
        "{\"tour\": [0, 2, 1, 3]}",
    ] {
        assert_eq!(tour_in(text, &square([1, 2, 3, 4])), Ok(ROUND.to_vec()), "{text}");
    }
    for (text, cause) in
        [("", "no stops"), ("cost: 4\n1 2", "not a tour"), ("0 4", "counted from 0"), ("1 -3 2", "\"-3\"")]
    {
        assert!(tour_in(text, &square([1, 2, 3, 4])).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn own_ids_are_used_where_only_they_fit_or_the_user_says_so() {
    assert_eq!(tour_in("TOUR_SECTION\n10 30 20 40", &square([10, 20, 30, 40])).unwrap(), ROUND);
    let (mut permuted, mut warnings) = (square([1, 3, 2, 4]), Warnings::default());
    let by_position = tour::parse("1 2 3 4", &permuted, &mut warnings).unwrap();
    assert_eq!((permuted.length(&by_position), &warnings.0[0].remedy), (18.0, &Some(Remedy::UseTourIds)));
    assert!(warnings.0[0].cause.ends_with("of length 14"));
    // Both readings of this one are the same tour.
    tour::parse("1 2 4 3", &permuted, &mut warnings).unwrap();
    assert_eq!(warnings.0.len(), 1);

    permuted.ids.number_tours = true;
    assert_eq!(tour_in("1 2 3 4", &permuted).unwrap(), ROUND);
    assert!(tour::format(&permuted, &ROUND).contains("TOUR_SECTION\n1\n2\n3\n4\n"));
}
