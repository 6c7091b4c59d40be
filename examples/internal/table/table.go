// Package table prints a sequence with its indices.
package table

import (
	"bufio"
	"fmt"
	"log"
	"math/big"
	"os"

	"github.com/limbfft/limbfft/bigint"
)

// Print prints a line for each value, numbered from first. On an error, its
// own or the one given, it exits.
func Print(first int, values []*big.Int, err error) {
	w := bufio.NewWriter(os.Stdout)
	for i, c := range values {
		fmt.Fprintln(w, first+i, bigint.Text(c, 10))
	}
	if err == nil {
		err = w.Flush()
	}
	if err != nil {
		log.SetFlags(0)
		log.Fatal(err)
	}
}
