package document

import (
	"bytes"
	"encoding/json"
	"strings"
)

// lineWidth is room for a stop or a vehicle.
const lineWidth = 200

// Encode returns JSON laid out for people: indented, but with each short value,
// and each list of numbers or texts, on one line.
func Encode(value any) ([]byte, error) {
	compact, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return append(layOut(make([]byte, 0, len(compact)*5/4), compact, 0), '\n'), nil
}

func layOut(out, value []byte, depth int) []byte {
	isFlatList := value[0] == '[' && !bytes.ContainsAny(value[1:], "[{")
	if !isContainer(value) || isFlatList || len(value) <= lineWidth && depth > 0 {
		return append(out, value...)
	}
	indent := "\n" + strings.Repeat("  ", depth)
	out = append(out, value[0])
	comma := ""
	for key, member := range members(value) {
		out = append(out, comma+indent+"  "...)
		if key != nil {
			out = append(append(out, key...), ": "...)
		}
		out, comma = layOut(out, member, depth+1), ","
	}
	return append(append(out, indent...), value[len(value)-1])
}
