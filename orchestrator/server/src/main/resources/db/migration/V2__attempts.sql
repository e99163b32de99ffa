-- Runs begun since the job last got further or was handed back in good order.
ALTER TABLE job ADD COLUMN attempts INTEGER DEFAULT 0 NOT NULL;
