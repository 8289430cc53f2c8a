//! The rows of a form for a track's restrictions, and for a switch that is locked in one position.

use polureis_editor::EditError;
use polureis_files::Catalogue;
use polureis_yard::{Locomotive, Node, Restrictions, Track};

use crate::fields::{Form, Shown, common};
use crate::pane_context::PaneContext;

type Flag = (&'static str, fn(&mut Restrictions) -> &mut bool);

const FLAGS: [Flag; 4] = [
    ("field-no-kicks", |rules| &mut rules.no_kicks),
    ("field-no-standing", |rules| &mut rules.no_standing),
    ("field-no-dangerous", |rules| &mut rules.no_dangerous_goods),
    ("field-only-bound-here", |rules| &mut rules.only_bound_here),
];

fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';']).map(str::trim).filter(|item| !item.is_empty())
}

fn axles(text: &str) -> Result<Vec<u32>, EditError> {
    let figures = items(text).flat_map(str::split_whitespace);
    figures.map(|figure| figure.parse().map_err(|_| EditError::NotANumber { text: figure.to_owned() })).collect()
}

pub(super) fn restriction_rows(form: &mut Form, cx: &mut PaneContext, tracks: &[&Track]) {
    let (look, words) = (cx.look, cx.look.words);
    let each = || tracks.iter().map(|track| &track.restrictions);
    let change = |cx: &mut PaneContext, change: &dyn Fn(&mut Restrictions)| {
        cx.apply(|editor| tracks.iter().try_for_each(|track| editor.restrict(&track.name, change)));
    };
    form.ui.add_space(4.0);
    form.ui.label(look.caption("field-restrictions"));
    let series = |name: &String| {
        let mut locomotive = Locomotive::default();
        locomotive.name.clone_from(name);
        words.locomotive(&locomotive)
    };
    let listed = |items: Vec<String>, hint: &str| Shown::text(items.join(", ")).or(words.get(hint));
    let shown = each().map(|rules| listed(rules.locomotives.iter().map(series).collect(), "field-any-locomotive"));
    if let Some(text) = form.text("field-locomotives", Shown::common(look, shown)) {
        change(cx, &|rules| {
            rules.locomotives = items(&text).map(|name| Catalogue::standard().series_called(name)).collect()
        });
    }
    for (key, flag) in FLAGS {
        if let Some(is_set) = form.tick(key, common(each().map(|rules| *flag(&mut rules.clone())))) {
            change(cx, &|rules| *flag(rules) = is_set);
        }
    }
    let shown =
        each().map(|rules| listed(rules.axles_by_shoes.iter().map(u32::to_string).collect(), "field-by-formula"));
    if let Some(text) = form.text("field-axles-by-shoes", Shown::common(look, shown))
        && let Some(axles) = cx.apply(|_| axles(&text))
    {
        change(cx, &|rules| rules.axles_by_shoes.clone_from(&axles));
    }
}

pub(super) fn fixed_position_row(form: &mut Form, cx: &mut PaneContext, node: &Node) {
    let words = cx.look.words;
    let positions = node.kind.positions().iter().map(|&position| (Some(position), words.switch_position(position)));
    let choices: Vec<_> = [(None, words.get("field-not-fixed"))].into_iter().chain(positions).collect();
    if choices.len() > 1
        && let Some(position) = form.choice("field-fixed-position", Some(node.fixed_position), &choices)
    {
        cx.apply(|editor| editor.fix_position(&node.id, position));
    }
}
