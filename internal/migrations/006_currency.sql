-- +goose Up

-- What labels the costs of a document's runs, for lists.
ALTER TABLE documents ADD currency text NOT NULL DEFAULT '';
