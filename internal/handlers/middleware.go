package handlers

import (
	"net/http"
	"runtime/debug"

	"github.com/go-chi/chi/v5/middleware"
)

func (h *handler) recoverPanics(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		recorded := middleware.NewWrapResponseWriter(w, r.ProtoMajor)
		defer func() {
			cause := recover()
			if cause == nil {
				return
			}
			h.logOf(r).Error("request panicked", "cause", cause, "stack", string(debug.Stack()))
			if recorded.Status() != 0 {
				panic(http.ErrAbortHandler) // half an answer must not pass for a whole one
			}
			h.writeError(w, r, errInternal(r))
		}()
		next.ServeHTTP(recorded, r)
	})
}
