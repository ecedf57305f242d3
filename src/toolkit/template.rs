//! The template engine, with delimiters that mean nothing in Verilog, Tcl, make or C++.
//!
//! `<{ value }>` prints, `<% tag %>` controls and `<# text #>` comments. A line that holds only a
//! tag leaves no trace in the output. `<{ flag | bit }>` prints 1 or 0.

use serde::Serialize;
use tera::{Context, Delimiters, Kwargs, State, Tera};

/// A template that is embedded in the binary.
#[derive(Clone, Copy, Debug)]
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

    /// Renders `template`, which reads `name` and the fields of `values`, if that has any. Nothing
    /// is escaped: the caller passes only values that are safe in the template's language. An
    /// undefined name is a fault in the template, and panics.
    pub fn render(&self, template: Template, name: &str, values: &impl Serialize) -> String {
        let values = serde_json::to_value(values).expect("values are plain records");
        let undefined = tested(template.text).find(|name| values.get(name).is_none());
        assert_eq!(undefined, None, "template {} tests a value that it lacks", template.path);
        let mut context = match values {
            serde_json::Value::Null => Context::new(),
            values => Context::from_serialize(&values).expect("values have named fields"),
        };
        context.insert("name", name);
        let mut source = String::new();
        for line in template.text.lines() {
            let only_tag = line.starts_with("<%") && line.find("%>") == Some(line.len() - 2);
            source.push_str(line);
            if !only_tag {
                source.push('\n');
            }
        }
        self.0
            .render_str(&source, &context, false)
            .unwrap_or_else(|error| panic!("template {}: {error}", template.path))
    }
}

/// The values that the conditions in `text` test. Tera would take a missing one for false.
fn tested(text: &str) -> impl Iterator<Item = &str> {
    let tags = text.split("<%").skip(1).filter_map(|tag| Some(tag.split_once("%>")?.0));
    let conditions = tags.filter_map(|tag| Some(tag.split_once("if ")?.1));
    let unquoted = conditions.flat_map(|condition| condition.split('"').step_by(2));
    let names = unquoted
        .flat_map(|code| code.split([' ', '(']).filter_map(|word| word.split(['.', ')']).next()));
    names.filter(|&name| {
        let is_own = ["for", "set"].iter().any(|tag| text.contains(&format!("<% {tag} {name} ")));
        name.starts_with(char::is_lowercase)
            && !["and", "or", "not", "else", "loop", "length"].contains(&name)
            && !is_own
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "tests a value that it lacks")]
    fn a_condition_on_a_missing_value_is_a_fault() {
        let template =
            Template { path: "test", text: "<% if lanes > 1 and not spans %>x<% endif %>" };
        Renderer::new().render(template, "core", &serde_json::json!({"lanes": 2}));
    }
}
