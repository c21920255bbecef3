// A profile service: a file cache in front of an HTTP client that retries, with deadlines.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
)

var (
	ErrNotFound = errors.New("not found")
	ErrCorrupt  = errors.New("corrupt record")
)

type StatusError struct {
	Code int
}

func (e *StatusError) Error() string {
	return fmt.Sprintf("status %d", e.Code)
}

func (e *StatusError) Is(target error) bool {
	return target == ErrNotFound && e.Code == 404
}

func parse(record string) (string, int, error) {
	name, digits, _ := strings.Cut(record, ",")
	age, err := strconv.Atoi(digits)
	if err != nil {
		return "", 0, fmt.Errorf("%w: %q", ErrCorrupt, record)
	}
	return name, age, nil
}

type Cache struct {
	dir string
}

func (c *Cache) Get(key string) (string, bool, error) {
	data, err := os.ReadFile(filepath.Join(c.dir, key))
	if errors.Is(err, fs.ErrNotExist) {
		return "", false, nil
	}
	if err != nil {
		return "", false, fmt.Errorf("cache get %s: %w", key, err)
	}
	return string(data), true, nil
}

func (c *Cache) Put(key, record string) (n int, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("cache put %s: %w", key, err)
		}
	}()
	f, err := os.Create(filepath.Join(c.dir, key))
	if err != nil {
		return 0, err
	}
	defer func() {
		err = errors.Join(err, f.Close())
	}()
	return f.WriteString(record)
}

type Client struct {
	base     string
	attempts int
	patience time.Duration
}

func (c *Client) once(ctx context.Context, key string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, c.patience)
	defer cancel()
	req, err := http.NewRequestWithContext(ctx, "GET", c.base+"/"+key, nil)
	if err != nil {
		return "", err
	}
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		return "", err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	if err != nil {
		return "", fmt.Errorf("reading body: %w", err)
	}
	if resp.StatusCode != 200 {
		return "", &StatusError{resp.StatusCode}
	}
	return string(body), nil
}

func retryable(err error) bool {
	var status *StatusError
	if errors.As(err, &status) {
		return status.Code >= 500
	}
	var netErr net.Error
	return errors.As(err, &netErr) && netErr.Timeout()
}

func (c *Client) Get(ctx context.Context, key string) (string, int, error) {
	var errs []error
	for attempt := 1; ; attempt++ {
		body, err := c.once(ctx, key)
		if err == nil {
			return body, attempt, nil
		}
		if ctxErr := ctx.Err(); ctxErr != nil {
			return "", attempt, ctxErr
		}
		err = fmt.Errorf("attempt %d: %w", attempt, err)
		if !retryable(err) || attempt == c.attempts {
			return "", attempt, errors.Join(append(errs, err)...)
		}
		errs = append(errs, err)
	}
}

func load(ctx context.Context, cache *Cache, client *Client, key string) (string, int, error) {
	cached, ok, err := cache.Get(key)
	if err != nil {
		return "", 0, err
	}
	if ok {
		return parse(cached)
	}
	record, attempts, err := client.Get(ctx, key)
	if err != nil {
		return "", 0, fmt.Errorf("fetch %s: %w", key, err)
	}
	n, err := cache.Put(key, record)
	if err != nil {
		return "", 0, err
	}
	fmt.Fprintf(os.Stdout, "cached %d bytes on attempt %d\n", n, attempts)
	return parse(record)
}

// describe leaves out the system's own words, which differ between the two languages.
func describe(err error) string {
	var pathErr *fs.PathError
	var errno syscall.Errno
	switch {
	case errors.Is(err, ErrNotFound):
		return "no such user"
	case errors.As(err, &pathErr):
		return fmt.Sprintf("%s failed: %v (%t)", pathErr.Op, pathErr.Err, os.IsNotExist(pathErr))
	case errors.As(err, &errno):
		return fmt.Sprintf("backend: %v", errno)
	}
	return fmt.Sprintf("%q", err)
}

func backend() *httptest.Server {
	var bobs atomic.Int32
	return httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/ada", "/a/b":
			fmt.Fprint(w, "Ada,36")
		case "/bob":
			if n := bobs.Add(1); n == 1 {
				<-r.Context().Done()
			} else if n == 2 {
				w.WriteHeader(503)
			} else {
				fmt.Fprint(w, "Bob,41")
			}
		case "/eve":
			fmt.Fprint(w, "Eve,old")
		case "/busy":
			w.WriteHeader(503)
		default:
			w.WriteHeader(404)
		}
	}))
}

func run() (err error) {
	dir, err := os.MkdirTemp("", "profiles")
	if err != nil {
		return err
	}
	defer func() {
		err = errors.Join(err, os.RemoveAll(dir))
	}()
	server := backend()
	cache, client := &Cache{dir}, &Client{server.URL, 3, time.Second}

	show := func(key string, limit time.Duration) {
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		name, age, err := load(ctx, cache, client, key)
		if err != nil {
			fmt.Printf("%-5s %s\n", key, describe(err))
			return
		}
		fmt.Printf("%-5s %s is %d\n", key, name, age)
	}
	for _, key := range []string{"ada", "ada", "bob", "eve", "zed", "busy", "a/b", "ada/x"} {
		show(key, time.Minute)
	}
	server.Close()
	show("late", 0)
	show("gone", time.Minute)
	return nil
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
