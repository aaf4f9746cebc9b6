-- +goose Up

-- The OpenStreetMap extract that was uploaded. A server has at most one, for all its workspaces.
CREATE TABLE extracts (
    id      boolean PRIMARY KEY DEFAULT true CHECK (id),
    name    text NOT NULL,
    -- The id of the network that is prepared from it.
    network text NOT NULL
);

-- The file comes in parts, so that neither side ever holds all of it.
CREATE TABLE extract_parts (
    extract_id boolean NOT NULL DEFAULT true REFERENCES extracts ON DELETE CASCADE,
    position   integer PRIMARY KEY,
    content    bytea NOT NULL
);
ALTER TABLE extract_parts ALTER content SET STORAGE EXTERNAL; -- it is compressed already
