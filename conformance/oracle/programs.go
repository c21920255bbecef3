package main

import (
	"fmt"
	"strings"
)

type program struct{ log strings.Builder }

// act performs a step that reads the same in a body and in a deferred function.
func (p *program) act(step term) {
	switch step.tag() {
	case "log":
		fmt.Fprintln(&p.log, "log", step.number(1))
	case "panic":
		panic(value(step[1]))
	case "call":
		fmt.Fprintln(&p.log, "returned", p.call(step.list(1)))
	default:
		panic("unknown step " + step.tag())
	}
}

func (p *program) call(body []any) (result int) {
	for _, item := range body {
		switch step := termOf(item); step.tag() {
		case "return":
			return step.number(1)
		case "defer":
			defer func() {
				for _, item := range step.list(1) {
					switch inner := termOf(item); inner.tag() {
					case "recover":
						fmt.Fprintln(&p.log, "recovered", recover())
					case "add":
						result += inner.number(1)
					default:
						p.act(inner)
					}
				}
			}()
		default:
			p.act(step)
		}
	}
	return 0
}

func runProgram(body []any) string {
	var p program
	p.call([]any{[]any{"defer", []any{[]any{"recover"}}}, []any{"call", body}})
	return p.log.String()
}
