package store

import (
	"bytes"
	"context"
	"encoding/json"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// encodeInstance packs the travel matrices of an instance that has any, since they are nearly all of its size.
func encodeInstance(instance solver.Instance) ([]byte, error) {
	in, isMapped := instance.(routing.Mapped)
	if !isMapped || in.AsRouting().Travel.Metric != routing.Matrix {
		return json.Marshal(instance)
	}
	rest, err := json.Marshal(in.WithTravel(routing.Travel{}))
	if err != nil {
		return nil, err
	}
	var keys map[string]json.RawMessage
	if err := json.Unmarshal(rest, &keys); err != nil {
		return nil, err
	}
	travel := in.AsRouting().Travel
	keys["travel"], err = json.Marshal(struct {
		routing.Travel
		Distance any `json:"distance,omitempty"`
		Time     any `json:"time,omitempty"`
	}{travel, travel.Distance.Packed(), travel.Time.Packed()})
	if err != nil {
		return nil, err
	}
	return json.Marshal(keys)
}

// InstanceJSON returns an instance's present document with its matrices as lists, or ErrNotFound.
func (s *Store) InstanceJSON(ctx context.Context, id string) ([]byte, error) {
	body, err := s.storedDocument(ctx, id)
	if err != nil || !bytes.Contains(body, []byte(`"`+document.PackedPrefix)) {
		return body, err
	}
	instance, err := decodeInstance(body)
	if err != nil {
		return nil, err
	}
	return json.Marshal(instance)
}
