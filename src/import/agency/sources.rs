//! Sorting the user's files by what they hold: zones, tables of schools, or census blocks.

use super::{
    Options, Report, columns::Role, files::File, grid::Grid, labels, layer::Layer, layout::Layout,
    records::cell,
};
use crate::{
    district::{Home, Question},
    import::{ImportError, numbers},
};

#[derive(Default)]
pub(super) struct Sources {
    pub layers: Vec<Layer>,
    pub outlines: Vec<Layer>,
    /// Each with whether it is only a directory.
    pub tables: Vec<(Grid, Layout, bool)>,
    pub blocks: Vec<Home>,
}

impl Sources {
    pub fn sort(given: &[File], options: &Options, report: &mut Report) -> Result<Sources, ImportError> {
        let (mut sources, mut files) = (Sources::default(), Vec::<File>::new());
        for file in given {
            let new = Vec::from_iter(
                file.unpacked(0)?
                    .into_iter()
                    .filter(|file| files.iter().all(|other| other.name != file.name)),
            );
            files.extend(new);
        }
        for file in &files {
            let (extension, start) = (file.extension(), file.start(512)?);
            let first = start.iter().copied().find(|byte| byte.is_ascii_graphic());
            let is_wide_text = matches!(
                start[..],
                [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 1..=127, 0, ..] | [1..=127, 0, _, 0, ..]
            );
            match &*extension {
                "shp" => sources.add_layer(Layer::of_shapefile(file, &files)?, options, report)?,
                _ if file.is_shapefile_part() && files.iter().any(|other| other.stem() == file.stem() && other.extension() == "shp") => {}
                _ if file.is_shapefile_part() => return Err(file.fault("it is part of a shapefile, whose .shp is missing; give all of its parts, or their zip")),
                _ if start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xd0\xcf\x11\xe0") => sources.add_tables(file, Grid::of_workbook(file)?, options, report)?,
                _ if first == Some(b'{') && (!file.is_zipped() || extension.ends_with("json")) => sources.add_layer(Layer::of_geojson(file)?, options, report)?,
                _ if first.is_some_and(|first| first != b'<') && (is_wide_text || !start.contains(&0)) && !start.starts_with(b"%PDF") && (!file.is_zipped() || labels::is_in("csv tsv txt tab dat", &extension)) => {
                    let mut readings = Grid::of_text(file)?.into_iter().map(|grid| Ok((Layout::find(&grid, options)?, grid))).collect::<Result<Vec<_>, ImportError>>()?;
                    if !is_wide_text && std::str::from_utf8(&file.start(1 << 20)?).is_err_and(|error| error.error_len().is_some()) {
    report.files.push(format!("{}: not UTF-8, so read as Windows-1252; check names with accents.", file.short_name()));
}
readings.sort_by_key(|(layout, _)| std::cmp::Reverse((layout.score, layout.headers.len())));
                    sources.add_tables(file, vec![readings.remove(0).1], options, report)?;
                }
                _ if file.is_zipped() => report.files.push(format!("{}: not used.", file.short_name())),
                _ if start.is_empty() => return Err(file.fault("the file is empty")),
                _ => return Err(file.fault("this kind of file cannot be read. Zones come as a shapefile or GeoJSON, and tables as CSV, TSV, xlsx or xls")),
            }
        }
        Ok(sources)
    }

    fn add_layer(&mut self, layer: Layer, options: &Options, report: &mut Report) -> Result<(), ImportError> {
        let has = |role: Role| layer.fields.iter().any(|field| Role::of(field) == role);
        if layer.file.is_outline {
            if !layer.has_polygons {
                return Err(layer.file.fault("it holds no polygon, and so no district's outline"));
            }
            self.outlines.push(layer);
            return Ok(());
        }
        if layer.has_polygons
            && !layer.file.is_directory
            && ![Role::Block, Role::Population, Role::Lat].into_iter().all(has)
        {
            self.layers.push(layer);
            return Ok(());
        }
        self.add_tables(&layer.file.clone().as_directory(), vec![layer.to_grid()?], options, report)
    }

    fn add_tables(
        &mut self,
        file: &File,
        grids: Vec<Grid>,
        options: &Options,
        report: &mut Report,
    ) -> Result<(), ImportError> {
        let (mut unused, sheets) = (Vec::new(), grids.len());
        let named = options.list("sheet");
        let is_named = |grid: &Grid| {
            named
                .iter()
                .any(|sheet| grid.name.to_lowercase().ends_with(&format!("sheet {}", sheet.to_lowercase())))
        };
        let has_named = grids.iter().any(is_named);
        for grid in grids {
            let layout = Layout::find(&grid, options)?;
            let has = |role: Role| layout.column(role).is_some();
            let says_something = layout.counts().next().is_some()
                || [Role::Capacity, Role::Lat, Role::Charter, Role::Span].into_iter().any(has)
                || (file.is_directory && has(Role::Name));
            if layout.is_blocks() {
                self.add_blocks(&grid, &layout)?;
                report.files.push(format!("{}: census blocks.", grid.name));
            } else if (has(Role::Id) || has(Role::Name)) && says_something && (!has_named || is_named(&grid))
            {
                report.questions.extend(questions(&grid, &layout));
                layout.doubts().iter().for_each(|doubt| report.warn(format!("{}: {doubt}.", grid.name)));
                self.tables.push((grid, layout, file.is_directory));
            } else {
                unused.push((grid, layout));
            }
        }
        if let Some((grid, layout)) = unused.iter().max_by_key(|(_, layout)| layout.score).filter(|_| {
            unused.len() == sheets
                && (!file.is_zipped()
                    || unused.iter().any(|(_, layout)| {
                        layout.counts().next().is_some()
                            && layout.score < 1000
                            && layout.column(Role::Indicator).is_some()
                    }))
        }) {
            report.questions.extend(questions(grid, layout).into_iter().map(|question| question.open(true)));
            let lack =
                if layout.score > 1000 { "students, capacities or points" } else { "schools' ids or names" };
            let headers = Vec::from_iter(
                layout.headers.iter().take(25).map(|header| header.chars().take(40).collect::<String>()),
            )
            .join(", ");
            return Err(ImportError::about(
                &grid.name,
                format!(
                    "no column of {lack} is recognized among: {headers}. Say what a column holds with an option such as \"column.Bldg=school id\""
                ),
            ));
        }
        report.files.extend(unused.iter().map(|(grid, _)| format!("{}: not used.", grid.name)));
        Ok(())
    }

