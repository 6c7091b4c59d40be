package nussbaumer_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/algo/nussbaumer"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
)

func TestMethods(t *testing.T) { methodtest.Check(t, nussbaumer.New().Methods) }
