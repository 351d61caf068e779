// A reinforced section, and its interaction diagram.

function sectionDrawing(sketch, width) {
  const upright = (ring) => ring.map(([x, depth]) => [x, -depth]);
  const outline = upright(sketch.outline);
  const box = bounds(outline);
  const [left, base, right, top] = box;
  const to = placing(box, width, 170, [34, 28, 10, 10]);
  const dot =
    (classes) =>
    ([x, depth, diameter]) =>
      svg(`circle.${classes}`, { cx: to.x(x), cy: to.y(-depth), r: Math.max((diameter / 2) * to.scale, 2) });
  return drawing(
    width,
    to.height,
    sketch.title,
    svg("path.masonry", { d: to.path([outline]) }),
    sketch.infill.map((ring) => svg("path.infill", { d: to.path([upright(ring)]) })),
    sketch.bars.map(dot("bar")),
    sketch.tendons.map(dot("tendon")),
    dimension([to.x(left), 16], [to.x(right), 16], `${whole(right - left)} mm`),
    dimension([to.x(left) - 14, to.y(top)], [to.x(left) - 14, to.y(base)], whole(top - base)),
  );
}

function ticks(most) {
  const step = roundStep(most / 2);
  return most > 0 ? Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step) : [0];
}

function interactionDrawing({ curve, point, units }, width) {
  const [least, lowest, most, highest] = bounds([[0, 0], ...curve, ...(point ? [point] : [])]);
  const x = (moment) => 50 + ((moment - least) / (most - least || 1)) * (width - 80);
  const y = (force) => 190 - ((force - lowest) / (highest - lowest || 1)) * 170;
  const at = ([moment, force]) => [x(moment), y(force)];
  const closed = [[0, curve[0][1]], ...curve, [0, curve.at(-1)[1]]];
  return drawing(
    width,
    226,
    "Interaction diagram",
    svg("path.safe", { d: `M${closed.map(at).join("L")}Z` }),
    line("thin", [x(least), y(0)], [x(most) + 10, y(0)]),
    line("thin", [x(0), y(lowest)], [x(0), y(highest) - 10]),
    ticks(most).map((moment) => label(amount(moment), [x(moment), 204], "middle", ".faint")),
    ticks(highest).map((force) => label(amount(force), [45, y(force) + 4], "end", ".faint")),
    label(`Moment (${units[0]})`, [width / 2 + 10, 221]),
    label(`Axial force (${units[1]})`, [56, 11], "start"),
    point && svg("circle.design", { cx: x(point[0]), cy: y(point[1]), r: 4 }),
  );
}

function sketchFigure(sketch) {
  const hasCurve = sketch.curve.length > 1;
  const width = hasCurve ? Math.max(figureWidth() / 2 - 20, 280) : figureWidth();
  const dot = (classes) => svg(`circle.${classes}`, { cx: 13, cy: 7, r: 4 });
  const { point, units } = sketch;
  return html(
    "figure",
    html(
      "div.pair",
      sketch.outline.length > 0 && sectionDrawing(sketch, width),
      hasCurve && interactionDrawing(sketch, width),
    ),
    key([
      sketch.bars.length > 0 && [dot("bar"), "Bar"],
      sketch.tendons.length > 0 && [dot("tendon"), "Tendon"],
      sketch.infill.length > 0 && [swatch("infill"), "Infill"],
      hasCurve && [swatch("safe"), "Design resistance"],
      hasCurve &&
        point && [dot("design"), `Design load: ${amount(point[0])} ${units[0]}, ${amount(point[1])} ${units[1]}`],
    ]),
    html("figcaption", sketch.title),
  );
}
