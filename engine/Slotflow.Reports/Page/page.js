"use strict";
// The page reads and prints without this script, which adds zooming, sorting and filtering.
// Names from the model only ever go into textContent.

function make(tag, properties, parent) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

class Sheet {
  constructor(element) {
    this.headings = [...element.querySelectorAll("th")];
    this.body = element.querySelector("tbody");
    this.count = element.querySelector(".count");
    this.rows = JSON.parse(element.querySelector("script").textContent)
      .map(([cells, ...place]) => ({ cells: cells.split("\t"), place }));
    this.sorted = this.rows;
    this.limit = this.body.rows.length;
    this.filter = make("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter" }, element);
    this.filter.oninput = () => this.show();
    this.filter.hidden = this.rows.length <= this.limit;
    element.prepend(this.filter);
    this.more = make("button", { textContent: "Show more", onclick: () => this.show(this.limit + 200) }, this.count.parentNode);
    this.headings.forEach((heading, column) => Object.assign(heading, {
      tabIndex: 0, onclick: () => this.sort(column), onkeydown: event => event.key === "Enter" && this.sort(column),
    }));
    this.show();
  }

  // Numbers start with the largest and text with A. A third click brings back the first order.
  sort(column) {
    const heading = this.headings[column], isNumber = heading.className === "number";
    const turns = isNumber ? [null, "descending", "ascending"] : [null, "ascending", "descending"];
    const order = turns[(turns.indexOf(heading.getAttribute("aria-sort")) + 1) % 3], sign = order === "ascending" ? 1 : -1;
    const compare = isNumber ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
    const keyOf = cell => isNumber ? (cell[0] === "-" ? -1 : 1) * cell.replace(/[^\d.]/g, "") : cell;
    this.headings.forEach(other => other.removeAttribute("aria-sort"));
    this.sorted = this.rows;
    if (order) {
      heading.setAttribute("aria-sort", order);
      this.sorted = this.rows.map(row => ({ row, isEmpty: row.cells[column] === "", key: keyOf(row.cells[column]) }))
        .sort((a, b) => a.isEmpty - b.isEmpty || sign * compare(a.key, b.key)).map(one => one.row);
    }
    this.show();
  }

  show(limit = this.limit) {
    const words = this.filter.value.toLowerCase();
    const texts = this.headings.flatMap((heading, column) => heading.className === "number" ? [] : [column]);
    const found = words ? this.sorted.filter(row => texts.some(i => row.cells[i].toLowerCase().includes(words))) : this.sorted;
    this.limit = limit;
    this.body.replaceChildren();
    for (const row of found.slice(0, limit)) {
      const line = make("tr", { row }, this.body);
      row.cells.forEach((cell, column) => {
        const className = this.headings[column].className;
        make("td", { className, textContent: cell }, line).dataset.word = className === "grade" ? cell : "";
      });
    }
    this.count.textContent = found.length > limit ? `The first ${limit} of ${found.length.toLocaleString("en")}.`
      : found.length ? "" : "Nothing matches.";
    this.more.hidden = found.length <= limit;
  }

  describe(row) {
    const lines = row.cells.map((cell, column) => {
      const [title, unit] = [...this.headings[column].childNodes].map(part => part.textContent);
      return /^[0:]*$/.test(cell) && column > 0 ? "" : `${title}${column ? ":" : ""} ${cell} ${unit.includes(":") ? "" : unit}`;
    });
    return lines.filter(Boolean).join("\n");
  }
}

