const GROUPS_A_PAGE = 40;
const FILES_A_PAGE = 10;
const PLACES_A_PAGE = 8;
const MAP_CELLS = 1000;
const KINDS = {
  slip: "Probably a mistake",
  copy: "A copy to keep in step",
  variant: "The copies seem to differ on purpose",
};

/** @param {string} id */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** @type {Data} */
const data = JSON.parse(byId("data").textContent);
const pathInput = /** @type {HTMLInputElement} */ (byId("path"));
/** @type {Set<string>} */
const hiddenRules = new Set();
/** For each file, whether its path passes the filter. */
let fileShown = data.files.map(() => true);

/**
 * Strings become text nodes, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @param {number} n */
const number = (n) => n.toLocaleString("en");

/** @param {Place} place */
const address = (place) => `${data.files[place.file].path}:${place.line}`;

/**
 * Fills list with a first page of items, and lets the button add more. Each
 * page doubles the list, so a long one takes few presses.
 * @template T
 * @param {HTMLElement} list
 * @param {HTMLElement} button
 * @param {T[]} items
 * @param {number} pageSize
 * @param {(item: T) => HTMLElement} render
 */
function paginate(list, button, items, pageSize, render) {
  const addPage = () => {
    const shown = list.childElementCount;
    const page = items.slice(shown, shown + Math.max(shown, pageSize)).map(render);
    for (const item of page) list.append(item);
    const left = items.length - list.childElementCount;
    button.hidden = left === 0;
    button.textContent = `Show more (${number(left)} left)`;
    return page[0];
  };
  list.replaceChildren();
  addPage();
  button.onclick = () => {
    const first = addPage();
    (first.matches("li") ? first.querySelector("button") : first)?.focus();
  };
}

/**
 * @param {Place} place
 * @param {Span[]} marks
 * @param {Span} [spot] the words that seem wrong
 */
function renderPane(place, marks = [], spot) {
  const text = data.texts[place.text];
  const [from, to] = place.span;
  const body = element("pre", "", element("span", "context", text.slice(0, from)));
  let at = from;
  // A word that is missing has no mark of its own, so the spot is then the word after it.
  const touches = (/** @type {Span} */ [start, end]) => spot !== undefined && start < spot[1] && spot[0] < end;
  const all = spot && !marks.some(touches) ? [...marks, spot].sort((a, b) => a[0] - b[0]) : marks;
  for (const [start, end] of all) {
    body.append(text.slice(at, start));
    // The odd parts are line wraps with their indentation, which stay unmarked.
    for (const [i, part] of text.slice(start, end).split(/(\n\s*)/).entries()) {
      body.append(i % 2 === 1 ? part : element("mark", touches([start, end]) ? "spot" : "", part));
    }
    at = end;
  }
  body.append(text.slice(at, to), element("span", "context", text.slice(to)));
  body.dir = "auto";
  const lines = place.endLine > place.line ? `–${place.endLine}` : "";
  const caption = element("figcaption", "", address(place) + lines);
  if (place.role) caption.append(" ", element("span", "role", place.role));
  return element("figure", "", caption, body);
}

/**
 * Scrolls the copies, if they are long, to the words that seem wrong, or else to their first difference.
 * @param {HTMLElement} panes
 */
function revealDifference(panes) {
  const wanted = panes.querySelector(".spot") ? ".spot" : "mark:first-of-type";
  const tops = [...panes.querySelectorAll(wanted)].map((mark) => mark.getBoundingClientRect().top);
  const depth = Math.min(...tops) - panes.getBoundingClientRect().top + panes.scrollTop;
  panes.scrollTop = tops.length > 0 && depth > panes.clientHeight * 0.9 ? depth - panes.clientHeight / 2 : 0;
}

/**
 * The copy to show beside the first: one in a file that was asked for, and if
 * possible the one that the message speaks of.
 * @param {Group} group
 */
function likeliestCopy({ places, named }) {
  const others = places.slice(1);
  const wanted = others.filter((place) => fileShown[place.file]);
  return wanted.length === 0 || wanted.includes(places[named]) ? places[named] : wanted[0];
}

/**
 * @param {Place[]} others
 * @param {Place} chosen
 * @param {(place: Place) => void} choose
 */
function renderChooser(others, chosen, choose) {
  const list = element("div", "places");
  const more = element("button", "more");
  const ordered = [chosen, ...others.filter((place) => place !== chosen)];
  paginate(list, more, ordered, PLACES_A_PAGE, (place) => {
    const button = element("button", "place", address(place));
    button.ariaPressed = String(place === chosen);
    button.onclick = () => {
      for (const other of list.children) other.ariaPressed = String(other === button);
      choose(place);
    };
    return button;
  });
  return element("div", "chooser", element("span", "hint", "Compare with"), list, more);
}

