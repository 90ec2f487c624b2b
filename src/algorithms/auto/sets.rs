//! Graphs in which each possible stop serves one set alone, as in the generalized TSP.
//!
//! A node is then a whole set, and a tour has a *choice* of one member for each. So the moves that order stops need
//! not know of sets, and for a given order the best choices are a shortest path through layers.

use super::graph::{Cost, Graph, Node};

/// With fewer sets the ordinary search is quick enough, and it also finds the detours that rounding makes shorter.
const MIN_SETS: usize = 10;
/// How many members of a set are tried for a short stretch of a tour.
pub(super) const WIDTH: usize = 16;

/// Members are places in [`Graph::points`]. A node's own place is its first choice.
pub(super) struct Sets {
    pub members: Vec<Vec<u32>>,
    pub node_of: Vec<u32>,
    /// In a plane, the x and the y of the members of each large set, laid out for vector instructions.
    positions: Vec<[Vec<f32>; 2]>,
}

impl Sets {
    /// None unless the rows part the optional points into sets, of which the first tour visits each once.
    pub fn of(graph: &Graph) -> Option<Self> {
        let (stops, rows) = (graph.first_stops, &graph.coverers_of);
        let is_parted =
            graph.rows_of.iter().zip(&graph.is_required).all(|(rows, &is)| rows.len() == usize::from(!is));
        let is_visited_once = |row: &Vec<u32>| row.partition_point(|&node| (node as Node) < stops) == 1;
        let may_want_more_stops = graph.prize_needed > 0 || graph.has_great_shortcuts;
        if rows.len() < MIN_SETS || may_want_more_stops || !is_parted || !rows.iter().all(is_visited_once) {
            return None;
        }
        let mut node_of = Vec::from_iter(0..graph.size() as u32);
        let mut members = Vec::from_iter((0..stops as u32).map(|node| vec![node]));
        for row in rows {
            row.iter().for_each(|&member| node_of[member as usize] = row[0]);
            members[row[0] as Node].clone_from(row);
        }
        let along = |axis: usize, node: Node, members: &[u32]| match &graph.plane {
            Some(plane) if members.len() > WIDTH => {
                members.iter().map(|&member| plane.roughly(member as usize, node)[axis]).collect()
            }
            _ => Vec::new(),
        };
        let positions = |(node, members): (Node, &Vec<u32>)| [0, 1].map(|axis| along(axis, node, members));
        Some(Self { positions: members.iter().enumerate().map(positions).collect(), members, node_of })
    }

    /// All members of a set; or of a large one, about the `width` that lie best on the way between two `ends`.
    #[inline]
    pub fn best_between<'a>(
        &'a self,
        graph: &Graph,
        node: Node,
        ends: [usize; 2],
        width: usize,
        ranked: &'a mut Vec<u32>,
    ) -> &'a [u32] {
        let members = &self.members[node];
        if members.len() <= width.max(WIDTH) {
            return members;
        }
        // The last bits of a length make room for the member's number.
        let number_bits = members.len().next_power_of_two() as u32 - 1;
        let key = |(way, number): (f32, u32)| way.to_bits() & !number_bits | number;
        ranked.clear();
        if let Some(plane) = &graph.plane {
            let ([xs, ys], [a, b]) = (&self.positions[node], ends.map(|end| plane.roughly(end, node)));
            let leg = |[from_x, from_y]: [f32; 2], x: f32, y: f32| {
                ((x - from_x) * (x - from_x) + (y - from_y) * (y - from_y)).sqrt()
            };
            ranked.extend(
                xs.iter()
                    .zip(ys)
                    .map(|(&x, &y)| leg(a, x, y) + leg(b, x, y))
                    .zip(0..members.len() as u32)
                    .map(key),
            );
        } else {
            let way = |&member: &u32| ends.map(|end| graph.cost(end, member as usize) as f32).iter().sum();
            ranked.extend(members.iter().map(way).zip(0..).map(key));
        }
        ranked.select_nth_unstable(width - 1);
        ranked.truncate(width);
        ranked.sort_unstable();
        ranked.iter_mut().for_each(|key| *key = members[(*key & number_bits) as usize]);
        ranked
    }
}

