package store

import (
	"bytes"
	"context"
	"encoding/json"

	"github.com/hedgeroute/hedgeroute/solver"
	"github.com/hedgeroute/hedgeroute/solver/document"
)

// encodeInstance packs the matrices of a kind that has any, since they are nearly all of its size.
func encodeInstance(instance solver.Instance) ([]byte, error) {
	if packable, ok := instance.(interface{ Packed() any }); ok {
		return json.Marshal(packable.Packed())
	}
	return json.Marshal(instance)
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
