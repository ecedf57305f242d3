//! Lint and the contract suite on designs with seeded random options. `make sweep` runs the long one.

use std::sync::Mutex;
use std::{panic, thread};

use dialsort::toolkit::options::{Framing, Output};
use dialsort::toolkit::plan::Plan;
use testkit::{Folder, contract, radix, random, readout, report, streams};

/// Each storage at the most lanes and at the most bins that it allows, and the other engines likewise.
const LARGEST: &[&str] = &[
    "--lanes 128 --universe 1048576 --storage banked",
    "--lanes 128 --universe 300 --storage replicated --count-bits 8",
    "--lanes 128 --universe 20 --storage registers --output counts",
    "--lanes 2 --universe 1048576 --storage replicated --buffers 1",
    "--lanes 3 --universe 4096 --storage registers --count-bits 12",
    "--lanes 11 --universe 1000000 --storage banked --queries --key-min -500000",
    "--lanes 128 --universe 8 --payload-bits 8",
    "--lanes 2 --float --payload-bits 256 --max-frame 5000",
    "--lanes 128 --key-type f32 --drop-nan --top 33 --argsort --buffers 2",
    "--lanes 1 --key-type i32 --bottom 256 --payload-bits 256",
];

const LARGEST_READOUTS: &[&str] = &[
    "--lanes 128 --axi-lite --slot-bits 10 --key-field 9:5,4:0 --framing video --frame-lines 2 --count-bits 8",
    "--lanes 1 --axi-lite --universe 1048576 --framing none --count-bits 12",
    "--lanes 2 --axi-lite --key-type bf16 --drop-nan --framing none",
];

const LARGEST_KERNELS: &[&str] = &[
    "--kernel --lanes 8 --key-type u32 --payload-bits 32",
    "--kernel --lanes 2 --key-type f32 --argsort --payload-bits 224",
    "--kernel --lanes 64 --key-type i8 --max-frame 4096",
];

fn check(design: &Plan) {
    Folder::of(design).lint(&["-f", "dialsort.f"]);
    if design.spec.is_radix_kernel() {
        return radix::check(&testkit::kernel(design));
    }
    let core = testkit::core(design);
    let totals = matches!(design.spec.output, Output::Cumulative | Output::Percentiles);
    match design.spec.lanes > 32 || design.core().reset_cycles > 3000 {
        _ if design.spec.axi_lite => readout::check(&core),
        _ if totals || design.spec.framing != Framing::Tlast || design.spec.field.is_some() => {
            streams::check(&core);
        }
        true => contract::check_briefly(&core),
        false => contract::check(&core),
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn a_few_random_designs() {
    let designs = random::designs(1).take(4).chain(random::jobs(1).take(2));
    designs.chain(random::readouts(1).take(2)).for_each(|design| check(&design));
}

mod long {
    use super::*;

    #[test]
    #[ignore = "`make sweep` runs it"]
    fn a_hundred_random_designs_and_the_largest() {
        let mut designs: Vec<_> = random::designs(2).take(100).collect();
        designs.extend(random::jobs(2).take(30));
        designs.extend(LARGEST.iter().map(|flags| testkit::design(flags)));
        all_pass(&designs);
    }

    #[test]
    #[ignore = "`make sweep` runs it"]
    fn sixty_random_designs_that_software_reads_and_the_largest() {
        let largest = LARGEST_READOUTS.iter().map(|flags| testkit::design(flags));
        all_pass(&random::readouts(2).take(60).chain(largest).collect::<Vec<_>>());
    }

    #[test]
    #[ignore = "`make sweep` runs it"]
    fn forty_random_kernels_for_records_and_the_largest() {
        let largest = LARGEST_KERNELS.iter().map(|flags| testkit::design(flags));
        all_pass(&random::kernels(2).take(40).chain(largest).collect::<Vec<_>>());
    }

    fn all_pass(designs: &[Plan]) {
        let (queue, failed) = (Mutex::new(designs.iter()), Mutex::new(Vec::new()));
        let next = || queue.lock().unwrap().next();
        thread::scope(|scope| {
            for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
                scope.spawn(|| {
                    while let Some(design) = next() {
                        let passed = panic::catch_unwind(|| check(design)).is_ok();
                        report(format!(
                            "{} {}",
                            if passed { "pass" } else { "FAIL" },
                            design.flags()
                        ));
                        failed.lock().unwrap().extend((!passed).then(|| design.flags()));
                    }
                });
            }
        });

        let failed = failed.into_inner().unwrap();
        let shares = ["registers", "replicated", "banked", "records", "selection", "readout"].map(
            |storage| {
                let own = designs.iter().filter(|design| design.core().engine.storage() == storage);
                format!("{} {storage}", own.count())
            },
        );
        let (total, shares) = (designs.len(), shares.join(", "));
        report(format!("{} of {total} designs pass ({shares})", total - failed.len()));
        assert!(failed.is_empty(), "{failed:#?}");
    }
}
