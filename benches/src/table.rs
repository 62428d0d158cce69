//! Prints tables in Markdown.

type Summary = fn(&[f64]) -> f64;

/// The last rows of a table of ratios, each with the function that gives its cell from a column.
pub const SUMMARIES: [(&str, Summary); 2] =
    [("geometric mean", geometric_mean), ("worst case", least)];

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn least(ratios: &[f64]) -> f64 {
    ratios.iter().copied().fold(f64::INFINITY, f64::min)
}

pub fn print_header(title: &str, columns: &[&str]) {
    println!();
    print_row(title, columns);
    print_row("---", columns.iter().map(|_| "---:"));
}

pub fn print_row(name: &str, cells: impl IntoIterator<Item: std::fmt::Display>) {
    println!(
        "| {name:<24} |{}",
        cells
            .into_iter()
            .map(|cell| format!(" {cell:>8} |"))
            .collect::<String>()
    );
}
