// Go's side of ../cases.js.
package bench

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"testing"
)

type Target struct{ id int }

func (*Target) Error() string { return "root" }

// Layer gives a distinct wrapper type for each T.
type Layer[T any] struct{ err error }

func (*Layer[T]) Error() string   { return "layer" }
func (l *Layer[T]) Unwrap() error { return l.err }

func layer[T any](err error) error { return &Layer[T]{err} }
func errorfWrap(err error) error   { return fmt.Errorf("layer: %w", err) }

var mixedWraps = []func(error) error{
	errorfWrap, layer[int], layer[int8], layer[int16], layer[int32],
	layer[int64], layer[uint], layer[bool], layer[string],
}

func chains(wraps ...func(error) error) (tops, roots [16]error) {
	for i := range tops {
		roots[i] = &Target{i}
		tops[i] = roots[i]
		for depth := range 10 {
			tops[i] = wraps[(i+depth)%len(wraps)](tops[i])
		}
	}
	return
}

var errQuota, errLocked = errors.New("quota"), errors.New("locked")

func status(err error) int {
	switch {
	case errors.Is(err, context.Canceled):
		return 499
	case errors.Is(err, context.DeadlineExceeded):
		return 504
	case errors.Is(err, errQuota):
		return 429
	case errors.Is(err, errLocked):
		return 423
	case errors.Is(err, fs.ErrNotExist):
		return 404
	}
	return 500
}

func BenchmarkAll(b *testing.B) {
	var causes [16]error
	var paths, words [16]string
	for i := range causes {
		causes[i] = fmt.Errorf("connection %d lost", i)
		words[i] = fmt.Sprintf("row%d", i)
		paths[i] = fmt.Sprintf("/srv/data/file-%d.json", i)
	}
	reasons := [2]string{"no such file", "permission denied"}

	run := func(group, name string, loop func(b *testing.B)) {
		b.Run(group, func(b *testing.B) { b.Run(name, loop) })
	}
	run("wrap", "Errorf", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_ = fmt.Errorf("user %d: %w", i%1000, causes[i&15])
		}
	})
	run("life", "life", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			root := causes[i&15]
			err := fmt.Errorf("query %d: %w", i%1000, root)
			err = fmt.Errorf("request %d: %w", i%1000, fmt.Errorf("user %d: %w", i%1000, err))
			_ = errors.Is(err, root) && err.Error() != ""
		}
	})
	run("sprintf", "Sprintf", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			switch n := i % 1000; i % 3 {
			case 0:
				_ = fmt.Sprintf("open %s: code %d: %s", paths[i&15], n, reasons[i&1])
			case 1:
				_ = fmt.Sprintf("%5d|%-8s|%.2f", n, words[i&15], float64(n)/7)
			default:
				_ = fmt.Sprintf("%04d-%02d %s", n, n%12, words[i&15])
			}
		}
	})
	run("handler", "handler", func(b *testing.B) {
		var errs [16]error
		for i := range errs {
			_, err := os.ReadFile(paths[i])
			errs[i] = errorfWrap(errorfWrap(errorfWrap(err)))
		}
		for i := 0; b.Loop(); i++ {
			if status(errs[i&15]) != 404 {
				b.Fatal("the handler failed")
			}
		}
	})
	searches := func(is, as string, wraps ...func(error) error) {
		tops, roots := chains(wraps...)
		run(is, "Is", func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				errors.Is(tops[i&15], roots[i&15])
			}
		})
		run(as, "As", func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				var target *Target
				errors.As(tops[i&15], &target)
			}
		})
		run(as, "AsType", func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				errors.AsType[*Target](tops[i&15])
			}
		})
	}
	searches("is", "as", errorfWrap)
	searches("mixedIs", "mixedIs", mixedWraps...)
}
