//! Where `-o` sends a result.

use std::io::Write;
use std::path::Path;

use super::console;
use super::outcome::Failure;
use crate::formats::instance::{self, Instance, Syntax};
use crate::formats::output::OutputFile;

/// A file that is written whole or not at all, or standard output.
pub struct Output {
    file: Option<OutputFile>,
    syntax: Syntax,
}

impl Output {
    /// Opens `path`, unless it is one of `inputs`. Without a path, or for `-`, the output is standard output.
    /// Call this before long work, so that a bad path fails at once.
    pub fn open(path: Option<&Path>, inputs: &[&Path]) -> Result<Self, Failure> {
        let path = path.filter(|path| *path != Path::new("-"));
        let file = path.map(|path| OutputFile::create(path, inputs)).transpose()?;
        Ok(Self { file, syntax: path.map_or(Syntax::Yaml, Syntax::of_path) })
    }

    /// Whether the result goes to standard output, so that nothing else may.
    pub fn is_standard_output(&self) -> bool {
        self.file.is_none()
    }

    /// Writes the whole result.
    pub fn write(self, write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>) -> Result<(), Failure> {
        let Some(mut file) = self.file else { return console::print(write) };
        write(&mut file)?;
        Ok(file.finish()?)
    }

    /// Writes an instance: as JSON if the path ends in `.json`, and otherwise as YAML.
    pub fn write_instance(self, instance: &Instance) -> Result<(), Failure> {
        let syntax = self.syntax;
        self.write(|out| Ok(instance::write(instance, syntax, out)?))
    }
}
