-- A study keeps a result and a search for each of its solves, so a kind now names the solve too.
ALTER TABLE job_piece ALTER COLUMN kind SET DATA TYPE VARCHAR(128);
