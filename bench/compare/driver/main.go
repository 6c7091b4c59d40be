// Command driver times calls for the command compare, which builds it into two trees. So it
// uses nothing but the public API.
//
// It reads lines such as
//
//	20 Poly 512 512 8000
//
// which ask for 20 calls of an operation, on operands of those lengths and bits. It answers
// each with the seconds of one call, and a checksum of the result.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"runtime"
	"time"
)

// A shape is an operation, and the size of its operands.
type shape struct {
	operation  string
	lenF, lenG int
	bits       int
}

func main() {
	var current shape
	var run call
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var calls int
		var s shape
		if _, err := fmt.Sscan(lines.Text(), &calls, &s.operation, &s.lenF, &s.lenG, &s.bits); err != nil {
			log.Fatalf("driver: %q: %v", lines.Text(), err)
		}
		if s != current {
			setUp, ok := operations[s.operation]
			if !ok {
				log.Fatalf("driver: there is no operation %q", s.operation)
			}
			current, run = s, setUp(newInputs(s))
			runtime.GC()
		}

		var checksum func() uint64
		start := time.Now()
		for range calls - 1 {
			run(nil)
		}
		run(&checksum)
		seconds := time.Since(start).Seconds()
		fmt.Println(seconds/float64(calls), checksum())
	}
}
