//! The services, as their check names them.

use crate::fetch::Service;
use std::fmt::{self, Display, Formatter};

impl Display for Service {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Service::Schools => f.write_str("NCES schools"),
            Service::CopiedSchools => f.write_str("NCES schools, copy"),
            Service::UrbanDirectory => f.write_str("Urban Institute directory"),
            Service::UrbanEnrollment => f.write_str("Urban Institute enrollment"),
            Service::CivilRights => f.write_str("Urban Institute civil rights data"),
            Service::Zones => f.write_str("NCES zones"),
            Service::Outlines => f.write_str("NCES outlines"),
            Service::CopiedOutlines => f.write_str("NCES outlines, copy"),
            Service::Agencies => f.write_str("NCES districts by name"),
            Service::Blocks => f.write_str("Census blocks"),
            Service::BlockRaces => f.write_str("Race by census block"),
            Service::BaseMap => f.write_str("Census roads, water, places"),
            Service::EarlierSchools(year) => write!(f, "NCES schools, {year}"),
        }
    }
}
