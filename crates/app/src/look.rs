//! The theme: every colour, font and size that the window uses.

use std::sync::Arc;

use egui::{Color32, Context, CornerRadius, FontData, FontFamily, FontId, Stroke, TextStyle, Theme, Visuals, vec2};
use polureis_report::Translator;

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

pub(crate) struct Palette {
    pub panel: Color32,
    pub canvas: Color32,
    pub card: Color32,
    pub rule: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    /// Text on the accent colour, or on a half-trip's.
    pub on_accent: Color32,
    pub track: Color32,
    /// Closed, limit and error.
    pub red: Color32,
    pub amber: Color32,
    pub green: Color32,
    pub wagon: Color32,
    half_trips: [Color32; 6],
    destinations: [Color32; 8],
}

const LIGHT: Palette = Palette {
    panel: rgb(0xffffff),
    canvas: rgb(0xf6f8fa),
    card: rgb(0xeff3f7),
    rule: rgb(0xd8dee5),
    text: rgb(0x1c2633),
    weak: rgb(0x5f6b7a),
    accent: rgb(0x1565d8),
    on_accent: rgb(0xffffff),
    track: rgb(0x435160),
    red: rgb(0xcf222e),
    amber: rgb(0x9a6700),
    green: rgb(0x23803a),
    wagon: rgb(0x00897b),
    half_trips: [rgb(0x1565d8), rgb(0xd97400), rgb(0x8250df), rgb(0x2d8a3e), rgb(0xbf3989), rgb(0x0a8ea8)],
    destinations: [
        rgb(0xb4530a),
        rgb(0x3949ab),
        rgb(0x7b8a00),
        rgb(0xad1457),
        rgb(0x0277bd),
        rgb(0x6d4c41),
        rgb(0x7b1fa2),
        rgb(0x2e7d32),
    ],
};

const DARK: Palette = Palette {
    panel: rgb(0x1b2129),
    canvas: rgb(0x13181e),
    card: rgb(0x272f3a),
    rule: rgb(0x38424f),
    text: rgb(0xe4e9ef),
    weak: rgb(0x9aa7b6),
    accent: rgb(0x5ca2ff),
    on_accent: rgb(0x0d1520),
    track: rgb(0x9fadbd),
    red: rgb(0xff7b72),
    amber: rgb(0xe3b341),
    green: rgb(0x63c977),
    wagon: rgb(0x2bbbad),
    half_trips: [rgb(0x5ca2ff), rgb(0xffa23e), rgb(0xb58cff), rgb(0x63c977), rgb(0xf778ba), rgb(0x45cbe6)],
    destinations: [
        rgb(0xf0a05a),
        rgb(0x8c9eff),
        rgb(0xc6d64b),
        rgb(0xf48fb1),
        rgb(0x4fc3f7),
        rgb(0xbcaaa4),
        rgb(0xce93d8),
        rgb(0x81c784),
    ],
};

impl Palette {
    pub(crate) fn destination(&self, index: usize) -> Color32 {
        self.destinations[index % self.destinations.len()]
    }

    /// By its destination's place among these, which are sorted.
    pub(crate) fn wagon_colour(&self, destinations: &[String], wagon: &polureis_yard::Wagon) -> Color32 {
        let index = wagon.destination.as_ref().and_then(|destination| destinations.binary_search(destination).ok());
        index.map_or(self.wagon, |index| self.destination(index))
    }

    /// A half-trip has this colour in every pane.
    pub(crate) fn half_trip(&self, index: usize) -> Color32 {
        self.half_trips[index % self.half_trips.len()]
    }

    pub(crate) fn district(&self, index: usize) -> Color32 {
        [self.green, self.half_trips[2], self.half_trips[1], self.half_trips[5], self.half_trips[4]][index % 5]
    }

    /// A background that hints at a colour.
    pub(crate) fn tint(&self, colour: Color32) -> Color32 {
        self.panel.lerp_to_gamma(colour, 0.13)
    }
}

pub(crate) const RADIUS: u8 = 6;
pub(crate) const PANE_MARGIN: i8 = 14;
pub(crate) const SMALL: f32 = 11.5;
pub(crate) const BODY: f32 = 13.0;
pub(crate) const TITLE: f32 = 15.5;
pub(crate) const FIGURE: f32 = 22.0;

pub(crate) fn regular(size: f32) -> FontId {
    FontId::proportional(size)
}

pub(crate) fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

/// The language and the colours of this frame.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    pub words: &'static Translator,
    pub palette: &'static Palette,
}

