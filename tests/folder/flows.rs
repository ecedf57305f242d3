//! The generated Makefile and FuseSoC core. AMD's programs are stand-ins from `tests/stand_ins/`.

use std::collections::BTreeSet;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, UNIX_EPOCH};
use std::{env, fs};

use dialsort::toolkit::plan::kernel::Role;
use dialsort::toolkit::{files, folder};
use tempfile::TempDir;
use testkit::{design, venv};

const STAND_IN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stand_ins/vivado.tcl");
const FOLDER: &str = "Zoë's cores/n°  1 [a]";
/// The name that users' link scripts rely on.
const MASTER: &str = "m_axi_gmem";
const SMALL: &str = "--lanes 2 --universe 300 --name mini";
const RECORDS: &str = "--kernel --payload-bits 16 --max-frame 40";

fn write_program(path: &Path, script: &str) {
    fs::write(path, script).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

/// A working directory, with a generated folder at an awkward path below it.
struct Desk(TempDir);

impl Desk {
    fn new(flags: &str) -> Self {
        Self::within(TempDir::new().unwrap(), flags)
    }

    /// A kernel for a user's own board, with `more` lines under its `vitis:`.
    fn with_board(part: &str, platform: &str, more: &str) -> Self {
        let dir = TempDir::new().unwrap();
        let (path, board) = (dir.path().join("board.yaml"), include_str!("../fixtures/board.yaml"));
        let board =
            board.replace("xczu7ev-ffvc1156-2-e", part).replace("lab_card_base_1", platform);
        fs::write(&path, board + more).unwrap();
        Self::within(dir, &format!("{SMALL} --kernel --clock-mhz 1 --target {}", path.display()))
    }

    fn within(dir: TempDir, flags: &str) -> Self {
        let desk = Self(dir);
        let files = files::all(&design(flags));
        folder::write(&desk.path(""), &files, &folder::Rules::default()).unwrap();
        let bin = desk.0.path().join("bin");
        fs::create_dir(&bin).unwrap();
        for program in ["vivado", "v++", "emconfigutil", "xvlog", "xelab", "xsim"] {
            let script = format!("#!/bin/sh\nexec tclsh \"$STAND_IN\" {program} \"$@\"\n");
            write_program(&bin.join(program), &script);
        }
        desk
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(FOLDER).join(path)
    }

    fn edit(&self, path: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.path(path)).unwrap();
        assert!(text.contains(old), "{path} has no {old:?}");
        fs::write(self.path(path), text.replace(old, new)).unwrap();
    }

    /// All that the command printed, as `Ok` if it succeeded.
    fn run(&self, command: &mut Command) -> Result<String, String> {
        let path = format!("{}/bin:{}", self.0.path().display(), env::var("PATH").unwrap());
        command.current_dir(&self.0).env("PATH", path).env("STAND_IN", STAND_IN);
        for name in ["MAKEFLAGS", "CXX", "SYSROOT", "SDKTARGETSYSROOT", "XILINX_VITIS"] {
            command.env_remove(name);
        }
        let output = command.output().unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        if output.status.success() { Ok(text) } else { Err(text) }
    }

    fn try_make(&self, args: &[&str]) -> Result<String, String> {
        self.run(Command::new("make").args(["-f", &format!("{FOLDER}/Makefile")]).args(args))
    }

    #[track_caller]
    fn make(&self, args: &[&str]) -> String {
        self.try_make(args).unwrap_or_else(|text| panic!("{args:?}: {text}"))
    }

    fn entries(&self) -> BTreeSet<PathBuf> {
        let dirs = [self.0.path().into(), self.path("")];
        dirs.iter().flat_map(|dir| dir.read_dir().unwrap()).map(|e| e.unwrap().path()).collect()
    }
}

#[test]
fn implementation_writes_reports_and_fails_on_missed_timing() {
    for (flags, clock) in [("", "aclk"), ("--kernel", "ap_clk")] {
        let desk = Desk::new(&format!("{SMALL} --clock-mhz 250 --target u280 {flags}"));
        let log = desk.make(&["implement"]);
        assert!(log.contains(&format!("-period 4.000 {clock}")) && log.contains("-part xcu280"));
        let placed = log.split("place_design").next().unwrap();
        assert!(
            placed.contains(&format!("set_property HD.CLK_SRC BUFGCE_X0Y1 {clock}\n")),
            "{log}"
        );
        for (slacks, said) in [
            ("-0.001 0.1", "setup slack is -0.001"),
            ("0.1 -0.02", "hold slack is -0.02"),
            ("none none", "nothing was constrained"),
            ("inf inf", "nothing was constrained"),
            ("{} {}", "nothing was constrained"),
        ] {
            desk.make(&["clean"]);
            let error = desk.try_make(&["implement", &format!("STAND_IN_SLACK={slacks}")]);
            assert!(error.unwrap_err().contains(said), "{slacks}");
            assert!(desk.path("build/timing.rpt").exists());
            assert!(desk.path("build/utilization.rpt").exists());
        }
    }
}

