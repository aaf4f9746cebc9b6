package importer

import (
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

var (
	uflLibHead = regexp.MustCompile(`\A\s*FILE[ \t]*:.*\n\s*\d+[ \t]+\d+([ \t]+0)?[ \t]*(\n|\z)`)
	// Some of the OR-Library's files have the word in place of each capacity.
	orLibraryHead = regexp.MustCompile(`\A\s*\d+[ \t]+\d+[ \t]*\n\s*(capacity|[.\d]+)[ \t]+[-+.\deE]+[ \t]*(\n|\z)`)
)

// A costFile is a benchmark of facility location. It is read a line at a time, since it may hold millions of costs.
type costFile struct {
	*reading
	*facility.Instance
	next func() (row, bool)
}

// filledLines yields the words of each line that has any. A row's cells last only until the next is read.
func filledLines(text string) iter.Seq[row] {
	return func(yield func(row) bool) {
		var line row
		for content := range strings.Lines(text) {
			line.line, line.cells = line.line+1, line.cells[:0]
			for word := range strings.FieldsSeq(content) {
				line.cells = append(line.cells, word)
			}
			if len(line.cells) > 0 && !yield(line) {
				return
			}
		}
	}
}

// readCostFile reads the counts, which come after so many other lines, and leaves the rest to a format's own function.
func (r *reading) readCostFile(text string, skip int, rest func(*costFile)) *facility.Instance {
	next, stop := iter.Pull(filledLines(text))
	defer stop()
	for range skip {
		next()
	}
	head, _ := next()
	sites, customers := r.whole(head.line, "sites", head.cells[0], facility.MaxPlaces), r.whole(head.line, "customers", head.cells[1], facility.MaxPlaces)
	if len(r.faults) == 0 {
		facility.CheckSize(&r.faults, sites, customers)
	}
	if len(r.faults) == 0 && sites*customers > max(len(text), 1e6) {
		r.faults.AddRow(head.line, "", "the file is too short for %d sites and %d customers: check the counts, and that it is complete", sites, customers)
	}
	if len(r.faults) > 0 {
		return nil
	}
	f := &costFile{r, &facility.Instance{Format: document.Format, Kind: facility.Kind}, next}
	for site := range sites {
		f.Sites, f.Costs = append(f.Sites, facility.Site{Place: routing.Place{ID: strconv.Itoa(site + 1)}}), append(f.Costs, make(document.Row, customers))
	}
	for customer := range customers {
		f.Customers = append(f.Customers, facility.Customer{Place: routing.Place{ID: strconv.Itoa(customer + 1)}})
	}
	rest(f)
	if line, more := next(); more && len(r.faults) == 0 {
		r.faults.AddRow(line.line, "", "the file goes on past the rows that it counts: correct the counts, or remove the rest")
	}
	return f.Instance
}

// line returns the next line, which should be about one of so many sites or customers.
func (f *costFile) line(what string, done, all int) (row, bool) {
	line, more := f.next()
	if !more {
		f.faults.Add("file", "it ends after %d of %d %s: check the counts, and that the file is complete", done, all, what)
	}
	return line, more
}

func (f *costFile) cost(line int, word string, site, customer int) {
	if value, ok := parseNumber(word); ok && value >= 0 {
		f.Costs[site][customer] = value
	} else {
		f.amount(line, "cost from site "+f.Sites[site].ID+" to customer "+f.Customers[customer].ID, word)
	}
}

// readUflLib reads the simple format of UflLib (Hoefer 2003): a line for each site, with its number, its opening cost and its costs.
func (r *reading) readUflLib(text string) *facility.Instance {
	return r.readCostFile(text, 1, func(f *costFile) {
		for site := range f.Sites {
			line, more := f.line("sites", site, len(f.Sites))
			if !more {
				return
			}
			if len(line.cells) != 2+len(f.Customers) {
				r.faults.AddRow(line.line, "", "the cost table is ragged: site %d has %d costs: give its number, its opening cost and %d costs, one for each customer",
					site+1, max(0, len(line.cells)-2), len(f.Customers))
				continue
			}
			r.number(line.line, "number", line.cells[0])
			f.Sites[site].OpeningCost = r.amount(line.line, "opening cost", line.cells[1])
			for customer, word := range line.cells[2:] {
				f.cost(line.line, word, site, customer)
			}
		}
	})
}

// readORLibrary reads the warehouse files of Beasley (1990): each site's capacity and opening cost,
// and then each customer's demand and its costs, which may run over several lines.
func (r *reading) readORLibrary(text string) *facility.Instance {
	return r.readCostFile(text, 0, func(f *costFile) {
		capacities := make([]float64, len(f.Sites))
		for site := range f.Sites {
			line, more := f.line("sites", site, len(f.Sites))
			if more && len(line.cells) != 2 {
				r.faults.AddRow(line.line, "", "it has %d values, and by the file's counts is the row of site %d: give its capacity and its opening cost", len(line.cells), site+1)
			}
			if len(line.cells) != 2 {
				return
			}
			if line.cells[0] != "capacity" {
				capacities[site] = r.amount(line.line, "capacity", line.cells[0])
			}
			f.Sites[site].OpeningCost = r.amount(line.line, "opening cost", line.cells[1])
		}
		demand := f.readCustomers()
		for site, capacity := range capacities {
			if capacity > 0 && capacity < demand {
				r.warn("Sites are planned without a capacity: those in the file, such as %g for site %d, are not used.", capacity, site+1)
				break
			}
		}
	})
}

// readCustomers returns the total demand. A customer begins on a new line, which is how a ragged one is found.
func (f *costFile) readCustomers() (demand float64) {
	// If the first demand has a line to itself, all do.
	var apart bool
	var began int
	ragged := func(customer int) {
		f.faults.AddRow(began, "", "the cost table is ragged: customer %d does not have %d costs: give its demand, and then a cost for each site", customer+1, len(f.Sites))
	}
	for customer := range f.Customers {
		line, more := f.line("customers", customer, len(f.Customers))
		if !more {
			return 0
		}
		if apart = apart || customer == 0 && len(line.cells) == 1; apart && len(line.cells) > 1 {
			ragged(customer - 1)
			return 0
		}
		began = line.line
		f.Customers[customer].Demand = new(f.amount(line.line, "demand", line.cells[0]))
		demand += f.Customers[customer].Amount()
		for site, words := 0, line.cells[1:]; ; words = line.cells {
			if site+len(words) > len(f.Sites) {
				ragged(customer)
				return 0
			}
			for _, word := range words {
				f.cost(line.line, word, site, customer)
				site++
			}
			if site == len(f.Sites) {
				break
			}
			if line, more = f.next(); !more {
				ragged(customer)
				return 0
			}
		}
	}
	return demand
}
