//! `dialsort completions`, in a real shell.

use std::path::Path;

use dialsort::toolkit::tool::Tool;

const BINARY: &str = env!("CARGO_BIN_EXE_dialsort");

#[test]
fn bash_completes_a_flag_and_its_values() {
    let script = r#"
        eval "$("$0" completions bash)"
        COMP_WORDS=(dialsort gen "$@") COMP_CWORD=$(($# + 1))
        _dialsort dialsort "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
        echo "${COMPREPLY[@]}""#;
    for (typed, offered) in [(&["--univ"][..], "--universe"), (&["--storage", "ba"], "banked")] {
        let args = [&["-c", script, BINARY], typed].concat();
        assert_eq!(Tool::new("bash", "bash").run(Path::new("."), args).unwrap().trim(), offered);
    }
}
