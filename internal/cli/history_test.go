package cli

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// inFolderWithOrders has 30 days on which b orders 6, and a orders 5 or 7 but for 12 on the 28th.
func inFolderWithOrders(t *testing.T) {
	var orders strings.Builder
	orders.WriteString("date,stop,quantity\n")
	for day := 1; day <= 30; day++ {
		quantity := 5 + day%2*2
		if day == 28 {
			quantity = 12
		}
		fmt.Fprintf(&orders, "2026-03-%02d,a,%d\n2026-03-%02d,b,6\n", day, quantity, day)
	}
	inFolder(t, "c.csv", customers, "orders.csv", orders.String(), "empty.csv", "",
		"pool.json", `{"plans": [{"routes": [{"vehicle": "van", "stops": ["a"]}, {"vehicle": "van", "stops": ["b"]}]}]}`)
}

func TestHistoryListsTheMostVolatileStop(t *testing.T) {
	inFolderWithOrders(t)
	out, _ := run(t, 0, "history c.csv --history orders.csv --top 1"+fleet)
	wantAll(t, out, "60 orders of 2 stops on 30 days, from 2026-03-01 to 2026-03-30.")
	lines := strings.Split(strings.TrimSpace(out), "\n")
	if row := strings.Fields(lines[len(lines)-1]); row[0] != "a" || row[1] != "30" || !strings.HasPrefix(row[5], "12") {
		t.Errorf("got %s", out)
	}
}

func TestBacktestFindsTheDayThatOverflowed(t *testing.T) {
	inFolderWithOrders(t)
	const line = "backtest c.csv pool.json --history orders.csv --replay 10" + fleet
	out, _ := run(t, 0, line)
	wantAll(t, out, "Fitted on 20 days up to 2026-03-20", "90")

	out, _ = run(t, 0, line+" --json")
	var result routing.Backtest
	if err := json.Unmarshal([]byte(out), &result); err != nil {
		t.Fatal(err)
	}
	if plan := result.Plans[0]; plan.Good != 9 || !slices.Equal(plan.BadDays, []string{"2026-03-28"}) {
		t.Errorf("got %s", out)
	}
}

func TestHistoryFaultsNameTheirFlag(t *testing.T) {
	inFolderWithOrders(t)
	for line, want := range map[string]string{
		"history c.csv":                                             "--history: ",
		"history c.csv --history empty.csv":                         "empty.csv: it is empty",
		"history c.csv --history orders.csv --history-set box":      "--history-set: ",
		"backtest c.csv pool.json":                                  "--history: ",
		"backtest c.csv pool.json --history orders.csv --replay 30": "--replay: ",
	} {
		_, errs := run(t, 2, line+fleet)
		wantAll(t, errs, want)
	}
}
