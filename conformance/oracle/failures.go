package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"net"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"time"
)

// timeLimit is how long a call that is meant to time out may take.
const timeLimit = 250 * time.Millisecond

func second[T any](_ T, err error) error { return err }

// closed closes c, and hands it back.
func closed[T io.Closer](c T) T {
	c.Close()
	return c
}

func expiring() context.Context {
	ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
	context.AfterFunc(ctx, cancel)
	return ctx
}

func canceling() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	time.AfterFunc(timeLimit, cancel)
	return ctx
}

func get(ctx context.Context, transport *http.Transport, url string) error {
	client := http.Client{Transport: transport}
	response, err := client.Do(must(http.NewRequestWithContext(ctx, "GET", url, nil)))
	if err != nil {
		return err
	}
	defer response.Body.Close()
	return second(io.ReadAll(response.Body))
}

func gunzipHalf() error {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	io.WriteString(w, strings.Repeat("some text ", 100))
	w.Close()
	packed.Truncate(packed.Len() / 2)
	return second(io.ReadAll(must(gzip.NewReader(&packed))))
}

// provokers makes each failure happen, in the folder and against the servers of compat/runtimes/failures.
func provokers(open, shut, dns, http2 string) map[string]func() error {
	background := context.Background()
	plain := func(path string) func() error {
		return func() error { return get(background, &http.Transport{}, "http://"+open+path) }
	}
	ending := func(ctx func() context.Context, path string) func() error {
		return func() error { return get(ctx(), &http.Transport{}, "http://"+open+path) }
	}
	getHTTP2 := func(ctx func() context.Context, path string) func() error {
		return func() error { return get(ctx(), &http.Transport{}, "https://"+http2+path) }
	}
	return map[string]func() error{
		"read a missing file":     func() error { return second(os.ReadFile("missing")) },
		"read under a file":       func() error { return second(os.ReadFile("file/child")) },
		"read a link to itself":   func() error { return second(os.ReadFile("loop")) },
		"write to a folder":       func() error { return os.WriteFile("folder", nil, 0o600) },
		"write to a full device":  func() error { return os.WriteFile("/dev/full", []byte("a"), 0o600) },
		"create an existing file": func() error { return second(os.OpenFile("file", os.O_CREATE|os.O_EXCL, 0)) },
		"make an existing folder": func() error { return os.Mkdir("folder", 0o700) },
		"remove a full folder":    func() error { return os.Remove("folder") },
		"unlink a folder":         func() error { return &os.PathError{Op: "unlink", Path: "folder", Err: syscall.Unlink("folder")} },
		"rename a missing file":   func() error { return os.Rename("missing", "new") },
		"link over a file":        func() error { return os.Symlink("new", "file") },
		"copy over a file":        func() error { return os.CopyFS("folder", os.DirFS("twin")) },
		"enter a missing folder":  func() error { return os.Chdir("missing") },
		"use a closed file":       func() error { return second(closed(must(os.Open("file"))).Read([]byte{0})) },
		"run a plain file":        func() error { return exec.Command("./file").Run() },
		"run a missing file":      func() error { return exec.Command("./missing").Run() },
		"run a missing command":   func() error { return exec.Command("errorf-missing").Run() },
		"unzip half":              gunzipHalf,
		"unzip text":              func() error { return second(gzip.NewReader(strings.NewReader("plain old text"))) },
		"write to an ended pipe": func() error {
			_, w := io.Pipe()
			return second(closed(w).Write([]byte{0}))
		},
		"write to an abandoned pipe": func() error {
			r, w := io.Pipe()
			r.Close()
			return second(w.Write([]byte{0}))
		},
		"write to a closed socket": func() error { return second(closed(must(net.Dial("tcp", open))).Write([]byte{0})) },
		"use a closed UDP socket":  func() error { return second(closed(must(net.Dial("udp", dns))).Write([]byte{0})) },
		"close a listener twice":   func() error { return closed(must(net.Listen("tcp", "127.0.0.1:0"))).Close() },
		"listen on a used port":    func() error { return second(net.Listen("tcp", open)) },
		"dial a closed port":       func() error { return second(net.Dial("tcp", shut)) },
		"dial a missing socket":    func() error { return second(net.Dial("unix", "missing")) },
		"ask a silent name server": func() error {
			dial := func(context.Context, string, string) (net.Conn, error) {
				conn := must(net.Dial("udp", dns))
				time.AfterFunc(timeLimit/10, func() { conn.SetDeadline(time.Now()) })
				return conn, nil
			}
			return second((&net.Resolver{PreferGo: true, Dial: dial}).LookupTXT(background, "errorf.test."))
		},
		"wait past a deadline": func() error { ctx := expiring(); <-ctx.Done(); return ctx.Err() },
		"cancel a wait":        func() error { ctx := canceling(); <-ctx.Done(); return ctx.Err() },

		"refused":                 func() error { return get(background, &http.Transport{}, "http://"+shut) },
		"hung up before headers":  plain("/hangup"),
		"reset before headers":    plain("/reset"),
		"not HTTP":                plain("/garbage"),
		"body cut short":          plain("/cut"),
		"chunks cut short":        plain("/cut-chunks"),
		"last chunks cut short":   plain("/cut-last-chunks"),
		"last body cut short":     plain("/cut-last"),
		"reset in the body":       plain("/reset-body"),
		"deadline before headers": ending(expiring, "/silent"),
		"deadline in the body":    ending(expiring, "/stall"),
		"canceled before headers": ending(canceling, "/silent"),
		"canceled in the body":    ending(canceling, "/stall"),
		"client timeout": func() error {
			return second((&http.Client{Transport: &http.Transport{}, Timeout: timeLimit}).Get("http://" + open + "/silent"))
		},
		"client timeout in the body": func() error {
			client := http.Client{Transport: &http.Transport{}, Timeout: timeLimit}
			return second(io.ReadAll(must(client.Get("http://" + open + "/stall")).Body))
		},
		"handshake timeout": func() error {
			return get(background, &http.Transport{TLSHandshakeTimeout: timeLimit}, "https://"+open)
		},

		"HTTP/2, hung up before headers":        getHTTP2(context.Background, "/hangup"),
		"HTTP/2, reset before headers":          getHTTP2(context.Background, "/reset"),
		"HTTP/2, GOAWAY before headers":         getHTTP2(context.Background, "/goaway"),
		"HTTP/2, GOAWAY with an error":          getHTTP2(context.Background, "/goaway-error"),
		"HTTP/2, stream reset before headers":   getHTTP2(context.Background, "/reset-stream"),
		"HTTP/2, stream canceled by the server": getHTTP2(context.Background, "/cancel-stream"),
		"HTTP/2, body cut short":                getHTTP2(context.Background, "/cut"),
		"HTTP/2, reset in the body":             getHTTP2(context.Background, "/reset-body"),
		"HTTP/2, stream reset in the body":      getHTTP2(context.Background, "/reset-stream-body"),
		"HTTP/2, body under its length":         getHTTP2(context.Background, "/short"),
		"HTTP/2, deadline before headers":       getHTTP2(expiring, "/silent"),
		"HTTP/2, deadline in the body":          getHTTP2(expiring, "/stall"),
		"HTTP/2, canceled before headers":       getHTTP2(canceling, "/silent"),
		"HTTP/2, canceled in the body":          getHTTP2(canceling, "/stall"),
	}
}

