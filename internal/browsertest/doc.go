// Package browsertest has only tests, which use Hedgeroute as a planner does: in Chromium,
// against the real server and Postgres.
package browsertest
