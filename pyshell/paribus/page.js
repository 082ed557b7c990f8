"use strict";
const tree = document.getElementById("tree");
const rows = Array.from(tree.children, (element) => ({
  element,
  depth: Number(element.dataset.depth),
  toggle: element.querySelector(".toggle"),
}));

const isOpen = (row) => row.toggle.getAttribute("aria-expanded") === "true";
const setOpen = (row, open) => row.toggle?.setAttribute("aria-expanded", String(open));

// A row is hidden while it is deeper than the last closed row before it.
function refresh() {
  let closedAt = Infinity;
  for (const row of rows) {
    row.element.hidden = row.depth > closedAt;
    if (!row.element.hidden) closedAt = row.toggle && !isOpen(row) ? row.depth : Infinity;
  }
}

function openTo(depth) {
  for (const row of rows) setOpen(row, row.depth < depth);
  refresh();
}

function reveal(element) {
  let index = rows.findIndex((row) => row.element === element);
  for (let depth = Infinity; index >= 0 && depth > 0; index--) {
    if (rows[index].depth < depth) {
      depth = rows[index].depth;
      setOpen(rows[index], true);
    }
  }
  refresh();
}

const turn = Number(tree.dataset.turn);
for (const row of rows) {
  row.element.style.setProperty("--indent", row.depth % turn);
  if (row.depth > 0 && row.depth % turn === 0) row.element.dataset.level = row.depth;
  row.toggle?.addEventListener("click", () => {
    setOpen(row, !isOpen(row));
    refresh();
  });
}
for (const link of tree.querySelectorAll("a")) {
  link.addEventListener("click", () => reveal(document.getElementById(link.hash.slice(1))));
}
document.getElementById("expand").addEventListener("click", () => openTo(Infinity));
document.getElementById("collapse").addEventListener("click", () => openTo(0));
openTo(Number(tree.dataset.open) || Infinity);
