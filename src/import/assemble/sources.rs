//! Sorting the user's files by what they hold: zones, tables of schools, or census blocks.

use super::{blocks, readings};
use crate::{
    district::Home,
    import::{
        ErrorKind, File, ImportError, Options, Report,
        cells::{NumberedRow, grid::Grid},
        counts::{extras::plan::Plan, header, layout::Layout},
        files::{XLS_SIGNATURE, ZIP_SIGNATURE},
        labels::{self, Role, vocabulary},
        layers::{self, Layer, wkt},
        problems::{AssemblyProblem, Place},
        remarks::{file_note::FileNote, warning::Warning},
    },
};
use csv::StringRecord;
use std::cmp::Reverse;

/// So much of a file tells its format, and so much its encoding.
const FORMAT_BYTES: u64 = 512;
const ENCODING_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub struct Sources {
    pub layers: Vec<Layer>,
    pub outlines: Vec<Layer>,
    pub tables: Vec<Given>,
    pub blocks: Vec<Home>,
}

/// A table that is yet to be read.
pub struct Given {
    pub grid: Grid,
    pub layout: Layout,
    pub plan: Plan,
    /// Whether it gives named groups or costs, and nothing else.
    pub has_only_extras: bool,
    /// Whether it only describes schools, and gives no year's students.
    pub is_directory: bool,
}

impl Given {
    fn of(grid: Grid, file: &File, options: &Options) -> Result<Given, ImportError> {
        let mut layout = header::find(&grid, options)?;
        let plan = Plan::of(&grid, &layout, options);
        let has_only_extras = plan.is_all_of(&layout);
        if has_only_extras {
            plan.reserve(&mut layout);
        }
        Ok(Given {
            layout,
            plan,
            has_only_extras,
            grid,
            is_directory: file.is_directory,
        })
    }

    fn is_of_schools(&self) -> bool {
        let has_names = self.layout.has(Role::Name);
        let says_something = self.layout.describes_schools()
            || self.has_only_extras
            || (self.is_directory && has_names);
        (has_names || self.layout.has(Role::Id)) && says_something
    }

    /// A zip may hold tables of anything, but one with the federal mark on totals was surely meant.
    fn was_surely_meant(&self) -> bool {
        self.layout.has_counts() && !self.layout.names_schools && self.layout.has(Role::Indicator)
    }
}

impl Sources {
    pub fn sort(
        given: &[File],
        options: &Options,
        report: &mut Report,
    ) -> Result<Sources, ImportError> {
        let (geodatabases, files): (Vec<File>, Vec<File>) = unpacked(given)?
            .into_iter()
            .partition(layers::is_geodatabase);
        let mut sources = Sources::default();
        for file in &files {
            sources.add(file, &files, options, report)?;
        }

        if sources.layers.is_empty() {
            if let Some(part) = geodatabases.first() {
                return Err(unreadable_geodatabase(&part.name));
            }
            if let Some(file) = given.iter().find(|file| file.is_zones) {
                let error = file.error(AssemblyProblem::ZonesWithoutPolygons);
                return Err(error.of_kind(ErrorKind::Incomplete));
            }
        }
        Ok(sources)
    }

    fn add(
        &mut self,
        file: &File,
        all: &[File],
        options: &Options,
        report: &mut Report,
    ) -> Result<(), ImportError> {
        if let Some(layers) = layers::read(file, all)? {
            let has_zones = layers.iter().any(|layer| layer.has_polygons);
            for layer in layers {
                // Beside zones, other layers may be of anything.
                let is_of_use =
                    layer.has_polygons || !has_zones || (!file.is_outline && names_schools(&layer));
                if is_of_use && !layer.rows.is_empty() {
                    self.add_layer(layer, options, report)?;
                }
            }
            return Ok(());
        }

        let start = file.start(FORMAT_BYTES)?;
        if file.is_shapefile_part() {
            let is_its_shp =
                |other: &File| other.stem() == file.stem() && other.extension() == "shp";
            if !all.iter().any(is_its_shp) {
                return Err(file.error(AssemblyProblem::ShapefileWithoutShp));
            }
        } else if start.starts_with(ZIP_SIGNATURE) || start.starts_with(XLS_SIGNATURE) {
            self.add_tables(file, Grid::of_workbook(file)?, options, report)?;
        } else if is_text_table(file, &start) {
            self.add_text(file, &start, options, report)?;
        } else if file.is_zipped() {
            report.note(file.short_name(), FileNote::NotUsed);
        } else if start.is_empty() {
            return Err(file.error(AssemblyProblem::EmptyFile));
        } else {
            let error = file.error(AssemblyProblem::UnknownFormat);
            return Err(error.of_kind(ErrorKind::Unsupported));
        }
        Ok(())
    }

