//! Reading a link's data. Anyone can write it, so every length is held to a limit.

use super::{
    columns::*,
    drives::{self, MEAN_STEPS_A_MINUTE, STEPS_A_MINUTE},
    groups_and_costs,
};
use crate::{
    bundle::Bundle,
    district::{
        About, District, Enrollment, Grade, Home, MAX_COUNT, Neighbour, Race, School, TravelSource,
        UNITS_PER_DEGREE,
    },
    scenario::{BadData, Limited},
};
use geo::{Coord, LineString, MultiPolygon, Point, Polygon};

struct Unpacker {
    reader: Reader,
    is_pooled: bool,
    /// The side of the grid that zones are drawn on.
    zone_unit: i32,
    vertices: Vec<Node>,
    last_vertex: Node,
    last_shared: usize,
    last_site: Node,
    vertex_allowance: Allowance,
    home_allowance: Allowance,
    drive_allowance: Allowance,
    route_allowance: Allowance,
}

/// A school that is yet to be put in its district.
struct Listed {
    district: usize,
    school: School,
}

pub(super) fn is_pooled(packed: &str) -> bool {
    Unpacker::new(packed).is_ok_and(|unpacker| unpacker.is_pooled)
}

pub(super) fn districts(packed: &str) -> Result<Vec<District>, BadData> {
    let mut unpacker = Unpacker::new(packed)?;
    let mut districts = unpacker.districts()?;
    let mut schools = unpacker.schools(districts.len())?;
    unpacker.neighbours(&mut schools, &districts)?;
    for zone in 0..schools.len() {
        unpacker.drives(&mut schools, zone)?;
    }
    let mut each = schools.iter_mut().map(|listed| &mut listed.school);
    groups_and_costs::read(&mut unpacker.reader, &mut each)?;

    for listed in schools {
        districts[listed.district].schools.push(listed.school);
    }
    if districts.is_empty() {
        return Err(BadData::NoDistrict);
    }
    // A bundle's reader knows what a sound district is.
    districts
        .iter()
        .map(|district| Bundle::of(district).into_district())
        .collect::<Result<_, _>>()
        .map_err(BadData::Unsound)
}

fn degrees(node: Node) -> Coord {
    let [x, y] = node.map(f64::from);
    Coord { x, y } / UNITS_PER_DEGREE
}

impl Unpacker {
    fn new(packed: &str) -> Result<Unpacker, BadData> {
        let mut reader = Reader::new(packed)?;
        Ok(Unpacker {
            is_pooled: reader.boolean()?,
            zone_unit: reader.signed(Column::Structure)?,
            reader,
            vertices: Vec::new(),
            last_vertex: [0, 0],
            last_shared: 0,
            last_site: [0, 0],
            vertex_allowance: Allowance::new(MAX_VERTICES, Limited::Vertices),
            home_allowance: Allowance::new(MAX_HOMES, Limited::Homes),
            drive_allowance: Allowance::new(MAX_DRIVES, Limited::Drives),
            route_allowance: Allowance::new(MAX_ROUTES, Limited::Routes),
        })
    }

    fn districts(&mut self) -> Result<Vec<District>, BadData> {
        let mut allowance = Allowance::new(MAX_SCHOOLS, Limited::Districts);
        let count = self.reader.length(Column::Structure, &mut allowance)?;
        (0..count).map(|_| self.district()).collect()
    }

    fn district(&mut self) -> Result<District, BadData> {
        let reader = &mut self.reader;
        let id = reader.text(MAX_NAME_BYTES)?;
        let name = reader.text(MAX_NAME_BYTES)?;
        let mut district = District::new(id, name, Vec::new());

        let json = reader.text(MAX_ABOUT_BYTES)?;
        let about: About =
            serde_json::from_slice(json.as_bytes()).map_err(|_| BadData::UnreadableAbout)?;
        district.about = About {
            supplied_by_link: true,
            pooled_homes: self.is_pooled || about.pooled_homes,
            ..about
        };

        let source = TRAVEL_SOURCES.get(reader.number(Column::Structure)? as usize);
        district.travel_source = source.copied().unwrap_or(TravelSource::Table);

        let has_choice = reader.boolean()?;
        if has_choice {
            let mut choice = [0; Race::COUNT];
            for count in &mut choice {
                *count = reader.number(Column::Capacities)?;
            }
            district.choice = Some(choice);
        }
        Ok(district)
    }

