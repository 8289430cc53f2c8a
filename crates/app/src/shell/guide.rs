//! The user's guide, shown in the window from the same text as in `docs`.

use egui::text::LayoutJob;
use egui::{Context, Id, RichText, ScrollArea, TextFormat, Ui, Window};
use polureis_report::Language;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use crate::look::{self, Look};

const CONTENTS_WIDTH: f32 = 230.0;

/// A heading of the second level is a role, and one of the third a task.
struct Chapter {
    title: String,
    is_role: bool,
    paragraphs: Vec<LayoutJob>,
}

fn chapters(text: &str, look: Look) -> Vec<Chapter> {
    let (mut chapters, mut line) = (Vec::<Chapter>::new(), LayoutJob::default());
    let (mut is_bold, mut number, mut column) = (false, None, 0);
    for event in Parser::new_ext(text, Options::ENABLE_TABLES) {
        let mut write = |text: &str, is_bold: bool| {
            let font = if is_bold { look::bold(look::BODY) } else { look::regular(look::BODY) };
            line.append(
                text,
                0.0,
                TextFormat { line_height: Some(19.0), ..TextFormat::simple(font, look.palette.text) },
            );
        };
        match event {
            Event::Text(text) | Event::Code(text) => write(&text, is_bold || column == 1),
            Event::SoftBreak => write(" ", false),
            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => is_bold = !is_bold,
            Event::Start(Tag::List(first)) => number = first,
            Event::Start(Tag::Item) => {
                write(&number.map_or("• ".to_owned(), |number| format!("{number}. ")), false);
                number = number.map(|number| number + 1);
            }
            // A table's row is written as a line: its first cell in bold, and then the rest.
            Event::Start(Tag::TableCell) => {
                write(if column == 0 { "" } else { " — " }, false);
                column += 1;
            }
            Event::End(TagEnd::TableHead) => (line, column) = (LayoutJob::default(), 0),
            Event::End(TagEnd::Heading(level)) => {
                let title = std::mem::take(&mut line).text;
                chapters.push(Chapter { title, is_role: level < HeadingLevel::H3, paragraphs: Vec::new() });
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::TableRow) => {
                column = 0;
                let paragraph = std::mem::take(&mut line);
                chapters.last_mut().into_iter().for_each(|chapter| chapter.paragraphs.push(paragraph.clone()));
            }
            _ => {}
        }
    }
    chapters
}

/// Returns the chapter that was clicked.
fn contents(ui: &mut Ui, look: Look, chapters: &[Chapter]) -> Option<usize> {
    ui.set_width(CONTENTS_WIDTH);
    let mut clicked = None;
    for (index, chapter) in chapters.iter().enumerate().skip(1) {
        if chapter.is_role {
            ui.label(RichText::new(&chapter.title).font(look::bold(look::BODY)).color(look.palette.weak));
        } else if ui.link(&chapter.title).clicked() {
            clicked = Some(index);
        }
    }
    clicked
}

pub(crate) fn guide(context: &Context, look: Look, is_open: &mut bool) {
    let text = match look.words.language() {
        Language::Russian => include_str!("../../../../docs/guide.ru.md"),
        _ => include_str!("../../../../docs/guide.md"),
    };
    *is_open &= !context.input(|input| input.key_pressed(egui::Key::Escape));
    let title = RichText::new(look.words.get("command-guide")).font(look::bold(look::BODY));
    let size = (context.content_rect().size() - egui::vec2(60.0, 130.0)).min(egui::vec2(900.0, 620.0));
    let window =
        Window::new(title).id(Id::unique("guide")).collapsible(false).default_size(size).default_pos([24.0, 60.0]);
    window.open(is_open).show(context, |ui| {
        let (chapters, height) = (chapters(text, look), ui.available_height());
        ui.horizontal_top(|ui| {
            ui.set_height(height);
            let list = ScrollArea::vertical().id_salt("contents");
            let wanted = list.show(ui, |ui| ui.vertical(|ui| contents(ui, look, &chapters)).inner).inner;
            ui.separator();
            ScrollArea::vertical().id_salt("text").auto_shrink(false).show(ui, |ui| {
                ui.vertical(|ui| {
                    for (index, chapter) in chapters.into_iter().enumerate() {
                        let colour = if chapter.is_role { look.palette.accent } else { look.palette.text };
                        let heading = ui.heading(RichText::new(chapter.title).color(colour));
                        if wanted == Some(index) {
                            heading.scroll_to_me(Some(egui::Align::Min));
                        }
                        chapter.paragraphs.into_iter().for_each(|paragraph| drop(ui.label(paragraph)));
                        ui.add_space(8.0);
                    }
                });
            });
        });
    });
}
