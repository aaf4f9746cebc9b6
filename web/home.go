package web

import (
	"net/url"
	"time"

	"github.com/hedgeroute/hedgeroute/store"
	"github.com/hedgeroute/hedgeroute/web/words"
)

// HomePage is the upload form, above what has been done before.
type HomePage struct {
	// Typed and Refusal are those of an upload that was refused.
	Typed   url.Values
	Refusal Refusal

	Runs      []store.Run
	Instances []store.Instance
}

func ago(then time.Time) string { return words.Ago(then, time.Now()) }
