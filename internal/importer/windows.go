package importer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
)

// A night runs from the evening to the small hours. Only such times are taken to cross midnight:
// 17:00-9:00 is more likely a mistake.
const (
	evening = 18 * 60
	morning = 7 * 60
)

// windows reads the first and the second set of window columns, and puts the windows in order.
func (e entry) windows() []routing.Window {
	known := len(e.faults)
	windows := slices.Concat(e.windowsIn("window", "opens", "closes"), e.windowsIn("window2", "opens2", "closes2"))
	if len(e.faults) > known {
		return nil
	}
	for i := 1; i < len(windows) && e.onGlobe(); i++ {
		if windows[i-1][0] >= evening && windows[i][1] <= morning {
			windows[i] = routing.Window{windows[i][0] + minutesPerDay, windows[i][1] + minutesPerDay}
		}
	}
	slices.SortFunc(windows, func(a, b routing.Window) int { return cmp.Compare(a[0], b[0]) })
	for i := 1; i < len(windows); i++ {
		if windows[i][0] <= windows[i-1][1] {
			e.faults.AddRow(e.line, "", "%sits windows overlap or touch: join them into one, or give each both its times", e.label())
			break
		}
	}
	return windows
}

// windowsIn reads a window column, or else the opens and closes columns that go with it.
func (e entry) windowsIn(both, from, to string) []routing.Window {
	const notTime = "is not a time, or not clearly one: write it as 8:30"
	opens, hasOpens := e.value(from, e.parseTime, notTime)
	closes, hasCloses := e.value(to, e.parseTime, notTime)
	switch listed := e.text(both) != ""; {
	case listed && (hasOpens || hasCloses):
		e.refuse(both, "stands beside an opening or closing time: give the window in one way")
		return nil
	case listed:
		return e.listedWindows(both)
	case hasCloses:
	case hasOpens && !e.onGlobe():
		return []routing.Window{{opens, document.Largest}}
	case hasOpens:
		closes = (math.Floor(opens/minutesPerDay) + 1) * minutesPerDay
	default:
		return nil
	}
	return []routing.Window{e.forward(to, routing.Window{opens, closes})}
}

func (e entry) listedWindows(field string) []routing.Window {
	var windows []routing.Window
	for _, text := range strings.FieldsFunc(e.text(field), isListSeparator) {
		window, ok := parseWindow(text, e.parseTime)
		if !ok {
			e.refuse(field, "is not a window: give two times, such as 8:00-12:30")
			return nil
		}
		windows = append(windows, e.forward(field, window))
	}
	return windows
}

func (e entry) parseTime(text string) (float64, bool) {
	if e.onGlobe() {
		return parseTimeOfDay(text)
	}
	return parseMinutes(text)
}

// forward moves the close of a window such as 23:30-01:00 to the next day, and refuses any other that runs backwards.
func (e entry) forward(field string, window routing.Window) routing.Window {
	opens, closes := window[0], window[1]
	switch {
	case closes >= opens:
	case e.onGlobe() && opens < minutesPerDay && (closes == 0 || opens >= evening && closes <= morning):
		window[1] += minutesPerDay
	default:
		e.refuse(field, "ends the window before it starts: exchange the two times, or write a time on the next day as 25:00")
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
