// The three plots. Each is one SVG that holds its own styles and legend, so that it can be saved as it is.

// Okabe and Ito (2008), as in the report, and a ramp from dark blue to orange for ordered values.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c6d31", "#7b3fbf", "#7f7f7f"];
const RAMP = d3.piecewise(d3.interpolateLab, ["#2d1e6b", "#0072b2", "#009e73", "#e6b400", "#d55e00"]);
const RAMP_STEPS = 24;
const INK = "#1a1a1a";
const LETTER = 6.6;

const textWidth = (text) => d3.sum(text, (letter) => (letter.codePointAt(0) > 0x2e80 ? 12 : LETTER));
const widest = (names, most) => Math.min(most, d3.max(names, textWidth) ?? 0);
// XML cannot hold control characters, and a saved figure must open.
const printable = (text) => text.replace(/[\u0000-\u001f\ufffe\uffff]/g, " ");
const xy = (x, y) => `${x.toFixed(1)},${y.toFixed(1)}`;
const tick = (value) => String(+value.toPrecision(6));

// Breaks at the space nearest to the middle.
function twoLines(text) {
  const at = d3.least(text.matchAll(/ /g), (space) => Math.abs(2 * space.index - text.length))?.index;
  return at && text.length > 10 ? [text.slice(0, at), text.slice(at + 1)] : [text];
}

function canvas(id, width, height, title) {
  const svg = d3.select(`#${id}`).html("").append("svg").attr("width", width).attr("height", height);
  svg.attr("font-family", "Arial,sans-serif").attr("font-size", 12).attr("fill", INK).attr("role", "img");
  svg.attr("aria-label", printable(title)).append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#fff");
  return svg;
}

function label(parent, text, x, y, anchor = "middle") {
  return parent.append("text").attr("x", x).attr("y", y).attr("text-anchor", anchor).text(printable(text));
}

function stroke(parent, path, colour, width, opacity = 1) {
  const line = parent.append("path").attr("d", path).attr("fill", "none");
  return line.attr("stroke", colour).attr("stroke-width", width).attr("stroke-opacity", opacity);
}

// The colour of each run, and the entries of the legend.
function colouring(field) {
  const { names, values } = field;
  if (names) {
    const colour = (place) => (names.length <= PALETTE.length ? PALETTE[place] : RAMP(place / (names.length - 1)));
    const colours = names.map((_, place) => colour(place));
    const stride = Math.ceil(names.length / 48);
    const entries = names.map((name, place) => [name, colours[place]]).filter((_, place) => place % stride === 0);
    return { field, of: (run) => colours[values[run.index]], entries };
  }
  const scale = d3.scaleLinear(d3.extent(values), [0, RAMP_STEPS]);
  const colours = d3.range(RAMP_STEPS + 1).map((step) => RAMP(step / RAMP_STEPS));
  const colour = (value) => colours[Math.round(scale(value))] ?? "#bababa";
  return { field, of: (run) => colour(values[run.index]), entries: scale.ticks(6).map((at) => [tick(at), colour(at)]) };
}

// Adds the legend under the plot, and lengthens the picture to hold it.
function legend(svg, { field, entries }, note) {
  let [x, y] = [8, +svg.attr("height") + 8];
  const room = (width) => {
    if (x > 8 && x + width > svg.attr("width")) [x, y] = [8, y + 17];
    x += width;
    return x - width;
  };
  label(svg, `${field.title}:`, room(textWidth(field.title) + 16), y, "start").attr("font-weight", "bold");
  for (const [name, colour] of entries) {
    const left = room(textWidth(name) + 28);
    svg.append("circle").attr("cx", left + 5).attr("cy", y - 4).attr("r", 5).attr("fill", colour);
    label(svg, name, left + 14, y, "start");
  }
  if (note) label(svg, note, room(textWidth(note)), y, "start").attr("fill", "#555");
  svg.attr("height", y + 8).attr("viewBox", `0 0 ${svg.attr("width")} ${y + 8}`);
}

