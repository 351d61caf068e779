// Triangles and edges for the 3D view. A vertex is x, y, z, its brightness, and the number of its element.

const VERTEX_SIZE = 5;

class Vertices {
  values = new Float32Array(VERTEX_SIZE * 4096);
  count = 0;

  add(corners, brightness, element) {
    if ((this.count + corners.length) * VERTEX_SIZE > this.values.length) {
      const larger = new Float32Array(this.values.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    for (const corner of corners) {
      const at = this.count++ * VERTEX_SIZE;
      this.values[at] = corner[0];
      this.values[at + 1] = corner[1];
      this.values[at + 2] = corner[2];
      this.values[at + 3] = brightness;
      this.values[at + 4] = element;
    }
  }
}

/** Tops are lightest, and walls that face different ways differ a little, without changing their hue. */
function brightnessOf(a, b, c) {
  const [ux, uy, uz, vx, vy, vz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]];
  const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  return 0.8 + (0.04 * x * x + 0.22 * y * y + 0.32 * z * z) / (x * x + y * y + z * z || 1);
}

/** Elements are numbered: walls, then the frame, then floors. */
function buildMesh() {
  const [triangles, edges] = [new Vertices(), new Vertices()];

  /** `place` puts a point of the rings on side 0 or side 1 of the plate. */
  function plate(rings, place, element) {
    const quad = (a, b, c, d, brightness) => triangles.add([a, b, c, a, c, d], brightness, element);
    const flat = brightnessOf(place([0, 0], 0), place([1000, 0], 0), place([0, 1000], 0));
    for (const corners of trapezia(rings)) {
      for (const side of [0, 1]) quad(...corners.map((corner) => place(corner, side)), flat);
    }
    for (const [from, to] of rings.flatMap(sidesOf)) {
      const [a, b, c, d] = [place(from, 0), place(to, 0), place(to, 1), place(from, 1)];
      quad(a, b, c, d, brightnessOf(a, b, c));
      edges.add([a, b, c, d, a, d], 0.48, element);
    }
  }

  function upright(face, element) {
    plate(
      face.rings,
      ([along, level], side) => [...inPlan(face, along, (side - 0.5) * face.thickness), level],
      element,
    );
  }

  let element = 0;
  for (const wall of review.walls) {
    for (const face of wall.faces) upright(face, element);
    element++;
  }
  for (const face of review.frame) upright(face, element++);
  for (const floor of review.floors) {
    plate(floor.rings, ([x, y], side) => [x, y, floor.levelAt(x, y) - side * floor.depth], element++);
  }
  return { triangles, edges, elements: element };
}