/** @param {Group} group */
function renderGroup(group) {
  const [first, ...others] = group.places;
  const panes = element("div", "panes");
  const kind = Object.assign(element("span", `kind ${group.kind}`, group.kind), { title: KINDS[group.kind] });
  const title = element("h3", "", kind, " ", element("span", "badge", group.rule), " ", group.message);
  const article = element("article", group.rule, title, panes);
  if (group.origin) title.after(element("p", "origin", group.origin));
  article.tabIndex = -1;
  if (others.length === 0) {
    panes.append(renderPane(first, first.marks));
    return article;
  }
  /** @param {Place} other */
  const show = (other) => {
    const firstPane = renderPane(first, other.firstMarks ?? first.marks, group.spot);
    panes.replaceChildren(firstPane, renderPane(other, other.marks));
    requestAnimationFrame(() => revealDifference(panes));
  };
  const chosen = likeliestCopy(group);
  show(chosen);
  if (others.length > 1) article.append(renderChooser(others, chosen, show));
  return article;
}

/**
 * The files that groups touch, those with the most repeated text first.
 * @param {Group[]} groups
 */
function fileRows(groups) {
  /** @type {FileRow[]} */
  const rows = data.files.map((_, file) => ({ file, spots: [], covered: 0 }));
  for (const { rule, places } of groups) {
    for (const { file, start, end } of places) {
      if (fileShown[file]) rows[file].spots.push({ rule, start, end });
    }
  }
  for (const row of rows) {
    let reached = 0;
    for (const { start, end } of row.spots.sort((a, b) => a.start - b.start)) {
      row.covered += Math.max(0, end - Math.max(start, reached));
      reached = Math.max(reached, end);
    }
  }
  return rows.filter((row) => row.covered > 0).sort((a, b) => b.covered - a.covered);
}

/** @param {FileRow} row */
function renderFileRow({ file, spots, covered }) {
  const { path, size } = data.files[file];
  const bar = element("span", "bar");
  let drawn = 0;
  for (const { rule, start, end } of spots) {
    // A spot that adds no cell is left out, which bounds the elements of a bar.
    const to = Math.ceil((end / size) * MAP_CELLS);
    if (to <= drawn) continue;
    drawn = to;
    const spot = element("span", rule);
    spot.style.left = `${(100 * start) / size}%`;
    spot.style.width = `${(100 * (end - start)) / size}%`;
    bar.append(spot);
  }
  const percent = Math.round((100 * covered) / size);
  const share = element("span", "share", percent === 0 ? "<1%" : `${percent}%`);
  const button = element("button", "", element("span", "name", path), bar, share);
  button.title = path;
  button.onclick = () => {
    pathInput.value = pathInput.value === path ? "" : path;
    render();
    byId("map").querySelector("button")?.focus();
  };
  return element("li", "", button);
}

function render() {
  const wanted = pathInput.value.trim().toLowerCase();
  fileShown = data.files.map(({ path }) => path.toLowerCase().includes(wanted));
  const groups = data.groups.filter(
    ({ rule, places }) => !hiddenRules.has(rule) && places.some(({ file }) => fileShown[file]),
  );
  const total = data.groups.length;
  byId("shown").textContent = total === 0 ? "Nothing was found." : `${number(groups.length)} of ${number(total)} match.`;
  byId("filters").hidden = total === 0;
  byId("map-section").hidden = groups.length === 0;
  byId("keys").hidden = groups.length < 2;
  paginate(byId("map"), byId("more-files"), fileRows(groups), FILES_A_PAGE, renderFileRow);
  paginate(byId("groups"), byId("more-groups"), groups, GROUPS_A_PAGE, renderGroup);
}

function renderRuleFilters() {
  for (const { id, name } of data.rules) {
    const count = data.groups.filter(({ rule }) => rule === id).length;
    if (count === 0) continue;
    const box = Object.assign(element("input", ""), { type: "checkbox", value: id, checked: true });
    box.onchange = () => {
      if (box.checked) hiddenRules.delete(id);
      else hiddenRules.add(id);
      render();
    };
    byId("rules").append(element("label", id, box, ` ${name} `, element("span", "hint", number(count))));
  }
}

/** @param {boolean} forward */
function step(forward) {
  const current = document.activeElement?.closest("article");
  const neighbour = forward ? current?.nextElementSibling : current?.previousElementSibling;
  const next = current ? neighbour : byId("groups").firstElementChild;
  if (next instanceof HTMLElement) {
    next.focus({ preventScroll: true });
    next.scrollIntoView({ block: "nearest" });
  } else if (forward && !byId("more-groups").hidden) {
    byId("more-groups").click();
  }
}

document.addEventListener("keydown", (event) => {
  if (event.target === pathInput || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "/") pathInput.select();
  else if (event.key === "j" || event.key === "k") step(event.key === "j");
  else return;
  event.preventDefault();
});
byId("filters").addEventListener("submit", (event) => {
  event.preventDefault();
  step(true);
});
pathInput.addEventListener("input", render);
renderRuleFilters();
render();
