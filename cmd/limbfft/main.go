// Command limbfft multiplies polynomials with integer coefficients.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand"
	"os"
	"strings"
	"time"

	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/mul"
)

const usage = `usage:
  limbfft mul F G   multiply two files of one integer a line, lowest degree first
  limbfft demo      multiply two random polynomials, and check and time it
`

func main() {
	var err error
	switch args := os.Args[1:]; {
	case len(args) == 3 && args[0] == "mul":
		err = multiply(os.Stdout, args[1], args[2])
	case len(args) == 1 && args[0] == "demo":
		err = demo(os.Stdout)
	default:
		fmt.Fprint(os.Stderr, usage)
		os.Exit(2)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "limbfft:", err)
		os.Exit(1)
	}
}

func read(name string) (f []*big.Int, err error) {
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	for i, line := range strings.Split(strings.TrimRight(string(text), " \t\r\n"), "\n") {
		c, ok := new(big.Int).SetString(strings.TrimSpace(line), 10)
		if !ok {
			return nil, fmt.Errorf("%s:%d: %.40q is not an integer", name, i+1, line)
		}
		f = append(f, c)
	}
	return f, nil
}

func multiply(out io.Writer, first, second string) error {
	f, err := read(first)
	if err != nil {
		return err
	}
	g, err := read(second)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(out)
	for _, c := range mul.Poly(f, g) {
		fmt.Fprintln(w, c)
	}
	return w.Flush()
}

func demo(out io.Writer) error {
	const length, bits = 4096, 8000
	rng, limit := rand.New(rand.NewSource(1)), new(big.Int).Lsh(big.NewInt(1), bits)
	f, g := make([]*big.Int, length), make([]*big.Int, length)
	for i := range f {
		f[i], g[i] = new(big.Int).Rand(rng, limit), new(big.Int).Rand(rng, limit)
	}
	start := time.Now()
	h := mul.Poly(f, g)
	elapsed := time.Since(start)
	if !verify.Product(h, f, g) {
		return errors.New("the product is wrong")
	}
	_, err := fmt.Fprintf(out, "length %d, %d bits, %s kernels: %v, verified\n", length, bits, mul.Kernels(), elapsed.Round(time.Microsecond))
	return err
}
