//! `--axi-lite`, several `--key-field`s and `--framing none`, in each command.

use std::collections::BTreeMap;

use dialsort::toolkit::files;
use png::{BitDepth, ColorType};
use serde_json::json;
use testkit::design;
use testkit::desk::Desk;

const RGB: &str =
    "--axi-lite --lanes 2 --key-field 23:16,15:8,7:0 --framing video --frame-lines 1080";
const EVENTS: &str = "--axi-lite --lanes 1 --universe 100 --framing none --count-bits 8";
const WIDTH: usize = 7;
const HEIGHT: usize = 5;

#[test]
fn what_has_no_meaning_is_refused_with_the_reason() {
    for (flags, reason) in [
        ("--framing none", "add --axi-lite, or use --framing fixed"),
        ("--key-field 15:8,7:0", "add --axi-lite, or give one field"),
        ("--axi-lite --key-field 1:0,3:2,5:4,7:6,9:8", "give at most 4"),
        ("--axi-lite --key-field 15:8,", "such as 15:4"),
        ("--axi-lite --slot-bits 16 --key-field 23:16,7:0", "is 23:16, and a slot has 16 bits"),
        ("--axi-lite --key-field 15:8,7:0 --universe 300", "do not cover keys from 0 to 299"),
        (
            "--axi-lite --key-field 15:8,4:0 --universe 64 --key-min 100",
            "from 0 to 31, which do not",
        ),
        ("--axi-lite --output keys", "use --output counts, cumulative or percentiles"),
        ("--axi-lite --key-type u21", "at most 1048576, not 2097152"),
        ("--axi-lite --top 3", "--top is not built with --axi-lite"),
        ("--axi-lite --argsort", "--argsort is not built"),
        ("--axi-lite --payload-bits 8", "--payload-bits is not built"),
        ("--axi-lite --max-frame 64", "--max-frame is not built"),
        ("--axi-lite --descending", "any bin in any order"),
        ("--axi-lite --limit 3", "any bin in any order"),
        ("--axi-lite --queries", "any bin in any order"),
        ("--axi-lite --storage banked", "a RAM of its own"),
        ("--axi-lite --kernel", "has its own registers"),
        ("--axi-lite --name interrupt", "like a port"),
        ("--axi-lite --frame-keys 255 --count-bits 8", "needs 9"),
        ("--axi-lite --frame-keys 5000000000", "could fill a counter of 32 bits"),
        ("--axi-lite --framing none --output cumulative", "has no frames"),
        ("--axi-lite --framing none --frame-keys 100", "has no frames"),
        ("--axi-lite --framing none --buffers 2", "one copy of the counters"),
        ("--axi-lite --framing none --frame-lines 2", "is for --framing video"),
        ("--axi-lite --universe 65536 --target icebreaker", "use --"),
    ] {
        let desk = Desk::new();
        desk.run(&format!("gen {flags}")).exits(2, reason);
        assert_eq!(desk.files(), 0);
    }
    Desk::new().run("view --axi-lite --out page.html").exits(2, "cannot show --axi-lite");
}

#[test]
fn the_ports_are_an_input_a_slave_and_an_interrupt() {
    let ports = |flags| {
        let ports = design(flags).top().ports.into_iter();
        BTreeMap::from_iter(ports.map(|port| (port.name, port.bits)))
    };
    let (video, events) = (ports(RGB), ports("--axi-lite --universe 16384 --framing none"));
    assert!(video.keys().chain(events.keys()).all(|name| !name.starts_with("m_axis")));
    let input: Vec<_> = events.keys().filter(|name| name.starts_with("s_axis")).collect();
    assert_eq!(input, ["s_axis_tdata", "s_axis_tready", "s_axis_tvalid"]);
    let widths = ["s_axis_tdata", "s_axi_control_araddr", "s_axi_control_rdata", "interrupt"];
    assert_eq!(
        widths.map(|name| [video[name], events[name]]),
        [[48, 256], [12, 17], [32, 32], [1, 1]]
    );
}

#[test]
fn a_file_may_list_its_fields_and_a_flag_may_add_the_bus_to_a_saved_histogram() {
    let desk = Desk::new();
    let head = "axi-lite: true\nlanes: 2\nframing: video\nframe-lines: 1080\nkey-field:";
    for fields in [" 23:16,15:8,7:0", " [23:16, 15:8, 7:0]", "\n  - 23:16\n  - 15:8\n  - '7:0'"] {
        desk.write("own.yaml", format!("{head}{fields}\n"));
        desk.run("gen --config own.yaml --out rgb --force").ok();
        assert!(desk.read("rgb/rtl/dialsort.v") == files::rtl(&design(RGB)).pop().unwrap().text);
    }

    desk.run("gen --lanes 1 --count-bits 20 --storage banked --output keys --buffers 2 --out old")
        .ok();
    let made =
        desk.run("gen --config old/dialsort.yaml --axi-lite --framing none --out new --json");
    let options = &made.ok().json()["options"];
    let chosen =
        ["count-bits", "storage", "output", "buffers", "framing"].map(|name| &options[name]);
    assert_eq!(json!(chosen), json!([20, null, "counts", 1, "none"]));
    desk.run("gen --config new/dialsort.yaml --out again").ok();
    assert!(desk.read("again/rtl/dialsort.v") == desk.read("new/rtl/dialsort.v"));
}

