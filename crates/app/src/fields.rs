//! Fields that show a value of the document, and hand back a new one when the person has finished with them.

use egui::{Align, ComboBox, Key, Layout, Response, TextEdit, Ui, vec2};
use polureis_editor::EditError;
use polureis_yard::parse_number;

use crate::look::Look;
use crate::widgets::named;

const LABEL_SHARE: f32 = 0.455;

/// What a field shows: its text, and what stands in grey while that is empty.
#[derive(Clone, Default)]
pub(crate) struct Shown {
    pub text: String,
    pub hint: String,
}

impl Shown {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), hint: String::new() }
    }

    pub(crate) fn number(look: Look, value: Option<f64>) -> Self {
        Self::text(value.map(|value| look.words.short_number(value, 4)).unwrap_or_default())
    }

    pub(crate) fn or(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    /// A made-up number is only a hint, so that typing the real one needs no erasing.
    pub(crate) fn name(name: &str, is_provisional: bool) -> Self {
        if is_provisional { Self::default().or(name) } else { Self::text(name) }
    }

    /// What several objects show together.
    pub(crate) fn common(look: Look, each: impl IntoIterator<Item = Self>) -> Self {
        let agree = |one: Self, other: Self| {
            if (&one.text, &one.hint) == (&other.text, &other.hint) {
                one
            } else {
                Self::default().or(look.words.get("field-various"))
            }
        };
        each.into_iter().reduce(agree).unwrap_or_default()
    }
}

/// The value that all have, if they have one.
pub(crate) fn common<T: PartialEq>(each: impl IntoIterator<Item = T>) -> Option<T> {
    let mut each = each.into_iter();
    each.next().filter(|first| each.all(|other| other == *first))
}

/// An empty field is no number.
pub(crate) fn optional_number(text: &str) -> Result<Option<f64>, EditError> {
    Some(text).filter(|text| !text.trim().is_empty()).map(number).transpose()
}

pub(crate) fn number(text: &str) -> Result<f64, EditError> {
    parse_number(text).ok_or_else(|| EditError::NotANumber { text: text.to_owned() })
}

/// Returns the text when the focus leaves a field that was changed. Escape drops the change.
pub(crate) fn text_box(
    ui: &mut Ui,
    name: &str,
    shown: Shown,
    style: impl FnOnce(TextEdit) -> TextEdit,
) -> (Response, Option<String>) {
    typed_in(ui, name, shown, |text| style(TextEdit::singleline(text).align(egui::Align2::LEFT_CENTER)))
}

pub(crate) fn typed_in(
    ui: &mut Ui,
    name: &str,
    shown: Shown,
    field: impl FnOnce(&mut String) -> TextEdit,
) -> (Response, Option<String>) {
    let id = ui.scope_id().with(name);
    let mut text = ui.data(|data| data.get_temp::<String>(id)).unwrap_or_else(|| shown.text.clone());
    let response = named(ui.add(field(&mut text).id(id).hint_text(shown.hint)), name);
    if response.has_focus() {
        if response.changed() {
            ui.data_mut(|data| data.insert_temp(id, text));
        }
        return (response, None);
    }
    let was_changed = ui.data_mut(|data| data.remove_temp::<String>(id)).is_some() || response.changed();
    let is_taken =
        was_changed && response.lost_focus() && text != shown.text && !ui.input(|input| input.key_pressed(Key::Escape));
    (response, is_taken.then_some(text))
}

/// Gives a field the focus with all its text selected, so that typing replaces it.
pub(crate) fn take_focus(response: &Response) {
    response.request_focus();
    let mut state = TextEdit::load_state(&response.ctx, response.id).unwrap_or_default();
    state.cursor.set_char_range(Some(egui::text::CCursorRange::two(
        egui::text::CCursor::new(0),
        egui::text::CCursor::new(1 << 20),
    )));
    state.store(&response.ctx, response.id);
}

/// A longer list can be searched.
const LONG_LIST: usize = 30;

