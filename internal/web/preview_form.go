package web

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer"
)

// Amendments are what a planner has changed on the preview page, kept as import options.
type Amendments url.Values

// What a press on the preview page may ask of its handler.
const (
	Accept = "accept"
	LookUp = "lookup"
	Afresh = "afresh"
)

// recalled marks amendments that began as those of an earlier file. It is no import option.
const recalled = "recalled"

var (
	// settings are the options that have a control of their own name.
	settings = []string{"depot", "capacity", "vehicles", "sheet", "encoding", "decimal", "times", "matrix"}
	// habits are the options that hold for the next file with the same headers.
	habits = []string{"map", "depot", "capacity", "vehicles", "decimal", "times", "swap"}
	// fromHome are the options that the preview page has no control for.
	fromHome = []string{"fleet", "kind", "promise-width", "max-spread", "alternatives"}
	// ownFleet are the options that a reused fleet replaces.
	ownFleet = []string{"depot", "capacity", "vehicles"}
)

func (a Amendments) get(option string) string { return url.Values(a).Get(option) }

func (a Amendments) reusesFleet() bool { return a.get("fleet") != "" }

// Options returns the import options.
func (a Amendments) Options() url.Values {
	options := maps.Clone(url.Values(a))
	delete(options, recalled)
	return options
}

// Habits returns the options to remember.
func (a Amendments) Habits() url.Values {
	kept := a.Options()
	maps.DeleteFunc(kept, func(option string, _ []string) bool { return !slices.Contains(habits, option) || a.get(option) == "" })
	return kept
}

// Recall takes up remembered options, where none is given.
func (a Amendments) Recall(kept url.Values) {
	for option, values := range kept {
		if a.get(option) == "" && (!a.reusesFleet() || !slices.Contains(ownFleet, option)) {
			a[option], a[recalled] = values, []string{"true"}
		}
	}
}

// Apply takes in the posted form, and returns what its button asks of the handler, if anything.
// The button's value is a query, whose keys say what to do.
func (a Amendments) Apply(form url.Values) (asked string) {
	otherSheet := form.Has("sheet") && form.Get("sheet") != form.Get("was-sheet")
	for _, option := range settings {
		if form.Has(option) && (option != "sheet" || otherSheet) {
			a[option] = []string{form.Get(option)}
		}
	}
	if otherSheet { // its columns and rows are others
		for _, option := range []string{"map", "skip", "set", "place", "swap"} {
			delete(a, option)
		}
		return ""
	}
	a.remap(form["field"], form["was-field"])
	for i, where := range form["cell"] {
		if i < min(len(form["value"]), len(form["was-value"])) && form["value"][i] != form["was-value"][i] {
			a.put("set", where+"="+form["value"][i])
		}
	}
	order, _ := url.ParseQuery(form.Get("do")) // what cannot be read asks for nothing
	for verb, values := range order {
		for _, value := range values {
			a.obey(verb, value)
		}
		asked = verb
	}
	return asked
}

func (a Amendments) obey(verb, value string) {
	switch verb {
	case "set", "place":
		a.put(verb, value)
	case "skip":
		a[verb] = append(a[verb], value)
	case "keep":
		a["skip"] = []string{strings.Join(slices.DeleteFunc(a.skipped(), func(line string) bool { return line == value }), ",")}
	case "undo":
		a.drop("set", value+":")
		a.drop("place", value+"=")
	case "swap":
		a[verb] = []string{strconv.FormatBool(a.get(verb) != "true")}
	case Afresh:
		maps.DeleteFunc(a, func(option string, _ []string) bool { return !slices.Contains(fromHome, option) })
	}
}

func (a Amendments) skipped() []string {
	return strings.FieldsFunc(strings.Join(a["skip"], ","), func(c rune) bool { return c == ',' })
}

// put adds TARGET=VALUE in the place of any earlier value for that target.
func (a Amendments) put(option, assignment string) {
	target, _, _ := strings.Cut(assignment, "=")
	a.drop(option, target+"=")
	a[option] = append(a[option], assignment)
}

func (a Amendments) drop(option, prefix string) {
	a[option] = slices.DeleteFunc(a[option], func(value string) bool { return strings.HasPrefix(value, prefix) })
}

// remap fixes the meaning of every column once one is changed, so that no guess moves under the planner's hands.
// A column gives way to a changed one that it cannot stand beside.
func (a Amendments) remap(fields, before []string) {
	if len(fields) != len(before) || slices.Equal(fields, before) {
		return
	}
	a["map"] = nil
	for i, field := range fields {
		for j, chosen := range fields {
			if chosen != before[j] && field == before[i] && importer.Excludes(chosen, field) {
				field = importer.Extra
				break
			}
		}
		a["map"] = append(a["map"], fmt.Sprintf("%s=#%d", field, i+1))
	}
}

// changedRows returns the numbers of the rows that have been edited or placed.
func (a Amendments) changedRows() map[string]bool {
	lines := map[string]bool{}
	for _, value := range slices.Concat(a["set"], a["place"]) {
		lines[value[:max(0, strings.IndexAny(value, ":="))]] = true
	}
	return lines
}
