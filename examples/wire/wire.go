// The wire format of docs/wire-format.md, with Go's standard library alone.

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
)

type payload struct {
	Version int    `json:"errorf"`
	Nodes   []node `json:"nodes"`
}

type node struct {
	Message  string          `json:"message"`
	Sentinel string          `json:"sentinel,omitempty"`
	Type     []string        `json:"type,omitempty"`
	Is       []string        `json:"is,omitempty"`
	Fields   json.RawMessage `json:"fields,omitempty"`
	Cause    int             `json:"cause,omitempty"`
	Errors   []int           `json:"errors,omitempty"`
}

// remote is a decoded error that is no sentinel.
type remote struct {
	node
	wrapped []error
}

func (e *remote) Error() string   { return e.Message }
func (e *remote) Unwrap() []error { return e.wrapped }

func (e *remote) Is(target error) bool {
	return slices.ContainsFunc(e.node.Is, func(name string) bool { return values[name] == target })
}

// As fills in a named type from the node's fields.
func (e *remote) As(target any) bool {
	slot := reflect.ValueOf(target).Elem()
	for _, name := range e.Type {
		if types[name] == slot.Type() {
			return json.Unmarshal(e.Fields, target) == nil
		}
	}
	return false
}

func encode(err error) payload {
	out := payload{Version: 1}
	var add func(err error) int
	add = func(err error) int {
		index := len(out.Nodes)
		out.Nodes = append(out.Nodes, node{})
		n := describe(err)
		switch e := err.(type) {
		case interface{ Unwrap() error }:
			if cause := e.Unwrap(); cause != nil {
				n.Cause = add(cause)
			}
		case interface{ Unwrap() []error }:
			for _, member := range e.Unwrap() {
				n.Errors = append(n.Errors, add(member))
			}
		}
		if e, ok := err.(*remote); ok && e.Errors == nil && n.Errors != nil {
			n.Cause, n.Errors = n.Errors[0], nil
		}
		out.Nodes[index] = n
		return index
	}
	add(err)
	return out
}

func describe(err error) node {
	if e, ok := err.(*remote); ok {
		return node{Message: e.Message, Sentinel: e.Sentinel, Type: e.Type, Is: e.node.Is, Fields: e.Fields}
	}
	n := node{Message: err.Error()}
	for name, value := range values {
		if err == value {
			n.Sentinel = name
		} else if e, ok := err.(interface{ Is(error) bool }); ok && e.Is(value) {
			n.Is = append(n.Is, name)
		}
	}
	for name, named := range types {
		if reflect.TypeOf(err) == named {
			n.Type = append(n.Type, name)
			n.Fields, _ = json.Marshal(err)
		}
	}
	return n
}

func decode(in payload) error {
	if in.Version != 1 || len(in.Nodes) == 0 {
		return errors.New("wire: malformed payload")
	}
	errs := make([]error, len(in.Nodes))
	for index, n := range slices.Backward(in.Nodes) {
		children := n.Errors
		if children == nil && n.Cause != 0 {
			children = []int{n.Cause}
		}
		e := &remote{node: n}
		for _, child := range children {
			if child <= index || child >= len(errs) || errs[child] == nil {
				return fmt.Errorf("wire: malformed payload: node %d is not in a tree", child)
			}
			e.wrapped = append(e.wrapped, errs[child])
			errs[child] = nil // A node has one parent.
		}
		errs[index] = e
		if value, ok := values[n.Sentinel]; ok {
			errs[index] = value
		}
	}
	return errs[0]
}
