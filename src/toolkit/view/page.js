"use strict";

const byId = (id) => document.getElementById(id);
const { design, source, cycles } = JSON.parse(byId("data").textContent);
const lastCycle = cycles.length - 1;
const crnLevels = cycles[0].levels.length - 1;
const keyMax = design.key_min + design.universe - 1;
const inUniverse = (key) => key >= design.key_min && key <= keyMax;
const present = (lanes) => lanes.filter(Boolean);
const total = (items) => items.reduce((sum, item) => sum + item.count, 0);
const plural = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
const inputs = cycles.filter((cycle) => cycle.input).map((cycle) => present(cycle.input.lanes));
const additions = (cycle) => present(cycle.levels[crnLevels]?.lanes ?? []);

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// ---- Lanes and CRN ----

// A hue for each key that recurs in a beat, spread around the colour wheel.
const hues = inputs.map((items) => {
  const keys = items.map((item) => item.key);
  const recurring = new Set(keys.filter((key, lane) => keys.indexOf(key) < lane));
  return new Map([...recurring].sort((a, b) => a - b).map((key, n) => [key, 210 + 137.5 * n]));
});

function duplicates(lanes) {
  const items = present(lanes);
  return items.filter((item) => items.some((other) => other !== item && other.key === item.key));
}

function keyCell(item, withCount = item.count > 1) {
  const cell = element("td", "key", item.key);
  if (withCount) cell.append(element("small", "", ` ×${item.count}`));
  return cell;
}

function laneRow(className, title, detail, cell) {
  const heading = element("th", "", element("b", "", title), ` ${detail}`);
  heading.scope = "row";
  return element("tr", className, heading, ...Array.from({ length: design.lanes }, (_, n) => cell(n)));
}

// `before` is the same beat a level earlier, and `group` the lanes that a node of this level joins.
function stageRow(className, title, beat, lanes, before, group) {
  const unmerged = className === "paper" && lanes && group >= design.lanes ? duplicates(lanes) : [];
  return laneRow(className, title, lanes ? `beat ${beat}` : "", (lane) => {
    const item = lanes?.[lane];
    const cell = item ? keyCell(item) : element("td", "", !item && before?.[lane] ? "←" : "");
    const hue = item && hues[beat].get(item.key);
    if (hue) cell.style.setProperty("--hue", hue);
    const marks = {
      recurs: hue,
      dropped: item && !inUniverse(item.key),
      merged: item && before && item.count > before[lane].count,
      emptied: !item && before?.[lane],
      unmerged: unmerged.includes(item),
      node: className !== "paper" && lane > 0 && lane % group === 0,
    };
    cell.classList.add(...Object.keys(marks).filter((mark) => marks[mark]));
    return cell;
  });
}

function verdict(row) {
  if (!row) return "No beat is leaving the CRN in this cycle.";
  const left = duplicates(row.paper);
  const keys = [...new Set(left.map((item) => item.key))];
  const lead = `Modelled: on beat ${row.beat}, the paper's rule`;
  if (keys.length === 0) return `${lead} also leaves each key on one lane.`;
  return `${lead} leaves ${keys.length > 1 ? "keys" : "key"} ${keys.join(", ")} unmerged, ` +
    `on ${left.length} lanes (dashed). Their writes would collide, and counts would be lost.`;
}

function drawPipeline(at, withPaper) {
  const { input, levels } = cycles[at];
  const numbers = Array.from({ length: design.lanes }, (_, lane) => element("th", "", lane));
  const rows = [
    element("tr", "", element("th", "", "lane"), ...numbers),
    stageRow("stage", "Input", input?.beat, input?.lanes),
    stageRow("stage", "Lanes", levels[0]?.beat, levels[0]?.lanes),
  ];
  for (let level = 1; level <= crnLevels; level++) {
    const [row, group] = [levels[level], 2 ** level];
    const before = row && cycles[at - 1].levels[level - 1];
    rows.push(stageRow("stage", `CRN level ${level}`, row?.beat, row?.lanes, before?.lanes, group));
    if (withPaper) {
      const earlier = before?.paper ?? before?.lanes;
      rows.push(stageRow("paper", "paper's rule", row?.beat, row?.paper, earlier, group));
    }
  }
  byId("pipeline").replaceChildren(...rows);
  byId("verdict").textContent = withPaper ? verdict(levels[crnLevels]) : "";
}

