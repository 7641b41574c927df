// The controls, the table, and the state that they share with the plots. Names reach the page only as text.

const PAGE_ROWS = 25;
// A list longer than this is filtered by a part of its names.
const MOST_BOXES = 300;
const element = (id) => document.getElementById(id);

// For each filtered field, `places` (a set of its names' places) or `range` (its least and greatest value).
const filters = new Map();
const firstListed = parameters.find((field) => field.names);
const view = study.levels.length
  ? { x: inputs[0] ?? number, y: drift, colour: parameters[1] ?? inputs.slice(1).at(-1) ?? ending }
  : { x: drift, y: inputs.includes(intensity) ? intensity : number, colour: firstListed ?? inputs[0] ?? ending };
const state = { sort: number, descending: false, page: 0, selection: runs, run: undefined, marks: [] };

function passes(run) {
  for (const [field, { places, range }] of filters) {
    const value = field.values[run.index];
    if (places ? !places.has(value) : !(value >= range[0] && value <= range[1])) return false;
  }
  return true;
}

function setFilter(field, filter) {
  const keepsAll = !filter || (field.names && filter.places.size === field.names.length);
  if (keepsAll) filters.delete(field);
  else filters.set(field, filter);
  state.page = 0;
  update();
}

const placesWhere = (field, keeps) => ({ places: new Set(d3.range(field.names.length).filter(keeps)) });

// Returns the function that makes the controls show the field's filter.
function listFilter(box, field) {
  const set = (keeps) => setFilter(field, placesWhere(field, keeps));
  if (field.names.length > MOST_BOXES) {
    const input = box.append("input").attr("type", "search").attr("placeholder", "contains").attr("aria-label", field.title);
    input.on("change", (event) => set((place) => field.names[place].includes(event.target.value)));
    return (filter) => filter || input.property("value", "");
  }
  for (const name of ["all", "none"]) box.append("button").text(name).on("click", () => set(() => name === "all"));
  const labels = box.append("div").attr("class", "values").selectAll("label").data(field.names).join("label");
  const boxes = labels.append("input").attr("type", "checkbox");
  labels.append("span").text((name) => name);
  const nodes = boxes.nodes();
  boxes.on("change", () => set((place) => nodes[place].checked));
  return (filter) => boxes.property("checked", (_, place) => !filter || filter.places.has(place));
}

function rangeFilter(box, field) {
  const ends = d3.extent(field.values).map((end, side) => {
    if (side) box.append("span").text(" to ");
    const input = box.append("input").attr("type", "number").attr("step", "any").attr("placeholder", digits(end));
    return input.attr("aria-label", `${field.title}, ${side ? "greatest" : "least"}`).node();
  });
  d3.selectAll(ends).on("change", () => {
    const range = ends.map((input, side) => (input.value === "" ? [-Infinity, Infinity][side] : +input.value));
    setFilter(field, range.some(Number.isFinite) && { range });
  });
  return (filter) => ends.forEach((input, side) => (input.value = Number.isFinite(filter?.range[side]) ? filter.range[side] : ""));
}

const controls = fields.map((field) => {
  const box = d3.select("#filters").append("details").attr("data-field", field.key);
  box.property("open", [...inputs.slice(0, 6), ending, drift].includes(field)).append("summary").text(field.title);
  const show = (field.names ? listFilter : rangeFilter)(box, field);
  return () => {
    box.classed("active", filters.has(field));
    show(filters.get(field));
  };
});

// The folder of this page, as a shell takes it.
function folder() {
  if (location.protocol !== "file:") return "DIR";
  const path = decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "");
  if (/^\/[a-z]:/i.test(path) || location.host) return `"${location.host ? `//${location.host}${path}` : path.slice(1)}"`;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

const actions = {
  point(run, event) {
    const tip = d3.select("#tip").style("display", run ? "block" : null);
    if (!run) return;
    tip.text([`Run ${number.text(run)}`, ...describe(run)].join("\n"));
    const { offsetWidth, offsetHeight } = tip.node();
    const beside = (at, size, room) => `${at + 14 + size < room ? at + 14 : Math.max(0, at - 14 - size)}px`;
    tip.style("left", beside(event.clientX, offsetWidth, innerWidth)).style("top", beside(event.clientY, offsetHeight, innerHeight));
  },
  choose(run) {
    if (!run) return;
    state.run = run;
    element("run-title").textContent = `Run ${number.text(run)}`;
    element("run-facts").textContent = describe(run).join(" · ");
    const care = [
      cell(run, "cause"),
      ending.text(run) === "completed" && cell(run, "at_rest") === 0 && "The residual drift is not that of a frame at rest.",
      cell(run, "drift_peak_after_end") && "The frame swings further after the last step.",
      cell(run, "rotation_demand_ratio") > 1 && "A hinge is past its rotation capacity.",
    ];
    element("care").textContent = care.filter(Boolean).join(" ");
    element("command").textContent = `pcframe rerun ${folder()} ${number.text(run)}`;
    profile(run, run.baseline ? baselineOf(run) : undefined);
    mark();
  },
  brush(field, range) {
    const inside = (place) => place >= range[0] && place <= range[1];
    const filter = range && (field.names ? placesWhere(field, inside) : { range: range.map((end) => +end.toPrecision(3)) });
    // The brush is still handling its event, and must outlive it.
    setTimeout(() => setFilter(field, filter));
  },
};

