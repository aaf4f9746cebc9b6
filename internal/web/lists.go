package web

import (
	"maps"
	"net/url"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A Pager is one page of a list that can be searched. Its address holds its state: q, and page from 1.
type Pager struct {
	Path  string
	query url.Values
	// Size is the length of a page, and Total that of the list.
	Size, Total int
	page        int
}

// NewPager reads an address. A page that is no number is the first.
func NewPager(address *url.URL, size int) *Pager {
	page, _ := strconv.Atoi(address.Query().Get("page"))
	return &Pager{Path: address.Path, query: address.Query(), Size: size, page: min(max(page, 1), 1e6)}
}

// Search is what was typed into the search box.
func (p *Pager) Search() string { return p.query.Get("q") }

// Offset is the number of entries before this page.
func (p *Pager) Offset() int { return (p.page - 1) * p.Size }

// Count sets the length of the list. It reports whether that puts the page beyond the last, to which it then turns.
func (p *Pager) Count(total int) (turned bool) {
	p.Total = total
	turned = p.page > p.pages()
	p.page = min(p.page, p.pages())
	return turned
}

func (p *Pager) pages() int { return max(1, (p.Total+p.Size-1)/p.Size) }

// URL is the address of this page.
func (p *Pager) URL() string { return p.urlOf(p.page) }

func (p *Pager) urlOf(page int) string {
	query := maps.Clone(p.query)
	query.Del("saved")
	if query.Del("page"); page > 1 {
		query.Set("page", strconv.Itoa(page))
	}
	return (&url.URL{Path: p.Path, RawQuery: query.Encode()}).String()
}

func (p *Pager) span() string {
	whole := func(n int) string { return words.Fixed(float64(n), 0) }
	return whole(p.Offset()+1) + "–" + whole(min(p.Offset()+p.Size, p.Total)) + " of " + whole(p.Total)
}

// InstancesPage lists instances.
type InstancesPage struct {
	Pager     *Pager
	Instances []store.Instance
}

// RunsPage lists runs.
type RunsPage struct {
	Pager *Pager
	Runs  []store.Run
	// Of is set if the runs are those of one instance.
	Of *store.Instance
}

// figures sums a plan up for a list.
func figures(cost float64, currency string, reliability *float64) string {
	price := Money(words.Number(cost), currency)
	if reliability == nil {
		return "Cost " + price
	}
	return words.Share(*reliability) + " reliable for " + price
}

// outcome sums a run up by its recommended plan, unless one is chosen.
func outcome(run store.Run) string {
	var of, plan string
	if run.Name != "" {
		of = titleOf(run.InstanceName)
	}
	if run.Plans > 0 && run.Choice == nil {
		plan = figures(run.Cost, run.Currency, run.Reliability)
	}
	return dotted(of, sizeOf(run), plan, dotted(Asked(run.Options)...))
}

func sizeOf(run store.Run) string {
	if run.OriginPlan != nil {
		return "Replanned, " + run.InstanceSize
	}
	return run.InstanceSize
}

func dotted(phrases ...string) (line string) {
	for _, phrase := range phrases {
		if line != "" && phrase != "" {
			line += " · "
		}
		line += phrase
	}
	return line
}

func runCount(runs int) string {
	if runs == 0 {
		return "not planned yet"
	}
	return words.Count(runs, "run")
}

// upkeepURL is the address of a dialog about an instance or a run, which leads back to a given page.
func upkeepURL(subject, action, back string) string {
	return subject + "/" + action + "?" + url.Values{"back": {back}}.Encode()
}
