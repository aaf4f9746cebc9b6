package released

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/invopop/jsonschema"
	validator "github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/hedgeroute/hedgeroute/internal/example"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

type object = map[string]any

func parse(data []byte) (value any) {
	if err := json.Unmarshal(data, &value); err != nil {
		panic(err)
	}
	return value
}

func asJSON(value any) any { return parse(must(json.Marshal(value))) }

// written has the types whose JSON is not what their Go form suggests.
var written = map[reflect.Type]string{
	reflect.TypeFor[document.Numbers]():    `{"anyOf": [{"type": "number"}, {"type": "array", "items": {"type": "number"}}]}`,
	reflect.TypeFor[document.Row]():        rowSchema,
	reflect.TypeFor[document.Deviations](): `{"anyOf": [{"type": "number"}, {"type": "array", "items": ` + rowSchema + `}]}`,
	reflect.TypeFor[arc.Edge]():            `{"type": "array", "minItems": 2, "maxItems": 2, "items": {"anyOf": [{"type": "string"}, {"type": "number"}]}}`,
}

const rowSchema = `{"type": "array", "items": {"anyOf": [{"type": "number"}, {"type": "null"}]}}`

// definitions has a schema for each struct, by its package and name.
type definitions object

// add defines a value's type, and all within it, as the strict decoder reads them. It returns that type's schema.
func (d definitions) add(value any) object {
	structs := map[string]reflect.Type{}
	reflector := jsonschema.Reflector{
		Anonymous: true, RequiredFromJSONSchemaTags: true,
		Namer: func(t reflect.Type) string {
			if t.Kind() != reflect.Struct || t.Name() == "" || written[t] != "" {
				return ""
			}
			name := path.Base(t.PkgPath()) + "." + t.Name()
			structs[name] = t
			return name
		},
		Mapper: func(t reflect.Type) (schema *jsonschema.Schema) {
			_ = json.Unmarshal([]byte(written[t]), &schema) // no text leaves it nil, for the usual schema
			return schema
		},
	}
	reflected := asJSON(reflector.Reflect(value)).(object)
	for name, schema := range reflected["$defs"].(object) {
		if structs[name] != nil {
			complete(schema.(object), structs[name])
		}
		d[name] = schema
	}
	return d[path.Base(reflected["$ref"].(string))].(object)
}

// complete adds what reflection does not see: the required keys, and null for whatever Go can leave nil.
func complete(schema object, t reflect.Type) {
	if demanding, ok := reflect.New(t).Interface().(interface{ RequiredKeys() []string }); ok {
		schema["required"] = demanding.RequiredKeys()
	}
	properties := schema["properties"].(object)
	for _, field := range reflect.VisibleFields(t) {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		property, _ := properties[key].(object)
		if kind := field.Type.Kind(); property == nil || kind != reflect.Slice && kind != reflect.Map && kind != reflect.Pointer {
			continue
		}
		if plain, isPlain := property["type"].(string); isPlain {
			property["type"] = []string{plain, "null"}
		} else {
			properties[key] = object{"anyOf": []any{property, object{"type": "null"}}}
		}
	}
}

// ofKind returns a copy of a document's schema that fits one kind alone.
func ofKind(schema object, kind string) object {
	schema = asJSON(schema).(object)
	maps.Copy(schema["properties"].(object), object{"kind": object{"const": kind}, "format": object{"const": document.Format}})
	return schema
}

// schemas makes the published JSON Schemas from the Go types.
var schemas = sync.OnceValue(func() map[string][]byte {
	inInstances, inPools := definitions{}, definitions{}
	var instances, pools []any
	for _, kind := range importer.Kinds() {
		own, _ := example.Of(kind)
		instance := ofKind(inInstances.add(own.Instance()), kind)
		required, _ := instance["required"].([]any)
		instance["required"], inInstances[kind+".Instance"] = append(required, "kind"), instance
		instances = append(instances, object{"$ref": "#/$defs/" + kind + ".Instance"})

		// A plan has its layout's keys beside the shared ones.
		plan := inPools.add(own.Instance().NewLayout())
		maps.Copy(plan["properties"].(object), inPools.add(solver.Plan{})["properties"].(object))
		pool := ofKind(inPools.add(solver.Pool{}), kind)
		pool["properties"].(object)["plans"] = object{"type": "array", "minItems": 1, "items": object{"$ref": "#/$defs/" + kind + ".Layout"}}
		pool["required"], inPools[kind+".Pool"] = []string{"plans"}, pool
		pools = append(pools, object{"$ref": "#/$defs/" + kind + ".Pool"})
	}
	delete(inPools, "solver.Pool")
	delete(inPools, "solver.Plan")
	publish := func(title string, kinds []any, defined definitions) []byte {
		return must(document.Encode(object{
			"$schema": "https://json-schema.org/draft/2020-12/schema", "title": title, "anyOf": kinds, "$defs": defined,
			"description": "The keys and types of each kind. Hedgeroute itself also checks ranges, ids and the lengths of lists.",
		}))
	}
	return map[string][]byte{"instance": publish("A Hedgeroute instance", instances, inInstances), "pool": publish("A Hedgeroute pool of plans", pools, inPools)}
})

func published(name string) string { return root + "/schema/" + name + ".json" }

func TestThePublishedSchemasAreUpToDate(t *testing.T) {
	for name, schema := range schemas() {
		if *update {
			if err := os.WriteFile(published(name), schema, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if !bytes.Equal(must(os.ReadFile(published(name))), schema) {
			t.Errorf("schema/%s.json is stale: run this test with -update", name)
		}
	}
}

// check validates a document against a schema.
func check(name string, data []byte) error {
	compiler := validator.NewCompiler()
	if err := compiler.AddResource(name, parse(schemas()[name])); err != nil {
		return err
	}
	return must(compiler.Compile(name)).Validate(parse(data))
}

func TestTodaysDocumentsFitTheSchemas(t *testing.T) {
	for _, kind := range importer.Kinds() {
		own, _ := example.Of(kind)
		if err := check("instance", must(json.Marshal(own.Instance()))); err != nil {
			t.Errorf("the example of %s: %v", kind, err)
		}
	}
	eachDocument(t, func(t *testing.T, stored storedDocument) {
		pool := must(stored.instance.Solve(t.Context(), solver.Options{Seed: 1, Iterations: 100, Days: 10}))
		if err := check("pool", must(json.Marshal(pool))); err != nil {
			t.Error(err)
		}
	})
}

func TestTheSchemasRefuseWhatTheReaderDoes(t *testing.T) {
	for _, c := range [][2]string{
		{"instance", `{"stops": []}`},
		{"instance", `{"kind": "routing", "format": 2}`},
		{"instance", `{"kind": "routing", "horizon": 5}`},
		{"instance", `{"kind": "routing", "stops": [{"id": "a", "demand": 3}]}`},
		{"instance", `{"kind": "week", "orders": [{"id": "a"}]}`},
		{"pool", `{"plans": []}`},
		{"pool", `{"kind": "routing", "plans": [{"open": ["1"]}]}`},
	} {
		if check(c[0], []byte(c[1])) == nil {
			t.Errorf("%s passes as a %s", c[1], c[0])
		}
	}
}
