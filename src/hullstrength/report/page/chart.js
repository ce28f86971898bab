"use strict";

function svgChild(parent, tag, attributes, text) {
  const child = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  if (text !== undefined) child.textContent = text;
  return parent.appendChild(child);
}

function ticks(low, high) {
  const rough = (high - low) / 7;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough);
  const values = [];
  for (let n = Math.ceil(low / step); n * step <= high; n++) values.push(Number((n * step).toPrecision(6)) + 0);
  return values;
}

// Draws axes and lines afresh. Returns a function that moves a dot to a point.
function drawChart(svg, { x, y, lines, levels = [] }) {
  const [width, height, left, right, top, bottom] = [440, 310, 58, 430, 10, 266];
  const across = (value) => left + ((right - left) * (value - x.low)) / (x.high - x.low);
  const up = (value) => bottom - ((bottom - top) * (value - y.low)) / (y.high - y.low);
  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const value of ticks(x.low * x.scale, x.high * x.scale)) {
    const at = across(value / x.scale);
    svgChild(svg, "line", { x1: at, x2: at, y1: top, y2: bottom, stroke: value ? "#e1e6ea" : "#8c8c8c" });
    svgChild(svg, "text", { x: at, y: bottom + 17, "text-anchor": "middle" }, value);
  }
  for (const value of ticks(y.low * y.scale, y.high * y.scale)) {
    const at = up(value / y.scale);
    svgChild(svg, "line", { x1: left, x2: right, y1: at, y2: at, stroke: value ? "#e1e6ea" : "#8c8c8c" });
    svgChild(svg, "text", { x: left - 5, y: at + 4, "text-anchor": "end" }, value);
  }
  svgChild(svg, "text", { x: (left + right) / 2, y: height - 6, "text-anchor": "middle" }, x.label);
  svgChild(svg, "text", { transform: `translate(13 ${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle" }, y.label);
  levels.forEach(([name, value], n) => {
    svgChild(svg, "line", { x1: left, x2: right, y1: up(value), y2: up(value), stroke: "#666", "stroke-dasharray": "2 3" });
    svgChild(svg, "text", { x: left + 4, y: up(value) + (n ? -4 : 14) }, name);
  });
  // An inner viewport clips the lines to the axes.
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  const plot = svgChild(svg, "svg", { ...box, viewBox: Object.values(box).join(" "), style: `width: ${box.width}px` });
  for (const line of lines) {
    const points = line.points.map(([a, b]) => `${across(a).toFixed(1)},${up(b).toFixed(1)}`).join(" ");
    svgChild(plot, "polyline", { points, fill: "none", stroke: line.colour, "stroke-width": line.width ?? 2.2 });
  }
  const dot = svgChild(svg, "circle", { r: 0, fill: "#000", stroke: "#fff" });
  return (a, b) => {
    dot.setAttribute("r", 5.5);
    dot.setAttribute("cx", across(Math.min(Math.max(a, x.low), x.high)));
    dot.setAttribute("cy", up(b));
  };
}
