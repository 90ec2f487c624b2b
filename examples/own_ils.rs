//! A method written outside the crate. It prints its steps, so that the window can play them:
//!
//! ```sh
//! cargo run --release --example own_ils instances/thousand.ctp > own.steps.jsonl
//! cargo run --release -- instances/thousand.ctp --steps own.steps.jsonl
//! ```

use covertour::Instance;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = Instance::read(std::env::args().nth(1).ok_or("name an instance")?)?;
    let moves = instance.moves()?;
    println!(
        r#"{{"steps": 1, "name": "Own ILS", "code": ["build", "drop three stops", "repair", "descend"]}}"#
    );
    let show = |tour: &[usize], line: u32| {
        println!(r#"{{"tour": {tour:?}, "line": {line}, "local_optimum": {}}}"#, line == 4);
    };

    let mut best = moves.construct(1);
    show(&best, 1);
    for iteration in 0..100 {
        let mut tour = best.clone();
        tour.rotate_left(7 * iteration % best.len());
        let dropped = tour.split_off(tour.len().saturating_sub(3));
        show(&tour, 2);
        tour = moves.prune(&moves.repair(&tour, &dropped, iteration as u64)?)?;
        show(&tour, 3);
        tour = moves.descend(&tour, iteration as u64)?;
        show(&tour, 4);
        if instance.length(&tour)? < instance.length(&best)? {
            best = tour;
        }
    }
    Ok(())
}
