package released

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/go-chi/chi/v5"

	"github.com/hedgeroute/hedgeroute/internal/cli"
	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/handlers"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

const root = "../.."

var update = flag.Bool("update", false, "add new names to the listings, and write the JSON Schemas")

func TestMain(m *testing.M) { storetest.Main(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// keep fails if a listed name is gone, or a present one is not listed. An update only ever adds.
func keep(t *testing.T, listing string, names []string) {
	t.Helper()
	path := filepath.Join("listings", listing+".txt")
	listed := strings.FieldsFunc(string(must(os.ReadFile(path))), func(c rune) bool { return c == '\n' || c == '\r' })
	for _, name := range listed {
		if !slices.Contains(names, name) {
			t.Errorf("%s was released, and is gone or changed: bring it back", name)
		}
	}
	for _, name := range names {
		if !*update && !slices.Contains(listed, name) {
			t.Errorf("%s is new: if it is to be kept for good, run this test with -update", name)
		}
	}
	if all := slices.Compact(slices.Sorted(slices.Values(append(listed, names...)))); *update {
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestExportedGoNamesOnlyGrow(t *testing.T) {
	var names []string
	for _, p := range packages() {
		if p.Name == "main" || strings.HasPrefix(p.path(), "internal/") {
			continue
		}
		for _, file := range p.GoFiles {
			parsed := must(parser.ParseFile(token.NewFileSet(), filepath.Join(p.Dir, file), nil, 0))
			ast.FileExports(parsed)
			for _, name := range declared(parsed) {
				names = append(names, p.path()+": "+name)
			}
		}
	}
	keep(t, "go", names)
}

// declared has a line for each function, type, field, constant and variable.
func declared(file *ast.File) (names []string) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			names = append(names, fmt.Sprintf("func %s%s(%s) (%s)", receiver(node), node.Name, typesOf(node.Type.Params), typesOf(node.Type.Results)))
			return false
		case *ast.ValueSpec:
			for _, name := range node.Names {
				names = append(names, "value "+name.Name)
			}
		case *ast.TypeSpec:
			fields, isStruct := node.Type.(*ast.StructType)
			if !isStruct {
				names = append(names, "type "+node.Name.Name+" "+types.ExprString(node.Type))
				break
			}
			names = append(names, "type "+node.Name.Name+" struct")
			for _, field := range fields.Fields.List {
				for _, name := range field.Names {
					names = append(names, "field "+node.Name.Name+"."+name.Name+" "+types.ExprString(field.Type))
				}
			}
		}
		return true
	})
	return names
}

func receiver(f *ast.FuncDecl) string {
	if f.Recv == nil {
		return ""
	}
	return "(" + typesOf(f.Recv) + ") "
}

func typesOf(list *ast.FieldList) string {
	var all []string
	for i := 0; list != nil && i < len(list.List); i++ {
		all = append(all, slices.Repeat([]string{types.ExprString(list.List[i].Type)}, max(1, len(list.List[i].Names)))...)
	}
	return strings.Join(all, ", ")
}

func TestCommandsAndOptionsOnlyGrow(t *testing.T) {
	help := func(pattern string, args ...string) [][]string {
		var text bytes.Buffer
		cli.Run(t.Context(), append(args, "--help"), &text, io.Discard)
		return regexp.MustCompile(pattern).FindAllStringSubmatch(text.String(), -1)
	}
	var names []string
	for _, command := range help(`(?m)^  ([a-z]+)  `) {
		for _, option := range help(`(?m)^ {2,6}(?:-\w, )?(--[a-z-]+=?)`, command[1]) {
			names = append(names, command[1]+" "+option[1])
		}
		for _, variable := range help(`\((\$[A-Z_]+)\)`, command[1]) {
			names = append(names, command[1]+" "+variable[1])
		}
	}
	keep(t, "commands", names)
}

// A database that has run a migration never runs it again, so a change would reach only new ones.
func TestMigrationsOnlyGrow(t *testing.T) {
	var names []string
	for _, path := range must(filepath.Glob(root + "/internal/migrations/*.sql")) {
		text := bytes.ReplaceAll(must(os.ReadFile(path)), []byte("\r"), nil)
		names = append(names, fmt.Sprintf("%s %x", filepath.Base(path), sha256.Sum256(text)))
	}
	keep(t, "migrations", names)
}

