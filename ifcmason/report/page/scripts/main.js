// Opens the review, and shows the view that the address names.

const review = await readReview();
const viewer = new Viewer(byId("viewer"));
const VIEWS = {
  overview: ["Overview", overviewView],
  walls: ["Walls", tableView, review.walls.length],
  findings: ["Findings", findingsView, review.findings.length],
  basis: ["Basis", basisView],
};
let view = {};
let latest = 0;
let left = {};

async function viewFor(query, name) {
  if (!query.has("wall")) return VIEWS[name][1](query);
  const twin = query.has("n") ? `&n=${query.get("n")}` : "";
  const wall = review.byAddress.get(`#wall=${query.get("wall")}${twin}`);
  if (wall) return sheetView(wall, query.get("member"));
  const lead = [
    html("h1", { tabindex: -1 }, "No such wall"),
    html("p", `This model has no wall with the GlobalId ${query.get("wall")}.`),
  ];
  return { lead, content: html("a", { href: "#walls" }, "Show all walls") };
}

async function route(event) {
  const shownAddress = event && new URL(event.oldURL).hash;
  const turn = ++latest;
  const query = new URLSearchParams(location.hash.slice(1));
  const name = query.has("wall") ? "walls" : (Object.keys(VIEWS).find((each) => query.has(each)) ?? "overview");
  const next = await viewFor(query, name);
  if (turn !== latest) return; // another view was asked for meanwhile
  // Coming back from a sheet, a list is where it was left.
  if (next.wall && !view.wall) left = { address: shownAddress, scrolled: scrollY };
  const scrolled = !next.wall && view.wall && left.address === location.hash ? left.scrolled : 0;
  view = next;
  const tabs = Object.entries(VIEWS).map(([each, [title, , number]]) =>
    html(
      "a",
      { href: `#${each}`, "aria-current": each === name && "page" },
      title,
      number > 0 && html("span", whole(number)),
    ),
  );
  fill(byId("tabs"), tabs);
  fill(byId("lead"), view.lead);
  fill(byId("content"), view.content);
  fill(byId("paper"));
  document.body.dataset.view = view.wall ? "sheet" : name;
  if (!view.picks) viewer.showWalls(view.wall && [view.wall], view.wall);
  view.shown?.();
  scrollTo(0, scrolled);
  if (turn > 1) byId("lead").querySelector("h1").focus({ preventScroll: true });
}

function shortcut(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, select")) return;
  const follow = (selector) => document.querySelector(selector)?.click();
  if (event.key === "j") follow("a[rel=next]");
  else if (event.key === "k") follow("a[rel=prev]");
  else if (event.key === "Escape") follow(".steps a");
  else if (event.key === "/" && byId("find")) {
    event.preventDefault();
    byId("find").focus();
  }
}

history.scrollRestoration = "manual";
addEventListener("hashchange", route);
addEventListener("keydown", shortcut);
listenForPrinting(() => view);
await route();
