//! Running the user's editor. No shell is involved, so a file's name is only ever a name.

use std::env;
use std::ffi::OsString;
use std::path::{self, Path};
use std::process::Command;

use crate::text::quoted;

/// Opens `file` at `line` in the user's editor, and waits for it to exit. An error is a message for the user.
pub fn edit(file: &Path, line: usize) -> Result<(), String> {
    let chosen = ["VISUAL", "EDITOR"]
        .into_iter()
        .find_map(|name| env::var(name).ok().filter(|v| !v.trim().is_empty()));
    let editor = chosen.unwrap_or_else(|| if cfg!(windows) { "notepad" } else { "vi" }.into());
    // An absolute path cannot be taken for an option.
    let file = path::absolute(file).map_err(|error| error.to_string())?;
    match command(&editor, &file, line).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("{} ended with {status}", quoted(&editor))),
        Err(error) => Err(format!("cannot run {}: {error}; set $VISUAL or $EDITOR", quoted(&editor))),
    }
}

fn command(editor: &str, file: &Path, line: usize) -> Command {
    let words = if Path::new(editor).is_file() { vec![editor.into()] } else { words(editor) };
    let program = words.first().map_or("", String::as_str);
    let mut at_line = OsString::from(file);
    at_line.push(format!(":{line}"));
    let mut command = Command::new(program);
    command.args(words.iter().skip(1));
    match Path::new(program).file_stem().and_then(|stem| stem.to_str()) {
        Some("code" | "codium") => command.arg("--goto").arg(at_line),
        Some("hx" | "subl" | "zed") => command.arg(at_line),
        Some("notepad") => command.arg(file),
        _ => command.arg(format!("+{line}")).arg(file),
    };
    command
}

/// Splits at spaces outside quotes.
fn words(text: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut quote = None;
    for c in text.chars() {
        match c {
            '"' | '\'' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            _ if quote.is_none() && c.is_whitespace() => words.push(String::new()),
            _ => words.last_mut().expect("it starts with one").push(c),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_file_is_one_argument_whatever_its_name() {
        let arguments = |editor| {
            let command = command(editor, Path::new("/a b; $(c).yaml"), 7);
            [command.get_program()]
                .into_iter()
                .chain(command.get_args())
                .map(OsString::from)
                .collect::<Vec<_>>()
        };
        assert_eq!(arguments("'/my tools/vim'  -n"), ["/my tools/vim", "-n", "+7", "/a b; $(c).yaml"]);
        assert_eq!(arguments("code --wait"), ["code", "--wait", "--goto", "/a b; $(c).yaml:7"]);
    }
}
