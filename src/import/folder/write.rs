//! Writing a district folder.

use super::{about, base_map, layout};
use crate::{
    district::{District, Grade, GroupCount, GroupName, Home, Homes, Region, School},
    import::{
        ImportError,
        files::folder_of,
        problems::{FileProblem, Place},
    },
};
use serde_json::json;
use std::{
    collections::{BTreeMap, BTreeSet},
    ffi::OsString,
    fs,
    io::{self, BufWriter, Write},
    path::Path,
};
use tempfile::TempDir;

/// Writes a region as a district folder.
pub fn write_folder(region: &Region, folder: &Path) -> Result<(), ImportError> {
    write_districts(region.districts(), folder)
}

/// The same for any districts. Every file is made before any is put in place, so a failure leaves
/// an earlier folder whole. Files that it has nothing for, such as a user's own `travel.csv`, stay.
pub fn write_districts(districts: &[District], folder: &Path) -> Result<(), ImportError> {
    let failed = |error: io::Error| cannot_write(folder, &error);
    let draft = write_draft(districts, folder).map_err(failed)?;
    let names = names_in(draft.path()).map_err(failed)?;

    // A file cannot take a folder's place, and by then others would have taken theirs.
    if let Some(name) = names.iter().find(|name| folder.join(name).is_dir()) {
        let name = name.display().to_string();
        return Err(ImportError::new(
            Place::path(folder),
            FileProblem::FolderInTheWay { name },
        ));
    }
    for name in &names {
        fs::rename(draft.path().join(name), folder.join(name)).map_err(failed)?;
    }
    Ok(())
}

/// Writes a file, and its folder, so that a failure leaves any earlier file as it was.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), ImportError> {
    replace_file(path, bytes).map_err(|error| cannot_write(path, &error))
}

fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = folder_of(path);
    fs::create_dir_all(folder)?;
    // Created as a plain file, since a web server could not read tempfile's private mode.
    let mut draft =
        tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft))?;
    draft.write_all(bytes)?;
    draft.persist(path)?;
    Ok(())
}

fn cannot_write(path: &Path, error: &io::Error) -> ImportError {
    let cause = error.to_string();
    ImportError::new(Place::path(path), FileProblem::CannotWrite { cause })
}

fn names_in(folder: &Path) -> io::Result<Vec<OsString>> {
    fs::read_dir(folder)?
        .map(|entry| Ok(entry?.file_name()))
        .collect()
}

/// Writes all files into a new folder within `folder`, from which they can be moved without a copy.
fn write_draft(districts: &[District], folder: &Path) -> io::Result<TempDir> {
    fs::create_dir_all(folder)?;
    let draft = tempfile::Builder::new()
        .prefix(".draft")
        .tempdir_in(folder)?;
    let writer = Writer::new(districts, draft.path());
    writer.schools()?;
    writer.enrollment()?;
    writer.groups()?;
    writer.adjacency()?;
    writer.zones()?;
    writer.blocks()?;
    writer.travel()?;
    writer.choice()?;
    writer.about()?;
    base_map::write(districts, draft.path())?;
    Ok(draft)
}

/// Has a method to write each file.
struct Writer<'a> {
    folder: &'a Path,
    districts: &'a [District],
    /// The schools of all districts, in the order of their ids.
    members: Vec<Member<'a>>,
    /// Neighbours and drives that name any other school are left out.
    school_ids: BTreeSet<&'a String>,
}

struct Member<'a> {
    school: &'a School,
    district: &'a District,
}

