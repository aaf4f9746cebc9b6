package refill

// The parameters of the search. A leg is the usual cost between neighbouring clients.
const (
	// mostRemoved is the most clients that an ordinary move takes out, and the longest string.
	mostRemoved = 10
	// flowWork is the most work that flows get for each unit of other work.
	flowWork = 1.5
	// flowPatience is the most work for one flow, a few hundredths of a second, so that a run stops promptly.
	flowPatience = 5_000_000
	// hopefulShare is the share of moves that are hopeful, while flows have work to spare.
	hopefulShare = 0.5
	// likelyGap and likelyRelief screen a move for a flow: the share of what the limits on loads
	// cost now that is taken to remain, and the share of the excess that is taken to go.
	likelyGap    = 0.8
	likelyRelief = 0.5
	// untangling is the most that untangling is likely to save for each client moved, in legs.
	untangling = 0.1
	// mostNoise is the most by which chance blurs the cost of a visit, in legs.
	mostNoise = 0.5
	// A roll from 0 to 1 picks the move. What is over all of these reschedules.
	shiftBelow   = 0.01
	linkBelow    = 0.12
	rerouteBelow = 0.35
	// soundShare is the share of steps that the price of excess tries to keep free of it.
	soundShare = 0.5
	// An episode cools from hot, or from up to warm if it goes on from a plan, to cold. All are in legs.
	hot  = 1
	warm = 0.5
	cold = 0.02
	// episodeSteps is the length of a fresh episode for each client and period.
	episodeSteps = 30
	// freshShare is the part of a search in which episodes start afresh.
	freshShare = 0.4
)
