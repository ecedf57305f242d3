//! Lines of the top module's header and of the datasheet that several engines share.

use crate::toolkit::spec::Spec;

pub fn runs_header(beats: u64) -> Vec<String> {
    vec![
        format!(
            "Runs: A frame of more than {beats} beats comes out as several sorted runs, each ending in"
        ),
        "      TLAST. On a TLAST beat, m_axis_tuser is {more, dropped}.".into(),
    ]
}

pub const RESET: &str =
    "`aresetn` is synchronous and active low. One cycle is enough, at any moment.";

/// The header and the rules of a core that cuts no frame.
pub fn one_run() -> (Vec<String>, Vec<String>) {
    let header =
        "Runs: A frame of any length is one run. On a TLAST beat, m_axis_tuser is {0, dropped}.";
    let flags = "`m_axis_tuser` is read on the TLAST beat. Bit 0, `dropped`: the frame had a key out of \
                 range or a slot only partly kept, which was left out. Bit 1, `more`, is always low: a \
                 frame of any length is one run.";
    (vec![header.into()], vec![flags.into(), RESET.into()])
}

pub fn runs_rules() -> Vec<String> {
    vec![
        "`m_axis_tuser` is read on the TLAST beat. Bit 0, `dropped`: the run had a key out of \
         range or a slot only partly kept, which was left out. Bit 1, `more`: the frame was too \
         long for one run, and its next sorted run follows."
            .into(),
        RESET.into(),
    ]
}

/// The header and the rules of an output of full beats.
pub fn packed_output(spec: &Spec) -> (Vec<String>, Vec<String>) {
    let order = spec.order_in_words();
    let header = vec![
        format!(
            "Out:  In {order} order. Every beat is full but the last, which fills from lane 0."
        ),
        "      A frame with no keys gives one beat with TKEEP low.".into(),
    ];
    let rule = format!(
        "Output is {order}. Every beat is full but the last, which fills from lane 0. \
         A frame with no keys gives one beat with TKEEP low."
    );
    (header, vec![rule])
}

/// The header and the rules of `--limit`.
pub fn limited_output(spec: &Spec) -> (Vec<String>, Vec<String>) {
    let rule = spec.limit.map(|n| {
        format!("Only the first {n} of each run come out. No flag says that there were more.")
    });
    (rule.iter().map(|rule| format!("Top:  {rule}")).collect(), rule.into_iter().collect())
}
