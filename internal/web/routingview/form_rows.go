package routingview

import (
	"fmt"
	"net/url"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/web"
)

// maxRows is the most vehicle types or depots that the form shows. With more, it would be too large to post.
const maxRows = 200

// A list is the form's vehicle types or depots. Rows go by the ids that they had when the form
// was opened, so that neither a new name nor a row more or less puts what was typed in another row.
type list struct {
	name string
	ids  []string
	// added is the row that was asked for just now, and doomed the one that is to be removed.
	added, doomed string
	tabular       bool
}

// newList starts from the present ids. A new row gets an id that is not taken.
func (e *editor) newList(name string, present []string, taken func(id string) bool) *list {
	l := &list{name: name, tabular: e.tabular}
	keys := make([]string, len(present))
	for i, id := range present {
		keys[i] = url.QueryEscape(id)
	}
	for _, key := range e.Form.Rows(name, keys) {
		if id, err := url.QueryUnescape(key); err == nil && len(l.ids) < maxRows {
			l.ids = append(l.ids, id)
			if e.Form.Pressed() == "remove-"+l.prefix(id) {
				l.doomed = id
			}
		}
	}
	for n := len(l.ids) + 1; e.Form.Pressed() == "add-"+name && l.added == ""; n++ {
		if id := fmt.Sprintf("%s %d", name, n); !taken(id) && !slices.Contains(l.ids, id) {
			l.ids, l.added = append(l.ids, id), id
		}
	}
	return l
}

// prefix starts the names of a row's fields.
func (l *list) prefix(id string) string { return l.name + "." + url.QueryEscape(id) }

// remove drops the doomed row, unless there is an objection.
func (l *list) remove(objection string) {
	if l.doomed != "" && objection == "" && len(l.ids) > 1 {
		l.ids = slices.DeleteFunc(l.ids, func(id string) bool { return id == l.doomed })
	}
}

// row adds a row's group, which is folded if there are several. In a table it counts as one of several.
func (l *list) row(parent *web.Group, id string) *web.Group {
	g := parent.Group(web.Group{ID: l.prefix(id), Folded: len(l.ids) > 1 || l.tabular, Open: id == l.added})
	g.Row(l.name, url.QueryEscape(id))
	return g
}

func (l *list) offerRemoval(g *web.Group, id, label string) {
	if len(l.ids) > 1 {
		g.Button("remove-"+l.prefix(id), label)
	}
}

func (l *list) offerAddition(g *web.Group, label string) {
	if len(l.ids) < maxRows {
		g.Button("add-"+l.name, label)
	}
}
