//! The commands on whole yards: `convert`, `check` and `rescue`.

use std::io::Write;
use std::path::Path;

use polureis_files::{Document, MapOptions};
use polureis_report::{Translator, say};
use polureis_yard::{Fault, Yard};

use crate::{Console, Failure};

pub(crate) fn open(console: &Console, path: &Path, options: &MapOptions) -> Result<Document, Failure> {
    let opened = polureis_files::open(path, options)?;
    console.tell_notes(&opened.notes);
    Ok(opened.document)
}

pub(crate) fn fault_line(words: &Translator, path: &Path, yard: &Yard, fault: &Fault) -> String {
    let severity = words.get(if fault.is_error() { "severity-error" } else { "severity-warning" });
    format!("{}: {severity}: {}", path.display(), words.fault(yard, fault))
}

pub(crate) fn convert(console: &mut Console, input: &Path, output: &Path, options: &MapOptions) -> Result<(), Failure> {
    let document = open(console, input, options)?;
    save(console, &document, output)?;
    let (layout, words) = (&document.layout, console.words);
    let tracks: std::collections::HashSet<_> = layout.edges.iter().filter_map(|edge| edge.track.as_ref()).collect();
    let summary = say!(
        words,
        "convert-summary",
        file = output.display().to_string(),
        km = words.number(layout.edges.iter().map(|edge| edge.length_m).sum::<f64>() / 1000.0, 1),
        junctions = layout.nodes.iter().filter(|node| node.kind.is_junction()).count(),
        tracks = tracks.len(),
    );
    Ok(writeln!(console.out, "{summary}")?)
}

fn save(console: &Console, document: &Document, path: &Path) -> Result<(), Failure> {
    let copy = polureis_files::old_format_copy(path);
    polureis_files::save(document, path)?;
    if let Some(copy) = copy {
        console.warn(&say!(console.words, "file-old-kept", file = copy.display().to_string()));
    }
    Ok(())
}

pub(crate) fn rescue(console: &mut Console, damaged: &Path, output: &Path) -> Result<(), Failure> {
    if output.canonicalize().is_ok_and(|output| damaged.canonicalize().is_ok_and(|damaged| damaged == output)) {
        return Err(Failure::Plan(format!("{}: {}", output.display(), console.words.get("rescue-same-file"))));
    }
    let rescued = polureis_files::rescue(damaged)?;
    save(console, &rescued.document, output)?;
    Ok(writeln!(console.out, "{}", console.words.rescued(&rescued.doubtful))?)
}

pub(crate) fn check(console: &mut Console, path: &Path) -> Result<(), Failure> {
    let document = open(console, path, &MapOptions::default())?;
    let yard = Yard::new(document.layout.clone());
    let faults = document.faults(&yard);
    for fault in &faults {
        writeln!(console.out, "{}", fault_line(console.words, path, &yard, fault))?;
    }
    let errors = faults.iter().filter(|fault| fault.is_error()).count();
    writeln!(
        console.out,
        "{}",
        say!(console.words, "faults-summary", errors = errors, warnings = faults.len() - errors)
    )?;
    if errors == 0 { Ok(()) } else { Err(Failure::Faults) }
}
