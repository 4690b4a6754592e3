//! ESRI ASCII grids, as people save them.

use ndarray::{Array2, array};
use sunslope_files::Error;
use sunslope_raster::Raster;

use super::cells;
use crate::scratch::{Scratch, assert_refused};

const CLEAN: &str =
    "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 10\nNODATA_value -9999\n1.5 2 3\n-4 -9999 6\n";

type TransformAndCells = (Option<[f64; 6]>, Array2<Option<f32>>);

fn read(content: impl AsRef<[u8]>) -> Result<TransformAndCells, Error> {
    let scratch = Scratch::new();
    let raster = Raster::open(scratch.write("grid.txt", content))?;
    Ok((raster.grid().transform(), cells(raster.read(0)?.view())))
}

#[test]
fn each_way_of_saving_gives_the_clean_grid() {
    let values = array![[Some(1.5), Some(2.0), Some(3.0)], [Some(-4.0), None, Some(6.0)]];
    let expected = (Some([1000.0, 10.0, 0.0, 2020.0, 0.0, -10.0]), values);
    let spellings = [
        CLEAN.to_owned(),
        CLEAN.to_uppercase(),
        CLEAN.replace('\n', "\r\n") + "\r\n\x1a",
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace(' ', ",").replace('\n', ",,\n"),
        CLEAN.replace(' ', ";").replace('.', ","),
        CLEAN.replace("2 3\n-4", "2\n3 -4"),
        CLEAN.replace("1.5", "+15E-01").replace("-4", "\u{2212}4"),
        CLEAN.replace("corner 1000", "center 1005").replace("corner 2000", "center 2005"),
        CLEAN.replace("cellsize 10", "dx 10\ndy 10"),
        CLEAN.replace("-9999", "nan"),
        CLEAN.replace("-9999", "-1.#IND00"),
        CLEAN.replace("value -9999", "value -3.40282e+38").replace("-9999", "-3.4028234663852886e+38"),
        CLEAN.replace("NODATA_value -9999\n", "").replace("-9999", "NA"),
        format!("\u{feff}{}", CLEAN.trim_end()),
    ];
    for spelling in spellings {
        assert_eq!(read(&spelling).unwrap(), expected, "{spelling}");
    }
    let utf16: Vec<_> = format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(utf16).unwrap(), expected);
}

#[test]
fn rows_longer_than_the_buffer_are_read_whole() {
    let row: String = (0..70_000).map(|column| format!("{column} ")).collect();
    let (_, values) = read(format!("ncols 70000 nrows 2 xllcorner 0 yllcorner 0 cellsize 1\n{row}\n{row}")).unwrap();
    assert!(values.indexed_iter().all(|((_, column), value)| *value == Some(column as f32)));
}

#[test]
fn a_fault_is_named_with_its_line() {
    assert_refused(read(CLEAN.replace("-4", "x4")), "line 8: \"x4\" is not a number");
    assert_refused(read(CLEAN.replace("cellsize", "size")), "line 5: \"size\" is not a keyword");
    assert_refused(read(CLEAN.replace("cellsize 10\n", "")), "the header has no cellsize");
    assert_refused(read(CLEAN.replace("cellsize 10", "cellsize 0")), "it must be above 0");
    assert_refused(read(CLEAN.replace(" 6\n", "")), "has 5 values, but the header promises 2 rows of 3");
    assert_refused(read(format!("{CLEAN}7 8 9\n")), "line 9: there are more values");
    assert_refused(read(CLEAN.replace("1.5", "1,500")), "may mark decimals or thousands");
    assert_refused(read(CLEAN.replace("nrows 2", "nrows 99999999999")), "beyond the limits");
}
