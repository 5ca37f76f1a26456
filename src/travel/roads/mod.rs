//! Drive times and base maps from an OpenStreetMap extract.
//!
//! Traffic flows freely in the times. The extract here is a made-up town, with one street at
//! 25 km/h.
//!
//! ```
//! use geo::Point;
//! use mergers::{
//!     district::{District, Home, School, TravelSource},
//!     travel::roads::add_drive_times,
//! };
//!
//! let mut school = School::new("oak", "Oak", 300);
//! school.point = Some(Point::new(0.008, 0.005));
//! school.homes.points = vec![Home::new("block", Point::new(0.002, 0.005), 50.0)];
//! let mut districts = [District::new("town", "Town", vec![school])];
//!
//! let extract = std::path::Path::new("tests/fixtures/roads/town.osm.pbf");
//! let warnings = add_drive_times(extract, &mut districts, &|_stage, _done, _all| ())?;
//!
//! assert!(warnings.is_empty());
//! assert_eq!(districts[0].travel_source, TravelSource::Roads);
//! assert_eq!(districts[0].schools[0].homes.minutes["oak"], [Some(1.6)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod extract;
mod landmarks;
mod network;
mod pbf;
mod profile;
mod report;
mod route;
mod snap;
mod times;

pub(crate) use landmarks::OpenStreetMap;
pub use landmarks::add_base_maps;
pub use report::{Progress, RoadsError};
pub(crate) use report::{RoadsFault, Stage, Warning};
pub use times::add_drive_times;
