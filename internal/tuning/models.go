package tuning

import "github.com/limbfft/limbfft/internal/cpu"

var models = [...]Model{
	cpu.Generic: {Layer: 1.6, Leaf: 6, Cross: 1.8, Truncation: 2, Block: 60, Memory: 0.1, Setup: 700, Digit: 1, Column: 0.6, Word: 1.2, WideWord: 0.5, SignedDigit: 0.8, Coefficient: 25, Residue: 2, NegacyclicLayer: 1.9, FermatLayer: 3.5, FermatCall: 20, SlotLimb: 1.5, WordSlot: 1.5, NussbaumerLayer: 1.2, LimbProduct: 0.4, BigPair: 12, WordPair: 0.4, WidePair: 0.7, WordSum: 2},
	cpu.AVX2:    {Layer: 0.3, Leaf: 1, Cross: 0.35, Truncation: 0.5, Block: 60, Memory: 0.1, Setup: 700, Digit: 0.25, Column: 0.15, Word: 0.25, WideWord: 3, SignedDigit: 0.2, Coefficient: 25, Residue: 2, NegacyclicLayer: 0.35, FermatLayer: 0.45, FermatCall: 20, SlotLimb: 1.5, WordSlot: 1.5, NussbaumerLayer: 0.3, LimbProduct: 0.4, BigPair: 12, WordPair: 0.4, WidePair: 0.7, WordSum: 2},
	cpu.AVX512:  {Layer: 0.11, Leaf: 0.3, Cross: 0.14, Truncation: 0.2, Block: 60, Memory: 0.1, Setup: 700, Digit: 0.08, Column: 0.04, Word: 0.12, WideWord: 0.01, SignedDigit: 0.1, Coefficient: 25, Residue: 2, NegacyclicLayer: 0.12, FermatLayer: 0.2, FermatCall: 20, SlotLimb: 1.5, WordSlot: 1.5, NussbaumerLayer: 0.15, LimbProduct: 0.4, BigPair: 12, WordPair: 0.4, WidePair: 0.7, WordSum: 2},
}
