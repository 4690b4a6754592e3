use ndarray::{Array2, Array3, ShapeBuilder, array};
use sunslope_files::output::{Existing, commit_all};
use sunslope_raster::{Compression, GeoTiffWriter, Grid, Layout, MAX_BANDS, Raster, write_esri_ascii, write_geotiff};

use super::{cells, open, ramp, save, utm};
use crate::scratch::{Scratch, assert_refused, fixture};

fn value(band: usize, row: usize, column: usize) -> f32 {
    if (row + column).is_multiple_of(97) {
        f32::NAN
    } else {
        1e4 * ((band + 3 * row) as f32 + 0.1 * column as f32).sin()
    }
}

#[test]
fn tiles_from_many_threads_come_back_exactly_and_missing_ones_as_no_data() {
    let scratch = Scratch::new();
    for compression in [Compression::None, Compression::Deflate, Compression::Zstd] {
        let layout = Layout::new(&utm((130, 200)), ["a", "b"]).with_compression(compression);
        let writer = GeoTiffWriter::create(scratch.path("out.tif"), Existing::Overwrite, &layout).unwrap();
        std::thread::scope(|scope| {
            for (row, column, shape) in [(128, 128, (2, 72)), (0, 0, (128, 128)), (128, 0, (2, 128))] {
                let writer = &writer;
                scope.spawn(move || {
                    for band in [1, 0] {
                        let tile =
                            Array2::from_shape_fn(shape.set_f(band == 1), |(r, c)| value(band, row + r, column + c));
                        writer.write_tile(band, row, column, tile.view()).unwrap();
                    }
                });
            }
        });
        let raster = Raster::open_pending(&writer.finish().unwrap()).unwrap();
        for band in 0..2 {
            let expected = |(row, column)| if row < 128 && column >= 128 { f32::NAN } else { value(band, row, column) };
            assert_eq!(
                cells(raster.read(band).unwrap().view()),
                cells(Array2::from_shape_fn((130, 200), expected).view())
            );
        }
    }
}

fn labelled_layout() -> Layout {
    Layout::new(&utm((20, 24)), ["<June> & \"July\""]).with_unit("Wh/m²").with_metadata([("dem", "R&amp;D's.tif")])
}

/// The pinned file holds the first version of the output, and GDAL reads the same from it.
#[test]
fn a_new_file_and_the_pinned_one_have_their_grid_names_and_values() {
    let scratch = Scratch::new();
    let new = save(&scratch, "out.tif", &labelled_layout(), ramp().view());
    for path in [new, fixture("formats/raster-v1.tif")] {
        let raster = Raster::open(path).unwrap();
        assert_eq!((raster.bands()[0].name(), raster.bands()[0].unit()), (Some("<June> & \"July\""), Some("Wh/m²")));
        assert_eq!(raster.metadata()["dem"], "R&amp;D's.tif");
        assert_eq!(raster.grid().transform(), utm((20, 24)).transform());
        assert_eq!(raster.grid().system().unwrap().epsg(), Some(32632));
        assert_eq!(cells(raster.read(0).unwrap().view()), cells(ramp().view()));
    }
}

#[test]
fn outputs_lie_on_their_inputs_grid() {
    let scratch = Scratch::new();
    for name in ["hill_rotated.tif", "hill_south_up.tif", "hill_us_feet.tif", "ramp_point.tif", "ramp_text.asc"] {
        let input = open(name);
        let path = save(&scratch, "out.tif", &Layout::new(input.grid(), [""]), input.read(0).unwrap().view());
        let output = Raster::open(path).unwrap();
        let frame = |raster: &Raster| {
            sunslope_geometry::Georeference::frame(&raster.grid().georeference(None).unwrap(), 3.0, 4.0)
        };
        assert_eq!((output.grid().transform(), frame(&output)), (input.grid().transform(), frame(&input)), "{name}");
    }
    let sky = save(&scratch, "sky.tif", &Layout::new(&Grid::new((1, 1)).unwrap(), [""]), array![[1.0]].view());
    assert_eq!(Raster::open(sky).unwrap().grid().transform(), None);
}

#[test]
fn a_file_holds_as_many_bands_as_tiff_can_count() {
    let scratch = Scratch::new();
    let create = |grid: &Grid, bands| {
        GeoTiffWriter::create(scratch.path("out.tif"), Existing::Refuse, &Layout::new(grid, vec![""; bands]))
    };
    let writer = create(&utm((1, 1)), MAX_BANDS).unwrap();
    writer.write_tile(MAX_BANDS - 1, 0, 0, array![[7.0]].view()).unwrap();
    assert_eq!(Raster::open_pending(&writer.finish().unwrap()).unwrap().read(MAX_BANDS - 1).unwrap(), array![[7.0]]);
    assert_refused(create(&utm((1, 1)), MAX_BANDS + 1), "from 1 to 65535");
    assert_refused(create(&utm((1, 1)), 0), "from 1 to 65535");
    assert_refused(create(&utm((100_000, 100_000)), 366), "the limit is 32000000");
}

#[test]
fn a_misplaced_tile_is_refused_and_an_unfinished_file_leaves_nothing() {
    let (scratch, layout) = (Scratch::new(), Layout::new(&utm((200, 200)), [""]));
    let writer = GeoTiffWriter::create(scratch.path("out.tif"), Existing::Refuse, &layout).unwrap();
    for (band, row, rows) in [(1, 0, 128), (0, 72, 128), (0, 0, 100), (0, 128, 128), (0, usize::MAX - 127, 128)] {
        assert_refused(writer.write_tile(band, row, 0, Array2::zeros((rows, 128)).view()), "are not whole tiles");
    }
    drop(writer);
    let too_few = Array3::zeros((1, 128, 128));
    assert_refused(write_geotiff(scratch.path("out.tif"), Existing::Refuse, &layout, too_few.view()), "the layout has");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 0);
}

#[test]
fn esri_ascii_runs_from_the_north_and_refuses_a_rotated_grid() {
    let scratch = Scratch::new();
    let export =
        |raster: &Raster| commit_all(write_esri_ascii(scratch.path("out.asc"), Existing::Overwrite, raster, 0)?);
    let south_up = Grid::new((130, 2)).unwrap().with_transform([100.0, 5.0, 0.0, 200.0, 0.0, 5.0]).unwrap();
    let values = Array2::from_shape_fn((130, 2), |(row, column)| [row as f32, f32::NAN][column]);
    export(&Raster::open(save(&scratch, "a.tif", &Layout::new(&south_up, [""]), values.view())).unwrap()).unwrap();
    let rows: String = (0..130).rev().map(|row| format!("{row}.0 -9999\n")).collect();
    let header = "ncols 2\nnrows 130\nxllcorner 100\nyllcorner 200\ncellsize 5\nNODATA_value -9999\n";
    assert_eq!(std::fs::read_to_string(scratch.path("out.asc")).unwrap(), format!("{header}{rows}"));

    let degrees = open("hill_degrees.tif");
    export(&degrees).unwrap();
    let copy = Raster::open(scratch.path("out.asc")).unwrap();
    copy.check_on_grid_of(&degrees).unwrap();
    assert_eq!((copy.read(0).unwrap(), copy.grid().system().unwrap().epsg()), (degrees.read(0).unwrap(), Some(4326)));
    assert_refused(export(&open("hill_rotated.tif")), "cannot hold a rotated raster");
}
