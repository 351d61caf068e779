// What the figures of a sheet share. They are drawn in pixels, so that their text is one size at any scale.

const figures = { forPaper: false };
const figureWidth = () => (figures.forPaper ? 640 : clamp(byId("content").clientWidth - 34, 300, 680));

/** Fits `box` into a figure, y upwards. `margins` are [left, top, right, bottom]. */
function placing(box, width, mostHeight, margins) {
  const [left, bottom, right, top] = box;
  const room = width - margins[0] - margins[2];
  const scale = Math.min(room / (right - left || 1), mostHeight / (top - bottom || 1));
  const indent = margins[0] + (room - (right - left) * scale) / 2;
  const x = (value) => indent + (value - left) * scale;
  const y = (value) => margins[1] + (top - value) * scale;
  const at = ([along, up]) => [x(along), y(up)];
  const path = (rings) => rings.map((ring) => `M${ring.map(at).join("L")}Z`).join("");
  return { x, y, at, path, scale, height: y(bottom) + margins[3] };
}

function drawing(width, height, label, ...parts) {
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label, style: { maxWidth: `${width}px` } },
    parts,
  );
}

const line = (classes, [x1, y1], [x2, y2]) => svg(`line.${classes}`, { x1, y1, x2, y2 });

function label(text, [x, y], anchor = "middle", classes = "") {
  const upright = anchor === "upright";
  const transform = upright ? `rotate(-90 ${x} ${y})` : null;
  return svg(`text${classes}`, { x, y, transform, "text-anchor": upright ? "middle" : anchor }, text);
}

/** A level or upright dimension line, in pixels. */
function dimension(from, to, text) {
  const ticks = [from, to].map(([x, y]) => line("thin", [x - 3, y + 3], [x + 3, y - 3]));
  const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  return [
    line("thin", from, to),
    ticks,
    from[0] === to[0] ? label(text, [x - 5, y], "upright") : label(text, [x, y - 4]),
  ];
}

/** A supported edge, hatched on the left of its direction on the screen, and cross-hatched if it is fixed. */
function support([x0, y0], [x1, y1], isFixed = false) {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  let d = "";
  for (let along = 0; along + 6 <= length; along += 6) {
    const [x, y] = [x0 + dx * along, y0 + dy * along];
    d += `M${x},${y}l${6 * (dx + dy)},${6 * (dy - dx)}`;
    if (isFixed) d += `M${x + 6 * dx},${y + 6 * dy}l${6 * (dy - dx)},${-6 * (dx + dy)}`;
  }
  return [svg("path.thin", { d }), line("held", [x0, y0], [x1, y1])];
}

/** `entries` are [a mark drawn in 26 by 14 pixels, its meaning]. */
function key(entries) {
  const entry = ([mark, text]) => html("span", svg("svg", { viewBox: "0 0 26 14", "aria-hidden": "true" }, mark), text);
  return html("div.key", present(entries.map((each) => each && entry(each))));
}

const swatch = (classes) => svg(`rect.${classes}`, { x: 5, y: 1, width: 16, height: 12 });
