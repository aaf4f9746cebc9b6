package parallel_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
)

func TestEachNumberIsDoneOnce(t *testing.T) {
	done := make([]int, 1000)
	parallel.Each(4, len(done), func(i int) { done[i]++ })
	if slices.Min(done) != 1 || slices.Max(done) != 1 {
		t.Errorf("numbers were done from %d to %d times", slices.Min(done), slices.Max(done))
	}
}

func TestAPanicReachesTheCallerWithItsStack(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "the third") || !strings.Contains(cause, "parallel_test.go") {
			t.Errorf("the caller got %s", cause)
		}
	}()
	parallel.Each(2, 5, func(i int) {
		if i == 2 {
			panic("the third")
		}
	})
}
