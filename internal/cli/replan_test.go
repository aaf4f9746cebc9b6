package cli

import "testing"

func TestReplan(t *testing.T) {
	inFolder(t, "c.csv", customers+"c,0,-7,6\n", "rush.csv", "id,x,y,demand\nrush,0,-8,2\n", "taken.csv", "id,x,y,demand\na,1,1,1\n",
		"pool.json", `{"plans": [{"routes": [{"vehicle": "van", "depart": 30, "stops": ["a"]}, {"vehicle": "van", "stops": ["b"]}, {"vehicle": "van", "stops": ["c"]}]}]}`)
	const replan = "replan c.csv pool.json --iterations 50" + fleet
	// a costs 10 as before, and c with the new order 7 + 1 + 8.
	out, _ := run(t, 0, replan+" --lock 1 --cancel b --add rush.csv --out noon-plans.json --out-instance noon.json")
	wantAll(t, out, " 26 ", "Fewest changes", "1 of 2 routes unchanged (1 locked)", "Cancelled: b.", "Route 2 was route 3; takes the new order rush.")
	out, _ = run(t, 0, "evaluate noon.json noon-plans.json --json")
	wantAll(t, out, `"depart": 30`, `"locked": true`, `"violations": []`)

	out, _ = run(t, 0, replan+" --withdraw 2")
	wantAll(t, out, "leaves 2 of type van", "Leaves out b")
	for flags, want := range map[string]string{
		" --lock 4":               "--lock: the plan has no route 4",
		" --lock 1 --cancel a":    "--cancel: \"a\" is on route 1",
		" --add taken.csv":        `"a" is taken`,
		" --plan 1":               "--plan: ",
		" --cancel a --out x.txt": "--out-instance: ",
	} {
		_, errs := run(t, 2, replan+flags)
		wantAll(t, errs, want)
	}
}