/// The member that a tour visits in each set. It is empty where there are no sets.
#[derive(Clone)]
pub(super) struct Choices(Vec<u32>);

impl Choices {
    /// Takes the members out of `order`, and leaves their nodes there.
    pub fn take_from(graph: &Graph, order: &mut [u32]) -> Self {
        let Some(sets) = &graph.sets else { return Self(Vec::new()) };
        let mut choices = vec![0; graph.size()];
        for stop in order {
            let node = sets.node_of[*stop as usize];
            choices[node as Node] = std::mem::replace(stop, node);
        }
        Self(choices)
    }

    /// The reverse.
    pub fn members(&self, order: &[u32]) -> Vec<u32> {
        if self.0.is_empty() {
            order.to_vec()
        } else {
            order.iter().map(|&node| self.0[node as Node]).collect()
        }
    }

    #[inline(always)]
    pub fn of(&self, node: Node) -> usize {
        self.0.get(node).map_or(node, |&member| member as usize)
    }

    pub fn set(&mut self, node: Node, member: usize) {
        self.0[node] = member as u32;
    }
}

/// The search for the best choices along a path, with buffers that are kept between searches.
#[derive(Clone, Default)]
pub(super) struct Layers {
    /// The nodes of the path. Its two ends keep their choices.
    pub path: Vec<Node>,
    /// The nodes whose choice should change, each with its new member.
    pub changes: Vec<(Node, usize)>,
    pub work: u64,
    /// Layer after layer: a member, the least cost of a way to it, and the entry before it on that way.
    entries: Vec<(u32, Cost, u32)>,
    pub ranked: Vec<u32>,
}

impl Layers {
    /// Adds to `changes`, and returns what they save. Of a large set, only the `width` members that lie best are tried.
    pub fn choose(&mut self, graph: &Graph, choices: &Choices, width: usize) -> Cost {
        let (path, entries) = (&self.path, &mut self.entries);
        let sets = graph.sets.as_ref().expect("only sets have choices");
        entries.clear();
        entries.push((choices.of(path[0]) as u32, 0, 0));
        let (mut layer, mut old_cost) = (0..1, 0);
        for place in 1..path.len() {
            let (before, own) = (choices.of(path[place - 1]), [choices.of(path[place]) as u32]);
            old_cost += graph.cost(before, own[0] as usize);
            let members = match path.get(place + 1) {
                Some(&after) => sets.best_between(
                    graph,
                    path[place],
                    [before, choices.of(after)],
                    width,
                    &mut self.ranked,
                ),
                None => &own,
            };
            entries.extend(members.iter().map(|&member| (member, 0, 0)));
            self.work += sets.members[path[place]].len() as u64 / 8;
            let (earlier, new) = entries.split_at_mut(layer.end);
            for (member, least, came_from) in new.iter_mut() {
                *least = Cost::MAX;
                for (entry, &(other, cost, _)) in (layer.start as u32..).zip(&earlier[layer.start..]) {
                    let way = (cost + graph.cost(*member as usize, other as usize), entry);
                    (*least, *came_from) =
                        std::hint::select_unpredictable(way.0 < *least, way, (*least, *came_from));
                }
            }
            self.work += 1 + (layer.len() * new.len()) as u64 / 4;
            layer = layer.end..entries.len();
        }
        let (_, cost, mut entry) = entries[layer.start];
        if cost >= old_cost {
            return 0;
        }
        for &node in path[1..path.len() - 1].iter().rev() {
            let (member, _, came_from) = entries[entry as usize];
            self.changes.extend((member as usize != choices.of(node)).then_some((node, member as usize)));
            entry = came_from;
        }
        old_cost - cost
    }
}
