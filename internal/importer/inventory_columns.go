package importer

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The fields of a table of clients.
const (
	stock       = "stock"
	tankSize    = "tank_size"
	use         = "use"
	holdingCost = "holding_cost"
	reserve     = "reserve"
	output      = "output"
)

var clientRoster = newRoster("client", map[string]string{
	stock: `stock openingstock initialstock startingstock currentstock stocknow stocklevel inventory initialinventory openinginventory startinginventory currentinventory
		onhand stockonhand tanklevel currentlevel filllevel level? reading? bestand anfangsbestand lagerbestand fullstand fuellstand stockinitial stockactuel niveau?
		existencias inventario inventarioinicial nivel? voorraad beginvoorraad giacenza scorta livello? estoque estoqueinicial`,
	tankSize: `tanksize tankcapacity tankvolume storagecapacity storage maxstock maximumstock maxlevel maximumlevel maxinventory maximuminventory tank? capacity? max? maximum? size?
		tankgrosse tankgroesse tankvolumen fassungsvermogen maximalbestand hochstbestand kapazitat? kapazitaet? capacitecuve volumecuve stockmax stockmaximum cuve? capacite?
		capacidadtanque capacidaddeposito stockmaximo capacidad? tankinhoud maxvoorraad capaciteit? capacitaserbatoio capacita? capacidadetanque capacidade?`,
	use: `dailyuse use usage dailyusage useday usageday useaday useperiod consumption dailyconsumption consumptionday burnrate dailysales dailydemand demandday demandperiod demand?
		verbrauch tagesverbrauch verbrauchprotag verbrauchtag tagesbedarf bedarf? consommation consommationjournaliere consommationparjour consommationjour demande?
		consumo consumodiario consumogiornaliero demanda? verbruik dagverbruik verbruikdag`,
	holdingCost: `holdingcost holdingcosts holding holdingcostday holdingcostunit holdingcostunitday unitholdingcost carryingcost storagecost inventorycost stockcost
		lagerkosten lagerhaltungskosten coutstockage coutpossession costealmacenamiento costoalmacenamiento voorraadkosten opslagkosten costogiacenza custoarmazenagem`,
	reserve: `reserve safetystock minstock minimumstock minlevel minimumlevel mininventory minimuminventory min? minimum? buffer?
		mindestbestand sicherheitsbestand stocksecurite stockmin stockminimum reserva stockseguridad stockminimo veiligheidsvoorraad minvoorraad scortaminima riserva estoqueminimo`,
	output: `output dailyoutput outputday production dailyproduction produktion produccion productie produzione producao`,
}).mapping((*table).mapUseByPeriod)

// supplierWords are the ids and names that mark the supplier's row, beside those of a depot.
var supplierWords = setOf("supplier terminal lieferant fournisseur proveedor leverancier fornitore fornecedor")

// claimsClients wants two plain headers among stock, tank size and use, or one and vague ones for the others: a table of stops may well have one.
func claimsClients(sheets []*sheet) bool {
	return slices.ContainsFunc(sheets, func(s *sheet) bool {
		plain := count(s.likelyHeader(clientRoster.words).cells, func(title string) bool {
			m, _ := clientRoster.words.lookUp(title)
			return !m.weak && slices.Contains([]string{stock, tankSize, use}, m.field)
		})
		has := func(field string) bool { return s.columnAmong(clientRoster.words, field) >= 0 }
		return !s.hidden && s.hasPlaces() && (plain > 1 || plain == 1 && has(stock) && has(tankSize) && has(use))
	})
}

var periodHeader = regexp.MustCompile(`^(use|usage|consumption|demand|verbrauch|consommation|consumo|verbruik)?(day|period|week|tag|jour|dia|dag)?(\d\d?)$`)

// mapUseByPeriod finds a column of use for each period: "use 1", "use 2" and so on, or else the days of the week in the table's order.
func (t *table) mapUseByPeriod() {
	var numbers, days []int
	for i, title := range t.header.cells {
		words, _ := splitUnit(title)
		key := strings.Join(words, "")
		switch parts := periodHeader.FindStringSubmatch(key); {
		case t.columns.uses(i):
		case weekdayWords[key].field != "":
			days = append(days, i)
		case parts == nil || parts[1] == "" && (parts[2] == "" || t.columns.has(use)):
		case strings.TrimLeft(parts[3], "0") != strconv.Itoa(len(numbers)+1):
			t.faults.AddRow(t.header.line, title, "period %d should come next: give a column of use for each period, in order from 1", len(numbers)+1)
			return
		default:
			numbers = append(numbers, i)
		}
	}
	if numbers == nil && days != nil && !t.columns.has(use) {
		numbers = days
		t.warn("The columns %s are read as the use in each period, in that order.", t.quoteColumns(days))
	}
	for period, i := range numbers {
		t.columns[numbered(use, period)] = i
	}
}

// listedPeriods counts the columns of use by period.
func (t *table) listedPeriods() (n int) {
	for t.columns.has(numbered(use, n)) {
		n++
	}
	return n
}

// longSpan finds a rate that is not a day's, as in "usage (l/week)".
var longSpan = regexp.MustCompile(`week|month|year|annu|\b(wk|yr|pa)\b|woche|monat|jahr|semain|seman|mois|maand|jaar|/ ?(h|hr|hour|a|an)\b`)

// checkClientColumns refuses a table that lacks a figure, or whose figures cannot be set against each other.
func (t *table) checkClientColumns() {
	t.requireColumn(stock, "what each client holds now")
	t.requireColumn(tankSize, "the most that each client can hold")
	if t.listedPeriods() == 0 {
		t.requireColumn(use, "what each client uses in a day")
	}
	for _, field := range []string{use, holdingCost, output} {
		if i, has := t.columns[field]; has && t.byHand[field] == nil && longSpan.MatchString(fold(t.heading(i))) {
			t.faults.AddRow(t.header.line, t.heading(i), "it is no figure for a day: convert it, or, if each period is that long, name it with the map option as %s=HEADER", field)
		}
	}
}

// stockUnit returns the one unit that the columns of quantities name, in their headers or their cells.
func (t *table) stockUnit() (unit string) {
	first := 0
	fields := []string{tankSize, stock, use, reserve, output}
	for period := range t.listedPeriods() {
		fields = append(fields, numbered(use, period))
	}
	for _, field := range fields {
		i, has := t.columns[field]
		if !has {
			continue
		}
		its := usualUnit(wordIn.FindString(t.unitOf(field))) // of "l/day"
		switch {
		case measures[its] == "" && its != "gal" || its == unit:
		case unit == "":
			unit, first = its, i
		default:
			t.faults.AddRow(t.header.line, t.heading(i), "it is in %s, and %s is in %s: give all quantities in one unit", its, document.Quote(t.heading(first)), unit)
		}
	}
	return unit
}
