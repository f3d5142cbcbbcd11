// The ranking: sorted by any column, and walked with the arrow keys.
import { el, matches } from "./dom.js";

export class Ranking {
  constructor(root, onPick) {
    Object.assign(this, { root, onPick, order: { name: "rank", sign: 1 }, search: "", picked: null, before: null });
    this.head = el("tr");
    this.body = el("tbody", {
      onclick: (event) => this.choose(event.target.closest("tr")),
      onkeydown: (event) => this.press(event),
    });
    root.append(el("table", { role: "grid", "aria-label": "Ranking" }, el("thead", {}, this.head), this.body));
  }

  show(table, recommended) {
    Object.assign(this, { table: table ?? { columns: [], rows: [] }, recommended });
    const heads = JSON.stringify(this.table.columns);
    if (heads !== this.heads) {
      this.heads = heads;
      this.head.replaceChildren(...this.table.columns.map(({ name, title, unit, numeric }) =>
        el("th", { class: numeric ? "number" : null, scope: "col", "data-column": name },
          el("button", { type: "button", onclick: () => this.sort(name) }, title, unit && " ", unit && el("small", {}, unit)))));
    }
    this.draw();
  }

  sort(name) {
    this.order = { name, sign: this.order.name === name ? -this.order.sign : 1 };
    this.draw();
    this.root.scrollTop = 0;
  }

  filter(search) {
    this.search = search;
    this.draw();
  }

  /** `ranks` are those of the pinned study, by name. */
  compare(ranks) {
    if (!ranks && !this.before) return;
    this.before = ranks ? new Map(Object.entries(ranks)) : null;
    this.draw();
  }

  move(row) {
    if (!this.before) return null;
    const [was, now] = [this.before.get(row.name), row.values[0]];
    if (was === undefined) return el("span", { class: "move up" }, "new");
    const title = `Rank ${was} in the pinned study`;
    return was !== now && el("span", { class: `move ${was > now ? "up" : "down"}`, title }, `${was > now ? "▲" : "▼"}${Math.abs(was - now)}`);
  }

  draw() {
    if (!this.table) return;
    const { columns } = this.table;
    const by = Math.max(columns.findIndex((column) => column.name === this.order.name), 0);
    const rows = this.table.rows.filter((row) => matches(`${row.name} ${row.family}`, this.search));
    rows.sort((first, second) => {
      const [a, b] = [first.values[by], second.values[by]];
      // What is unknown comes last either way.
      if (a === null || b === null) return (a === null) - (b === null);
      return this.order.sign * (columns[by].numeric ? a - b : String(a).localeCompare(b, "en", { numeric: true }));
    });
    [...this.head.children].forEach((cell, at) =>
      cell.setAttribute("aria-sort", at !== by ? "none" : this.order.sign > 0 ? "ascending" : "descending"));
    const focused = this.body.contains(document.activeElement);
    this.body.replaceChildren(...rows.map((row) => {
      const badge = row.name === this.recommended && el("span", { class: "badge" }, "recommended");
      const extras = [this.move(row), el("small", { class: "flags" }, badge, row.flags.join("; "))];
      // A line breaks between words, and not within L-T.
      const words = (text) => text.split(/( )/).map((word) => (word.includes("-") && word.length < 15 ? el("span", { class: "word" }, word) : word));
      return el("tr", { "data-name": row.name }, columns.map(({ name, numeric }, at) =>
        el("td", { class: numeric ? "number" : null }, el("span", {}, words(row.cells[at])), name === "material" ? extras : null)));
    }));
    this.pick(this.picked, false);
    if (focused) this.body.querySelector("[tabindex='0']")?.focus({ preventScroll: true });
  }

  pick(name, reveal = true) {
    this.picked = name;
    const rows = [...this.body.children];
    const chosen = rows.find((row) => row.dataset.name === name);
    for (const row of rows) {
      row.setAttribute("aria-selected", row === chosen);
      row.tabIndex = row === (chosen ?? rows[0]) ? 0 : -1;
    }
    if (!chosen || !reveal) return;
    // Within the table alone: the page must not jump from under the pointer.
    const [top, room] = [chosen.offsetTop, this.root.clientHeight - chosen.offsetHeight];
    this.root.scrollTop = Math.min(top - this.head.offsetHeight, Math.max(this.root.scrollTop, top - room));
  }

  choose(row) {
    if (!row) return;
    this.onPick(row.dataset.name);
    row.focus({ preventScroll: true });
  }

  press(event) {
    const row = event.target.closest("tr");
    const moves = {
      ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling,
      Home: this.body.firstElementChild, End: this.body.lastElementChild, Enter: row, " ": row,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    this.choose(moves[event.key]);
  }
}
