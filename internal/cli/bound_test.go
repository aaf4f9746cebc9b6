package cli

import (
	"os"
	"testing"
)

func TestBoundIsProvedOrRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"stops.json": `{"format":1,"kind":"routing","travel":{"metric":"euclidean"},"depots":[{"id":"d","x":0,"y":0}],
			"vehicles":[{"id":"van","depot":"d"}],"stops":[{"id":"a","x":3,"y":4},{"id":"b","x":3,"y":0}]}`,
		"streets.csv": "from,to,length,demand\nA,B,3,4\nB,C,4,4\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	table, _ := run(t, 0, "solve stops.json --bound --iterations 10 --days 0")
	wantAll(t, table, "lower bound  above the best possible", "12           12              proved best")
	_, said := run(t, 2, "solve streets.csv --bound")
	wantAll(t, said, "--bound", "leave it out")
}
