package simulation

import (
	"fmt"
	"strings"
	"testing"
)

type brokenWorker struct{}

func (brokenWorker) Simulate(int) { panic("a bad day") }

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "a bad day") {
			t.Errorf("recovered %s", cause)
		}
	}()
	Run(t.Context(), 100, 2, func() brokenWorker { return brokenWorker{} })
}
