-- +goose Up

ALTER TABLE runs
    ADD name text NOT NULL DEFAULT '',
    -- That of the document as solved; the instance's may have changed since.
    ADD size text NOT NULL DEFAULT '',
    -- A replanned run's solver.Options.Origin, as a pool of one plan, and where that plan came from.
    ADD origin      bytea,
    ADD origin_run  text REFERENCES runs ON DELETE SET NULL,
    ADD origin_plan integer,
    -- The chosen plan in brief, for lists.
    ADD chosen_note        text NOT NULL DEFAULT '',
    ADD chosen_cost        double precision NOT NULL DEFAULT 0,
    ADD chosen_reliability double precision;

UPDATE runs SET size = i.size FROM instances i WHERE i.id = instance_id;
UPDATE runs SET chosen = NULL;

CREATE UNIQUE INDEX one_choice_per_instance ON runs (instance_id) WHERE chosen IS NOT NULL;
CREATE INDEX runs_of_origin ON runs (origin_run) WHERE origin_run IS NOT NULL;
CREATE INDEX instances_of_document ON instances (document_id);
