//! Whether neighbouring schools resemble each other: Geary's C and its kin.
//!
//! In the formulas, `x` is group A's share of a school. The weight `w` of school `t` for school `s`
//! is one over the number of `s`'s neighbours if `t` is among them, and else 0. A school's weights
//! thus sum to 1, and all weights to `n`, which is why their sum is in none of the formulas.
//!
//! Sources:
//!
//! - Geary's C about the students' overall mix: Landry and Gillani, "Merging public elementary
//!   schools to reduce racial/ethnic segregation", PNAS Nexus 4(3), 2025.
//! - Its test by shuffles: <https://rdrr.io/cran/spdep/man/geary.mc.html>
//! - Moran's I: <https://rdrr.io/cran/spdep/man/moran.html>
//! - Local Geary: `Geary_Local` in PySAL, <https://github.com/pysal/esda>

use super::Mix;
use crate::{district::SchoolIndex, order::Order};
use index_vec::IndexVec;
use oorandom::Rand32;

const SHUFFLES: u32 = 999;
/// Sums of the same squares in another order may differ by this share.
const ROUNDING: f64 = 1e-12;

index_vec::define_index_type! {
    /// A school's number among those that are not left out.
    struct Place = usize;
}

type Shares = IndexVec<Place, f64>;

/// Two neighbours, and the sum of their weights for each other.
struct Border {
    one: Place,
    other: Place,
    weight: f64,
}

/// Group A's share at each school, and who borders whom. Schools with no student of either group,
/// and then schools with no neighbour, are left out. A neighbour weighs one over their number.
#[derive(Clone, Debug)]
pub struct Landscape {
    places: IndexVec<SchoolIndex, Option<Place>>,
    shares: Shares,
    neighbours: IndexVec<Place, Vec<Place>>,
    /// The students of the schools that are not left out.
    whole: Mix,
}

impl Landscape {
    /// `neighbours` gives the places in `schools` of a school's neighbours; they must be mutual.
    pub fn new(schools: &[Mix], neighbours: impl Fn(usize) -> Vec<usize>) -> Landscape {
        let mut places = IndexVec::new();
        let mut shares = Shares::new();
        let mut neighbouring_schools = Vec::new();
        let mut whole = Mix::default();
        for (index, &school) in schools.iter().enumerate() {
            let mut others = neighbours(index);
            others.retain(|&other| schools[other].share().is_some());
            if let Some(share) = school.share()
                && !others.is_empty()
            {
                let place = shares.push(share);
                places.push(Some(place));
                neighbouring_schools.push(others);
                whole = whole + school;
            } else {
                places.push(None);
            }
        }

        let places_of = |others: Vec<usize>| {
            let others = others.into_iter();
            others.filter_map(|other| places[other]).collect()
        };
        let neighbours = neighbouring_schools.into_iter().map(places_of).collect();
        Landscape {
            places,
            shares,
            neighbours,
            whole,
        }
    }

    /// See [`geary_c`].
    pub fn geary_c(&self) -> Option<f64> {
        self.geary_about(self.whole.share()?)
    }

    /// Geary's C about the plain mean of the schools' shares, as PySAL has it.
    pub fn geary_c_plain_mean(&self) -> Option<f64> {
        self.geary_about(self.plain_mean())
    }

    /// How often the same schools, dealt to the zones at random, are at least as clustered:
    /// `(1 + k) / 1000` for `k` of 999 shuffles, which are the same on every run.
    pub fn geary_p_value(&self) -> Option<f64> {
        if !self.varies() {
            return None;
        }
        // A shuffle changes nothing in C but the contrast, so that alone is compared.
        let observed = self.contrast(&self.shares) * (1.0 + ROUNDING);

        let borders = self.borders();
        let mut shares = self.shares.clone();
        let mut random = Rand32::new(0);
        // The true map counts as one of the deals, so the result is never 0.
        let mut as_clustered = 1_u32;
        for _ in 0..SHUFFLES {
            shuffle(&mut shares.raw, &mut random);
            // Most deals pass the true map's contrast long before their last border.
            let mut contrast = 0.0;
            let is_as_clustered = borders.iter().all(|border| {
                contrast += border.weight * square(shares[border.one] - shares[border.other]);
                contrast <= observed
            });
            if is_as_clustered {
                as_clustered += 1;
            }
        }
        Some(f64::from(as_clustered) / f64::from(SHUFFLES + 1))
    }

    /// Moran's I, `Σ w z_s z_t / Σ z²`, where `z` is a share less their plain mean: near 1 where
    /// like borders like, and near 0 where there is no pattern.
    pub fn moran_i(&self) -> Option<f64> {
        let mean = self.plain_mean();
        let deviation = |place: Place| self.shares[place] - mean;
        let product = |place: Place| deviation(place) * self.neighbours_mean(place, deviation);
        let products: f64 = self.shares.indices().map(product).sum();
        Some(products / self.sum_of_squares(mean)?)
    }

    /// For each school of the region, `Σ w (x_s − x_t)² / variance of x`: high where it differs
    /// from its neighbours.
    pub fn local_geary(&self) -> Vec<Option<f64>> {
        let sum_of_squares = self.sum_of_squares(self.plain_mean());
        let variance = sum_of_squares.map(|sum| sum / self.count());
        self.places
            .iter()
            .map(|&place| Some(self.contrast_at(place?, &self.shares) / variance?))
            .collect()
    }

