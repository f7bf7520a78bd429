//! Common slips on the command line, for which the parser's own error would blame the wrong word.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgMatches, Command};

use crate::formats::formula;
use crate::text::{quoted, suggestion};

/// A better message for the parser's `error` about an unexpected word, if the cause is a mistyped command or
/// a formula without quotes. The `arguments` start with the program's name.
pub fn behind_error(error: &clap::Error, arguments: &[OsString], parser: &Command) -> Option<String> {
    let word = error.get(ContextKind::InvalidArg).filter(|_| error.kind() == ErrorKind::UnknownArgument)?;
    let is_loose_word = !word.to_string().starts_with('-');
    let has_formula = arguments.iter().any(|argument| argument == "-e" || argument == "--formula");
    mistyped_command(Path::new(arguments.get(1)?), parser).or_else(|| {
        (is_loose_word && has_formula)
            .then(|| "a formula with blanks needs quotes, as in -e 'K3 + K2'".into())
    })
}

/// A message if the FILE among `matches` does not exist, and is likely meant as a command or a formula.
pub fn behind_missing_file(matches: &ArgMatches, parser: &Command) -> Option<String> {
    let own = matches.subcommand().map_or(matches, |(_, own)| own);
    let file = own.try_get_one::<PathBuf>("file").ok()??;
    let name = file.to_str()?;
    if formula::looks_like_one(name) && is_absent(file) {
        Some(format!("{}: there is no such file; for a formula, put -e before it", quoted(name)))
    } else {
        mistyped_command(file, parser).filter(|_| matches.subcommand().is_none())
    }
}

fn mistyped_command(word: &Path, parser: &Command) -> Option<String> {
    let is_word = |name: &&str| name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let name = word.to_str().filter(is_word).filter(|name| parser.find_subcommand(name).is_none())?;
    let hint = suggestion(name, parser.get_subcommands().map(Command::get_name));
    (!hint.is_empty() && is_absent(word)).then(|| format!("{} is no file and no command{hint}", quoted(name)))
}

fn is_absent(path: &Path) -> bool {
    path.try_exists().is_ok_and(|exists| !exists)
}
