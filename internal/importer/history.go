package importer

import (
	"cmp"
	"errors"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
)

// A History is a table of past orders, with how to read it and what to take from it.
type History struct {
	// data is nil where the instance's own past orders are to be fitted again.
	data    []byte
	table   TableOptions
	dates   string
	headers map[string]string
	lessons routing.Lessons
	asked   bool
}

// TakeHistory removes from import options the field "history", which holds the file itself, and
// those that start with "history-". An empty value is not given. It returns document.Faults.
func TakeHistory(values url.Values) (History, error) {
	h := History{headers: map[string]string{}}
	parsers := h.parsers()
	var faults document.Faults
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !strings.HasPrefix(name, "history") {
			continue
		}
		given := slices.DeleteFunc(values[name], func(v string) bool { return v == "" })
		delete(values, name)
		parse, known := parsers[name]
		switch {
		case !known:
			faults.AddOption(name, "there is no such option: use %s", document.Choices(slices.Sorted(maps.Keys(parsers))))
		case len(given) > 1 && name != "history-map":
			faults.AddOption(name, "it is given %d times: give it once", len(given))
		default:
			for _, value := range given {
				if h.asked = true; name != "history" && name != "history-usual" && name != "history-set" && name != "history-confidence" && h.data == nil {
					faults.AddOption(name, "it says how to read a file of past orders: give that file too")
				} else if remedy := parse(value); remedy != "" {
					faults.AddOption(name, "%s cannot be used: %s", document.Quote(value), remedy)
				}
			}
		}
	}
	if h.lessons.Confidence > 0 && h.lessons.Set == "" {
		faults.AddOption("history-confidence", "it sizes a demand set: choose the set too")
	}
	if h.asked && values.Get("demand-cv") != "" {
		faults.AddOption("demand-cv", "past orders say how demand varies: give one of the two")
	}
	h.lessons.Confidence = cmp.Or(h.lessons.Confidence, 0.99)
	return h, faults.Err()
}

func (h *History) parsers() map[string]func(string) string {
	ofTables := h.table.parsers()
	return map[string]func(string) string{
		"history":          func(file string) string { h.data = []byte(file); return "" },
		"history-sheet":    ofTables["sheet"],
		"history-encoding": ofTables["encoding"],
		"history-decimal":  ofTables["decimal"],
		"history-dates":    oneOf(&h.dates, cell.DateOrders[:]...),
		"history-set":      oneOf(&h.lessons.Set, uncertainty.Sets()...),
		"history-map": func(text string) string {
			field, header, _ := strings.Cut(text, "=")
			if !slices.Contains(orderFields, field) || header == "" {
				return "give FIELD=HEADER, where FIELD is " + document.Choices(orderFields)
			}
			h.headers[field] = header
			return ""
		},
		"history-usual": func(text string) string {
			var err error
			if h.lessons.Usual, err = strconv.ParseBool(text); err != nil {
				return "give true or false"
			}
			return ""
		},
		"history-confidence": func(text string) string {
			share, ok := parseCV(text)
			if !ok || share < 0.6 || share > 0.999 {
				return "give a share from 0.6 to 0.999, such as 0.99 or 99%"
			}
			h.lessons.Confidence = share
			return ""
		},
	}
}

// AddTo returns the instance with its demand varying as its past orders did. Errors are as those of Import.
func (h History) AddTo(instance solver.Instance) (*Result, error) {
	r := &reading{options: Options{TableOptions: h.table}}
	var err error
	switch in := instance.(type) {
	case *routing.Instance:
		instance, err = r.learn(h, in)
	case *promise.Instance:
		instance, err = r.takeScenarios(h, in)
	default:
		return nil, document.Refuse("history", "past orders are for instances of the routing and promise kinds: leave them out")
	}
	if faults, refused := errors.AsType[document.Faults](err); refused {
		r.faults = faults
	} else if err != nil {
		return nil, err
	}
	if len(r.faults) == 0 {
		return &Result{Instance: instance, Warnings: r.warnings}, nil
	}
	for i, fault := range r.faults {
		if fault.Option && !strings.HasPrefix(fault.Field, "history") {
			r.faults[i].Field = "history-" + fault.Field
		}
		r.faults[i].Message = strings.ReplaceAll(fault.Message, "the decimal option", "the history-decimal option")
	}
	faults, _ := errors.AsType[document.Faults](r.faults.Err())
	return nil, &Refusal{faults, r.warnings}
}

// pastIn reads the history's file, or returns the present orders if it has none.
func (r *reading) pastIn(h History, day *routing.Instance, present *uncertainty.Past) *uncertainty.Past {
	if h.data == nil {
		return present
	}
	defer r.within("history")()
	return r.readPast(h, day)
}

func (r *reading) learn(h History, in *routing.Instance) (solver.Instance, error) {
	past := r.pastIn(h, in, in.History)
	if len(r.faults) > 0 {
		return nil, r.faults
	}
	if !h.lessons.Usual && !slices.ContainsFunc(in.Stops, func(s routing.Stop) bool { return len(s.Demand) > 0 && s.Demand[0] > 0 }) {
		h.lessons.Usual = true
		r.warn("No stop has a demand, so each is planned for its usual order.")
	}
	return in.Learn(past, h.lessons)
}

// Extend is AddTo for the result of an import, if anything was asked. It adds the fit's own doubts to the warnings.
func (h History) Extend(imported *Result) (*Result, error) {
	if !h.asked {
		return imported, nil
	}
	result, err := h.AddTo(imported.Instance)
	if err != nil {
		return nil, err
	}
	result.Warnings = slices.Concat(imported.Warnings, result.Warnings)
	if in, isRouting := result.Instance.(*routing.Instance); isRouting {
		findings, err := in.Findings()
		if err != nil {
			return nil, err
		}
		result.Warnings = append(result.Warnings, findings.Notes...)
	}
	return result, nil
}