// facts lists all that Is and As say of err.
func facts(err error) []string {
	found := []string{}
	for _, name := range slices.Sorted(maps.Keys(standard)) {
		if errors.Is(err, standard[name]) && !strings.HasPrefix(name, "fs.") {
			found = append(found, name)
		}
	}
	var timeout interface{ Timeout() bool }
	if errors.As(err, &timeout) && timeout.Timeout() {
		found = append(found, "Timeout")
	}
	if e, ok := errors.AsType[net.Error](err); ok && e.Timeout() {
		found = append(found, "net.Error Timeout")
	}
	if e, ok := errors.AsType[syscall.Errno](err); ok {
		found = append(found, "Errno "+e.Error())
	}
	for name, is := range map[string]func(error) bool{"IsNotExist": os.IsNotExist, "IsExist": os.IsExist, "IsPermission": os.IsPermission, "IsTimeout": os.IsTimeout} {
		if is(err) {
			found = append(found, name)
		}
	}
	if e, ok := errors.AsType[*os.PathError](err); ok {
		found = append(found, "PathError "+e.Path+": "+e.Err.Error())
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		found = append(found, "LinkError "+e.Old+" "+e.New+": "+e.Err.Error())
	}
	return found
}

// realFailures returns the facts of each failure, as JSON.
func realFailures(folder, open, shut, dns, http2 string) string {
	must(0, os.Chdir(folder))
	answers := map[string][]string{}
	for name, provoke := range provokers(open, shut, dns, http2) {
		err := provoke()
		if err == nil {
			panic(name + " did not fail")
		}
		answers[name] = facts(err)
	}
	return string(must(json.Marshal(answers)))
}
