package export

import (
	"fmt"
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/views"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A report sets a plan against the deterministic one. Its words and charts are those of the run's page.
type report struct {
	Request
	d     *paper.Document
	c     *web.Comparison
	brief web.Brief
}

// halfWidth is that of each of two things side by side.
const halfWidth = (paper.Width - gap) / 2

// terms are the words of the kind's pages.
func (r Request) terms() web.Terms { return views.Of(r.Instance, web.Backdrop{}).Terms() }

func writeReport(w io.Writer, request Request) error {
	terms := request.terms()
	kind, c := exporterOf(request.Instance), web.Compare(request.Pool, "", terms)
	c.Selected, c.Options.Reliability = request.Plan, request.Target
	r := report{request, paper.New(request.title()), c, c.Brief()}

	r.verdict()
	r.tradeOff()
	r.studies()
	r.trouble()
	if kind.maps != nil {
		kind.maps(r)
	}
	r.days()
	r.d.Heading("Assumptions", "The figures are only as good as these", 30)
	table := paper.Table{Columns: []paper.Column{{Width: 34}, {}}}
	facts := []web.Fact{{Name: "Size", Value: r.Instance.Describe().Size}}
	if kind.assumptions != nil {
		facts = kind.assumptions(r)
	}
	if terms.Axis == "" {
		facts = append(facts, simulated(r.plan(), terms))
	}
	for _, fact := range facts {
		table.Rows = append(table.Rows, paper.Row{Cells: []paper.Cell{paper.Strong.Cell(fact.Name), paper.Body.Cell(fact.Value)}})
	}
	r.d.Table(table)
	return r.d.Write(w)
}

// sides are the base and the chosen plan, or just one if they are the same.
func (r report) sides() []web.Side {
	sides := r.c.Sides()
	if r.c.Base == r.c.Selected {
		return sides[len(sides)-1:]
	}
	return sides
}

func (r report) verdict() {
	d, c := r.d, r.c
	d.NewPage(r.title() + " · " + c.Name(r.Plan))
	d.Paragraph(paper.Strong.In(paper.Accent), r.title()+" · "+r.Instance.Describe().Size)
	d.Y += 2
	d.Paragraph(paper.Style{Size: 19, Bold: true, Colour: paper.Ink}, r.brief.Sentence)
	d.Y += 2
	if guarantee := r.Pool.Plans[r.Plan].Guarantee(); guarantee != "" {
		d.Paragraph(paper.Strong, guarantee)
	}
	reason := r.Pool.Reason
	switch {
	case c.Alone():
	case r.Plan == r.Pool.Recommended:
		reason = c.Name(r.Plan) + " is the recommended plan. " + reason
	default:
		reason = fmt.Sprintf("This report is on plan %d. %s is recommended. %s", r.Plan, c.Name(r.Pool.Recommended), reason)
	}
	d.Paragraph(paper.Body.In(paper.Muted), reason)
	d.Y += gap

	tiles := r.figures(r.Plan)
	if c.Base != r.Plan {
		for i, base := range r.figures(c.Base) {
			tiles[i].Remark = r.brief.Plans[1+c.Base][0] + ": " + base.Value
		}
	}
	d.Tiles(tiles)
}

func (r report) figures(i int) []paper.Tile {
	plan, headers, row := r.Pool.Plans[i], r.brief.Plans[0], r.brief.Plans[1+i]
	tiles := []paper.Tile{{Name: r.brief.Weighed, Value: row[2]}}
	if days := plan.Simulation; r.brief.Days != nil {
		first := paper.Tile{Name: words.Capital(r.c.Terms.Good()), Value: words.Share(days.Reliability)}
		if r.c.Terms.Axis != "" {
			first = paper.Tile{Name: headers[1], Value: row[1]}
		}
		return append(tiles, first, paper.Tile{Name: "Cost of an average " + r.c.Terms.Day(), Value: r.cost(days.MeanCost)},
			paper.Tile{Name: "Cost on the worst " + r.c.Terms.Day() + " in 20", Value: r.cost(days.P95Cost)})
	}
	for j, header := range headers {
		if j >= web.BriefMeasures || j == 1 && r.c.Terms.Axis != "" {
			tiles = append(tiles, paper.Tile{Name: header, Value: row[j]})
		}
	}
	return tiles
}

func (r report) cost(x float64) string { return r.sides()[0].Cost(x) }

func (r report) tradeOff() {
	d := r.d
	if frontier := r.brief.Frontier; frontier != nil {
		const width = 170
		hint := r.brief.Weighed + ". Each point is a plan; the ringed one is this report's."
		if len(r.Pool.Baseline) > 0 {
			hint += " Dashed: padding by rule of thumb."
		}
		d.Heading(r.brief.Question, hint, 80)
		d.Y += d.Chart(*frontier, paper.Left+(paper.Width-width)/2, d.Y, width, 0) + 2
	} else if !r.c.Alone() {
		d.Heading("Plans", "", 20)
	}
	if r.c.Alone() {
		return
	}
	table := paper.Table{Columns: []paper.Column{{Header: "Plan"}}}
	for _, header := range r.brief.Plans[0][1:] {
		table.Columns = append(table.Columns, paper.Column{Header: header, Width: 140 / float64(len(r.brief.Plans[0])-1), Right: true})
	}
	for i, texts := range r.brief.Plans[1:] {
		row, style := paper.Row{}, paper.Body
		if i == r.Plan {
			row.Fill, style = paper.Soft, paper.Strong
		}
		for _, text := range texts {
			row.Cells = append(row.Cells, style.Cell(text))
		}
		table.Rows = append(table.Rows, row)
	}
	d.Table(table)
}

func (r report) studies() {
	for _, study := range r.Pool.Studies {
		rows, table := words.Cells(study), paper.Table{}
		for i, heading := range rows[0] {
			table.Columns = append(table.Columns, paper.Column{Header: heading, Right: i > 0})
			if i > 0 {
				table.Columns[i].Width = max(20, r.d.Measure(paper.Small, heading)+6)
			}
		}
		for _, row := range rows[1:] {
			var cells []paper.Cell
			for _, text := range row {
				cells = append(cells, paper.Body.Cell(text))
			}
			table.Rows = append(table.Rows, paper.Row{Cells: cells})
		}
		r.d.Heading(study.Title, "", 30)
		r.d.Table(table)
		r.d.Paragraph(paper.Small, study.Method)
	}
}

func (r report) trouble() {
	const mostLines = 8
	lines := r.brief.Trouble
	if len(lines) > mostLines {
		lines = append(lines[:mostLines:mostLines], fmt.Sprintf("And %d more such as these.", len(lines)-mostLines))
	}
	notes := slices.Concat(r.Pool.Notes, r.plan().Notes)
	if len(lines)+len(notes) == 0 {
		return
	}
	r.d.Heading("Worth knowing", "", 10)
	for i, line := range slices.Concat(lines, notes) {
		style := paper.Body
		if i < len(lines) {
			style = style.In(paper.Warn)
		}
		r.d.Paragraph(style, words.Capital(line))
		r.d.Y++
	}
}

func (r report) days() {
	const height = 37
	if r.brief.Days == nil {
		return
	}
	r.d.Heading("On "+words.Count(r.plan().Simulation.Days, "simulated "+r.c.Terms.Day()),
		"Bars show the share of "+r.c.Terms.Day()+"s. Solid line: mean. Dashed: 95th percentile.", height*float64(len(r.brief.Days)))
	for _, row := range r.brief.Days {
		for i, h := range row[len(row)-len(r.sides()):] {
			box := r.column(i, h.Side, "Mean "+h.Mean+" · 95th percentile "+h.P95)
			r.d.Chart(h.Chart, box.X, box.Y, halfWidth, sideColour(h.Side))
		}
		r.d.Y += height
	}
}

// column heads one side's half of the page, and returns the room under the heading.
func (r report) column(i int, side web.Side, figures string) paper.Box {
	box := paper.Box{X: paper.Left + float64(i)*(halfWidth+gap), Y: r.d.Y + 5, W: halfWidth}
	r.d.Text(box.X, r.d.Y+3, paper.Strong.In(sideColour(side)), r.c.Name(side.Plan))
	r.d.Text(box.X+box.W-2, r.d.Y+3, paper.Small.Right(), figures)
	return box
}

func sideColour(side web.Side) paper.Colour {
	if side.Role == "base" {
		return paper.Base
	}
	return paper.Accent
}

// simulated is the assumption that every kind shares.
func simulated(plan solver.Plan, terms web.Terms) web.Fact {
	days := plan.Simulation
	if days == nil {
		return web.Fact{Name: "Simulation", Value: "No days were simulated, so reliability is not known."}
	}
	return web.Fact{Name: "Simulation", Value: fmt.Sprintf(
		"Every plan met the same %s. With 95%% confidence, this plan's share of “%s” is between %s%% and %s%%. "+
			"That allows for chance in the simulation, not for assumptions that are wrong.",
		words.Count(days.Days, terms.Day()), terms.Good(), words.Fixed(100*days.Interval[0], 1), words.Fixed(100*days.Interval[1], 1))}
}
