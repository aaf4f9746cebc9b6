-- +goose Up

-- Files that wait on the preview page. They go when they are accepted, or after a day.
CREATE TABLE uploads (
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    id           text PRIMARY KEY,
    names        text[] NOT NULL,
    contents     bytea[] NOT NULL,
    -- The import options so far, as a URL's query.
    options      text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- The options with which the last table with these headers was accepted.
CREATE TABLE import_habits (
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    signature    text NOT NULL,
    options      text NOT NULL,
    PRIMARY KEY (workspace_id, signature)
);

-- The geocoder's answers, under a hash of its URL and the address.
CREATE TABLE geocodes (
    workspace_id bigint NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    key          text NOT NULL,
    matches      json NOT NULL,
    expires_at   timestamptz NOT NULL,
    PRIMARY KEY (workspace_id, key)
);