func TestRoutesOnlyGrow(t *testing.T) {
	var names []string
	router := handlers.New(handlers.Config{Store: storetest.Open(t), Accounts: true, Log: slog.New(slog.DiscardHandler)})
	err := chi.Walk(router.(chi.Routes), func(method, route string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		names = append(names, method+" "+route)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	keep(t, "routes", names)
}

func TestTheAPIsKeysOnlyGrow(t *testing.T) {
	description := must(openapi3.NewLoader().LoadFromFile(root + "/internal/handlers/openapi.yaml"))
	keep(t, "api", keysIn("", parse(must(description.MarshalJSON()))))
}

func TestTheDocumentsKeysOnlyGrow(t *testing.T) {
	var names []string
	for name, schema := range schemas() {
		names = append(names, pathsIn(name, parse(schema))...)
	}
	keep(t, "documents", names)
}

func TestMethodsOnlyGrow(t *testing.T) {
	var names []string
	eachDocument(t, func(_ *testing.T, stored storedDocument) {
		// A kind that has several lists them when it refuses another.
		_, choices, _ := strings.Cut(stored.instance.Check(solver.Options{Method: "?"}).Error(), "is unknown: give ")
		for method := range strings.FieldsSeq(strings.NewReplacer("one of", "", ",", "", " or ", " ").Replace(choices)) {
			names = append(names, stored.instance.Describe().Kind+" "+method)
		}
	})
	keep(t, "methods", names)
}

func TestExportsAndTheirColumnsOnlyGrow(t *testing.T) {
	var names []string
	eachDocument(t, func(_ *testing.T, stored storedDocument) {
		request := export.Request{Instance: stored.instance, Pool: must(solver.DecodePool(stored.poolText, stored.instance))}
		for _, format := range export.Formats() {
			var file bytes.Buffer
			if format.Write(&file, request) != nil { // the kind lacks it, or this instance has no coordinates
				continue
			}
			name := stored.instance.Describe().Kind + " " + format.Name
			if names = append(names, name); format.Extension == "csv" {
				for _, column := range must(csv.NewReader(&file).Read()) {
					names = append(names, name+" "+strings.TrimPrefix(column, "\uFEFF"))
				}
			}
		}
	})
	keep(t, "exports", names)
}

// keysIn lists the properties, parameters and listed values in an OpenAPI description.
func keysIn(path string, value any) (names []string) {
	switch value := value.(type) {
	case []any:
		for _, entry := range value {
			if strings.HasSuffix(path, " enum") {
				names = append(names, fmt.Sprint(strings.TrimSuffix(path, "enum"), "= ", entry))
			} else if object, _ := entry.(map[string]any); object["name"] != nil {
				names = append(names, keysIn(fmt.Sprint(path, " ", object["name"]), object)...)
			}
		}
	case map[string]any:
		if value["type"] != nil || value["$ref"] != nil {
			names = append(names, path)
		}
		for key, inner := range value {
			if slices.Contains([]string{"paths", "components", "schemas", "schema", "properties", "content"}, key) && value["type"] != "array" {
				key = ""
			}
			names = append(names, keysIn(strings.TrimSpace(path+" "+key), inner)...)
		}
	}
	return names
}

// pathsIn lists the keys that a JSON Schema allows, as in "instance routing .stops[].demand". It follows references,
// so that a Go type may be renamed.
func pathsIn(name string, schema any) (paths []string) {
	definitions := schema.(map[string]any)["$defs"].(map[string]any)
	var walk func(path string, node any)
	walk = func(path string, node any) {
		object, _ := node.(map[string]any)
		if reference, refers := object["$ref"].(string); refers {
			walk(path, definitions[strings.TrimPrefix(reference, "#/$defs/")])
		}
		properties, _ := object["properties"].(map[string]any)
		if kind, _ := properties["kind"].(map[string]any); kind["const"] != nil {
			path = fmt.Sprint(path, " ", kind["const"], " ")
		}
		for key, inner := range properties {
			paths = append(paths, path+"."+key)
			walk(path+"."+key, inner)
		}
		if object["items"] != nil {
			walk(path+"[]", object["items"])
		}
		choices, _ := object["anyOf"].([]any)
		for _, choice := range choices {
			walk(path, choice)
		}
	}
	walk(name, schema)
	return paths
}
