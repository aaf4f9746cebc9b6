package jobs

import (
	"context"
	"log/slog"
	"sync"
	"time"
)

// repeatAfter spaces out a message that River repeats, as it does many times a second in an outage.
const repeatAfter = time.Minute

// riverLog passes on River's warnings and errors, and none of its routine.
func riverLog(log *slog.Logger) *slog.Logger {
	return slog.New(sparingLog{log.Handler(), new(sync.Map)})
}

type sparingLog struct {
	slog.Handler
	// said maps each message to when it was last logged.
	said *sync.Map
}

func (s sparingLog) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && s.Handler.Enabled(ctx, level)
}

func (s sparingLog) Handle(ctx context.Context, record slog.Record) error {
	if last, ok := s.said.Load(record.Message); ok && record.Time.Sub(last.(time.Time)) < repeatAfter {
		return nil
	}
	s.said.Store(record.Message, record.Time)
	return s.Handler.Handle(ctx, record)
}

func (s sparingLog) WithAttrs(attrs []slog.Attr) slog.Handler {
	return sparingLog{s.Handler.WithAttrs(attrs), s.said}
}