impl Look {
    pub(crate) fn new(context: &Context, words: &'static Translator) -> Self {
        Self { words, palette: if context.theme() == Theme::Dark { &DARK } else { &LIGHT } }
    }
}

pub(crate) fn install(context: &Context) {
    let mut fonts = egui::FontDefinitions::default();
    let fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    let faces = [
        ("regular", FontFamily::Proportional, dejavu::sans::regular()),
        ("bold", bold(BODY).family, dejavu::sans::bold()),
    ];
    for (name, family, bytes) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(family, [vec![name.to_owned()], fallbacks.clone()].concat());
    }
    context.set_fonts(fonts);
    context.options_mut(|options| options.fallback_theme = Theme::Light);
    context.set_visuals_of(Theme::Light, visuals(Visuals::light(), &LIGHT));
    context.set_visuals_of(Theme::Dark, visuals(Visuals::dark(), &DARK));
    context.all_styles_mut(|style| {
        let sizes = [(TextStyle::Small, SMALL), (TextStyle::Body, BODY), (TextStyle::Button, BODY)];
        style.text_styles.extend(sizes.map(|(text_style, size)| (text_style, regular(size))));
        style.text_styles.insert(TextStyle::Heading, bold(TITLE));
        style.spacing.item_spacing = vec2(8.0, 6.0);
        style.spacing.button_padding = vec2(8.0, 4.0);
        style.spacing.interact_size.y = 24.0;
        style.spacing.slider_rail_height = 4.0;
        style.spacing.combo_height = 420.0;
        style.interaction.selectable_labels = false;
    });
}

fn visuals(mut visuals: Visuals, palette: &Palette) -> Visuals {
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = Stroke::new(1.0, palette.rule);
    visuals.extreme_bg_color = palette.canvas;
    visuals.faint_bg_color = palette.canvas;
    visuals.weak_text_color = Some(palette.weak);
    visuals.hyperlink_color = palette.accent;
    visuals.error_fg_color = palette.red;
    visuals.warn_fg_color = palette.amber;
    visuals.selection.bg_fill = palette.panel.lerp_to_gamma(palette.accent, 0.22);
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    visuals.indent_has_left_vline = false;
    let widgets = &mut visuals.widgets;
    let states = [
        (&mut widgets.noninteractive, palette.panel, palette.rule),
        (&mut widgets.inactive, palette.card, palette.rule),
        (&mut widgets.hovered, palette.tint(palette.accent), palette.accent),
        (&mut widgets.active, palette.panel.lerp_to_gamma(palette.accent, 0.25), palette.accent),
        (&mut widgets.open, palette.card, palette.accent),
    ];
    for (state, fill, outline) in states {
        (state.bg_fill, state.weak_bg_fill) = (fill, fill);
        state.bg_stroke = Stroke::new(1.0, outline);
        state.fg_stroke.color = palette.text;
        state.corner_radius = CornerRadius::same(RADIUS - 1);
        state.expansion = 0.0;
    }
    visuals
}

/// A turnout on the accent colour.
pub(crate) fn icon() -> egui::IconData {
    const SIDE: u8 = 64;
    let pixel = |index: u32| {
        let (x, y) = ((index % u32::from(SIDE)) as f32 + 0.5, (index / u32::from(SIDE)) as f32 + 0.5);
        let outside = vec2(((x - 32.0).abs() - 20.0).max(0.0), ((y - 32.0).abs() - 20.0).max(0.0)).length() - 12.0;
        let branch_y = (64.0 - x).clamp(22.0, 42.0);
        let from_rail = (y - 42.0).abs().min((y - branch_y).abs() * if (22.0..42.0).contains(&x) { 0.75 } else { 1.0 });
        let ink = (3.5 - from_rail).min(25.0 - (x - 32.0).abs()).clamp(0.0, 1.0);
        let [red, green, blue, _] = LIGHT.accent.lerp_to_gamma(LIGHT.on_accent, ink).to_array();
        [red, green, blue, ((0.5 - outside).clamp(0.0, 1.0) * 255.0) as u8]
    };
    egui::IconData {
        rgba: (0..u32::from(SIDE).pow(2)).flat_map(pixel).collect(),
        width: SIDE.into(),
        height: SIDE.into(),
    }
}

/// The diamond of dangerous goods.
pub(crate) fn paint_danger_sign(painter: &egui::Painter, palette: &Palette, centre: egui::Pos2, radius: f32) {
    let corners = [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)].map(|(x, y)| centre + radius * egui::vec2(x, y));
    painter.add(egui::Shape::convex_polygon(corners.to_vec(), palette.red, egui::Stroke::new(1.0, palette.panel)));
}
