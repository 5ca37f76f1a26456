use super::Auto;
use mergers::{
    district::Races,
    measure::{
        Count, Fit, Friedman, Groups, Landscape, Mix, Objective, dissimilarity, fit, friedman, geary_c, gini,
        isolation, median, quantile, theil_h, variance_ratio,
    },
};
use serde::{Serialize, de::DeserializeOwned};
use std::{
    fmt::{Debug, Display},
    iter::Sum,
    ops::Add,
    str::FromStr,
};

variants!(Count { All, Study });
implements!(Count: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

fields!(Fit {
    count: usize,
    slope: f64,
    intercept: f64,
    pearson: f64,
    pearson_p: f64,
    spearman: f64,
    spearman_p: f64,
});
implements!(Fit: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Friedman { count: usize, chi_squared: f64, p: f64 });
implements!(Friedman: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

variants!(Groups { WhiteNonwhite, BhWa, Custom(Races, Races) });
implements!(Groups:
    Clone, Copy, Debug, Default, DeserializeOwned, Display, Eq, FromStr<Err = String>, PartialEq, Serialize,
    TryFrom<String, Error = String>, Auto
);
const _: fn(Groups) -> [Races; 2] = Groups::races;
const _: fn(Groups) -> String = Groups::a_label;
const _: fn(Groups) -> String = Groups::b_label;
implements!(String: From<Groups>);

implements!(Landscape: Clone, Debug, Auto);
const _: fn(&Landscape) -> Option<f64> = Landscape::geary_c;
const _: fn(&Landscape) -> Option<f64> = Landscape::geary_c_plain_mean;
const _: fn(&Landscape) -> Option<f64> = Landscape::geary_p_value;
const _: fn(&Landscape) -> Option<f64> = Landscape::moran_i;
const _: fn(&Landscape) -> Vec<Option<f64>> = Landscape::local_geary;
fn landscape_new(schools: &[Mix], neighbours: impl Fn(usize) -> Vec<usize>) -> Landscape {
    Landscape::new(schools, neighbours)
}

all_fields!(Mix { a: u32, b: u32, total: u32 });
implements!(Mix:
    Add<Output = Mix>, Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Sum, Auto
);
const _: fn([u32; 8], Groups, Count) -> Mix = Mix::of;
const _: fn(Mix) -> Option<f64> = Mix::share;

variants!(Objective { Dissimilarity, VarianceRatio, Theil });
implements!(Objective: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

const _: fn(&[Mix]) -> Option<f64> = dissimilarity;
const _: fn(&[(f64, f64)]) -> Option<Fit> = fit;
const _: fn(&[Mix]) -> Option<f64> = gini;
const _: fn(&[Mix]) -> Option<f64> = isolation;
const _: fn(&[[u32; 8]]) -> Option<f64> = theil_h;
const _: fn(&[Mix]) -> Option<f64> = variance_ratio;
fn call_friedman<const N: usize>(rows: &[[f64; N]]) -> Option<Friedman> {
    friedman(rows)
}
fn call_geary_c(schools: &[Mix], neighbours: impl Fn(usize) -> Vec<usize>) -> Option<f64> {
    geary_c(schools, neighbours)
}
fn call_median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    median(values)
}
fn call_quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    quantile(values, share)
}
