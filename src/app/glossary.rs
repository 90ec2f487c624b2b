//! Terms that explain themselves where the pointer rests on a caption or a line of pseudo-code.

const TERMS: &[(&[&str], &str)] = &[
    (
        &["GRASP"],
        "GRASP, greedy randomized adaptive search procedure: build a partly random tour, descend, and start again.",
    ),
    (&["ILS"], "ILS, iterated local search: perturb the tour, descend, and keep the better of the two."),
    (&["imd-"], "IMD-MaxMin builds a tour by inserting points whose farthest stop is near."),
    (&["γ"], "γ is how many random stops a greedy construction starts from."),
    (&["dropadd", "drop k"], "DropAdd: remove some stops, then add whatever makes the tour feasible again."),
    (&["vnd"], "VND, variable neighbourhood descent: try small moves, and larger ones only when those fail."),
    (
        &["vns"],
        "VNS, variable neighbourhood search: perturb the tour, descend, and perturb harder after each failure.",
    ),
    (&["2-opt"], "2-opt: replace two edges by the two that reconnect the tour the other way."),
    (
        &["local optimum", "local search"],
        "A local optimum is a tour that none of the moves tried can shorten.",
    ),
    (
        &["perturb"],
        "A perturbation is a random change, made to get out of a local optimum. Papers also call it a kick or a shake.",
    ),
    (
        &["feasible"],
        "A tour is feasible if it visits all of T, covers all of W, and keeps any limits on prize or chains.",
    ),
    (
        &["candidate list", "list those"],
        "The restricted candidate list holds the best few choices; one is drawn at random.",
    ),
    (
        &["draw α", "drew α", "(α)", "reweigh"],
        "α sets the length of the candidate list: 0 is purely greedy, 1 purely random.",
    ),
    (&["prune"], "Pruning removes optional stops whose points are all covered by others."),
    (
        &["τ", "pheromone", "trail"],
        "Pheromone τ is the colony's memory: good solutions add to it, and ants follow it.",
    ),
    (&["η"], "η is how good a choice looks by itself, such as one over an edge's length."),
    (
        &["exploit", "explor"],
        "To exploit is to take the best-looking option; to explore is to draw one by weight.",
    ),
    (&["evaporat"], "Evaporation weakens trails, so that the colony can forget."),
    (
        &["geni", "type i"],
        "GENI inserts a stop between two near ones that need not be neighbours, and reconnects the rest.",
    ),
    (
        &["bound"],
        "A lower bound is a length that no tour can beat. Once it reaches the best tour, that tour is optimal.",
    ),
    (
        &["linear program"],
        "The linear program may use any share of an edge or a stop, so its least length is a lower bound.",
    ),
    (
        &["a cut", "cuts", "cut("],
        "A cut is a rule that every tour keeps, but that the program's present solution breaks.",
    ),
    (
        &["branch"],
        "A branch holds the tours that keep some decisions, such as to visit one stop and avoid another.",
    ),
    (
        &["blossom"],
        "A blossom is a set of points, the handle, with an odd number of edges out of it, the teeth.",
    ),
    (&["mdr"], "MDR, random descent: try random moves of any kind, and keep those that help."),
    (
        &["vnrd"],
        "VNRD: a variable neighbourhood descent that tries only a random sample of each neighbourhood.",
    ),
    (
        &["relink", "guide"],
        "Path relinking changes one tour into another, the guide, a step at a time, and searches on the way.",
    ),
    (&["chain"], "A chain is the part of a tour from one black point to the next."),
    (&["s(w)"], "S(w) is the set of possible stops that cover w."),
];

/// The meanings of the terms in a text, one to a line.
pub(super) fn explain(text: &str) -> String {
    // A spelling in capitals is found only so, since "trails" has no ILS.
    let text = format!("{text}\n{}", text.to_lowercase());
    let found =
        TERMS.iter().filter(|(spellings, _)| spellings.iter().any(|spelling| text.contains(spelling)));
    found.map(|&(_, meaning)| meaning).collect::<Vec<_>>().join("\n")
}
