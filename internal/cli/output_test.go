package cli

import "testing"

func TestOutSparesTheFilesThatFlagsName(t *testing.T) {
	inFolder(t, "c.csv", customers, "mine", "kept")
	for _, line := range []string{
		"solve c.csv --fleet mine", "solve c.csv --history mine", "export c.csv --format csv --roads mine", "replan c.csv plans.json --fleet mine",
	} {
		_, errs := run(t, 2, line+" --out mine")
		wantAll(t, errs, "mine is an input")
	}
}