    fn schools(&mut self, district_count: usize) -> Result<Vec<Listed>, BadData> {
        let mut allowance = Allowance::new(MAX_SCHOOLS, Limited::Schools);
        let mut schools: Vec<Listed> = Vec::new();
        for _ in 0..self.reader.length(Column::Structure, &mut allowance)? {
            let district = self.reader.number(Column::Structure)? as usize;
            if district >= district_count {
                return Err(BadData::SchoolInNoDistrict);
            }
            let last_id = schools.last().map_or("", |last| &last.school.id);
            let school = self.school(last_id)?;
            schools.push(Listed { district, school });
        }
        Ok(schools)
    }

    fn school(&mut self, last_id: &str) -> Result<School, BadData> {
        let reader = &mut self.reader;
        // An id is stored as what it adds to the start of the one before.
        let shared_bytes = reader.number(Column::Structure)? as usize;
        let start = last_id.get(..shared_bytes).ok_or(BadData::BrokenId)?;
        let end = reader.text(MAX_NAME_BYTES.saturating_sub(shared_bytes))?;
        let name = reader.text(MAX_NAME_BYTES)?;
        let capacity = reader.number(Column::Capacities)?;
        let mut school = School::new(start.to_owned() + &end, name, capacity);

        let flags = reader.flags()?;
        school.zone_is_estimated = flags.zone_is_estimated;
        if flags.has_point {
            school.point = Some(self.site()?);
        } else if flags.has_assumed_site {
            school.homes.assumed_site = Some(self.site()?);
        }

        school.enrollment = self.students()?;
        school.zone = self.zone()?;
        school.homes.points = self.homes(flags)?;
        Ok(school)
    }

    fn site(&mut self) -> Result<Point, BadData> {
        self.last_site = self.reader.step(Column::Sites, self.last_site)?;
        Ok(Point(degrees(self.last_site)))
    }

    /// Race by race, each count as the step from the grade before.
    fn students(&mut self) -> Result<Enrollment, BadData> {
        let has_grade: [bool; Grade::COUNT] = self.reader.bits()?;
        let has_race: [bool; Race::COUNT] = self.reader.bits()?;

        let mut enrollment = Enrollment::default();
        for race in (0..Race::COUNT).filter(|&race| has_race[race]) {
            let mut count: u32 = 0;
            for grade in Grade::all().filter(|grade| has_grade[grade.index()]) {
                let step = self.reader.signed(Column::Students)?;
                count = count
                    .checked_add_signed(step)
                    .filter(|&count| count <= MAX_COUNT)
                    .ok_or(BadData::CountOutOfRange)?;
                let mut students = enrollment.grade(grade);
                students[race] = count;
                enrollment.set_grade(grade, students);
            }
        }
        Ok(enrollment)
    }

    /// How many polygons, holes or vertices follow. All count as vertices, so that a flood of
    /// empty rings is refused too.
    fn shape_length(&mut self) -> Result<usize, BadData> {
        self.reader
            .length(Column::Structure, &mut self.vertex_allowance)
    }

    fn zone(&mut self) -> Result<Option<MultiPolygon>, BadData> {
        let mut polygons = Vec::new();
        for _ in 0..self.shape_length()? {
            let outer = self.ring()?;
            let mut holes = Vec::new();
            for _ in 0..self.shape_length()? {
                holes.push(self.ring()?);
            }
            polygons.push(Polygon::new(outer, holes));
        }
        Ok((!polygons.is_empty()).then_some(MultiPolygon(polygons)))
    }

    fn ring(&mut self) -> Result<LineString, BadData> {
        let mut ring = Vec::new();
        for _ in 0..self.shape_length()? {
            self.last_vertex = self.vertex()?;
            let node = self
                .last_vertex
                .map(|steps| steps.saturating_mul(self.zone_unit));
            ring.push(degrees(node));
        }
        Ok(LineString(ring))
    }

    /// A vertex that a neighbour already has is named by its distance in the list from the last
    /// such one, which along a shared border is always 1 or -1.
    fn vertex(&mut self) -> Result<Node, BadData> {
        match self.reader.optional(Column::Vertices)? {
            Some(distance) => {
                let distance = unzigzag(distance) as isize;
                self.last_shared = self.last_shared.wrapping_add_signed(distance);
                let shared = self.vertices.get(self.last_shared);
                shared.copied().ok_or(BadData::BrokenZone)
            }
            None => {
                let vertex = self.reader.step(Column::VertexSteps, self.last_vertex)?;
                self.vertices.push(vertex);
                Ok(vertex)
            }
        }
    }