    /// The contrast's terms, with each pair once. The heaviest come first.
    fn borders(&self) -> Vec<Border> {
        let weight = |place: Place| 1.0 / self.neighbours[place].len() as f64;
        let mut borders = Vec::new();
        for (one, others) in self.neighbours.iter_enumerated() {
            for &other in others.iter().filter(|&&other| one < other) {
                let weight = weight(one) + weight(other);
                borders.push(Border { one, other, weight });
            }
        }
        borders.order_by(|one, other| other.weight.total_cmp(&one.weight));
        borders
    }

    fn geary_about(&self, mean: f64) -> Option<f64> {
        let n = self.count();
        let sum_of_squares = self.sum_of_squares(mean)?;
        Some((n - 1.0) * self.contrast(&self.shares) / (2.0 * n * sum_of_squares))
    }

    fn count(&self) -> f64 {
        self.shares.len() as f64
    }

    fn plain_mean(&self) -> f64 {
        self.shares.iter().sum::<f64>() / self.count()
    }

    /// Whether any two schools differ in mix. A sum of squares cannot tell, since the mean of equal
    /// shares may be rounded away from them.
    fn varies(&self) -> bool {
        self.shares.iter().any(|&share| share != self.shares[0])
    }

    /// `Σ (x − mean)²`, unless all schools have the same mix.
    fn sum_of_squares(&self, mean: f64) -> Option<f64> {
        let squares = self.shares.iter().map(|share| square(share - mean));
        self.varies().then(|| squares.sum())
    }

    /// `Σ w · value` over a school's neighbours.
    fn neighbours_mean(&self, place: Place, value: impl Fn(Place) -> f64) -> f64 {
        let others = &self.neighbours[place];
        others.iter().map(|&other| value(other)).sum::<f64>() / others.len().max(1) as f64
    }

    /// `Σ w (x_s − x_t)²` over a school's neighbours.
    fn contrast_at(&self, place: Place, shares: &Shares) -> f64 {
        self.neighbours_mean(place, |other| square(shares[place] - shares[other]))
    }

    /// The same over all schools.
    fn contrast(&self, shares: &Shares) -> f64 {
        (0..shares.len())
            .map(|place| self.contrast_at(Place::new(place), shares))
            .sum()
    }
}

/// Fisher and Yates's shuffle: every order is as likely as any other.
fn shuffle(values: &mut [f64], random: &mut Rand32) {
    for place in 1..values.len() {
        let other = random.rand_range(0..place as u32 + 1);
        values.swap(place, other as usize);
    }
}

/// How much neighbouring schools differ in mix: near 0 where like borders like, about 1 where
/// there is no pattern.
///
/// `C = (n − 1) Σ w (x_s − x_t)² / (2 n Σ (x_s − m)²)`, where `x` is group A's share of a
/// school, `m` its share of all `n` schools, and `w` one over the number of `s`'s neighbours.
/// Schools with no student of either group, and then schools with no neighbour, are left out. It is
/// undefined when none remain or all have the same mix.
///
/// ```
/// use mergers::measure::{Mix, geary_c};
/// let schools = [Mix { a: 75, b: 25, total: 100 }, Mix { a: 25, b: 75, total: 100 }];
/// assert_eq!(geary_c(&schools, |school| vec![1 - school]), Some(1.0));
/// ```
pub fn geary_c(schools: &[Mix], neighbours: impl Fn(usize) -> Vec<usize>) -> Option<f64> {
    Landscape::new(schools, neighbours).geary_c()
}

fn square(x: f64) -> f64 {
    x * x
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mix(a: u32, b: u32) -> Mix {
        Mix { a, b, total: a + b }
    }

    #[test]
    fn islands_and_empty_schools_are_left_out() {
        let schools = [mix(75, 25), mix(25, 75), mix(0, 0), mix(500, 1), mix(3, 9)];
        let neighbours = [vec![1, 2], vec![0], vec![0, 4], vec![], vec![2]];
        assert_eq!(geary_c(&schools, |s| neighbours[s].clone()), Some(1.0));
    }

    #[test]
    fn equal_mixes_leave_it_undefined() {
        assert_eq!(geary_c(&[mix(1, 2), mix(10, 20)], |s| vec![1 - s]), None);
        assert_eq!(geary_c(&[mix(1, 2), mix(9, 1)], |_| vec![]), None);
    }

    #[test]
    fn a_gradient_is_clustered_beyond_chance_and_an_alternation_is_not() {
        let row = |a: &dyn Fn(u32) -> u32| {
            let schools: Vec<Mix> = (0..20).map(|place| mix(a(place), 100 - a(place))).collect();
            Landscape::new(&schools, |s| {
                [s.wrapping_sub(1), s + 1]
                    .into_iter()
                    .filter(|&t| t < 20)
                    .collect()
            })
        };
        assert_eq!(row(&|place| 5 * place).geary_p_value(), Some(0.001));
        let alternating = row(&|place| 25 + 50 * (place % 2));
        assert_eq!(alternating.geary_p_value(), Some(1.0));
        assert_eq!(alternating.moran_i(), Some(-1.0));
        assert_eq!(alternating.local_geary()[3], Some(4.0));
    }
}
