package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

const (
	promiseWidth   = "promise_width"
	promiseOptions = "promise_options"
	usualWidth     = 120
	mostSamples    = 100
)

var promiseLayer = layer{
	kind: promise.Kind, lift: (*reading).liftPromise,
	fields: []Field{{promiseWidth, "Length of the promise"}, {promiseOptions, "Windows to choose from"}},
	words: stopWordsAnd(map[string]string{
		promiseWidth:   `promisewidth promiselength windowwidth windowlength slotlength`,
		promiseOptions: `promiseoptions windowoptions slotoptions slots options?`,
	}),
}

func promiseReader() reader {
	k := promiseLayer.reader(func(r *reading, instance solver.Instance, name string) {
		in := instance.(*promise.Instance)
		in.Territory, in.Variation = r.applyToLayer(in, promise.Kind, name)
		r.applyPromiseWidth(in)
		in.Samples = cmp.Or(r.ownCount("samples", mostSamples), in.Samples)
		if r.past != nil {
			defer r.within(baseName(r.past.Name))()
			in.History = r.readPast(History{data: r.past.Data}, in.AsRouting())
		}
	}, "promise-width", "samples")
	k.claims = func(sheets []*sheet) bool {
		return slices.ContainsFunc(sheets, func(s *sheet) bool {
			return slices.ContainsFunc(s.likelyHeader(k.words).cells, func(title string) bool {
				m, _ := k.words.lookUp(title)
				return m.rank == 0 && (m.field == promiseWidth || m.field == promiseOptions)
			})
		})
	}
	return k
}

func (r *reading) liftPromise(day *routing.Instance, t *table) solver.Instance {
	in := &promise.Instance{Territory: r.territoryOf(day, promise.Kind, "history"), Variation: day.Variation, History: day.History}
	for i, stop := range day.Stops {
		in.Stops = append(in.Stops, promise.Stop{Stop: stop})
		if t != nil {
			entry{t, t.rows[i]}.readPromise(&in.Stops[i])
		}
	}
	if _, given := r.options.Own["promise-width"]; !given && !slices.ContainsFunc(in.Stops, isPromised) {
		r.promiseToAll(in, usualWidth)
	}
	return in
}

func isPromised(stop promise.Stop) bool {
	return stop.PromiseWidth != nil || stop.PromiseOptions != nil
}

func (e entry) readPromise(stop *promise.Stop) {
	if width, given := e.duration(promiseWidth); given {
		if stop.PromiseWidth = &width; width > longestOpen(stop.Stop) {
			e.refuse(promiseWidth, "is longer than the stop is open: give fewer minutes, or longer hours")
		}
	}
	if e.text(promiseOptions) == "" {
		return
	}
	if stop.PromiseWidth != nil {
		e.refuse(promiseOptions, "stands beside a length: give one of the two")
		return
	}
	stop.PromiseOptions = e.listedWindows(promiseOptions)
	isShut := func(option routing.Window) bool {
		return stop.Windows != nil && !slices.ContainsFunc(stop.Windows, func(hours routing.Window) bool { return hours[0] <= option[0] && option[1] <= hours[1] })
	}
	if slices.ContainsFunc(stop.PromiseOptions, isShut) {
		e.refuse(promiseOptions, "has a window outside the stop's hours: change one of the two")
	}
}

func longestOpen(stop routing.Stop) (longest float64) {
	if stop.Windows == nil {
		return document.Largest
	}
	for _, hours := range stop.Windows {
		longest = max(longest, hours[1]-hours[0])
	}
	return longest
}

func (r *reading) applyPromiseWidth(in *promise.Instance) {
	width := r.ownMinutes("promise-width", "the length of a promised window")
	if width == nil {
		return
	}
	if !slices.ContainsFunc(in.Stops, func(stop promise.Stop) bool { return !isPromised(stop) }) {
		r.warn("Every stop has its own promise in the file, so the length given for all stops changes nothing.")
	}
	r.promiseToAll(in, *width)
}

// promiseToAll gives a width to the stops that are promised nothing yet, or as much of it as their hours hold.
func (r *reading) promiseToAll(in *promise.Instance, width float64) {
	var narrowed []string
	for i, stop := range in.Stops {
		if !isPromised(stop) {
			if in.Stops[i].PromiseWidth = new(min(width, longestOpen(stop.Stop))); longestOpen(stop.Stop) < width {
				narrowed = append(narrowed, document.Quote(stop.ID))
			}
		}
	}
	if narrowed != nil {
		r.warn("Some stops are open for less than %g minutes, and are promised all of their hours: %s.", width, listSome(narrowed, ", "))
	}
}

// setAsidePast takes out a file that is named as past orders, where those are the scenarios.
func (r *reading) setAsidePast(files []File) []File {
	i := slices.IndexFunc(files, func(file File) bool {
		name := headerKey(stem(baseName(file.Name)))
		return strings.Contains(name, "history") || strings.Contains(name, "pastorders")
	})
	if i < 0 || len(files) == 1 || r.options.Kind != promise.Kind {
		return files
	}
	r.past = &files[i]
	return slices.Delete(slices.Clone(files), i, i+1)
}

// takeScenarios gives a copy of the instance past orders, whose days are then its scenarios.
func (r *reading) takeScenarios(h History, in *promise.Instance) (solver.Instance, error) {
	if h.lessons.Usual || h.lessons.Set != "" {
		r.faults.AddOption("history", "promises are planned on the past days themselves: leave out history-usual and history-set")
	}
	out := *in
	if out.History = r.pastIn(h, in.AsRouting(), in.History); len(r.faults) > 0 {
		return nil, r.faults
	}
	return &out, out.Validate()
}