impl<'a> Writer<'a> {
    fn new(districts: &'a [District], folder: &'a Path) -> Writer<'a> {
        let mut members = Vec::new();
        for district in districts {
            for school in &district.schools {
                members.push(Member { school, district });
            }
        }
        members.sort_by_key(|member| &member.school.id);
        let school_ids = members.iter().map(|member| &member.school.id).collect();
        Writer {
            folder,
            districts,
            members,
            school_ids,
        }
    }

    fn schools(&self) -> io::Result<()> {
        let mut columns = [&layout::SCHOOL_COLUMNS[..], &layout::POINT_COLUMNS].concat();
        let has_costs = self
            .members
            .iter()
            .any(|member| member.school.cost.is_some());
        if has_costs {
            columns.push(layout::COST);
        }
        let mut table = self.table(layout::SCHOOLS, &columns)?;
        for Member { school, district } in &self.members {
            let [latitude, longitude] = match school.point {
                Some(point) => [point.y().to_string(), point.x().to_string()],
                None => [String::new(), String::new()],
            };
            let mut row = vec![
                escaped(&school.id),
                escaped(&school.name),
                escaped(&district.id),
                escaped(&district.name),
                school.capacity.to_string(),
                latitude,
                longitude,
            ];
            if has_costs {
                row.push(or_empty(school.cost));
            }
            table.write_record(row)?;
        }
        table.flush()
    }

    fn enrollment(&self) -> io::Result<()> {
        let mut table = self.table(layout::ENROLLMENT, &layout::enrollment_columns())?;
        for Member { school, .. } in &self.members {
            for (grade, counts) in school.enrollment.rows() {
                let mut row = vec![escaped(&school.id), grade.into()];
                row.extend(counts.iter().map(u32::to_string));
                table.write_record(row)?;
            }
        }
        table.flush()
    }

    fn groups(&self) -> io::Result<()> {
        let schools = || self.members.iter().map(|member| member.school);
        let all_groups = schools().flat_map(|school| school.groups.iter());
        let names: BTreeSet<GroupName> = all_groups.map(|(name, _)| name).collect();
        if names.is_empty() {
            return Ok(());
        }

        let mut columns = layout::GROUP_COLUMNS.to_vec();
        columns.extend(names.iter().map(GroupName::as_str));
        let mut table = self.table(layout::GROUPS, &columns)?;
        for school in schools() {
            let grades = school.enrollment.rows().map(|(grade, _)| Some(grade));
            for grade in grades.chain([None]) {
                let counts = || names.iter().map(|&name| group_cell(school, name, grade));
                if counts().any(|count| count.is_some()) {
                    let mut row = vec![escaped(&school.id), or_empty(grade.map(Grade::code))];
                    row.extend(counts().map(or_empty));
                    table.write_record(row)?;
                }
            }
        }
        table.flush()
    }

    fn adjacency(&self) -> io::Result<()> {
        // Each pair once, with the lower id first.
        let mut pairs = BTreeSet::new();
        for Member { school, .. } in &self.members {
            for neighbour in &school.neighbours {
                let one = &school.id;
                let other = &neighbour.school_id;
                if one != other && self.school_ids.contains(other) {
                    pairs.insert([one.min(other), one.max(other)]);
                }
            }
        }

        let mut table = self.table(layout::ADJACENCY, &layout::ADJACENCY_COLUMNS)?;
        for [one, other] in pairs {
            table.write_record([escaped(one), escaped(other)])?;
        }
        table.flush()
    }

    /// A feature at a time, since the nation's zones would not fit in memory twice.
    fn zones(&self) -> io::Result<()> {
        let mut file = BufWriter::new(fs::File::create(self.folder.join(layout::ZONES))?);
        file.write_all(br#"{"type":"FeatureCollection","features":["#)?;
        let mut separator = "\n";
        for Member { school, .. } in &self.members {
            let Some(zone) = &school.zone else {
                continue;
            };
            let mut properties = json!({ "school_id": school.id });
            if school.zone_is_estimated {
                properties[layout::ESTIMATED] = true.into();
            }
            let feature = json!({
                "type": "Feature",
                "properties": properties,
                "geometry": geojson::Geometry::from(zone),
            });
            file.write_all(separator.as_bytes())?;
            serde_json::to_writer(&mut file, &feature)?;
            separator = ",\n";
        }
        file.write_all(b"\n]}\n")?;
        file.flush()
    }

    fn blocks(&self) -> io::Result<()> {
        // By id, since a block can lie in several zones.
        let mut blocks: BTreeMap<&String, &Home> = BTreeMap::new();
        for block in self.homes_in_blocks().flat_map(|homes| &homes.points) {
            blocks.insert(&block.block_id, block);
        }
        if blocks.is_empty() {
            return Ok(());
        }

        let tells_race = self.homes_in_blocks().any(Homes::tell_race);
        let columns = if tells_race {
            layout::with_races(&layout::BLOCK_COLUMNS)
        } else {
            layout::BLOCK_COLUMNS.to_vec()
        };
        let mut table = self.table(layout::BLOCKS, &columns)?;
        for block in blocks.into_values() {
            let mut row = vec![
                escaped(&block.block_id),
                block.point.y().to_string(),
                block.point.x().to_string(),
                block.population.to_string(),
            ];
            if tells_race {
                row.extend(block.children.iter().map(f64::to_string));
            }
            table.write_record(row)?;
        }
        table.flush()
    }

    fn travel(&self) -> io::Result<()> {
        // By the ids of block and school.
        let mut drives = BTreeMap::new();
        for homes in self.homes_in_blocks() {
            for (index, block) in homes.points.iter().enumerate() {
                for (school_id, minutes) in &homes.minutes {
                    if self.school_ids.contains(school_id)
                        && let Some(minutes) = minutes[index]
                    {
                        drives.insert((&block.block_id, school_id), minutes);
                    }
                }
            }
        }
        if drives.is_empty() {
            return Ok(());
        }

        let mut table = self.table(layout::TRAVEL, &layout::TRAVEL_COLUMNS)?;
        for ((block_id, school_id), minutes) in drives {
            table.write_record([escaped(block_id), escaped(school_id), minutes.to_string()])?;
        }
        table.flush()
    }

    fn choice(&self) -> io::Result<()> {
        if self
            .districts
            .iter()
            .all(|district| district.choice.is_none())
        {
            return Ok(());
        }
        let mut table = self.table(layout::CHOICE, &layout::choice_columns())?;
        for district in self.districts {
            if let Some(counts) = district.choice {
                let mut row = vec![escaped(&district.id)];
                row.extend(counts.iter().map(u32::to_string));
                table.write_record(row)?;
            }
        }
        table.flush()
    }

    fn about(&self) -> io::Result<()> {
        let text = about::write(self.districts).map_err(io::Error::other)?;
        fs::write(self.folder.join(layout::ABOUT), text)
    }

    /// Each school's homes, where those are census blocks and not evenly spread points.
    fn homes_in_blocks(&self) -> impl Iterator<Item = &'a Homes> {
        let homes = self.members.iter().map(|member| &member.school.homes);
        homes.filter(|homes| homes.are_blocks())
    }

    /// Starts a CSV file with its header.
    fn table(&self, name: &str, columns: &[&str]) -> io::Result<csv::Writer<fs::File>> {
        let mut table = csv::Writer::from_path(self.folder.join(name))?;
        table.write_record(columns)?;
        Ok(table)
    }
}

/// A school's count of a group in the row of a grade, or in that of the whole school.
fn group_cell(school: &School, name: GroupName, grade: Option<Grade>) -> Option<u32> {
    match (school.groups.get(name)?, grade) {
        (GroupCount::ByGrade(grades), Some(grade)) => Some(grades[grade.index()]),
        (&GroupCount::WholeSchool(students), None) => Some(students),
        _ => None,
    }
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// A name or an id that a spreadsheet will not run as a formula.
fn escaped(name: &str) -> String {
    if name.starts_with(layout::FORMULA_STARTS) {
        format!("'{name}")
    } else {
        name.into()
    }
}
