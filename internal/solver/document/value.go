package document

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
	"strings"
)

// A Value is well-formed JSON that has yet to be decoded. As a field of a struct, it puts
// off the decoding of that part until its type is known.
type Value struct {
	data []byte
	path string
}

// Parse checks the syntax of a document, which may begin with a byte-order mark. It returns Faults.
func Parse(data []byte) (Value, error) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if json.Valid(data) {
		return Value{data: bytes.TrimSpace(data)}, nil
	}
	return Value{}, syntaxFault(data)
}

// Decode reads JSON into what value points to, strictly: keys are known, spelt exactly and
// given once, and values have the right type. A key that is left out keeps its value.
// It returns Faults.
func Decode(data []byte, value any) error {
	parsed, err := Parse(data)
	if err != nil {
		return err
	}
	d := newDecoder("")
	d.value(parsed.data, reflect.ValueOf(value).Elem())
	return d.faults.Err()
}

// Decode is as strict as the function of that name. It shares out an object's keys among structs.
func (v Value) Decode(structs ...any) Faults {
	targets := make([]reflect.Value, len(structs))
	for i, pointer := range structs {
		targets[i] = reflect.ValueOf(pointer).Elem()
	}
	d := newDecoder(v.path)
	if v.data != nil { // nil where the enclosing decoder gave up
		d.object(v.data, targets...)
	}
	return d.faults
}

// Kind returns the kind that a document states, or "". It refuses a format that this release cannot read.
func (v Value) Kind() (string, error) {
	d := newDecoder(v.path)
	if !d.expect(v.data, '{', "an object, in { }") {
		return "", d.faults
	}
	kind, format := "", Format
	for quoted, member := range members(v.data) {
		switch key := unquote(quoted); key {
		case "kind":
			d.member(step{key: key}, member, reflect.ValueOf(&kind).Elem())
		case "format":
			d.member(step{key: key}, member, reflect.ValueOf(&format).Elem())
		}
	}
	if format != Format {
		d.faults.Add("format", "this release reads format %d, not %d: give %[1]d, or use the release that wrote the document", Format, format)
	}
	return kind, d.faults.Err()
}

func syntaxFault(data []byte) error {
	if len(bytes.TrimSpace(data)) == 0 {
		return Refuse("", "the document is empty: give a JSON object")
	}
	err := json.Unmarshal(data, new(json.RawMessage))
	before := data
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before = data[:max(0, syntax.Offset-1)]
	}
	line, column := 1+bytes.Count(before, []byte{'\n'}), len(before)-bytes.LastIndexByte(before, '\n')
	var faults Faults
	switch cause := err.Error(); {
	case strings.Contains(cause, "end of JSON"):
		faults.AddRow(line, "", "the document ends too soon: check that it is complete, and that every bracket and quote is closed")
	case strings.Contains(cause, "after top-level"):
		faults.AddRow(line, "", "there is more after the document's end, at column %d: give one document, and check its brackets", column)
	case strings.Contains(cause, "max depth"):
		faults.AddRow(line, "", "the document is nested too deeply: check its brackets")
	default:
		faults.AddRow(line, "", "this is not JSON at column %d (%s): check the commas, quotes and brackets there", column, cause)
	}
	return faults
}
