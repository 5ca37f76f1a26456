//! What a plan means for one family: each child's building year by year, the drives, and the
//! drop-offs.
//!
//! ```
//! use mergers::{
//!     district::{District, Region, School, Span},
//!     family::{Child, Household, Outlook, PickedSchool},
//!     merge::Merger,
//!     travel::TravelSettings,
//! };
//!
//! let mut schools = vec![School::new("elm", "Elm", 300), School::new("oak", "Oak", 300)];
//! for school in &mut schools {
//!     for grade in ["K", "1", "2", "3"] {
//!         school.enrollment.set_grade(grade.parse()?, [25, 25, 0, 0, 0, 0, 0, 0]);
//!     }
//! }
//! let region = Region::new(vec![District::new("town", "Town", schools)])?;
//! let plan = [Merger::new([
//!     (0, Some(Span::new("K".parse()?, "1".parse()?))),
//!     (1, Some(Span::new("2".parse()?, "3".parse()?))),
//! ])];
//!
//! let mut household = Household::new(2026);
//! household.school = Some(PickedSchool::of(&region, 0));
//! household.children = vec![Child::in_grade("K".parse()?), Child::in_grade("1".parse()?)];
//! let outlook = Outlook::of(&household, &region, &plan, TravelSettings::default()).unwrap();
//!
//! // The two are apart for one year, when the elder has moved up to Oak.
//! let drop_offs: Vec<usize> = outlook.years.iter().map(|year| year.planned.drop_offs()).collect();
//! assert_eq!(drop_offs, [1, 2, 1, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod drive;
mod household;
mod outlook;
mod placement;
mod stored;

pub use drive::{Drive, DriveBasis};
pub use household::{Child, Household, MOST_CHILDREN, PickedSchool, Spot};
pub use outlook::{Attendance, Building, Outlook, Place, Seat, Year};
pub(crate) use placement::zones_holding;
pub use placement::{Grounds, Placement, Unplaced};
pub use stored::Unreadable;
