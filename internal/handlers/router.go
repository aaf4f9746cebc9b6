// Package handlers answers HTTP: the pages, the API, and the guards in front of both.
package handlers

import (
	"log/slog"
	"net/http"

	"github.com/alexedwards/scs/v2"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
	"github.com/hedgeroute/hedgeroute/internal/jobs"
	"github.com/hedgeroute/hedgeroute/internal/keeper"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

// Config is what the web application needs.
type Config struct {
	Store *store.Store
	Queue *jobs.Queue
	Tiles Tiles
	// Roads may be nil.
	Roads *keeper.Keeper
	// Geocoder places rows by their address; nil if there is none.
	Geocoder *geocode.Client
	// LocalOnly refuses requests that are addressed to any name but this machine's own.
	LocalOnly bool
	// Accounts asks for a login. Without it, whoever comes works in the first workspace.
	Accounts bool
	Public   PublicURL
	Log      *slog.Logger
}

type handler struct {
	geocoder *geocode.Client
	store    *store.Store
	queue    *jobs.Queue
	tiles    Tiles
	roads    *keeper.Keeper
	log      *slog.Logger

	public  PublicURL
	metrics *metrics
	// sessions is nil on a server without accounts.
	sessions *scs.SessionManager
	runs     *runCache

	simulations, measurements, imports, exports gate
}

// New returns the web application.
func New(config Config) http.Handler {
	h := &handler{store: config.Store, geocoder: config.Geocoder, queue: config.Queue, tiles: config.Tiles, roads: config.Roads, log: config.Log, runs: newRunCache()}
	h.public, h.metrics = config.Public, newMetrics(config.Store)
	h.simulations, h.measurements, h.imports, h.exports = newSimulationGate(), newRoadGate(), newImportGate(), newExportGate()
	if config.Accounts {
		h.sessions = h.newSessions()
	}
	r := chi.NewRouter()
	r.Use(h.logRequests, h.recoverPanics, h.securityHeaders)
	if config.LocalOnly {
		r.Use(h.refuseForeignHosts)
	}
	r.Use(h.refuseCrossSite, h.limitBody, middleware.GetHead, compress(), h.identify)

	r.Get("/healthz", h.api(h.health))
	r.With(h.administratorsOnly).Get("/metrics", h.metrics.ServeHTTP)
	if config.Accounts {
		r.Group(h.accountPages)
	}
	r.Route("/api", func(r chi.Router) {
		r.NotFound(h.api(unknownRoute))
		r.MethodNotAllowed(h.api(wrongMethod(r)))
		r.Get("/v1/openapi.yaml", serveOpenAPI)
		r.Post("/v1/instances", h.api(h.apiCreateInstance))
		r.Get("/v1/instances/{id}", h.api(h.apiShowInstance))
		r.Post("/v1/instances/{id}/runs", h.api(h.apiStartRun))
		r.Get("/v1/runs/{id}", h.api(h.apiShowRun))
		r.Post("/v1/runs/{id}/evaluate", h.api(h.apiEvaluateRun))
		r.Post("/v1/runs/{id}/stop", h.api(h.apiStopRun))
		r.Get("/v1/runs/{id}/plans/{n}/export", h.api(h.apiExportPlan))
		h.housekeepingAPI(r)
		h.historyAPI(r)
		h.roadsAPI(r)
	})
	h.pages(r)
	h.roadPages(r)
	return r
}

// compress gzips text. Event streams are left out, so that each event arrives as it is sent.
func compress() func(http.Handler) http.Handler {
	const level = 4
	return middleware.Compress(level, "text/html", "text/css", "text/csv", "text/plain", "text/javascript",
		"application/json", "application/problem+json", "application/geo+json", "application/gpx+xml", "image/svg+xml")
}
