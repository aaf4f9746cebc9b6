package document

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
)

// A demanding struct names the keys that may not be left out, since their zero has a meaning of its own.
type demanding interface{ RequiredKeys() []string }

// A shape is the JSON keys of a struct.
type shape struct {
	keys   []string
	fields map[string][]int
}

func (d *decoder) shapeOf(t reflect.Type) shape {
	if known, ok := d.shapes[t]; ok {
		return known
	}
	s := shape{fields: map[string][]int{}}
	for _, field := range reflect.VisibleFields(t) {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key != "-" && field.IsExported() && (!field.Anonymous || key != "") {
			key = cmp.Or(key, field.Name)
			s.keys, s.fields[key] = append(s.keys, key), field.Index
		}
	}
	d.shapes[t] = s
	return s
}

// object gives each key to the first of the structs that has it.
func (d *decoder) object(data []byte, structs ...reflect.Value) {
	if !d.expect(data, '{', "an object, in { }") {
		return
	}
	var seen []string
	for quoted, member := range members(data) {
		at := step{key: unquote(quoted)}
		field := d.field(structs, at.key)
		switch {
		case d.faults.isFull():
			return
		case !field.IsValid():
			d.refuseKey(structs, at)
		case slices.Contains(seen, at.key):
			d.refuseRepeat(at)
		default:
			d.member(at, member, field)
			seen = append(seen, at.key)
		}
	}
	for _, target := range structs {
		d.require(target, seen)
	}
}

func (d *decoder) field(structs []reflect.Value, key string) reflect.Value {
	for _, target := range structs {
		if index, ok := d.shapeOf(target.Type()).fields[key]; ok {
			return target.FieldByIndex(index)
		}
	}
	return reflect.Value{}
}

func (d *decoder) require(target reflect.Value, given []string) {
	if demands, ok := target.Addr().Interface().(demanding); ok {
		for _, key := range demands.RequiredKeys() {
			if !slices.Contains(given, key) {
				d.faults.Add(d.path(step{key: key}), "this key is missing: add it")
			}
		}
	}
}

func (d *decoder) refuseKey(structs []reflect.Value, at step) {
	var known []string
	for _, target := range structs {
		known = append(known, d.shapeOf(target.Type()).keys...)
	}
	d.faults.Add(d.path(at), "the key %s is unknown: the nearest known key is %q", Quote(at.key), Nearest(at.key, known))
}

func (d *decoder) refuseRepeat(at step) {
	d.faults.Add(d.path(at), "this key is given twice: keep one")
}

// dictionary reads an object whose keys are the user's own, such as ids.
func (d *decoder) dictionary(data []byte, target reflect.Value) {
	if !d.expect(data, '{', "an object, in { }") {
		return
	}
	target.Set(reflect.MakeMap(target.Type()))
	for quoted, member := range members(data) {
		at := step{key: unquote(quoted)}
		key, value := reflect.ValueOf(at.key).Convert(target.Type().Key()), reflect.New(target.Type().Elem()).Elem()
		if target.MapIndex(key).IsValid() {
			d.refuseRepeat(at)
		}
		d.member(at, member, value)
		target.SetMapIndex(key, value)
	}
}