/// The field at the head of a long list. Returns its text in lower case.
fn sought_in_list(ui: &mut Ui, look: Look) -> String {
    let id = ui.scope_id().with("sought");
    let (frame, mut text): (u64, String) = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let is_just_opened = frame + 1 < ui.ctx().cumulative_pass_nr();
    if is_just_opened {
        text.clear();
    }
    let field =
        ui.add(TextEdit::singleline(&mut text).hint_text(look.words.get("find-in-list")).desired_width(f32::INFINITY));
    if !field.has_focus() && text.is_empty() && !ui.input(|input| input.pointer.any_down()) {
        field.request_focus();
    }
    // A list that shrank would leave its button.
    ui.set_min_height(ui.spacing().combo_height - 40.0);
    let pass = ui.ctx().cumulative_pass_nr();
    ui.data_mut(|data| data.insert_temp(id, (pass, text.clone())));
    text.trim().to_lowercase()
}

/// A list of choices. Returns the one that was picked, if it is another.
pub(crate) fn choice_box<T: Clone + PartialEq>(
    ui: &mut Ui,
    look: Look,
    name: &str,
    current: Option<T>,
    choices: &[(T, String)],
) -> Option<T> {
    let text = choices.iter().find(|choice| Some(&choice.0) == current.as_ref()).map(|choice| choice.1.as_str().into());
    let list = ComboBox::from_id_salt(name).selected_text(text.unwrap_or_else(|| look.small("—")));
    let list =
        list.width(ui.available_width()).truncate().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    let list = list.show_ui(ui, |ui| {
        let sought = if choices.len() > LONG_LIST { sought_in_list(ui, look) } else { String::new() };
        let mut picked = None;
        for (value, label) in choices.iter().filter(|(_, label)| label.to_lowercase().contains(&sought)) {
            let is_current = Some(value) == current.as_ref();
            if ui.selectable_label(is_current, label).clicked() {
                picked = (!is_current).then(|| value.clone());
                ui.close();
            }
        }
        picked
    });
    named(list.response, name);
    list.inner.flatten()
}

/// Labelled rows, one under another.
pub(crate) struct Form<'a> {
    pub ui: &'a mut Ui,
    pub look: Look,
}

impl Form<'_> {
    pub(crate) fn row<T>(&mut self, key: &str, add: impl FnOnce(&mut Ui, &str) -> T) -> T {
        let (name, width) = (self.look.words.get(key), self.ui.available_width() * LABEL_SHARE);
        let row = self.ui.horizontal(|ui| {
            ui.allocate_ui_with_layout(vec2(width, 22.0), Layout::left_to_right(Align::Center), |ui| {
                ui.set_width(width);
                ui.add(egui::Label::new(self.look.small(&name).size(crate::look::BODY - 0.5)).truncate());
            });
            add(ui, &name)
        });
        row.inner
    }

    pub(crate) fn text(&mut self, key: &str, shown: Shown) -> Option<String> {
        self.name(key, shown, &mut false)
    }

    /// A text row that takes the focus if that is wanted.
    pub(crate) fn name(&mut self, key: &str, shown: Shown, wants_focus: &mut bool) -> Option<String> {
        let (response, typed) =
            self.row(key, |ui, name| text_box(ui, name, shown, |field| field.desired_width(f32::INFINITY)));
        if std::mem::take(wants_focus) {
            take_focus(&response);
        }
        typed
    }

    pub(crate) fn choice<T: Clone + PartialEq>(
        &mut self,
        key: &str,
        current: Option<T>,
        choices: &[(T, String)],
    ) -> Option<T> {
        let look = self.look;
        self.row(key, |ui, name| choice_box(ui, look, name, current, choices))
    }

    /// `current` is `None` where the objects differ.
    pub(crate) fn tick(&mut self, key: &str, current: Option<bool>) -> Option<bool> {
        let mut is_on = current.unwrap_or(false);
        let tick = egui::Checkbox::new(&mut is_on, self.look.words.get(key)).indeterminate(current.is_none());
        self.ui.add(tick).changed().then_some(is_on)
    }

    pub(crate) fn button(&mut self, key: &str) -> bool {
        self.ui.button(self.look.words.get(key)).clicked()
    }
}