#[test]
fn the_core_is_packaged_with_every_stream_from_any_directory() {
    for flags in ["", "--queries", "--top 3 --argsort", "--kernel", "--axi-lite --framing none"] {
        let desk = Desk::new(&format!("{SMALL} {flags}"));
        let script = format!("{FOLDER}/vivado/package_ip.tcl");
        desk.run(Command::new(desk.0.path().join("bin/vivado")).args(["-source", &script]))
            .unwrap();
        desk.make(&["ip"]);
        assert_eq!(fs::read_to_string(desk.path("build/ip/mini/component.xml")).unwrap(), "mini\n");
    }
}

#[test]
fn the_kernel_is_packaged_and_linked_once() {
    let desk = Desk::new(&format!("{SMALL} --kernel"));
    let before = desk.entries();
    let log = desk.make(&["xclbin"]);
    assert!(desk.path("build/hw/mini_kernel.xclbin").exists());
    assert!(log.contains("-ctrl_protocol ap_ctrl_hs") && log.contains("--platform xilinx_u50_"));
    for register in design("--kernel").kernel().unwrap().registers() {
        let placed = format!("address_offset {:#04x} {}\n", register.offset, register.name);
        assert_eq!(log.contains(&placed), register.role != Role::Result, "{placed}");
        let tied = format!("{MASTER} {}.ASSOCIATED_BUSIF", register.name);
        assert_eq!(log.contains(&tied), register.role == Role::Pointer, "{tied}");
    }
    assert!(!desk.make(&["xclbin"]).contains("v++"));
    let other = desk.make(&["xclbin", "PLATFORM=/Zoë's cards/a.xpfm"]);
    assert!(other.contains("--platform {/Zo") && other.contains("'s cards/a.xpfm}"), "{other}");
    desk.make(&["clean"]);
    assert_eq!(desk.entries(), before);
}

#[test]
fn only_a_versal_kernel_is_packaged_after_its_link() {
    for (part, platform, more, packaged, boots) in [
        ("xcvc1902-vsva2197-2MP-e-S", "xilinx_vck190_base_202220_1", "", true, true),
        ("XCVC1902-vsvd1760-2MP-e-S", "xilinx_vck5000_xdma", "  embedded: false\n", true, false),
        ("xc2ve3858-ssva2112-2MP-e-S", "vek385_base", "  embedded: true\n", true, true),
        ("xqvm1802-vsqd1760-1MP-m-S", "like_vmk180", "  embedded: true\n", true, true),
        ("xcvu9p-flga2104-2L-e", "virtex_card", "", false, false),
        ("xczu9eg-ffvb1156-2-e", "xilinx_zcu102_base_202220_1", "", false, false),
    ] {
        let desk = Desk::with_board(part, platform, more);
        let log = desk.make(&["xclbin"]);
        assert!(desk.path("build/hw/mini_kernel.xclbin").exists(), "{part}");
        let found = ["v++ --package", "--package.no_image"].map(|words| log.contains(words));
        assert_eq!(found, [packaged, boots], "{log}");
        assert!(!desk.make(&["xclbin"]).contains("v++"), "{part}");
    }
    let error = Desk::new(&format!("{SMALL} --kernel")).try_make(&["xclbin", "PLATFORM=vck190"]);
    assert!(error.unwrap_err().contains("type .xsa is required"));
}

#[test]
fn each_channel_is_packaged_on_its_own_master() {
    let log = Desk::new(&format!("{SMALL} --kernel --channels 3")).make(&["xclbin"]);
    for (master, argument) in [(0, "source"), (1, "source1"), (2, "destination2")] {
        assert!(log.contains(&format!("{MASTER}{master} {argument}.ASSOCIATED_BUSIF")), "{log}");
    }
    assert!(log.contains("address_offset 0x70 key_count2\n"));
}

