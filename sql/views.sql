-- Each first release and each revision. A difference in the tenth digit is a spreadsheet's rounding.
CREATE OR REPLACE VIEW observations AS
SELECT series, region, freq, period, period_end, value, readings.vintage, snapshot, import_id
FROM readings LEFT JOIN imports ON imports.id = import_id
WINDOW editions AS (PARTITION BY series, region, period ORDER BY readings.vintage, import_id)
QUALIFY coalesce(abs(value - lag(value) OVER editions) > 1e-9 * abs(value), true);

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
