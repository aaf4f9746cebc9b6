package jobs

import (
	"log/slog"
	"strings"
	"testing"
)

func TestRiverLogSaysEachTroubleOnce(t *testing.T) {
	var text strings.Builder
	log := riverLog(slog.New(slog.NewTextHandler(&text, nil))).With("queue", "default")
	for range 3 {
		log.Info("routine")
		log.Error("cannot fetch")
		log.Warn("cannot listen")
	}
	if got := text.String(); strings.Count(got, "cannot") != 2 || strings.Contains(got, "routine") {
		t.Errorf("logged:\n%s", got)
	}
}
