// A client sends its errors to a server, which answers each with one of its own. Either side may be
// this program or its TypeScript twin: the arguments are the command that starts the server.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"reflect"
)

var ErrRetry = errors.New("try again")

type QueryError struct {
	Query  string
	Status int
}

func (e *QueryError) Error() string        { return fmt.Sprintf("query %s: status %d", e.Query, e.Status) }
func (e *QueryError) Is(target error) bool { return target == ErrRetry && e.Status == 503 }

var values = map[string]error{
	"app.ErrRetry":             ErrRetry,
	"io.EOF":                   io.EOF,
	"os.ErrNotExist":           os.ErrNotExist,
	"context.DeadlineExceeded": context.DeadlineExceeded,
}
var types = map[string]reflect.Type{"app.QueryError": reflect.TypeFor[*QueryError]()}

func answer(err error) error {
	if query, ok := errors.AsType[*QueryError](err); ok && errors.Is(err, ErrRetry) {
		return fmt.Errorf("retrying %s: %w", query.Query, errors.Join(err, context.DeadlineExceeded))
	}
	if errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("no such table: %w", &QueryError{"create", 503})
	}
	if errors.Is(err, io.EOF) {
		return io.EOF
	}
	return fmt.Errorf("unknown: %w", err)
}

func serve() {
	var request payload
	if err := json.NewDecoder(os.Stdin).Decode(&request); err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(encode(answer(decode(request)))); err != nil {
		log.Fatal(err)
	}
}

func call(server []string, sent error) error {
	request, _ := json.Marshal(encode(sent))
	cmd := exec.Command(server[0], append(server[1:], "serve")...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(request), os.Stderr
	out, err := cmd.Output()
	var response payload
	if err := errors.Join(err, json.Unmarshal(out, &response)); err != nil {
		log.Fatal(err)
	}
	return decode(response)
}

func main() {
	server := os.Args[1:]
	if len(server) == 0 {
		server = os.Args
	} else if server[0] == "serve" {
		serve()
		return
	}
	_, missing := os.Open("missing.db")
	for _, sent := range []error{
		fmt.Errorf("load: %w", &QueryError{"users", 503}),
		fmt.Errorf("load: %w", &QueryError{"users", 400}),
		missing,
		fmt.Errorf("read: %w", io.EOF),
		errors.New("try again"),
	} {
		err := call(server, sent)
		fmt.Printf("%q\n", err)
		fmt.Println("  EOF:", err == io.EOF, "retry:", errors.Is(err, ErrRetry),
			"deadline:", errors.Is(err, context.DeadlineExceeded))
		if query, ok := errors.AsType[*QueryError](err); ok {
			fmt.Println("  query:", query.Query, query.Status)
		}
	}
}
