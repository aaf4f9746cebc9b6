package cli

import "testing"

func TestEvaluateAsksWhatIf(t *testing.T) {
	inFolder(t, "stops.csv", customers, "plans.json", `{"plans": [{"routes": [{"vehicle": "van", "stops": ["a"]}, {"vehicle": "van", "stops": ["b"]}]}]}`)
	const evaluate = "evaluate stops.csv plans.json --days 100" + fleet
	out, _ := run(t, 0, evaluate+" --move a=2:1")
	wantAll(t, out, "carries 12", "Edited")
	// Both orders double to 12, so both vans go twice: 2 x 36, and 2 x 14 for running short.
	out, _ = run(t, 0, evaluate+" --stress-demand 1 --price-short 14")
	wantAll(t, out, "expected total", " 100\n")
	for flags, want := range map[string]string{
		" --move a": "--move", " --move z=1": "--move", " --move a=1 --plan 4": "--plan", " --stress-demand 5": "--stress-demand",
		" --price-late -1": "--price-late", " --stress-variation 1": "nothing varies", " --price-late 1": "--price-late: there are no",
		" --price-overtime 1": "--price-overtime: ",
	} {
		_, errs := run(t, 2, evaluate+flags)
		wantAll(t, errs, want)
	}
}

func TestWhatAKindCannotAnswerIsNamedByItsFlag(t *testing.T) {
	inFolder(t, "stops.csv", customers, "plans.json", `{"plans": [{"alternatives": [{"routes": [{"vehicle": "van", "stops": ["a"]}]}]}]}`)
	for flag, want := range map[string]string{
		"--stress-traffic": ": plans of the fallback kind cannot", "--price-short": ": plans of the fallback kind do not count",
	} {
		_, errs := run(t, 2, "evaluate stops.csv plans.json --kind fallback --days 10"+fleet+" "+flag+" 0.5")
		wantAll(t, errs, flag+want)
	}
}
