//! Line charts as SVG, for measurements.

use plotters::coord::Shift;
use plotters::prelude::*;

const PANEL_SIZE: (u32, u32) = (440, 300);
/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(150, 150, 150),
];

/// One chart. Its x axis is logarithmic, and its y axis starts at zero.
pub struct Panel {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    /// The base of the x axis, whose powers get the labels.
    pub x_base: f64,
    /// Each line's name and points.
    pub series: Vec<(String, Vec<(f64, f64)>)>,
}

/// `panels` in a grid, row by row.
pub fn svg(panels: &[Panel], columns: usize) -> String {
    let rows = panels.len().div_ceil(columns);
    let mut text = String::new();
    let size = (PANEL_SIZE.0 * columns as u32, PANEL_SIZE.1 * rows as u32);
    let root = SVGBackend::with_string(&mut text, size).into_drawing_area();
    let drawn = root.fill(&WHITE).and_then(|()| {
        let areas = root.split_evenly((rows, columns));
        areas.iter().zip(panels).try_for_each(|(area, panel)| draw(area, panel))?;
        root.present()
    });
    drawn.expect("drawing into a string cannot fail");
    drop(root);
    text
}

fn draw(
    area: &DrawingArea<SVGBackend, Shift>,
    panel: &Panel,
) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
    let exponent = |&(x, y): &(f64, f64)| (x.log(panel.x_base), y);
    let points = || panel.series.iter().flat_map(|(_, points)| points).map(exponent);
    let left = points().map(|(x, _)| x).reduce(f64::min).unwrap_or(0.0);
    let right = points().map(|(x, _)| x).fold(left + 1.0, f64::max);
    let top = points().map(|(_, y)| y).fold(1.0, f64::max);
    let legend = panel.series.len() > 1;

    let mut chart = ChartBuilder::on(area)
        .caption(&panel.title, ("sans-serif", 17))
        .margin(14)
        .margin_right(26)
        .x_label_area_size(38)
        .y_label_area_size(64)
        // The legend sits above the lines.
        .build_cartesian_2d(left - 0.1..right + 0.1, 0.0..top * if legend { 1.5 } else { 1.1 })?;
    let power = |x: &f64| match (x - x.round()).abs() < 1e-6 {
        true => format!("{:.0}", panel.x_base.powf(x.round())),
        false => String::new(),
    };
    (chart.configure_mesh())
        .x_labels(7)
        .y_labels(6)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(("sans-serif", 14))
        .x_label_formatter(&power)
        .y_label_formatter(&|y| format!("{y}"))
        .x_desc(&panel.x_label)
        .y_desc(&panel.y_label)
        .draw()?;
    for ((name, points), &colour) in panel.series.iter().zip(COLOURS.iter().cycle()) {
        let line = LineSeries::new(points.iter().map(exponent), colour.filled().stroke_width(2));
        (chart.draw_series(line.point_size(3))?.label(name))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2)));
    }
    if legend {
        (chart.configure_series_labels())
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(("sans-serif", 13))
            .background_style(WHITE.mix(0.7))
            .draw()?;
    }
    Ok(())
}
