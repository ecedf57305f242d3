//! How `dialsort sim` builds its models.

use testkit::desk::{Desk, run};

const TINY: &str = "--lanes 1 --universe 4 --count-bits 8 --output counts --buffers 1";

#[test]
#[ignore = "`make test-all` runs it"]
fn included_headers_are_found_and_followed() {
    let desk = Desk::new();
    desk.run(&format!("gen {TINY} --out core")).ok();
    let path = "core/rtl/dialsort_sender.v";
    let text = desk.read(path).replace("{8{keep_reg}}", "{8{keep_reg}} & `LOW & `HIGH");
    desk.write(path, format!("`include \"low.vh\"\n`include \"more/high.vh\"\n{text}"));
    desk.write("core/dialsort.f", format!("+incdir+headers\n{}", desk.read("core/dialsort.f")));
    desk.write("core/headers/low.vh", "`define LOW 8'hff\n");
    desk.write("core/more/high.vh", "`define HIGH 8'hff\n");
    desk.run("sim --rtl core --keys 9").ok();

    desk.write("core/headers/low.vh", "`define LOW 8'h0f\n");
    desk.run("sim --rtl core --keys 9").exits(1, "expected");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_compiler_may_be_several_words_and_needs_no_thread() {
    let desk = Desk::new();
    let mut command = desk.command(&format!("sim {TINY} --keys 9"));
    // No thread can have a stack this large.
    command.env("DIALSORT_CACHE", "cache").env("RUST_MIN_STACK", (1_u64 << 60).to_string());
    run(command.env("CXX", "env no-such-compiler")).exits(1, "no-such-compiler");
    run(command.env("CXX", "env g++")).exits(0, "Building");
}
