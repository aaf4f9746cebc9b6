package handlers

import (
	"maps"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

const (
	usualLimit = 50
	maxLimit   = 500
)

type listedInstance struct {
	ID      string        `json:"id"`
	Kind    string        `json:"kind"`
	Name    string        `json:"name"`
	Size    string        `json:"size"`
	Created time.Time     `json:"created"`
	Runs    int           `json:"runs"`
	Choice  *store.Choice `json:"choice,omitempty"`
}

type listedRun struct {
	ID           string        `json:"id"`
	Name         string        `json:"name,omitempty"`
	InstanceID   string        `json:"instance_id"`
	InstanceName string        `json:"instance_name"`
	State        store.State   `json:"state"`
	Created      time.Time     `json:"created"`
	Plans        int           `json:"plans"`
	Choice       *store.Choice `json:"choice,omitempty"`
}

func (h *handler) apiListInstances(w http.ResponseWriter, r *http.Request) error {
	query, err := listQuery(r, "q", "offset", "limit")
	if err != nil {
		return err
	}
	page, total, err := h.store.ListInstances(r.Context(), query)
	if err != nil {
		return err
	}
	items := make([]listedInstance, len(page))
	for n, i := range page {
		items[n] = listedInstance{i.ID, i.Kind, i.Name, i.Size, i.Created, i.Runs, i.Choice}
	}
	return writeList(w, r, items, query, total)
}

func (h *handler) apiListRuns(w http.ResponseWriter, r *http.Request) error {
	query, err := listQuery(r, "q", "offset", "limit", "instance")
	if err != nil {
		return err
	}
	page, total, err := h.store.ListRuns(r.Context(), query)
	if err != nil {
		return err
	}
	items := make([]listedRun, len(page))
	for n, run := range page {
		items[n] = listedRun{run.ID, run.Name, run.InstanceID, run.InstanceName, run.State, run.Created, run.Plans, run.Choice}
	}
	return writeList(w, r, items, query, total)
}

func listQuery(r *http.Request, known ...string) (store.Query, error) {
	var faults document.Faults
	values := r.URL.Query()
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(known, key) {
			faults.Unknown(key, key, known)
		}
	}
	whole := func(key string, usual, least, most int) int {
		if !values.Has(key) {
			return usual
		}
		n, err := strconv.Atoi(values.Get(key))
		if err != nil || n < least || n > most {
			faults.Add(key, "%s cannot be used: give a whole number from %d to %d", document.Quote(values.Get(key)), least, most)
		}
		return n
	}
	query := store.Query{
		Search: values.Get("q"), Instance: values.Get("instance"),
		Offset: whole("offset", 0, 0, 1e9), Limit: whole("limit", usualLimit, 1, maxLimit),
	}
	return query, faults.Err()
}

// writeList gives the address of the next page too, while there is one.
func writeList[T any](w http.ResponseWriter, r *http.Request, items []T, query store.Query, total int) error {
	var next string
	if offset := query.Offset + len(items); offset < total {
		values := r.URL.Query()
		values.Set("offset", strconv.Itoa(offset))
		next = r.URL.Path + "?" + values.Encode()
	}
	return writeJSON(w, http.StatusOK, struct {
		Items []T    `json:"items"`
		Total int    `json:"total"`
		Next  string `json:"next,omitempty"`
	}{items, total, next})
}
