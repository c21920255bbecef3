// An HTTP service that maps domain errors to statuses, and recovers a panic into a 500.
package main

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"runtime/debug"
)

var ErrNotFound = errors.New("not found")
var ErrUnauthorized = errors.New("unauthorized")
var ErrConflict = errors.New("conflict")

type ValidationError struct {
	Field string
}

func (e *ValidationError) Error() string {
	return fmt.Sprintf("invalid %s", e.Field)
}

func rename(user string) error {
	switch user {
	case "ada":
		return nil
	case "root":
		return fmt.Errorf("rename %s: %w", user, ErrUnauthorized)
	case "bob":
		return fmt.Errorf("rename %s: %w", user, ErrConflict)
	case "":
		return fmt.Errorf("rename: %w", &ValidationError{"user"})
	case "crash":
		panic("index is corrupt")
	}
	return fmt.Errorf("rename %s: %w", user, ErrNotFound)
}

func statusOf(err error) int {
	var invalid *ValidationError
	switch {
	case errors.Is(err, ErrNotFound):
		return 404
	case errors.Is(err, ErrUnauthorized):
		return 401
	case errors.Is(err, ErrConflict):
		return 409
	case errors.As(err, &invalid):
		return 400
	}
	return 500
}

func handle(w http.ResponseWriter, r *http.Request) {
	err := rename(r.URL.Path[1:])
	if err != nil {
		w.WriteHeader(statusOf(err))
		fmt.Fprint(w, err)
		return
	}
	fmt.Fprint(w, "renamed")
}

func recovering(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			value := recover()
			if value != nil {
				fmt.Fprintf(os.Stderr, "recovered %v\n%s\n", value, debug.Stack())
				w.WriteHeader(500)
				fmt.Fprint(w, "internal error")
			}
		}()
		next(w, r)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	go http.Serve(listener, recovering(handle))
	port := listener.Addr().(*net.TCPAddr).Port

	for _, user := range []string{"ada", "eve", "root", "bob", "", "crash", "ada"} {
		response := must(http.Get(fmt.Sprintf("http://127.0.0.1:%d/%s", port, user)))
		fmt.Printf("/%-6s %d %s\n", user, response.StatusCode, must(io.ReadAll(response.Body)))
	}
	listener.Close()
}
