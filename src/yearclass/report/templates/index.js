const body = document.querySelector("#index tbody");
const rows = [...body.rows];
const headings = [...document.querySelectorAll("#index th")];
const texts = rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase());
const search = document.getElementById("search");
// The address keeps the search and the order, so that they survive Back.
const state = new URLSearchParams(location.hash.slice(1));

function remember(name, value) {
  state.set(name, value);
  history.replaceState(null, "", `#${state}`);
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  const matches = (text) => words.every((word) => text.includes(word));
  rows.forEach((row, i) => { row.hidden = !matches(texts[i]); });
  const unfitted = [...document.querySelectorAll("#unfitted li")];
  for (const item of unfitted) item.hidden = !matches(item.textContent.toLowerCase());
  const shown = rows.filter((row) => !row.hidden).length;
  const others = search.value ? unfitted.filter((item) => !item.hidden).length : 0;
  const more = others ? `, and ${others} not fitted` : "";
  document.getElementById("count").textContent = `${shown} of ${rows.length}${more}`;
}

function sortBy(heading, order) {
  const sign = order === "ascending" ? 1 : -1;
  const names = new Intl.Collator("en", { numeric: true });
  const key = (cell) => cell.dataset.size ?? cell.textContent.trim();
  const keyed = rows.map((row) => [key(row.cells[heading.cellIndex]), row]);
  // Empty cells go last, in either direction.
  keyed.sort(([a], [b]) => !a - !b || sign * (a - b || names.compare(a, b)));
  body.replaceChildren(...keyed.map(([, row]) => row));
  for (const other of headings) other.ariaSort = null;
  heading.ariaSort = order;
}

search.addEventListener("input", () => {
  remember("search", search.value);
  filter();
});
for (const heading of headings) {
  heading.addEventListener("click", () => {
    sortBy(heading, heading.ariaSort === "ascending" ? "descending" : "ascending");
    remember("column", heading.cellIndex);
    remember("order", heading.ariaSort);
  });
}
search.value = state.get("search") ?? "";
if (headings[state.get("column")]) sortBy(headings[state.get("column")], state.get("order"));
filter();
