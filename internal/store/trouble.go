package store

import (
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// Postgres's codes for the errors that the store tells apart.
const (
	uniqueViolation = "23505"
	diskFull        = "53100"
	// A class is the start of several codes.
	connectionClass = "08"
	shutdownClass   = "57P"
)

func hasCode(err error, prefix string) bool {
	cause, ok := errors.AsType[*pgconn.PgError](err)
	return ok && strings.HasPrefix(cause.Code, prefix)
}

// DiskFull reports whether a write failed, and changed nothing, for want of room.
func DiskFull(err error) bool { return hasCode(err, diskFull) }

// Unavailable reports whether an error comes from a database that is down or has just restarted.
func Unavailable(err error) bool {
	_, refused := errors.AsType[*pgconn.ConnectError](err)
	_, broken := errors.AsType[*net.OpError](err)
	return refused || broken || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, pgconn.ErrConnClosed) ||
		hasCode(err, connectionClass) || hasCode(err, shutdownClass)
}
