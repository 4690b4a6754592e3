//! The features in a GeoPackage (OGC 12-128r19), which is an SQLite database.

use std::path::Path;

use quantydb_sqlite::{
    MappedCell, Reader, RowLayout, SliceSource, Source, SqliteError, SqliteValue as Value, parse_create_table,
};
use sunslope_files::Error;
use sunslope_files::text::quoted;

use super::{Coordinates, DeclaredSystem, Feature, Geometry, Kind, Layer, check_size, wkb};
use crate::input::Input;

const SCHEMA_PAGE: u32 = 1;

struct Database<'a, S: Source> {
    path: &'a Path,
    reader: Reader<S>,
}

struct Table {
    columns: Vec<String>,
    rows: Vec<Vec<Value>>,
}

/// A row of `gpkg_geometry_columns`.
struct Listed {
    table: String,
    column: String,
    shape: String,
    system: String,
}

pub(super) fn recognises(file: &Input) -> Result<bool, Error> {
    Ok(file.length().is_some() && file.start()?.starts_with(b"SQLite format 3\0"))
}

pub(super) fn read(file: &Input, layer: Option<&str>, kind: Kind) -> Result<Layer, Error> {
    let (path, failed) = (file.path(), |cause| damaged(file.path(), cause));
    match file.unpacked() {
        Some(bytes) => {
            Database { path, reader: Reader::open(SliceSource::new(bytes)).map_err(failed)? }.layer(layer, kind)
        }
        // This also applies the log that lies beside a file while a GIS has it open.
        None => Database { path, reader: quantydb_sqlite::open_file(path).map_err(failed)? }.layer(layer, kind),
    }
}

