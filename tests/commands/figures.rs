//! The README's figures are those that `make performance` and `make bench` wrote into docs/.

use std::fs;
use std::path::Path;

use dialsort::toolkit::board::{Board, Resources};
use dialsort::toolkit::text::percent;

fn page(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// The cells of each row of the table that a benchmark writes under `name`.
fn table(path: &str, name: &str) -> Vec<Vec<String>> {
    let text = page(&format!("docs/{path}.md"));
    let (_, rest) = text.split_once(&format!(" writes the {name} table -->")).expect(name);
    let rows = rest.trim_start().lines().take_while(|line| line.starts_with('|')).skip(2);
    rows.map(|row| row.trim_matches('|').split('|').map(|cell| cell.trim().into()).collect())
        .collect()
}

/// The cells that follow `first` in the row that starts with them.
fn row(path: &str, name: &str, first: &[&str]) -> Vec<String> {
    let found = table(path, name).into_iter().find(|cells| cells[..first.len()] == *first);
    found.unwrap_or_else(|| panic!("{path}'s {name} table has no {first:?}")).split_off(first.len())
}

fn number(cell: &str) -> f64 {
    cell.split([' ', ',']).next().unwrap().parse().expect(cell)
}

fn with_comma(count: &str) -> String {
    match count.split_at(count.len().saturating_sub(3)) {
        ("", _) => count.into(),
        (thousands, rest) => format!("{thousands},{rest}"),
    }
}

#[track_caller]
fn says(words: &str) {
    let readme = page("README.md").split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(readme.contains(words), "README.md should say: {words}");
}

/// A row of the README's table, from its core to its BRAM36.
#[track_caller]
fn compares(core: &str, rate: &str, [luts, flip_flops, bram36]: [&str; 3]) {
    let [own_luts, flip_flops, own_bram] = [luts, flip_flops, bram36].map(number);
    let resources = Resources { luts: own_luts, flip_flops, bram36: own_bram, ..Resources::NONE };
    let scarcest = resources.scarcest(&Board::find("u50").unwrap());
    let (share, luts) = (percent(scarcest.share()), with_comma(luts));
    says(&format!("| {core} | {share} of the {} | {rate} | {luts} | {bram36} |", scarcest.name));
}

#[test]
fn the_histogram_engine_beside_the_merge_sorter() {
    let [_, default, theirs] = [
        ("--frame-keys 4096", "**dialsort**, `--frame-keys 4096`"),
        ("default", "**dialsort**, the default core"),
        ("merge sorter", "merge sorter"),
    ]
    .map(|(sorter, core)| {
        let cells = row("performance", "rival", &[sorter]);
        compares(core, &cells[0], [&cells[2], &cells[3], &cells[4]]);
        number(&cells[4])
    });
    assert_eq!(default, 2.0 * theirs);
    says(&format!("{} a clock on skewed keys", row("choosing", "jobs", &["16 x 1024"])[3]));
    let [long, short] =
        ["1024", "256"].map(|keys| row("performance", "frames", &["1024", keys, "`uniform`"]));
    says(&format!(
        "twice the RAM; {} a clock on frames of 1,024, and {} on 256",
        long[0], short[0]
    ));

    let small = &table("performance", "small")[0];
    compares("**dialsort**, 1,024 bins", "1", [&small[1], &small[2], &small[3]]);
}

#[test]
fn the_record_engine_beside_the_merge_sorter() {
    for size in ["8 + 16", "16 + 16", "32 + 32"] {
        let rate = &row("records", "rate", &[size])[5];
        let [ours, theirs] =
            ["`--frame-keys 4096`", "merge sorter"].map(|own| row("records", "cost", &[size, own]));
        let ram = format!("{}, and {} URAM", ours[2], ours[3]);
        compares("**dialsort**, `--frame-keys 4096`", rate, [&ours[0], &ours[1], &ram]);
        compares("stable merge sorter", "16.0", [&theirs[0], &theirs[1], &theirs[2]]);
        let ratio = (number(&ours[2]) + 2.0 * number(&ours[3])) / number(&theirs[2]);
        says(&format!("{ratio:.1} times the RAM"));
    }
    says(&format!("{} times the cost", row("records", "cost", &["32 + 32"])[7]));
}

#[test]
fn the_selection_engine_beside_the_one_off_core() {
    let size = ["16", "f16 + 16", "10"];
    let (rate, area) = (&row("selection", "rate", &size)[1], row("selection", "area", &size));
    compares("**dialsort**", rate, [&area[0], &area[1], "0"]);
    says(&format!("| 0 | measured | {:.1} times the LUTs", number(&area[0]) / 779.0));
    compares("one-off core, with no TKEEP or back-pressure", "13.0", ["779", "668", "0"]);
    let [ecp5, ice40] = ["ECP5", "iCE40"].map(|name| table("selection", name).remove(0).remove(1));
    let text = page("docs/selection.md");
    let small = number(text.split_once("There it takes ").unwrap().1);
    says(&format!("routes at {ecp5} MHz on that ECP5"));
    says(&format!("takes {small} LUTs of an iCE40 UP5K, at {ice40} MHz"));
    assert!(text.contains("| 16 + 16 | 10 | 779 | 668 | 13.0 on frames of 4,096"));
}

#[test]
fn the_readout_engine_beside_the_one_off_core() {
    let [own, one_buffer] =
        ["Camera", "Camera, `--buffers 1`"].map(|job| row("readout", "area", &[job]));
    compares("**dialsort**, `--axi-lite`", "1", [&own[1], &own[2], &own[3]]);
    compares("one-off core, for 7-series", "1", ["356", "159", &one_buffer[3]]);
    says(&format!("| measured | {:.1} times the LUTs", number(&own[1]) / 356.0));
    says(&format!("camera's core routes at {} MHz", table("readout", "routed")[0][1]));
    assert!(page("docs/readout.md").contains("256 bins each | 356 | 159 | 3 |"));
}

#[test]
fn the_kernel_for_records_beside_a_cpu_and_other_sorters() {
    let rate = number(&row("kernel", "record rate", &["8", "`uniform`"])[0]);
    let [large, small] = ["8", "2"].map(|lanes| row("kernel", "record area", &[lanes]).remove(0));
    let boards: Vec<_> =
        table("kernel", "record board").iter().map(|own| number(&own[4])).collect();
    says(&format!("at {rate:.2} records a clock"));
    says(&format!("in {} LUTs. On a U50's HBM that is {} million", with_comma(&large), boards[0]));

    let cpu = number(&row("software", "record", &["8 bytes, keys below 2^32"])[0]);
    let with_pcie = 1.0 / (1.0 / boards[0] + 16.0 / 12e3);
    for words in [
        format!("10^6 of 32 + 32 bits | {cpu} |"),
        format!("TopSort is {:.1} times as fast", 1950.0 / boards[0]),
        format!("down to {with_pcie:.0} million"),
    ] {
        assert!(page("docs/kernel.md").contains(&words), "{words}");
    }
    assert!(cpu > with_pcie && cpu > 3.0 * boards[1] && boards[1] > 40.0 && boards[2] < 40.0);
    assert!(6.0 * number(&small) < 58_819.0);
}

#[test]
fn the_clocks() {
    let [keys, records] = ["performance", "records"].map(|page| table(page, "routed").remove(0));
    says(&format!(
        "the default core at {} MHz, and the 8 + 16-bit record sorter at {} MHz",
        keys[1], records[1]
    ));
    says(&format!(", {}, and {})", keys[2], records[2]));
    let chosen = table("choosing", "routed").remove(0);
    says(&format!("the core of the first row routes at {} MHz", chosen[1]));
    says(&format!("seeds ({},", chosen[2]));
    let projected = number(&table("performance", "projected")[1][1]);
    says(&format!("At 320 MHz on an Alveo U50 each would sort {projected:.1} billion"));
}

#[test]
fn the_software_sorters_lead() {
    let rows = table("software", "rate").into_iter().filter(|cells| {
        cells[0].ends_with("n = 10^7") && ["uniform", "skewed"].iter().any(|k| cells[0].contains(k))
    });
    let least = rows.map(|cells| number(&cells[1]) / number(&cells[6])).reduce(f64::min).unwrap();
    assert!(least >= 1.5, "{least}");
    says("at least 1.5 times as fast as the fastest of seven");

    for cells in table("software", "record") {
        assert_eq!(number(&cells[1]) >= number(&cells[3]), !cells[0].contains("f32"), "{cells:?}");
    }
    says("radsort wins on `f32` keys from a bell curve");
}
