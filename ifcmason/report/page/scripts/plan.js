// A storey in plan, cut at window height.

const CUT_MM = 1200;

class Plan extends Framing {
  /** `look` says how each wall is drawn: see viewer.js. */
  show(look) {
    const storey = look.storey ?? review.storeys[0];
    this.look = look;
    if (storey === this.storey) return;
    this.storey = storey;
    const cut = storey.base + CUT_MM;
    const isCut = (face) => face.base < cut && cut < face.top;
    // The worst come last, so that they are drawn on top.
    this.pieces = review.walls
      .flatMap((wall) =>
        wall.faces
          .filter((face) => wall.storey === storey.name || isCut(face))
          .map((face) => {
            const sides = face.rings.flatMap(sidesOf);
            const level = isCut(face) ? cut : (face.base + face.top) / 2;
            return { wall, face, solid: crossings(sides, level).map((pair) => pair.map((side) => xAt(side, level))) };
          }),
      )
      .reverse();
    this.columns = review.frame.filter(isCut);
    this.floors = review.floors.filter((floor) => Math.abs(floor.top - storey.base) < 600);
    this.box = bounds(this.pieces.flatMap(({ face }) => cornersOf(face)));
    this.fit();
  }

  scale() {
    const [left, bottom, right, top] = this.box;
    const fits = Math.min((this.width - 60) / (right - left + 500), (this.height - 90) / (top - bottom + 500));
    return Math.max(fits, 1e-9) * this.magnified;
  }

  toScreen([x, y]) {
    const [left, bottom, right, top] = this.box;
    const scale = this.scale();
    return [
      this.width / 2 + this.panX + (x - (left + right) / 2) * scale,
      this.height / 2 + this.panY - (y - (bottom + top) / 2) * scale,
    ];
  }

  draw() {
    const { width, height, ratio } = this;
    const pen = this.canvas.getContext("2d");
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, width, height);
    if (!this.pieces.length) return;
    pen.lineWidth = 0.7;
    if (this.look.floors) for (const floor of this.floors) this.shape(pen, floor.rings, "#fff", "#d5d9de");
    for (const face of this.columns) this.shape(pen, [this.strip(face, face.left, face.right)], "#8b929b", "#59636e");
    for (const { wall, face, solid } of this.pieces) {
      const colour = this.look.colourOf(wall);
      pen.globalAlpha = this.look.isFaint(wall) ? 0.35 : 1;
      this.shape(pen, [this.strip(face, face.left, face.right)], "#fff", colour);
      const edge = face.thickness * this.scale() > 2.5 ? "#1f232899" : colour;
      for (const [from, to] of solid) this.shape(pen, [this.strip(face, from, to)], colour, edge);
    }
    pen.globalAlpha = 1;
    pen.lineWidth = 2;
    for (const { wall, face } of this.pieces) {
      if (wall === this.look.chosen) this.shape(pen, [this.strip(face, face.left, face.right, 4)], null, "#111");
    }
    this.labels(pen, width, height);
    this.scaleBar(pen, height);
  }

  strip(face, from, to, marginPx = 0) {
    const margin = marginPx / this.scale();
    const half = Math.max(face.thickness / 2, 0.8 / this.scale()) + margin;
    const [start, end] = [from - margin, to + margin];
    return [inPlan(face, start, half), inPlan(face, end, half), inPlan(face, end, -half), inPlan(face, start, -half)];
  }

  shape(pen, rings, colour, edge) {
    pen.beginPath();
    for (const ring of rings) {
      ring.forEach((corner, index) => pen[index ? "lineTo" : "moveTo"](...this.toScreen(corner)));
      pen.closePath();
    }
    Object.assign(pen, { fillStyle: colour ?? "#0000", strokeStyle: edge });
    pen.fill("evenodd");
    pen.stroke();
  }

  /** Utilisations, worst first, wherever there is room. */
  labels(pen, width, height) {
    const [taken, done] = [[], new Set()];
    Object.assign(pen, { font: "600 11px Arial, sans-serif", textAlign: "center", textBaseline: "middle" });
    for (const { wall, face } of [...this.pieces].reverse()) {
      const text = wall.status === "INCOMPLETE" ? "?" : wall.utilisation != null && fixed(wall.utilisation, 2);
      if (!text || done.has(wall) || this.look.isFaint(wall) || face.length * this.scale() < 44) continue;
      const [x, y] = this.toScreen(inPlan(face, (face.left + face.right) / 2));
      if (x < 0 || y < 0 || x > width || y > height) continue;
      if (taken.some(([otherX, otherY]) => Math.abs(x - otherX) < 36 && Math.abs(y - otherY) < 18)) continue;
      taken.push([x, y]);
      done.add(wall);
      const half = pen.measureText(text).width / 2 + 4;
      Object.assign(pen, { fillStyle: "#fff", strokeStyle: this.look.colourOf(wall), lineWidth: 1 });
      pen.beginPath();
      pen.roundRect(x - half, y - 8, 2 * half, 16, 4);
      pen.fill();
      pen.stroke();
      pen.fillStyle = wall.status === "FAIL" ? "#a4161a" : "#1f2328";
      pen.fillText(text, x, y + 0.5);
    }
  }

  scaleBar(pen, height) {
    const length = roundStep(110 / this.scale());
    Object.assign(pen, { fillStyle: "#59636e", textAlign: "left" });
    pen.fillRect(14, height - 16, length * this.scale(), 2);
    pen.fillText(`${length / 1000} m`, 20 + length * this.scale(), height - 15);
  }

  /** The nearest wall within a few pixels. */
  pick(x, y) {
    const [originX, originY] = this.toScreen([0, 0]);
    const point = [(x - originX) / this.scale(), (originY - y) / this.scale()];
    let [nearest, least] = [null, 8 / this.scale()];
    for (const { wall, face } of this.pieces) {
      const [along, across] = onFace(face, point);
      const gap = Math.max(face.left - along, along - face.right, Math.abs(across) - face.thickness / 2, 0);
      if (gap <= least) [nearest, least] = [wall, gap];
    }
    return nearest;
  }
}