    /// The text is read with each likely delimiter, and the one that gives the best header is
    /// taken.
    fn add_text(
        &mut self,
        file: &File,
        start: &[u8],
        options: &Options,
        report: &mut Report,
    ) -> Result<(), ImportError> {
        let mut readings = Vec::new();
        for grid in Grid::of_text(file)? {
            readings.push(Given::of(grid, file, options)?);
        }
        if !is_wide_text(start) && !could_be_utf8(&file.start(ENCODING_BYTES)?) {
            report.note(file.short_name(), FileNote::NotUtf8);
        }
        readings.sort_by_key(|own| Reverse((own.layout.score(), own.layout.headers.len())));

        // A table of students may carry shapes that are not the zones, so it is those only if it is
        // given as such.
        let is_of_schools = readings[0].layout.has_columns_of_races() || file.is_directory;
        if file.is_zones || file.is_outline || !is_of_schools {
            for Given { grid, .. } in &readings {
                if let Some(column) = wkt::column_of_polygons(&grid.sample) {
                    let mut rows = wkt::Rows::new(file, column);
                    grid.each_row(&mut |line, row| rows.add(line, row))?;
                    return self.add_layer(rows.finish(), options, report);
                }
            }
        }
        self.add_tables(file, vec![readings.remove(0).grid], options, report)
    }

    fn add_layer(
        &mut self,
        layer: Layer,
        options: &Options,
        report: &mut Report,
    ) -> Result<(), ImportError> {
        let has = |role: Role| layer.fields.iter().any(|field| Role::of(field) == role);
        let are_blocks = [Role::Block, Role::Population, Role::Lat]
            .into_iter()
            .all(has);
        if layer.file.is_outline {
            if !layer.has_polygons {
                return Err(layer.file.error(AssemblyProblem::OutlineWithoutPolygons));
            }
            self.outlines.push(layer);
        } else if layer.has_polygons && !layer.file.is_directory && !are_blocks {
            self.layers.push(layer);
        } else {
            let grid = attributes(&layer, report)?;
            self.add_tables(
                &layer.file.clone().as_directory(),
                vec![grid],
                options,
                report,
            )?;
        }
        Ok(())
    }

    fn add_tables(
        &mut self,
        file: &File,
        grids: Vec<Grid>,
        options: &Options,
        report: &mut Report,
    ) -> Result<(), ImportError> {
        let sheets = grids.len();
        let has_chosen = grids.iter().any(|grid| is_chosen_sheet(grid, options));
        let mut unused = Vec::new();
        for grid in grids {
            let mut table = Given::of(grid, file, options)?;
            let is_wanted = !has_chosen || is_chosen_sheet(&table.grid, options);
            if table.layout.is_blocks() {
                blocks::add(&table.grid, &table.layout, &mut self.blocks)?;
                report.note(&table.grid.name, FileNote::CensusBlocks);
            } else if table.is_of_schools() && is_wanted {
                // Answers tell tables by their names, and each year's folder may have the same
                // file.
                let name = &mut table.grid.name;
                if self.tables.iter().any(|other| other.grid.name == *name) {
                    *name = name.replacen(file.short_name(), &file.name, 1);
                }
                self.tables.push(table);
            } else {
                unused.push(table);
            }
        }

        let was_meant = !file.is_zipped() || unused.iter().any(Given::was_surely_meant);
        // What a file given as the zones lacks is polygons.
        if unused.len() == sheets
            && was_meant
            && !file.is_zones
            && let Some(best) = unused.iter().max_by_key(|table| table.layout.score())
        {
            return Err(readings::unrecognised(&best.grid, &best.layout, report));
        }
        for table in unused {
            report.note(&table.grid.name, FileNote::NotUsed);
        }
        Ok(())
    }
}

