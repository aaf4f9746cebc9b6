package search

// K holds the parameters of the search.
var K = struct {
	PenStep, Fit, MaxLen, Removed, Whole, Split, Beta, Tails, Open, Retype, Blink, Hot, Cold, Gain, Far, A, B, C, D float64
	WholeMax, TWOrders, Region, Single, Visits, Near, Tries                                                         int
}{PenStep: 0.02, Fit: 0.5, MaxLen: 10, Removed: 10, Whole: 0.01, Split: 0.5, Beta: 0.1, Tails: 0.1, Open: 0.02, Retype: 0.1, Blink: 0.01, Hot: 0.6, Cold: 0.02,
	Gain: 0.3, A: 0.5, B: 2.8, C: 5000, D: 0.5, WholeMax: 25, TWOrders: 6, Region: 350, Single: 500, Visits: 40, Near: 0, Tries: 4, Far: 1}
