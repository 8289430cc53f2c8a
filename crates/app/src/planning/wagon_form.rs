//! Edits one wagon, or many at once.

use egui::Ui;
use polureis_files::WagonField;
use polureis_report::say;
use polureis_yard::{Moment, Wagon, WagonId, WagonState, given_text, parse_number};

use crate::fields::{Form, Shown, common};
use crate::pane_context::PaneContext;

const MOST_LOAD_T: f64 = 500.0;
const MOST_COVER: u32 = 20;

type Text = (&'static str, fn(&mut Wagon) -> &mut Option<String>);
type Mark = (&'static str, fn(&mut Wagon) -> &mut bool);

const TEXTS: [Text; 5] = [
    ("list-field-destination", |wagon| &mut wagon.destination),
    ("list-field-cargo", |wagon| &mut wagon.cargo),
    ("list-field-consignee", |wagon| &mut wagon.consignee),
    ("list-field-owner", |wagon| &mut wagon.owner),
    ("list-field-train", |wagon| &mut wagon.train),
];
const MARKS: [Mark; 2] =
    [("list-field-dangerous", |wagon| &mut wagon.dangerous), ("list-field-no-kick", |wagon| &mut wagon.no_kick)];

pub(super) fn wagon_form(ui: &mut Ui, cx: &mut PaneContext, wagons: &[Wagon]) {
    let (look, words, now) = (cx.look, cx.look.words, cx.history.now);
    let ids: Vec<WagonId> = wagons.iter().map(|wagon| wagon.id).collect();
    let change = |cx: &mut PaneContext, change: &dyn Fn(&mut Wagon)| {
        cx.edit_situation(|editor| editor.change_wagons(&ids, change));
    };
    let refuse = |cx: &mut PaneContext, field: WagonField, text: String| {
        cx.notices.error(move |words| say!(words, "chosen-unreadable", text = &text, field = words.wagon_field(field)));
    };
    let shown = |text: &dyn Fn(&mut Wagon) -> Option<String>| {
        Shown::common(look, wagons.iter().map(|wagon| Shown::text(text(&mut wagon.clone()).unwrap_or_default())))
    };
    ui.spacing_mut().item_spacing.y = 2.0;
    let mut form = Form { ui, look };
    if let [only] = wagons
        && let Some(text) = form.text("list-field-number", shown(&|wagon| wagon.number.clone()))
    {
        let number = given_text(&text);
        if number.is_some() && cx.history.document().wagons().any(|other| other.number == number && other.id != only.id)
        {
            cx.notices.error(move |words| say!(words, "report-already-here", number = text.trim()));
        } else {
            change(cx, &|wagon| wagon.number.clone_from(&number));
        }
    }
    let states = WagonState::ALL.map(|state| (state, words.wagon_state(state)));
    let state = common(ids.iter().filter_map(|&id| cx.derived.stay(id)).map(|stay| stay.state));
    if let Some(state) = form.choice("list-field-state", state, &states) {
        change(cx, &|wagon| wagon.state = Some(state));
    }
    if let Some(text) = form.text("journal-load-t", shown(&|wagon| Some(words.short_number(wagon.load_t, 3)))) {
        match parse_number(&text).filter(|load_t| (0.0..=MOST_LOAD_T).contains(load_t)) {
            Some(load_t) => change(cx, &|wagon| wagon.load_t = load_t),
            None => refuse(cx, WagonField::Load, text),
        }
    }
    for (key, field) in TEXTS {
        if let Some(text) = form.text(key, shown(&|wagon| field(wagon).clone())) {
            change(cx, &|wagon| *field(wagon) = given_text(&text));
        }
    }
    if let Some(text) = form.text("list-field-arrived", shown(&|wagon| wagon.arrived_at.map(|at| words.moment(at)))) {
        let at = Moment::read_reported(&text, now).filter(|&at| at <= now);
        match (given_text(&text), at) {
            (None, _) => change(cx, &|wagon| wagon.arrived_at = None),
            (_, Some(at)) => change(cx, &|wagon| wagon.arrived_at = Some(at)),
            _ => refuse(cx, WagonField::ArrivedAt, text),
        }
    }
    for (key, mark) in MARKS {
        if let Some(is_marked) = form.tick(key, common(wagons.iter().map(|wagon| *mark(&mut wagon.clone())))) {
            change(cx, &|wagon| *mark(wagon) = is_marked);
        }
    }
    if wagons.iter().any(Wagon::is_hazardous) {
        cover_rows(&mut form, cx, wagons, change);
    }
}

fn cover_rows(
    form: &mut Form,
    cx: &mut PaneContext,
    wagons: &[Wagon],
    change: impl Fn(&mut PaneContext, &dyn Fn(&mut Wagon)),
) {
    if let Some(is_explosive) = form.tick("field-explosive", common(wagons.iter().map(Wagon::is_explosive))) {
        change(cx, &|wagon| wagon.explosive = Some(is_explosive));
    }
    let shown = wagons.iter().map(|wagon| Shown::text(wagon.cover_wanted().to_string()));
    let Some(text) = form.text("field-cover", Shown::common(cx.look, shown)) else { return };
    match given_text(&text).map(|text| text.parse::<u32>().ok().filter(|&count| count <= MOST_COVER)) {
        Some(None) => cx
            .notices
            .error(move |words| say!(words, "chosen-unreadable", text = &text, field = words.get("field-cover"))),
        count => {
            change(cx, &|wagon| (wagon.explosive, wagon.cover_wagons) = (Some(wagon.is_explosive()), count.flatten()))
        }
    }
}
