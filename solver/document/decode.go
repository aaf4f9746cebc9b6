package document

import (
	"bytes"
	"encoding/json"
)

// Decode reads JSON into value, strictly. It returns Faults.
func Decode(data []byte, value any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(value); err != nil {
		return Refuse("", "%v", err)
	}
	return nil
}