// ---- Histogram and scanner ----

const ALL_BINS_UP_TO = 128;
const CAPTIONS = {
  bars: "Each counter is the additions that have reached it, until the scanner reads and clears it.",
  rings: "An illustration, not a simulation: the paper's light pulse passes a ring for each key, " +
    "and the active ones draw light out. A ring shows presence only, not a count.",
  tiles: "An illustration, not a simulation: the paper gives each key a tile of a wafer-scale " +
    "processor. A brighter tile holds a higher count.",
};

const frameCounts = new Map();
for (const { key, count } of cycles.flatMap(additions)) {
  frameCounts.set(key, (frameCounts.get(key) ?? 0) + count);
}
const tallest = Math.max(1, ...frameCounts.values());
const shownKeys = design.universe <= ALL_BINS_UP_TO
  ? Array.from({ length: design.universe }, (_, bin) => design.key_min + bin)
  : [...frameCounts.keys()].sort((a, b) => a - b);
const bins = shownKeys.map((key) =>
  element("div", "bin", element("div", "shape"), element("div", "label", key)));

// A bin keeps its count through the cycle in which it is read.
function countsAt(at) {
  const counts = new Map();
  const add = (key, count) => counts.set(key, (counts.get(key) ?? 0) + count);
  cycles.slice(0, at + 1).flatMap(additions).forEach((item) => add(item.key, item.count));
  cycles.slice(0, at).flatMap(({ reads }) => reads).forEach((item) => add(item.key, -item.count));
  return counts;
}

function drawUniverse(counts, { sweep, reads, row }) {
  const canvas = byId("universe");
  canvas.width = canvas.clientWidth;
  const pen = canvas.getContext("2d");
  const scale = canvas.width / design.universe;
  const band = (colour, first, last, top, least) => {
    pen.fillStyle = colour;
    const width = Math.max(least, (last - first + 1) * scale);
    const left = Math.min((first - design.key_min) * scale, canvas.width - width);
    pen.fillRect(left, top, width, canvas.height - 2 * top);
  };
  if (sweep) band("#f7cba8", ...sweep, 0, 3);
  if (row) band("#f0a868", ...row, 0, 3);
  counts.forEach((count, key) => count > 0 && band("#2f6fb7", key, key, 5, 1));
  reads.forEach(({ key }) => band("#c2570c", key, key, 0, 3));
  const given = reads.map(({ key, count }) => `${key} ×${count}`).join(", ");
  const doings = present([
    sweep && `looks for occupied bins from ${sweep[0]} to ${sweep[1]}`,
    given && `reads ${given}${row ? ` from the row of ${row[0]} to ${row[1]}` : ""}`,
  ]);
  byId("scanner").textContent = doings.length ? `The scanner ${doings.join(", and ")}` : "";
}

function drawHistogram(at, look) {
  const [counts, { reads, row }] = [countsAt(at), cycles[at]];
  const added = new Set(additions(cycles[at]).map((item) => item.key));
  const reached = cycles.slice(0, at + 1).flatMap((cycle) => cycle.reads).at(-1)?.key ?? -Infinity;
  shownKeys.forEach((key, n) => {
    const count = counts.get(key) ?? 0;
    const marks = {
      "after-gap": n > 0 && key > shownKeys[n - 1] + 1,
      occupied: count > 0,
      added: added.has(key),
      read: reads.some((item) => item.key === key),
      row: row !== null && key >= row[0] && key <= row[1],
      passed: key <= reached,
    };
    for (const mark in marks) bins[n].classList.toggle(mark, marks[mark]);
    bins[n].style.setProperty("--fill", count / tallest);
    bins[n].firstChild.textContent = count > 0 && look !== "rings" ? count : "";
  });
  byId("bins").className = `scrolls ${look}`;
  const omitted = shownKeys.length < design.universe ? " Bins that stay empty are left out." : "";
  byId("caption").textContent = CAPTIONS[look] + omitted;
  drawUniverse(counts, cycles[at]);
  reveal(byId("bins"), byId("bins").querySelector(".read"));
}