/// The files, with zips opened. One whose name an earlier one has is dropped.
fn unpacked(given: &[File]) -> Result<Vec<File>, ImportError> {
    let mut files: Vec<File> = Vec::new();
    for file in given {
        let mut contents = file.contents()?;
        contents.retain(|new| files.iter().all(|other| other.name != new.name));
        files.extend(contents);
    }
    Ok(files)
}

/// The error names the geodatabase's folder, given the path of one of its parts.
fn unreadable_geodatabase(part: &str) -> ImportError {
    let folder = match part.to_ascii_lowercase().rfind(".gdb/") {
        Some(start) => &part[..start + ".gdb".len()],
        None => part,
    };
    ImportError::new(Place::File(folder.into()), AssemblyProblem::Geodatabase)
        .of_kind(ErrorKind::Unsupported)
}

fn is_chosen_sheet(grid: &Grid, options: &Options) -> bool {
    let Some(name) = grid.sheet.as_deref().map(str::to_lowercase) else {
        return false;
    };
    // "2" names a sheet that is called "Sheet 2", too.
    let is_it = |chosen: &&str| {
        let start = name.strip_suffix(&chosen.to_lowercase());
        start.is_some_and(|start| start.is_empty() || start.ends_with("sheet "))
    };
    options.list("sheet").iter().any(is_it)
}

/// The start of a file may end within a character, which is no fault.
fn could_be_utf8(start: &[u8]) -> bool {
    match std::str::from_utf8(start) {
        Ok(_) => true,
        Err(error) => error.error_len().is_none(),
    }
}

/// UTF-16, by its byte order mark or by the zeros between its first letters.
fn is_wide_text(start: &[u8]) -> bool {
    matches!(
        start,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 1..=127, 0, ..] | [1..=127, 0, _, 0, ..]
    )
}

fn is_text_table(file: &File, start: &[u8]) -> bool {
    let Some(&first) = start.iter().find(|byte| byte.is_ascii_graphic()) else {
        return false;
    };
    let is_document = first == b'<' || start.starts_with(b"%PDF");
    let is_binary = start.contains(&0) && !is_wide_text(start);
    let may_be_meant =
        !file.is_zipped() || labels::is_in(vocabulary::TEXT_EXTENSIONS, &file.extension());
    !is_document && !is_binary && may_be_meant
}

fn names_schools(layer: &Layer) -> bool {
    layer
        .fields
        .iter()
        .any(|field| matches!(Role::of(field), Role::Id | Role::Name))
}

/// A layer's attributes as a table, with each point's latitude and longitude first.
fn attributes(layer: &Layer, report: &mut Report) -> Result<Grid, ImportError> {
    let mut header = StringRecord::new();
    let mut points = vec![None; layer.rows.len()];
    if !layer.has_polygons {
        header.extend(["latitude", "longitude"]);
        let corrections = layer.visit_shapes(None, &|_| true, &mut |row, rings| {
            if let Some(&point) = rings.iter().flatten().flatten().next() {
                points[row] = Some(point);
            }
        })?;
        for correction in corrections {
            report.warn(Warning::Layer(correction));
        }
    }
    header.extend(&layer.fields);

    let mut rows = vec![NumberedRow {
        line: 0,
        cells: header,
    }];
    for (line, (point, attributes)) in (1..).zip(points.iter().zip(&layer.rows)) {
        let mut cells = StringRecord::new();
        match point {
            Some(point) => cells.extend([point.y.to_string(), point.x.to_string()]),
            None if !layer.has_polygons => cells.extend(["", ""]),
            None => {}
        }
        cells.extend(attributes);
        rows.push(NumberedRow { line, cells });
    }
    Ok(Grid::of_rows(layer.file.short_name().into(), rows))
}