impl<S: Source> Database<'_, S> {
    fn layer(&self, name: Option<&str>, kind: Kind) -> Result<Layer, Error> {
        let listed = self.choose(name, kind)?;
        let missing =
            || format!("its layer {} is a view, or is missing; export it with ogr2ogr", quoted(&listed.table));
        let Table { mut columns, rows } =
            self.table(&listed.table)?.ok_or_else(|| Error::invalid(self.path, missing()))?;
        let shapes = columns.iter().position(|column| column.eq_ignore_ascii_case(&listed.column));
        let shapes = shapes.ok_or_else(|| damaged(self.path, "a layer has no column of shapes"))?;
        columns.remove(shapes);
        let feature = |(mut values, number): (Vec<Value>, usize)| {
            let geometry = match values.remove(shapes) {
                Value::Null => Geometry::Empty,
                Value::Blob(blob) => wkb::parse(&blob).unwrap_or(Geometry::Damaged).checked(),
                _ => Geometry::Damaged,
            };
            Feature { number, geometry, cells: values.iter().map(text).collect() }
        };
        let features = rows.into_iter().zip(1..).map(feature).collect();
        Ok(Layer { columns, features, coordinates: self.coordinates(&listed.system)?, doubts: Vec::new() })
    }

    /// The layer that is named, or the only one, or the only one that can be of this kind.
    fn choose(&self, name: Option<&str>, kind: Kind) -> Result<Listed, Error> {
        let rows =
            self.texts("gpkg_geometry_columns", ["table_name", "column_name", "geometry_type_name", "srs_id"])?;
        let mut layers: Vec<_> =
            rows.into_iter().map(|[table, column, shape, system]| Listed { table, column, shape, system }).collect();
        let names = layers.iter().take(8).map(|layer| quoted(&layer.table)).collect::<Vec<_>>().join(", ");
        let Some(example) = layers.first().map(|layer| self.path.join(&layer.table)) else {
            return Err(Error::invalid(self.path, "has no points or polygons; convert a raster with gdal_translate"));
        };
        let words: &[&str] = match kind {
            Kind::Points => &["POINT", "GEOMETRY"],
            Kind::Polygons => &["POLYGON", "SURFACE", "GEOMETRY"],
        };
        let is_alone = layers.len() == 1;
        layers.retain(|layer| match name {
            Some(name) => layer.table.eq_ignore_ascii_case(name),
            None => is_alone || words.iter().any(|word| layer.shape.to_uppercase().contains(word)),
        });
        let open =
            |_| Error::ambiguous(self.path, format!("has the layers {names}; name one, as {}", example.display()));
        <[Listed; 1]>::try_from(layers).map(|[only]| only).map_err(open)
    }

    fn coordinates(&self, system: &str) -> Result<Coordinates, Error> {
        let columns = ["srs_id", "organization", "organization_coordsys_id", "definition", "definition_12_063"];
        let found = self.texts("gpkg_spatial_ref_sys", columns)?.into_iter().find(|[id, ..]| id == system);
        let [_, authority, code, definitions @ ..] =
            found.ok_or_else(|| damaged(self.path, "a layer's system is missing"))?;
        let named = authority.eq_ignore_ascii_case("EPSG").then(|| DeclaredSystem::Name(format!("EPSG:{code}")));
        let defined = definitions.into_iter().find(|text| text.contains('[') && !text.contains("\"Undefined"));
        Ok(match (named, defined) {
            (Some(_), _) if code == "4326" => Coordinates::Degrees,
            (Some(named), defined) if defined.is_none() || named.resolve().is_ok() => Coordinates::Declared(named),
            (_, defined) => defined.map(DeclaredSystem::Wkt).map_or(Coordinates::Unstated, Coordinates::Declared),
        })
    }

    /// These columns of each row. What the table lacks is empty.
    fn texts<const N: usize>(&self, table: &str, names: [&str; N]) -> Result<Vec<[String; N]>, Error> {
        let Some(Table { columns, rows }) = self.table(table)? else { return Ok(Vec::new()) };
        let places = names.map(|name| columns.iter().position(|column| column.eq_ignore_ascii_case(name)));
        Ok(rows
            .iter()
            .map(|row| places.map(|place| place.map(|place| text(&row[place])).unwrap_or_default()))
            .collect())
    }

    /// A table's first page, and the statement that made it. The reader's own schema refuses the virtual tables in
    /// which a GeoPackage keeps its spatial index.
    fn find(&self, wanted: &str) -> Result<Option<(u32, String)>, SqliteError> {
        for row in self.reader.rows(SCHEMA_PAGE)? {
            if let [Value::Text(kind), Value::Text(name), _, Value::Integer(root), Value::Text(statement)] =
                &row?.values[..]
                && kind == "table"
                && name.eq_ignore_ascii_case(wanted)
            {
                return Ok(u32::try_from(*root).ok().map(|root| (root, statement.clone())));
            }
        }
        Ok(None)
    }

    fn table(&self, name: &str) -> Result<Option<Table>, Error> {
        let failed = |cause| damaged(self.path, cause);
        let Some((root, statement)) = self.find(name).map_err(failed)? else { return Ok(None) };
        // GDAL once put names in single quotes.
        let definition = parse_create_table(&statement)
            .or_else(|_| parse_create_table(&statement.replace('\'', "\"")))
            .map_err(failed)?;
        let (layout, columns) = (RowLayout::new(&definition), &definition.columns);
        let mut rows = Vec::new();
        for row in self.reader.rows(root).map_err(failed)? {
            let row = row.map_err(failed)?;
            let value = |index: usize| match layout.cell(&row, index) {
                MappedCell::Value(value) => value.clone(),
                MappedCell::Rowid(id) => Value::Integer(id),
                // The column was added after the row.
                MappedCell::Missing | MappedCell::Virtual => match columns[index].default.as_deref() {
                    Some(default) if !default.eq_ignore_ascii_case("null") => {
                        Value::Text(default.trim_matches(['\'', '"']).into())
                    }
                    _ => Value::Null,
                },
            };
            rows.push((0..columns.len()).map(value).collect());
            check_size(self.path, rows.len(), columns.len())?;
        }
        Ok(Some(Table { columns: columns.iter().map(|column| column.name.clone()).collect(), rows }))
    }
}

fn text(value: &Value) -> String {
    match value {
        Value::Integer(number) => number.to_string(),
        Value::Real(number) => number.to_string(),
        Value::Text(text) => text.clone(),
        Value::Null | Value::Blob(_) => String::new(),
    }
}

fn damaged(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::invalid(path, format!("is not a whole GeoPackage ({cause}); copy or export it again"))
}
