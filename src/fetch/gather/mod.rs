//! Asking for a district or a state: first one table of schools, then all that improves it.

mod first_table;
mod improvements;
mod scope;

pub(crate) use scope::Scope;

use super::{Client, FetchError, Gathered, Source, Status};

/// Fails only if no service gives a table of schools. With an `earlier` attempt, asks only for what
/// that lacks. `watch` is shown each step.
pub(crate) async fn gather(
    client: &Client<'_>,
    scope: &Scope,
    earlier: Option<Gathered>,
    watch: &dyn Fn(&Gathered),
) -> Result<Gathered, FetchError> {
    let mut gathered = match earlier {
        Some(earlier) => earlier,
        None => Gathered {
            is_latest: scope.years.len() > 1,
            ..first_table::first_table(client, scope).await?
        },
    };

    for source in Source::ALL {
        if gathered.account.has(source) {
            continue;
        }
        let status = if is_asked(source, client, scope) {
            Status::Waiting
        } else {
            Status::NotAsked
        };
        gathered.account.set(source, status);
    }
    watch(&gathered);

    Ok(improvements::improve(client, scope, gathered, watch).await)
}

fn is_asked(source: Source, client: &Client, scope: &Scope) -> bool {
    match source {
        Source::Outline => client.routes.asks_others,
        // A state has hundreds of thousands of blocks, which is no fair use of a free service.
        Source::Blocks | Source::BlockRaces => {
            client.routes.asks_others && scope.area.is_district()
        }
        Source::OtherGroups => !scope.is_awaited,
        _ => true,
    }
}
