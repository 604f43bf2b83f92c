-- The warehouse, format 1. Never edit this file: a new warehouse is made from it and then migrated, like an old one.
-- A change is a file migrations/N.sql, which leads from format N - 1 to N.

CREATE TABLE format (version INTEGER NOT NULL);
INSERT INTO format VALUES (1);

-- The entries of snapshots/journal that have been carried out here.
CREATE TABLE journal (entry INTEGER PRIMARY KEY);

-- One row each time a snapshot is read in.
CREATE TABLE imports (
    id INTEGER PRIMARY KEY,
    entry INTEGER NOT NULL,
    snapshot VARCHAR NOT NULL,  -- SHA-256 of the bytes, and their name in snapshots/
    address VARCHAR NOT NULL,
    imported_at TIMESTAMP NOT NULL,  -- UTC
    vintage DATE NOT NULL
);

-- All that each import said, changed or not. Without the unchanged values, an edition imported out of order
-- would seem to stand until today, although a later one had gone back to the first value.
CREATE TABLE readings (
    import_id INTEGER NOT NULL,
    series VARCHAR NOT NULL,
    region VARCHAR NOT NULL,
    freq VARCHAR NOT NULL,
    period VARCHAR NOT NULL,
    period_end DATE NOT NULL,
    value DOUBLE NOT NULL,
    vintage DATE NOT NULL
);

-- Held-out values that a user has looked at and found right.
CREATE TABLE acceptances (
    entry INTEGER NOT NULL,
    series VARCHAR NOT NULL,
    region VARCHAR NOT NULL,
    period VARCHAR NOT NULL,
    value DOUBLE NOT NULL,
    reason VARCHAR NOT NULL,
    accepted_by VARCHAR NOT NULL,
    accepted_at TIMESTAMP NOT NULL  -- UTC
);

-- Imports that a user has taken back. Their readings stay, for the rounds that used them.
CREATE TABLE withdrawals (
    entry INTEGER NOT NULL,
    import_id INTEGER NOT NULL,
    reason VARCHAR NOT NULL,
    withdrawn_by VARCHAR NOT NULL,
    withdrawn_at TIMESTAMP NOT NULL  -- UTC
);

-- What each data set's contract found when it last ran. All of it can be worked out again from the readings.
CREATE TABLE screenings (
    data_set VARCHAR NOT NULL,
    fingerprint VARCHAR NOT NULL,  -- of the code, the contract, and the journal's entries that it saw
    day DATE NOT NULL
);

CREATE TABLE findings (
    data_set VARCHAR NOT NULL,
    rule VARCHAR NOT NULL,
    blocking BOOLEAN NOT NULL,  -- the observation is held out of rounds
    superseded BOOLEAN NOT NULL,  -- a later vintage has replaced it
    series VARCHAR NOT NULL,
    region VARCHAR NOT NULL,
    period VARCHAR NOT NULL,
    import_id INTEGER,
    message VARCHAR NOT NULL
);

-- Each round's indicators: observed = trend + season + cycle.
CREATE TABLE components (
    round VARCHAR NOT NULL,
    indicator VARCHAR NOT NULL,
    region VARCHAR NOT NULL,
    period VARCHAR NOT NULL,
    unit VARCHAR NOT NULL,
    observed DOUBLE NOT NULL,
    trend DOUBLE NOT NULL,
    season DOUBLE NOT NULL,
    cycle DOUBLE NOT NULL
);
