//! Small components that know nothing of the page around them.

mod chart;
mod file_button;
mod fold;
mod save;
mod search;
mod select;
mod whole_number;

pub use chart::ChartView;
pub use file_button::FileButton;
pub use fold::Fold;
pub use save::{SavePicture, file_name, save_text};
pub use search::{Search, SearchOption, school_options};
pub use select::Select;
pub use whole_number::WholeNumber;

use web_sys::{Event, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// The value of the input or select that an event came from.
pub fn value_of(event: &Event) -> String {
    let input = event.target_dyn_into::<HtmlInputElement>().map(|input| input.value());
    input
        .or_else(|| event.target_dyn_into::<HtmlSelectElement>().map(|select| select.value()))
        .unwrap_or_default()
}

/// A table whose first column heads its rows. It scrolls, by keyboard too, where it does not fit.
pub fn table<const N: usize>(
    caption: &str,
    head: [&str; N],
    rows: impl IntoIterator<Item = [Html; N]>,
) -> Html {
    let row = |cells: [Html; N]| {
        let mut cells = cells.into_iter();
        html! { <tr><th scope="row">{ for cells.next() }</th>{ for cells.map(|cell| html! { <td>{ cell }</td> }) }</tr> }
    };
    html! {
        <div class="table" tabindex="0" role="group" aria-label={caption.to_owned()}>
            <table>
                <caption class="unseen">{ caption }</caption>
                <thead><tr>{ for head.map(|name| html! { <th scope="col">{ name }</th> }) }</tr></thead>
                <tbody>{ for rows.into_iter().map(row) }</tbody>
            </table>
        </div>
    }
}

/// A message that stands where a result would be.
pub fn problem(message: &str, remedies: Html) -> Html {
    html! { <div class="problem" role="alert"><p>{ message }</p><div class="buttons">{ remedies }</div></div> }
}
