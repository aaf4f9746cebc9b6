-- +goose Up

-- A document never changes, so an instance and its runs can share one.
CREATE TABLE documents (
    id   bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    body bytea NOT NULL
);

CREATE TABLE instances (
    id          text PRIMARY KEY,
    document_id bigint NOT NULL REFERENCES documents,
    kind        text NOT NULL,
    name        text NOT NULL,
    size        text NOT NULL,
    warnings    text[] NOT NULL,
    created_at  timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX instances_recent ON instances (created_at DESC);

CREATE TABLE runs (
    id          text PRIMARY KEY,
    instance_id text NOT NULL REFERENCES instances ON DELETE CASCADE,
    document_id bigint NOT NULL REFERENCES documents,
    options     json NOT NULL,
    state       text NOT NULL DEFAULT 'queued',
    failure     text NOT NULL DEFAULT '',
    -- Rises with every change that a reader can see.
    version     bigint NOT NULL DEFAULT 1,
    created_at  timestamptz NOT NULL DEFAULT clock_timestamp(),
    started_at  timestamptz,
    finished_at timestamptz,

    pool        bytea,
    -- The pool in brief, for lists; cost and reliability are the recommended plan's.
    plans       integer NOT NULL DEFAULT 0,
    cost        double precision NOT NULL DEFAULT 0,
    reliability double precision,
    chosen      integer,

    job_id       bigint,
    -- Rises with every claim. Only the worker that holds the latest may write.
    attempt      integer NOT NULL DEFAULT 0,
    heartbeat_at timestamptz,
    -- Seconds of solving that went into the pool, over all attempts.
    spent        double precision NOT NULL DEFAULT 0,
    crashes      integer NOT NULL DEFAULT 0,
    stop_asked   boolean NOT NULL DEFAULT false,

    CONSTRAINT known_state CHECK (state IN ('queued', 'running', 'done', 'stopped', 'failed')),
    CONSTRAINT finished_when_final CHECK ((finished_at IS NULL) = (state IN ('queued', 'running'))),
    CONSTRAINT running_has_worker CHECK (state <> 'running' OR (started_at IS NOT NULL AND heartbeat_at IS NOT NULL)),
    CONSTRAINT done_has_pool CHECK (state <> 'done' OR pool IS NOT NULL),
    CONSTRAINT failed_has_cause CHECK ((state = 'failed') = (failure <> '')),
    CONSTRAINT chosen_in_pool CHECK (chosen >= 0 AND chosen < plans)
);
CREATE INDEX runs_recent ON runs (created_at DESC);
CREATE INDEX runs_of_instance ON runs (instance_id, created_at DESC);
CREATE INDEX runs_of_document ON runs (document_id);
CREATE INDEX runs_unfinished ON runs (state) WHERE finished_at IS NULL;
