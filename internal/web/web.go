// Package web holds the pages: templ components, and the view models that do their arithmetic.
// It knows nothing of kinds. What belongs to one, such as routing's maps, comes in as components.
package web

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// The addresses of the pages, under which their actions lie.

// InstanceURL is the address of an instance's page.
func InstanceURL(id string) string { return "/instances/" + url.PathEscape(id) }

// RunURL is the address of a run's page.
func RunURL(id string) string { return "/runs/" + url.PathEscape(id) }

// A Fact is a figure with its name.
type Fact struct {
	Name, Value string
}

// A Refusal is why a form was not accepted. Its warnings often explain its faults.
type Refusal struct {
	Faults   document.Faults
	Warnings []string
}

// maxMessages keeps a file that is wrong in every row from burying the form.
const maxMessages = 50

func firstMessages[T any](all []T) []T { return all[:min(len(all), maxMessages)] }

func faultPlace(fault document.Fault) string {
	if fault.Option {
		return words.Capital(fault.Field)
	}
	var place []string
	if fault.Row > 0 {
		place = append(place, "Row "+words.Fixed(float64(fault.Row), 0))
	}
	if fault.Field != "" {
		place = append(place, fault.Field)
	}
	return strings.Join(place, ", ")
}

func titleOf(name string) string { return cmp.Or(name, "Untitled") }