#[test]
fn a_kernel_for_records_links_each_buffer_to_memory_of_its_own() {
    let desk = Desk::new(&format!("{SMALL} {RECORDS}"));
    let log = desk.make(&["xclbin"]);
    assert!(log.contains("address_offset 0x28 scratch\n"), "{log}");
    let config = fs::read_to_string(desk.path("vitis/link.cfg")).unwrap();
    let banks: Vec<_> = config.lines().filter_map(|line| line.strip_prefix("sp=sorter.")).collect();
    assert_eq!(banks, ["source:HBM[0]", "destination:HBM[1]", "scratch:HBM[2]"]);
    assert!(
        fs::read_to_string(desk.path("host/kernel.h")).unwrap().contains(" SCRATCH     = 0x28,")
    );
}

#[test]
fn a_kernel_for_records_is_a_block_for_a_zynq() {
    let desk = Desk::new(&format!("{SMALL} {RECORDS} --target kv260"));
    let log = desk.make(&["ip", "implement"]);
    let block = fs::read_to_string(desk.path("build/ip/mini_kernel/component.xml")).unwrap();
    assert_eq!(block, "mini_kernel\n");
    for words in ["address_offset 0x28 scratch", "read-only written", "16 m_axi_gmem.MAX_BURST"] {
        assert!(log.contains(words), "{words}: {log}");
    }
    assert!(desk.try_make(&["xclbin"]).unwrap_err().contains("No rule"));
}

#[test]
fn the_testbench_of_a_kernel_for_records_passes_and_fails() {
    let flags = format!("{SMALL} {RECORDS}");
    assert!(Desk::new(&flags).make(&["sim", "SIM=icarus"]).contains("PASS: "));
    for (old, new, said) in [
        (".DESCENDING (0)", ".DESCENDING (1)", "a record is wrong"),
        ("(scratch[63:BYTE_BITS])", "(source[63:BYTE_BITS])", "outside the buffers"),
    ] {
        let desk = Desk::new(&flags);
        desk.edit("rtl/mini_kernel.v", old, new);
        let error = desk.try_make(&["sim", "SIM=icarus"]).unwrap_err();
        assert!(error.contains("FAIL: ") && error.contains(said), "{error}");
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn that_testbench_runs_in_verilator_too() {
    let desk = Desk::new(&format!("{SMALL} {RECORDS} --argsort --descending"));
    assert!(desk.make(&["sim"]).contains("PASS: "));
}

#[test]
fn emulation_links_configures_and_runs_the_host() {
    let desk = Desk::new(&format!("{SMALL} --kernel"));
    fs::create_dir(desk.path("build")).unwrap();
    let host =
        "#!/bin/sh\nls build/emconfig.json \"$1\" && echo $XCL_EMULATION_MODE: $(cat \"$2\")\n";
    write_program(&desk.path("build/host"), host);
    let log = desk.make(&["emulate"]);
    assert!(log.contains("--target hw_emu") && log.contains("hw_emu: 299 0 299 0\n"), "{log}");
    fs::write(desk.path("Zoë's keys.txt"), "7 5").unwrap();
    assert!(desk.make(&["emulate", "KEYS=Zoë's keys.txt"]).contains("hw_emu: 7 5\n"));
}

#[test]
fn the_datasheets_commands_need_no_make() {
    let desk = Desk::new(&format!("{SMALL} --kernel"));
    let sheet = fs::read_to_string(desk.path("DATASHEET.md")).unwrap();
    let commands = sheet.split("```").find_map(|block| block.strip_prefix("sh\n")).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-ec", &format!("cd \"$0\"\n{commands}"), FOLDER]).env("STAND_IN_XSIM", "PASS");
    desk.run(&mut shell).unwrap();
    for made in ["timing.rpt", "ip/mini/component.xml", "mini_kernel.xclbin"] {
        assert!(desk.path("build").join(made).exists(), "{made}");
    }
}

#[test]
fn another_family_is_synthesized_in_yosys() {
    let desk = Desk::new("--lanes 1 --universe 2 --count-bits 8 --output counts --target generic");
    assert!(desk.try_make(&["synth"]).unwrap_err().contains("choose FAMILY="));
    assert!(desk.make(&["synth", "FAMILY=ice40"]).contains("SB_LUT4"));
    assert!(desk.try_make(&["implement"]).unwrap_err().contains("No rule"));
}

