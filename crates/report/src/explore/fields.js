// The runs, and the fields by which they are filtered, drawn and sorted.

const study = JSON.parse(document.getElementById("study").textContent);
const GRAVITY = 9.80665;
// Numbers with more different values than this get a range and not a list.
const MOST_LISTED = 12;

// A cell that runs.csv guards against spreadsheets comes as [text, guarded text].
const plain = (cell) => (Array.isArray(cell) ? cell[0] : cell);
const columns = study.columns.map(plain);
const runs = study.rows.map(([cells, baseline, stories], index) => ({ cells, baseline, stories, index }));
const cell = (run, key) => plain(run.cells[columns.indexOf(key)]) ?? null;
const digits = (value) => (Number.isFinite(value) ? (Math.abs(value) < 100 ? value.toPrecision(3) : value.toFixed(0)) : "–");

// `values` holds a number for each run, NaN for none. A field with `names` is a list, and its values index them.
function numberField(key, title, factor = 1) {
  const values = Float64Array.from(runs, (run) => (cell(run, key) ?? NaN) * factor);
  return { key, title, values, text: (run) => digits(values[run.index]) };
}

const countField = (key, title) => ({ ...numberField(key, title), text: (run) => String(cell(run, key) ?? "–") });

function listField(key, title, label = (run) => cell(run, key), order = () => 0) {
  const labels = runs.map((run) => String(label(run) ?? ""));
  const first = d3.rollup(runs, (alike) => alike[0], (run) => labels[run.index]);
  const names = [...first.keys()].sort((a, b) => order(first.get(a)) - order(first.get(b)) || 0);
  const places = new Map(names.map((name, place) => [name, place]));
  return { key, title, names, values: Float64Array.from(labels, (name) => places.get(name)), text: (run) => labels[run.index] };
}

// A parameter with many values is a number: in the unit of its labels if they share one, or else in SI.
function parameterField(key) {
  const list = listField(key, key, undefined, (run) => cell(run, `${key}_si`));
  if (list.names.length <= MOST_LISTED) return list;
  const parts = list.names.map((name) => /^([-+]?[\d.]+(?:e[-+]?\d+)?) *([^-\d/][^]*)?$/i.exec(name));
  if (parts.every((part) => part && part[2] === parts[0][2])) {
    const title = parts[0][2] ? `${key} (${parts[0][2]})` : key;
    return { key, title, text: (run) => parts[list.values[run.index]][1], values: list.values.map((place) => +parts[place][1]) };
  }
  const si = numberField(`${key}_si`, `${key} (SI)`);
  return si.values.every(Number.isFinite) ? { ...si, key } : list;
}

const varies = (field) => field.values.some((value) => !Object.is(value, field.values[0]));
const hasLevels = study.levels.length > 0 && study.levels.length <= 2 * MOST_LISTED;
const intensity = hasLevels
  ? listField("level", study.measure.name, (run) => study.levels[cell(run, "level") - 1], (run) => cell(run, "intensity"))
  : numberField("intensity", study.measure.title, study.measure.factor);
const parameters = [listField("model", "Model"), ...study.parameters.map(parameterField)].filter(varies);
const record = listField("record", "Record");
const ending = listField("status", "Status", (run) => cell(run, "status").replace("_", " "));
const inputs = [...parameters, ...[record, intensity].filter(varies)];

const known = (field) => field.values.some(Number.isFinite);
const drift = numberField("drift_peak", "Peak drift (%)", 100);
const residual = numberField("drift_residual", "Residual drift (%)", 100);
// A run that ended early has only a last drift.
for (const run of runs) if (ending.text(run) !== "completed") residual.values[run.index] = NaN;
const responses = [
  numberField("drift_peak_ratio", "Drift / baseline"),
  residual,
  numberField("hinge_rotation_peak_rad", "Hinge rotation (rad)"),
  numberField("floor_acceleration_abs_peak_m_s2", "Floor acceleration (g)", 1 / GRAVITY),
].filter(known);
responses.unshift(drift);
const others = [
  numberField("rotation_demand_ratio", "Rotation / capacity"),
  numberField("park_ang", "Park-Ang damage"),
  numberField("prestress_left", "Prestress left (%)", 100),
  numberField("damping_hinge_share", "Damping in hinges (% of energy)", 100),
  numberField("base_shear_peak_N", "Base shear (kN)", 1e-3),
  countField("drift_peak_story", "Story of peak drift"),
  countField("hinges_failed", "Hinges that failed"),
  numberField("period_s", "Period (s)"),
  numberField("scale", "Factor on the record"),
  numberField("pga_m_s2", "Scaled PGA (g)", 1 / GRAVITY),
  numberField("pgv_m_s", "Scaled PGV (cm/s)", 100),
  numberField("sa_m_s2", "Scaled Sa(T₁) (g)", 1 / GRAVITY),
  numberField("energy_error", "Energy error (%)", 100),
].filter(known);
const number = countField("run", "Run");
const samples = [countField("sample", "Sample")].filter(varies);
const fields = [...inputs, ending, ...responses, ...others, ...samples, number];

// The runs of one frame under one record, which lie on one curve against intensity.
const curveOf = (run, variant = cell(run, "variant")) => `${variant} ${cell(run, "sample")} ${record.values[run.index]}`;

function baselineOf(run) {
  const [curve, level] = [curveOf(run, run.baseline), cell(run, "level")];
  return runs.find((other) => other !== run && cell(other, "level") === level && curveOf(other) === curve);
}

function describe(run) {
  const shown = new Set([...parameters, record, intensity, ending, drift]);
  return [...shown].map((field) => `${field.title}: ${field.text(run)}`);
}

// The rows of runs.csv, with the mark by which Excel knows UTF-8.
function csv(chosen) {
  const field = (cell) => {
    const text = String((Array.isArray(cell) ? cell[1] : cell) ?? "");
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `\ufeff${[study.columns, ...chosen.map((run) => run.cells)].map((row) => `${row.map(field).join(",")}\n`).join("")}`;
}