    /// Runs of points that lie side by side on a grid, as spread homes do. A block is a run of one.
    fn homes(&mut self, flags: Flags) -> Result<Vec<Home>, BadData> {
        let reader = &mut self.reader;
        let runs = reader.number(Column::Structure)?;
        if runs == 0 {
            return Ok(Vec::new());
        }
        let origin = reader.step(Column::Sites, self.last_site)?;
        let spacing = reader.step(Column::Sites, [0, 0])?;
        let are_blocks = flags.has_population || flags.has_children;

        let mut homes = Vec::new();
        let mut start = [0, 0];
        for _ in 0..runs {
            start = reader.step(Column::HomeRuns, start)?;
            for along in 0..reader.length(Column::HomeRuns, &mut self.home_allowance)? {
                let cell = [start[0].saturating_add(along as i32), start[1]];
                let [x, y] = [0, 1].map(|axis| {
                    origin[axis].saturating_add(cell[axis].saturating_mul(spacing[axis]))
                });
                // Named by its place, so that a block in two zones is still one.
                let id = if are_blocks {
                    format!("{x},{y}")
                } else {
                    String::new()
                };
                homes.push(Home::new(id, Point(degrees([x, y])), 0.0));
            }
        }
        self.people(&mut homes, flags)?;
        Ok(homes)
    }

    fn people(&mut self, homes: &mut [Home], flags: Flags) -> Result<(), BadData> {
        if flags.has_population {
            for home in homes.iter_mut() {
                home.population = self.reader.number(Column::People)?.into();
            }
        }
        if flags.has_children {
            let has_race: [bool; Race::COUNT] = self.reader.bits()?;
            for race in (0..Race::COUNT).filter(|&race| has_race[race]) {
                for home in homes.iter_mut() {
                    home.children[race] = self.reader.number(Column::People)?.into();
                }
            }
        }
        Ok(())
    }

    /// Each pair stands once, under the earlier of its schools.
    fn neighbours(
        &mut self,
        schools: &mut [Listed],
        districts: &[District],
    ) -> Result<(), BadData> {
        let most_pairs = MAX_PAIRS_A_SCHOOL * schools.len();
        let mut allowance = Allowance::new(most_pairs, Limited::NeighbourPairs);
        for school in 0..schools.len() {
            let mut other = school;
            for _ in 0..self.reader.length(Column::Neighbours, &mut allowance)? {
                other = self.school_from(other + 1, schools.len())?;
                for (from, to) in [(school, other), (other, school)] {
                    let neighbour = Neighbour {
                        district_id: districts[schools[to].district].id.clone(),
                        school_id: schools[to].school.id.clone(),
                    };
                    schools[from].school.neighbours.push(neighbour);
                }
            }
        }
        Ok(())
    }

    /// The next school of a rising list, stored as its distance from the first that it could be.
    fn school_from(&mut self, first: usize, school_count: usize) -> Result<usize, BadData> {
        let school = first.saturating_add(self.reader.number(Column::Neighbours)? as usize);
        if school >= school_count {
            return Err(BadData::UnknownSchool);
        }
        Ok(school)
    }

    fn drives(&mut self, schools: &mut [Listed], zone: usize) -> Result<(), BadData> {
        let own = &schools[zone].school;
        let weights = drives::weights(own, &own.homes);
        let routes = self
            .reader
            .length(Column::Structure, &mut self.route_allowance)?;

        let mut next = 0;
        for _ in 0..routes {
            self.drive_allowance.spend(weights.len())?;
            let host = self.school_from(next, schools.len())?;
            next = host + 1;

            let host = &schools[host].school;
            let minutes = if self.is_pooled {
                let mean = f64::from(self.reader.number(Column::Drives)?) / MEAN_STEPS_A_MINUTE;
                drives::with_mean(&schools[zone].school.homes, &weights, host.site(), mean)
            } else {
                self.times(weights.len())?
            };
            let id = host.id.clone();
            schools[zone].school.homes.minutes.insert(id, minutes);
        }
        Ok(())
    }

    fn times(&mut self, count: usize) -> Result<Vec<Option<f64>>, BadData> {
        let mut times = Vec::new();
        for _ in 0..count {
            let steps = self.reader.optional(Column::Drives)?;
            times.push(steps.map(|steps| f64::from(steps) / STEPS_A_MINUTE));
        }
        Ok(times)
    }
}
