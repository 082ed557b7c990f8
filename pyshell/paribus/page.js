"use strict";
const isOpen = (row) => row.toggle.getAttribute("aria-expanded") === "true";
const setOpen = (row, open) => row.toggle?.setAttribute("aria-expanded", String(open));

// A row is hidden while it is deeper than the last closed row before it.
function refresh(rows) {
  let closedAt = Infinity;
  for (const row of rows) {
    row.element.hidden = row.depth > closedAt;
    if (!row.element.hidden) closedAt = row.toggle && !isOpen(row) ? row.depth : Infinity;
  }
}

function openTo(rows, depth) {
  for (const row of rows) setOpen(row, row.depth < depth);
  refresh(rows);
}

function reveal(rows, element) {
  let index = rows.findIndex((row) => row.element === element);
  for (let depth = Infinity; index >= 0 && depth > 0; index--) {
    if (rows[index].depth < depth) {
      depth = rows[index].depth;
      setOpen(rows[index], true);
    }
  }
  refresh(rows);
}

function operate(view) {
  const rows = Array.from(view.children, (element) => ({
    element,
    depth: Number(element.dataset.depth),
    toggle: element.querySelector(".toggle"),
  }));
  const turn = Number(view.dataset.turn);
  for (const row of rows) {
    row.element.style.setProperty("--indent", row.depth % turn);
    if (row.depth > 0 && row.depth % turn === 0) row.element.dataset.level = row.depth;
    row.toggle?.addEventListener("click", () => {
      setOpen(row, !isOpen(row));
      refresh(rows);
    });
  }
  for (const link of view.querySelectorAll("a")) {
    link.addEventListener("click", () => reveal(rows, document.getElementById(link.hash.slice(1))));
  }
  document.getElementById("expand").addEventListener("click", () => openTo(rows, Infinity));
  document.getElementById("collapse").addEventListener("click", () => openTo(rows, 0));
  openTo(rows, Number(view.dataset.open) || Infinity);
}

const [tree, prose, sentences] = ["tree", "prose", "sentences"].map((id) => document.getElementById(id));

function chooseView() {
  tree.hidden = sentences.checked;
  prose.hidden = !sentences.checked;
}

[tree, prose].forEach(operate);
sentences.addEventListener("change", chooseView);
chooseView();
