-- The readings of the imports that have not been withdrawn.
CREATE OR REPLACE VIEW standing AS
SELECT * FROM readings ANTI JOIN withdrawals USING (import_id);

-- Each first release and each revision. A difference in the tenth digit is a spreadsheet's rounding.
CREATE OR REPLACE VIEW observations AS
SELECT series, region, freq, period, period_end, value, standing.vintage, snapshot, import_id
FROM standing LEFT JOIN imports ON imports.id = import_id
WINDOW editions AS (PARTITION BY series, region, period ORDER BY standing.vintage, import_id)
QUALIFY coalesce(abs(value - lag(value) OVER editions) > 1e-9 * abs(value), true);

-- The same, as the contracts judge it. A value that an older edition repeats arrived with the import that first had it.
CREATE OR REPLACE VIEW arrivals AS
SELECT
    observations.*,
    (
        SELECT min(same.import_id) FROM standing AS same
        WHERE same.series = observations.series AND same.region = observations.region
        AND same.period = observations.period
        AND same.vintage >= observations.vintage
        AND (same.vintage > observations.vintage OR same.import_id >= observations.import_id)
        AND abs(same.value - observations.value) <= 1e-9 * abs(observations.value)
    ) AS arrival,
    vouched.value IS NOT NULL AS vouched
FROM observations
LEFT JOIN (SELECT DISTINCT series, region, period, value FROM acceptances) AS vouched
USING (series, region, period, value);

-- The same, with each data set's last verdict.
CREATE OR REPLACE VIEW screened AS
SELECT observations.*, held.import_id IS NOT NULL AS held_out
FROM observations
LEFT JOIN (SELECT DISTINCT series, region, period, import_id FROM findings WHERE blocking) AS held
USING (series, region, period, import_id);

-- The newest vintage of each observation.
CREATE OR REPLACE VIEW latest AS
SELECT * FROM screened
QUALIFY row_number() OVER (PARTITION BY series, region, period ORDER BY vintage DESC, import_id DESC) = 1;
