package handlers

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/hedgeroute/hedgeroute/internal/store"
)

// metrics serves Prometheus this process's requests and memory, and the queue that all processes share.
type metrics struct {
	http.Handler
	requests *prometheus.HistogramVec
}

func newMetrics(db *store.Store) *metrics {
	requests := prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "hedgeroute_request_seconds", Help: "How long answers took, by the pattern of their route.",
		Buckets: []float64{0.01, 0.03, 0.1, 0.3, 1, 3, 10},
	}, []string{"route", "status"})
	registry := prometheus.NewRegistry()
	registry.MustRegister(requests, queueMetrics{db},
		collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return &metrics{promhttp.HandlerFor(registry, promhttp.HandlerOpts{}), requests}
}

func (m *metrics) observe(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Observe(took.Seconds())
}

var (
	databaseUp  = prometheus.NewDesc("hedgeroute_database_up", "1 if the database answers.", nil, nil)
	runsByState = prometheus.NewDesc("hedgeroute_runs", "Stored runs.", []string{"state"}, nil)
	longestWait = prometheus.NewDesc("hedgeroute_queue_wait_seconds", "The longest that a queued run has waited.", nil, nil)
	runCrashes  = prometheus.NewDesc("hedgeroute_run_crashes", "Times that a worker died on a stored run.", nil, nil)
)

// queueMetrics reads the database at each scrape, so workers need no port of their own.
type queueMetrics struct{ store *store.Store }

func (queueMetrics) Describe(to chan<- *prometheus.Desc) {
	for _, desc := range []*prometheus.Desc{databaseUp, runsByState, longestWait, runCrashes} {
		to <- desc
	}
}

func (q queueMetrics) Collect(to chan<- prometheus.Metric) {
	gauge := func(desc *prometheus.Desc, value float64, labels ...string) {
		to <- prometheus.MustNewConstMetric(desc, prometheus.GaugeValue, value, labels...)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	backlog, err := q.store.Backlog(ctx)
	if err != nil {
		gauge(databaseUp, 0)
		return
	}
	gauge(databaseUp, 1)
	for state, count := range backlog.Runs {
		gauge(runsByState, float64(count), string(state))
	}
	gauge(longestWait, backlog.LongestWait.Seconds())
	gauge(runCrashes, float64(backlog.Crashes))
}
