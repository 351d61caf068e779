// The little plane geometry that drawing needs.

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** The largest of 1, 2, 5, 10, 20... that is no more than `most`. */
function roundStep(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}

/** [left, bottom, right, top] */
function bounds(corners) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of corners) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

const sidesOf = (ring) => ring.map((corner, index) => [corner, ring[(index + 1) % ring.length]]);
const xAt = ([[x0, y0], [x1, y1]], y) => x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);

/** The pairs of sides between which a level line is inside the shape. */
function crossings(sides, y) {
  const crossed = sides.filter(([a, b]) => a[1] > y !== b[1] > y).sort((a, b) => xAt(a, y) - xAt(b, y));
  return points(crossed);
}

/** Any polygon with holes, as trapezia between the levels of its corners. */
function trapezia(rings) {
  const sides = rings.flatMap(sidesOf);
  const levels = [...new Set(sides.map(([corner]) => corner[1]))].sort((a, b) => a - b);
  return levels.slice(1).flatMap((high, index) => {
    const low = levels[index];
    return crossings(sides, (low + high) / 2).map(([left, right]) => [
      [xAt(left, low), low],
      [xAt(right, low), low],
      [xAt(right, high), high],
      [xAt(left, high), high],
    ]);
  });
}

/** The point in plan that is `along` a face and `across` to its left. */
const inPlan = (face, along, across = 0) => [
  face.x + face.dx * along - face.dy * across,
  face.y + face.dy * along + face.dx * across,
];

/** The reverse: [along, across]. */
const onFace = (face, [x, y]) => [
  (x - face.x) * face.dx + (y - face.y) * face.dy,
  (y - face.y) * face.dx - (x - face.x) * face.dy,
];

const cornersOf = (face) =>
  [face.left, face.right].flatMap((along) => [face.base, face.top].map((level) => [...inPlan(face, along), level]));
