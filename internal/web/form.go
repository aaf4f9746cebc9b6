package web

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Form is shown and read by the same code: adding a field takes the value that it has now, and
// returns the value that it has as posted. A field that was not posted, or not changed, keeps its
// value to the last digit. So does one at fault, while the form keeps what was typed.
type Form struct {
	typed  url.Values
	groups []*Group
	// fields are those of all groups, in order.
	fields []*Field
	// faults are those that belong to no field or group.
	faults   []string
	replaces bool
}

// NewForm returns a form with no fields yet. typed is what was posted, if anything.
func NewForm(typed url.Values) *Form { return &Form{typed: typed} }

// A Group is some fields and further groups under a heading.
type Group struct {
	// ID is unique in the page.
	ID, Legend, Hint string
	// A Folded group opens on demand, or if it is Open or holds a fault. Summary stands for it meanwhile.
	Folded, Open bool
	Summary      string

	form    *Form
	fields  []*Field
	groups  []*Group
	parts   []templ.Component
	buttons []Choice
	faults  []string
}

// A Field is one control of a form: a list if it has Choices, else a box.
type Field struct {
	Name, Label, Value string
	// Placeholder says what leaving the box empty means.
	Placeholder string
	Choices     []Choice
	// Wide takes a line of its own. AllKeys is for a number with a colon or a minus, which a phone's number keys lack.
	Wide, AllKeys bool
	// Fixed shows the value, and takes no other.
	Fixed bool
	// Focus puts the cursor here when the page opens.
	Focus bool
	// When hides the field, and leaves it unread, unless an earlier list has one of some values.
	When Condition

	// Path is the place in the document or the options whose faults this field shows.
	// Conflict, if set, words them for a planner.
	Path, Conflict string

	control control
	faults  []string
}

type control int

const (
	textBox control = iota
	numberBox
	textArea
	checkBox
	hidden
	readOnly
)

// A Choice is one entry of a Field's list, or a button.
type Choice struct {
	Value, Label string
}

// A Condition holds if it is empty, or if the list of that name has one of the values.
type Condition struct {
	Name   string
	Values []string
}

// When returns the condition that a list has one of the values.
func When(name string, values ...string) Condition { return Condition{name, values} }

// Group adds a group to the form.
func (f *Form) Group(g Group) *Group {
	g.form = f
	f.groups = append(f.groups, &g)
	return &g
}

// Group adds a group within this one.
func (g *Group) Group(inner Group) *Group {
	inner.form = g.form
	g.groups = append(g.groups, &inner)
	return &inner
}

// Include adds something of the caller's own making, below the fields.
func (g *Group) Include(part templ.Component) { g.parts = append(g.parts, part) }

// editKey is the name of the buttons that change a form and solve nothing.
const editKey = "edit"

// Button adds a button that changes the form. Pressed tells of its action afterwards.
func (g *Group) Button(action, label string) { g.buttons = append(g.buttons, Choice{action, label}) }

// Pressed is the action of the button that posted the form; empty for the one that solves.
func (f *Form) Pressed() string { return f.typed.Get(editKey) }

// Rows returns the keys of a list's rows as posted, each once, or else the present ones.
func (f *Form) Rows(name string, present []string) []string {
	if !f.typed.Has(name) {
		return present
	}
	var keys []string
	seen := map[string]bool{}
	for _, key := range f.typed[name] {
		if !seen[key] {
			keys, seen[key] = append(keys, key), true
		}
	}
	return keys
}

// Row has the form post one key of Rows.
func (g *Group) Row(name, key string) {
	g.fields = append(g.fields, &Field{Name: name, Value: key, control: hidden})
}

func (f *Form) field(name string) *Field {
	for _, field := range slices.Backward(f.fields) {
		if field.Name == name {
			return field
		}
	}
	return nil
}

func (f *Form) holds(c Condition) bool {
	return c.Name == "" || slices.Contains(c.Values, f.field(c.Name).Value)
}

// add puts what was typed into a field, and reports whether that is a change to be read.
func (g *Group) add(field *Field) (changed bool) {
	g.fields, g.form.fields = append(g.fields, field), append(g.form.fields, field)
	// A check box follows a hidden field of its name, so the last value counts.
	if values := g.form.typed[field.Name]; len(values) > 0 && !field.Fixed {
		text := strings.TrimSpace(strings.ReplaceAll(values[len(values)-1], "\r\n", "\n"))
		changed = text != strings.TrimSpace(field.Value)
		field.Value = text
	}
	return changed && g.form.holds(field.When)
}

// Refuse records a fault of the group as a whole.
func (g *Group) Refuse(message string) { g.faults = append(g.faults, message) }

// Refuse records a fault of the field of that name, unless it has one already.
func (f *Form) Refuse(name, message string) {
	if field := f.field(name); len(field.faults) == 0 {
		field.faults = []string{message}
	}
}

// RefuseField is Form.Refuse, for whoever has only a group.
func (g *Group) RefuseField(name, message string) { g.form.Refuse(name, message) }

// Place shows each fault of the document or the options beside the field that it is about.
func (f *Form) Place(faults document.Faults) {
	for _, fault := range faults {
		field, rest := f.fieldAt(fault.Field)
		if field == nil {
			f.faults = append(f.faults, fault.String())
			continue
		}
		if field.control == textArea {
			fault.Field = rest
		} else {
			fault.Field = ""
		}
		field.faults = slices.Compact(append(field.faults, cmp.Or(field.Conflict, fault.String())))
	}
}

// fieldAt finds the last shown field with the longest Path that leads to a place, and the rest of the way.
func (f *Form) fieldAt(path string) (found *Field, rest string) {
	for _, field := range f.fields {
		tail, ok := strings.CutPrefix(path, field.Path)
		leads := ok && field.Path != "" && (tail == "" || tail[0] == '.' || tail[0] == '[')
		if leads && f.holds(field.When) && (found == nil || len(field.Path) >= len(found.Path)) {
			found, rest = field, strings.TrimPrefix(tail, ".")
		}
	}
	return found, rest
}

// Sound reports whether nothing has been refused so far.
func (f *Form) Sound() bool { return f.faultCount() == 0 }

func (f *Form) faultCount() int {
	count := len(f.faults)
	for _, g := range f.groups {
		count += g.faultCount()
	}
	return count
}

func (g *Group) faultCount() int {
	count := len(g.faults)
	for _, field := range g.fields {
		count += min(1, len(field.faults))
	}
	for _, inner := range g.groups {
		count += inner.faultCount()
	}
	return count
}
