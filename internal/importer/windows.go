package importer

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A night runs from the evening to the small hours. Only such times are taken to cross midnight:
// 17:00-9:00 is more likely a mistake.
const (
	evening = 18 * 60
	morning = 7 * 60
)

// windows reads each set of window columns, and puts the windows in order.
func (e entry) windows() []routing.Window {
	known := len(e.faults)
	windows := slices.Concat(e.windowsIn("window", "opens", "closes"), e.windowsIn("window2", "opens2", "closes2"), e.windowsIn("window3", "opens3", "closes3"))
	if len(e.faults) > known {
		return nil
	}
	for i := 1; i < len(windows) && e.onGlobe(); i++ {
		if windows[i-1][0] >= evening && windows[i][1] <= morning {
			windows[i] = routing.Window{windows[i][0] + minutesPerDay, windows[i][1] + minutesPerDay}
		}
	}
	slices.SortFunc(windows, func(a, b routing.Window) int { return cmp.Compare(a[0], b[0]) })
	joined := windows[:min(1, len(windows))]
	for _, window := range windows[len(joined):] {
		switch last := &joined[len(joined)-1]; {
		case window[0] < last[1]:
			e.faults.AddRow(e.line, "", "%sits windows overlap: join them into one, or give each both its times", e.label())
			return nil
		case window[0] == last[1]:
			last[1] = window[1]
		default:
			joined = append(joined, window)
		}
	}
	return joined
}

// timeText returns a cell of times, or "" if it says that any time will do.
func (e entry) timeText(field string) string {
	text := e.text(field)
	if text != "" && text[0] > '9' && anyTimeWords[headerKey(text)] {
		return ""
	}
	return text
}

// windowsIn reads a window column, or else the opens and closes columns that go with it.
func (e entry) windowsIn(both, from, to string) []routing.Window {
	listed, opens, closes := e.timeText(both), e.timeText(from), e.timeText(to)
	switch {
	case listed != "" && opens+closes != "":
		e.refuse(both, "stands beside an opening or closing time: give the window in one way")
	case listed != "":
		return e.listedWindows(both)
	case opens+closes != "":
		if window, ok := e.between(from, opens, to, closes); ok {
			return []routing.Window{window}
		}
	}
	return nil
}

func (e entry) listedWindows(field string) []routing.Window {
	ranges := cell.Ranges(e.text(field))
	if ranges == nil {
		e.refuse(field, "is not a window: give two times, such as 8:00-12:30")
	}
	var windows []routing.Window
	for _, times := range ranges {
		window, ok := e.between(field, times[0], field, times[1])
		if !ok {
			return nil
		}
		windows = append(windows, window)
	}
	return windows
}

// between reads the two ends of a window. One that is left out leaves the rest of that day open.
func (e entry) between(from, opens, to, closes string) (window routing.Window, ok bool) {
	okOpens, okCloses := true, true
	if opens != "" {
		window[0], okOpens = e.time(from, opens)
	}
	switch {
	case !okOpens && from == to:
	case closes != "":
		window[1], okCloses = e.time(to, closes)
	case e.onGlobe():
		window[1] = (math.Floor(window[0]/minutesPerDay) + 1) * minutesPerDay
	default:
		window[1] = document.Largest
	}
	if !okOpens || !okCloses {
		return window, false
	}
	return e.forward(to, window), true
}

func (e entry) time(field, text string) (float64, bool) {
	minutes, ok := e.clock.Time(text)
	switch {
	case ok:
	case isNumber(text) && e.clock.Bare == "":
		e.refuse(field, "is not clearly a time: write it as 8:30, or %s", e.timesRemedy())
	default:
		e.refuse(field, "is not a time: write it as 8:30")
	}
	return minutes, ok
}

func (r *reading) timesRemedy() string {
	return r.either("say what such numbers mean with the times option (hours, hhmm, minutes, seconds or days)",
		"say what such numbers mean under “How the file is read”")
}

// setClock suits one clock to the times of all the tables, and says what it had to assume.
func (r *reading) setClock(stops *table, others ...*table) {
	var cells []string
	bare := r.options.Times
	for _, t := range append(others, stops) {
		for _, field := range slices.Sorted(maps.Keys(t.columns)) {
			if !isTimeField(field) && !listsWindows(field) {
				continue
			}
			cells = append(cells, t.timesUnder(field)...)
			bare = cmp.Or(bare, map[float64]string{1: cell.Minutes, 1.0 / 60: cell.Seconds}[cell.MinutesIn(t.unitOf(field))])
		}
	}
	if !stops.onGlobe() {
		bare = cmp.Or(bare, cell.Minutes)
	}
	r.clock = cell.NewClock(cells, bare)
	if minutes, ok := r.clock.Time(r.clock.Guessed); ok && r.clock.Bare != cell.Days {
		r.warn("Times that are bare numbers are read so that %s is %d:%02d. If that is wrong, %s.", r.clock.Guessed, int(minutes)/60, int(minutes)%60, r.timesRemedy())
	}
	if first, last := r.clock.Dates(); !first.Equal(last) {
		r.warn("The times run from %s to %s, and count from the first of these days. All the stops go into one plan.",
			first.Format("2 January 2006"), last.Format("2 January 2006"))
	}
}

func listsWindows(field string) bool {
	return strings.Contains(field, "window") || field == promiseOptions
}

func (t *table) timesUnder(field string) []string {
	var times []string
	seen := map[string]bool{"": true}
	for _, row := range t.rows {
		text := row.cell(t.columns[field])
		if seen[text] {
			continue
		}
		if seen[text] = true; !listsWindows(field) {
			times = append(times, text)
			continue
		}
		for _, ends := range cell.Ranges(text) {
			times = append(times, ends[:]...)
		}
	}
	return times
}

// forward moves the close of a window such as 23:30-01:00 to the next day, and refuses any other that runs backwards.
func (e entry) forward(field string, window routing.Window) routing.Window {
	opens, closes := window[0], window[1]
	switch {
	case closes >= opens:
	case e.onGlobe() && opens < minutesPerDay && (closes == 0 || opens >= evening && closes <= morning):
		window[1] += minutesPerDay
	default:
		e.reversed[e.line] = field
		e.refuse(field, "ends the window before it starts, so it seems reversed: exchange the two times, or write a time on the next day as 25:00")
	}
	return window
}

// warnOfSmallHours speaks up when a night round has stops whose day is in doubt.
func (t *table) warnOfSmallHours(stops []routing.Stop) {
	early := slices.IndexFunc(stops, func(s routing.Stop) bool { return len(s.Windows) > 0 && s.Windows[0][1] <= morning })
	late := slices.IndexFunc(stops, func(s routing.Stop) bool {
		return len(s.Windows) > 0 && s.Windows[len(s.Windows)-1][1] > minutesPerDay
	})
	if early >= 0 && late >= 0 {
		t.warn("Row %d has a window that ends after midnight, and row %d one in the early morning, which is taken as the morning before. "+
			"If it is the same night, write 1:00 as 25:00.", t.rows[late].line, t.rows[early].line)
	}
}
