package document

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// maxObjects bounds a list of objects, which can take a hundred times its text in memory.
const maxObjects = 200_000

// A decoder fills Go values from well-formed JSON. Where encoding/json would stop at the first
// fault, or let it pass, a decoder records it with its path and goes on.
type decoder struct {
	root   string
	steps  []step
	shapes map[reflect.Type]shape
	faults Faults
}

// A step leads into an object by key, or into a list by index.
type step struct {
	key    string
	index  int
	inList bool
}

func newDecoder(root string) *decoder {
	return &decoder{root: root, shapes: map[reflect.Type]shape{}}
}

func (d *decoder) path(more ...step) string {
	path := d.root
	for _, s := range append(d.steps, more...) {
		if s.inList {
			path = Index(path, s.index)
		} else {
			path += "." + fmt.Sprintf("%.60s", s.key)
		}
	}
	return strings.TrimPrefix(path, ".")
}

func (d *decoder) refuse(format string, args ...any) { d.faults.Add(d.path(), format, args...) }

// expect reports whether a value opens as it should, and records a fault if not.
func (d *decoder) expect(data []byte, opening byte, wanted string) bool {
	if data[0] != opening {
		d.mismatch(data, wanted)
	}
	return data[0] == opening
}

func (d *decoder) mismatch(data []byte, wanted string) {
	found := fmt.Sprintf("%.40s", data)
	switch data[0] {
	case '{':
		found = "an object"
	case '[':
		found = "a list"
	case '"':
		found = "the text " + Quote(unquote(data))
	}
	d.refuse("found %s: give %s", found, wanted)
}

func (d *decoder) member(at step, data []byte, target reflect.Value) {
	if d.faults.isFull() {
		return
	}
	d.steps = append(d.steps, at)
	d.value(data, target)
	d.steps = d.steps[:len(d.steps)-1]
}

func (d *decoder) value(data []byte, target reflect.Value) {
	switch kind := target.Kind(); {
	case isNull(data) && (kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map):
		target.SetZero()
	case kind == reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		d.value(data, target.Elem())
	case kind == reflect.Float64:
		target.SetFloat(d.number(data))
	case d.special(data, target.Addr().Interface()):
	case kind == reflect.Struct:
		d.object(data, target)
	case kind == reflect.Slice || kind == reflect.Array:
		d.list(data, target)
	case kind == reflect.Map:
		d.dictionary(data, target)
	case kind == reflect.String:
		target.SetString(d.text(data))
	case kind == reflect.Bool:
		if target.SetBool(data[0] == 't'); data[0] != 't' && data[0] != 'f' {
			d.mismatch(data, "true or false")
		}
	default:
		d.whole(data, target)
	}
}

// special decodes the types that are not written as their Go form suggests.
func (d *decoder) special(data []byte, target any) bool {
	either := func(one *float64, many any) {
		switch {
		case data[0] == '[':
			d.value(data, reflect.ValueOf(many).Elem())
		case isNumber(data):
			*one = d.number(data)
		default:
			d.mismatch(data, "one number for all, or a list")
		}
	}
	switch target := target.(type) {
	case *Value:
		*target = Value{data: data, path: d.path()}
	case *Numbers:
		either(&target.All, &target.Each)
	case *Deviations:
		either(&target.Share, &target.Each)
	case *Matrix:
		return d.packedMatrix(data, target)
	case *Row:
		*target = d.row(data)
	case json.Unmarshaler:
		if err := target.UnmarshalJSON(data); err != nil {
			d.refuse("%v", err)
		}
	default:
		return false
	}
	return true
}

func (d *decoder) list(data []byte, target reflect.Value) {
	if !d.expect(data, '[', "a list, in [ ]") {
		return
	}
	length := count(data)
	switch {
	case target.Kind() == reflect.Array && length != target.Len():
		d.refuse("found a list of %d: give exactly %d values", length, target.Len())
		return
	case target.Type().Elem().Kind() == reflect.Struct && length > maxObjects:
		d.refuse("found a list of %d, far more than can be planned: split the document", length)
		return
	case target.Kind() == reflect.Slice:
		target.Set(reflect.MakeSlice(target.Type(), length, length))
	}
	i := 0
	for _, member := range members(data) {
		d.member(step{index: i, inList: true}, member, target.Index(i))
		i++
	}
}

func (d *decoder) row(data []byte) Row {
	if !d.expect(data, '[', "a list of numbers, in [ ]") {
		return nil
	}
	row := make(Row, 0, count(data))
	for _, cell := range members(data) {
		row = append(row, math.Inf(1))
		if last := len(row) - 1; !isNull(cell) {
			d.member(step{index: last, inList: true}, cell, reflect.ValueOf(&row[last]).Elem())
		}
	}
	return row
}

func (d *decoder) text(data []byte) string {
	if !d.expect(data, '"', "text, in quotes") {
		return ""
	}
	text := unquote(data)
	if strings.ContainsRune(text, 0) {
		d.refuse(`%s holds the character \u0000: remove it`, Quote(text))
	}
	return text
}

func (d *decoder) number(data []byte) float64 {
	if !isNumber(data) {
		d.mismatch(data, "a number")
		return 0
	}
	number, err := strconv.ParseFloat(string(data), 64)
	if err != nil {
		d.refuse("%.40s is too large: give a number up to %g", data, Largest)
		return 0
	}
	return number
}

// whole reads an integer, which some programs write as 4.0.
func (d *decoder) whole(data []byte, target reflect.Value) {
	digits := string(data)
	if number, err := strconv.ParseFloat(digits, 64); err == nil && math.Abs(number) <= Largest {
		digits = strconv.FormatFloat(number, 'f', -1, 64)
	}
	if target.CanUint() {
		number, err := strconv.ParseUint(digits, 10, target.Type().Bits())
		if target.SetUint(number); err != nil {
			d.mismatch(data, "a whole number from 0, of at most 19 digits")
		}
	} else if number, err := strconv.ParseInt(digits, 10, target.Type().Bits()); err == nil {
		target.SetInt(number)
	} else {
		d.mismatch(data, "a whole number, of at most 18 digits")
	}
}