// One path for a few runs of a colour, in shuffled order: far fewer elements than runs, and no colour always on top.
function paint(chosen, colours, shape, draw) {
  const [size, open] = [Math.ceil(chosen.length / 500), new Map()];
  for (const run of d3.sort(chosen, (run) => (run.index * 0.6180339887) % 1)) {
    const colour = colours.of(run);
    const shapes = open.get(colour) ?? [];
    open.set(colour, shapes);
    if (shapes.push(shape(run)) === size) draw(shapes.splice(0).join(""), colour);
  }
  for (const [colour, shapes] of open) if (shapes.length) draw(shapes.join(""), colour);
}

function scaleOf(field, chosen, range, log) {
  if (field.names) return d3.scaleLinear([-0.5, field.names.length - 0.5], range);
  const values = chosen.map((run) => field.values[run.index]).filter((value) => !log || value > 0);
  let [low = 1, high = 1] = d3.extent(values);
  if (high - low <= 1e-9 * Math.abs(high)) [low, high] = [low - 0.1 * Math.abs(low), high + 0.1 * (Math.abs(high) || 10)];
  return log ? d3.scaleLog([low / 1.1, high * 1.1], range) : d3.scaleLinear([low, high], range).nice();
}

function axis(parent, side, field, scale, spacing) {
  const length = Math.abs(scale.range()[1] - scale.range()[0]);
  const made = side(scale).tickSizeOuter(0);
  if (field.names) {
    made.tickValues(d3.range(0, field.names.length, Math.ceil((field.names.length * 10) / length)));
    made.tickFormat((place) => printable(field.names[place]));
  } else {
    made.ticks(length / spacing, scale.base ? tick : undefined);
  }
  const crowded = field.names && length / field.names.length < 13;
  return parent.append("g").call(made).attr("font-size", crowded ? 10 : 11).attr("font-family", null);
}

// Lets the pointer name and choose the run that `nearest` finds. Returns the function that marks the chosen run.
function interact(svg, nearest, outline, actions) {
  const mark = (width) => stroke(svg, null, INK, width).attr("pointer-events", "none").attr("class", "mark");
  const [chosen, pointed] = [mark(2), mark(1.2)];
  const show = (run, event) => {
    pointed.attr("d", run ? outline(run) : null);
    svg.style("cursor", run ? "pointer" : null);
    actions.point(run, event);
  };
  // A move comes in fractions of a pixel and a click in whole ones. Both must find the same run among close lines.
  const under = ({ clientX, clientY }) =>
    nearest(...d3.pointer({ clientX: Math.floor(clientX), clientY: Math.floor(clientY) }, svg.node()));
  svg.on("pointermove", (event) => show(under(event), event)).on("pointerleave", () => show());
  svg.on("click", (event) => actions.choose(under(event)));
  return (run) => chosen.attr("d", run ? outline(run) : null);
}

function closest(items, distance, most) {
  const best = d3.least(items, distance);
  return best && distance(best) <= most ? best : undefined;
}

function distanceToSegment(x, y, [x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy);
}

