package main

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
)

type Pair struct{ Name, Size any }

type Named struct{ Text string }

func (n Named) String() string { return "<" + n.Text + ">" }

type Sourced struct{ Text string }

func (s Sourced) GoString() string { return "source(" + s.Text + ")" }

// Fault has every text method, to show which one wins.
type Fault struct{ Text string }

func (f Fault) Error() string    { return "error " + f.Text }
func (f Fault) String() string   { return "string " + f.Text }
func (f Fault) GoString() string { return "go " + f.Text }

// Probe prints what it is told about the directive.
type Probe struct{ Text string }

func (p Probe) Error() string { return p.Text }
func (p Probe) Format(s fmt.State, verb rune) {
	width, hasWidth := s.Width()
	precision, hasPrecision := s.Precision()
	fmt.Fprint(s, p.Text, string(verb), width, hasWidth, precision, hasPrecision)
	for _, flag := range "+-# 0" {
		if s.Flag(int(flag)) {
			s.Write([]byte{byte(flag)})
		}
	}
}

type BadString struct{ Text string }

func (b BadString) String() string   { panic(b.Text) }
func (b BadString) GoString() string { panic(errors.New(b.Text)) }

type BadError struct{ Text string }

func (b BadError) Error() string { panic(len(b.Text) > 0) }

type BadFormat struct{ Text string }

func (b BadFormat) Format(s fmt.State, verb rune) {
	fmt.Fprint(s, "partial")
	panic(b.Text)
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func values(data []any) []any {
	result := make([]any, len(data))
	for i, item := range data {
		result[i] = value(item)
	}
	return result
}

func mapOf[K comparable](keys, members []any) map[K]any {
	result := map[K]any{}
	for i, key := range keys {
		result[key.(K)] = members[i]
	}
	return result
}

func value(data any) any {
	switch plain := data.(type) {
	case nil, bool, string:
		return plain
	case float64:
		return int(plain)
	}
	t := termOf(data)
	switch t.tag() {
	case "undefined":
		return nil
	case "float":
		return must(strconv.ParseFloat(t.text(1), 64))
	case "int64":
		return must(strconv.ParseInt(t.text(1), 10, 64))
	case "bytes":
		bytes := []byte{}
		for _, b := range t.list(1) {
			bytes = append(bytes, byte(b.(float64)))
		}
		return bytes
	case "array", "set", "typed":
		return values(t.list(1))
	case "map":
		keys, members := values(t.list(1)), values(t.list(2))
		if len(keys) > 0 {
			switch keys[0].(type) {
			case int:
				return mapOf[int](keys, members)
			case int64:
				return mapOf[int64](keys, members)
			case float64:
				return mapOf[float64](keys, members)
			case bool:
				return mapOf[bool](keys, members)
			}
		}
		return mapOf[string](keys, members)
	case "Pair":
		return Pair{value(t[1]), value(t[2])}
	case "Named":
		return Named{t.text(1)}
	case "Sourced":
		return Sourced{t.text(1)}
	case "Fault":
		return Fault{t.text(1)}
	case "Probe":
		return Probe{t.text(1)}
	case "BadString":
		return BadString{t.text(1)}
	case "BadError":
		return BadError{t.text(1)}
	case "BadFormat":
		return BadFormat{t.text(1)}
	case "New", "native":
		return errors.New(t.text(1))
	case "url":
		return must(url.Parse(t.text(1)))
	}
	panic("unknown value " + t.tag())
}
