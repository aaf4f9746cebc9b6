package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// maxRemarks is how many remarks on one plan a person will read; the JSON has them all.
const maxRemarks = 20

// A page is text for a terminal.
type page struct{ bytes.Buffer }

// summary describes a pool for people.
func summary(about solver.Description, pool *solver.Pool) []byte {
	var p page
	p.line("%s: %s", cmp.Or(about.Name, "Instance"), about.Size)
	p.table(planRows(pool))
	if len(pool.Plans) > 1 {
		p.WriteByte('\n')
		p.line("* Plan %d is recommended. %s", pool.Recommended, pool.Reason)
	} else if pool.Reason != "" {
		p.WriteByte('\n')
		p.line("%s", pool.Reason)
	}
	if pool.Gain != "" {
		p.line("%s", pool.Gain)
	}
	for _, note := range pool.Notes {
		p.line("%s", note)
	}
	p.section("Objective of each plan at each level of protection (- where it does not hold):", crossRows(pool))
	p.section("Cost over the scenarios (regret: the most by which another plan is cheaper in any one):", scenarioRows(pool))
	p.section("Padding by rule of thumb, on the same days:", baselineRows(pool))
	for _, study := range pool.Studies {
		p.section(study.Title, words.Cells(study))
		p.line("%s", study.Method)
	}
	p.changes(pool)
	p.remarks(pool)
	return p.Bytes()
}

func (p *page) line(format string, args ...any) {
	p.WriteString(strings.TrimRight(printable(fmt.Sprintf(format, args...)), " ") + "\n")
}

// section writes a titled table, unless it has only its header.
func (p *page) section(title string, rows [][]string) {
	if len(rows) > 1 {
		p.WriteString("\n" + title + "\n")
		p.table(rows)
	}
}

func (p *page) table(rows [][]string) {
	p.WriteByte('\n')
	columns := tabwriter.NewWriter(p, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, row := range rows {
		for _, cell := range row {
			fmt.Fprint(columns, printable(cell), "\t")
		}
		fmt.Fprintln(columns)
	}
	columns.Flush()
}

// changes tells what replanning changed in the recommended plan, and in the one that changes least.
func (p *page) changes(pool *solver.Pool) {
	for i, plan := range pool.Plans {
		if len(plan.Changes) > 0 && (i == pool.Recommended || plan.Label == solver.FewestChanges) {
			fmt.Fprintf(p, "\nWhat changed in plan %d:\n", i)
			p.list(plan.Changes)
		}
	}
}

func (p *page) list(remarks []string) {
	if more := len(remarks) - maxRemarks; more > 0 {
		remarks = slices.Concat(remarks[:maxRemarks], []string{fmt.Sprintf("... and %d more: see --json.", more)})
	}
	for _, remark := range remarks {
		p.line("  %s", remark)
	}
}

// remarks lists what is unserved, broken or noted. Plans with the same remarks share a heading.
func (p *page) remarks(pool *solver.Pool) {
	var texts []string
	plans := map[string][]string{}
	for i, plan := range pool.Plans {
		text := remarksOn(plan)
		if text != "" && plans[text] == nil {
			texts = append(texts, text)
		}
		plans[text] = append(plans[text], strconv.Itoa(i))
	}
	for _, text := range texts {
		heading := "Plan"
		if len(plans[text]) > 1 {
			heading = "Plans"
		}
		fmt.Fprintf(p, "\n%s %s:\n%s", heading, strings.Join(plans[text], ", "), text)
	}
}

func remarksOn(plan solver.Plan) string {
	var broken, unserved []string
	for _, violation := range plan.Violations {
		broken = append(broken, fmt.Sprintf("Breaks a rule (%s): %s", violation.Rule, violation.Message))
	}
	for _, stop := range plan.Unserved {
		unserved = append(unserved, fmt.Sprintf("Leaves out %s: %s", stop.Stop, stop.Message))
	}
	var p page
	for _, remarks := range [][]string{broken, unserved, plan.Notes} {
		p.list(remarks)
	}
	return p.String()
}