function scatter(chosen, view, colours, actions) {
  const [width, inner] = [Math.max(420, document.getElementById("scatter").clientWidth), 340];
  const left = view.y.names ? widest(view.y.names, 260) + 36 : 62;
  const slanted = view.x.names && widest(view.x.names, 260) * view.x.names.length > width - left - 40;
  const below = slanted ? 0.72 * widest(view.x.names, 200) + 40 : 42;
  const svg = canvas("scatter", width, inner + below, `${view.y.title} against ${view.x.title}`);
  const x = scaleOf(view.x, chosen, [left + 8, width - 20], view.logX);
  const y = scaleOf(view.y, chosen, [inner - 8, 14], view.logY);
  const bottom = axis(svg, d3.axisBottom, view.x, x, 80).attr("transform", `translate(0,${inner})`);
  if (slanted) bottom.selectAll("text").attr("text-anchor", "end").attr("transform", "translate(-8,3) rotate(-45)");
  const side = axis(svg, d3.axisLeft, view.y, y, 45).attr("transform", `translate(${left},0)`);
  side.selectAll(".tick line").clone().attr("x2", width - 12 - left).attr("stroke", "#e8e8e8");
  label(svg, view.x.title, (left + width) / 2, inner + below - 8);
  label(svg, view.y.title, -inner / 2, 14).attr("transform", "rotate(-90)");

  // Runs that share a name are spread across its place: by colour first, then evenly.
  const lanes = colours.field.names?.length <= PALETTE.length ? colours.field : undefined;
  const place = (field, run) => {
    const spread = (run.index * (field === view.x ? 0.7548776662 : 0.5698402910)) % 1;
    const lane = lanes && lanes !== field ? (lanes.values[run.index] + 0.15 + 0.7 * spread) / lanes.names.length : spread;
    return field.values[run.index] + (field.names ? 0.7 * (lane - 0.5) : 0);
  };
  const at = new Map(chosen.map((run) => [run, [x(place(view.x, run)), y(place(view.y, run))]]));
  const drawn = chosen.filter((run) => at.get(run).every(Number.isFinite));
  const isCompleted = (run) => ending.text(run) === "completed";
  const isJoined = !intensity.names && [view.x, view.y].includes(intensity) && !view.x.names && !view.y.names;
  const curves = d3.group(isJoined ? drawn.filter(isCompleted) : [], (run) => curveOf(run));
  const curve = (run) => (curves.get(curveOf(run)) ?? []).map((one, step) => "ML"[Math.sign(step)] + xy(...at.get(one))).join("");
  const firsts = [...curves.values()].map((own) => own[0]);
  paint(firsts, colours, curve, (path, colour) => stroke(svg, path, colour, 0.8, firsts.length > 200 ? 0.25 : 0.5));

  const [radius, opacity] = drawn.length > 3000 ? [1.7, 0.45] : drawn.length > 300 ? [2.5, 0.6] : [3.8, 0.85];
  const circle = (run, r = radius) => `M${xy(...at.get(run))}m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  const cross = (run, r = radius) => `M${xy(...at.get(run))}m${-r},${-r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`;
  const dot = (path, colour) => svg.append("path").attr("d", path).attr("fill", colour).attr("fill-opacity", opacity);
  paint(drawn.filter(isCompleted), colours, circle, dot);
  paint(drawn.filter((run) => !isCompleted(run)), colours, cross, (path, colour) => stroke(svg, path, colour, 1.3));
  const notes = [
    drawn.every(isCompleted) ? "" : "× did not complete: values where it ended.",
    drawn.length < chosen.length ? `${chosen.length - drawn.length} runs have no value here.` : "",
  ];
  legend(svg, colours, notes.join(" ").trim());

  const segments = [...curves.values()].flatMap((own) => d3.pairs(own));
  const nearest = (px, py) =>
    closest(drawn, (run) => Math.hypot(at.get(run)[0] - px, at.get(run)[1] - py), 8) ??
    closest(segments, ([a, b]) => distanceToSegment(px, py, at.get(a), at.get(b)), 5)?.[1];
  const outline = (run) => (at.get(run)?.every(Number.isFinite) ? circle(run, radius + 3) + curve(run) : null);
  return interact(svg, nearest, outline, actions);
}

// The axes keep the range of all runs, so that a brush stays where it was drawn.
function parallel(chosen, colours, filters, actions) {
  const axes = [...inputs, ...responses];
  const titles = axes.map((field) => twoLines(field.title));
  const room = (place) => widest(titles[place] ?? [], Infinity) / 2;
  const gaps = axes.map((field, place) => Math.max(room(place - 1) + room(place) + 10, widest(field.names ?? [], 240) + 24, 60));
  const spare = Math.max(0, document.getElementById("parallel").clientWidth - d3.sum(gaps) - room(axes.length - 1) - 12);
  const xs = [...d3.cumsum(gaps, (gap, place) => gap + (place ? spare / (axes.length - 1) : 0))];
  const height = Math.min(480, Math.max(280, 10 * d3.max(axes, (field) => field.names?.length ?? 0) + 40));
  const svg = canvas("parallel", Math.floor(xs.at(-1) + room(axes.length - 1) + 10), height + 8, "Parallel coordinates");
  const scales = axes.map((field) => scaleOf(field, runs, field.names ? [42, height] : [height, 42]));
  const point = (run, place) => [xs[place], scales[place](axes[place].values[run.index]) ?? NaN];
  const line = (run) => {
    const points = axes.map((_, place) => point(run, place)).filter(([, y]) => Number.isFinite(y));
    return points.map((at, step) => "ML"[Math.sign(step)] + xy(...at)).join("");
  };
  const opacity = Math.max(0.05, Math.min(0.8, 6 / Math.sqrt(chosen.length)));
  // A line of one screen pixel is drawn many times as fast as a wider one.
  const width = chosen.length > 1000 ? 1 / devicePixelRatio : 1;
  paint(chosen, colours, line, (path, colour) => stroke(svg, path, colour, width, opacity));

  axes.forEach((field, place) => {
    const [scale, group] = [scales[place], svg.append("g").attr("transform", `translate(${xs[place]},0)`)];
    const texts = axis(group, d3.axisLeft, field, scale, 45).selectAll("text");
    texts.attr("stroke", "#fff").attr("stroke-width", 3).attr("paint-order", "stroke");
    titles[place].forEach((text, row, all) => {
      label(group, text, 0, 39 - 13 * (all.length - row)).attr("font-weight", "bold").attr("font-size", 11);
    });
    const brush = d3.brushY().extent([[-9, 36], [9, height + 4]]);
    const area = group.append("g").attr("class", "brush").attr("data-field", field.key).call(brush);
    const filter = filters.get(field);
    const kept = field.names && filter && d3.extent(filter.places);
    const ends = kept?.[1] - kept?.[0] + 1 === filter?.places?.size ? [kept[0] - 0.4, kept[1] + 0.4] : filter?.range;
    if (ends) area.call(brush.move, d3.sort(ends.map(scale.copy().clamp(true))));
    area.on("click", (event) => event.stopPropagation());
    brush.on("end", ({ selection }) => actions.brush(field, selection && d3.sort(selection.map(scale.invert))));
  });
  legend(svg, colours);

  const nearest = (px, py) => {
    const right = Math.max(1, Math.min(axes.length - 1, d3.bisect(xs, px)));
    if (axes.length < 2) return undefined;
    return closest(chosen, (run) => distanceToSegment(px, py, point(run, right - 1), point(run, right)), 5);
  };
  return interact(svg, nearest, line, actions);
}

// `stories` holds the least, the greatest and the residual drift of each story in turn.
function profile(run, baseline) {
  const svg = canvas("profile", 310, 230, `Story drifts of run ${number.text(run)}`);
  const series = (one, part) => one.stories.filter((_, at) => at % 3 === part).map((value) => 100 * value);
  const all = [run, baseline].filter(Boolean);
  const [reach, count] = [d3.max(all.flatMap((one) => one.stories), Math.abs), d3.max(all, (one) => one.stories.length / 3)];
  const x = d3.scaleLinear([-100, 100].map((side) => side * (reach || 0.01)), [48, 298]).nice();
  const y = d3.scaleLinear([0.6, Math.max(count, 1) + 0.4], [192, 8]);
  axis(svg, d3.axisBottom, {}, x, 50).attr("transform", "translate(0,192)");
  const stories = d3.axisLeft(y).tickValues(y.ticks(8).filter(Number.isInteger)).tickFormat(tick).tickSizeOuter(0);
  svg.append("g").attr("transform", "translate(42,0)").call(stories).attr("font-size", 11).attr("font-family", null);
  label(svg, "Story drift (%)", 173, 224);
  label(svg, "Story", -100, 12).attr("transform", "rotate(-90)");
  stroke(svg, `M${xy(x(0), 8)}V192`, "#bababa", 1);
  const draw = (one, part, colour) => {
    const points = series(one, part).map((value, story) => [x(value), y(story + 1)]);
    stroke(svg, points.map((at, step) => "ML"[Math.sign(step)] + xy(...at)).join(""), colour, 1.5);
    for (const [cx, cy] of points) svg.append("circle").attr("cx", cx).attr("cy", cy).attr("r", 2.5).attr("fill", colour);
  };
  const entries = [["peak", PALETTE[0], run, [0, 1]], ["baseline", "#999999", baseline, [0, 1]]].filter((entry) => entry[2]);
  if (ending.text(run) === "completed") entries.push(["residual", PALETTE[1], run, [2]]);
  for (const [, colour, one, parts] of [...entries].reverse()) parts.forEach((part) => draw(one, part, colour));
  legend(svg, { field: { title: "Drift" }, entries });
}
