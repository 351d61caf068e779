// The model beside every view: its controls, its legend, and which walls stand out.

class Viewer {
  mode = "3D";
  colouring = "status";
  storey = null; // null is the whole building
  floors = true;
  fades = review.causes.length > 0; // walls that need nothing are see-through
  picked = null; // a set of walls to stand out instead
  chosen = null; // the wall whose sheet is open
  views = {};

  constructor(element) {
    this.element = element;
    this.isEmpty = element.hidden = !review.walls.some((wall) => wall.faces.length);
    document.body.classList.toggle("no-model", this.isEmpty);
    if (this.isEmpty) return;
    this.tools = html("div.tools");
    this.legend = html("div.legend");
    this.options = html("div.options");
    this.tip = html("div.tip", { hidden: true });
    const zoom = (factor) => () => {
      this.view.zoom(factor, this.stage.clientWidth / 2, this.stage.clientHeight / 2);
      this.redraw();
    };
    const fit = () => {
      this.view.fit();
      this.redraw();
    };
    const zooms = html(
      "div.zooms",
      button("+", zoom(1.4), { "aria-label": "Zoom in" }),
      button("−", zoom(1 / 1.4), { "aria-label": "Zoom out" }),
      button("Fit", fit),
    );
    this.stage = html("div.stage", this.options, zooms, this.tip);
    fill(element, this.tools, this.stage, this.legend);
    this.addView("Plan", (canvas) => new Plan(canvas), "Storey plan. Arrow keys move it, plus and minus zoom.");
    this.addView("3D", Solid.on, "3D view. Arrow keys turn it, plus and minus zoom.");
    this.views["3D"]?.canvas.addEventListener("webglcontextlost", () => {
      this.views["3D"].canvas.remove();
      delete this.views["3D"];
      this.set({});
    });
    new ResizeObserver(() => this.redraw()).observe(this.stage);
  }

  addView(mode, make, label) {
    const canvas = html("canvas", { tabindex: 0, role: "img", "aria-label": label, "data-view": mode });
    const view = make(canvas);
    if (!view) return;
    this.views[mode] = view;
    this.stage.prepend(canvas);
    listen(canvas, view, {
      redraw: () => this.redraw(),
      open: (wall) => wall && (location.hash = wall.address),
      hover: (pick, x, y) => this.point(pick?.(), x, y),
    });
  }

  get view() {
    return this.views[this.mode];
  }

  /** Makes some walls stand out, and goes to a storey that has one of them. */
  showWalls(walls, chosen = null) {
    const changes = { picked: walls && new Set(walls), chosen };
    if (this.storey && walls?.length && !walls.some((wall) => wall.storey === this.storey.name)) {
      changes.storey = review.storeys.find((storey) => storey.name === walls[0].storey);
    }
    this.set(changes);
  }

  set(changes) {
    if (this.isEmpty) return;
    Object.assign(this, changes);
    if (!this.view) this.mode = "Plan";
    // A plan opens on the storey of the worst wall in view, and the 3D view on the whole building.
    const worst = this.picked?.values().next().value ?? review.walls.find((wall) => wall.faces.length);
    if (this.mode === "Plan") this.storey ??= review.storeys.find((storey) => storey.name === worst.storey);
    for (const view of Object.values(this.views)) view.canvas.hidden = view !== this.view;
    const fades = this.fades && this.mode === "3D" && this.colouring === "status";
    this.view.show({
      storey: this.storey,
      floors: this.floors,
      chosen: this.chosen,
      greys: Boolean(this.picked),
      seesThrough: fades || Boolean(this.picked),
      colourOf: (wall) => this.keyOf(wall).colour,
      isFaint: (wall) => (this.picked ? !this.picked.has(wall) : fades && !needsAction(wall)),
    });
    this.controls();
    this.tip.hidden = true;
    this.redraw();
  }

  keyOf(wall) {
    if (this.colouring === "status" && wall.status === "FAIL") return FAILURES[wall.action] ?? FAILURES.design;
    if (this.colouring === "status" || wall.status !== "PASS") return STATUSES[wall.status];
    return BANDS.find((band) => wall.utilisation > band.over);
  }

  controls() {
    const focused = [...this.element.querySelectorAll("button, select, input")].indexOf(document.activeElement);
    const modes = ["3D", "Plan"].map((mode) =>
      button(mode, () => this.set({ mode, storey: mode === "3D" ? null : this.storey }), {
        "aria-pressed": String(mode === this.mode),
        disabled: !this.views[mode],
        title: this.views[mode] ? null : "This browser has no WebGL, which the 3D view needs.",
      }),
    );
    const storeys = review.storeys.map(({ name, walls }, index) => {
      const number = walls.filter(needsAction).length;
      return [String(index), number ? `${name} (${whole(number)} to act on)` : name];
    });
    if (this.mode === "3D") storeys.push(["-1", "All storeys"]);
    const colourings = [
      ["status", "By status"],
      ["utilisation", "By utilisation"],
    ];
    fill(
      this.tools,
      html("div.switch", modes),
      choice("Storey shown", storeys.reverse(), String(review.storeys.indexOf(this.storey)), (index) =>
        this.set({ storey: review.storeys[index] ?? null }),
      ),
      choice("Colours", colourings, this.colouring, (colouring) => this.set({ colouring })),
    );
    const { FAIL, INCOMPLETE, PASS, NOT_MASONRY } = STATUSES;
    const keys =
      this.colouring === "status" ? [...Object.values(FAILURES), INCOMPLETE, PASS] : [FAIL, ...BANDS, INCOMPLETE];
    const canFade = this.mode === "3D" && this.colouring === "status" && !this.picked && review.causes.length > 0;
    fill(
      this.legend,
      [...keys, NOT_MASONRY].map(({ word, colour }) =>
        html("span", html("i", { style: { background: colour } }), word),
      ),
    );
    fill(
      this.options,
      tick("Floors", this.floors, (floors) => this.set({ floors })),
      canFade && tick("Fade walls that need nothing", this.fades, (fades) => this.set({ fades })),
    );
    this.element.querySelectorAll("button, select, input")[focused]?.focus();
  }

  point(wall, x, y) {
    this.tip.hidden = !wall;
    this.view.canvas.style.cursor = wall ? "pointer" : "";
    if (!wall) return;
    fill(this.tip, html("strong", wallName(wall)), badge(wall.status), " ", wall.check && fixed(wall.utilisation, 2));
    this.tip.style.left = `${clamp(x + 12, 0, this.stage.clientWidth - this.tip.offsetWidth)}px`;
    this.tip.style.top = `${y > 90 ? y - this.tip.offsetHeight - 10 : y + 20}px`;
  }

  redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (!this.stage.clientWidth) return;
      this.view.resize();
      this.view.follow(this.chosen);
      this.view.draw();
    });
  }
}
