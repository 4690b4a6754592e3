//! The table in a web service's JSON: a list of records, or a list for each column.

use serde_json::{Map, Value};
use sunslope_files::Error;
use sunslope_files::text::{Document, Row, Table};

use crate::sheet::Sheet;

const MAX_COLUMNS: usize = 200;

/// The longest table in a text that is JSON. A row's line is its place in the list, counted from 1.
pub(crate) fn read(document: &Document) -> Option<Result<Sheet, Error>> {
    document.text.trim_start().starts_with(['[', '{']).then_some(())?;
    let root: Value = serde_json::from_str(&document.text).ok()?;
    let beside = root.as_object().into_iter().flatten();
    let tables = [("", &root)].into_iter().chain(beside.clone().map(|(name, value)| (name.as_str(), value)));
    let found = tables.filter_map(|(name, value)| Some((name, of_records(value).or_else(|| of_columns(value))?)));
    let Some((name, (mut header, rows))) = found.max_by_key(|(_, (_, rows))| rows.len()) else {
        return Some(Err(Error::invalid(
            &document.path,
            "is JSON with no list of records or of columns; save it as CSV",
        )));
    };
    // Open-Meteo gives the units of `daily` in `daily_units`.
    let units = &root[format!("{name}_units")];
    for name in &mut header {
        if let Some(unit) = units[name.as_str()].as_str() {
            *name += &format!(" ({unit})");
        }
    }
    let notes: Vec<_> = beside.map(|(name, value)| format!("{name} = {}", cell(value))).collect();
    Some(Ok(Sheet::with_notes(Table::of_rows(&document.path, header, rows), &notes.join("\n"))))
}

fn cell(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) => number.to_string(),
        _ => String::new(),
    }
}

fn of_records(value: &Value) -> Option<(Vec<String>, Vec<Row>)> {
    let records: Vec<&Map<_, _>> = value.as_array()?.iter().map(Value::as_object).collect::<Option<_>>()?;
    let mut header = Vec::new();
    for name in records.iter().flat_map(|record| record.keys()) {
        header.extend((header.len() < MAX_COLUMNS && !header.contains(name)).then(|| name.clone()));
    }
    let row = |(record, line): (&&Map<_, _>, u64)| {
        Row::new(line, header.iter().map(|name| record.get(name).map(cell).unwrap_or_default()))
    };
    let rows = records.iter().zip(1..).map(row).collect();
    Some((header, rows))
}

fn of_columns(value: &Value) -> Option<(Vec<String>, Vec<Row>)> {
    let lists = value.as_object()?.iter().take(MAX_COLUMNS).map(|(name, list)| Some((name.clone(), list.as_array()?)));
    let (header, lists): (Vec<_>, Vec<_>) = lists.collect::<Option<Vec<_>>>()?.into_iter().unzip();
    let length = Some(lists.first()?.len())
        .filter(|&length| lists.len() > 1 && lists.iter().all(|list| list.len() == length))?;
    Some((header, (0..length).map(|row| Row::new(row as u64 + 1, lists.iter().map(|list| cell(&list[row])))).collect()))
}
