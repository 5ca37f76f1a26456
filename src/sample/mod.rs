//! Fictional districts, made from a seed: the built-in samples, and regions of any size for
//! tests and benchmarks. No school or student in them is real.
//!
//! ```
//! use mergers::sample::{self, Pattern};
//!
//! let district = sample::generate(10, Pattern::Patches, 7);
//! assert_eq!(district.schools.len(), 10);
//! assert!(district.about.fictional);
//! assert_eq!(district, sample::generate(10, Pattern::Patches, 7));
//! ```

// Links and tests rest on these districts, which change with any change in the order of the random
// draws or of the arithmetic.

mod base_map;
mod blocks;
mod build;
mod grid;
mod groups;
mod land;
mod names;
mod noise;
mod pattern;
mod students;

pub(crate) use base_map::GeneratedRoads;
pub(crate) use build::GeneratedSource;
pub use pattern::Pattern;

use crate::district::District;
use build::{Identity, Recipe};

const SAMPLES: [Recipe; 3] = [
    Recipe {
        schools: 36,
        pattern: Pattern::Checkerboard,
        seed: 1,
        has_base_map: true,
        districts: &[Identity {
            id: "sample-checkerboard",
            name: "Checker Hills",
        }],
    },
    Recipe {
        schools: 40,
        pattern: Pattern::Split,
        seed: 2,
        has_base_map: true,
        districts: &[Identity {
            id: "sample-split",
            name: "Two Banks",
        }],
    },
    Recipe {
        schools: 48,
        pattern: Pattern::Ring,
        seed: 3,
        has_base_map: true,
        districts: &[
            Identity {
                id: "sample-city",
                name: "Hub City",
            },
            Identity {
                id: "sample-county",
                name: "Rim County",
            },
        ],
    },
];

/// The built-in samples: a checkerboard, a split city, and a city with the county around it.
pub fn districts() -> Vec<District> {
    SAMPLES.iter().flat_map(Recipe::build).collect()
}

/// One fictional district of this many schools. The same arguments always give the same district.
pub fn generate(schools: usize, pattern: Pattern, seed: u64) -> District {
    let recipe = Recipe {
        schools: schools.max(1),
        pattern,
        seed,
        has_base_map: false,
        districts: &[Identity {
            id: &format!("generated-{schools}-{seed}"),
            name: &format!("Generated District {seed}"),
        }],
    };
    recipe.build().remove(0)
}
