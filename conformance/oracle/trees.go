package main

import (
	"errors"
	"fmt"
	"net"
	"os"
	"regexp"
	"slices"
	"syscall"

	pkg "github.com/pkg/errors"
)

// CodeError is any other CodeError with the same code.
type CodeError struct{ Code int }

func (e *CodeError) Error() string { return fmt.Sprint("code ", e.Code) }
func (e *CodeError) Is(target error) bool {
	other, ok := target.(*CodeError)
	return ok && other.Code == e.Code
}

// LegacyError offers a CodeError in its place if its code is even.
type LegacyError struct {
	Code int
	Err  error
}

func (e *LegacyError) Error() string { return fmt.Sprint("legacy ", e.Code) }
func (e *LegacyError) Unwrap() error { return e.Err }
func (e *LegacyError) As(target any) bool {
	slot, ok := target.(**CodeError)
	if ok && e.Code%2 == 0 {
		*slot = &CodeError{e.Code + 100}
		return true
	}
	return false
}

type QueryError struct{ Err error }

func (e *QueryError) Error() string { return fmt.Sprintf("query: %v", e.Err) }
func (e *QueryError) Unwrap() error { return e.Err }

type BatchError struct{ Errs []error }

func (e *BatchError) Error() string   { return fmt.Sprint("batch ", e.Errs) }
func (e *BatchError) Unwrap() []error { return e.Errs }

// Native stands for a JavaScript Error with a cause.
type Native struct {
	text  string
	cause error
}

func (e *Native) Error() string { return e.text }
func (e *Native) Unwrap() error { return e.cause }

func node(t term, earlier []error) error {
	var errs []error
	var operands []any
	for _, ref := range t.list(2) {
		var err error
		if ref != nil {
			err = earlier[int(ref.(float64))]
		}
		errs, operands = append(errs, err), append(operands, err)
	}
	var first error
	if len(errs) > 0 {
		first = errs[0]
	}
	text := t.text(1)
	switch t.tag() {
	case "New":
		return errors.New(text)
	case "standard":
		if standard[text] == nil {
			panic("unknown standard error " + text)
		}
		return standard[text]
	case "Errorf":
		return fmt.Errorf(text, operands...)
	case "Join":
		return errors.Join(errs...)
	case "Code":
		return &CodeError{len(text) % 3}
	case "Legacy":
		return &LegacyError{len(text), first}
	case "Query":
		return &QueryError{first}
	case "Batch":
		return &BatchError{errs}
	case "Native":
		return &Native{text, first}
	case "Path":
		return &os.PathError{Op: "open", Path: text, Err: pick(first)}
	case "Link":
		return &os.LinkError{Op: "link", Old: text, New: "new", Err: pick(first)}
	case "pkg.New":
		return pkg.New(text)
	case "pkg.Errorf":
		return pkg.Errorf("%q: %v", text, first)
	case "pkg.Wrap":
		return pkg.Wrap(first, text)
	case "pkg.Wrapf":
		return pkg.Wrapf(first, "%9s", text)
	case "pkg.WithMessage":
		return pkg.WithMessage(first, text)
	case "pkg.WithMessagef":
		return pkg.WithMessagef(first, "%x", text)
	case "pkg.WithStack":
		return pkg.WithStack(first)
	}
	panic("unknown node " + t.tag())
}

// pick avoids the nil that the os package's errors cannot print.
func pick(err error) error {
	if err == nil {
		return os.ErrInvalid
	}
	return err
}

func preorder(err error, seen []error) []error {
	if err == nil || slices.Contains(seen, err) {
		return seen
	}
	seen = append(seen, err)
	if list, ok := err.(interface{ Unwrap() []error }); ok {
		for _, child := range list.Unwrap() {
			seen = preorder(child, seen)
		}
	}
	return preorder(errors.Unwrap(err), seen)
}

var frames = regexp.MustCompile(`(\n\S+\n\t\S+:\d+)+`)

// describeTree builds the nodes in order and reports all that can be asked about the last.
func describeTree(data []any) string {
	var nodes []error
	for _, item := range data {
		nodes = append(nodes, node(termOf(item), nodes))
	}
	root := nodes[len(nodes)-1]
	name := func(err error) any {
		if err == nil {
			return nil
		}
		return slices.Index(nodes, err)
	}

	var all, is []any
	for _, err := range preorder(root, nil) {
		all = append(all, name(err))
	}
	for i, target := range nodes {
		if errors.Is(root, target) {
			is = append(is, i)
		}
	}
	var code *CodeError
	errors.As(root, &code)
	query, _ := errors.AsType[*QueryError](root)
	path, _ := errors.AsType[*os.PathError](root)
	var timeout interface{ Timeout() bool }
	var found []any
	if code != nil {
		found = append(found, "code", code.Code)
	}
	if query != nil {
		found = append(found, "query", name(query))
	}
	if path != nil {
		found = append(found, "path", name(path))
	}
	if errors.As(root, &timeout) {
		found = append(found, "timeout", name(timeout.(error)), timeout.Timeout())
	}
	if netErr, ok := errors.AsType[net.Error](root); ok {
		found = append(found, "net", name(netErr), netErr.Timeout(), netErr.Temporary())
	}
	if errno, ok := errors.AsType[syscall.Errno](root); ok {
		found = append(found, "errno", name(errno))
	}
	found = append(found, "os", os.IsNotExist(root), os.IsExist(root), os.IsPermission(root), os.IsTimeout(root))
	if temporary, ok := root.(interface{ Temporary() bool }); ok {
		found = append(found, "temporary", temporary.Temporary())
	}
	return fmt.Sprintf("%T|%[1]v|%12.9[1]q|%s|unwrap %v|cause %v|all %v|is %v|as %v",
		root, frames.ReplaceAllString(fmt.Sprintf("%+v", root), "\n<stack>"),
		name(errors.Unwrap(root)), name(pkg.Cause(root)), all, is, found)
}
