//! Prints tables in Markdown.

pub fn print_header(title: &str, columns: &[&str]) {
    println!();
    print_row(title, columns);
    print_row("---", columns.iter().map(|_| "---:"));
}

pub fn print_row(name: &str, cells: impl IntoIterator<Item: std::fmt::Display>) {
    println!("| {name:<24} |{}", cells.into_iter().map(|cell| format!(" {cell:>8} |")).collect::<String>());
}
