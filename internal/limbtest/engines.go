package limbtest

import (
	"slices"
	"strings"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// Engines has the name of each engine, which also starts the names of its constants.
var Engines = []string{"prime49", "prime30", "float"}

// Favoring runs f with the named engine chosen wherever it applies, as the others then seem slow.
// An empty name favours none. Nothing else may use the library meanwhile.
func Favoring(engine string, f func()) {
	const handicap = 1000
	for _, c := range tuning.Constants {
		owner, _, _ := strings.Cut(c.Name, ".")
		if engine == "" || owner == engine || !slices.Contains(Engines, owner) {
			continue
		}
		value := &c.Values[cpu.Active()]
		defer func(usual float64) {
			*value = usual
			tuning.Version++
		}(*value)
		*value *= handicap
		tuning.Version++
	}
	f()
}
