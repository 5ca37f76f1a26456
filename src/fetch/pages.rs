//! The two services' questions, and their ways of paging.

use super::{
    FetchError,
    client::{Client, host},
    has_students, text,
};
use serde_json::Value;
use std::{collections::BTreeSet, ops::RangeInclusive};

const MAX_PAGES: usize = 2000;
const GRADES: [&str; 14] = ["pk", "k", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"];

fn is_of(district: &Value, id: &str) -> bool {
    text(district).trim_start_matches('0') == id.trim_start_matches('0')
}

impl Client<'_> {
    pub fn zones(&self, id: &str) -> Result<Vec<Value>, FetchError> {
        let (mut features, mut last) = (Vec::new(), Value::Null);
        for _ in 0..MAX_PAGES {
            let pairs = [
                ("where", &*format!("leaid='{id}'")),
                ("outFields", "*"),
                ("outSR", "4326"),
                ("f", "geojson"),
                ("resultOffset", &features.len().to_string()),
            ];
            let address = format!(
                "{}?{}",
                self.services.zones,
                form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
            );
            let mut answer = self
                .get(&address, "features")?
                .ok_or_else(|| FetchError(format!("{address}: the service answered 404")))?;
            let has_more = answer["exceededTransferLimit"] == true
                || answer["properties"]["exceededTransferLimit"] == true;
            let page = answer["features"].take();
            if has_more && (page == last || page[0].is_null()) {
                break;
            }
            features.extend(page.as_array().into_iter().flatten().cloned());
            last = page;
            if !has_more {
                let district = |feature: &Value| {
                    feature["properties"]
                        .as_object()?
                        .iter()
                        .find(|(name, _)| name.eq_ignore_ascii_case("leaid"))
                        .map(|(_, own)| is_of(own, id))
                };
                features.retain(|feature| district(feature) != Some(false));
                return match features.is_empty() {
                    true => Err(FetchError(format!(
                        "the boundary survey has no zones for district {id}: the id is wrong, or the district did not take part. Ask it for its zones, and use mergers import"
                    ))),
                    false => Ok(features),
                };
            }
        }
        Err(FetchError(format!("{}: its pages of zones never end", self.services.zones)))
    }

    pub fn latest_students(
        &self,
        id: &str,
        years: RangeInclusive<u16>,
    ) -> Result<(u16, Vec<Value>), FetchError> {
        for year in years.clone().rev() {
            if years.start() == years.end() || !self.directory(id, year)?.is_empty() {
                let students = self.students(id, year)?;
                if students.iter().any(has_students) {
                    return Ok((year, students));
                }
            }
        }
        Err(FetchError(format!(
            "the service has no enrollment for district {id} from {} to {}",
            years.start(),
            years.end()
        )))
    }

    pub fn students(&self, id: &str, year: u16) -> Result<Vec<Value>, FetchError> {
        (self.tell)(&format!("{id}: students by grade and race, {year}"));
        let pages =
            GRADES.iter().map(|grade| self.rows(&format!("enrollment/{year}/grade-{grade}/race"), id, year));
        Ok(pages.collect::<Result<Vec<_>, _>>()?.concat())
    }

    pub fn directory(&self, id: &str, year: u16) -> Result<Vec<Value>, FetchError> {
        (self.tell)(&format!("{id}: schools, {year}"));
        self.rows(&format!("directory/{year}"), id, year)
    }

    /// Every page's rows. The service ignores a filter that it does not know, so each row is checked.
    fn rows(&self, path: &str, id: &str, year: u16) -> Result<Vec<Value>, FetchError> {
        let base = &self.services.education;
        let (mut address, mut seen, mut rows) =
            (format!("{base}/schools/ccd/{path}/?leaid={id}"), BTreeSet::new(), Vec::new());
        while seen.insert(address.clone()) && seen.len() <= MAX_PAGES {
            let Some(answer) = self.get(&address, "results")? else {
                return if seen.len() == 1 {
                    Ok(rows)
                } else {
                    Err(FetchError(format!("{address}: a later page is missing (404)")))
                };
            };
            rows.extend(
                answer["results"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .filter(|row| is_of(&row["leaid"], id))
                    .cloned()
                    .map(|mut row| {
                        row["year"] = year.into();
                        row
                    }),
            );
            match answer["next"].as_str() {
                None => return Ok(rows),
                Some(next) if host(next) == host(base) => address = next.into(),
                Some(next) => {
                    return Err(FetchError(format!(
                        "{address}: its next page is on another host ({next}), and is not followed"
                    )));
                }
            }
        }
        Err(FetchError(format!("{address}: its pages never end")))
    }
}
