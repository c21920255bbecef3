// The oracle answers conformance cases with real Go: a JSON case on each line of standard input,
// and a JSON string on each line of standard output. ../cases.ts defines the cases.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
	"unicode"
)

// A term is a JSON array whose first element says what the others are.
type term []any

func (t term) tag() string       { return t.text(0) }
func (t term) text(i int) string { return t[i].(string) }
func (t term) number(i int) int  { return int(t[i].(float64)) }
func (t term) list(i int) []any  { return t[i].([]any) }
func termOf(data any) term       { return term(data.([]any)) }

func answer(c term) string {
	switch c.tag() {
	case "Sprintf":
		return fmt.Sprintf(c.text(1), values(c.list(2))...)
	case "Errorf":
		err := fmt.Errorf(c.text(1), values(c.list(2))...)
		return fmt.Sprintf("%T %s", err, err)
	case "Sprint":
		return fmt.Sprint(values(c.list(1))...)
	case "Sprintln":
		return fmt.Sprintln(values(c.list(1))...)
	case "tree":
		return describeTree(c.list(1))
	case "program":
		return runProgram(c.list(1))
	case "named":
		return fmt.Sprintln(named(c.text(1), c.list(2)))
	case "context":
		return endContext(c.list(1))
	case "Fprint":
		return printTightly(c.text(1), c.number(2))
	case "failures":
		return realFailures(c.text(1), c.text(2), c.text(3), c.text(4), c.text(5))
	case "printable":
		return printableRuns()
	}
	panic("unknown case " + c.tag())
}

// printableRuns lists the lengths of the runs of unprintable and printable code points, in turn.
func printableRuns() string {
	runs := []int{0}
	for r := rune(0); r <= unicode.MaxRune; r++ {
		if strconv.IsPrint(r) != (len(runs)%2 == 0) {
			runs = append(runs, 0)
		}
		runs[len(runs)-1]++
	}
	data, _ := json.Marshal(map[string]any{"unicode": unicode.Version, "runs": runs[:len(runs)-1]})
	return string(data)
}

func main() {
	in := json.NewDecoder(bufio.NewReader(os.Stdin))
	buffered := bufio.NewWriter(os.Stdout)
	defer buffered.Flush()
	// The encoder turns each invalid byte into U+FFFD, which is what the library prints for one.
	out := json.NewEncoder(buffered)
	for {
		var c term
		if err := in.Decode(&c); err == io.EOF {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		if err := out.Encode(answer(c)); err != nil {
			log.Fatal(err)
		}
	}
}