class MapPanel {
  constructor(svg, sheets) {
    Object.assign(this, { svg, sheets, tip: document.getElementById("tip"), picked: document.getElementById("picked") });
    this.box = svg.viewBox.baseVal;
    this.whole = { width: this.box.width, height: this.box.height, weight: parseFloat(svg.style.getPropertyValue("--weight")) };
    const buttons = make("div", { className: "zoom" }, svg.parentNode);
    for (const [textContent, title, factor] of [["+", "Zoom in", 0.5], ["−", "Zoom out", 2], ["⌂", "Show all", Infinity]]) {
      make("button", { textContent, title, onclick: () => this.zoom(factor, this.centre) }, buttons);
    }
    svg.ondblclick = event => this.zoom(0.4, this.pointOf(event));
    svg.onpointermove = event => event.buttons ? this.drag(event) : this.hover(event);
    svg.onpointerleave = () => this.tip.hidden = true;
    svg.addEventListener("wheel", event => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        this.zoom(Math.exp(Math.max(-60, Math.min(event.deltaY, 60)) / 150), this.pointOf(event));
      }
    }, { passive: false });
  }

  get centre() { return { x: this.box.x + this.box.width / 2, y: this.box.y + this.box.height / 2 }; }

  get pixel() { return this.box.width / this.svg.clientWidth; }

  pointOf(event) { return new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse()); }

  zoom(factor, about) {
    const width = Math.max(Math.min(this.box.width * factor, this.whole.width), 200), scale = width / this.box.width;
    this.look(about.x - (about.x - this.box.x) * scale, about.y - (about.y - this.box.y) * scale, width);
  }

  drag(event) { this.look(this.box.x - event.movementX * this.pixel, this.box.y - event.movementY * this.pixel, this.box.width); }

  look(x, y, width) {
    const share = width / this.whole.width, height = share * this.whole.height;
    const within = (start, room) => Math.max(Math.min(start, room), 0);
    Object.assign(this.box, { x: within(x, this.whole.width - width), y: within(y, this.whole.height - height), width, height });
    this.svg.style.setProperty("--pixel", `${this.pixel}px`);
    this.svg.style.setProperty("--weight", `${Math.min(this.whole.weight / Math.sqrt(share), 1.4)}px`);
    this.tip.hidden = true;
  }

  // A node within reach wins over a link.
  hover(event) {
    const at = this.pointOf(event), frame = this.svg.getBoundingClientRect(), reach = 7 * this.pixel;
    for (const sheet of this.sheets) {
      let best = null, least = reach;
      for (const row of sheet.rows) {
        const [x, y, toX = x, toY = y] = row.place, dx = toX - x, dy = toY - y;
        const share = Math.max(Math.min(((at.x - x) * dx + (at.y - y) * dy) / (dx * dx + dy * dy || 1), 1), 0);
        const distance = Math.hypot(x + share * dx - at.x, y + share * dy - at.y);
        if (distance < least) [best, least] = [row, distance];
      }
      if (best) {
        Object.assign(this.tip, { textContent: sheet.describe(best), hidden: false });
        this.tip.style.left = `${event.clientX - frame.left + 16}px`;
        this.tip.style.top = `${event.clientY - frame.top + 8}px`;
        return;
      }
    }
    this.tip.hidden = true;
  }

  pick([x, y, toX = x, toY = y]) {
    const zoomed = this.whole.width * Math.min(12 / Math.sqrt(this.sheets[0].rows.length), 1);
    const width = Math.min(Math.max(zoomed, 2 * Math.hypot(toX - x, toY - y)), this.whole.width);
    this.picked.setAttribute("d", `M${x},${y}L${toX},${toY}`);
    this.look((x + toX - width) / 2, (y + toY - width * this.whole.height / this.whole.width) / 2, width);
    this.svg.scrollIntoView({ block: "nearest" });
  }
}

const sheets = new Map([...document.querySelectorAll(".sheet")].map(element => [element.id, new Sheet(element)]));
const panel = new MapPanel(document.getElementById("map"), ["table-nodes", "table-links"].flatMap(id => sheets.get(id) ?? []));
document.addEventListener("click", ({ target }) => {
  if (target.matches("td.name")) {
    const sheet = sheets.get(`table-${target.closest("table").dataset.rows}`);
    const row = target.parentNode.row ?? sheet.rows.find(one => one.cells[0] === target.textContent);
    if (row?.place.length) panel.pick(row.place);
  }
});
document.documentElement.classList.add("ready");
