//! Geary's C.

use super::Mix;

/// How much neighbouring schools differ in mix: near 0 where like borders like, about 1 where
/// there is no pattern.
///
/// `C = (n − 1) Σ w (x_s − x_t)² / (2 n Σ (x_s − m)²)`, where `x` is group A's share of a school,
/// `m` its share of all `n` schools, and `w` one over the number of `s`'s neighbours. Schools
/// with no student of either group, and then schools with no neighbour, are left out. It is
/// undefined when none remain or all have the same mix.
///
/// ```
/// use mergers::measure::{Mix, geary_c};
/// let schools = [Mix { a: 75, b: 25, total: 100 }, Mix { a: 25, b: 75, total: 100 }];
/// assert_eq!(geary_c(&schools, |school| vec![1 - school]), Some(1.0));
/// ```
pub fn geary_c(schools: &[Mix], neighbours: impl Fn(usize) -> Vec<usize>) -> Option<f64> {
    let mut counted = Vec::new();
    let mut contrast = 0.0;
    for (index, school) in schools.iter().enumerate() {
        let Some(share) = school.share() else { continue };
        let others: Vec<f64> = neighbours(index).iter().filter_map(|&t| schools[t].share()).collect();
        if !others.is_empty() {
            contrast += others.iter().map(|other| square(share - other)).sum::<f64>() / others.len() as f64;
            counted.push(*school);
        }
    }
    let mean = counted.iter().copied().sum::<Mix>().share()?;
    let spread: f64 = counted.iter().filter_map(|school| school.share()).map(|x| square(x - mean)).sum();
    let n = counted.len() as f64;
    (spread > 0.0).then(|| (n - 1.0) * contrast / (2.0 * n * spread))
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
}
