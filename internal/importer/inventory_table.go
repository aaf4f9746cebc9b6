package importer

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// usualPeriods are a week of days.
const usualPeriods = 7

// readClients makes an instance of a table with a row for each client, and perhaps one for the supplier.
func (r *reading) readClients(sheets []*sheet) *inventory.Instance {
	usualHolding := r.takeCost("holding-cost")
	t := r.readRoster(clientRoster, sheets)
	if t == nil {
		return nil
	}
	t.checkClientColumns()
	in := &inventory.Instance{
		Format: document.Format, Kind: inventory.Kind, Name: stem(t.file),
		Periods: cmp.Or(t.listedPeriods(), usualPeriods), Travel: routing.Travel{Metric: t.metric()},
	}
	home, supplier := t.takeHome("supplier", entry.isSupplier)
	if supplier != nil {
		in.Supplier = supplier.supplier()
	}
	if len(t.rows) > inventory.MaxClients {
		r.faults.Add("file", "it has more than %d clients: split it by region", inventory.MaxClients)
		return nil
	}
	t.refuseBareShares()
	taken := map[string]bool{}
	for i, place := range t.places(routing.Depot{Place: home}) {
		client := inventory.Client{Place: place.Place, HoldingCost: document.ValueOr(usualHolding, 0)}
		if e := (entry{t, t.rows[i]}); !e.overflows(e.header) {
			e.fill(&client)
		}
		in.Clients, taken[client.ID] = append(in.Clients, client), true
	}
	home.ID = freeID(cmp.Or(home.ID, "supplier"), taken)
	in.Supplier.Place, in.Unit = home, t.stockUnit()
	if r.options.Capacity == nil && len(r.faults) == 0 {
		r.warn("No capacity is given, so a vehicle carries any amount.")
	}
	return in
}

// isSupplier reports a row that is called so, and uses nothing.
func (e entry) isSupplier() bool {
	isCalled := func(field string) bool { word := fold(e.text(field)); return supplierWords[word] || depotWords[word] }
	return (isCalled("id") || isCalled("name")) && strings.Trim(e.text(use)+e.text(numbered(use, 0)), "0.,") == ""
}

func (e entry) supplier() (s inventory.Supplier) {
	defer e.calling("supplier")()
	if e.overflows(e.header) {
		return s
	}
	if opening, ok := e.level(stock, e.amountOr(tankSize, 0)); ok {
		s.Stock = &opening
	}
	s.Output.All, s.HoldingCost = e.amountOr(output, 0), e.amountOr(holdingCost, 0)
	if e.text(tankSize)+strings.Trim(e.text(reserve), "0.,") != "" {
		e.warn("Row %d is the supplier, which is planned with no limit to its tank and no reserve.", e.line)
	}
	return s
}

// fill reads a client's figures. Its holding cost stays if the row has none.
func (e entry) fill(c *inventory.Client) {
	const over = "is more than the tank holds, which is %s: correct one of the two"
	for _, field := range []string{stock, tankSize} {
		if e.columns.has(field) && e.text(field) == "" {
			e.refuse(field, "is no %s: give a number from 0", strings.ReplaceAll(field, "_", " "))
		}
	}
	var hasTank bool
	c.TankSize, hasTank = e.quantity(tankSize)
	if c.Stock, _ = e.level(stock, c.TankSize); hasTank && c.Stock > c.TankSize {
		e.refuse(stock, over, e.text(tankSize))
	}
	if c.Reserve, _ = e.level(reserve, c.TankSize); hasTank && c.Reserve > c.TankSize {
		e.refuse(reserve, over, e.text(tankSize))
	}
	c.Use, c.HoldingCost = e.use(), e.amountOr(holdingCost, c.HoldingCost)
	if e.amountOr(output, 0) > 0 {
		e.refuse(output, `is an output, which only the supplier has: empty the cell, or give the row the id "supplier" and no use`)
	}
}

// use reads what a client uses. An empty cell of one period has the daily use, if the row gives that.
func (e entry) use() document.Numbers {
	const complaint = "is no use: give a number, or 0 if nothing is used"
	daily := document.Numbers{All: e.amountOr(use, 0)}
	if e.listedPeriods() == 0 && e.columns.has(use) && e.text(use) == "" {
		e.refuse(use, complaint)
	}
	var each []float64
	for period := range e.listedPeriods() {
		field := numbered(use, period)
		if each = append(each, e.amountOr(field, daily.All)); e.text(field)+e.text(use) == "" {
			e.refuse(field, complaint)
		}
	}
	if each == nil {
		return daily
	}
	return document.Numbers{Each: each}
}

var percentHeader = regexp.MustCompile(`%|percent|\bpct\b|prozent`)

// level reads a quantity, or a percentage of the tank as gauges give it.
func (e entry) level(field string, tank float64) (float64, bool) {
	number, marked := strings.CutSuffix(e.text(field), "%")
	if e.text(field) == "" || !marked && !percentHeader.MatchString(fold(e.heading(e.columns[field]))) {
		return e.quantity(field)
	}
	percent, ok := cell.Decimal(strings.TrimSpace(number))
	switch {
	case !ok || percent < 0 || percent > 100:
		e.refuse(field, "is no share of the tank: give a percentage from 0 to 100")
	case e.text(tankSize) == "" && e.isSupplier():
		e.refuse(field, "is a share of a tank, and the row has none: give its tank size")
	default:
		return math.Round(percent*tank*1e4) / 1e6, true
	}
	return 0, false
}

// refuseBareShares finds levels such as 0.45 in tanks of hundreds. They may be percentages that have lost their sign.
func (t *table) refuseBareShares() {
	const largeTank = 20
	value := func(text string) float64 { v, _ := cell.Decimal(text); return v }
	for _, field := range []string{stock, reserve} {
		if !t.columns.has(field) || !t.columns.has(tankSize) {
			continue
		}
		levels := t.rows.sample(t.columns[field])
		if slices.ContainsFunc(levels, func(text string) bool { return value(text) > 0 && value(text) < 1 }) &&
			!slices.ContainsFunc(levels, func(text string) bool { return value(text) > 1 || strings.HasSuffix(text, "%") }) &&
			mostly(t.rows.sample(t.columns[tankSize]), func(text string) bool { return value(text) > largeTank || cell.IsAmbiguous(text) }) {
			t.faults.AddRow(t.header.line, t.heading(t.columns[field]), "no figure is above 1, so these look like shares of the tank: give quantities, or percentages as the text 45%%")
		}
	}
}
