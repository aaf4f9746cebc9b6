package web

import "github.com/hedgeroute/hedgeroute/internal/keeper"

// RoadsURL is the page of the server's roads.
const RoadsURL = "/roads"

// RoadsPage shows which roads the server has, and takes an extract.
type RoadsPage struct {
	keeper.Status
	// MayChange is false for those who are not administrators.
	MayChange bool
	Refusal   Refusal
}
