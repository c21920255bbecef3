package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"
)

func errorOrNil(text string) error {
	if text == "" {
		return nil
	}
	return errors.New(text)
}

// named returns an error through deferred functions that edit it.
func named(returned string, edits []any) (n int, err error) {
	for _, item := range edits {
		edit := termOf(item)
		other := errorOrNil(edit.text(1))
		defer func() {
			switch action := edit.tag(); {
			case action == "set", action == "keep first" && err == nil:
				err = other
			case action == "wrap" && err != nil:
				err = fmt.Errorf("%s: %w", edit.text(1), err)
			case action == "join":
				err = errors.Join(err, other)
			}
		}()
	}
	return len(edits), errorOrNil(returned)
}

// endContext reports Err and Cause after the endings, of which only the first can count.
func endContext(endings []any) string {
	limit := time.Hour
	if len(endings) > 0 && endings[0] == "expire" {
		limit = 0
	}
	parent, stop := context.WithTimeout(context.Background(), limit)
	defer stop()
	ctx, cancel := context.WithCancelCause(parent)
	defer cancel(nil)
	for _, ending := range endings {
		if ending == "cause" {
			cancel(fmt.Errorf("query: %w", context.DeadlineExceeded))
		} else if ending == "cancel" {
			cancel(nil)
		}
	}
	cause := context.Cause(ctx)
	return fmt.Sprintln(ctx.Err(), cause, cause == ctx.Err())
}

// A tightWriter takes only so many bytes.
type tightWriter struct {
	room  int
	taken []byte
}

func (w *tightWriter) Write(p []byte) (int, error) {
	w.taken = append(w.taken, p[:min(len(p), w.room)]...)
	if len(p) > w.room {
		return w.room, io.ErrShortWrite
	}
	return len(p), nil
}

func printTightly(text string, room int) string {
	w := tightWriter{room: room}
	n, err := fmt.Fprint(&w, text)
	return fmt.Sprintln(n, err, w.taken)
}
