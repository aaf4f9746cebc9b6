package web

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Goal adds the options that every planner meets. usual is the seconds that the instance gets by default.
func (f *Form) Goal(options *solver.Options, usual float64) *Group {
	g := f.Group(Group{ID: "goal", Legend: "What to find"})
	goal := "frontier"
	if options.Reliability > 0 {
		goal = "target"
	}
	goal = g.Choose(Field{Name: "goal", Label: "Plans", Choices: []Choice{
		{"frontier", "Cheapest to safest"}, {"target", "One, for a target"},
	}}, goal)
	g.SearchTime(options, usual)
	target := Field{
		Name: "reliability", Path: "reliability", Label: "The cheapest plan with at least this % of good days", Wide: true, When: When("goal", "target"),
	}
	if options.Reliability = g.Number(target, Percent(1, 99.99), cmp.Or(options.Reliability, 0.9)); goal != "target" {
		options.Reliability = 0
	}
	return g
}

// SearchTime adds the list of times to search for.
func (g *Group) SearchTime(options *solver.Options, usual float64) {
	seconds := cmp.Or(options.Seconds, usual)
	times := []float64{1, 3, 10, 30, 120, 600, usual, seconds}
	slices.Sort(times)
	field := Field{Name: "seconds", Path: "seconds", Label: "Search for"}
	for _, t := range slices.Compact(times) {
		field.Choices = append(field.Choices, Choice{exact(t), words.Seconds(t)})
	}
	options.Seconds = g.Number(field, Between(math.SmallestNonzeroFloat64, document.Largest, "choose a time from the list"), seconds)
	options.Iterations = 0
}

// Bound adds the tick that asks for a proven bound.
func (g *Group) Bound(options *solver.Options) {
	options.Bound = g.Check(Field{Name: "bound", Path: "bound", Label: "Prove how close the plans are to the best possible", Wide: true}, options.Bound)
}

// rankings are the ways to rank plans over scenarios.
var rankings = []Choice{{"mean", "Mean"}, {"worst", "Worst case"}, {"regret", "Largest regret"}}

// Search adds all the options that are for experts. A kind that has no use for some adds the others one by one.
func (g *Group) Search(options *solver.Options, methods []Choice) {
	g = g.Group(Group{ID: "search", Legend: "Search", Hint: "Level 0 is the deterministic plan, and 1 full protection. Ranking needs scenarios or past days."})
	g.Method(options, methods)
	g.Levels(options)
	options.Rank = g.Choose(Field{Name: "rank", Path: "rank", Label: "Rank on scenarios by", Choices: slices.Concat([]Choice{{"", "No ranking"}}, rankings)}, options.Rank)
	g.Days(options)
}

// Methods lists a kind's methods by name, each with what it is called in words.
func Methods(names []string, called map[string]string) (choices []Choice) {
	for _, name := range names {
		choices = append(choices, Choice{Value: name, Label: cmp.Or(called[name], "Method") + " (" + name + ")"})
	}
	return choices
}

// Method adds the list of a kind's methods, of which the first is the default.
func (g *Group) Method(options *solver.Options, methods []Choice) {
	options.Method = g.Choose(Field{Name: "method", Path: "method", Label: "Method", Wide: true, Choices: methods}, cmp.Or(options.Method, methods[0].Value))
	if options.Method == methods[0].Value {
		options.Method = ""
	}
}

// Days adds the number of days to simulate, and the seed.
func (g *Group) Days(options *solver.Options) {
	options.Days = int(g.Number(Field{Name: "days", Path: "days", Label: "Days to simulate"}, Whole(0), float64(options.Days)))
	text := g.Text(Field{Name: "seed", Label: "Seed"}, strconv.FormatUint(options.Seed, 10))
	var err error
	if options.Seed, err = strconv.ParseUint(text, 10, 64); err != nil {
		g.form.Refuse("seed", document.Quote(text)+" cannot be used: give a whole number from 0")
	}
}

// Levels adds the box of levels to solve.
func (g *Group) Levels(options *solver.Options) { options.Levels = levels(g, options.Levels) }

func levels(g *Group, present []float64) (levels []float64) {
	text := g.Text(Field{Name: "levels", Path: "levels", Label: "Levels", Placeholder: "Such as 0, 0.5, 1"}, listOf(present))
	for _, word := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		level, ok := Between(0, 1, "").Read(word)
		if !ok {
			g.form.Refuse("levels", document.Quote(word)+" is no level: give numbers from 0 to 1, such as 0, 0.5, 1")
			return nil
		}
		levels = append(levels, level)
	}
	return levels
}

func listOf(numbers []float64) string {
	texts := make([]string, len(numbers))
	for i, x := range numbers {
		texts[i] = exact(x)
	}
	return strings.Join(texts, ", ")
}

// Asked words the options in which a run differs from the usual one.
func Asked(options solver.Options) (phrases []string) {
	add := func(applies bool, phrase string) {
		if applies {
			phrases = append(phrases, phrase)
		}
	}
	usual := solver.Defaults()
	add(options.Reliability > 0, "at least "+exactPercent(options.Reliability)+" good days")
	add(options.Baseline, "compared with rules of thumb")
	add(options.Bound, "asked for a proven bound")
	add(len(options.Levels) > 0, "levels "+listOf(options.Levels))
	add(options.Method != "", "method "+options.Method)
	add(options.Rank != "", "ranked by "+options.Rank)
	add(options.Days != usual.Days, words.Count(options.Days, "day"))
	add(options.Seed != usual.Seed, "seed "+strconv.FormatUint(options.Seed, 10))
	return phrases
}

func exactPercent(share float64) string { return exact(Tidy(100*share)) + "%" }
