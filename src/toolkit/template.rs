//! The template engine, with delimiters that mean nothing in Verilog, Tcl, make or C++.
//!
//! `<{ value }>` prints, `<% tag %>` controls and `<# text #>` comments. A line that holds only a
//! tag leaves no trace in the output. `<{ flag | bit }>` prints 1 or 0.

use tera::{Context, Delimiters, Kwargs, State, Tera};

/// A template that is embedded in the binary.
#[derive(Clone, Copy)]
pub struct Template {
    pub path: &'static str,
    pub text: &'static str,
}

/// Embeds the template at a path from the package root, given in parts.
macro_rules! template {
    ($($part:literal),+) => {
        $crate::toolkit::template::Template {
            path: concat!($($part),+),
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $($part),+)),
        }
    };
}
pub(crate) use template;

pub struct Renderer(Tera);

impl Renderer {
    pub fn new() -> Self {
        let mut tera = Tera::new();
        let delimiters = Delimiters {
            block_start: "<%".into(),
            block_end: "%>".into(),
            variable_start: "<{".into(),
            variable_end: "}>".into(),
            comment_start: "<#".into(),
            comment_end: "#>".into(),
        };
        tera.set_delimiters(delimiters).expect("the delimiters are distinct");
        tera.register_filter("bit", |value: bool, _: Kwargs, _: &State| u64::from(value));
        Self(tera)
    }

    /// Renders `template`. Nothing is escaped: the caller passes only values that are safe in
    /// the template's language. An undefined name is a fault in the template, and panics.
    pub fn render(&self, template: Template, context: &Context) -> String {
        let mut source = String::new();
        for line in template.text.lines() {
            let only_tag = line.starts_with("<%") && line.find("%>") == Some(line.len() - 2);
            source.push_str(line);
            if !only_tag {
                source.push('\n');
            }
        }
        self.0
            .render_str(&source, context, false)
            .unwrap_or_else(|error| panic!("template {}: {error}", template.path))
    }
}