#[test]
fn the_stand_ins_notice_what_is_missing() {
    for (target, path, old, new, said) in [
        ("implement", "mini.f", "_fifo.v", "_gone.v", "no such file"),
        ("implement", "vivado/mini.xdc", "ports ap_clk", "ports clk", "no port clk"),
        ("ip", "vivado/package_ip.tcl", " m_axis}", "}", "has no clock"),
        ("xo", "rtl/mini_kernel.v", MASTER, "m_axi", &*format!("no interface {MASTER}")),
        ("xo", "vitis/package_xo.tcl", "-xo_path", "-xo", "no option -xo"),
        ("xclbin", "vitis/link.cfg", MASTER, "gmem", "no such master"),
    ] {
        let desk = Desk::new(&format!("{SMALL} --kernel"));
        desk.edit(path, old, new);
        let error = desk.try_make(&[target]).unwrap_err();
        assert!(error.contains(said), "{path}: {error}");
    }
}

#[test]
fn the_testbench_passes_and_fails_in_each_simulator() {
    let desk = Desk::new(&format!("{SMALL} --kernel"));
    let before = desk.entries();
    desk.make(&["sim", "SIM=xsim", "STAND_IN_XSIM=PASS"]);
    desk.try_make(&["sim", "SIM=xsim", "STAND_IN_XSIM=FAIL"]).unwrap_err();
    desk.make(&["lint"]);
    let simulators = ["SIM=icarus", "SIM=verilator"];
    for simulator in simulators {
        assert!(desk.make(&["sim", simulator]).contains("PASS: "));
    }
    desk.edit("rtl/mini.v", "(s_axis_tkeep)", "(s_axis_tkeep & 4'b0011)");
    for simulator in simulators {
        let error = desk.try_make(&["sim", simulator]).unwrap_err();
        assert!(error.contains("FAIL: "), "{error}");
    }
    desk.make(&["clean"]);
    assert_eq!(desk.entries(), before);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_host_links_against_xrt_with_no_warning() {
    for flags in [
        "",
        "--output counts --key-min -5 --key-bits 32 --channels 3",
        "--key-bits 32 --payload-bits 96",
        "--key-type f32 --argsort",
    ] {
        let keys = if flags.contains("f32") { "--lanes 2" } else { SMALL };
        let desk = Desk::new(&format!("{keys} --kernel {flags}"));
        desk.make(&["host", "CXXFLAGS=-O0 -Werror"]);
        assert!(
            desk.run(&mut Command::new(desk.path("build/host"))).unwrap_err().contains("usage")
        );
    }
}

/// A compiler that makes an empty file, and shows its name and each of its arguments.
const ECHOING_COMPILER: &str = "#!/bin/sh\nprintf '<%s>' \"$0\" \"$@\"; : > build/host\n";

#[test]
fn an_embedded_host_is_built_with_the_sysroot_and_its_compiler() {
    for (part, folder, compiler) in [
        ("xczu9eg-ffvb1156-2-e", "aarch64/lin/aarch64-linux", "aarch64-linux-gnu-g++"),
        ("xc7z045ffg900-2", "aarch32/lin/gcc-arm-linux-gnueabi", "arm-linux-gnueabihf-g++"),
    ] {
        let desk = Desk::with_board(part, "base", "");
        let of_vitis = format!("my vitis/gnu/{folder}/bin");
        for dir in ["Zoë's root/usr/include/xrt", "other/usr/include/xrt", &of_vitis] {
            fs::create_dir_all(desk.path(dir)).unwrap();
        }
        write_program(&desk.path(&of_vitis).join(compiler), ECHOING_COMPILER);
        for name in [compiler, "g++", "own-g++"] {
            write_program(&desk.0.path().join("bin").join(name), ECHOING_COMPILER);
        }

        let args = ["host", "SYSROOT=Zoë's root", "XILINX_XRT=/opt/for-this-machine"];
        let log = desk.make(&args);
        let xrt =
            "<--sysroot=Zoë's root><-isystem><Zoë's root/usr/include/xrt><-LZoë's root/usr/lib>";
        assert!(log.contains(&format!("/bin/{compiler}>")) && log.contains(xrt), "{log}");
        assert!(!log.contains("for-this-machine") && !log.contains("warning"), "{log}");
        assert!(!desk.make(&args).contains("main.cpp"));

        for (args, said) in [
            (&["SYSROOT=other", "XILINX_VITIS=my vitis"][..], format!("<{of_vitis}/{compiler}>")),
            (&["SDKTARGETSYSROOT=other", "CXX=own-g++ -mfoo"], "own-g++><-mfoo>".into()),
            (&["SDKTARGETSYSROOT=other"], "<--sysroot=other>".into()),
            (&[], "will not run on the board; give SYSROOT".into()),
        ] {
            desk.make(&["clean"]);
            let log = desk.make(&[&["host"], args].concat());
            assert!(log.contains(&said), "{args:?}: {log}");
        }
        // Dated back, since one tick of the file system's clock can hold both runs.
        let host = fs::File::open(desk.path("build/host")).unwrap();
        for file in ["host/main.cpp", "host/card.h", "host/kernel.h", "build/sysroot"] {
            fs::File::open(desk.path(file)).unwrap().set_modified(UNIX_EPOCH).unwrap();
        }
        host.set_modified(UNIX_EPOCH + Duration::from_secs(1)).unwrap();
        assert!(!desk.make(&["host"]).contains("main.cpp"));
        assert!(desk.make(&["host", "SYSROOT=other"]).contains("<--sysroot=other>"));
        let error = desk.try_make(&["host", "SYSROOT=rtl"]).unwrap_err();
        assert!(error.contains("SYSROOT has no usr/include/xrt"), "{error}");
    }
}

#[test]
fn the_host_uses_nothing_that_xrt_2026_deprecates_and_gives_up_on_a_kernel_that_hangs() {
    let desk = Desk::with_board("xcvu9p-flga2104-2L-e", "card", "");
    fs::create_dir_all(desk.path("xrt/include/xrt/experimental")).unwrap();
    for (header, text) in [
        ("xrt_bo.h", include_str!("../stand_ins/xrt_2026.h")),
        ("xrt_device.h", ""),
        ("xrt_kernel.h", ""),
        ("experimental/xrt_ip.h", ""),
    ] {
        fs::write(desk.path("xrt/include/xrt").join(header), text).unwrap();
    }
    // The stand-in is all in its header, so its library is an empty archive.
    fs::create_dir(desk.path("xrt/lib")).unwrap();
    fs::write(desk.path("xrt/lib/libxrt_coreutil.a"), "!<arch>\n").unwrap();
    desk.make(&["host", "XILINX_XRT=xrt", "CXXFLAGS=-O0 -Werror -Ihost"]);

    // At 1 MHz, the 32 cycles that each key is allowed make 8 s for 250,000 of them.
    for (keys, emulated, seconds, said) in [
        (4, false, "4.9", Ok("PASS")),
        (4, false, "inf", Err("the kernel did not finish 4 keys in 5 s")),
        (250_000, false, "12.9", Ok("PASS")),
        (250_000, false, "14", Err("did not finish 250000 keys in 13 s")),
        (4, true, "1000", Ok("PASS")),
        (4, true, "inf", Err("did not finish 4 keys in 1102 s")),
    ] {
        fs::write(desk.path("keys.bin"), vec![0; 2 * keys]).unwrap();
        let mut host = Command::new(desk.path("build/host"));
        host.arg("xclbin").arg(desk.path("keys.bin")).env("STAND_IN_SECONDS", seconds);
        host.env_remove("XCL_EMULATION_MODE");
        host.envs(emulated.then_some(("XCL_EMULATION_MODE", "hw_emu")));
        match (desk.run(&mut host), said) {
            (Ok(text), Ok(said)) | (Err(text), Err(said)) if text.contains(said) => {}
            (ran, _) => panic!("{keys} keys in {seconds} s: {:?}", ran.err()),
        }
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn fusesoc_lints_and_simulates() {
    let desk = Desk::new(&format!("{SMALL} --kernel"));
    let fusesoc = |target| {
        let mut command = Command::new(venv::path("fusesoc"));
        command.args(["--cores-root", FOLDER, "run", "--clean", "--target", target, "mini"]);
        desk.run(command.env("XDG_CACHE_HOME", desk.0.path()))
    };
    fusesoc("lint").unwrap();
    assert!(fusesoc("sim").unwrap().contains("PASS: "));
    desk.edit("rtl/mini.v", "(s_axis_tkeep)", "(4'b0011)");
    assert!(fusesoc("lint").unwrap_err().contains("UNUSED"));
    assert!(fusesoc("sim").unwrap_err().contains("FAIL: "));
}
