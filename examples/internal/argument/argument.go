// Package argument reads the one number that each example takes.
package argument

import (
	"fmt"
	"os"
	"strconv"
)

// Number returns the command's argument. If that is not a whole number from
// least up, it prints the usage and exits.
func Number(usage string, least int) int {
	if len(os.Args) == 2 {
		if n, err := strconv.Atoi(os.Args[1]); err == nil && n >= least {
			return n
		}
	}
	fmt.Fprintf(os.Stderr, "usage: %s\nThe argument is a whole number, at least %d.\n", usage, least)
	os.Exit(2)
	return 0
}
