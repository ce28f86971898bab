const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const [form, slider, picker] = ["controls", "slider", "picker"].map(byId);
const DIRECTION_COLOURS = { sagging: "#d55e00", hogging: "#0072b2" };
const STRESS_COLOURS = [[5, 70, 150], [190, 190, 190], [190, 50, 0]];
let girder, shapes, moveMomentDot, moveElementDot;

const bending = () => data.directions[form.elements.direction.value];
const readable = (value) =>
  Math.abs(value) >= 1000 && Math.abs(value) < 1e5
    ? Math.round(value).toLocaleString("en-US")
    : Number(value.toPrecision(4)).toLocaleString("en-US", { maximumFractionDigits: 12 });

function htmlChild(parent, tag, text) {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

function addKey(parent, colour, text) {
  const key = htmlChild(parent, "span", "");
  key.className = "key";
  htmlChild(key, "i", "").style.background = colour;
  key.append(text);
}

function stressColour(stress) {
  const share = Math.min(Math.abs(stress) / data.stressLimit, 1);
  const [middle, end] = [STRESS_COLOURS[1], STRESS_COLOURS[stress > 0 ? 2 : 0]];
  return `rgb(${middle.map((value, n) => Math.round(value + share * (end[n] - value)))})`;
}

function modeOf(element) {
  const failure = bending().failures[element];
  return failure && failure[0] <= bending().curve[slider.value][0] ? failure[1] : "not failed";
}

function momentChart(svg, title, lines, reach, { firstYield, plastic }) {
  const high = 1.1 * Math.max(plastic, ...lines.flatMap((line) => line.points.map((point) => point[1])));
  const [scale, unit] = high > 5e5 ? [1e-6, "GNm"] : high > 5e3 ? [1e-3, "MNm"] : [1, "kNm"];
  return drawChart(svg, {
    x: { low: 0, high: reach, scale: 1e3, label: "Curvature, 1/km" },
    y: { low: 0, high, scale, label: `${title}, ${unit}` },
    lines,
    levels: [["first yield", firstYield], ["plastic", plastic]],
  });
}

function showPoint() {
  const [now, point, element] = [bending(), Number(slider.value), Number(picker.value)];
  const [curvature, moment] = now.curve[point];
  const modes = shapes.map((_, n) => modeOf(n));
  const byStress = form.elements.colour.value === "stress";
  shapes.forEach((shape, n) => {
    shape.setAttribute("stroke", byStress ? stressColour(now.stress[point][n]) : data.modeColours[modes[n]]);
  });
  byId("axis").setAttribute("transform", `translate(${now.axisY[point]} ${-now.axisZ[point]}) rotate(${-now.tilt[point]})`);
  byId("moment").textContent = readable(moment);
  byId("curvature").textContent = readable(curvature);
  byId("neutral-axis").textContent = now.neutralAxis[point].toFixed(3);
  byId("tilt").textContent = Math.abs(now.tilt[point]) < 0.05 ? "" : `, tilted ${now.tilt[point].toFixed(1)}\u00b0`;
  byId("failed").textContent = modes.filter((mode) => mode !== "not failed").length;
  byId("element-stress").textContent = now.stress[point][element];
  byId("element-state").textContent = `State: ${modes[element].replaceAll("-", " ")}.`;
  slider.setAttribute("aria-valuetext", `${readable(moment)} kNm at ${readable(curvature)} per metre`);
  moveMomentDot(curvature, moment);
  moveElementDot(now.strain[point][element], now.stress[point][element]);
}

function showLegend() {
  const legend = byId("legend");
  legend.replaceChildren();
  if (form.elements.colour.value === "stress") {
    for (const share of [-1, -0.5, 0, 0.5, 1]) {
      addKey(legend, stressColour(share * data.stressLimit), String(Math.round(share * data.stressLimit)));
    }
    legend.append("MPa (compression is positive).");
  } else {
    const used = new Set(["not failed", ...Object.values(bending().failures).map((failure) => failure[1])]);
    for (const mode of used) addKey(legend, data.modeColours[mode], mode.replaceAll("-", " "));
  }
  legend.append(" Dash-dot: neutral axis. Port is to the right.");
}

function showElement() {
  const element = Number(picker.value);
  byId("halo").setAttribute("d", shapes[element].getAttribute("d"));
  byId("facts").replaceChildren();
  data.factNames.forEach((name, n) => {
    htmlChild(byId("facts"), "dt", name);
    htmlChild(byId("facts"), "dd", girder.facts[element][n]);
  });
  byId("element-checks").parentNode.hidden = !girder.checks;
  if (girder.checks) {
    byId("element-checks").replaceChildren();
    for (const cells of girder.checks[element]) {
      const row = htmlChild(byId("element-checks"), "tr", "");
      for (const cell of cells) htmlChild(row, "td", cell);
    }
  }
  const curve = girder.curves[girder.curveOf[element]];
  const flatEnds = [[-1e6, curve[0][1]], ...curve, [1e6, curve.at(-1)[1]]];
  moveElementDot = drawChart(byId("element-chart"), {
    x: { low: -data.strainLimit / 2, high: data.strainLimit, scale: 1e-3, label: "Strain, per mille (compression is positive)" },
    y: { low: -1.1 * data.stressLimit, high: 1.1 * data.stressLimit, scale: 1, label: "Stress, MPa (compression is positive)" },
    lines: [{ points: flatEnds, colour: "#009e73" }],
  });
}

function showGirder() {
  girder = data.girders[bending().girder];
  for (const holder of [byId("elements"), byId("targets"), picker]) holder.replaceChildren();
  shapes = girder.paths.map((d, n) => {
    const name = `${n + 1}: ${girder.names[n]}`;
    svgChild(svgChild(byId("targets"), "path", { d, "data-element": n + 1 }), "title", {}, name);
    htmlChild(picker, "option", name).value = n;
    return svgChild(byId("elements"), "path", { d });
  });
  byId("count").textContent = shapes.length;
  const firstToFail = Object.entries(bending().failures).sort((a, b) => a[1][0] - b[1][0])[0];
  picker.value = firstToFail ? firstToFail[0] : 0;
  showElement();
}

function showDirection() {
  if (girder !== data.girders[bending().girder]) showGirder();
  const chosen = form.elements.direction.value;
  byId("direction").textContent = chosen[0].toUpperCase() + chosen.slice(1);
  slider.max = bending().curve.length - 1;
  slider.value = bending().peak;
  const lines = Object.entries(data.directions).map(([name, { curve }]) => ({
    points: curve,
    colour: name === chosen ? DIRECTION_COLOURS[name] : "#c4c4c4",
    width: name === chosen ? 2.6 : 1.2,
  }));
  moveMomentDot = momentChart(byId("moment-chart"), "Moment", lines, 1.02 * bending().curve.at(-1)[0], girder);
}

function showMethods() {
  for (const direction of ["sagging", "hogging"]) {
    const lines = data.methods.map((method) => ({ points: method[direction], colour: method.colour }));
    const reach = lines.map((line) => line.points.at(-1)[0]).sort((a, b) => a - b)[1];
    momentChart(byId(`methods-${direction}`), `Moment in ${direction}`, lines, reach, data.girders[data.directions[direction].girder]);
  }
  for (const method of data.methods) addKey(byId("methods-legend"), method.colour, method.name);
}

function pick(element) {
  picker.value = element;
  showElement();
  showPoint();
}

form.addEventListener("input", (event) => {
  if (event.target.name === "direction") showDirection();
  if (event.target !== slider) showLegend();
  showPoint();
});
picker.addEventListener("change", () => pick(picker.value));
byId("targets").addEventListener("click", (event) => pick(event.target.dataset.element - 1));
byId("to-peak").addEventListener("click", () => {
  slider.value = bending().peak;
  showPoint();
});

const view = byId("section").viewBox.baseVal;
byId("axis").setAttribute("x1", -0.52 * view.width);
byId("axis").setAttribute("x2", 0.52 * view.width);
showMethods();
showDirection();
showLegend();
showPoint();
