package web

import (
	"net/url"

	"github.com/hedgeroute/hedgeroute/solver/document"
)

// HomePage is the upload form, above what has been done before.
type HomePage struct {
	// Typed and Faults are those of an upload that was refused.
	Typed  url.Values
	Faults document.Faults

	Runs      []RunEntry
	Instances []InstanceEntry
}

// A RunEntry is a run in a list.
type RunEntry struct {
	ID, Name, When string
	State          State
}

// An InstanceEntry is an instance in a list.
type InstanceEntry struct {
	ID, Name, Size, When string
}
