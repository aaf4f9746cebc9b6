package store

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const (
	// maxPlans bounds a pool, which is read whole for every page of its run.
	maxPlans = 100
	// addThreads leaves a server's other cores to its runs while a plan is added.
	addThreads = 2
	// MaxNote is the most characters in the note on a chosen plan.
	MaxNote = 500
)

// A Choice is the plan that a planner took for an instance, in brief.
type Choice struct {
	RunID       string   `json:"run_id"`
	Plan        int      `json:"plan"`
	Note        string   `json:"note"`
	Cost        float64  `json:"cost"`
	Currency    string   `json:"currency,omitempty"`
	Reliability *float64 `json:"reliability"`
}

// choiceOfRun is the Choice of the run r as JSON, or null.
const choiceOfRun = `CASE WHEN r.chosen IS NOT NULL THEN json_build_object(
	'run_id', r.id, 'plan', r.chosen, 'note', r.chosen_note, 'cost', r.chosen_cost, 'reliability', r.chosen_reliability,
	'currency', ` + currencyOfRun + `) END`

// Settled returns document.Faults unless the run is over and has plans: until then, an index names no plan for long.
func (r Run) Settled() error {
	switch {
	case !r.State.Final():
		return document.Refuse("plan", "the plans are still changing: stop the run or let it finish first")
	case r.Plans == 0:
		return document.Refuse("plan", "the run has no plans: plan again")
	}
	return nil
}

func (r Run) checkIndex(index int) error {
	if err := r.Settled(); err != nil || index >= 0 && index < r.Plans {
		return err
	}
	return document.Refuse("plan", "there is no plan %d: give one of this run's %d, counted from 0", index, r.Plans)
}

// Plan returns a plan of a run that is over, or document.Faults.
func (r LoadedRun) Plan(index int) (solver.Plan, error) {
	if err := r.checkIndex(index); err != nil {
		return solver.Plan{}, err
	}
	return r.Pool.Plans[index], nil
}

// AddPlan evaluates a plan on a finished run's own simulated days, and puts it at the end of that
// run's pool, which it returns. The plan needs only its Layout, and is labelled solver.Edited
// unless it has a Label. The other plans keep their indexes. It returns ErrNotFound or document.Faults.
func (s *Store) AddPlan(ctx context.Context, runID string, plan solver.Plan) (*solver.Pool, error) {
	if plan.Label = strings.TrimSpace(plan.Label); plan.Label == "" {
		plan.Label = solver.Edited
	}
	if err := checkLength("label", plan.Label, MaxName); err != nil {
		return nil, err
	}
	// Simulating takes too long to hold a lock. Whoever loses a race starts again from the longer pool.
	for {
		run, err := s.LoadRun(ctx, runID)
		if err != nil {
			return nil, err
		}
		if err := run.Settled(); err != nil {
			return nil, err
		}
		if run.Plans >= maxPlans {
			return nil, document.Refuse("plan", "the run has %d plans, the most that it can hold: replan, and go on in the new run", maxPlans)
		}
		run.Options.Threads = addThreads
		pool, err := solver.Extend(ctx, run.Instance, run.Pool, plan, run.Options)
		if err != nil {
			return nil, err
		}
		body, err := json.Marshal(pool)
		if err != nil {
			return nil, fmt.Errorf("%w: %w", ErrUnwritable, err)
		}
		done, err := s.db.Exec(ctx, `
			UPDATE runs SET pool = $2, plans = plans + 1, version = version + 1
			WHERE workspace_id = @workspace AND id = $1 AND plans = $3`, runID, body, run.Plans)
		if err != nil || done.RowsAffected() == 1 {
			return pool, about("run", runID, err)
		}
	}
}

// ChoosePlan records the plan that the planner takes for the run's instance, in place of any other.
// It returns ErrNotFound, or document.Faults if there is no such plan or the run is not over.
func (s *Store) ChoosePlan(ctx context.Context, id string, index int, note string) error {
	run, pool, err := s.RunJSON(ctx, id)
	if err != nil {
		return err
	}
	note = strings.TrimSpace(note)
	if err := cmp.Or(run.checkIndex(index), checkLength("note", note, MaxNote)); err != nil {
		return err
	}
	var brief struct {
		Plans []struct {
			Cost       float64
			Simulation struct {
				Reliability *float64
				CostOnly    bool `json:"cost_only"`
			}
		}
	}
	if err := json.Unmarshal(pool, &brief); err != nil {
		return unreadable("pool", err)
	}
	plan := brief.Plans[index]
	if plan.Simulation.CostOnly {
		plan.Simulation.Reliability = nil
	}
	return about("run", id, s.withInstance(ctx, run.InstanceID, func(tx pgx.Tx, _ int64) error {
		_, cleared := tx.Exec(ctx, unchoose+`instance_id = $1`, run.InstanceID)
		_, err := tx.Exec(ctx, `
			UPDATE runs SET chosen = $2, chosen_note = $3, chosen_cost = $4, chosen_reliability = $5, version = version + 1
			WHERE workspace_id = @workspace AND id = $1`, id, index, storable(note), plan.Cost, plan.Simulation.Reliability)
		return errors.Join(cleared, err)
	}))
}

const unchoose = `UPDATE runs SET chosen = NULL, chosen_note = '', version = version + 1
	WHERE workspace_id = @workspace AND chosen IS NOT NULL AND `

// Unchoose takes back the choice of a run's plan, if there is one. It may return ErrNotFound.
func (s *Store) Unchoose(ctx context.Context, id string) error {
	if _, err := s.Run(ctx, id); err != nil {
		return err
	}
	_, err := s.db.Exec(ctx, unchoose+`id = $1`, id)
	return about("run", id, err)
}

func checkLength(field, text string, most int) error {
	if length := utf8.RuneCountInString(text); length > most {
		return document.Refuse(field, "it has %d characters: shorten it to %d", length, most)
	}
	return nil
}
