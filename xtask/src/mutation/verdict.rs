//! Tells a checker's verdict on a core from any other way in which a suite can stop.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Passed,
    /// The bench found a mismatch, a protocol error or a hang, or a case's assertion failed.
    Caught(String),
    /// The suite stopped with no verdict, so nothing is known of the core.
    Error(String),
}

thread_local! {
    /// Of the suite that this thread is running. Its first panic is the cause of any later one.
    static OUTCOME: RefCell<Option<Outcome>> = const { RefCell::new(None) };
    static SOURCES: Cell<&'static str> = const { Cell::new("") };
}

/// Runs a suite that fails by panicking. Only a panic in a file under `sources` can be a verdict:
/// the library's own assertions are about the bench, and not the core.
pub fn judge(sources: &'static str, suite: impl FnOnce()) -> Outcome {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            OUTCOME.with_borrow_mut(|outcome| match outcome {
                None => print(panic),
                Some(Outcome::Passed) => *outcome = Some(classify(panic, SOURCES.get())),
                Some(_) => {}
            });
        }));
    });
    SOURCES.set(sources);
    OUTCOME.set(Some(Outcome::Passed));
    let result = panic::catch_unwind(AssertUnwindSafe(suite));
    match (result, OUTCOME.take().unwrap()) {
        (Ok(()), _) => Outcome::Passed,
        (Err(_), Outcome::Passed) => Outcome::Error("a panic on another thread".into()),
        (Err(_), outcome) => outcome,
    }
}

fn classify(panic: &panic::PanicHookInfo, sources: &str) -> Outcome {
    let payload = panic.payload();
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let message = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
    let in_suite = panic.location().is_some_and(|place| place.file().contains(sources));
    if in_suite && (message.starts_with("assertion ") || is_a_fault(message)) {
        Outcome::Caught(message.into())
    } else {
        Outcome::Error(panic.to_string())
    }
}

/// A suite says `<case>, with <flags>: <error>`, and only `Error::Fault` starts with its cycle.
fn is_a_fault(message: &str) -> bool {
    let error = message.split_once(", with ").and_then(|(_, rest)| rest.split_once(": "));
    error.is_some_and(|(_, error)| error.starts_with("cycle "))
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use dialsort::toolkit::cosim::{Error, Fault};

    use super::*;

    #[test]
    fn only_a_checkers_verdict_is_a_catch() {
        let here = file!();
        let failing =
            |error: Error| judge(here, || panic!("a case, with --key-field 8:3: {error}"));
        let compare = || assert_eq!(black_box(1), 2);
        assert_eq!(judge(here, || ()), Outcome::Passed);
        for verdict in
            [failing(Error::Fault { cycle: 7, fault: Fault::Lost }), judge(here, compare)]
        {
            assert!(matches!(verdict, Outcome::Caught(_)), "{verdict:?}");
        }
        for other in [
            failing(Error::Stopped("cycle 7: the model did not settle".into())),
            failing(Error::NoCache),
            judge(here, || assert_eq!(black_box(&[0][..])[1], 0)),
            judge(here, || black_box(None::<()>).unwrap()),
            judge("tests/kit/", compare),
        ] {
            assert!(matches!(other, Outcome::Error(_)), "{other:?}");
        }
    }
}
