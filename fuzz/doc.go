// Package fuzz holds the differential fuzz targets. Each runs an operation on
// every assembly tier of the machine and on the generic path, and compares them
// with each other and with math/big. For example:
//
//	go test ./fuzz -fuzz '^FuzzButterfly$'
//
// The seeds run as ordinary tests.
package fuzz