function mark() {
  state.marks.forEach((show) => show(state.run && passes(state.run) ? state.run : undefined));
  d3.selectAll("#table tbody tr").classed("chosen", (run) => run === state.run);
}

const tableFields = [...new Set([number, ...parameters, ...samples, record, intensity, ending, ...responses])];

// A run without the value comes last in either order.
function sorted() {
  const { values, names } = state.sort;
  const key = names && [record, ending].includes(state.sort) ? (run) => names[values[run.index]] : (run) => values[run.index];
  const order = state.descending ? d3.descending : d3.ascending;
  const missing = (run) => Number.isNaN(values[run.index]);
  return [...state.selection].sort((a, b) => missing(a) - missing(b) || order(key(a), key(b)) || a.index - b.index);
}

function table() {
  const [first, all] = [state.page * PAGE_ROWS, state.selection.length];
  const rows = d3.select("#table tbody").selectAll("tr").data(sorted().slice(first, first + PAGE_ROWS)).join("tr");
  rows.attr("tabindex", 0).on("click", (_, run) => actions.choose(run));
  rows.on("keydown", (event, run) => event.key === "Enter" && actions.choose(run));
  const cells = rows.selectAll("td").data((run) => tableFields.map((field) => [field, run])).join("td");
  cells.classed("n", ([field]) => !field.names).text(([field, run]) => field.text(run));
  d3.selectAll("#table th").attr("aria-sort", (field) => (field === state.sort ? (state.descending ? "descending" : "ascending") : null));
  element("rows").textContent = all ? `${first + 1} to ${Math.min(all, first + PAGE_ROWS)} of ${all}` : "No run passes the filters.";
  element("previous").disabled = first === 0;
  element("next").disabled = first + PAGE_ROWS >= all;
  mark();
}

function update() {
  state.selection = runs.filter(passes);
  element("count").textContent = `${state.selection.length} of ${runs.length} runs`;
  element("reset").disabled = filters.size === 0;
  [element("log-x").disabled, element("log-y").disabled] = [Boolean(view.x.names), Boolean(view.y.names)];
  controls.forEach((show) => show());
  const colours = colouring(view.colour);
  state.marks = [scatter(state.selection, view, colours, actions), parallel(state.selection, colours, filters, actions)];
  table();
}

function save(name, type, text) {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([text], { type })) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// Each of these changes the state, which `draw` then shows.
function on(id, event, change, draw = update) {
  element(id).addEventListener(event, ({ target }) => {
    change(target);
    draw();
  });
}

for (const id of ["x", "y", "colour"]) {
  const options = d3.select(`#${id}`).selectAll("option").data(fields).join("option");
  options.attr("value", (field) => field.key).text((field) => field.title).property("selected", (field) => field === view[id]);
  on(id, "change", (select) => (view[id] = fields[select.selectedIndex]));
}
on("log-x", "change", (box) => (view.logX = box.checked));
on("log-y", "change", (box) => (view.logY = box.checked));
on("reset", "click", () => filters.clear());
on("previous", "click", () => (state.page -= 1), table);
on("next", "click", () => (state.page += 1), table);
const heads = d3.select("#table thead tr").selectAll("th").data(tableFields).join("th");
heads.classed("n", (field) => !field.names).attr("data-field", (field) => field.key).append("button").text((field) => field.title);
heads.on("click", (_, field) => {
  Object.assign(state, { sort: field, descending: state.sort === field && !state.descending, page: 0 });
  table();
});
element("save-csv").onclick = () => save("selection.csv", "text/csv", csv(sorted()));
for (const id of ["scatter", "parallel", "profile"]) {
  element(`save-${id}`).onclick = () => {
    const copy = d3.select(element(id).firstChild.cloneNode(true)).attr("style", null);
    copy.selectAll(".mark, .brush .overlay, .brush .handle").remove();
    save(`${id}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(copy.node()));
  };
}
let resizing;
addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(update, 150);
});

document.title = element("title").textContent = study.name;
if (runs.length < study.total) {
  element("sampling").textContent =
    `This page holds a sample of ${runs.length} of the study's ${study.total} runs. ` +
    `${study.levels.length ? "Runs" : "Whole IDA curves"} were taken at golden-ratio steps through runs.csv, which favours no ` +
    "variant, record, level or outcome. The extremes may be missing; runs.csv has every run.";
}
update();
actions.choose(d3.greatest(runs, (run) => drift.values[run.index]) ?? runs[0]);