// Scrolls `box`, and never the page, until `part` is in sight.
function reveal(box, part) {
  if (!part) return;
  const lowest = part.offsetTop + part.offsetHeight - box.clientHeight + 2;
  box.scrollTop = Math.min(part.offsetTop, Math.max(box.scrollTop, lowest));
}

// ---- Output ----

const outputs = cycles.flatMap(({ output }, at) => (output ? [{ at, ...output }] : []));
const outputRows = outputs.map(({ items, last, dropped, more }, beat) => {
  const flags = present([last && "TLAST", dropped && "dropped", more && "more"]).join(", ");
  return laneRow("", `Beat ${beat}`, flags, (lane) =>
    items[lane] ? keyCell(items[lane], design.output === "counts") : element("td", ""));
});

function drawOutput(at) {
  const gone = outputs.filter((output) => output.at <= at);
  outputRows.forEach((row, beat) => {
    row.hidden = beat >= gone.length;
    row.className = outputs[beat].at === at ? "now" : "";
  });
  reveal(byId("leaving"), outputRows[gone.length - 1]);
  const keysIn = total(cycles.slice(0, at + 1).flatMap((cycle) => present(cycle.input?.lanes ?? [])));
  const keysOut = total(gone.flatMap((output) => output.items));
  byId("progress").textContent = `${plural(keysIn, "key")} in, ${keysOut} out`;
}

// ---- Controls ----

const [slider, paperSwitch] = [byId("cycle"), byId("paper")];
const looks = [...document.getElementsByName("look")];
let timer = null;

function draw() {
  const at = slider.valueAsNumber;
  byId("clock").textContent = `Cycle ${at} of ${lastCycle}`;
  drawPipeline(at, paperSwitch.checked);
  drawHistogram(at, looks.find((look) => look.checked).value);
  drawOutput(at);
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function play() {
  pause();
  if (slider.valueAsNumber === lastCycle) goTo(0);
  byId("play").textContent = "Pause";
  timer = setInterval(() => {
    slider.stepUp();
    draw();
    if (slider.valueAsNumber === lastCycle) pause();
  }, 1000 / byId("speed").value);
}

// The slider keeps the cycle in range.
function goTo(cycle) {
  pause();
  slider.value = cycle;
  draw();
}

const move = (by) => () => goTo(slider.valueAsNumber + by);
const playOrPause = () => (timer === null ? play() : pause());
const KEYS = {
  " ": playOrPause,
  arrowleft: move(-1),
  arrowright: move(1),
  pageup: move(-10),
  pagedown: move(10),
  home: () => goTo(0),
  end: () => goTo(lastCycle),
  p: () => paperSwitch.click(),
  h: () => looks[(looks.findIndex((look) => look.checked) + 1) % looks.length].click(),
};

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  // A control with the focus keeps the keys that work it.
  const owners = key === " " ? "button, select, [type=checkbox]"
    : key.startsWith("arrow") ? "select, [type=radio], .scrolls:focus-visible" : null;
  const owned = owners && event.target.matches(owners);
  if (!KEYS[key] || owned || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  KEYS[key]();
});
byId("back").onclick = move(-1);
byId("step").onclick = move(1);
byId("play").onclick = playOrPause;
byId("speed").onchange = () => timer !== null && play();
slider.oninput = move(0);
paperSwitch.onchange = byId("looks").onchange = window.onresize = draw;

const digits = Math.max(...[design.key_min, keyMax, ...inputs.flat().map((item) => item.key)]
  .map((key) => String(key).length));
document.body.style.setProperty("--lane-width", `${Math.max(3, digits) + 1}ch`);
document.body.style.setProperty("--bin-width", `${Math.max(4, digits) + 0.8}ch`);
byId("about").textContent =
  `${plural(total(inputs.flat()), "key")} from ${source}, in a core with ` +
  `${plural(design.lanes, "lane")}, ${design.universe} bins and ${design.storage} storage. ` +
  "Simulated in Verilator, and checked against the software sorter.";
byId("lowest").textContent = design.key_min;
byId("highest").textContent = keyMax;
byId("bins").replaceChildren(...bins);
byId("output").replaceChildren(...outputRows);
slider.max = lastCycle;
paperSwitch.disabled = crnLevels === 0;
draw();
