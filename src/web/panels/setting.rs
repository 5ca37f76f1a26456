//! A control for any one setting, by its name.

use crate::{
    merge::{SettingError, Settings},
    scenario::Edit,
    web::{
        parts::{Choice, Select, TextBox, value_of},
        state::{Action, History},
    },
};
use std::ops::RangeInclusive;
use yew::prelude::*;

/// Makes controls that show and change the present scenario's settings.
#[derive(Clone, Copy)]
pub struct Setters<'a> {
    history: &'a UseReducerHandle<History>,
}

/// What one press of Undo takes back.
#[derive(Clone, Copy)]
pub enum Undo {
    EachChange,
    /// A whole movement of a slider, or all that was typed into a box.
    UntilRelease,
}

/// A setting as a link writes it.
fn text_of(settings: &Settings, name: &str) -> String {
    let setting = settings
        .values()
        .into_iter()
        .find(|(other, _)| *other == name);
    setting.map(|(_, value)| value).unwrap_or_default()
}

impl<'a> Setters<'a> {
    pub fn new(history: &'a UseReducerHandle<History>) -> Setters<'a> {
        Setters { history }
    }

    pub fn settings(self) -> &'a Settings {
        &self.history.scenario.settings
    }

    /// Takes a setting's text, of which an empty one is the default. On failure it gives what the
    /// text should have been.
    pub fn setter(self, name: &'static str, undo: Undo) -> Callback<String, Result<(), String>> {
        let history = self.history.clone();
        Callback::from(move |mut text: String| {
            if text.is_empty() {
                text = text_of(&Settings::default(), name);
            }
            let mut settings = history.scenario.settings.clone();
            if let Err(SettingError::Value { expected, .. }) = settings.set(name, &text) {
                return Err(expected);
            }

            // A number and a list would conflict, so the one that was given last holds.
            match name {
                "close" if settings.close.is_some() => settings.close_schools.clear(),
                "close-schools" if settings.has_list() => settings.close = None,
                _ => {}
            }

            if settings != history.scenario.settings {
                let edit = Edit::Settings(settings);
                history.dispatch(match undo {
                    Undo::UntilRelease => Action::Drag(edit),
                    Undo::EachChange => Action::Edit {
                        edit,
                        shown: Vec::new(),
                    },
                });
            }
            Ok(())
        })
    }

    /// A slider for a percentage.
    pub fn slider(
        self,
        name: &'static str,
        label: &str,
        range: RangeInclusive<u32>,
        help: &str,
    ) -> Html {
        let value: u32 = text_of(self.settings(), name).parse().unwrap_or_default();
        // A link may carry a value beyond the slider's usual ends.
        let min = value.min(*range.start());
        let max = value.max(*range.end());

        let set = self.setter(name, Undo::UntilRelease);
        let oninput = move |event: InputEvent| {
            let _ = set.emit(value_of(&event));
        };
        let help_id = format!("{name}-help");
        html! {
            <div class="slider">
                <label for={name}>{ label }</label>
                <b aria-hidden="true">{ format!("{value}%") }</b>
                <input
                    id={name}
                    {name}
                    type="range"
                    min={min.to_string()}
                    max={max.to_string()}
                    value={value.to_string()}
                    aria-valuetext={format!("{value}%")}
                    aria-describedby={help_id.clone()}
                    onchange={self.on_release().reform(|_| ())}
                    {oninput}
                />
                <p class="small" id={help_id}>{ help }</p>
            </div>
        }
    }

    /// A menu. Each option is a value of the setting, and its wording.
    pub fn select(self, name: &'static str, label: &'static str, options: &[(&str, &str)]) -> Html {
        let options: Vec<Choice> = options
            .iter()
            .map(|(value, wording)| Choice::new(value, wording))
            .collect();
        let set = self.setter(name, Undo::EachChange);
        let on_change = move |text| {
            let _ = set.emit(text);
        };
        html! { <Select {label} {options} value={text_of(self.settings(), name)} {on_change} /> }
    }

    /// A box of text, which is empty while the setting is at its default.
    pub fn text(self, name: &'static str, label: &'static str) -> Html {
        let default = text_of(&Settings::default(), name);
        let mut value = text_of(self.settings(), name);
        if value == default {
            value.clear();
        }
        html! {
            <TextBox
                {label}
                {value}
                placeholder={default}
                on_input={self.setter(name, Undo::UntilRelease)}
                on_done={self.on_release()}
            />
        }
    }

    pub fn on_release(self) -> Callback<()> {
        let history = self.history.dispatcher();
        Callback::from(move |()| history.dispatch(Action::Release))
    }
}
