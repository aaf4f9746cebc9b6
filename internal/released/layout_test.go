package released

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

const module = "github.com/hedgeroute/hedgeroute"

type goPackage struct {
	Name, ImportPath, Dir string
	GoFiles, Imports      []string
}

func (p goPackage) path() string { return strings.TrimPrefix(p.ImportPath, module+"/") }

var packages = sync.OnceValue(func() (all []goPackage) {
	list := exec.Command("go", "list", "-json=Name,ImportPath,Dir,GoFiles,Imports", ".", "./solver/...", "./internal/...", "./scripts/...")
	list.Dir = root
	for entries := json.NewDecoder(bytes.NewReader(must(list.Output()))); entries.More(); {
		var p goPackage
		if err := entries.Decode(&p); err != nil {
			panic(err)
		}
		all = append(all, p)
	}
	return all
})

func within(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

func TestTheSolverKnowsNoHTTPNoSQLAndNoFiles(t *testing.T) {
	// The exact engine keeps its compiled code in a folder, if it is given one.
	const engine = "internal/solver/internal/mip/highs"
	outside := regexp.MustCompile(`^(net|os|database|log|syscall|io/fs|io/ioutil|path/filepath)(/|$)|^[^/]*\.`)
	ofEngine := regexp.MustCompile(`^(os|io/fs|path/filepath|github.com/tetratelabs/wazero.*)$`)
	checked := 0
	for _, p := range packages() {
		if !within(p.path(), "solver") && !within(p.path(), "internal/solver") {
			continue
		}
		checked++
		for _, imported := range p.Imports {
			allowed := within(imported, module+"/internal/solver") || imported == module+"/internal/parallel" ||
				within(imported, "gonum.org/v1/gonum") || p.path() == engine && ofEngine.MatchString(imported)
			if outside.MatchString(imported) && !allowed {
				t.Errorf("%s imports %s", p.path(), imported)
			}
		}
	}
	if checked == 0 {
		t.Error("the solver was not found")
	}
}

// layers are the folders of internal, from the bottom. None imports from its own layer, or from one above.
var layers = [][]string{
	{"parallel", "static", "migrations"},
	{"solver"},
	{"geocode", "password", "roads", "whatif"},
	{"importer"},
	{"example", "store", "bench"},
	{"jobs", "keeper"},
	{"web"},
	{"export"},
	{"handlers"},
	{"server"},
	{"cli"},
	{"browsertest", "manualtest", "released"},
}

func TestImportsRunOneWay(t *testing.T) {
	locate := func(path string) (folder string, layer int) {
		folder, _, _ = strings.Cut(strings.TrimPrefix(path, module+"/internal/"), "/")
		return folder, slices.IndexFunc(layers, func(folders []string) bool { return slices.Contains(folders, folder) })
	}
	for _, p := range packages() {
		if !within(p.path(), "internal") {
			continue
		}
		folder, layer := locate(p.ImportPath)
		if layer < 0 {
			t.Errorf("%s is in no layer", p.path())
		}
		for _, imported := range p.Imports {
			if other, its := locate(imported); within(imported, module+"/internal") && other != folder && its >= layer {
				t.Errorf("%s imports %s, which is not below it", p.path(), imported)
			}
		}
	}
}

func TestTheArchitecturePageNamesEveryPackage(t *testing.T) {
	page := string(must(os.ReadFile(root + "/docs/architecture.md")))
	for _, p := range packages() {
		// A table's later cells, and the solver's table, leave out the folders above.
		if name := p.path()[strings.LastIndex(p.path(), "/")+1:]; p.Name != "main" && !regexp.MustCompile("[`/]"+name+"`").MatchString(page) {
			t.Errorf("it does not name %s", p.path())
		}
	}
	for _, named := range regexp.MustCompile("`(internal/[\\w/.]+)`").FindAllStringSubmatch(page, -1) {
		if _, err := os.Stat(root + "/" + named[1]); err != nil {
			t.Errorf("it names %s, which is not there", named[1])
		}
	}
}
