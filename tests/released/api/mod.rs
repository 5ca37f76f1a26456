//! Every public item, with its type. Nothing here runs: the test is that it compiles.
//!
//! A function is coerced to its signature or, if it is generic, called by one with the same bounds.

// The signatures are spelt out as they were released.
#![allow(dead_code, clippy::type_complexity, clippy::needless_lifetimes)]

use std::{
    marker::PhantomData,
    panic::{RefUnwindSafe, UnwindSafe},
};

/// The traits that a change to a private field can take away unnoticed.
trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

/// A plain reference would let `Vec<T>` pass for `[T]`.
fn type_of<T>(_: &T) -> PhantomData<T> {
    PhantomData
}

fn any<T>() -> T {
    unreachable!()
}

macro_rules! implements {
    ($type:ty: $($bound:path),+) => {
        const _: fn() = || {
            fn check<T: $($bound +)+>() {}
            check::<$type>();
        };
    };
}

/// For a struct that may gain fields.
macro_rules! fields {
    ($type:ty { $($field:tt: $field_type:ty),+ $(,)? }) => {
        const _: fn(&$type) = |value| {
            $(let _: std::marker::PhantomData<$field_type> = super::type_of(&value.$field);)+
        };
    };
}

/// For a struct that others can write as a literal, which a new field would break.
macro_rules! all_fields {
    ($type:ty { $($field:ident: $field_type:ty),+ $(,)? }) => {
        fields!($type { $($field: $field_type),+ });
        const _: fn() -> $type = || {
            type Struct = $type;
            Struct { $($field: super::any()),+ }
        };
    };
}

/// For an enum that may gain variants.
macro_rules! variants {
    ($type:ident {
        $($variant:ident $(($($part:ty),+))? $({ $($field:ident: $field_type:ty),+ })?),+ $(,)?
    }) => {
        $(const _: fn() -> $type = || {
            $type::$variant $(($(super::any::<$part>()),+))? $({ $($field: super::any::<$field_type>()),+ })?
        };)+
    };
}

/// For an enum that others can match without a wildcard, which a new variant would break.
macro_rules! all_variants {
    ($type:ident { $($variant:ident $(($($part:ty),+))?),+ $(,)? }) => {
        variants!($type { $($variant $(($($part),+))?),+ });
        const _: fn($type) = |value| match value {
            $($type::$variant { .. } => {})+
        };
    };
}

mod bundle;
mod cli;
mod district;
mod export;
mod fetch;
mod impact;
mod import;
mod measure;
mod merge;
mod rezone;
mod sample;
mod scenario;
mod study;
mod travel;
mod travel_roads;
// Only clippy compiles this, since the tests run without the feature.
#[cfg(feature = "web")]
mod web;