/// Red, green and blue of each pixel.
fn pixels() -> Vec<[u8; 3]> {
    let mut rng = fastrand::Rng::with_seed(27);
    (0..WIDTH * HEIGHT).map(|_| [rng.u8(1..5), rng.u8(100..104), rng.u8(250..)]).collect()
}

/// What `--out` must hold for those of them that `is_inside`, by column and line.
fn counted(is_inside: impl Fn(usize, usize) -> bool) -> String {
    let mut counts = BTreeMap::<_, u32>::new();
    for (at, pixel) in pixels().into_iter().enumerate() {
        for key in pixel.into_iter().enumerate().filter(|_| is_inside(at % WIDTH, at / WIDTH)) {
            *counts.entry(key).or_default() += 1;
        }
    }
    counts.iter().map(|((field, key), count)| format!("{field} {key} {count}\n")).collect()
}

fn png(color: ColorType, depth: BitDepth, palette: &[u8], data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if !palette.is_empty() {
        encoder.set_palette(palette);
    }
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    bytes
}

/// Its width is no multiple of the lanes, and its height is not `--frame-lines`.
#[test]
fn sim_counts_a_colour_picture_without_its_padding() {
    let (desk, pixels) = (Desk::new(), pixels());
    let (rgb, header) = (pixels.concat(), format!("{WIDTH} {HEIGHT}\n255\n"));
    let with_alpha: Vec<_> = pixels.iter().flat_map(|&[r, g, b]| [r, g, b, 9]).collect();
    let indices: Vec<_> = (0..pixels.len() as u8).collect();
    let words: String = rgb.iter().map(|sample| format!("{sample} ")).collect();
    let slots: String =
        pixels.iter().map(|[r, g, b]| format!("0x{r:02x}{g:02x}{b:02x}\n")).collect();
    desk.write("a.png", png(ColorType::Rgb, BitDepth::Eight, &[], &rgb));
    desk.write("b.png", png(ColorType::Rgba, BitDepth::Eight, &[], &with_alpha));
    desk.write("c.png", png(ColorType::Indexed, BitDepth::Eight, &rgb, &indices));
    desk.write("d.ppm", [format!("P6 # mine\n{header}").as_bytes(), &rgb].concat());
    desk.write("e.ppm", format!("P3\n{header}{words}"));
    for file in ["a.png", "b.png", "c.png", "d.ppm", "e.ppm"] {
        let ran = desk.run(&format!("sim {RGB} --input {file} --out -")).ok();
        assert_eq!(ran.stdout, counted(|_, _| true), "{file}");
    }

    let ran =
        desk.run(&format!("sim {RGB} --input a.png --window 1,2,5,2 --backpressure 0.5 --out -"));
    assert_eq!(ran.ok().stdout, counted(|x, y| (1..6).contains(&x) && (2..4).contains(&y)));

    // Another file's values are whole slots, and each of its frames is saved.
    desk.write("slots.txt", slots.repeat(2 * 1080 / HEIGHT));
    let ran = desk.run(&format!("sim {RGB} --input slots.txt --width 7 --window 0,0,7,5 --out -"));
    assert_eq!(ran.exits(0, "holds 2 results").stdout, counted(|_, _| true).repeat(2));

    for (flags, reason) in [
        ("--window 1,0,7,5", "reaches beyond the picture, which is 7 x 5"),
        ("--window 0,0,0,5", "a size of 1 or more"),
        ("--window 0,65535,1,2", "within 65536"),
        ("--signed 8", "each value is a whole slot"),
    ] {
        desk.run(&format!("sim {RGB} --input a.png {flags}")).exits(2, reason);
    }
    desk.write("cut.ppm", [format!("P6\n{header}").as_bytes(), &rgb[1..]].concat());
    desk.run(&format!("sim {RGB} --input cut.ppm --out cut.txt"))
        .exits(1, "PPM image (it is truncated)");
    assert!(!desk.path("cut.txt").exists());
    desk.run("sim --lanes 1 --input a.png").exits(1, "in colour");
    desk.run("sim --lanes 1 --window 0,0,1,1").exits(2, "add --axi-lite and --framing video");
}

