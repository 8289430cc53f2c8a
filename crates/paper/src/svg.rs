//! Writes a page as SVG.

use crate::geometry::Point;
use crate::marks::{Anchor, DASH_PT, Mark, Page};

pub(crate) fn write(page: &Page) -> String {
    let [width_pt, height_pt] = page.size_pt;
    let [width, height] = page.size_pt.map(|length_pt| length_pt / page.zoom);
    let elements: String = page.marks.iter().map(element).collect();
    format!(
        r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width_pt:.2}pt" height="{height_pt:.2}pt"
 viewBox="0 0 {width:.2} {height:.2}" font-family="'DejaVu Sans', Verdana, sans-serif"
 stroke-linejoin="round" stroke-linecap="round" text-rendering="geometricPrecision">
<rect width="100%" height="100%" fill="#ffffff"/>
{elements}</svg>
"##
    )
}

fn element(mark: &Mark) -> String {
    let inside = match mark {
        Mark::Lines { lines, .. } if lines.is_empty() => return String::new(),
        Mark::Lines { lines, colour, width_pt, dashed } => {
            let path: String = lines.iter().map(|line| format!("M{}", points(line))).collect();
            let dash =
                if *dashed { format!(r#" stroke-dasharray="{} {}""#, DASH_PT[0], DASH_PT[1]) } else { "".into() };
            format!(r##"path d="{path}" fill="none" stroke="#{colour:06x}" stroke-width="{width_pt}"{dash}/"##)
        }
        Mark::Polygon { corners, colour } => format!(r##"polygon points="{}" fill="#{colour:06x}"/"##, points(corners)),
        Mark::Circle { centre: [x, y], radius_pt, colour } => {
            format!(r##"circle cx="{x:.2}" cy="{y:.2}" r="{radius_pt:.2}" fill="#{colour:06x}"/"##)
        }
        Mark::Text { text, .. } if text.is_empty() => return String::new(),
        Mark::Text { text, at: [x, y], anchor, font, colour } => {
            let anchor = match anchor {
                Anchor::Start => "",
                Anchor::Middle => r#" text-anchor="middle""#,
                Anchor::End => r#" text-anchor="end""#,
            };
            let (size_pt, weight) = (font.size_pt, if font.bold { r#" font-weight="bold""# } else { "" });
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let style = format!(r##"font-size="{size_pt:.2}" fill="#{colour:06x}"{weight}{anchor}"##);
            format!(r#"text x="{x:.2}" y="{y:.2}" {style}>{text}</text"#)
        }
    };
    format!("<{inside}>\n")
}

fn points(line: &[Point]) -> String {
    line.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
}
