-- +goose Up

CREATE TABLE workspaces (
    id   bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL UNIQUE
);
-- A server without accounts keeps everything here, so its first administrator finds it all.
INSERT INTO workspaces (name) VALUES ('Main');

CREATE TABLE users (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    email         text NOT NULL UNIQUE,
    -- Empty until the user has followed a link and chosen a password.
    password_hash text NOT NULL DEFAULT '',
    administrator boolean NOT NULL DEFAULT false,
    -- Rises with each new password, which ends the sessions of the old one.
    generation    integer NOT NULL DEFAULT 0
);

CREATE TABLE members (
    workspace_id bigint NOT NULL REFERENCES workspaces,
    user_id      bigint NOT NULL REFERENCES users ON DELETE CASCADE,
    PRIMARY KEY (workspace_id, user_id)
);

CREATE TABLE tokens (
    id           text PRIMARY KEY,
    workspace_id bigint NOT NULL,
    user_id      bigint NOT NULL,
    name         text NOT NULL,
    hash         bytea NOT NULL UNIQUE,
    created_at   timestamptz NOT NULL DEFAULT clock_timestamp(),
    used_at      timestamptz,
    FOREIGN KEY (workspace_id, user_id) REFERENCES members ON DELETE CASCADE
);

-- A link lets its holder choose a password, once. One with no user makes the first administrator.
CREATE TABLE links (
    hash       bytea PRIMARY KEY,
    user_id    bigint UNIQUE REFERENCES users ON DELETE CASCADE,
    expires_at timestamptz NOT NULL
);

CREATE TABLE sessions (
    hash       text PRIMARY KEY,
    data       bytea NOT NULL,
    expires_at timestamptz NOT NULL
);

CREATE TABLE login_attempts (
    key      bytea PRIMARY KEY,
    attempts integer NOT NULL,
    reset_at timestamptz NOT NULL
);

ALTER TABLE documents ADD workspace_id bigint NOT NULL DEFAULT 1 REFERENCES workspaces;
ALTER TABLE instances ADD workspace_id bigint NOT NULL DEFAULT 1 REFERENCES workspaces;
ALTER TABLE runs ADD workspace_id bigint NOT NULL DEFAULT 1 REFERENCES workspaces,
    ADD user_id bigint REFERENCES users ON DELETE SET NULL,
    -- The round of the queue that the run waits in. A round has one run of each user.
    ADD turn bigint NOT NULL DEFAULT 0,
    -- When the run would have begun, had it never gone back to the queue.
    ADD solving_since timestamptz;
ALTER TABLE documents ALTER workspace_id DROP DEFAULT;
ALTER TABLE instances ALTER workspace_id DROP DEFAULT;
ALTER TABLE runs ALTER workspace_id DROP DEFAULT;

DROP INDEX instances_recent, runs_recent;
CREATE INDEX instances_recent ON instances (workspace_id, created_at DESC);
CREATE INDEX runs_recent ON runs (workspace_id, created_at DESC);
CREATE INDEX runs_by_turn ON runs (turn);
