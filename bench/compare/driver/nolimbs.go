//go:build nolimbs

package main

// A commit that has no products on limbs runs those on big.Ints in their place.
var polyLimbs, polyModLimbs = polyInts, polyModBig
