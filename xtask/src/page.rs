//! Tables in docs/ that a measurement writes.

/// Replaces the table of `page` that follows the comment `... writes the <name> table`.
pub fn rewrite_table(page: &str, name: &str, table: &str) {
    let path = crate::root().join(page);
    let text = std::fs::read_to_string(&path).unwrap();
    let (start, end) = (format!(" writes the {name} table -->\n"), "<!-- end of the table -->\n");
    let (before, rest) = text.split_once(&start).expect(&start);
    let (_, after) = rest.split_once(end).expect(end);
    std::fs::write(path, format!("{before}{start}\n{table}\n{end}{after}")).unwrap();
}

/// A Markdown table. Cells are separated by ` | `.
pub fn table(header: &str, rows: impl IntoIterator<Item = String>) -> String {
    let rule = "|---".repeat(header.split('|').count());
    let rows: String = rows.into_iter().map(|row| format!("| {row} |\n")).collect();
    format!("| {header} |\n{rule}|\n{rows}")
}