    fn add_blocks(&mut self, grid: &Grid, layout: &Layout) -> Result<(), ImportError> {
        let mut seen = 0;
        let races = Vec::from_iter(
            layout
                .counts()
                .filter(|(_, of)| !of.is_percent)
                .filter_map(|(column, of)| Some((column, of.race?))),
        );
        grid.each_row(&mut |line, row| {
            seen += 1;
            if seen <= layout.skip || row.iter().filter(|cell| !cell.trim().is_empty()).count() < 2 {
                return Ok(());
            }
            let read = |column: Option<usize>, parse: &dyn Fn(&str) -> Result<f64, String>| {
                let (text, header) = (cell(row, column), column.map_or("", |column| &layout.headers[column]));
                parse(text).map_err(|problem| {
                    ImportError::about(
                        format!("{}, row {line}", grid.name),
                        format!("{header} is \"{text}\", {problem}"),
                    )
                })
            };
            let people = |column: Option<usize>| {
                read(column, &|text| numbers::people(text, cell(row, layout.column(Role::Lat))))
            };
            let point = (
                read(layout.column(Role::Lon), &|text| numbers::signed(text, 180.0))?,
                read(layout.column(Role::Lat), &|text| numbers::signed(text, 90.0))?,
            );
            let id = cell(row, layout.column(Role::Block));
            super::names::check_id(id)
                .map_err(|problem| ImportError::about(format!("{}, row {line}", grid.name), problem))?;
            let mut home = Home::new(
                if id.is_empty() { format!("row-{line}") } else { super::names::federal(id, 15) },
                point.into(),
                people(layout.column(Role::Population))?,
            );
            for &(column, race) in races.iter().filter(|&&(column, _)| !cell(row, column).is_empty()) {
                home.children[race as usize] += people(Some(column))?;
            }
            self.blocks.push(home);
            Ok(())
        })?;
        self.blocks.sort_by(|a, b| a.block_id.cmp(&b.block_id));
        match self.blocks.windows(2).find(|pair| pair[0].block_id == pair[1].block_id) {
            Some(pair) => {
                Err(ImportError::about(&grid.name, format!("block {} is listed twice", pair[0].block_id)))
            }
            None => Ok(()),
        }
    }

    /// The layer of elementary zones: the only one, the one that is named so, or the user's. `None` if
    /// no file holds polygons.
    pub fn take_layer(
        &mut self,
        options: &Options,
        report: &mut Report,
    ) -> Result<Option<Layer>, ImportError> {
        let names = Vec::from_iter(self.layers.iter().map(|layer| layer.name.clone()));
        let those = |test: &dyn Fn(&str) -> bool| {
            Vec::from_iter((0..names.len()).filter(|&place| test(&names[place])))
        };
        let says = |name: &str, list: &str| labels::words(name).iter().any(|word| labels::is_in(list, word));
        let fitting = match options.get("layer") {
            Some(wanted) => [
                those(&|name| name.eq_ignore_ascii_case(wanted)),
                those(&|name| says(name, &wanted.to_lowercase())),
                those(&|name| name.to_lowercase().contains(&wanted.to_lowercase())),
            ],
            None => {
                [those(&|_| true), those(&|name| says(name, "es elem elementary primary prim")), Vec::new()]
            }
        };
        let chosen = fitting.iter().find(|places| places.len() == 1).map(|places| places[0]);
        if names.len() > 1 {
            report.questions.push(
                Question::new(
                    super::ZONES,
                    "layer",
                    "The layer of elementary zones",
                    chosen.map_or("", |place| &names[place]),
                )
                .among(&names)
                .open(chosen.is_none()),
            );
        }
        match chosen {
            Some(place) => Ok(Some(self.layers.swap_remove(place))),
            None if names.is_empty() => Ok(None),
            None => Err(ImportError::about(
                "the zones",
                format!(
                    "which layer holds the elementary zones? Choose one with the option layer: {}",
                    names.join(", ")
                ),
            )),
        }
    }
}

fn questions(grid: &Grid, layout: &Layout) -> Vec<Question> {
    const MOST_ASKED: usize = 120;
    let choices = Role::choices();
    let ask = |(header, role): (&String, &Role)| {
        let own = Some(role.describe()).filter(|own| !choices.contains(own));
        Question::new(&grid.name, format!("column.{header}"), header, role.describe())
            .among(own.into_iter().chain(choices.iter().cloned()))
    };
    layout
        .headers
        .iter()
        .zip(&layout.roles)
        .filter(|(header, _)| !header.is_empty())
        .take(MOST_ASKED)
        .map(ask)
        .collect()
}
