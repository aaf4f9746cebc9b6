package handlers

import (
	"context"
	"errors"
	"net/http"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// startRun shows the form again if it is at fault, or if it was posted to add or remove a row.
func (h *handler) startRun(w http.ResponseWriter, r *http.Request) error {
	page, draft, err := h.instancePage(r)
	if err != nil {
		return err
	}
	if draft.Form.Sound() && draft.Form.Pressed() == "" {
		runID, err := h.startDraft(r.Context(), page.Stored.ID, draft)
		if err == nil {
			redirect(w, r, web.RunURL(runID))
			return nil
		}
		faults, ok := errors.AsType[document.Faults](err)
		if !ok {
			return err
		}
		draft.Form.Place(faults)
	}
	switch {
	case fromHTMX(r):
		return render(w, r, http.StatusOK, web.SolveForm(page)) // htmx shows no answer with an error status
	case draft.Form.Sound():
		return render(w, r, http.StatusOK, web.Instance(page))
	}
	return render(w, r, http.StatusUnprocessableEntity, web.Instance(page))
}

func (h *handler) startDraft(ctx context.Context, id string, draft web.Draft) (string, error) {
	if !draft.Apart {
		return h.queue.StartRevised(ctx, id, draft.Instance, draft.Options)
	}
	if err := draft.Instance.Validate(); err != nil {
		return "", err
	}
	if err := draft.Instance.Check(draft.Options); err != nil {
		return "", err
	}
	id, err := h.store.CreateInstance(ctx, draft.Instance, nil)
	if err != nil {
		return "", err
	}
	return h.queue.Start(ctx, id, draft.Options)
}
