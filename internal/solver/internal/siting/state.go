package siting

// none is the site of a customer that pays its ceiling.
const none = -1

// A supply is an open site, and what it costs to serve one customer from there.
type supply struct {
	site int
	cost float64
}

// A state is a set of open sites. It keeps each customer's two cheapest, and from them what opening
// or closing any one site would change (Resende and Werneck 2007). A change touches only the customers near it.
type state struct {
	*Problem
	open          []bool
	count         int
	first, second []supply
	// gain is what customers would save if a closed site opened; loss what they would pay if an open one closed.
	gain, loss []float64
	// served lists each open site's customers, and seat is each customer's place in its list.
	served [][]int
	seat   []int
	// stirred are the sites whose customers have changed since their swaps were tried.
	stirred   []int
	isStirred []bool
	// held sites may not change in a descent.
	held []bool

	// Room for bestSwap and moveTo.
	refund  []float64
	touched []int
	wanted  []bool
}

// newState returns a state that must be reset before use.
func newState(p *Problem) *state {
	sites, customers := len(p.opening), len(p.byCustomer)
	return &state{
		Problem: p, open: make([]bool, sites), first: make([]supply, customers), second: make([]supply, customers),
		gain: make([]float64, sites), loss: make([]float64, sites), served: make([][]int, sites), seat: make([]int, customers),
		isStirred: make([]bool, sites), held: make([]bool, sites), refund: make([]float64, sites), wanted: make([]bool, sites),
	}
}

// reset opens just the given sites and computes everything afresh, which also clears what rounding has built up.
func (s *state) reset(sites []int) {
	clear(s.open)
	clear(s.gain)
	clear(s.loss)
	for site := range s.served {
		s.served[site] = s.served[site][:0]
	}
	s.count = 0
	for _, site := range sites {
		if !s.open[site] {
			s.open[site] = true
			s.count++
		}
	}
	for customer := range s.first {
		s.first[customer] = supply{site: none}
		first := s.cheapestBut(customer, none)
		s.assign(customer, first, s.cheapestBut(customer, first.site))
	}
}

// cheapestBut finds a customer's cheapest open site other than the given one.
func (s *state) cheapestBut(customer, site int) supply {
	for _, o := range s.byCustomer[customer] {
		if s.open[o.index()] && o.index() != site {
			return supply{o.index(), o.cost()}
		}
	}
	return supply{none, s.ceiling[customer]}
}

// assign gives a customer its two cheapest sites, and brings the sums up to date.
func (s *state) assign(customer int, first, second supply) {
	was := s.first[customer]
	if was.site != none {
		s.loss[was.site] -= s.second[customer].cost - was.cost
		s.stir(was.site)
	}
	if first.site != none {
		s.loss[first.site] += second.cost - first.cost
		s.stir(first.site)
	}
	s.first[customer], s.second[customer] = first, second
	if first.site == was.site && first.cost == was.cost {
		return
	}
	s.reseat(customer, was.site, first.site)
	low, high, sign := was.cost, first.cost, 1.0
	if low > high {
		low, high, sign = high, low, -1
	}
	offers, i := s.byCustomer[customer], 0
	for step := sign * (high - low); i < len(offers) && offers[i].cost() <= low; i++ {
		s.gain[offers[i].index()] += step
	}
	for ; i < len(offers) && offers[i].cost() < high; i++ {
		s.gain[offers[i].index()] += sign * (high - offers[i].cost())
	}
}

func (s *state) reseat(customer, from, to int) {
	if from != none {
		list := s.served[from]
		last := list[len(list)-1]
		list[s.seat[customer]], s.seat[last] = last, s.seat[customer]
		s.served[from] = list[:len(list)-1]
	}
	if to != none {
		s.seat[customer], s.served[to] = len(s.served[to]), append(s.served[to], customer)
	}
}

func (s *state) stir(site int) {
	if !s.isStirred[site] {
		s.isStirred[site], s.stirred = true, append(s.stirred, site)
	}
}

// calm forgets which sites were stirred.
func (s *state) calm() {
	for _, site := range s.stirred {
		s.isStirred[site] = false
	}
	s.stirred = s.stirred[:0]
}

// flip opens a closed site, or closes an open one.
func (s *state) flip(site int) {
	if s.open[site] = !s.open[site]; s.open[site] {
		s.count++
		s.stir(site)
		s.offerSite(site)
	} else {
		s.count--
		s.withdrawSite(site)
	}
}

func (s *state) offerSite(site int) {
	for _, o := range s.bySite[site] {
		customer, offered := o.index(), supply{site, o.cost()}
		if offered.cost > s.second[customer].cost {
			continue
		}
		if first := s.first[customer]; offered.cost < first.cost || first.site == none {
			s.assign(customer, offered, first)
		} else {
			s.assign(customer, first, offered)
		}
	}
}

func (s *state) withdrawSite(site int) {
	for _, o := range s.bySite[site] {
		customer := o.index()
		first, second := s.first[customer], s.second[customer]
		if first.site == site {
			s.assign(customer, second, s.cheapestBut(customer, second.site))
		} else if second.site == site {
			s.assign(customer, first, s.cheapestBut(customer, first.site))
		}
	}
}

// change is what flipping a site would add to the cost.
func (s *state) change(site int) float64 {
	if s.open[site] {
		return s.loss[site] - s.opening[site]
	}
	return s.opening[site] - s.gain[site]
}

// moveTo flips what differs from the given sites. It opens first, since few open sites make for long walks.
func (s *state) moveTo(sites []int) {
	for _, site := range sites {
		if s.wanted[site] = true; !s.open[site] {
			s.flip(site)
		}
	}
	for site, open := range s.open {
		if open && !s.wanted[site] {
			s.flip(site)
		}
	}
	clear(s.wanted)
}

// serveAll opens a site for each customer that pays its ceiling. In a tightened problem that never costs more.
func (s *state) serveAll() {
	for customer := range s.first {
		if s.first[customer].site == none && len(s.byCustomer[customer]) > 0 {
			s.flip(s.ownSite(customer).index())
		}
	}
}

// closeIdle closes the sites that serve nobody, which a descent leaves open if they are free.
func (s *state) closeIdle() {
	for site, open := range s.open {
		if open && len(s.served[site]) == 0 {
			s.flip(site)
		}
	}
}

// cost is summed afresh, so that plans compare exactly.
func (s *state) cost() (total float64) {
	for site, open := range s.open {
		if open {
			total += s.opening[site]
		}
	}
	for _, first := range s.first {
		total += first.cost
	}
	return total
}

func (s *state) plan() Plan {
	sites := make([]int, 0, s.count)
	for site, open := range s.open {
		if open {
			sites = append(sites, site)
		}
	}
	return Plan{Sites: sites, Cost: s.cost()}
}
