package released

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/kinds"
)

// A storedDocument is an instance and a pool as a release wrote them, and the instance as it reads today.
type storedDocument struct {
	instanceText, poolText []byte
	instance               solver.Instance
}

func eachDocument(t *testing.T, test func(*testing.T, storedDocument)) {
	t.Helper()
	for _, path := range must(filepath.Glob("testdata/*/documents/*.pool.json")) {
		name := strings.TrimSuffix(path, ".pool.json")
		t.Run(name, func(t *testing.T) {
			stored := storedDocument{instanceText: must(os.ReadFile(name + ".json")), poolText: must(os.ReadFile(path))}
			stored.instance = must(kinds.Decode(stored.instanceText))
			test(t, stored)
		})
	}
}

// lost reports whatever the stored JSON has that today's lacks or has otherwise. Today's may have more keys.
func lost(path string, stored, today any) (err error) {
	switch stored := stored.(type) {
	case object:
		now, _ := today.(object)
		for key, value := range stored {
			err = errors.Join(err, lost(path+"."+key, value, now[key]))
		}
		return err
	case []any:
		now, _ := today.([]any)
		if len(now) != len(stored) {
			return fmt.Errorf("%s has %d entries, and had %d", path, len(now), len(stored))
		}
		for i, value := range stored {
			err = errors.Join(err, lost(fmt.Sprintf("%s[%d]", path, i), value, now[i]))
		}
		return err
	}
	if stored != today {
		return fmt.Errorf("%s is %v, and was %v", path, today, stored)
	}
	return nil
}

func TestStoredDocumentsOpenWhole(t *testing.T) {
	seen := map[string]bool{}
	eachDocument(t, func(t *testing.T, stored storedDocument) {
		seen[stored.instance.Describe().Kind] = true
		pool := must(solver.DecodePool(stored.poolText, stored.instance))
		if err := errors.Join(
			lost("instance", parse(stored.instanceText), asJSON(stored.instance)), check("instance", stored.instanceText),
			lost("pool", parse(stored.poolText), asJSON(pool)), check("pool", stored.poolText),
		); err != nil {
			t.Error(err)
		}
		// The keys must also mean what they did.
		for i, plan := range must(stored.instance.Evaluate(t.Context(), pool, solver.Options{})).Plans {
			was := pool.Plans[i]
			if math.Abs(plan.Cost-was.Cost)+math.Abs(plan.Objective-was.Objective) > 1e-6 || solver.CompareFlaws(plan, was) != 0 {
				t.Errorf("plan %d has cost %g, objective %g and %v; it had %g, %g and %v", i, plan.Cost, plan.Objective, plan.Violations, was.Cost, was.Objective, was.Violations)
			}
		}
	})
	for _, kind := range importer.Kinds() {
		if !seen[kind] {
			t.Errorf("no document of the %s kind is stored", kind)
		}
	}
}
