package cli

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/whatif"
)

// whatIfFlags are pointers where 0 would otherwise pass for "not given".
type whatIfFlags struct {
	Move []string `placeholder:"STOP=ROUTE[:POSITION]" sep:"none" help:"Move a stop, in a copy of a plan that joins the pool; repeatable. With no position it takes the best. Route 0 leaves it out."`
	Plan *int     `placeholder:"N" help:"The plan that --move copies (default: the recommended one)."`

	StressDemand    float64 `placeholder:"X" help:"Raise every order on the simulated days; 0.1 is 10% more."`
	StressVariation float64 `placeholder:"X" help:"Widen every difference between a day and the plan."`
	StressTraffic   float64 `placeholder:"X" help:"Lengthen every drive."`

	PriceLate     *float64 `placeholder:"COST" help:"What a late stop costs. With any price, the lowest expected total is recommended."`
	PriceShort    *float64 `placeholder:"COST" help:"What it costs when a vehicle runs short, beyond the drive to refill."`
	PriceOvertime *float64 `placeholder:"COST" help:"What it costs when a vehicle is back after its shift."`

	Delay []string `placeholder:"FROM..TO[=COST]" sep:"none" help:"A leg that is slow this morning, for fallback plans; repeatable. With no cost it has its whole deviation."`
}

var (
	movePattern  = regexp.MustCompile(`^(.+)=(\d{1,6})(?::([1-9]\d{0,5}))?$`)
	delayPattern = regexp.MustCompile(`^(.+?)\.\.(.+?)(?:=(\d{1,12}(?:\.\d+)?))?$`)
)

func (f whatIfFlags) question(faults *document.Faults) whatif.Question {
	q := whatif.Question{Plan: f.Plan, Stress: solver.Stress{Demand: f.StressDemand, Variation: f.StressVariation, Traffic: f.StressTraffic}}
	for _, text := range f.Move {
		parts := movePattern.FindStringSubmatch(text)
		if parts == nil {
			faults.AddOption("move", "%s is no move: give a stop's id and a route, as in shop-7=3, or shop-7=3:1 to go first", document.Quote(text))
			continue
		}
		move := routing.Move{Stop: parts[1]}
		move.Route, _ = strconv.Atoi(parts[2]) // the pattern has only digits there
		move.Position, _ = strconv.Atoi(parts[3])
		q.Moves = append(q.Moves, move)
	}
	q.Delays = f.delays(faults)
	prices := new(solver.Prices)
	for price, given := range map[*float64]*float64{&prices.Late: f.PriceLate, &prices.Short: f.PriceShort, &prices.Overtime: f.PriceOvertime} {
		if given != nil {
			*price, q.Prices = *given, prices
		}
	}
	return q
}

func (f whatIfFlags) delays(faults *document.Faults) (delays []fallback.Delay) {
	for _, text := range f.Delay {
		parts := delayPattern.FindStringSubmatch(text)
		if parts == nil {
			faults.AddOption("delay", "%s is no delay: give the ids of a leg's ends, as in depot..shop-7, or depot..shop-7=12 if it costs 12 more", document.Quote(text))
			continue
		}
		delay := fallback.Delay{From: parts[1], To: parts[2], Share: 1}
		if extra, err := strconv.ParseFloat(parts[3], 64); err == nil {
			delay.Share, delay.Extra = 0, extra
		}
		delays = append(delays, delay)
	}
	return delays
}

// named names the faults of a question by their flags. One of all stress or all prices goes to the first that is given.
func (f whatIfFlags) named(err error) error {
	faults, _ := errors.AsType[document.Faults](err)
	for i, fault := range faults {
		switch part, rest, _ := strings.Cut(fault.Field, "."); {
		case strings.HasPrefix(part, "moves"):
			faults[i].Field, faults[i].Option = "move", true
		case strings.HasPrefix(part, "delays"):
			faults[i].Field, faults[i].Option = "delay", true
		case part == "stress":
			faults[i].Field, faults[i].Option = "stress-"+cmp.Or(rest, f.firstStress()), true
		case part == "prices":
			faults[i].Field, faults[i].Option = "price-"+cmp.Or(rest, f.firstPrice()), true
		}
	}
	return asFlags(err)
}

func (f whatIfFlags) firstStress() string {
	switch {
	case f.StressDemand != 0:
		return "demand"
	case f.StressVariation != 0:
		return "variation"
	}
	return "traffic"
}

func (f whatIfFlags) firstPrice() string {
	switch {
	case f.PriceLate != nil:
		return "late"
	case f.PriceShort != nil:
		return "short"
	}
	return "overtime"
}
