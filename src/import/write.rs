//! Writing a district folder.

use super::{ImportError, enrollment, folder::ADJACENCY_COLUMNS, schools};
use crate::district::Region;
use serde_json::json;
use std::{fs, io::Write, path::Path};

/// Writes a region as a district folder, with the `about.toml` of its first district.
pub fn write_folder(region: &Region, folder: &Path) -> Result<(), ImportError> {
    let (mut roster, mut students, mut pairs, mut zones) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, school) in region.schools().enumerate() {
        let district = region.district_of(index);
        let [lat, lon] = school.point.map(|at| [at.y().to_string(), at.x().to_string()]).unwrap_or_default();
        let capacity = school.capacity.to_string();
        let cells = [&school.id, &school.name, &district.id, &district.name, &capacity, &lat, &lon];
        roster.push(cells.map(String::clone).to_vec());
        for (grade, counts) in school.enrollment.rows() {
            students.push(
                [school.id.clone(), grade.into()].into_iter().chain(counts.map(|n| n.to_string())).collect(),
            );
        }
        let later = region.neighbours(index).iter().filter(|&&other| other > index);
        pairs.extend(later.map(|&other| vec![school.id.clone(), region.school(other).id.clone()]));
        if let Some(zone) = &school.zone {
            let geometry = geojson::Geometry::from(zone);
            zones.push(
                json!({ "type": "Feature", "properties": { "school_id": school.id }, "geometry": geometry }),
            );
        }
    }
    write_table(&folder.join("schools.csv"), &schools::COLUMNS, &roster)?;
    write_table(&folder.join("enrollment.csv"), &enrollment::columns(), &students)?;
    write_table(&folder.join("adjacency.csv"), &ADJACENCY_COLUMNS, &pairs)?;
    let zones = json!({ "type": "FeatureCollection", "features": zones }).to_string();
    write_whole(&folder.join("zones.geojson"), zones.as_bytes())?;
    let path = folder.join("about.toml");
    let about =
        toml::to_string(&region.districts()[0].about).map_err(|error| ImportError::in_file(&path, error))?;
    write_whole(&path, about.as_bytes())
}

fn write_table(path: &Path, header: &[&str], rows: &[Vec<String>]) -> Result<(), ImportError> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let written =
        writer.write_record(header).and_then(|()| rows.iter().try_for_each(|row| writer.write_record(row)));
    written.map_err(|error| ImportError::in_file(path, error))?;
    write_whole(path, &writer.into_inner().map_err(|error| ImportError::in_file(path, error))?)
}

/// Writes a file, and its folder, so that a failure leaves any earlier file as it was.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), ImportError> {
    let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write = || -> std::io::Result<()> {
        fs::create_dir_all(folder)?;
        // Created as a plain file, since a web server could not read tempfile's private mode.
        let mut draft = tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft))?;
        draft.write_all(bytes)?;
        draft.persist(path)?;
        Ok(())
    };
    write().map_err(|error| ImportError::in_file(path, format!("it cannot be written: {error}")))
}
