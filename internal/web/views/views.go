// Package views lists the kinds that have pages.
package views

import (
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/arcview"
	"github.com/hedgeroute/hedgeroute/internal/web/consistentview"
	"github.com/hedgeroute/hedgeroute/internal/web/facilityview"
	"github.com/hedgeroute/hedgeroute/internal/web/fallbackview"
	"github.com/hedgeroute/hedgeroute/internal/web/inventoryview"
	"github.com/hedgeroute/hedgeroute/internal/web/promiseview"
	"github.com/hedgeroute/hedgeroute/internal/web/routingview"
	"github.com/hedgeroute/hedgeroute/internal/web/weekview"
)

// Of returns the view of a valid instance, or nil if its kind has none.
func Of(instance solver.Instance, under web.Backdrop) web.View {
	switch in := instance.(type) {
	case *routing.Instance:
		return routingview.New(in, under.Tiles)
	case *arc.Instance:
		return arcview.New(in, under)
	case *facility.Instance:
		return facilityview.New(in, under)
	case *inventory.Instance:
		return inventoryview.New(in, under)
	case *week.Instance:
		return weekview.New(in, under)
	case *consistent.Instance:
		return consistentview.New(in, under)
	case *promise.Instance:
		return promiseview.New(in, under)
	case *fallback.Instance:
		return fallbackview.New(in, under)
	default:
		return nil
	}
}

// Offers lists the kinds in the order of the home page.
func Offers() []web.Offer {
	return []web.Offer{
		routingview.Offer(),
		weekview.Offer(),
		consistentview.Offer(),
		promiseview.Offer(),
		fallbackview.Offer(),
		inventoryview.Offer(),
		arcview.Offer(),
		facilityview.Offer(),
	}
}
