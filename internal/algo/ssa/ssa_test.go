package ssa_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/algo/ssa"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
)

func TestMethods(t *testing.T) { methodtest.Check(t, ssa.New().Methods) }