/// The advice is then followed.
#[test]
fn colours_that_are_not_the_designs_fields_are_refused() {
    let desk = Desk::new();
    let samples: Vec<_> = pixels().concat().into_iter().flat_map(|sample| [0, sample]).collect();
    desk.write("ten.ppm", [format!("P6\n{WIDTH} {HEIGHT}\n1023\n").as_bytes(), &samples].concat());
    desk.write("deep.png", png(ColorType::Rgb, BitDepth::Sixteen, &[], &samples));
    desk.run(&format!("sim {RGB} --input deep.png")).exits(2, "--key-field 47:32,31:16,15:0");
    let advice = "--slot-bits 32 --key-field 29:20,19:10,9:0";
    desk.run("sim --axi-lite --lanes 1 --input ten.ppm").exits(2, advice);
    let ran = desk.run(&format!("sim --axi-lite --lanes 1 {advice} --input ten.ppm --out -"));
    assert_eq!(ran.ok().stdout, counted(|_, _| true));
}

/// With one field, `--out` is what the stream would have given.
#[test]
fn each_output_is_saved_as_the_stream_saves_it() {
    let desk = Desk::new();
    desk.write("keys.txt", "3 -2 3 0 9 3 -2");
    for (output, saved) in [
        ("", "-2 2\n0 1\n3 3\n"),
        ("--output cumulative", "-2 2\n-1 2\n0 3\n1 3\n2 3\n3 6\n"),
        ("--output percentiles --percentiles 0,50,51", "-2 6\n0 6\n3 6\n"),
    ] {
        let flags = format!("--axi-lite --lanes 2 --universe 6 --key-min -2 {output}");
        let ran = desk.run(&format!("sim {flags} --input keys.txt --out -"));
        assert_eq!(ran.exits(0, "dropped 1 key outside -2 to 3").stdout, saved);
    }
}

#[test]
fn sim_reads_a_spectrum_while_it_builds_up() {
    let desk = Desk::new();
    desk.write("events.txt", format!("{}{}", "5\n".repeat(300), "99\n".repeat(7)));
    let ran = desk.run(&format!("sim {EVENTS} --input events.txt --out -"));
    assert_eq!(ran.exits(0, "a counter is full").stdout, "5 255\n99 7\n");

    let source = format!("sim {EVENTS} --distribution uniform --source-never-waits --frames 200");
    let report = desk.run(&format!("{source} --keys 15 --blanking 1 --json")).ok().json();
    let result = &report["results"][0];
    assert_eq!((&result["ingest"]["keys"], &result["stalls_in_frame"]), (&json!(3000), &json!(0)));
    assert!(result["software"]["live_reads"].as_u64() > Some(100));
    desk.run(&format!("{source} --keys 15")).exits(1, "loses a beat");
}

#[test]
fn estimate_gives_the_rate_and_the_latency_that_sim_measures() {
    let desk = Desk::new();
    for (flags, keys) in [(RGB.replace("1080", "1"), 100), (format!("{RGB} --buffers 1"), 2160)] {
        let projection =
            &desk.run(&format!("estimate {flags} --keys {keys} --json")).ok().json()["projection"];
        let line = format!("sim {flags} --keys {keys} --distribution zipf --frames 8 --json");
        let measured = &desk.run(&line).ok().json()["results"][0];
        let rates = [&projection["sustained"], &measured["sustained_in"]["keys_per_clock"]];
        let [projected, simulated] = rates.map(|rate| rate.as_f64().unwrap());
        assert!((projected / simulated - 1.0).abs() < 1e-9, "{flags}: {rates:?}");
        let cycles = |name: &str| projection["cycles"][name].as_f64().unwrap();
        assert_eq!(
            measured["software"]["latency"].as_f64(),
            Some(cycles("total") - cycles("ingest"))
        );
        assert!(projection.get("hbm_seconds").is_none());
    }
    let said = desk.run(&format!("estimate {EVENTS}")).ok().stdout;
    assert!(
        said.contains("safe if one cycle in each 16 is idle") && !said.contains("PCIe"),
        "{said}"
    );
}

/// A second buffer is taken only where the pause after each frame would cost a tenth of the rate.
#[test]
fn frame_keys_chooses_the_counters_and_the_buffers() {
    for (keys, count_bits, buffers) in [(2_073_600, 21, 1), (1023, 11, 2)] {
        let chosen = design(&format!("--axi-lite --lanes 1 --key-type u8 --frame-keys {keys}"));
        let chosen = chosen.core().chosen;
        assert_eq!((chosen.count_bits, chosen.buffers), (Some(count_bits), Some(buffers)));
    }
}
