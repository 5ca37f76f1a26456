//! The ways in which the tables give one extra.

use crate::import::{
    Report,
    assemble::joined::Joined,
    counts::{
        extras::source::{Origin, Scale, Source, SourceIndex},
        record::{Table, TableIndex},
    },
    labels::{Definition, Extra, ExtraLabel, Piece, Unit},
    remarks::{
        extras::{ExtraWarning, Written},
        prompt::{Prompt, TermOf},
        warning::Warning,
    },
};
use std::collections::{BTreeMap, BTreeSet};

/// Bounds the work for a table that repeats a header many times.
const MOST_ALIKE: usize = 6;

/// One table's figures for one year, under one definition.
pub struct Offer {
    pub table: TableIndex,
    pub year: Option<u16>,
    pub definition: Definition,
    pub origin: Origin,
    /// The first is the offer's own. The others stand in where it has no figure.
    pub recipes: Vec<Recipe>,
}

/// Sources that are added up.
#[derive(Clone)]
pub struct Recipe {
    pub terms: Vec<Term>,
    /// Whether they count those who are not in the group.
    pub is_rest: bool,
    origin: Origin,
}

#[derive(Clone, Copy)]
pub struct Term {
    pub source: SourceIndex,
    pub scale: Scale,
}

impl Offer {
    pub fn is_named(&self) -> bool {
        matches!(self.origin, Origin::Named { .. })
    }

    pub fn written<'a>(&self, table: &'a Table) -> Written<'a> {
        let sources = self.recipes[0].terms.iter();
        let sources: Vec<&Source> = sources.map(|term| &table.extras[term.source]).collect();
        Written {
            table: &table.name,
            texts: sources.iter().map(|source| &*source.text).collect(),
            are_codes: sources[0].is_code,
            has_siblings: sources[0].keys.len() > 1,
        }
    }
}

impl Recipe {
    /// The user's come first, counts before percents, and a stated sum before its parts, which may
    /// overlap.
    fn rank(&self) -> (bool, Origin, bool, usize) {
        let has_shares = self.terms.iter().any(|term| term.scale != Scale::Students);
        (self.is_rest, self.origin, has_shares, self.terms.len())
    }
}

pub fn of(extra: Extra, joined: &Joined, report: &mut Report) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (index, table) in joined.tables.iter_enumerated() {
        for (year, terms) in terms_by_year(extra, table, report) {
            let offer = |definition: Definition, recipes: Vec<Recipe>| Offer {
                table: index,
                year,
                definition,
                origin: recipes[0].origin,
                recipes,
            };
            let (named, others): (Vec<Term>, Vec<Term>) = terms
                .iter()
                .partition(|term| matches!(table.extras[term.source].origin, Origin::Named { .. }));
            for (definition, recipe) in named_recipes(&named, table) {
                offers.push(offer(definition, vec![recipe]));
            }
            for (definition, recipes) in recipes_by_definition(&others, table) {
                // Recipes of one rank are rivals, and none stands in for another.
                let best = recipes.partition_point(|own| own.rank() == recipes[0].rank());
                let (rivals, stand_ins) = recipes.split_at(best);
                for rival in rivals.iter().filter(|rival| !rival.is_rest) {
                    let recipes = [std::slice::from_ref(rival), stand_ins].concat();
                    offers.push(offer(definition, recipes));
                }
            }
        }
    }
    offers
}

/// A source whose unit is in doubt is asked about, and not used.
fn terms_by_year(
    extra: Extra,
    table: &Table,
    report: &mut Report,
) -> BTreeMap<Option<u16>, Vec<Term>> {
    let mut filled = BTreeSet::new();
    for entry in table.records.iter().flat_map(|record| &record.extras) {
        if table.extras[entry.source].label.extra == extra {
            filled.insert((entry.year, entry.source));
        }
    }

    let mut terms: BTreeMap<Option<u16>, Vec<Term>> = BTreeMap::new();
    for (year, source) in filled {
        match table.extras[source].scale(table.habits) {
            Some(scale) => terms.entry(year).or_default().push(Term { source, scale }),
            None => ask_for_unit(&table.name, &table.extras[source], report),
        }
    }
    terms
}

fn ask_for_unit(table: &str, source: &Source, report: &mut Report) {
    let text = &source.text;
    let key = &source.keys[0];
    let choices = [Unit::Count, Unit::Percent].map(|unit| {
        let unit = Some(unit);
        ExtraLabel {
            unit,
            ..source.label
        }
        .describe()
    });
    let prompt = Prompt::CountsOrPercents(TermOf { table, key, text });
    report.ask(prompt.open().among(choices));
    report.warn(Warning::Extra(ExtraWarning::UnitInDoubt { table, text }));
}

/// Every way to take one source for each term of the user's sum.
fn named_recipes(named: &[Term], table: &Table) -> Vec<(Definition, Recipe)> {
    let source = |term: &Term| &table.extras[term.source];
    let Some(origin @ Origin::Named { terms, .. }) = named.first().map(|own| source(own).origin)
    else {
        return Vec::new();
    };
    let sums = (0..terms).fold(vec![Vec::new()], |sums, term| {
        let fits = |own: &&Term| source(own).origin == Origin::Named { term, terms };
        extended(&sums, &Vec::from_iter(named.iter().filter(fits).copied()))
    });

    let recipe = |terms: Vec<Term>| {
        let label = source(&terms[0]).label;
        let definition = match label.piece {
            Piece::Free if terms.len() == 1 => Definition::FreeLunchOnly,
            _ => label.definition,
        };
        let recipe = Recipe {
            is_rest: label.piece == Piece::Rest && terms.len() == 1,
            terms,
            origin,
        };
        (definition, recipe)
    };
    sums.into_iter().map(recipe).collect()
}

/// Each sum with each of some more terms.
fn extended(sums: &[Vec<Term>], more: &[Term]) -> Vec<Vec<Term>> {
    let pairs = sums
        .iter()
        .flat_map(|sum| more.iter().map(move |&term| [&sum[..], &[term]].concat()));
    pairs.take(MOST_ALIKE * MOST_ALIKE).collect()
}

/// Each definition's recipes, the best first.
fn recipes_by_definition(terms: &[Term], table: &Table) -> BTreeMap<Definition, Vec<Recipe>> {
    let source = |term: &Term| &table.extras[term.source];
    let of_piece = |piece: Piece| -> Vec<Term> {
        let fitting = terms
            .iter()
            .filter(|term| source(term).label.piece == piece);
        fitting.copied().take(MOST_ALIKE).collect()
    };
    let mut recipes: BTreeMap<Definition, Vec<Recipe>> = BTreeMap::new();
    let mut add = |definition: Definition, terms: Vec<Term>, is_rest: bool| {
        let origin = terms.iter().map(|term| source(term).origin).min();
        recipes.entry(definition).or_default().push(Recipe {
            terms,
            is_rest,
            origin: origin.unwrap_or(Origin::Recognised),
        });
    };

    for (piece, is_rest) in [(Piece::Whole, false), (Piece::Rest, true)] {
        for term in of_piece(piece) {
            add(source(&term).label.definition, vec![term], is_rest);
        }
    }
    let free = extended(&[Vec::new()], &of_piece(Piece::Free));
    for pair in extended(&free, &of_piece(Piece::Reduced)) {
        add(Definition::Lunch, pair, false);
    }
    for alone in free {
        add(Definition::FreeLunchOnly, alone, false);
    }

    for alike in recipes.values_mut() {
        alike.sort_by_key(Recipe::rank);
    }
    recipes
}
