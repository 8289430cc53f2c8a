-- Makes format version 2 of version 1.

ALTER TABLE wagons ADD id INTEGER;
ALTER TABLE wagons ADD owner TEXT;
ALTER TABLE wagons ADD consignee TEXT;
ALTER TABLE wagons ADD arrived_at TEXT;
ALTER TABLE wagons ADD train TEXT;
ALTER TABLE wagons ADD state TEXT;
ALTER TABLE wagons ADD explosive INTEGER;
ALTER TABLE wagons ADD cover_wagons INTEGER;

ALTER TABLE nodes ADD fixed_position TEXT;

ALTER TABLE tracks ADD restrictions TEXT NOT NULL DEFAULT '{}';

ALTER TABLE plan ADD wagons_ahead INTEGER NOT NULL DEFAULT 0;

ALTER TABLE groups ADD locomotive_number TEXT;

ALTER TABLE markers ADD length_m REAL;
ALTER TABLE markers ADD points INTEGER;
ALTER TABLE markers ADD unload_min REAL NOT NULL DEFAULT 0;
ALTER TABLE markers ADD load_min REAL NOT NULL DEFAULT 0;
ALTER TABLE markers ADD sd_percent REAL;
ALTER TABLE markers ADD operation_min REAL;

ALTER TABLE steps ADD id INTEGER;

ALTER TABLE facts ADD step_id INTEGER;
ALTER TABLE facts ADD nth INTEGER;

-- Each row of these three is the JSON that a yard file has there.
CREATE TABLE unplaced (ordinal INTEGER PRIMARY KEY, json TEXT NOT NULL) STRICT;
CREATE TABLE done_steps (ordinal INTEGER PRIMARY KEY, json TEXT NOT NULL) STRICT;
CREATE TABLE planner (ordinal INTEGER PRIMARY KEY, json TEXT NOT NULL) STRICT;

-- A page is a gzipped JSON list of entries.
CREATE TABLE journal (page INTEGER PRIMARY KEY, entries BLOB NOT NULL) STRICT;

-- The CRC-32 of each other table's rows. The row `version` repeats the format's version.
CREATE TABLE checksums (name TEXT NOT NULL, crc INTEGER NOT NULL) STRICT;
