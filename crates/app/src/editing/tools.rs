//! The tool bar, and the commands of the Edit menu.

use egui::{Button, Ui};
use polureis_editor::{Fragment, Selection};
use polureis_yard::Point;

use super::Editing;
use crate::command::{Command, EditCommand, Tool};
use crate::pane_context::PaneContext;

impl Tool {
    /// What to do with it.
    pub(super) fn hint_key(self) -> &'static str {
        match self {
            Self::Select => "hint-select",
            Self::Draw => "hint-draw",
            Self::Follow => "hint-follow",
            Self::Find => "hint-find",
            Self::Split => "hint-split",
            Self::Scale => "hint-scale",
        }
    }

    fn needs_scan(self) -> bool {
        matches!(self, Self::Follow | Self::Find)
    }
}

impl Editing {
    pub(crate) fn tool_bar(&mut self, ui: &mut Ui, cx: &mut PaneContext, commands: &mut Vec<Command>) {
        let words = cx.look.words;
        let tools = [
            (Tool::Select, "↖"),
            (Tool::Draw, "✎"),
            (Tool::Follow, "∿"),
            (Tool::Find, "✦"),
            (Tool::Split, "✂"),
            (Tool::Scale, "↔"),
        ];
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (tool, sign) in tools {
                let command = Command::Edit(EditCommand::Use(tool));
                let button = Button::selectable(self.tool == tool, format!("{sign} {}", command.label(words)));
                let tip = format!("{} ({})", words.get(tool.hint_key()), command.shortcut_text(ui.ctx()));
                let response = ui.add_enabled(!tool.needs_scan() || cx.underlay.ink.is_some(), button);
                commands.extend(
                    response
                        .on_hover_text(tip)
                        .on_disabled_hover_text(words.get("tool-needs-scan"))
                        .clicked()
                        .then_some(command),
                );
            }
        });
    }

    /// The key of the reason why a command can do nothing now.
    pub(crate) fn why_not(&self, command: EditCommand) -> Option<&'static str> {
        match command {
            EditCommand::Copy if self.selection.edges.is_empty() => Some("menu-no-track-selected"),
            EditCommand::Paste if self.clipboard.is_none() => Some("menu-nothing-copied"),
            EditCommand::Delete | EditCommand::Rename if self.selection.is_empty() => Some("menu-nothing-selected"),
            _ => None,
        }
    }

    pub(crate) fn obey(&mut self, command: EditCommand, context: &egui::Context, cx: &mut PaneContext) {
        let layout = cx.history.document().layout.clone();
        match command {
            EditCommand::Use(tool) if tool.needs_scan() && cx.underlay.ink.is_none() => {}
            EditCommand::Use(tool) => self.use_tool(tool),
            EditCommand::Copy => {
                if let Some(fragment) = Fragment::copy(&layout, &self.selection) {
                    self.clipboard = Some(fragment);
                    // Ctrl+V reaches the program only while the system's clipboard holds some text.
                    context.copy_text(cx.look.words.get("app-layout"));
                }
            }
            EditCommand::Paste => {
                let Some(fragment) = &self.clipboard else { return };
                let (from, step) = (fragment.centre(), cx.derived.world.drawing.spacing.min(50.0));
                let by =
                    self.pointer.map_or(Point { x: step, y: -step }, |to| Point { x: to.x - from.x, y: to.y - from.y });
                self.selection = cx.apply(|editor| editor.paste(fragment, by)).unwrap_or_default();
                self.use_tool(Tool::Select);
            }
            EditCommand::Delete => {
                if cx.apply(|editor| editor.delete(&self.selection)).is_some() {
                    self.selection = Selection::default();
                }
            }
            EditCommand::SelectAll => {
                self.selection = Selection::of_edges(layout.edges.iter().map(|edge| edge.id.clone()));
                self.selection.add(Selection::of_nodes(layout.nodes.iter().map(|node| node.id.clone())));
            }
            EditCommand::Rename => self.wants_name = true,
        }
    }

    pub(crate) fn use_tool(&mut self, tool: Tool) {
        (self.tool, self.drag) = (tool, None);
        (self.pen, self.finder, self.ruler) = Default::default();
    }
}
