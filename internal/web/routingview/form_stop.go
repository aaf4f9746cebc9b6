package routingview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A stopRow edits one stop: a row of the table of stops, or a new order.
type stopRow struct {
	routing.Stop
	*editor
	g *web.Group
	// prefix starts its fields' names, and path is its place in the document.
	prefix, path string
}

func (r *stopRow) field(key, label, placeholder string) web.Field {
	return web.Field{Name: r.prefix + "." + key, Path: r.path + "." + key, Label: label, Placeholder: placeholder}
}

func (r *stopRow) id(placeholder string) {
	field := r.field("id", "Id", placeholder)
	field.Path = r.path // it shows the faults of the stop as a whole, too
	r.ID = r.g.Text(field, r.ID)
}

func (r *stopRow) name(wide bool) {
	field := r.field("name", "Name", "")
	field.Wide = wide
	r.Name = r.g.Text(field, r.Name)
}

// quantities adds a box for each load. Where all are empty, the stop has none.
func (r *stopRow) quantities(key, title string, present []float64) []float64 {
	amounts := make([]float64, r.loadTotal)
	copy(amounts, present)
	for i := range amounts {
		label := title
		if key == "demand" {
			label = words.Capital(cmp.Or(r.Load(i).Name, title))
		} else if r.loadTotal > 1 && r.Load(i).Name != "" {
			label += " " + r.Load(i).Name
		}
		if r.loadTotal > 1 && r.Load(i).Name == "" {
			label += " " + strconv.Itoa(i+1)
		}
		if unit := r.Load(i).Unit; unit != "" {
			label += ", " + unit
		}
		amounts[i] = r.g.OrZero(r.field(document.Index(key, i), label, "0"), web.Amount(), amounts[i])
	}
	if present == nil && !slices.ContainsFunc(amounts, func(x float64) bool { return x != 0 }) {
		return nil
	}
	return amounts
}

func (r *stopRow) service() {
	r.Service = r.g.OrZero(r.field("service", r.inMinutes("Service"), "0"), web.Amount(), r.Service)
}

func (v *View) inMinutes(label string) string {
	if v.OnGlobe() {
		return label + ", min"
	}
	return label
}

// windows has them all in one box, as in "08:00-12:00, 14:00-17:00".
func (r *stopRow) windows() {
	as, example := r.timeNotation(), "60-120, 300-360"
	if r.OnGlobe() {
		example = "08:00-12:00, 14:00-17:00"
	}
	var texts []string
	for _, window := range r.Windows {
		texts = append(texts, as.Write(window[0])+"-"+as.Write(window[1]))
	}
	field, shown := r.field("windows", "Time windows", "Any time"), strings.Join(texts, ", ")
	field.Wide = true
	typed := r.g.Text(field, shown)
	if typed == shown {
		return
	}
	r.Windows = nil
	for _, text := range splitList(strings.ReplaceAll(typed, "–", "-")) {
		from, to, _ := strings.Cut(text, "-")
		opens, hasOpens := as.Read(strings.TrimSpace(from))
		closes, hasCloses := as.Read(strings.TrimSpace(to))
		if !hasOpens || !hasCloses {
			r.Form.Refuse(field.Name, document.Quote(text)+" is no window: write "+example)
			return
		}
		if closes < opens && r.OnGlobe() {
			closes += minutesPerDay
		}
		r.Windows = append(r.Windows, routing.Window{opens, closes})
	}
}

func (r *stopRow) priority() {
	field := r.field("priority", "Priority", "0")
	field.AllKeys = true
	r.Priority = int(r.g.OrZero(field, web.Whole(-1e6), float64(r.Priority)))
}

func (r *stopRow) vehicles() {
	field, shown := r.field("vehicles", "Vehicles allowed", "All"), strings.Join(r.Vehicles, ", ")
	if typed := r.g.Text(field, shown); typed != shown {
		r.Vehicles = splitList(typed)
	}
}

func splitList(text string) (entries []string) {
	for entry := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == ',' || c == ';' }) {
		if entry = strings.TrimSpace(entry); entry != "" {
			entries = append(entries, entry)
		}
	}
	return entries
}

// usualService is what most stops take, and so the best guess for a new one.
func (v *View) usualService() float64 {
	minutes := make([]float64, len(v.instance.Stops))
	for i, stop := range v.instance.Stops {
		minutes[i] = stop.Service
	}
	slices.Sort(minutes)
	return minutes[len(minutes)/2]
}

// anyStop reports whether a rule is in use, so that its fields are worth showing.
func (v *View) anyStop(uses func(routing.Stop) bool) bool {
	return slices.ContainsFunc(v.instance.Stops, uses)
}
